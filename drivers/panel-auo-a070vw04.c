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
#define REG_VCOM		1		/* Its meaning is inferred. */
#define REG_HSTART		2
#define  HSTART_CLOCKS		GENMASK(7, 0)
#define  HSTART_TYPICAL		0x080
#define REG_VSTART		3
#define  VSTART_LINES		GENMASK(3, 0)
#define  VSTART_TYPICAL		0x008
#define REG_INTERNAL		4
#define REG_GAMMA		6
#define  GAMMA_ALL		0x1ce		/* Bit n - 1 buffers the reference pin Vn. */
#define REG_CABC		8
#define REG_CABC_INTERNAL	13
#define REG_CABC_I2C		14
#define REG_BANK		15

/* These times are chosen, for rails that are slow to rise or to fall. */
#define SUPPLY_SETTLE_MS	5
#define CONVERTER_SETTLE_MS	20
#define SWITCH_GAP_MS		1

#define VGH_TO_VGL_ABSOLUTE_MAX_UV	40000000

enum { SUPPLY_VCC, SUPPLY_AVDD, SUPPLY_VGL, SUPPLY_VGH };
enum { PIN_ENABLE };	/* A board may make AVDD, VGL and VGH with one converter. */

struct a070vw04_info {
	struct auo_panel_desc desc;
	u16 control;		/* the recommended value of REG_CONTROL */
	bool can_dither;
	bool has_banks;		/* Such a panel is also reset at each start. */
	bool needs_vcom;
	bool has_cabc;		/* content-adaptive backlight control */
};

struct a070vw04 {
	struct auo_panel auo;
	const struct a070vw04_info *info;
	bool uses_cabc;
};

static struct a070vw04 *to_a070vw04(struct auo_panel *panel)
{
	return container_of(panel, struct a070vw04, auo);
}

/*
 * Chosen: this is the usual order for such panels. Here and in unprepare(), each
 * step gets its time to settle, and the next one follows SWITCH_GAP_MS later.
 */
static int a070vw04_prepare(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_prepare(base);

	auo_supply_on(&seq, SUPPLY_VCC);
	auo_supply_on(&seq, SUPPLY_AVDD);
	auo_supply_on(&seq, SUPPLY_VGL);
	auo_supply_on(&seq, SUPPLY_VGH);
	auo_pin_on(&seq, PIN_ENABLE);

	return auo_end_prepare(&seq);
}

static void a070vw04_select_bank(struct auo_seq *seq)
{
	auo_write(seq, REG_BANK, 0);
	auo_wait_frames(seq, 1);
}

/* The comments give the recommended values, which probe changes for the board and its mode. */
static void a070vw04_write_settings(struct auo_seq *seq)
{
	const struct a070vw04_info *info = to_a070vw04(seq->panel)->info;

	auo_write_setting(seq, REG_CONTROL);	/* info->control */
	if (info->needs_vcom)			/* A080SN01 */
		auo_write(seq, REG_VCOM, 0x16f);
	auo_write_setting(seq, REG_HSTART);	/* HSTART_TYPICAL */
	auo_write_setting(seq, REG_VSTART);	/* VSTART_TYPICAL */
	auo_write(seq, REG_INTERNAL, 0x19f);
	auo_write_setting(seq, REG_GAMMA);	/* GAMMA_ALL */
}

static void a080sn01_turn_cabc_on(struct auo_seq *seq)
{
	auo_write(seq, REG_CABC_INTERNAL, 0x4f4);
	auo_write(seq, REG_CABC_I2C, 0x0d0);
	auo_write(seq, REG_CABC, 0x03b);
}

/* These are the registers' defaults. */
static void a080sn01_turn_cabc_off(struct auo_seq *seq)
{
	auo_write(seq, REG_CABC_INTERNAL, 0x4c8);
	auo_write(seq, REG_CABC_I2C, 0x050);
	auo_write(seq, REG_CABC, 0x03a);
}

/*
 * Video runs by now, and only then does the panel take writes. The DRM core turns
 * the backlight on after this.
 *
 * Chosen: the A104SN03's diagrams have two labels of 80 ms. They are taken as the
 * last wait here and in disable(), for all three panels.
 */
static int a070vw04_enable(struct drm_panel *base)
{
	struct a070vw04 *ctx = to_a070vw04(to_auo_panel(base));
	struct auo_seq seq = auo_begin_enable(base);

	auo_wait_frames(&seq, 2);		/* chosen for the A070VW04 */
	if (ctx->info->has_banks) {		/* A080SN01 and A104SN03 */
		a070vw04_select_bank(&seq);
		auo_write(&seq, REG_CONTROL, ctx->info->control & ~CONTROL_NO_RESET);
	}
	a070vw04_write_settings(&seq);
	if (ctx->uses_cabc)
		a080sn01_turn_cabc_on(&seq);
	auo_wait_ms(&seq, 80);

	return auo_end_enable(&seq);
}

