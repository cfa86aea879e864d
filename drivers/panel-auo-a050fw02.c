// SPDX-License-Identifier: GPL-2.0
/*
 * AUO A050FW02: a parallel RGB panel with 8-bit registers
 *
 * A figure is stated by the datasheet (V2), unless a comment says that it is
 * inferred or chosen.
 */

#include <linux/bitfield.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/units.h>

#include "panel-auo-common.h"
#include "panel-auo-sysfs.h"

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

#define CLOCK_MIN_HZ		5000000
#define LINE_MIN_US		55
#define VCOM_HIGH_MIN_UV	2460000
#define VCOM_LOW_MIN_UV		460000
#define VCOM_STEP_UV		20000

/* These times are chosen, for rails that are slow to rise or to fall. */
#define RAIL_SETTLE_MS		5
#define SWITCH_GAP_MS		1

enum { SUPPLY_DVDD, SUPPLY_AVDD };
enum { PIN_ENABLE, PIN_HVDSL };

struct a050fw02 {
	struct auo_panel auo;
	bool hv_mode;		/* The panel follows the syncs if HVDSL is high, or else DE. */
};

/* These are the registers' defaults. Probe changes them for the board and its mode. */
static const u16 a050fw02_defaults[AUO_NUM_REGISTERS] = {
	[REG_FORMAT] = 0x00,
	[REG_CONTROL] = CONTROL_DEFAULT,
	[REG_HSTART] = 0x28,
	[REG_VSTART] = 0x08,
	[REG_VCOM_HIGH] = 0x4d,
	[REG_VCOM_LOW] = 0x1b,
	[REG_BRIGHTNESS] = 0x40,
	[REG_CONTRAST] = 0x40,
	[REG_RED_BRIGHTNESS] = 0x40,
	[REG_RED_CONTRAST] = 0x40,
	[REG_BLUE_BRIGHTNESS] = 0x40,
	[REG_BLUE_CONTRAST] = 0x40,
};

/*
 * The order is chosen. Here and in unprepare(), each step but HVDSL gets
 * RAIL_SETTLE_MS, and the next one follows SWITCH_GAP_MS later.
 */
static int a050fw02_prepare(struct drm_panel *base)
{
	struct a050fw02 *ctx = container_of(base, struct a050fw02, auo.base);
	struct auo_seq seq = auo_begin_prepare(base);

	auo_supply_on(&seq, SUPPLY_DVDD);
	auo_supply_on(&seq, SUPPLY_AVDD);
	auo_pin_on(&seq, PIN_ENABLE);
	if (ctx->hv_mode)
		auo_pin_on(&seq, PIN_HVDSL);
	else
		auo_pin_off(&seq, PIN_HVDSL);	/* in case it was left high */

	return auo_end_prepare(&seq);
}

static void a050fw02_write_settings(struct auo_seq *seq)
{
	auo_write_setting(seq, REG_CONTROL);
	auo_write_setting(seq, REG_FORMAT);
	auo_write_setting(seq, REG_HSTART);
	auo_write_setting(seq, REG_VSTART);
	auo_write_setting(seq, REG_VCOM_HIGH);
	auo_write_setting(seq, REG_VCOM_LOW);
	auo_write_setting(seq, REG_BRIGHTNESS);
	auo_write_setting(seq, REG_CONTRAST);
	auo_write_setting(seq, REG_RED_BRIGHTNESS);
	auo_write_setting(seq, REG_RED_CONTRAST);
	auo_write_setting(seq, REG_BLUE_BRIGHTNESS);
	auo_write_setting(seq, REG_BLUE_CONTRAST);
}

/*
 * Video runs by now. The DRM core turns the backlight on after this.
 *
 * The steps here and in disable() are inferred from a050fw02v2.c, the driver for
 * this panel in TomTom's GPL kernel release. No other sequence is known to work.
 */
static int a050fw02_enable(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_enable(base);

	auo_wait_ms(&seq, 50);
	auo_write(&seq, REG_DISCHARGE, 0);
	auo_write(&seq, REG_CONTROL, CONTROL_DEFAULT & ~CONTROL_NO_RESET);	/* reset */
	a050fw02_write_settings(&seq);
	auo_wait_frames(&seq, 10);

	return auo_end_enable(&seq);
}

/* The backlight is off by now. Video stops after this. */
static int a050fw02_disable(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_disable(base);
	u16 standby = seq.panel->settings[REG_CONTROL] & ~CONTROL_NO_STANDBY;

	auo_write_ignore_error(&seq, REG_CONTROL, standby);
	auo_wait_frames(&seq, 7);

	return auo_end_disable(&seq);
}

static int a050fw02_unprepare(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_unprepare(base);

	auo_pin_off(&seq, PIN_HVDSL);
	auo_pin_off(&seq, PIN_ENABLE);
	auo_supply_off(&seq, SUPPLY_AVDD);
	auo_supply_off(&seq, SUPPLY_DVDD);

	return auo_end_unprepare(&seq);
}

