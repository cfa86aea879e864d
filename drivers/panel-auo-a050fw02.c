// SPDX-License-Identifier: GPL-2.0
/*
 * AUO A050FW02: a parallel RGB panel with 8-bit registers
 *
 * A figure is stated by the datasheet unless a comment says otherwise.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sysfs.h>
#include <linux/units.h>

#include "panel-auo-spi.h"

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
#define  CONTROL_NO_RESET	BIT(2)
#define  CONTROL_NO_STANDBY	BIT(3)
#define  CONTROL_DEFAULT	0x1f
#define REG_HSTART		4
#define REG_VSTART		5
#define REG_VCOM_HIGH		6
#define REG_VCOM_LOW		7
#define  VCOM_LEVEL_MAX		0x7f
#define  VCOM_NOT_FACTORY	BIT(7)
#define REG_BRIGHTNESS		8
#define REG_CONTRAST		9
#define REG_RED_BRIGHTNESS	10
#define REG_RED_CONTRAST	11
#define REG_BLUE_BRIGHTNESS	12
#define REG_BLUE_CONTRAST	13

#define VCOM_HIGH_MIN_UV	2460000
#define VCOM_LOW_MIN_UV		460000
#define VCOM_STEP_UV		20000
#define LINE_MIN_US		55

enum { SUPPLY_DVDD, SUPPLY_AVDD };

static const struct auo_spi_write a050fw02_program[] = {
	{ REG_CONTROL, CONTROL_DEFAULT & ~CONTROL_NO_RESET, AUO_SPI_START_ONLY },
	{ REG_CONTROL, CONTROL_DEFAULT },
	{ REG_FORMAT, 0x00 },
	{ REG_HSTART, 0x28 },
	{ REG_VSTART, 0x08 },
	{ REG_VCOM_HIGH, 0x4d },
	{ REG_VCOM_LOW, 0x1b },
	{ REG_BRIGHTNESS, 0x40 },
	{ REG_CONTRAST, 0x40 },
	{ REG_RED_BRIGHTNESS, 0x40 },
	{ REG_RED_CONTRAST, 0x40 },
	{ REG_BLUE_BRIGHTNESS, 0x40 },
	{ REG_BLUE_CONTRAST, 0x40 },
};

static const char * const a050fw02_properties[] = {
	"auo,hv-mode", "auo,vcom-high-microvolt", "auo,vcom-low-microvolt", "auo,vcom-inverted",
	"enable-gpios", "hvdsl-gpios", "dvdd-supply", "avdd-supply", NULL
};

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
	.hstart = { 36, 255 },
	.vstart = { 3, 31 },
	.htotal = { 520, 800 },
	.vtotal = { 277, 400 },
	.width_mm = 111,
	.height_mm = 63,
	.can_rotate = true,
	.properties = a050fw02_properties,
	.supplies = {
		[SUPPLY_DVDD] = { "dvdd", 1700, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 3000, 3600, 5000 },
	},
	/* The gap is chosen; the waits are inferred from TomTom's driver for this panel. */
	.supply_to_supply_ms = 1,
	.video_to_program = { .ms = 50 },
	.program_to_backlight = { .frames = 10 },
	.standby_to_video_off = { .frames = 7 },
};

static const struct auo_spi_desc a050fw02_spi_desc = {
	/* Both chosen: the datasheet has no serial timing. */
	.max_speed_hz = 1000000,
	.word_to_word_us = 3,
	.address_shift = 10,
	.readable = true,
	.standby_address = REG_CONTROL,
	.standby_bit = CONTROL_NO_STANDBY,
	.program = a050fw02_program,
	.program_length = ARRAY_SIZE(a050fw02_program),
};

struct a050fw02_control {
	struct device_attribute attr;
	u8 address;
	u8 mask;
};

static ssize_t a050fw02_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct a050fw02_control *control = container_of(attr, typeof(*control), attr);
	struct auo_spi_panel *panel = to_auo_spi_panel(dev_get_drvdata(dev));
	unsigned int value = READ_ONCE(auo_spi_find(panel, control->address)->value);

	return sysfs_emit(buf, "%u\n", (value & control->mask) >> __ffs(control->mask));
}

static ssize_t a050fw02_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	const struct a050fw02_control *control = container_of(attr, typeof(*control), attr);
	struct auo_spi_panel *panel = to_auo_spi_panel(dev_get_drvdata(dev));
	unsigned int shift = __ffs(control->mask), max = control->mask >> shift;
	unsigned int value;

	if (kstrtouint(buf, 0, &value) || value > max) {
		dev_err(dev, "%s: '%.*s' is not a number in 0..%u\n", attr->attr.name,
			min_t(int, strcspn(buf, "\n"), 16), buf, max);
		return -EINVAL;
	}

	return auo_spi_update(panel, control->address, control->mask, value << shift) ?: count;
}

#define A050FW02_CONTROL(name, address, mask) \
	(&(&(struct a050fw02_control) { \
		__ATTR(name, 0644, a050fw02_show, a050fw02_store), address, mask \
	})->attr.attr)

