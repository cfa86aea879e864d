// SPDX-License-Identifier: GPL-2.0
/*
 * Every combination of levels that a board can boot with, on each kind of
 * regulator tree, followed by a modeset, a shutdown or a removal
 */

#include <linux/seq_buf.h>

#include "../helpers/auo-rig.h"

enum tree {
	TREE_FLAT,		/* Each supply has its own switch. */
	TREE_BEHIND_A_SWITCH,	/* Each supply has no switch, but its parent has. */
	TREE_CHAINED,		/* Each supply has a switch, and is fed by the one before it. */
	TREE_SHARED,		/* The last supplies are one regulator. */
	NUM_TREES,
};

enum enable { ENABLE_LOW, ENABLE_HIGH, ENABLE_INPUT_LOW, ENABLE_INPUT_HIGH, NUM_ENABLES };

/* An interrupted video is the bootloader's. The display driver stops it after our probe. */
enum video { VIDEO_OFF, VIDEO_RUNS, VIDEO_INTERRUPTED, NUM_VIDEOS };

enum ending { END_MODESET, END_SHUTDOWN, END_REMOVAL, NUM_ENDINGS };

struct board {
	const struct auo_figures *figures;
	enum tree tree;
	bool has_enable;
};

struct start {
	unsigned long switches;	/* These are on, and have regulator-boot-on. */
	enum enable enable;
	bool backlight;
	enum video video;
};

static unsigned int count_switches(const struct board *board)
{
	unsigned int supplies = auo_count_supplies(board->figures);

	return board->tree == TREE_SHARED ? supplies / 2 : supplies;
}

static struct auo_rig *create_board(struct kunit *test, const struct board *board)
{
	const struct auo_supply_figures *supplies = board->figures->supplies;
	struct auo_rig *rig = auo_rig_describe(test, board->figures);
	unsigned int switches = count_switches(board), i;

	for (i = 0; i < auo_count_supplies(board->figures); i++) {
		const char *name = supplies[i].name;

		if (board->tree == TREE_BEHIND_A_SWITCH)
			auo_rig_put_behind_its_switch(rig, name);
		if (board->tree == TREE_CHAINED && i > 0)
			auo_rig_edit(rig, "%s: vin-supply=&%s", name, supplies[i - 1].name);
		if (i >= switches)
			auo_rig_edit(rig, "%s-supply=&%s %s: " NO_VOLTAGE, name,
				     supplies[switches - 1].name, supplies[switches - 1].name);
	}
	if (board->has_enable)
		auo_rig_edit(rig, ENABLE_GPIO);

	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	auo_rig_set_rewrite_period(rig, 0);

	return rig;
}

static bool enable_is_high(const struct start *start)
{
	return start->enable == ENABLE_HIGH || start->enable == ENABLE_INPUT_HIGH;
}

static bool has_full_power(const struct board *board, const struct start *start)
{
	return hweight_long(start->switches) == count_switches(board) &&
	       (!board->has_enable || enable_is_high(start));
}

static void boot(struct auo_rig *rig, const struct start *start)
{
	u32 high = start->switches, inputs = 0;

	if (enable_is_high(start))
		high |= BIT(AUO_PIN_ENABLE);
	if (start->enable == ENABLE_INPUT_LOW || start->enable == ENABLE_INPUT_HIGH)
		inputs |= BIT(AUO_PIN_ENABLE);
	if (start->backlight)
		high |= BIT(AUO_PIN_BACKLIGHT);
	if (start->video != VIDEO_OFF)
		high |= BIT(AUO_PIN_VIDEO);

	auo_rig_reboot(rig, high, inputs);
}

/* Returns whether all that was on has gone off, in order and with every delay, and no more. */
static bool went_off(struct auo_rig *rig, const struct board *board, const struct start *start)
{
	const struct auo_figures *figures = board->figures;
	bool in_time = true;
	DECLARE_SEQ_BUF(expected, 80);
	int i;

	if (start->backlight)
		seq_buf_printf(&expected, " -backlight");
	if (has_full_power(board, start) && figures->standby[0])
		seq_buf_printf(&expected, " %s", figures->standby);
	if (enable_is_high(start))
		seq_buf_printf(&expected, " -enable");
	for (i = count_switches(board) - 1; i >= 0; i--)
		if (test_bit(i, &start->switches))
			seq_buf_printf(&expected, " -%s", figures->supplies[i].name);

	if (has_full_power(board, start) && start->backlight)
		in_time = auo_rig_expect_power_off_delays(rig);

	/* A panel driver cannot stop the bootloader's video. */
	if (start->video != VIDEO_OFF)
		auo_rig_allow_broken(rig, AUO_RULE_T5);

	return auo_rig_expect_events(rig, "%s", seq_buf_str(&expected)) && in_time;
}

