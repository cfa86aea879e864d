// SPDX-License-Identifier: GPL-2.0
/* Fails the first, the second, and so on to the last memory allocation of a call. */

#include <linux/kobject.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "../helpers/auo-rig.h"

/* No call has so many allocations. */
#define NEVER		100000
/* The table of sysfs inodes has higher levels too, which shift the numbers of a rare try. */
#define TRIES		2
/* The numbers also differ a little from one board to the next. */
#define OVERLAP		2

/*
 * The table of sysfs inodes allocates whenever it comes to a new chunk. So a number
 * would not always mean the same allocation, unless each try starts on a new chunk.
 */
static void use_up_a_chunk_of_inodes(struct kunit *test)
{
	ino_t inode;

	do {
		struct kobject *spare = kobject_create_and_add("auo-spare", NULL);

		KUNIT_ASSERT_NOT_NULL(test, spare);
		inode = kernfs_ino(spare->sd);
		kobject_put(spare);
	} while (inode % XA_CHUNK_SIZE);
}

/* The allocations of this thread are counted from 1. */
static void fail_allocation(struct kunit *test, unsigned int number)
{
	use_up_a_chunk_of_inodes(test);
#ifdef CONFIG_FAILSLAB
	current->fail_nth = number;
#endif
}

/* Returns how many more allocations it would have taken to reach the one that fails. */
static unsigned int stop_failing(void)
{
	unsigned int left = 0;

#ifdef CONFIG_FAILSLAB
	left = current->fail_nth;
	current->fail_nth = 0;
#endif

	return left;
}

static void skip_unless_allocations_can_fail(struct kunit *test)
{
	void *memory;

	fail_allocation(test, 1);
	memory = kunit_kmalloc(test, 1, GFP_KERNEL);
	stop_failing();
	if (memory)
		kunit_skip(test, "it needs CONFIG_FAILSLAB, and N in failslab/ignore-gfp-wait");
}

/* Returns what stop_failing() has returned. */
static unsigned int probe_with_a_fault(struct auo_rig *rig, unsigned int number)
{
	unsigned int left;
	bool bound;

	/* Each try starts from a probe that has worked, so that it allocates the same. */
	if (!rig->panel)
		KUNIT_ASSERT_TRUE(rig->test, auo_rig_rebind(rig));
	auo_rig_unbind(rig);
	auo_sim_clear_log(rig->sim);

	fail_allocation(rig->test, number);
	bound = device_attach(rig->dev) > 0;
	left = stop_failing();

	KUNIT_ASSERT_TRUE_MSG(rig->test, auo_rig_expect_no_event(rig), "allocation %u", number);
	KUNIT_ASSERT_EQ_MSG(rig->test, auo_rig_find_panel(rig), bound, "allocation %u", number);

	return left;
}

/* A probe's allocations come in parts. All at once would last so long that it counts as a hang. */
static const unsigned int parts[] = { 0, 1, 2, 3, 4 };

static void part_name(const unsigned int *part, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "part %u", *part);
}

KUNIT_ARRAY_PARAM(part, parts, part_name);

static void fail_each_allocation_of_probe(struct kunit *test, const char *panel, const char *edits)
{
	const unsigned int *part = test->param_value;
	unsigned int total, first, last, number, try;
	struct auo_rig *rig;

	skip_unless_allocations_can_fail(test);
	rig = auo_rig_create(test, auo_figures_of(panel), edits);

	total = NEVER - probe_with_a_fault(rig, NEVER);
	KUNIT_ASSERT_GT(test, total, 0);
	first = 1 + total * *part / ARRAY_SIZE(parts);
	last = OVERLAP + total * (*part + 1) / ARRAY_SIZE(parts);

	for (number = first; number <= last; number++) {
		for (try = 0; try < TRIES; try++)
			probe_with_a_fault(rig, number);

		/* The kernel does without some allocations. The panel must then work as usual. */
		if (rig->panel)
			auo_rig_expect_default_cycle(rig);
	}
}

static void probe_of_an_spi_panel_fails_cleanly_or_works(struct kunit *test)
{
	fail_each_allocation_of_probe(test, A050, HVDSL_GPIO AUO_EARLY_USER);
}

static void probe_of_a_60_pin_panel_fails_cleanly_or_works(struct kunit *test)
{
	fail_each_allocation_of_probe(test, A070, "avdd: vin-supply=&vcc");
}

static void probe_of_the_lvds_panel_fails_cleanly_or_works(struct kunit *test)
{
	if (!auo_has_own_driver(auo_figures_of(M215)))
		kunit_skip(test, "panel-simple drives this panel");

	fail_each_allocation_of_probe(test, M215, "");
}

/* Returns what stop_failing() has returned. */
static unsigned int ask_twice_with_a_fault(struct auo_rig *rig, unsigned int number)
{
	struct auo_timing expected = auo_default_timing(rig->figures);
	unsigned int left;
	int count;

	auo_rig_new_display(rig);
	fail_allocation(rig->test, number);
	count = auo_rig_ask_for_modes(rig);
	left = stop_failing();
	KUNIT_EXPECT_EQ(rig->test, list_count_nodes(&rig->connector->probed_modes), count);

	auo_rig_get_mode(rig);
	auo_rig_expect_mode(rig, &expected);

	return left;
}

/* A display asks again at each hotplug event, and whenever a client starts. */
static void mode_comes_when_the_display_asks_again(struct kunit *test)
{
	unsigned int total, number, try;
	struct auo_rig *rig;

	skip_unless_allocations_can_fail(test);
	rig = auo_rig_create(test, auo_figures_of(A070), "");

	total = NEVER - ask_twice_with_a_fault(rig, NEVER);
	for (number = 1; number <= total; number++)
		for (try = 0; try < TRIES; try++)
			ask_twice_with_a_fault(rig, number);

	KUNIT_EXPECT_NOT_NULL(test, strstr(auo_rig_read_log(rig),
					   "cannot protect the display against unloading"));
}

static struct kunit_case auo_memory_cases[] = {
	KUNIT_CASE_PARAM(probe_of_an_spi_panel_fails_cleanly_or_works, part_gen_params),
	KUNIT_CASE_PARAM(probe_of_a_60_pin_panel_fails_cleanly_or_works, part_gen_params),
	KUNIT_CASE_PARAM(probe_of_the_lvds_panel_fails_cleanly_or_works, part_gen_params),
	KUNIT_CASE(mode_comes_when_the_display_asks_again),
	{}
};

static struct kunit_suite auo_memory_suite = {
	.name = "auo-memory",
	.init = auo_announce_case,
	.test_cases = auo_memory_cases,
	.attr.speed = KUNIT_SPEED_SLOW,
};

kunit_test_suite(auo_memory_suite);