static const struct drm_panel_funcs a050fw02_funcs = {
	.prepare = a050fw02_prepare,
	.enable = a050fw02_enable,
	.disable = a050fw02_disable,
	.unprepare = a050fw02_unprepare,
	.get_modes = auo_get_modes,
	.get_timings = auo_get_timings,
	.get_orientation = auo_get_orientation,
};

static bool a050fw02_mode_is_usable(const struct videomode *mode, char *reason)
{
	u64 max_hz = div_u64(auo_htotal(mode) * USEC_PER_SEC, LINE_MIN_US);

	if (mode->pixelclock <= max_hz)
		return true;

	snprintf(reason, AUO_REASON_SIZE,
		 "for a long enough line, clock-frequency %lu is outside %u..%llu",
		 mode->pixelclock, CLOCK_MIN_HZ, max_hz);

	return false;
}

/* This is the voltage at level 0 of a VCOM register. VCOML is so far below ground. */
static u32 a050fw02_vcom_base_uv(u8 address)
{
	return address == REG_VCOM_HIGH ? VCOM_HIGH_MIN_UV : VCOM_LOW_MIN_UV;
}

/* Returns the value of a VCOM register, or -EINVAL. VCOMH must be above AVDD. */
static int a050fw02_encode_vcom(struct auo_panel *panel, const char *name, u8 address, u32 uv)
{
	const struct auo_supply *avdd = &panel->supplies[SUPPLY_AVDD];
	u32 base_uv = a050fw02_vcom_base_uv(address);
	u32 max_uv = base_uv + FIELD_MAX(VCOM_LEVEL) * VCOM_STEP_UV;
	u32 min_uv = base_uv;

	if (address == REG_VCOM_HIGH) {
		/* Chosen: an AVDD of unknown voltage counts as the highest that is allowed. */
		u32 avdd_uv = avdd->uv ? avdd->uv : avdd->desc->max_mv * MILLI;

		min_uv = max(base_uv, rounddown(avdd_uv, VCOM_STEP_UV) + VCOM_STEP_UV);
	}

	if (uv < min_uv || uv > max_uv || uv % VCOM_STEP_UV) {
		dev_err(panel->base.dev, "%s %u is outside %u..%u in steps of %u%s\n",
			name, uv, min_uv, max_uv, VCOM_STEP_UV,
			address == REG_VCOM_HIGH ? ", above avdd-supply" : "");
		return -EINVAL;
	}

	return VCOM_NOT_FACTORY | FIELD_PREP(VCOM_LEVEL, (uv - base_uv) / VCOM_STEP_UV);
}

static ssize_t a050fw02_vcom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct auo_control *control = to_auo_control(attr);
	unsigned int value = auo_control_get(dev, control);

	if (!(value & VCOM_NOT_FACTORY))
		return sysfs_emit(buf, "factory\n");

	return sysfs_emit(buf, "%lu\n", a050fw02_vcom_base_uv(control->address) +
			  FIELD_GET(VCOM_LEVEL, value) * VCOM_STEP_UV);
}

static ssize_t a050fw02_vcom_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	const struct auo_control *control = to_auo_control(attr);
	int value, ret;
	u32 uv;

	if (sysfs_streq(buf, "factory")) {
		value = a050fw02_defaults[control->address];
	} else if (!kstrtou32(buf, 0, &uv)) {
		value = a050fw02_encode_vcom(dev_get_drvdata(dev), attr->attr.name,
					     control->address, uv);
	} else {
		dev_err(dev, "%s: write a number of microvolts with no sign, or 'factory'\n",
			attr->attr.name);
		value = -EINVAL;
	}

	if (value < 0)
		return value;

	ret = auo_control_set(dev, control, value);

	return ret ? ret : count;
}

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
static AUO_CUSTOM_CONTROL(vcom_high_microvolt, REG_VCOM_HIGH, 0xff, a050fw02_vcom);
static AUO_CUSTOM_CONTROL(vcom_low_microvolt, REG_VCOM_LOW, 0xff, a050fw02_vcom);

static struct attribute *a050fw02_attrs[] = {
	&control_brightness.attr.attr,
	&control_contrast.attr.attr,
	&control_red_brightness.attr.attr,
	&control_red_contrast.attr.attr,
	&control_blue_brightness.attr.attr,
	&control_blue_contrast.attr.attr,
	&control_narrow_mode.attr.attr,
	&control_vcom_high_microvolt.attr.attr,
	&control_vcom_low_microvolt.attr.attr,
	NULL
};
ATTRIBUTE_GROUPS(a050fw02);

