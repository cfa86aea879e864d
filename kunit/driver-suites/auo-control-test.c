// SPDX-License-Identifier: GPL-2.0
/* The A050FW02's picture controls in sysfs, and the registers in debugfs */

#include <linux/spi/spi.h>

#include "../helpers/auo-faults.h"

static const struct control_row {
	const char *name;
	const char *initial, *most, *too_much;
	const char *word_at_most, *word_at_zero;
} control_rows[] = {
	{ .name = "brightness", .initial = "64\n", .most = "255\n", .too_much = "256\n",
	  .word_at_most = "20FF", .word_at_zero = "2000" },
	{ .name = "contrast", .initial = "64\n", .most = "255\n", .too_much = "256\n",
	  .word_at_most = "24FF", .word_at_zero = "2400" },
	{ .name = "red_brightness", .initial = "64\n", .most = "127\n", .too_much = "128\n",
	  .word_at_most = "287F", .word_at_zero = "2800" },
	{ .name = "red_contrast", .initial = "64\n", .most = "127\n", .too_much = "128\n",
	  .word_at_most = "2C7F", .word_at_zero = "2C00" },
	{ .name = "blue_brightness", .initial = "64\n", .most = "127\n", .too_much = "128\n",
	  .word_at_most = "307F", .word_at_zero = "3000" },
	{ .name = "blue_contrast", .initial = "64\n", .most = "127\n", .too_much = "128\n",
	  .word_at_most = "347F", .word_at_zero = "3400" },
	/* R0 also has the board's dithering bit. */
	{ .name = "narrow_mode", .initial = "0\n", .most = "1\n", .too_much = "2\n",
	  .word_at_most = "0009", .word_at_zero = "0001" },
};

KUNIT_ARRAY_PARAM_DESC(control, control_rows, name);

static struct auo_rig *create_a050(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050),
						"endpoint: bus-width=18");

	auo_rig_set_rewrite_period(rig, 0);

	return rig;
}

static void write_reaches_a_lit_panel_at_once(struct kunit *test)
{
	const struct control_row *row = test->param_value;
	struct auo_rig *rig = create_a050(test);

	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), row->initial);
	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);

	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, row->most), 0);
	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), row->most);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, "0"), 0);
	auo_rig_expect_events(rig, "%s %s", row->word_at_most, row->word_at_zero);
	auo_rig_off(rig);
}

static void write_to_a_dark_panel_waits_and_lasts(struct kunit *test)
{
	const struct control_row *row = test->param_value;
	struct auo_rig *rig = create_a050(test);
	unsigned int cycle;

	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, "0"), 0);
	auo_rig_call(rig, AUO_PREPARE);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, row->most), 0);
	auo_rig_call(rig, AUO_UNPREPARE);
	auo_rig_expect_events(rig, "+dvdd +avdd -avdd -dvdd");

	for (cycle = 0; cycle < 2; cycle++) {
		auo_rig_on(rig);
		auo_rig_off(rig);
		KUNIT_EXPECT_NOT_NULL(test, strstr(auo_rig_events(rig), row->word_at_most));
	}
}

static void bad_value_changes_nothing(struct kunit *test)
{
	const struct control_row *row = test->param_value;
	const char * const values[] = { row->too_much, "-1", "4294967296", "bright", "1 2", "\n" };
	struct auo_rig *rig = create_a050(test);
	char message[64];
	unsigned int i;

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);

	for (i = 0; i < ARRAY_SIZE(values); i++) {
		KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, values[i]), -EINVAL);
		snprintf(message, sizeof(message), "%s: '%.*s' is not a number in 0..%s", row->name,
			 (int)strcspn(values[i], "\n"), values[i], row->most);
		auo_rig_expect_log(rig, message);
	}

	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), row->initial);
	auo_rig_off(rig);
}

static void bus_error_changes_nothing(struct kunit *test)
{
	struct auo_rig *rig = create_a050(test);

	auo_rig_on(rig);
	auo_faults_arm(1, true);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, "contrast", "9"), -EIO);
	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, "contrast"), "64\n");
	auo_faults_heal();
	auo_rig_off(rig);
}

/* A level is 20 mV, from 2.46 V and from -0.46 V. Bit 7 replaces the factory's level. */
static const struct vcom_row {
	const char *name;
	const char *property;
	const char *level, *between_levels;
	const char *word, *factory_word;
} vcom_rows[] = {
	{ .name = "vcom_high_microvolt", .property = "auo,vcom-high-microvolt=4020000",
	  .level = "4020000\n", .between_levels = "4010000",
	  .word = "18CE", .factory_word = "184D" },
	{ .name = "vcom_low_microvolt", .property = "auo,vcom-low-microvolt=980000",
	  .level = "980000\n", .between_levels = "990000",
	  .word = "1C9A", .factory_word = "1C1B" },
};

