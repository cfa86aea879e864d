// SPDX-License-Identifier: GPL-2.0
/* The SPI panels on different buses */

#include <kunit/of.h>

#include <linux/of.h>
#include <linux/pm_domain.h>
#include <linux/pm_runtime.h>
#include <linux/spi/spi.h>
#include <linux/timekeeping.h>
#include <linux/workqueue.h>

#include "../helpers/auo-faults.h"

AUO_DECLARE_OVERLAY(auo_two_panels);

static void mode_3_loses_no_word(struct kunit *test)
{
	auo_rig_expect_default_cycle(auo_rig_create(test, test->param_value, "spi-cpol spi-cpha"));
}

static void mode_3_needs_no_chip_select_change_in_a_message(struct kunit *test)
{
	auo_rig_expect_default_cycle(auo_faults_create(test, auo_figures_of(A080),
						       "spi-cpol spi-cpha"));
}

/* The A080SN01 has a frame's wait after its first word, and then its other words in a row. */
static void mode_3_has_one_filler_for_words_in_a_row(struct kunit *test)
{
	struct auo_rig *rig = auo_faults_create(test, auo_figures_of(A080), "spi-cpol spi-cpha");

	auo_rig_call(rig, AUO_PREPARE);
	auo_faults_heal();
	auo_rig_call(rig, AUO_ENABLE);
	KUNIT_EXPECT_EQ(test, auo_faults.calls, auo_count_words(rig->figures->start) + 2);
	auo_rig_off(rig);
}

static int go_to_sleep(struct device *dev)
{
	return 0;
}

static int forget_the_idle_level(struct device *dev)
{
	auo_sim_set_line(auo_sim_get(), AUO_PIN_SCL, false);

	return 0;
}

/* Like spi-sun4i, this controller sleeps after each message, and wakes up in mode 0. */
static void mode_3_keeps_the_controller_awake_after_its_filler(struct kunit *test)
{
	static struct dev_pm_domain domain = {
		.ops = { .runtime_suspend = go_to_sleep, .runtime_resume = forget_the_idle_level },
	};
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "spi-cpol spi-cpha");
	struct spi_controller *controller = to_spi_device(rig->dev)->controller;
	struct device *dev = controller->dev.parent;

	dev->pm_domain = &domain;
	pm_runtime_enable(dev);
	controller->auto_runtime_pm = true;

	auo_rig_expect_default_cycle(rig);
	KUNIT_EXPECT_TRUE(test, pm_runtime_suspended(dev));

	controller->auto_runtime_pm = false;
	pm_runtime_disable(dev);
	dev->pm_domain = NULL;
}

/* This plays another device on the bus, which wants the bus once a millisecond. */
struct neighbour {
	struct work_struct work;
	struct spi_controller *controller;
	bool stop;
	u64 longest_wait_ns;
};

static void use_bus(struct work_struct *work)
{
	struct neighbour *neighbour = container_of(work, struct neighbour, work);

	while (!READ_ONCE(neighbour->stop)) {
		u64 asked_ns = ktime_get_ns();

		spi_bus_lock(neighbour->controller);
		spi_bus_unlock(neighbour->controller);
		neighbour->longest_wait_ns = max(neighbour->longest_wait_ns,
						 ktime_get_ns() - asked_ns);
		auo_sleep_ms(1);
	}
}

static void mode_3_frees_the_bus_in_each_long_wait(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080), "spi-cpol spi-cpha");
	struct neighbour neighbour = { .controller = to_spi_device(rig->dev)->controller };

	INIT_WORK_ONSTACK(&neighbour.work, use_bus);
	queue_work(system_long_wq, &neighbour.work);
	auo_rig_on(rig);
	auo_sleep_ms(1000);
	auo_rig_off(rig);
	WRITE_ONCE(neighbour.stop, true);
	flush_work(&neighbour.work);
	destroy_work_on_stack(&neighbour.work);

	/* The neighbour has met the lock. The shortest long wait is a frame, of about 17 ms. */
	KUNIT_EXPECT_GT(test, neighbour.longest_wait_ns, 100ULL * NSEC_PER_USEC);
	KUNIT_EXPECT_LT(test, neighbour.longest_wait_ns, 15ULL * NSEC_PER_MSEC);
}

static void controller_needs_only_bytes(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "");
	struct spi_controller *controller = to_spi_device(rig->dev)->controller;

	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->mode_bits &= ~SPI_3WIRE;
	KUNIT_ASSERT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_expect_default_cycle(rig);
}

