// SPDX-License-Identifier: GPL-2.0
/* Static discharge, and the rewrite that repairs it */

#include "../helpers/auo-faults.h"

#define PERIOD_MS	300
#define ALL_BITS	0x7ff

/* Registers of the 60-pin panels, and then of the A050FW02 */
#define REG_CONTROL		0
#define  CONTROL_NO_STANDBY	BIT(0)
#define REG_HSTART		2
#define REG_GAMMA		6
#define REG_BANK		15
#define A050_CONTROL		1
#define  A050_NO_STANDBY	BIT(3)
#define A050_CONTRAST		9

static struct auo_rig *create_lit(struct kunit *test, const struct auo_figures *figures,
				  unsigned int period_ms)
{
	struct auo_rig *rig = auo_faults_create(test, figures, "");

	auo_rig_set_rewrite_period(rig, period_ms);
	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);

	return rig;
}

static void registers_are_rewritten_each_second(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, figures, "");

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	auo_sleep_ms(500);
	auo_rig_expect_no_event(rig);
	auo_sleep_ms(1500);
	auo_rig_expect_events(rig, "%s %s", figures->rewrite, figures->rewrite);
	auo_rig_off(rig);
}

static void expect_repair(struct auo_rig *rig, unsigned int address, u16 flipped_bits,
			  unsigned int within_ms)
{
	u16 good[AUO_MODEL_MAX_REGISTERS], now[AUO_MODEL_MAX_REGISTERS];

	auo_rig_get_registers(rig, good);
	auo_rig_corrupt(rig, address, flipped_bits);
	auo_rig_get_registers(rig, now);
	KUNIT_EXPECT_MEMNEQ(rig->test, now, good, sizeof(good));

	auo_sleep_ms(within_ms);
	auo_rig_get_registers(rig, now);
	KUNIT_EXPECT_MEMEQ_MSG(rig->test, now, good, sizeof(good), "R%u ^ %x",
			       address, flipped_bits);
}

/* Flipping all of the control register resets the panel; the bank is a register too. */
static void each_register_is_restored_within_a_period(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	struct auo_rig *rig = create_lit(test, figures, PERIOD_MS);
	unsigned long registers = auo_model_registers(&rig->socket->model);
	unsigned int address;

	for_each_set_bit(address, &registers, AUO_MODEL_MAX_REGISTERS)
		expect_repair(rig, address, ALL_BITS, PERIOD_MS);

	/* This flips the standby bit alone. */
	if (figures == auo_figures_of(A050))
		expect_repair(rig, A050_CONTROL, A050_NO_STANDBY, PERIOD_MS);
	else
		expect_repair(rig, REG_CONTROL, CONTROL_NO_STANDBY, PERIOD_MS);

	KUNIT_EXPECT_TRUE(test, auo_rig_lit(rig));
	auo_rig_off(rig);
}

/* Returns with a word of the next rewrite in flight. */
static void catch_word(struct kunit *test, unsigned int word)
{
	auo_faults_heal();
	auo_faults.slow_call = word;
	KUNIT_ASSERT_NE(test, wait_for_completion_timeout(&auo_faults.in_flight, 2 * HZ), 0);
	auo_faults.slow_call = 0;
}

/* In the worst case the bank changes just after its select, and the whole rewrite is lost. */
static void bank_and_register_are_restored_within_a_period(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A080), 1000);
	unsigned int round;

	/* The timer wheel's delay depends on where in its cycle a rewrite falls. */
	for (round = 0; round < 4; round++) {
		catch_word(test, 1);
		auo_sleep_ms(5);
		auo_rig_corrupt(rig, REG_BANK, 1);
		auo_rig_corrupt(rig, REG_GAMMA, 0x1ce);
		auo_sleep_ms(1000);
		KUNIT_EXPECT_EQ(test, auo_model_register(&rig->socket->model, REG_GAMMA), 0x1ce);
		auo_sleep_ms(100);
	}
	auo_rig_off(rig);
}

static void user_settings_are_rewritten(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A050), PERIOD_MS);

	KUNIT_ASSERT_EQ(test, auo_rig_write_attribute(rig, "contrast", "0x55"), 0);
	expect_repair(rig, A050_CONTRAST, 0xff, PERIOD_MS);
	KUNIT_EXPECT_EQ(test, auo_model_register(&rig->socket->model, A050_CONTRAST), 0x55);
	auo_rig_off(rig);
}