static const struct auo_panel_desc a050fw02_desc = {
	/*
	 * The datasheet's back porch includes the sync. Chosen: how the two
	 * share it. Inferred: DE is active high.
	 */
	.timing = {
		.pixelclock = { CLOCK_MIN_HZ, 9000000, 12000000 },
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
	.mode_is_usable = a050fw02_mode_is_usable,
	.width_mm = 111,
	.height_mm = 63,
	.can_flip = true,
	/* DVDD's stated maximum is AVDD, so it is 3.6 V at most. */
	.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
		[SUPPLY_DVDD] = { "dvdd", 1700, 3600, 5000 },
		[SUPPLY_AVDD] = { "avdd", 3000, 3600, 5000 },
	},
	.pins = {
		[PIN_ENABLE] = { "enable", .settle_ms = RAIL_SETTLE_MS, .switches_power = true },
		[PIN_HVDSL] = { "hvdsl" },
	},
	.supply_settle_ms = RAIL_SETTLE_MS,
	.switch_gap_ms = SWITCH_GAP_MS,
	.word_gap_us = 3,	/* chosen, because the datasheet has no serial timing */
	.address_shift = 10,
	.rewrite = a050fw02_write_settings,	/* chosen */
	.hstart = { 36, 255 },
	.vstart = { 3, 31 },
	.htotal = { 520, 800 },
	.vtotal = { 277, 400 },
	.data_bits = 8,
	.properties = a050fw02_properties,
};

static int a050fw02_get_vcom(struct auo_panel *panel, const char *name, u8 address)
{
	struct device *dev = panel->base.dev;
	u32 uv = 0;
	int value;

	if (!device_property_present(dev, name))
		return 0;

	/* A property that has no number leaves 0, which is refused with the range. */
	device_property_read_u32(dev, name, &uv);
	value = a050fw02_encode_vcom(panel, name, address, uv);
	if (value < 0)
		return value;

	panel->settings[address] = value;

	return 0;
}

static void a050fw02_set_format(struct auo_panel *panel)
{
	const struct videomode *mode = &panel->mode;
	u16 *settings = panel->settings;

	if (mode->flags & DISPLAY_FLAGS_HSYNC_HIGH)
		settings[REG_FORMAT] |= FORMAT_HSYNC_HIGH;
	if (mode->flags & DISPLAY_FLAGS_VSYNC_HIGH)
		settings[REG_FORMAT] |= FORMAT_VSYNC_HIGH;
	/* This flag names the edge on which the display controller drives the data. */
	if (mode->flags & DISPLAY_FLAGS_PIXDATA_POSEDGE)
		settings[REG_FORMAT] |= FORMAT_SAMPLE_FALLING;
	if (device_property_present(panel->base.dev, "auo,vcom-inverted"))
		settings[REG_FORMAT] |= FORMAT_VCOM_INVERTED;
	if (panel->bpc < 8)
		settings[REG_FORMAT] |= FORMAT_NO_DITHER;
	if (panel->flip_horizontal)
		settings[REG_CONTROL] &= ~CONTROL_SHIFT_RIGHT;
	if (panel->flip_vertical)
		settings[REG_CONTROL] &= ~CONTROL_SCAN_DOWN;

	settings[REG_HSTART] = clamp_val(mode->hsync_len + mode->hback_porch,
					 HSTART_MIN, HSTART_MAX);
	settings[REG_VSTART] = clamp_val(mode->vsync_len + mode->vback_porch,
					 VSTART_MIN, VSTART_MAX);
}

static int a050fw02_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct auo_panel *panel;
	struct a050fw02 *ctx;
	int avdd_uv, ret;

	ctx = devm_drm_panel_alloc(dev, struct a050fw02, auo.base, &a050fw02_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	panel = &ctx->auo;
	ret = auo_panel_init(panel, &a050fw02_desc);
	if (ret)
		return ret;

	ret = auo_spi_init(panel, spi);
	if (ret)
		return ret;

	ctx->hv_mode = device_property_present(dev, "auo,hv-mode");
	memcpy(panel->settings, a050fw02_defaults, sizeof(panel->settings));
	a050fw02_set_format(panel);

	ret = a050fw02_get_vcom(panel, "auo,vcom-high-microvolt", REG_VCOM_HIGH);
	if (ret)
		return ret;

	ret = a050fw02_get_vcom(panel, "auo,vcom-low-microvolt", REG_VCOM_LOW);
	if (ret)
		return ret;

	avdd_uv = panel->supplies[SUPPLY_AVDD].uv;
	if (avdd_uv && panel->supplies[SUPPLY_DVDD].uv > avdd_uv)
		dev_warn(dev, "dvdd-supply: %d uV is above avdd-supply's %d; use one rail for both\n",
			 panel->supplies[SUPPLY_DVDD].uv, avdd_uv);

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
		.dev_groups = a050fw02_groups,
		.suppress_bind_attrs = true,
	},
	.id_table = a050fw02_ids,
	.probe = a050fw02_probe,
	.shutdown = auo_spi_shutdown,
};
module_spi_driver(a050fw02_driver);

MODULE_DESCRIPTION("AUO A050FW02 panel driver");
MODULE_LICENSE("GPL");