static void mode_bits_of_the_board_survive(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_describe(test, test->param_value);

	/* The board has an inverter in the chip select line. */
	auo_rig_edit(rig, "spi-cs-high spi-3wire spi: cs-gpios=&pins,csb,0");
	auo_rig_edit(rig, "pins: inverted-lines=%lu", BIT(AUO_PIN_CSB));
	auo_rig_populate(rig, NULL);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(rig));

	KUNIT_EXPECT_EQ(test, to_spi_device(rig->dev)->mode, SPI_CS_HIGH | SPI_3WIRE);
	auo_rig_expect_default_cycle(rig);
}

/* spi-gpio ignores the rate, so these two look at what the controller is asked for. */
static void fast_clock_is_lowered(struct kunit *test)
{
	const struct auo_figures *figures = test->param_value;

	auo_rig_expect_default_cycle(auo_faults_create(test, figures,
						       "spi-max-frequency=50000000"));
	KUNIT_EXPECT_EQ(test, auo_faults.fastest_hz, figures->max_spi_hz);
}

static void slow_clock_is_kept(struct kunit *test)
{
	auo_rig_expect_default_cycle(auo_faults_create(test, auo_figures_of(A070),
						       "spi-max-frequency=100000"));
	KUNIT_EXPECT_EQ(test, auo_faults.fastest_hz, 100000);
}

static void missing_clock_limit_is_supplied(struct kunit *test)
{
	auo_rig_expect_default_cycle(auo_faults_create(test, auo_figures_of(A050),
						       "-spi-max-frequency"));
	KUNIT_EXPECT_EQ(test, auo_faults.fastest_hz, 1500000);
}

/* A SAM9X75 divides 266.7 MHz by 255 at most, and a slower transfer fails. */
static void controller_with_a_fast_slowest_clock_works(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, test->param_value, "spi-max-frequency=2000000");

	to_spi_device(rig->dev)->controller->min_speed_hz = 1046000;
	auo_rig_expect_default_cycle(rig);
}

/* Allwinner's driver in Linux 5.10 rounds its divider down, so it runs faster than asked. */
static void divider_that_is_rounded_down_keeps_the_period(struct kunit *test)
{
	u32 source_hz, divider;

	auo_rig_expect_default_cycle(auo_faults_create(test, test->param_value,
						       "spi-max-frequency=50000000"));

	for (source_hz = 2 * auo_faults.fastest_hz; source_hz < 200000000; source_hz += 100000) {
		divider = 2 * (source_hz / (2 * auo_faults.fastest_hz));
		KUNIT_ASSERT_LE(test, source_hz / divider, NSEC_PER_SEC / 320);
	}
}

/* The GPIO calls alone take longer than this, so the pins would not show it missing. */
static void chip_select_delays_are_raised_not_lowered(struct kunit *test)
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080),
					     "spi-cs-hold-delay-ns=900");
	struct spi_device *spi = to_spi_device(rig->dev);

	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_setup, NULL), 120);
	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_hold, NULL), 900);
}

/* Like Tegra's, this controller times its own chip select, and counts only clock cycles. */
static int set_cs_timing_in_cycles(struct spi_device *spi)
{
	if (spi->cs_setup.unit != SPI_DELAY_UNIT_SCK || spi->cs_hold.unit != SPI_DELAY_UNIT_SCK)
		return -EINVAL;

	return 0;
}

/* Like MediaTek's, this controller cannot convert clock cycles. */
static int set_cs_timing_in_time(struct spi_device *spi)
{
	return spi_delay_to_ns(&spi->cs_setup, NULL) < 0 ? -EINVAL : 0;
}

/* The core asks a controller for the timing only if chip select is no GPIO. */
static struct spi_device *probe_with_own_chip_select(struct kunit *test,
						     int (*set_cs_timing)(struct spi_device *spi))
{
	struct auo_rig *rig = auo_rig_create(test, auo_figures_of(A080),
					     "spi-cs-hold-delay-ns=2100");
	struct spi_device *spi = to_spi_device(rig->dev);

	spi->controller->set_cs_timing = set_cs_timing;
	spi_set_csgpiod(spi, 0, NULL);
	KUNIT_EXPECT_TRUE(test, auo_rig_rebind(rig));
	/* The driver must also take the delays as it has left them. */
	KUNIT_EXPECT_TRUE(test, auo_rig_rebind(rig));
	auo_rig_expect_log(rig, NULL);

	return spi;
}

/* A cycle of this bus lasts 1000 ns. */
static void chip_select_delays_are_rounded_up_to_cycles(struct kunit *test)
{
	struct spi_device *spi = probe_with_own_chip_select(test, set_cs_timing_in_cycles);

	KUNIT_EXPECT_EQ(test, spi->cs_setup.value, 1);
	KUNIT_EXPECT_EQ(test, spi->cs_hold.value, 3);
}

