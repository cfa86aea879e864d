static const struct display_timing auo_m215hw03_timings = {
	.pixelclock = { 80000000, 148500000, 180000000 },
	.hactive = { 1920, 1920, 1920 },
	.hfront_porch = { 0, 88, 2174 },
	.hback_porch = { 0, 148, 2174 },
	.hsync_len = { 0, 44, 2174 },
	.vactive = { 1080, 1080, 1080 },
	.vfront_porch = { 0, 4, 967 },
	.vback_porch = { 0, 36, 967 },
	.vsync_len = { 0, 5, 967 },
	.flags = DISPLAY_FLAGS_DE_HIGH,
};

static const struct panel_desc auo_m215hw03 = {
	.timings = &auo_m215hw03_timings,
	.num_timings = 1,
	.bpc = 8,
	.size = {
		.width = 477,
		.height = 268,
	},
	.delay = {
		.prepare = 13,
		.enable = 501,
		.disable = 201,
		.unprepare = 1102,
	},
	.bus_format = MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	.bus_flags = DRM_BUS_FLAG_DE_HIGH,
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
};
