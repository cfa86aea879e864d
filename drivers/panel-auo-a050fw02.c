// SPDX-License-Identifier: GPL-2.0
/*
 * AUO A050FW02: a parallel RGB panel with 8-bit registers
 *
 * A figure is stated by the datasheet (V2), unless a comment says that it is
 * inferred or chosen.
 */

#include <linux/bitfield.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/units.h>

#include "panel-auo-common.h"

#define REG_FORMAT		0
#define  FORMAT_NO_DITHER	BIT(0)
#define  FORMAT_NARROW		BIT(3)
#define  FORMAT_VCOM_INVERTED	BIT(4)
#define  FORMAT_SAMPLE_FALLING	BIT(5)
#define  FORMAT_VSYNC_HIGH	BIT(6)
#define  FORMAT_HSYNC_HIGH	BIT(7)
#define REG_CONTROL		1
#define  CONTROL_SCAN_DOWN	BIT(0)
#define  CONTROL_SHIFT_RIGHT	BIT(1)
#define  CONTROL_NO_STANDBY	BIT(3)
#define REG_HSTART		4
#define  HSTART_MIN		0x24
#define  HSTART_MAX		0xff
#define REG_VSTART		5
#define  VSTART_MIN		0x02
#define  VSTART_MAX		0x1f
#define REG_VCOM_HIGH		6
#define REG_VCOM_LOW		7
#define  VCOM_LEVEL		GENMASK(6, 0)
#define  VCOM_NOT_FACTORY	BIT(7)
#define REG_BRIGHTNESS		8
#define REG_CONTRAST		9
#define REG_RED_BRIGHTNESS	10
#define REG_RED_CONTRAST	11
#define REG_BLUE_BRIGHTNESS	12
#define REG_BLUE_CONTRAST	13
#define REG_DISCHARGE		48	/* not in the datasheet */

#define VCOM_HIGH_MIN_UV	2460000
#define VCOM_LOW_MIN_UV		460000
#define VCOM_STEP_UV		20000

enum { SUPPLY_DVDD, SUPPLY_AVDD };

/*
 * The order is inferred from a050fw02v2.c, the driver for this panel in TomTom's
 * GPL kernel release. It is the only sequence that is known to work.
 */
static const struct auo_write a050fw02_writes[] = {
	{ REG_DISCHARGE, 0x00, .literal = true },
	{ REG_CONTROL, 0x1b, .literal = true },	/* reset */
	{ REG_CONTROL, 0x1f },
	{ REG_FORMAT },		/* These three come from the mode. */
	{ REG_HSTART },
	{ REG_VSTART },
	{ REG_VCOM_HIGH, 0x4d },
	{ REG_VCOM_LOW, 0x1b },
	{ REG_BRIGHTNESS, 0x40 },
	{ REG_CONTRAST, 0x40 },
	{ REG_RED_BRIGHTNESS, 0x40 },
	{ REG_RED_CONTRAST, 0x40 },
	{ REG_BLUE_BRIGHTNESS, 0x40 },
	{ REG_BLUE_CONTRAST, 0x40 },
};

#ifdef AUO_EXTRAS
static const char * const a050fw02_properties[] = {
	"auo,hv-mode", "auo,vcom-high-microvolt", "auo,vcom-low-microvolt", "auo,vcom-inverted",
	"hvdsl-gpios", "hvdsl-gpio", NULL
};

static AUO_CONTROL(brightness, REG_BRIGHTNESS, 0xff);
static AUO_CONTROL(contrast, REG_CONTRAST, 0xff);
static AUO_CONTROL(red_brightness, REG_RED_BRIGHTNESS, 0x7f);
static AUO_CONTROL(red_contrast, REG_RED_CONTRAST, 0x7f);
static AUO_CONTROL(blue_brightness, REG_BLUE_BRIGHTNESS, 0x7f);
static AUO_CONTROL(blue_contrast, REG_BLUE_CONTRAST, 0x7f);
static AUO_CONTROL(narrow_mode, REG_FORMAT, FORMAT_NARROW);

