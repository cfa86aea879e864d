// SPDX-License-Identifier: GPL-2.0
/*
 * The panels' figures, for the tests. Frames are worked out at the default
 * mode, plus 5%. A porch that a datasheet does not limit reaches as far as the
 * sums that it is part of allow.
 */

#include "auo-facts.h"

AUO_DECLARE_OVERLAY(auo_a070vw04);
AUO_DECLARE_OVERLAY(auo_a080sn01);
AUO_DECLARE_OVERLAY(auo_a104sn03);
AUO_DECLARE_OVERLAY(auo_a050fw02);
AUO_DECLARE_OVERLAY(auo_m215hw03);

const struct auo_facts auo_facts[AUO_NUM_PANELS] = {
	[A070] = {
		.name = "a070vw04",
		.overlay = AUO_OVERLAY(auo_a070vw04),
		.mode = { 33000000, 800, 40, 64, 216 - 64, 480, 2, 3, 24 - 3 },
		.min = { 25000000, 800, 0, 1, 10, 480, 0, 1, 16 - 16 },
		.max = { 40000000, 800, 383 - 146, 136, 342, 480, 32 - 16, 16, 31 - 1 },
		.width_mm = 152,
		.height_mm = 91,
		.supplies_on = "+vcc +avdd +vgl +vgh",
		.supplies_off = "-vgh -vgl -avdd -vcc",
		.start = "02D3 2080 3008 419F 61CE",
		.rewrite = "02D3 2080 3008 419F 61CE",
		.standby = "02D2",
		.waits = {
			{ AUO_RULE_SUPPLY_GAP, 6, 1000 },
			{ AUO_RULE_VIDEO_BEFORE_WORDS, 1, 2 * 17001 },
			{ AUO_RULE_BACKLIGHT_DELAY, 1, 80000 },
			{ AUO_RULE_STANDBY_DELAY, 1, 80000 },
		},
		.max_spi_hz = NSEC_PER_SEC / 320,
	},
	[A080] = {
		.name = "a080sn01",
		.overlay = AUO_OVERLAY(auo_a080sn01),
		.mode = { 40000000, 800, 40, 64, 216 - 64, 600, 2, 3, 27 - 3 },
		.min = { 25000000, 800, 0, 1, 10, 600, 0, 1, 19 - 16 },
		.max = { 45000000, 800, 383 - 88, 136, 342, 600, 35 - 19, 16, 34 - 1 },
		.width_mm = 162,
		.height_mm = 122,
		.supplies_on = "+vcc +avdd +vgl +vgh",
		.supplies_off = "-vgh -vgl -avdd -vcc",
		.start = "F000 04D1 04D3 116F 2080 3008 419F 61CE",
		.rewrite = "F000 04D3 116F 2080 3008 419F 61CE D4C8 E050 803A",
		.standby = "04D2",
		.waits = {
			{ AUO_RULE_SUPPLY_GAP, 6, 1000 },
			{ AUO_RULE_VIDEO_BEFORE_WORDS, 1, 2 * 17435 },
			{ AUO_RULE_BANK_DELAY, 1, 17435 },
			{ AUO_RULE_BACKLIGHT_DELAY, 1, 80000 },
			{ AUO_RULE_STANDBY_DELAY, 1, 80000 },
		},
		.max_spi_hz = NSEC_PER_SEC / 320,
	},
	[A104] = {
		.name = "a104sn03",
		.overlay = AUO_OVERLAY(auo_a104sn03),
		.mode = { 40000000, 800, 40, 64, 216 - 64, 600, 2, 3, 27 - 3 },
		.min = { 25000000, 800, 10, 1, 80, 600, 1, 1, 27 - 16 },
		.max = { 45000000, 800, 167, 136, 215, 600, 8, 16, 27 - 1 },
		.width_mm = 211,
		.height_mm = 158,
		.supplies_on = "+vcc +avdd +vgl +vgh",
		.supplies_off = "-vgh -vgl -avdd -vcc",
		.start = "F000 04D1 04D3 2080 3008 419F 61CE",
		.rewrite = "F000 04D3 2080 3008 419F 61CE",
		.standby = "04D2",
		.waits = {
			{ AUO_RULE_SUPPLY_GAP, 6, 1000 },
			{ AUO_RULE_VIDEO_BEFORE_WORDS, 1, 2 * 17435 },
			{ AUO_RULE_BANK_DELAY, 1, 17435 },
			{ AUO_RULE_BACKLIGHT_DELAY, 1, 80000 },
			{ AUO_RULE_STANDBY_DELAY, 1, 80000 },
		},
		.max_spi_hz = NSEC_PER_SEC / 320,
	},
	[A050] = {
		.name = "a050fw02",
		.overlay = AUO_OVERLAY(auo_a050fw02),
		/* Chosen: the shortest syncs */
		.mode = { 9000000, 480, 5, 1, 40 - 1, 272, 8, 1, 8 - 1 },
		.min = { 5000000, 480, 4, 1, 0, 272, 2, 1, 0 },
		.max = { 12000000, 480, 65, 255, 255 - 1, 272, 93, 31, 31 - 1 },
		.width_mm = 111,
		.height_mm = 63,
		.supplies_on = "+dvdd +avdd",
		.supplies_off = "-avdd -dvdd",
		.start = "C000 041B 041F 0000 1028 1408 184D 1C1B 2040 2440 2840 2C40 3040 3440",
		.rewrite = "041F 0000 1028 1408 184D 1C1B 2040 2440 2840 2C40 3040 3440",
		.standby = "0417",
		.waits = {
			{ AUO_RULE_SUPPLY_GAP, 2, 1000 },
			{ AUO_RULE_VIDEO_BEFORE_WORDS, 1, 50000 },
			{ AUO_RULE_BACKLIGHT_DELAY, 1, 10 * 17640 },
			{ AUO_RULE_STANDBY_DELAY, 1, 7 * 17640 },
		},
		.max_spi_hz = 1000000,
	},
	[M215] = {
		.name = "m215hw03",
		.overlay = AUO_OVERLAY(auo_m215hw03),
		/* Chosen: 1080p at 60 Hz, as CTA-861 has it */
		.mode = { 148500000, 1920, 88, 44, 148, 1080, 4, 5, 36 },
		.min = { 80000000, 1920, 0, 0, 0, 1080, 0, 0, 0 },
		.max = { 180000000, 1920, 2 * 1087, 2 * 1087, 2 * 1087, 1080, 967, 967, 967 },
		.width_mm = 477,
		.height_mm = 268,
		.supplies_on = "+power",
		.supplies_off = "-power",
		.start = "",
		.standby = "",
		.waits = {
			{ AUO_RULE_T3, 1, 500000 },
			{ AUO_RULE_T4, 1, 200000 },
			{ AUO_RULE_T5, 1, 40000 },
		},
	},
};
