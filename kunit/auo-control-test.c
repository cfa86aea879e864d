// SPDX-License-Identifier: GPL-2.0
/* The A050FW02's picture controls in sysfs, and the registers in debugfs */

#include "rig/auo-faults.h"

static const struct control_row {
	const char *name;
	const char *initial, *most, *too_much;
	const char *word_at_most, *word_at_zero;
} control_rows[] = {
	{ "brightness", "64\n", "255\n", "256\n", "20FF", "2000" },
	{ "contrast", "64\n", "255\n", "256\n", "24FF", "2400" },
	{ "red_brightness", "64\n", "127\n", "128\n", "287F", "2800" },
	{ "red_contrast", "64\n", "127\n", "128\n", "2C7F", "2C00" },
	{ "blue_brightness", "64\n", "127\n", "128\n", "307F", "3000" },
	{ "blue_contrast", "64\n", "127\n", "128\n", "347F", "3400" },
	/* R0 also has the board's dithering bit. */
	{ "narrow_mode", "0\n", "1\n", "2\n", "0009", "0001" },
};

KUNIT_ARRAY_PARAM_DESC(control, control_rows, name);

static struct auo_rig *create_a050(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, &auo_facts[A050], "endpoint: bus-width=18");

	auo_rig_set_refresh(rig, 0);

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
	auo_rig_expect_story(rig, "%s %s", row->word_at_most, row->word_at_zero);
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
	auo_rig_expect_story(rig, "+dvdd +avdd -avdd -dvdd");

	for (cycle = 0; cycle < 2; cycle++) {
		auo_rig_on(rig);
		auo_rig_off(rig);
		KUNIT_EXPECT_NOT_NULL(test, strstr(auo_rig_story(rig), row->word_at_most));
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

static void other_panels_have_no_controls(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[A070], "");

	KUNIT_EXPECT_NOT_NULL(test, auo_rig_read_attribute(rig, "modalias"));
	KUNIT_EXPECT_NULL(test, auo_rig_read_attribute(rig, "brightness"));
}

static const char *read_registers(struct auo_rig *rig)
{
	char path[64];

	snprintf(path, sizeof(path), "panel-auo-%s/registers", dev_name(rig->dev));

	return auo_rig_read_debugfs(rig, path) ?: "(unreadable)";
}

static void debugfs_shows_what_was_last_written(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[A104], "spi-3wire");
	const char *rest = "R2  wrote 080\nR3  wrote 008\nR4  wrote 19f\nR6  wrote 1ce\n"
			   "R15 wrote 000\n";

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
	{ "three wires", "spi-3wire", "R4  wrote 028 read 0a9\nR5  wrote 008 read 008\n" },
	{ "three wires, mode 3", "spi-3wire spi-cpol spi-cpha",
	  "R4  wrote 028 read 0a9\nR5  wrote 008 read 008\n" },
	{ "no way back", "", "R4  wrote 028\nR5  wrote 008\n" },
};

KUNIT_ARRAY_PARAM_DESC(read, read_rows, name);

static void debugfs_reads_back_a_lit_a050(struct kunit *test)
{
	const struct read_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[A050], row->edits);

	auo_rig_set_refresh(rig, 0);
	auo_rig_on(rig);
	auo_rig_corrupt(rig, 4, 0x81);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(read_registers(rig), row->lines), "%s", rig->text);

	auo_rig_off(rig);
	auo_sim_clear_log(rig->sim);
	KUNIT_EXPECT_NOT_NULL(test, strstr(read_registers(rig), "R4  wrote 028\n"));
	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
}

static struct kunit_case auo_control_cases[] = {
	KUNIT_CASE_PARAM(write_reaches_a_lit_panel_at_once, control_gen_params),
	KUNIT_CASE_PARAM(write_to_a_dark_panel_waits_and_lasts, control_gen_params),
	KUNIT_CASE_PARAM(bad_value_changes_nothing, control_gen_params),
	KUNIT_CASE(bus_error_changes_nothing),
	KUNIT_CASE(other_panels_have_no_controls),
	KUNIT_CASE(debugfs_shows_what_was_last_written),
	KUNIT_CASE_PARAM(debugfs_reads_back_a_lit_a050, read_gen_params),
	{}
};

static struct kunit_suite auo_control_suite = {
	.name = "auo-control",
	.test_cases = auo_control_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_control_suite);
