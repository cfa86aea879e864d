// SPDX-License-Identifier: GPL-2.0
/*
 * AUO A070VW04, A080SN01 and A104SN03: parallel RGB panels with 11-bit registers
 *
 * A figure is stated by the panel's datasheet (A070VW04 V4, A080SN01 V8 or
 * A104SN03 V1), unless a comment says that it is inferred or chosen.
 */

#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>

#include "panel-auo-common.h"

#define REG_CONTROL		0
#define  CONTROL_NO_STANDBY	BIT(0)
#define  CONTROL_NO_RESET	BIT(1)
#define  CONTROL_SHIFT_RIGHT	BIT(4)		/* A070VW04 only */
#define  CONTROL_SCAN_UP	BIT(5)		/* A070VW04 only */
#define  CONTROL_DITHER		BIT(6)		/* an internal bit on the A070VW04 */
#define REG_INTERNAL_1		1
#define REG_HSTART		2
#define  HSTART_CLOCKS		GENMASK(7, 0)
#define REG_VSTART		3
#define  VSTART_LINES		GENMASK(3, 0)
#define REG_INTERNAL_4		4
#define REG_GAMMA		6
#define  GAMMA_ALL		0x1ce		/* Bit n - 1 buffers the reference pin Vn. */
#define REG_CABC		8
#define REG_CABC_INTERNAL	13
#define REG_CABC_I2C		14
#define REG_BANK		15

#define VGH_TO_VGL_ABSOLUTE_MAX_UV	40000000

enum { SUPPLY_VCC, SUPPLY_AVDD, SUPPLY_VGL, SUPPLY_VGH };

/* These are the datasheets' recommended values, which a board with no options gets. */
static const struct auo_write a070vw04_writes[] = {
	{ REG_CONTROL, 0x2d3 },		/* Probe changes it for rotation and bus-width. */
	{ REG_HSTART, 0x080 },		/* Probe changes these two for a panel-timing. */
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },	/* Probe changes it for auo,gamma-references. */
};

static const struct auo_write a080sn01_writes[] = {
	{ REG_BANK, 0x000, .wait_frame = true },
	{ REG_CONTROL, 0x4d3 & ~CONTROL_NO_RESET, .literal = true },
	{ REG_CONTROL, 0x4d3 },		/* The panel runs, with no reset and no standby. */
	{ REG_INTERNAL_1, 0x16f },
	{ REG_HSTART, 0x080 },
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },
	{ REG_CABC_INTERNAL, 0x4f4, .cabc_only = true },
	{ REG_CABC_I2C, 0x0d0, .cabc_only = true },
	{ REG_CABC, 0x03b, .cabc_only = true },
};

static const struct auo_write a104sn03_writes[] = {
	{ REG_BANK, 0x000, .wait_frame = true },
	{ REG_CONTROL, 0x4d3 & ~CONTROL_NO_RESET, .literal = true },
	{ REG_CONTROL, 0x4d3 },		/* The panel runs, with no reset and no standby. */
	{ REG_HSTART, 0x080 },
	{ REG_VSTART, 0x008 },
	{ REG_INTERNAL_4, 0x19f },
	{ REG_GAMMA, GAMMA_ALL },
};

#ifdef AUO_EXTRAS
static const char * const a070vw04_properties[] = { "auo,gamma-references", NULL };
static const char * const a080sn01_properties[] = { "auo,gamma-references", "auo,cabc", NULL };

#endif
/* Inferred: DE is active high, and the panels sample on the rising clock edge. */
#define A070VW04_POLARITIES \
	(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH | \
	 DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE)

/*
 * Chosen: the supplies come on in the usual order for such panels, 1 ms apart.
 * Two frames of video precede the first write; the A070VW04's datasheet does not
 * ask for that. The A104SN03's diagrams have two labels of 80 ms. These are taken
 * as the delays before the backlight comes on, and after the standby.
 */
#define A070VW04_FAMILY \
	.connector_type = DRM_MODE_CONNECTOR_DPI, \
	.supply_to_supply_ms = 1, \
	.video_to_writes.frames = 2, \
	.writes_to_backlight.ms = 80, \
	.standby_to_video_off.ms = 80, \
	.max_speed_hz = 3125000, \
	.address_shift = 12, \
	.control_address = REG_CONTROL, \
	.no_standby_bit = CONTROL_NO_STANDBY

