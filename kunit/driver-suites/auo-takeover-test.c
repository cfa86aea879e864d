// SPDX-License-Identifier: GPL-2.0
/* Single cases of a panel that has power at boot. auo-start-test.c has the combinations. */

#include <linux/regulator/consumer.h>

#include "../helpers/auo-faults.h"

#define LIT	(BIT(AUO_PIN_BACKLIGHT) | BIT(AUO_PIN_VIDEO))

/* The bootloader has left every supply on, and these other pins high. */
static struct auo_rig *describe_powered(struct kunit *test, const struct auo_figures *figures,
					const char *regulator_edits, unsigned long other_pins)
{
	struct auo_rig *rig = auo_rig_describe(test, figures);
	unsigned int count = auo_count_supplies(figures), i;

	for (i = 0; i < count; i++)
		auo_rig_edit(rig, "%s: %s", figures->supplies[i].name, regulator_edits);
	auo_rig_edit(rig, "pins: initial-lines=%lu", GENMASK(count - 1, 0) | other_pins);

	return rig;
}

static struct auo_rig *probe(struct auo_rig *rig)
{
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(rig->test, auo_rig_find_panel(rig));

	return rig;
}

/* The display driver may stop the video after prepare(), so standby must come before that. */
static void first_modeset_restarts_a_lit_panel_with_its_power_on(struct kunit *test)
{
	struct auo_rig *rig = probe(describe_powered(test, test->param_value, "regulator-boot-on",
						     LIT));

	auo_rig_expect_no_event(rig);
	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_video(rig, false);
	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_events(rig, "-backlight %s -video +video %s +backlight",
			      rig->figures->standby, rig->figures->start);
	auo_rig_off(rig);
	auo_rig_expect_log(rig, NULL);
}

static void lit_panel_goes_off_with_its_delays(struct kunit *test)
{
	struct auo_rig *rig = probe(describe_powered(test, test->param_value, "regulator-boot-on",
						     LIT));

	auo_rig_shut_down(rig);
	auo_rig_expect_power_off_delays(rig);
	auo_rig_expect_events(rig, "-backlight %s %s", rig->figures->standby,
			      rig->figures->supplies_off);

	/* A panel driver cannot stop the bootloader's video. */
	auo_rig_allow_broken(rig, AUO_RULE_T5);
}

/* Without regulator-boot-on, each regulator cuts its supply before our probe. */
static void panel_that_the_regulators_have_cut_starts_afresh(struct kunit *test)
{
	struct auo_rig *rig = describe_powered(test, test->param_value, "", LIT);
	const char *device = rig->figures->max_spi_hz ? "spi" : "panel";

	auo_rig_populate(rig, device);
	auo_rig_wait_for_probes();
	KUNIT_EXPECT_EQ(test, rig->socket->pins & AUO_POWER_PINS, 0);
	KUNIT_EXPECT_TRUE(test, rig->socket->broken & BIT_ULL(AUO_RULE_SUPPLY_WHILE_LIT));
	rig->socket->broken = 0;
	auo_sim_clear_log(rig->sim);

	auo_rig_add_device(rig, device);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	auo_rig_expect_events(rig, "-backlight");

	/* The M215HW03 must still be off for T6. */
	auo_rig_video(rig, false);
	auo_rig_expect_default_cycle(rig);
}

static void node_without_a_backlight_counts_as_lit(struct kunit *test)
{
	struct auo_rig *rig = describe_powered(test, auo_figures_of(A070), "regulator-boot-on",
					       BIT(AUO_PIN_VIDEO));

	auo_rig_edit(rig, "-backlight");
	auo_rig_expect_no_event(probe(rig));
	auo_rig_unbind(rig);
	auo_rig_expect_events(rig, "02D2 -vgh -vgl -avdd -vcc");
}

static const char * const always_on_rows[] = {
	"regulator-always-on regulator-boot-on",
	"-gpio",
};