static void rewrite_keeps_cabc_on_for_a_board_that_has_it(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "auo,cabc");

	auo_rig_on(rig);
	auo_sim_clear_log(rig->sim);
	auo_sleep_ms(1000);
	auo_rig_expect_events(rig, "F000 04D3 116F 2080 3008 419F 61CE D4F4 E0D0 803B");
	auo_rig_off(rig);
}

static void dark_panel_is_left_alone(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, test->param_value, PERIOD_MS);
	enum auo_call call;

	for (call = AUO_DISABLE; call <= AUO_UNPREPARE; call++) {
		auo_rig_call(rig, call);
		auo_sim_clear_log(rig->sim);
		auo_sleep_ms(2 * PERIOD_MS);
		KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	}
}

static void period_of_zero_means_never(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A070), 0);

	auo_sleep_ms(2000);
	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	auo_rig_off(rig);
}

static void huge_period_does_not_wrap(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A070), UINT_MAX);

	auo_sleep_ms(2000);
	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	auo_rig_off(rig);
}

static void tiny_period_breaks_no_rule(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A080), 1);

	expect_repair(rig, REG_HSTART, 0xff, 100);
	auo_rig_off(rig);
}

static void power_off_waits_only_for_the_word_in_flight(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;
	unsigned int num_words = auo_count_words(figures->rewrite), word;
	struct auo_rig *rig = create_lit(test, figures, PERIOD_MS);

	for (word = 1; word <= num_words; word++) {
		const char *in_flight = &figures->rewrite[(word - 1) * strlen("0000 ")];

		catch_word(test, word);
		auo_sim_clear_log(rig->sim);
		auo_rig_call(rig, AUO_DISABLE);

		/* That is less than the frame which follows a bank select. */
		KUNIT_EXPECT_LT(test, auo_rig_edge_ns(rig, AUO_PIN_CSB, false) -
				auo_rig_edge_ns(rig, AUO_PIN_BACKLIGHT, false),
				15ULL * NSEC_PER_MSEC);
		auo_rig_expect_events(rig, "-backlight %.4s %s -video", in_flight,
				      figures->standby);
		auo_rig_call(rig, AUO_ENABLE);
	}
	auo_rig_off(rig);
}

static void dead_bus_is_retried_without_a_flood(struct kunit *test)
{
	struct auo_rig *rig = create_lit(test, auo_figures_of(A070), 100);

	auo_faults_arm(1, true);
	auo_sleep_ms(100 * 100);
	KUNIT_EXPECT_GE(test, auo_faults.failures, 5);
	KUNIT_EXPECT_LE(test, auo_faults.failures, 10);
	auo_rig_expect_log(rig, "cannot rewrite the registers");

	auo_faults_heal();
	expect_repair(rig, REG_HSTART, 0xff, 33 * 100);
	expect_repair(rig, REG_HSTART, 0xff, 100);
	auo_rig_off(rig);
}

static struct kunit_case auo_rewrite_cases[] = {
	KUNIT_CASE_PARAM(registers_are_rewritten_each_second, auo_spi_panels),
	KUNIT_CASE_PARAM(each_register_is_restored_within_a_period, auo_spi_panels),
	KUNIT_CASE(bank_and_register_are_restored_within_a_period),
	KUNIT_CASE(user_settings_are_rewritten),
	KUNIT_CASE(rewrite_keeps_cabc_on_for_a_board_that_has_it),
	KUNIT_CASE_PARAM(dark_panel_is_left_alone, auo_spi_panels),
	KUNIT_CASE(period_of_zero_means_never),
	KUNIT_CASE(huge_period_does_not_wrap),
	KUNIT_CASE(tiny_period_breaks_no_rule),
	KUNIT_CASE_PARAM(power_off_waits_only_for_the_word_in_flight, auo_spi_panels),
	KUNIT_CASE(dead_bus_is_retried_without_a_flood),
	{}
};

static struct kunit_suite auo_rewrite_suite = {
	.name = "auo-rewrite",
	.init = auo_announce_case,
	.test_cases = auo_rewrite_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_rewrite_suite);