static bool modeset_works(struct auo_rig *rig)
{
	bool lit;

	auo_rig_on(rig);
	lit = auo_rig_lit(rig);
	auo_rig_off(rig);

	return lit;
}

static bool start_is_handled(struct auo_rig *rig, const struct board *board,
			     const struct start *start, enum ending ending)
{
	bool lit = has_full_power(board, start) && start->backlight;
	bool ok;

	boot(rig, start);
	ok = lit ? auo_rig_expect_no_event(rig) : went_off(rig, board, start);
	ok &= !(rig->sim->input_lines & BIT(AUO_PIN_ENABLE));
	ok &= auo_rig_expect_unbroken(rig);

	if (start->video == VIDEO_INTERRUPTED) {
		auo_rig_video(rig, false);
		auo_rig_allow_broken(rig, AUO_RULE_VIDEO_WHILE_LIT);
		auo_rig_allow_broken(rig, AUO_RULE_NO_STANDBY);
		auo_sim_clear_log(rig->sim);
	}

	if (ending == END_MODESET)
		ok &= modeset_works(rig);
	else if (ending == END_SHUTDOWN)
		auo_rig_shut_down(rig);
	else
		auo_rig_unbind(rig);

	if (ending != END_MODESET)
		ok &= lit ? went_off(rig, board, start) : auo_rig_expect_no_event(rig);

	return ok && auo_rig_expect_unbroken(rig) && !(rig->socket->pins & AUO_POWER_PINS);
}

static void try_each_ending(struct auo_rig *rig, const struct board *board, struct start *start)
{
	enum ending ending;

	for (start->video = 0; start->video < NUM_VIDEOS; start->video++)
		for (ending = 0; ending < NUM_ENDINGS; ending++)
			KUNIT_ASSERT_TRUE_MSG(rig->test,
					      start_is_handled(rig, board, start, ending),
					      "switches %#lx, enable %d, backlight %d, video %d, ending %d",
					      start->switches, start->enable, start->backlight,
					      start->video, ending);
}

struct param {
	struct board board;
	unsigned long switches;
};

/* Probe leaves a properly lit panel alone, and takes every other state down in order. */
static void any_start_is_handled(struct kunit *test)
{
	const struct param *param = test->param_value;
	const struct board *board = &param->board;
	struct start start = { .switches = param->switches };
	struct auo_rig *rig = create_board(test, board);
	unsigned int enables = board->has_enable ? NUM_ENABLES : 1;
	unsigned int i;

	for_each_set_bit(i, &start.switches, AUO_MODEL_MAX_RAILS)
		auo_rig_edit(rig, "%s: regulator-boot-on", board->figures->supplies[i].name);

	for (start.enable = 0; start.enable < enables; start.enable++) {
		start.backlight = false;
		try_each_ending(rig, board, &start);
		start.backlight = true;
		try_each_ending(rig, board, &start);
	}
}

/* Counts through the switches, then the enable pin, the trees and the panels. */
static void advance(struct param *param)
{
	struct board *board = &param->board;

	if (++param->switches < BIT(count_switches(board)))
		return;
	param->switches = 0;

	board->has_enable = !board->has_enable;
	if (board->has_enable)
		return;

	if (++board->tree < NUM_TREES)
		return;
	board->tree = TREE_FLAT;

	board->figures++;
}

static bool is_wanted(const struct param *param)
{
	const struct board *board = &param->board;
	const struct auo_figures *figures = board->figures;

	if (!auo_has_own_driver(figures) ||
	    (!auo_all_starts && !auo_is_first_of_its_family(figures)))
		return false;

	if (board->tree >= TREE_CHAINED && auo_count_supplies(figures) == 1)
		return false;

	/* In a chain, a supply can only be on if all before it are. */
	return board->tree != TREE_CHAINED || is_power_of_2(param->switches + 1);
}

static void find_wanted(struct param *param)
{
	while (param->board.figures->name && !is_wanted(param))
		advance(param);
}

static AUO_GENERATOR(each_board_and_switches)
{
	static const char * const tree_names[] = { "flat", "behind a switch", "chained", "shared" };
	static struct param param;
	unsigned int i;

	if (prev) {
		for (i = 0; i < max(auo_start_step, 1) && param.board.figures->name; i++) {
			advance(&param);
			find_wanted(&param);
		}
	} else {
		param = (struct param){ .board.figures = auo_figures_table };
		find_wanted(&param);
	}
	if (!param.board.figures->name)
		return NULL;

	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s, %s, %s enable pin, switches %#lx",
		 param.board.figures->name, tree_names[param.board.tree],
		 param.board.has_enable ? "an" : "no", param.switches);

	return &param;
}

static struct kunit_case auo_start_cases[] = {
	KUNIT_CASE_PARAM(any_start_is_handled, each_board_and_switches),
	{}
};

static struct kunit_suite auo_start_suite = {
	.name = "auo-start",
	.init = auo_announce_case,
	.test_cases = auo_start_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_start_suite);
