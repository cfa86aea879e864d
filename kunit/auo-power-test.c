// SPDX-License-Identifier: GPL-2.0
/* The power sequences, on each way that a board can supply a panel */

#include <linux/timekeeping.h>

#include "rig/auo-rig.h"

AUO_PANEL_PARAMS(all, AUO_NUM_PANELS);
AUO_PANEL_PARAMS(own, AUO_NUM_OWN_PANELS);

static void probe_touches_no_pin(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);
	auo_rig_expect_log(rig, NULL);
}

static void two_cycles_are_alike(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");

	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_default_cycle(rig);
	auo_rig_expect_log(rig, NULL);
}

/* Also shows that the model has measured each wait, not merely missed a short one. */
static void every_wait_is_kept(struct kunit *test)
{
	const struct auo_facts *facts = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, facts, "");
	unsigned int w, i;

	auo_rig_on(rig);
	auo_rig_off(rig);

	for (w = 0; w < ARRAY_SIZE(facts->waits) && facts->waits[w].times; w++) {
		const struct auo_wait_fact *wait = &facts->waits[w];
		const char *name = auo_model_rule_name(wait->rule);
		unsigned int times = 0;

		for (i = 0; i < rig->socket->num_entries; i++) {
			const struct auo_event *event = &rig->socket->log[i].event;

			if (event->kind != AUO_EVENT_WAIT || event->rule != wait->rule)
				continue;

			times++;
			KUNIT_EXPECT_GE_MSG(test, event->time_ns - event->since_ns,
					    (u64)wait->least_us * NSEC_PER_USEC, "%s", name);
		}
		KUNIT_EXPECT_EQ_MSG(test, times, wait->times, "%s", name);
	}
}

static void prepare_only_switches_supplies(struct kunit *test)
{
	const struct auo_facts *facts = test->param_value;
	struct auo_rig *rig = auo_rig_create(test, facts, "");

	auo_rig_call(rig, AUO_PREPARE);
	auo_rig_expect_story(rig, "%s", facts->supplies_on);

	/* Time with power but without video must not count. */
	auo_sleep_ms(600);
	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_story(rig, "+video %s +backlight", facts->start);
	auo_rig_call(rig, AUO_DISABLE);
	auo_rig_expect_story(rig, "-backlight %s -video", facts->standby);
	auo_rig_call(rig, AUO_ENABLE);
	auo_rig_expect_story(rig, "+video %s +backlight", facts->start);
	auo_rig_off(rig);
}

#define ENABLE_GPIO	"enable-gpios=&pins,4,0 "
#define VCC_ALONE	"-avdd-supply -vgl-supply -vgh-supply "
#define NO_VOLTAGE	"-regulator-min-microvolt -regulator-max-microvolt "

static const struct wiring_row {
	const char *name;
	enum auo_panel_id panel;
	const char *edits;
	const char *on, *off;
} wiring_rows[] = {
	{ "vcc alone", A070, VCC_ALONE, "+vcc", "-vcc" },
	{ "converter with an enable pin", A080, VCC_ALONE ENABLE_GPIO,
	  "+vcc +enable", "-enable -vcc" },
	{ "converter as one regulator", A104, "vgl-supply=&avdd vgh-supply=&avdd avdd: " NO_VOLTAGE,
	  "+vcc +avdd", "-avdd -vcc" },
	{ "four supplies and an enable pin", A070, ENABLE_GPIO,
	  "+vcc +avdd +vgl +vgh +enable", "-enable -vgh -vgl -avdd -vcc" },
	{ "vcc always on", A080, "vcc: regulator-always-on", "+avdd +vgl +vgh", "-vgh -vgl -avdd" },
	{ "a050 on one regulator", A050, "avdd-supply=&dvdd", "+dvdd", "-dvdd" },
	{ "a050 always on", A050, "dvdd: regulator-always-on avdd: regulator-always-on", "", "" },
	{ "a050 with an enable pin", A050, ENABLE_GPIO,
	  "+dvdd +avdd +enable", "-enable -avdd -dvdd" },
	{ "a050 mode pin low", A050, "hvdsl-gpios=&pins,7,0", "+dvdd +avdd", "-avdd -dvdd" },
	{ "a050 mode pin high", A050, "hvdsl-gpios=&pins,7,0 auo,hv-mode",
	  "+dvdd +avdd +hvdsl", "-hvdsl -avdd -dvdd" },
	{ "a050 mode pin strapped high", A050, "auo,hv-mode", "+dvdd +avdd", "-avdd -dvdd" },
	{ "m215 with a load switch", M215, ENABLE_GPIO, "+power +enable", "-enable -power" },
#ifdef AUO_M215HW03_DRIVER
	{ "m215 always on, behind a load switch", M215, ENABLE_GPIO "power: regulator-always-on",
	  "+enable", "-enable" },
#endif
};

KUNIT_ARRAY_PARAM_DESC(wiring, wiring_rows, name);