/*
 * The datasheets put the first pixel 216 clocks after HSYNC starts. Chosen: HSYNC
 * has 64 of them, not the typical 128, which older Atmel and OMAP controllers
 * cannot make. The vertical front porch is 2 lines, not 1, which i.MX6 would
 * change. A porch without stated limits gets the range that the totals allow.
 */
static const struct auo_panel_desc a070vw04_desc = {
	A070VW04_FAMILY,
	.timing = {
		.pixelclock = { 25000000, 33000000, 40000000 },
		.hactive = { 800, 800, 800 },
		.hfront_porch = { 0, 40, 237 },
		.hsync_len = { 1, 64, 136 },
		.hback_porch = { 10, 216 - 64, 342 },
		.vactive = { 480, 480, 480 },
		.vfront_porch = { 0, 2, 16 },
		.vsync_len = { 1, 3, 16 },
		.vback_porch = { 0, 21, 30 },
		.flags = A070VW04_POLARITIES,
	},
	.width_mm = 152,
	.height_mm = 91,
	.can_rotate = true,
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_VCC] = { "vcc", 3100, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 10500, 11500, 15000, .optional = true },
		[SUPPLY_VGL] = { "vgl", 6500, 7500, 20000, .optional = true },
		[SUPPLY_VGH] = { "vgh", 17500, 18500, 40000, .optional = true },
	},
	.word_to_word_us = 1,
	.writes = a070vw04_writes,
	.num_writes = ARRAY_SIZE(a070vw04_writes),
#ifdef AUO_EXTRAS
	.hstart = { 146, 343 },
	.vstart = { 16, 31 },
	.htotal = { 986, 1183 },
	.vtotal = { 497, 512 },
	.syncs_are_active_low = true,
	.data_bits = 11,
	.properties = a070vw04_properties,
#endif
};

static const struct auo_panel_desc a080sn01_desc = {
	A070VW04_FAMILY,
	.timing = {
		.pixelclock = { 25000000, 40000000, 45000000 },
		.hactive = { 800, 800, 800 },
		.hfront_porch = { 0, 40, 295 },
		.hsync_len = { 1, 64, 136 },
		.hback_porch = { 10, 216 - 64, 342 },
		.vactive = { 600, 600, 600 },
		.vfront_porch = { 0, 2, 16 },
		.vsync_len = { 1, 3, 16 },
		.vback_porch = { 3, 24, 33 },
		.flags = A070VW04_POLARITIES,
	},
	.width_mm = 162,
	.height_mm = 122,
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_VCC] = { "vcc", 3000, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 11000, 12000, 15000, .optional = true },
		[SUPPLY_VGL] = { "vgl", 5000, 7500, 20000, .optional = true },
		[SUPPLY_VGH] = { "vgh", 14000, 16000, 42000, .optional = true },
	},
	.word_to_word_us = 120,
	.dither_bit = CONTROL_DITHER,
	.writes = a080sn01_writes,
	.num_writes = ARRAY_SIZE(a080sn01_writes),
#ifdef AUO_EXTRAS
	.hstart = { 88, 343 },
	.vstart = { 19, 34 },
	.htotal = { 986, 1183 },
	.vtotal = { 620, 635 },
	.syncs_are_active_low = true,
	.data_bits = 11,
	.properties = a080sn01_properties,
#endif
};

static const struct auo_panel_desc a104sn03_desc = {
	A070VW04_FAMILY,
	.timing = {
		.pixelclock = { 25000000, 40000000, 45000000 },
		.hactive = { 800, 800, 800 },
		.hfront_porch = { 10, 40, 167 },
		.hsync_len = { 1, 64, 136 },
		.hback_porch = { 80, 216 - 64, 215 },
		.vactive = { 600, 600, 600 },
		.vfront_porch = { 1, 2, 8 },
		.vsync_len = { 1, 3, 16 },
		.vback_porch = { 11, 24, 26 },
		.flags = A070VW04_POLARITIES,
	},
	.width_mm = 211,
	.height_mm = 158,
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_VCC] = { "vcc", 3000, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 10500, 11500, 15000, .optional = true },
		[SUPPLY_VGL] = { "vgl", 6500, 7500, 20000, .optional = true },
		[SUPPLY_VGH] = { "vgh", 14000, 16000, 42000, .optional = true },
	},
	.word_to_word_us = 1,
	.dither_bit = CONTROL_DITHER,
	.writes = a104sn03_writes,
	.num_writes = ARRAY_SIZE(a104sn03_writes),