/* The backlight is off by now. Video stops after this. */
static int a070vw04_disable(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_disable(base);
	u16 standby = seq.panel->settings[REG_CONTROL] & ~CONTROL_NO_STANDBY;

	auo_write_ignore_error(&seq, REG_CONTROL, standby);
	auo_wait_ms(&seq, 80);

	return auo_end_disable(&seq);
}

static int a070vw04_unprepare(struct drm_panel *base)
{
	struct auo_seq seq = auo_begin_unprepare(base);

	auo_pin_off(&seq, PIN_ENABLE);
	auo_supply_off(&seq, SUPPLY_VGH);
	auo_supply_off(&seq, SUPPLY_VGL);
	auo_supply_off(&seq, SUPPLY_AVDD);
	auo_supply_off(&seq, SUPPLY_VCC);

	return auo_end_unprepare(&seq);
}

/* The datasheets advise this against static discharge, which could also turn CABC on. */
static void a070vw04_rewrite(struct auo_seq *seq)
{
	struct a070vw04 *ctx = to_a070vw04(seq->panel);

	if (ctx->info->has_banks)
		a070vw04_select_bank(seq);
	a070vw04_write_settings(seq);
	if (ctx->uses_cabc)
		a080sn01_turn_cabc_on(seq);
	else if (ctx->info->has_cabc)
		a080sn01_turn_cabc_off(seq);
}

static const struct drm_panel_funcs a070vw04_funcs = {
	.prepare = a070vw04_prepare,
	.enable = a070vw04_enable,
	.disable = a070vw04_disable,
	.unprepare = a070vw04_unprepare,
	.get_modes = auo_get_modes,
	.get_timings = auo_get_timings,
	.get_orientation = auo_get_orientation,
};

static const char * const a070vw04_properties[] = { "auo,gamma-references", NULL };
static const char * const a080sn01_properties[] = { "auo,gamma-references", "auo,cabc", NULL };

/* Inferred: DE is active high, and the panels sample on the rising clock edge. */
#define A070VW04_POLARITIES \
	(DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW | DISPLAY_FLAGS_DE_HIGH | \
	 DISPLAY_FLAGS_PIXDATA_NEGEDGE | DISPLAY_FLAGS_SYNC_NEGEDGE)

#define A070VW04_FAMILY \
	.pins[PIN_ENABLE] = { "enable", .settle_ms = CONVERTER_SETTLE_MS, \
			      .switches_power = true }, \
	.supply_settle_ms = SUPPLY_SETTLE_MS, \
	.switch_gap_ms = SWITCH_GAP_MS, \
	.address_shift = 12, \
	.rewrite = a070vw04_rewrite

/*
 * The datasheets put the first pixel 216 clocks after HSYNC starts. Chosen: HSYNC
 * has 64 of them, not the typical 128, which older Atmel and OMAP controllers
 * cannot make. The vertical front porch is 2 lines, not 1, which i.MX6 would
 * change. A porch without stated limits gets the range that the totals allow.
 */
static const struct a070vw04_info a070vw04_info = {
	.control = 0x2d3,
	.desc = {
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
		.can_flip = true,
		.supplies = {		/* name, then mV: minimum, maximum, absolute maximum */
			[SUPPLY_VCC] = { "vcc", 3100, 3600, 5000 },
			[SUPPLY_AVDD] = { "avdd", 10500, 11500, 15000, .optional = true },
			[SUPPLY_VGL] = { "vgl", 6500, 7500, 20000, .optional = true },
			[SUPPLY_VGH] = { "vgh", 17500, 18500, 40000, .optional = true },
		},
		.word_gap_us = 1,
		.hstart = { 146, 343 },
		.vstart = { 16, 31 },
		.htotal = { 986, 1183 },
		.vtotal = { 497, 512 },
		.syncs_are_active_low = true,
		.data_bits = 11,
		.properties = a070vw04_properties,
	},
};

static const struct a070vw04_info a080sn01_info = {
	.control = 0x4d3,
	.can_dither = true,
	.has_banks = true,
	.needs_vcom = true,
	.has_cabc = true,
	.desc = {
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
		.word_gap_us = 120,
		.hstart = { 88, 343 },
		.vstart = { 19, 34 },
		.htotal = { 986, 1183 },
		.vtotal = { 620, 635 },
		.syncs_are_active_low = true,
		.data_bits = 11,
		.properties = a080sn01_properties,
	},
};