static struct attribute *a050fw02_attrs[] = {
	&control_brightness.attr.attr,
	&control_contrast.attr.attr,
	&control_red_brightness.attr.attr,
	&control_red_contrast.attr.attr,
	&control_blue_brightness.attr.attr,
	&control_blue_contrast.attr.attr,
	&control_narrow_mode.attr.attr,
	NULL
};
ATTRIBUTE_GROUPS(a050fw02);

#endif
static const struct auo_panel_desc a050fw02_desc = {
	/*
	 * The datasheet's back porch includes the sync. Chosen: how the two
	 * share it. Inferred: DE is active high.
	 */
	.timing = {
		.pixelclock = { 5000000, 9000000, 12000000 },
		.hactive = { 480, 480, 480 },
		.hfront_porch = { 4, 5, 65 },
		.hback_porch = { 0, 39, 254 },
		.hsync_len = { 1, 1, 255 },
		.vactive = { 272, 272, 272 },
		.vfront_porch = { 2, 8, 93 },
		.vback_porch = { 0, 7, 30 },
		.vsync_len = { 1, 1, 31 },
		.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH |
			 DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE,
	},
	.line_min_us = 55,
	.width_mm = 111,
	.height_mm = 63,
	.connector_type = DRM_MODE_CONNECTOR_DPI,
	.can_rotate = true,
	/* Chosen: the supplies' order and gap. DVDD's stated maximum is AVDD, so 3.6 V at most. */
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_DVDD] = { "dvdd", 1700, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 3000, 3600, 5000 },
	},
	.supply_to_supply_ms = 1,
	/* Inferred from TomTom's driver */
	.video_to_writes.ms = 50,
	.writes_to_backlight.frames = 10,
	.standby_to_video_off.frames = 7,
	/* Chosen, because the datasheet has no serial timing */
	.max_speed_hz = 1000000,
	.word_to_word_us = 3,
	.address_shift = 10,
	.control_address = REG_CONTROL,
	.no_standby_bit = CONTROL_NO_STANDBY,
	.writes = a050fw02_writes,
	.num_writes = ARRAY_SIZE(a050fw02_writes),
#ifdef AUO_EXTRAS
	.hstart = { 36, 255 },
	.vstart = { 3, 31 },
	.htotal = { 520, 800 },
	.vtotal = { 277, 400 },
	.data_bits = 8,
	.properties = a050fw02_properties,
#endif
};

/* Level 0 of the register gives @base_uv. The board must ask for more than @above_uv. */
static int a050fw02_get_vcom(struct auo_panel *panel, const char *name, u8 address,
			     u32 base_uv, u32 above_uv)
{
	u32 min_uv = max(base_uv, rounddown(above_uv, VCOM_STEP_UV) + VCOM_STEP_UV);
	u32 max_uv = base_uv + FIELD_MAX(VCOM_LEVEL) * VCOM_STEP_UV;
	struct device *dev = panel->base.dev;
	u32 uv = 0;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, &uv) ||
	    uv < min_uv || uv > max_uv || uv % VCOM_STEP_UV)
		return dev_err_probe(dev, -EINVAL, "%s %u is outside %u..%u in steps of %u%s\n",
				     name, uv, min_uv, max_uv, VCOM_STEP_UV,
				     above_uv ? ", above avdd-supply" : "");

	panel->registers[address] = VCOM_NOT_FACTORY |
				    FIELD_PREP(VCOM_LEVEL, (uv - base_uv) / VCOM_STEP_UV);

	return 0;
}