static void wiring_is_followed(struct kunit *test)
{
	const struct wiring_row *row = test->param_value;
	const struct auo_facts *facts = &auo_facts[row->panel];
	struct auo_rig *rig = auo_rig_create(test, facts, row->edits);
	unsigned int cycle;

	auo_sim_clear_log(rig->sim);
	for (cycle = 0; cycle < 2; cycle++) {
		auo_rig_on(rig);
		auo_rig_expect_story(rig, "%s +video %s +backlight", row->on, facts->start);
		auo_rig_off(rig);
		auo_rig_expect_story(rig, "-backlight %s -video %s", facts->standby, row->off);
	}
	auo_rig_expect_log(rig, NULL);
}

#define BOOT_ON		": regulator-boot-on "
#define FOUR_BOOT_ON	"vcc" BOOT_ON "avdd" BOOT_ON "vgl" BOOT_ON "vgh" BOOT_ON

/* The masks have the switches, the enable pin, the backlight, video and the A050's mode pin. */
static const char * const lit_by_bootloader[AUO_NUM_PANELS] = {
	[A070] = ENABLE_GPIO FOUR_BOOT_ON "pins: initial-lines=0x7f",
	[A080] = ENABLE_GPIO FOUR_BOOT_ON "pins: initial-lines=0x7f",
	[A104] = ENABLE_GPIO FOUR_BOOT_ON "pins: initial-lines=0x7f",
	[A050] = ENABLE_GPIO "hvdsl-gpios=&pins,7,0 auo,hv-mode dvdd" BOOT_ON "avdd" BOOT_ON
		 "pins: initial-lines=0xf3",
	[M215] = ENABLE_GPIO "power" BOOT_ON "pins: initial-lines=0x71",
};

static struct auo_rig *create_lit_by_bootloader(struct kunit *test)
{
	const struct auo_facts *facts = test->param_value;
	struct auo_rig *rig = auo_rig_describe(test, facts);

	auo_rig_edit(rig, lit_by_bootloader[facts - auo_facts]);
	auo_rig_edit(rig, "backlight: default-on");
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));
	KUNIT_EXPECT_EQ(test, rig->socket->num_entries, 0);

	return rig;
}

static void panel_is_taken_over_from_the_bootloader(struct kunit *test)
{
	struct auo_rig *rig = create_lit_by_bootloader(test);

	auo_rig_on(rig);
	auo_rig_expect_story(rig, "-backlight %s +backlight", rig->facts->start);
	auo_rig_off(rig);
	KUNIT_EXPECT_EQ(test, rig->socket->pins & AUO_POWER_PINS, 0);
}

/* That the driver can do this shows that it holds the supplies, so nobody else cuts them. */
static void bootloaders_supplies_go_off_in_order_without_a_modeset(struct kunit *test)
{
	struct auo_rig *rig = create_lit_by_bootloader(test);

	auo_rig_unbind(rig);
	auo_rig_expect_story(rig, "-backlight %s -enable %s",
			     rig->facts == &auo_facts[A050] ? "-hvdsl" : "",
			     rig->facts->supplies_off);

	/* The driver cannot know of the bootloader's video, let alone stop it. */
	auo_rig_excuse(rig, AUO_RULE_NO_STANDBY);
	auo_rig_excuse(rig, AUO_RULE_T5);
}

static void m215_stays_off_for_t6(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[M215], "");
	u64 off_ns, gap_ns;

	auo_rig_on(rig);
	auo_rig_off(rig);
	off_ns = auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, false);
	auo_sleep_ms(600);
	auo_rig_on(rig);
	gap_ns = auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, true) - off_ns;
	auo_rig_off(rig);

	KUNIT_EXPECT_GE(test, gap_ns, 1000ULL * NSEC_PER_MSEC);
	/* The 600 ms that have passed are not slept again. */
	KUNIT_EXPECT_LT(test, gap_ns, 1500ULL * NSEC_PER_MSEC);
}

static void m215_first_power_on_is_not_delayed(struct kunit *test)
{
	u64 start_ns = ktime_get_boottime_ns();
	struct auo_rig *rig = auo_rig_create(test, &auo_facts[M215], "");

	auo_rig_on(rig);
	KUNIT_EXPECT_LT(test, auo_rig_edge_ns(rig, AUO_PIN_SWITCH0, true) - start_ns,
			900ULL * NSEC_PER_MSEC);
	auo_rig_off(rig);
}

static struct kunit_case auo_power_cases[] = {
	KUNIT_CASE_PARAM(probe_touches_no_pin, all_gen_params),
	KUNIT_CASE_PARAM(two_cycles_are_alike, all_gen_params),
	KUNIT_CASE_PARAM(every_wait_is_kept, all_gen_params),
	KUNIT_CASE_PARAM(prepare_only_switches_supplies, all_gen_params),
	KUNIT_CASE_PARAM(wiring_is_followed, wiring_gen_params),
	KUNIT_CASE_PARAM(panel_is_taken_over_from_the_bootloader, own_gen_params),
	KUNIT_CASE_PARAM(bootloaders_supplies_go_off_in_order_without_a_modeset, own_gen_params),
	KUNIT_CASE(m215_stays_off_for_t6),
	KUNIT_CASE(m215_first_power_on_is_not_delayed),
	{}
};

static struct kunit_suite auo_power_suite = {
	.name = "auo-power",
	.test_cases = auo_power_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_power_suite);