KUNIT_ARRAY_PARAM_DESC(vcom, vcom_rows, name);

static void vcom_leaves_the_factory_level_and_returns(struct kunit *test)
{
	const struct vcom_row *row = test->param_value;
	struct auo_rig *rig = create_a050(test);

	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), "factory\n");
	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);

	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, row->level), 0);
	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), row->level);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, "factory\n"), 0);
	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), "factory\n");
	auo_rig_expect_events(rig, "%s %s", row->word, row->factory_word);
	auo_rig_off(rig);
}

static void vcom_of_the_device_tree_outlasts_a_failed_write(struct kunit *test)
{
	const struct vcom_row *row = test->param_value;
	const char * const words[] = { "-1000000", "4294967296", "1.0", "factory 1", "\n" };
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050), row->property);
	unsigned int i;

	auo_rig_set_rewrite_period(rig, 0);
	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);

	for (i = 0; i < ARRAY_SIZE(words); i++) {
		KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, words[i]), -EINVAL);
		auo_rig_expect_log(rig, "write a number of microvolts with no sign, or 'factory'");
	}

	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, row->between_levels),
			-EINVAL);
	auo_rig_expect_log(rig, "in steps of 20000");
	auo_rig_expect_no_event(rig);

	auo_faults_arm(1, true);
	KUNIT_EXPECT_EQ(test, auo_rig_write_attribute(rig, row->name, "factory"), -EIO);
	auo_faults_heal();

	KUNIT_EXPECT_STREQ(test, auo_rig_read_attribute(rig, row->name), row->level);
	auo_rig_off(rig);
}

static void other_panels_have_no_controls(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), "");

	KUNIT_EXPECT_NOT_NULL(test, auo_rig_read_attribute(rig, "modalias"));
	KUNIT_EXPECT_NULL(test, auo_rig_read_attribute(rig, "brightness"));
}

/* Returns NULL if the read fails. */
static const char *try_registers(struct auo_rig *rig)
{
	char path[64];

	snprintf(path, sizeof(path), "panel-auo-%s/registers", dev_name(rig->dev));

	return auo_rig_read_debugfs(rig, path);
}

static const char *read_registers(struct auo_rig *rig)
{
	KUNIT_ASSERT_NOT_NULL(rig->test, try_registers(rig));

	return rig->text;
}

static void debugfs_shows_what_was_last_written(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "");
	const char *rest = "R1  wrote 16f\nR2  wrote 080\nR3  wrote 008\nR4  wrote 19f\n"
			   "R6  wrote 1ce\nR15 wrote 000\n";

	KUNIT_EXPECT_STREQ(test, read_registers(rig), "");
	auo_rig_on(rig);
	KUNIT_EXPECT_TRUE(test, strstarts(read_registers(rig), "R0  wrote 4d3\n"));
	auo_rig_off(rig);
	KUNIT_EXPECT_TRUE(test, strstarts(read_registers(rig), "R0  wrote 4d2\n"));
	KUNIT_EXPECT_STREQ(test, read_registers(rig) + strlen("R0  wrote 4d2\n"), rest);
}

static const struct read_row {
	const char *name;
	const char *edits;
	const char *lines;
} read_rows[] = {
	{ .name = "three wires", .edits = "spi-3wire",
	  .lines = "R4  wrote 028 read 0a9\nR5  wrote 008 read 008\n" },
	{ .name = "three wires, mode 3", .edits = "spi-3wire spi-cpol spi-cpha",
	  .lines = "R4  wrote 028 read 0a9\nR5  wrote 008 read 008\n" },
	{ .name = "no way back", .edits = "", .lines = "R4  wrote 028\nR5  wrote 008\n" },
};

KUNIT_ARRAY_PARAM_DESC(read, read_rows, name);

static void debugfs_reads_back_a_lit_a050(struct kunit *test)
{
	const struct read_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A050), row->edits);

	auo_rig_set_rewrite_period(rig, 0);
	auo_rig_on(rig);
	auo_rig_corrupt(rig, 4, 0x81);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(read_registers(rig), row->lines), "%s", rig->text);

	auo_rig_off(rig);
	auo_sim_clear_log(rig->sim);
	KUNIT_EXPECT_NOT_NULL(test, strstr(read_registers(rig), "R4  wrote 028\n"));
	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
}