static void always_on_name(const char * const *row, char *name)
{
	strscpy(name, *row, KUNIT_PARAM_DESC_SIZE);
}

KUNIT_ARRAY_PARAM(always_on, always_on_rows, always_on_name);

/* Such supplies are no sign of a bootloader, so a cold boot gets no standby and no delay. */
static void supplies_that_cannot_go_off_are_left_alone(struct kunit *test)
{
	const char * const *row = test->param_value;
	struct auo_rig *rig = probe(describe_powered(test, auo_figures_of(A050), *row, 0));

	auo_rig_expect_no_event(rig);
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+video %s +backlight", rig->figures->start);
	auo_rig_off(rig);
}

static void supply_of_another_device_stays_on(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A070));
	struct regulator *vcc;

	auo_rig_edit(rig, ENABLE_GPIO "vcc: regulator-boot-on pins: initial-lines=%lu",
		     BIT(AUO_PIN_SWITCH0) | BIT(AUO_PIN_ENABLE));
	auo_rig_populate(rig, "spi");
	auo_rig_wait_for_probes();
	vcc = regulator_get_optional(NULL, "vcc");
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, vcc);
	KUNIT_EXPECT_EQ(test, regulator_enable(vcc), 0);

	auo_rig_add_device(rig, "spi");
	KUNIT_EXPECT_TRUE(test, auo_rig_find_panel(rig));
	auo_rig_expect_events(rig, "-enable");

	auo_sleep_ms(2);
	regulator_disable(vcc);
	regulator_put(vcc);
}

/* The supply and its parent have no switch. Only the parent's parent has one. */
static void switch_is_found_at_any_depth(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A050));

	auo_rig_put_behind_its_switch(rig, "dvdd");
	auo_rig_edit(rig, "board: +ldo-last " AUO_LDO " vin-supply=&ldo-dvdd");
	auo_rig_edit(rig, "dvdd-supply=&ldo-last");
	auo_rig_expect_no_event(probe(rig));
	auo_rig_expect_default_cycle(rig);
}

static void mode_pin_of_a_panel_without_power_goes_low(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A050));

	auo_rig_edit(rig, HVDSL_GPIO "auo,hv-mode pins: initial-lines=%lu input-lines=%lu",
		     BIT(AUO_PIN_HVDSL), BIT(AUO_PIN_HVDSL));
	auo_rig_expect_events(probe(rig), "-hvdsl");
}

static void mode_pin_of_a_lit_panel_keeps_its_level(struct kunit *test)
{
	struct auo_rig *rig = describe_powered(test, auo_figures_of(A050), "regulator-boot-on",
					       LIT | BIT(AUO_PIN_HVDSL));

	auo_rig_edit(rig, HVDSL_GPIO "auo,hv-mode pins: input-lines=%lu", BIT(AUO_PIN_HVDSL));
	auo_rig_expect_no_event(probe(rig));
	auo_rig_unbind(rig);
	auo_rig_expect_events(rig, "-backlight 0417 -hvdsl -avdd -dvdd");
}

/* A GPIO expander fails like this when its bus does. A chip with only outputs always does. */
static int fail_to_read(struct gpio_chip *chip, unsigned int line)
{
	return -EIO;
}

static struct auo_rig *probe_with_unreadable_pins(struct auo_rig *rig)
{
	auo_rig_populate(rig, "spi");
	auo_rig_wait_for_probes();
	rig->sim->chip.get = fail_to_read;
	auo_rig_add_device(rig, "spi");
	KUNIT_ASSERT_TRUE(rig->test, auo_rig_find_panel(rig));

	return rig;
}

KUNIT_ARRAY_PARAM_DESC(pin, auo_a050_pins, name);