static struct attribute *a050fw02_attrs[] = {
	A050FW02_CONTROL(brightness, REG_BRIGHTNESS, 0xff),
	A050FW02_CONTROL(contrast, REG_CONTRAST, 0xff),
	A050FW02_CONTROL(red_brightness, REG_RED_BRIGHTNESS, 0x7f),
	A050FW02_CONTROL(red_contrast, REG_RED_CONTRAST, 0x7f),
	A050FW02_CONTROL(blue_brightness, REG_BLUE_BRIGHTNESS, 0x7f),
	A050FW02_CONTROL(blue_contrast, REG_BLUE_CONTRAST, 0x7f),
	A050FW02_CONTROL(narrow_mode, REG_FORMAT, FORMAT_NARROW),
	NULL
};
ATTRIBUTE_GROUPS(a050fw02);

/* Level 0 of the register gives @base_uv. The board must ask for more than @above_uv. */
static int a050fw02_get_vcom(struct auo_spi_panel *panel, const char *name, u8 address,
			     u32 base_uv, u32 above_uv)
{
	u32 min_uv = max(base_uv, rounddown(above_uv, VCOM_STEP_UV) + VCOM_STEP_UV);
	u32 max_uv = base_uv + VCOM_LEVEL_MAX * VCOM_STEP_UV;
	struct device *dev = &panel->spi->dev;
	u32 uv = 0;

	if (device_property_read_u32(dev, name, &uv) && !device_property_present(dev, name))
		return 0;

	if (uv < min_uv || uv > max_uv || uv % VCOM_STEP_UV)
		return dev_err_probe(dev, -EINVAL, "%s %u is outside %u..%u in steps of %u%s\n",
				     name, uv, min_uv, max_uv, VCOM_STEP_UV,
				     above_uv ? ", above avdd-supply" : "");

	auo_spi_find(panel, address)->value = VCOM_NOT_FACTORY | (uv - base_uv) / VCOM_STEP_UV;

	return 0;
}

static u8 a050fw02_format(const struct auo_panel *common)
{
	enum display_flags flags = common->timing.flags;

	/* The flags name the edge on which the display controller drives. */
	return (flags & DISPLAY_FLAGS_HSYNC_HIGH ? FORMAT_HSYNC_HIGH : 0) |
	       (flags & DISPLAY_FLAGS_VSYNC_HIGH ? FORMAT_VSYNC_HIGH : 0) |
	       (flags & DISPLAY_FLAGS_PIXDATA_POSEDGE ? FORMAT_SAMPLE_FALLING : 0) |
	       (device_property_present(common->base.dev, "auo,vcom-inverted") ?
		FORMAT_VCOM_INVERTED : 0) |
	       (common->bpc < 8 ? FORMAT_NO_DITHER : 0);
}

static int a050fw02_probe(struct spi_device *spi)
{
	const struct timing_entry *clock;
	struct device *dev = &spi->dev;
	struct auo_spi_panel *panel;
	struct auo_panel *common;
	u32 avdd_uv;
	int ret;

	panel = auo_spi_create(spi, &a050fw02_desc, &a050fw02_spi_desc);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	common = &panel->common;
	clock = &common->timing.pixelclock;
	/* Chosen: an AVDD of unknown voltage counts as the highest allowed. */
	avdd_uv = common->supply_uv[SUPPLY_AVDD] ?:
		  a050fw02_desc.supplies[SUPPLY_AVDD].max_mv * MILLI;

	ret = auo_panel_check_timing(common, "for a line of 55 us, clock-frequency", clock->typ,
				     clock->min, common->htotal * USEC_PER_SEC / LINE_MIN_US) ?:
	      a050fw02_get_vcom(panel, "auo,vcom-high-microvolt", REG_VCOM_HIGH,
				VCOM_HIGH_MIN_UV, avdd_uv) ?:
	      a050fw02_get_vcom(panel, "auo,vcom-low-microvolt", REG_VCOM_LOW, VCOM_LOW_MIN_UV, 0);
	if (ret)
		return ret;

	common->strap_level = device_property_present(dev, "auo,hv-mode");
	common->strap_gpio = devm_gpiod_get_optional(dev, "hvdsl", GPIOD_ASIS);
	if (IS_ERR(common->strap_gpio))
		return dev_err_probe(dev, PTR_ERR(common->strap_gpio), "cannot get hvdsl-gpios\n");

	auo_spi_find(panel, REG_FORMAT)->value = a050fw02_format(common);
	auo_spi_find(panel, REG_HSTART)->value = common->hstart;
	auo_spi_find(panel, REG_VSTART)->value = common->vstart;
	if (common->rotated)
		auo_spi_find(panel, REG_CONTROL)->value ^= CONTROL_SCAN_DOWN | CONTROL_SHIFT_RIGHT;

	return auo_panel_add(common);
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
		.dev_groups = a050fw02_groups,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.id_table = a050fw02_ids,
	.probe = a050fw02_probe,
	.shutdown = auo_spi_shutdown,
};
module_spi_driver(a050fw02_driver);

MODULE_DESCRIPTION("AUO A050FW02 panel driver");
MODULE_LICENSE("GPL");