/* The highest and the lowest of the 11 bits are flipped, so that a shifted read would show. */
static void expect_60_pin_read_back(struct kunit *test, const char *edits)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, edits);

	auo_rig_set_rewrite_period(rig, 0);
	auo_rig_on(rig);
	auo_rig_corrupt(rig, 4, 0x401);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(read_registers(rig),
					       "R4  wrote 19f read 59e\nR6  wrote 1ce read 1ce\n"),
				  "%s", rig->text);
	auo_rig_off(rig);
}

static void debugfs_reads_back_a_lit_60_pin_panel(struct kunit *test)
{
	expect_60_pin_read_back(test, "spi-3wire");
}

static void debugfs_reads_back_a_60_pin_panel_in_mode_3(struct kunit *test)
{
	expect_60_pin_read_back(test, "spi-3wire spi-cpol spi-cpha");
}

static void difference_in_bit_10_alone_is_explained(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "spi-3wire");
	const char *lines = "R0  wrote 4d3 read 0d3 (bit 10 may not read back)\n"
			    "R1  wrote 16f read 16f\n";

	auo_rig_on(rig);
	auo_rig_corrupt(rig, 0, BIT(10));
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(read_registers(rig), lines), "%s", rig->text);
	auo_rig_off(rig);
}

/* A rewrite selects the bank and then waits a frame. No read may come in that frame. */
static void read_back_keeps_the_delay_after_a_bank_select(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "spi-3wire");
	unsigned int waited_ms;

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	for (waited_ms = 0; waited_ms < 1000 && !rig->socket->num_entries; waited_ms++)
		auo_sleep_ms(1);
	auo_rig_expect_events(rig, "F000");

	KUNIT_EXPECT_NOT_NULL(test, strstr(read_registers(rig), "R4  wrote 19f read 19f\n"));
	auo_rig_off(rig);
}

static void bus_error_fails_the_read_back(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A050), "spi-3wire");

	auo_rig_on(rig);
	auo_faults_arm(1, false);
	KUNIT_EXPECT_NULL(test, try_registers(rig));
	KUNIT_EXPECT_NOT_NULL(test, strstr(read_registers(rig), "R4  wrote 028 read 028\n"));
	auo_rig_off(rig);
}

/* A byte would drive SDA while the panel answers. */
static void controller_with_only_bytes_cannot_read_11_bits(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A070), "spi-3wire");

	to_spi_device(rig->dev)->controller->bits_per_word_mask = SPI_BPW_MASK(8);
	auo_rig_on(rig);
	KUNIT_EXPECT_NOT_NULL(test, strstr(read_registers(rig), "R4  wrote 19f\n"));
	auo_rig_expect_log(rig,
			   "cannot read back: the SPI controller needs words of 5 and 11 bits");
	auo_rig_off(rig);
}

static struct kunit_case auo_control_cases[] = {
	KUNIT_CASE_PARAM(write_reaches_a_lit_panel_at_once, control_gen_params),
	KUNIT_CASE_PARAM(write_to_a_dark_panel_waits_and_lasts, control_gen_params),
	KUNIT_CASE_PARAM(bad_value_changes_nothing, control_gen_params),
	KUNIT_CASE(bus_error_changes_nothing),
	KUNIT_CASE_PARAM(vcom_leaves_the_factory_level_and_returns, vcom_gen_params),
	KUNIT_CASE_PARAM(vcom_of_the_device_tree_outlasts_a_failed_write, vcom_gen_params),
	KUNIT_CASE(other_panels_have_no_controls),
	KUNIT_CASE(debugfs_shows_what_was_last_written),
	KUNIT_CASE_PARAM(debugfs_reads_back_a_lit_a050, read_gen_params),
	KUNIT_CASE_PARAM(debugfs_reads_back_a_lit_60_pin_panel, auo_60_pin_panels),
	KUNIT_CASE_PARAM(debugfs_reads_back_a_60_pin_panel_in_mode_3, auo_60_pin_panels),
	KUNIT_CASE(difference_in_bit_10_alone_is_explained),
	KUNIT_CASE(read_back_keeps_the_delay_after_a_bank_select),
	KUNIT_CASE(bus_error_fails_the_read_back),
	KUNIT_CASE(controller_with_only_bytes_cannot_read_11_bits),
	{}
};

static struct kunit_suite auo_control_suite = {
	.name = "auo-control",
	.init = auo_announce_case,
	.test_cases = auo_control_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_control_suite);