static void unreadable_pin_of_a_lit_panel_keeps_its_level(struct kunit *test)
{
	const struct auo_pin_row *row = test->param_value;
	struct auo_rig *rig = describe_powered(test, auo_figures_of(A050), "regulator-boot-on",
					       LIT | BIT(row->pin));

	auo_rig_edit(rig, "%s", row->edits);
	auo_rig_expect_no_event(probe_with_unreadable_pins(rig));
	auo_rig_expect_log(rig, "-gpios: -5; assuming that it is on");
	auo_rig_unbind(rig);
	auo_rig_expect_events(rig, "-backlight 0417 -%s -avdd -dvdd", row->name);
}

static void panel_with_an_unreadable_pin_lights_after_a_cold_boot(struct kunit *test)
{
	const struct auo_pin_row *row = test->param_value;
	struct auo_rig *rig = auo_rig_describe(test, auo_figures_of(A050));

	auo_rig_edit(rig, "%s", row->edits);
	auo_rig_expect_no_event(probe_with_unreadable_pins(rig));
	auo_rig_on(rig);
	auo_rig_expect_events(rig, "+dvdd +avdd +%s +video %s +backlight", row->name,
			      rig->figures->start);
	auo_rig_off(rig);
}

static struct auo_rig *probe_lit_with_unreadable_vgh(struct kunit *test, unsigned int reads)
{
	struct auo_rig *rig = describe_powered(test, auo_figures_of(A070), "regulator-boot-on",
					       LIT);

	auo_faults_replace_regulators(rig);
	auo_rig_populate(rig, "spi");
	auo_rig_wait_for_probes();
	auo_faults.unreadable_rail = "vgh";
	auo_faults.failing_reads = reads;
	auo_rig_add_device(rig, "spi");
	auo_rig_find_panel(rig);

	return rig;
}

static void supply_that_is_unreadable_once_is_still_taken_over(struct kunit *test)
{
	struct auo_rig *rig = probe_lit_with_unreadable_vgh(test, 1);

	auo_rig_expect_no_event(rig);
	auo_rig_unbind(rig);
	auo_rig_expect_events(rig, "-backlight 02D2 -vgh -vgl -avdd -vcc");
}

/* VCC must not go off under a VGH that may be on. */
static void supply_that_stays_unreadable_is_refused(struct kunit *test)
{
	struct auo_rig *rig = probe_lit_with_unreadable_vgh(test, UINT_MAX);

	auo_rig_expect_refusal(rig, "cannot tell whether vgh-supply is on");

	auo_faults.failing_reads = 0;
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_unbind(rig);
	auo_rig_expect_events(rig, "-backlight 02D2 -vgh -vgl -avdd -vcc");
}

static struct kunit_case auo_takeover_cases[] = {
	KUNIT_CASE_PARAM(first_modeset_restarts_a_lit_panel_with_its_power_on, auo_own_panels),
	KUNIT_CASE_PARAM(lit_panel_goes_off_with_its_delays, auo_own_panels),
	KUNIT_CASE_PARAM(panel_that_the_regulators_have_cut_starts_afresh, auo_own_panels),
	KUNIT_CASE(node_without_a_backlight_counts_as_lit),
	KUNIT_CASE_PARAM(supplies_that_cannot_go_off_are_left_alone, always_on_gen_params),
	KUNIT_CASE(supply_of_another_device_stays_on),
	KUNIT_CASE(switch_is_found_at_any_depth),
	KUNIT_CASE(mode_pin_of_a_panel_without_power_goes_low),
	KUNIT_CASE(mode_pin_of_a_lit_panel_keeps_its_level),
	KUNIT_CASE_PARAM(unreadable_pin_of_a_lit_panel_keeps_its_level, pin_gen_params),
	KUNIT_CASE_PARAM(panel_with_an_unreadable_pin_lights_after_a_cold_boot, pin_gen_params),
	KUNIT_CASE(supply_that_is_unreadable_once_is_still_taken_over),
	KUNIT_CASE(supply_that_stays_unreadable_is_refused),
	{}
};

static struct kunit_suite auo_takeover_suite = {
	.name = "auo-takeover",
	.init = auo_announce_case,
	.test_cases = auo_takeover_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_takeover_suite);