static void a050fw02_set_format(struct auo_panel *panel)
{
	const struct videomode *mode = &panel->mode;
	u16 *registers = panel->registers;

	if (mode->flags & DISPLAY_FLAGS_HSYNC_HIGH)
		registers[REG_FORMAT] |= FORMAT_HSYNC_HIGH;
	if (mode->flags & DISPLAY_FLAGS_VSYNC_HIGH)
		registers[REG_FORMAT] |= FORMAT_VSYNC_HIGH;
	/* This flag names the edge on which the display controller drives the data. */
	if (mode->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE)
		registers[REG_FORMAT] |= FORMAT_SAMPLE_FALLING;
	if (device_property_present(panel->base.dev, "auo,vcom-inverted"))
		registers[REG_FORMAT] |= FORMAT_VCOM_INVERTED;
	if (panel->bpc < 8)
		registers[REG_FORMAT] |= FORMAT_NO_DITHER;
	if (panel->rotated)
		registers[REG_CONTROL] &= ~(CONTROL_SCAN_DOWN | CONTROL_SHIFT_RIGHT);

	registers[REG_HSTART] = clamp_val(mode->hsync_len + mode->hback_porch,
					  HSTART_MIN, HSTART_MAX);
	registers[REG_VSTART] = clamp_val(mode->vsync_len + mode->vback_porch,
					  VSTART_MIN, VSTART_MAX);
}

static int a050fw02_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct auo_panel *panel;
	int avdd_uv, ret;

	panel = auo_spi_create(spi, &a050fw02_desc);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	/* Chosen: an AVDD of unknown voltage counts as the highest that is allowed. */
	avdd_uv = panel->supplies[SUPPLY_AVDD].uv;
	if (!avdd_uv)
		avdd_uv = a050fw02_desc.supplies[SUPPLY_AVDD].max_mv * MILLI;

	ret = a050fw02_get_vcom(panel, "auo,vcom-high-microvolt", REG_VCOM_HIGH,
				VCOM_HIGH_MIN_UV, avdd_uv);
	if (ret)
		return ret;

	ret = a050fw02_get_vcom(panel, "auo,vcom-low-microvolt", REG_VCOM_LOW, VCOM_LOW_MIN_UV, 0);
	if (ret)
		return ret;

	panel->hv_mode = device_property_present(dev, "auo,hv-mode");
	panel->hvdsl.name = "hvdsl";
	panel->hvdsl.gpio = devm_gpiod_get_optional(dev, panel->hvdsl.name, GPIOD_ASIS);
	if (IS_ERR(panel->hvdsl.gpio))
		return dev_err_probe(dev, PTR_ERR(panel->hvdsl.gpio), "cannot get hvdsl-gpios\n");

#ifdef AUO_EXTRAS
	if (panel->supplies[SUPPLY_DVDD].uv > avdd_uv && panel->supplies[SUPPLY_AVDD].uv)
		dev_warn(dev, "dvdd-supply: %d uV is above avdd-supply's %d; use one rail for both\n",
			 panel->supplies[SUPPLY_DVDD].uv, avdd_uv);

#endif
	a050fw02_set_format(panel);

	return auo_panel_add(panel);
}

static const struct of_device_id a050fw02_of_match[] = {
	{ .compatible = "auo,a050fw02" },
	{ }
};
MODULE_DEVICE_TABLE(of, a050fw02_of_match);

static const struct spi_device_id a050fw02_ids[] = {
	{ .name = "a050fw02" },
	{ }
};
MODULE_DEVICE_TABLE(spi, a050fw02_ids);

static struct spi_driver a050fw02_driver = {
	.driver = {
		.name = "panel-auo-a050fw02",
		.of_match_table = a050fw02_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
#ifdef AUO_EXTRAS
		.dev_groups = a050fw02_groups,
		.suppress_bind_attrs = true,
#endif
	},
	.id_table = a050fw02_ids,
	.probe = a050fw02_probe,
#ifdef AUO_EXTRAS
	.shutdown = auo_extras_spi_shutdown,
#endif
};
module_spi_driver(a050fw02_driver);

MODULE_DESCRIPTION("AUO A050FW02 panel driver");
MODULE_LICENSE("GPL");