#ifdef AUO_EXTRAS
	.hstart = { 216, 216 },
	.vstart = { 27, 27 },
	.htotal = { 1026, 1183 },
	.vtotal = { 628, 635 },
	.syncs_are_active_low = true,
	.data_bits = 11,
	.properties = a070vw04_properties,
#endif
};

static int a070vw04_get_gamma(struct auo_panel *panel)
{
	const char *name = "auo,gamma-references";
	struct device *dev = panel->base.dev;
	int count, i;
	u32 pins[6];

	if (!device_property_present(dev, name))
		return 0;

	count = of_property_read_variable_u32_array(dev->of_node, name, pins, 1, ARRAY_SIZE(pins));
	if (count < 0)
		return dev_err_probe(dev, -EINVAL, "%s needs 1..6 cells\n", name);

	/* A single 0 means that the board drives none of the pins. */
	panel->registers[REG_GAMMA] = 0;
	if (count == 1 && pins[0] == 0)
		return 0;

	for (i = 0; i < count; i++) {
		if (pins[i] < 2 || pins[i] > 9 || !(GAMMA_ALL & BIT(pins[i] - 1)))
			return dev_err_probe(dev, -EINVAL, "%s %u is not 2, 3, 4, 7, 8 or 9\n",
					     name, pins[i]);

		panel->registers[REG_GAMMA] |= BIT(pins[i] - 1);
	}

	return 0;
}

/*
 * Two registers say where the picture starts after the syncs. Their recommended
 * values are for the typical timing, so the mode's difference from that is added.
 * Inferred: codes 9 to 15 of REG_VSTART add lines, though two of the datasheets
 * print minus signs there.
 */
static void a070vw04_set_start_position(struct auo_panel *panel)
{
	const struct display_timing *typical = &panel->desc->timing;
	const struct videomode *mode = &panel->mode;
	int clocks = panel->registers[REG_HSTART];
	int lines = panel->registers[REG_VSTART];

	clocks += mode->hsync_len + mode->hback_porch;
	clocks -= typical->hsync_len.typ + typical->hback_porch.typ;
	lines += mode->vsync_len + mode->vback_porch;
	lines -= typical->vsync_len.typ + typical->vback_porch.typ;

	panel->registers[REG_HSTART] = clamp_t(int, clocks, 0, FIELD_MAX(HSTART_CLOCKS));
	panel->registers[REG_VSTART] = clamp_t(int, lines, 0, FIELD_MAX(VSTART_LINES));
}

static int a070vw04_probe(struct spi_device *spi)
{
	const struct auo_panel_desc *desc = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct auo_panel *panel;
	int span_uv, ret;

	panel = auo_spi_create(spi, desc);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	span_uv = panel->supplies[SUPPLY_VGH].uv + panel->supplies[SUPPLY_VGL].uv;
	if (span_uv > VGH_TO_VGL_ABSOLUTE_MAX_UV)
		return dev_err_probe(dev, -EINVAL,
				     "vgh-supply + vgl-supply: %d uV is above the absolute maximum %d\n",
				     span_uv, VGH_TO_VGL_ABSOLUTE_MAX_UV);

	ret = a070vw04_get_gamma(panel);
	if (ret)
		return ret;

	a070vw04_set_start_position(panel);

	if (panel->rotated) {
		panel->registers[REG_CONTROL] |= CONTROL_SCAN_UP;
		panel->registers[REG_CONTROL] &= ~CONTROL_SHIFT_RIGHT;
	}

	if (panel->bpc < 8)
		panel->registers[REG_CONTROL] &= ~desc->dither_bit;

	/* Content-adaptive backlight control takes over three pins, so the board must ask. */
	panel->cabc = device_property_present(dev, "auo,cabc");
#ifdef AUO_EXTRAS
	/* The rewrite restores these defaults, which turn CABC off. */
	if (!panel->cabc) {
		panel->registers[REG_CABC_INTERNAL] = 0x4c8;
		panel->registers[REG_CABC_I2C] = 0x050;
		panel->registers[REG_CABC] = 0x03a;
	}
#endif

	return auo_panel_add(panel);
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
#ifdef AUO_EXTRAS
		.suppress_bind_attrs = true,
#endif
	},
	.id_table = a070vw04_ids,
	.probe = a070vw04_probe,
#ifdef AUO_EXTRAS
	.shutdown = auo_extras_spi_shutdown,
#endif
};
module_spi_driver(a070vw04_driver);

MODULE_DESCRIPTION("AUO A070VW04, A080SN01 and A104SN03 panel driver");
MODULE_LICENSE("GPL");
