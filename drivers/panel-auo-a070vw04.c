// SPDX-License-Identifier: GPL-2.0
/*
 * AUO A070VW04, A080SN01 and A104SN03: parallel RGB panels with 11-bit registers
 *
 * A figure is stated by the panel's datasheet unless a comment says otherwise.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "panel-auo-spi.h"

#define REG_CONTROL		0
#define  CONTROL_NO_STANDBY	BIT(0)
#define  CONTROL_SHIFT_RIGHT	BIT(4)
#define  CONTROL_SCAN_UP	BIT(5)
#define  CONTROL_DITHER		BIT(6)
#define REG_INTERNAL_1		1
#define REG_HSTART		2
#define REG_VSTART		3
#define REG_INTERNAL_4		4
#define REG_GAMMA		6
#define REG_CABC		8
#define REG_CABC_INTERNAL	13
#define REG_CABC_I2C		14
#define REG_BANK		15

/* Bit n - 1 of REG_GAMMA buffers the reference pin Vn. */
#define GAMMA_ALL		0x1ce

enum { SUPPLY_VCC, SUPPLY_AVDD, SUPPLY_VGL, SUPPLY_VGH };

#define VGH_TO_VGL_ABSOLUTE_MAX_UV	40000000

struct a070vw04_desc {
	struct auo_panel_desc panel;
	struct auo_spi_desc spi;
	u16 dither_bit;
};

/* The recommended values, which are those for the typical timing */
static const struct auo_spi_write a070vw04_program[] = {
	{ REG_CONTROL, 0x2d3 },
	{ REG_HSTART, 0x080 },
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },
};

static const struct auo_spi_write a080sn01_program[] = {
	{ REG_BANK, 0x000, AUO_SPI_FRAME_AFTER },
	{ REG_CONTROL, 0x4d1, AUO_SPI_START_ONLY },
	{ REG_CONTROL, 0x4d3 },
	{ REG_INTERNAL_1, 0x16f },
	{ REG_HSTART, 0x080 },
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },
	/* CABC takes over three pins, so it must not stay on by accident. */
	{ REG_CABC_INTERNAL, 0x4c8, AUO_SPI_REFRESH_ONLY },
	{ REG_CABC_I2C, 0x050, AUO_SPI_REFRESH_ONLY },
	{ REG_CABC, 0x03a, AUO_SPI_REFRESH_ONLY },
};

/* These replace the last three on a board that is wired for CABC. */
static const struct auo_spi_write a080sn01_cabc[] = {
	{ REG_CABC_INTERNAL, 0x4f4 },
	{ REG_CABC_I2C, 0x0d0 },
	{ REG_CABC, 0x03b },
};

static const struct auo_spi_write a104sn03_program[] = {
	{ REG_BANK, 0x000, AUO_SPI_FRAME_AFTER },
	{ REG_CONTROL, 0x4d1, AUO_SPI_START_ONLY },
	{ REG_CONTROL, 0x4d3 },
	{ REG_HSTART, 0x080 },
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },
};

/* Only the A080SN01 has the first. */
static const char * const a080sn01_properties[] = {
	"auo,cabc", "auo,gamma-references", "enable-gpios",
	"vcc-supply", "avdd-supply", "vgl-supply", "vgh-supply", NULL
};

/*
 * Inferred: DE is active high, and the panels sample on the rising clock edge.
 * Chosen: the order of the supplies and the gap between them, and where the
 * two 80 ms lie. They cover every reading of the A104SN03's sequence.
 * The two frames are stated for all but the A070VW04.
 */
#define A070VW04_FAMILY_PANEL \
	.timing.hactive = { 800, 800, 800 }, \
	.timing.hsync_len = { 1, 128, 136 }, \
	.timing.vsync_len = { 1, 3, 16 }, \
	.timing.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | \
			DISPLAY_FLAGS_DE_HIGH | DISPLAY_FLAGS_PIXDATA_NEGEDGE | \
			DISPLAY_FLAGS_SYNC_NEGEDGE, \
	.refused_flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH, \
	.supply_to_supply_ms = 1, \
	.video_to_program = { .frames = 2 }, \
	.program_to_backlight = { .ms = 80 }, \
	.standby_to_video_off = { .ms = 80 }

#define A070VW04_FAMILY_SPI \
	.max_speed_hz = 3125000, \
	.address_shift = 12, \
	.standby_address = REG_CONTROL, \
	.standby_bit = CONTROL_NO_STANDBY