static const struct a070vw04_info a104sn03_info = {
	.control = 0x4d3,
	.can_dither = true,
	.has_banks = true,
	.desc = {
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
		.word_gap_us = 1,
		.hstart = { 216, 216 },
		.vstart = { 27, 27 },
		.htotal = { 1026, 1183 },
		.vtotal = { 628, 635 },
		.syncs_are_active_low = true,
		.data_bits = 11,
		.properties = a070vw04_properties,
	},
};

static int a070vw04_get_gamma(struct auo_panel *panel)
{
	const char *name = "auo,gamma-references";
	struct device *dev = panel->base.dev;
	int count, i;
	u32 pins[6];

	panel->settings[REG_GAMMA] = GAMMA_ALL;
	if (!device_property_present(dev, name))
		return 0;

	count = of_property_read_variable_u32_array(dev->of_node, name, pins, 1, ARRAY_SIZE(pins));
	if (count < 0)
		return dev_err_probe(dev, -EINVAL, "%s needs 1..6 cells\n", name);

	/* A single 0 means that the board drives none of the pins. */
	panel->settings[REG_GAMMA] = 0;
	if (count == 1 && pins[0] == 0)
		return 0;

	for (i = 0; i < count; i++) {
		if (pins[i] < 2 || pins[i] > 9 || !(GAMMA_ALL & BIT(pins[i] - 1)))
			return dev_err_probe(dev, -EINVAL, "%s %u is not 2, 3, 4, 7, 8 or 9\n",
					     name, pins[i]);

		panel->settings[REG_GAMMA] |= BIT(pins[i] - 1);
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
	int clocks = HSTART_TYPICAL;
	int lines = VSTART_TYPICAL;

	clocks += mode->hsync_len + mode->hback_porch;
	clocks -= typical->hsync_len.typ + typical->hback_porch.typ;
	lines += mode->vsync_len + mode->vback_porch;
	lines -= typical->vsync_len.typ + typical->vback_porch.typ;

	panel->settings[REG_HSTART] = clamp_t(int, clocks, 0, FIELD_MAX(HSTART_CLOCKS));
	panel->settings[REG_VSTART] = clamp_t(int, lines, 0, FIELD_MAX(VSTART_LINES));
}

static void a070vw04_set_control(struct auo_panel *panel, const struct a070vw04_info *info)
{
	u16 control = info->control;

	if (panel->flip_horizontal)
		control &= ~CONTROL_SHIFT_RIGHT;
	if (panel->flip_vertical)
		control |= CONTROL_SCAN_UP;
	if (info->can_dither && panel->bpc < 8)
		control &= ~CONTROL_DITHER;

	panel->settings[REG_CONTROL] = control;
}

static int a070vw04_probe(struct spi_device *spi)
{
	const struct a070vw04_info *info = spi_get_device_match_data(spi);
	struct device *dev = &spi->dev;
	struct auo_panel *panel;
	struct a070vw04 *ctx;
	int span_uv, ret;

	/* The SPI core also matches a compatible with another vendor, and -ENODEV is not logged. */
	if (!info)
		return dev_err_probe(dev, -ENODEV, "compatible must have the prefix \"auo,\"\n");

	ctx = devm_drm_panel_alloc(dev, struct a070vw04, auo.base, &a070vw04_funcs,
				   DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(ctx))
		return PTR_ERR(ctx);

	ctx->info = info;
	panel = &ctx->auo;
	ret = auo_panel_init(panel, &info->desc);
	if (ret)
		return ret;

	ret = auo_spi_init(panel, spi);
	if (ret)
		return ret;

	span_uv = panel->supplies[SUPPLY_VGH].uv + panel->supplies[SUPPLY_VGL].uv;
	if (span_uv > VGH_TO_VGL_ABSOLUTE_MAX_UV)
		return dev_err_probe(dev, -EINVAL,
				     "vgh-supply + vgl-supply: %d uV is above the absolute maximum %d\n",
				     span_uv, VGH_TO_VGL_ABSOLUTE_MAX_UV);

	ret = a070vw04_get_gamma(panel);
	if (ret)
		return ret;

	a070vw04_set_start_position(panel);
	a070vw04_set_control(panel, info);

	/* Content-adaptive backlight control takes over three pins, so the board must ask. */
	ctx->uses_cabc = info->has_cabc && device_property_present(dev, "auo,cabc");

	return auo_panel_add(panel);
}

static const struct of_device_id a070vw04_of_match[] = {
	{ .compatible = "auo,a070vw04", .data = &a070vw04_info },
	{ .compatible = "auo,a080sn01", .data = &a080sn01_info },
	{ .compatible = "auo,a104sn03", .data = &a104sn03_info },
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