/* A controller's driver may have set such a delay itself. */
static void chip_select_delay_in_cycles_is_kept(struct kunit *test)
{
	struct spi_device *spi = probe_with_own_chip_select(test, set_cs_timing_in_cycles);

	spi->cs_setup = (struct spi_delay){ .value = 4, .unit = SPI_DELAY_UNIT_SCK };
	spi->cs_hold = (struct spi_delay){};
	KUNIT_ASSERT_EQ(test, device_reprobe(&spi->dev), 0);
	KUNIT_EXPECT_EQ(test, spi->cs_setup.value, 4);
	KUNIT_EXPECT_EQ(test, spi->cs_hold.value, 1);
}

static void chip_select_delays_stay_times_where_that_works(struct kunit *test)
{
	struct spi_device *spi = probe_with_own_chip_select(test, set_cs_timing_in_time);

	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_setup, NULL), 120);
	KUNIT_EXPECT_EQ(test, spi_delay_to_ns(&spi->cs_hold, NULL), 2100);
}

/* Each word in mode 3 may follow one in mode 0, which has left the clock low. */
static void two_panels_share_a_bus(struct kunit *test)
{
	struct auo_rig *second = kunit_kzalloc(test, sizeof(*second), GFP_KERNEL);
	struct auo_figures *figures = kunit_kzalloc(test, sizeof(*figures), GFP_KERNEL);
	struct auo_rig *first;

	KUNIT_ASSERT_TRUE(test, second && figures);
	*figures = *auo_figures_of(A080);
	figures->overlay = (struct auo_overlay)AUO_OVERLAY(auo_two_panels);
	first = auo_rig_create(test, figures, "");

	*second = (struct auo_rig){
		.test = test,
		.figures = auo_figures_of(A050),
		.node = of_find_node_by_path("/auo-board/spi/panel@1"),
		.sim = first->sim,
		.socket_index = 1,
		.socket = &first->sim->sockets[1],
	};
	of_node_put_kunit(test, second->node);
	KUNIT_ASSERT_TRUE(test, auo_rig_find_panel(second));

	auo_rig_on(first);
	auo_rig_on(second);
	auo_rig_expect_events(first, "+vcc +video %s +backlight", figures->start);
	auo_rig_expect_events(second, "+dvdd +avdd +video %s +backlight", second->figures->start);

	auo_sleep_ms(1000);
	auo_rig_expect_events(first, "%s", figures->rewrite);
	auo_rig_expect_events(second, "%s", second->figures->rewrite);

	auo_rig_off(first);
	auo_rig_expect_events(first, "-backlight %s -video -vcc", figures->standby);
	KUNIT_EXPECT_TRUE(test, auo_rig_lit(second));
	auo_rig_off(second);
	auo_rig_expect_unbroken(second);
}

static struct kunit_case auo_bus_cases[] = {
	KUNIT_CASE_PARAM(mode_3_loses_no_word, auo_spi_panels),
	KUNIT_CASE(mode_3_needs_no_chip_select_change_in_a_message),
	KUNIT_CASE(mode_3_has_one_filler_for_words_in_a_row),
	KUNIT_CASE(mode_3_keeps_the_controller_awake_after_its_filler),
	KUNIT_CASE(mode_3_frees_the_bus_in_each_long_wait),
	KUNIT_CASE_PARAM(controller_needs_only_bytes, auo_spi_panels),
	KUNIT_CASE_PARAM(mode_bits_of_the_board_survive, auo_spi_panels),
	KUNIT_CASE_PARAM(fast_clock_is_lowered, auo_spi_panels),
	KUNIT_CASE(slow_clock_is_kept),
	KUNIT_CASE(missing_clock_limit_is_supplied),
	KUNIT_CASE_PARAM(controller_with_a_fast_slowest_clock_works, auo_spi_panels),
	KUNIT_CASE_PARAM(divider_that_is_rounded_down_keeps_the_period, auo_60_pin_panels),
	KUNIT_CASE(chip_select_delays_are_raised_not_lowered),
	KUNIT_CASE(chip_select_delays_are_rounded_up_to_cycles),
	KUNIT_CASE(chip_select_delay_in_cycles_is_kept),
	KUNIT_CASE(chip_select_delays_stay_times_where_that_works),
	KUNIT_CASE(two_panels_share_a_bus),
	{}
};

static struct kunit_suite auo_bus_suite = {
	.name = "auo-bus",
	.init = auo_announce_case,
	.test_cases = auo_bus_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_bus_suite);