/* Chosen: a porch without stated limits has those that the sums leave it. */
static const struct a070vw04_desc a070vw04_desc = {
	.panel = {
		A070VW04_FAMILY_PANEL,
		.timing.pixelclock = { 25000000, 33000000, 40000000 },
		.timing.hfront_porch = { 0, 40, 237 },
		.timing.hback_porch = { 10, 88, 342 },
		.timing.vactive = { 480, 480, 480 },
		.timing.vfront_porch = { 0, 1, 16 },
		.timing.vback_porch = { 0, 21, 30 },
		.hstart = { 146, 343 },
		.vstart = { 16, 31 },
		.htotal = { 986, 1183 },
		.vtotal = { 497, 512 },
		.width_mm = 152,
		.height_mm = 91,
		.can_rotate = true,
		.properties = &a080sn01_properties[1],
		.supplies = {
			[SUPPLY_VCC] = { "vcc", 3100, 3600, 5000 },
			[SUPPLY_AVDD] = { "avdd", 10500, 11500, 15000, .optional = true },
			[SUPPLY_VGL] = { "vgl", 6500, 7500, 20000, .optional = true },
			[SUPPLY_VGH] = { "vgh", 17500, 18500, 40000, .optional = true },
		},
	},
	.spi = {
		A070VW04_FAMILY_SPI,
		.word_to_word_us = 1,
		.program = a070vw04_program,
		.program_length = ARRAY_SIZE(a070vw04_program),
	},
};

static const struct a070vw04_desc a080sn01_desc = {
	.panel = {
		A070VW04_FAMILY_PANEL,
		.timing.pixelclock = { 25000000, 40000000, 45000000 },
		.timing.hfront_porch = { 0, 40, 295 },
		.timing.hback_porch = { 10, 88, 342 },
		.timing.vactive = { 600, 600, 600 },
		.timing.vfront_porch = { 0, 1, 16 },
		.timing.vback_porch = { 3, 24, 33 },
		.hstart = { 88, 343 },
		.vstart = { 19, 34 },
		.htotal = { 986, 1183 },
		.vtotal = { 620, 635 },
		.width_mm = 162,
		.height_mm = 122,
		.properties = a080sn01_properties,
		.supplies = {
			[SUPPLY_VCC] = { "vcc", 3000, 3600, 5000 },
			[SUPPLY_AVDD] = { "avdd", 11000, 12000, 15000, .optional = true },
			[SUPPLY_VGL] = { "vgl", 5000, 7500, 20000, .optional = true },
			[SUPPLY_VGH] = { "vgh", 14000, 16000, 42000, .optional = true },
		},
	},
	.spi = {
		A070VW04_FAMILY_SPI,
		.word_to_word_us = 120,
		.program = a080sn01_program,
		.program_length = ARRAY_SIZE(a080sn01_program),
	},
	.dither_bit = CONTROL_DITHER,
};

static const struct a070vw04_desc a104sn03_desc = {
	.panel = {
		A070VW04_FAMILY_PANEL,
		.timing.pixelclock = { 25000000, 40000000, 45000000 },
		.timing.hfront_porch = { 10, 40, 167 },
		.timing.hback_porch = { 80, 88, 215 },
		.timing.vactive = { 600, 600, 600 },
		.timing.vfront_porch = { 1, 1, 8 },
		.timing.vback_porch = { 11, 24, 26 },
		.hstart = { 216, 216 },
		.vstart = { 27, 27 },
		.htotal = { 1026, 1183 },
		.vtotal = { 628, 635 },
		.width_mm = 211,
		.height_mm = 158,
		.properties = &a080sn01_properties[1],
		.supplies = {
			[SUPPLY_VCC] = { "vcc", 3000, 3600, 5000 },
			[SUPPLY_AVDD] = { "avdd", 10500, 11500, 15000, .optional = true },
			[SUPPLY_VGL] = { "vgl", 6500, 7500, 20000, .optional = true },
			[SUPPLY_VGH] = { "vgh", 14000, 16000, 42000, .optional = true },
		},
	},
	.spi = {
		A070VW04_FAMILY_SPI,
		.word_to_word_us = 1,
		.program = a104sn03_program,
		.program_length = ARRAY_SIZE(a104sn03_program),
	},
	.dither_bit = CONTROL_DITHER,
};

/* Returns the value of REG_GAMMA, or an error. */
static int a070vw04_get_gamma(struct device *dev)
{
	const char *name = "auo,gamma-references";
	int count, gamma = 0;
	u32 pins[6];

	if (!device_property_present(dev, name))
		return GAMMA_ALL;

	count = of_property_read_variable_u32_array(dev->of_node, name, pins, 1, ARRAY_SIZE(pins));
	if (count < 0)
		return dev_err_probe(dev, -EINVAL, "%s needs 1..6 cells\n", name);

	if (count == 1 && !pins[0])
		return 0;

	while (count--) {
		u32 bit = pins[count] - 1;

		if (bit > __fls(GAMMA_ALL) || !(GAMMA_ALL & BIT(bit)))
			return dev_err_probe(dev, -EINVAL, "%s %u is not 2, 3, 4, 7, 8 or 9\n",
					     name, pins[count]);
		gamma |= BIT(bit);
	}

	return gamma;
}

static int a070vw04_probe(struct spi_device *spi)
{
	const struct a070vw04_desc *desc = device_get_match_data(&spi->dev);
	const struct display_timing *typical;
	struct device *dev = &spi->dev;
	struct auo_spi_write *control;
	struct auo_spi_panel *panel;
	struct auo_panel *common;
	int gamma, span_uv;
	unsigned int i;

	if (!desc)
		return -ENODEV;

	panel = auo_spi_create(spi, &desc->panel, &desc->spi);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	common = &panel->common;
	span_uv = common->supply_uv[SUPPLY_VGH] + common->supply_uv[SUPPLY_VGL];
	if (span_uv > VGH_TO_VGL_ABSOLUTE_MAX_UV)
		return dev_err_probe(dev, -EINVAL,
				     "vgh-supply + vgl-supply: %d uV is above the absolute maximum %d\n",
				     span_uv, VGH_TO_VGL_ABSOLUTE_MAX_UV);

	gamma = a070vw04_get_gamma(dev);
	if (gamma < 0)
		return gamma;
	auo_spi_find(panel, REG_GAMMA)->value = gamma;

	/*
	 * Both registers count from the typical timing. Inferred: REG_VSTART's
	 * upper half adds lines, though two datasheets print minus signs there.
	 */
	typical = &desc->panel.timing;
	auo_spi_find(panel, REG_HSTART)->value +=
		common->hstart - typical->hsync_len.typ - typical->hback_porch.typ;
	auo_spi_find(panel, REG_VSTART)->value +=
		common->vstart - typical->vsync_len.typ - typical->vback_porch.typ;

	/* On a panel without CABC, the property has been refused by now. */
	if (device_property_present(dev, "auo,cabc"))
		for (i = 0; i < ARRAY_SIZE(a080sn01_cabc); i++)
			*auo_spi_find(panel, a080sn01_cabc[i].address) = a080sn01_cabc[i];

	control = auo_spi_find(panel, REG_CONTROL);
	if (common->rotated)
		control->value ^= CONTROL_SCAN_UP | CONTROL_SHIFT_RIGHT;
	if (common->bpc < 8)
		control->value &= ~desc->dither_bit;

	return auo_panel_add(common);
}

static const struct of_device_id a070vw04_of_match[] = {
	{ .compatible = "auo,a070vw04", .data = &a070vw04_desc },
	{ .compatible = "auo,a080sn01", .data = &a080sn01_desc },
	{ .compatible = "auo,a104sn03", .data = &a104sn03_desc },
	{ }
};
MODULE_DEVICE_TABLE(of, a070vw04_of_match);

static const struct spi_device_id a070vw04_ids[] = {
	{ .name = "a070vw04" },
	{ .name = "a080sn01" },
	{ .name = "a104sn03" },
	{ }
};
MODULE_DEVICE_TABLE(spi, a070vw04_ids);

static struct spi_driver a070vw04_driver = {
	.driver = {
		.name = "panel-auo-a070vw04",
		.of_match_table = a070vw04_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.id_table = a070vw04_ids,
	.probe = a070vw04_probe,
	.shutdown = auo_spi_shutdown,
};
module_spi_driver(a070vw04_driver);

MODULE_DESCRIPTION("AUO A070VW04, A080SN01 and A104SN03 panel driver");
MODULE_LICENSE("GPL");
