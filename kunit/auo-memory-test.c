// SPDX-License-Identifier: GPL-2.0
/* Fails the first, the second, and so on to the last memory allocation of a call. */

#include <linux/kobject.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/xarray.h>

#include "rig/auo-rig.h"

/* The table of sysfs inodes has higher levels too, which shift the numbers of a rare try. */
#define TRIES	2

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

/* The allocations of this thread are counted from 1. With 0, none fails. */
static void fail_allocation(unsigned int number)
{
#ifdef CONFIG_FAILSLAB
	current->fail_nth = number;
#endif
}

/* Returns whether the allocation was reached. No later one fails. */
static bool allocation_has_failed(void)
{
	bool failed = false;

#ifdef CONFIG_FAILSLAB
	failed = !current->fail_nth;
#endif
	fail_allocation(0);

	return failed;
}

static void skip_unless_allocations_can_fail(struct kunit *test)
{
	void *memory;

	fail_allocation(1);
	memory = kunit_kmalloc(test, 1, GFP_KERNEL);
	fail_allocation(0);
	if (memory)
		kunit_skip(test, "it needs CONFIG_FAILSLAB, and N in failslab/ignore-gfp-wait");
}

enum outcome { NOT_REACHED, REFUSED, ACCEPTED };

static enum outcome probe_with_a_fault(struct auo_rig *rig, unsigned int number)
{
	bool bound, failed;

	/* Each try starts from a probe that has worked, so that it allocates the same. */
	if (!rig->panel)
		KUNIT_ASSERT_TRUE(rig->test, auo_rig_rebind(rig));
	auo_rig_unbind(rig);
	auo_sim_clear_log(rig->sim);

	use_up_a_chunk_of_inodes(rig->test);
	fail_allocation(number);
	bound = device_attach(rig->dev) > 0;
	failed = allocation_has_failed();

	KUNIT_ASSERT_TRUE_MSG(rig->test, auo_rig_expect_no_event(rig), "allocation %u", number);
	KUNIT_ASSERT_EQ_MSG(rig->test, auo_rig_find_panel(rig), bound, "allocation %u", number);
	if (!failed)
		return NOT_REACHED;

	return bound ? ACCEPTED : REFUSED;
}

/* A row takes every fifth allocation. All of them would last so long that it counts as a hang. */
static const unsigned int first_numbers[] = { 1, 2, 3, 4, 5 };

static void row_name(const unsigned int *first, char *name)
{
	snprintf(name, KUNIT_PARAM_DESC_SIZE, "from allocation %u", *first);
}

KUNIT_ARRAY_PARAM(first, first_numbers, row_name);

static void fail_each_allocation_of_probe(struct kunit *test, const char *panel, const char *edits)
{
	const unsigned int *first = test->param_value;
	unsigned int number, try;
	enum outcome outcome = REFUSED;
	struct auo_rig *rig;

	skip_unless_allocations_can_fail(test);
	rig = auo_rig_create(test, auo_facts_of(panel), edits);

	for (number = *first; outcome != NOT_REACHED; number += ARRAY_SIZE(first_numbers)) {
		for (try = 0; try < TRIES; try++)
			outcome = probe_with_a_fault(rig, number);

		/* The kernel does without some allocations. The panel must then work as usual. */
		if (outcome != REFUSED)
			auo_rig_expect_default_cycle(rig);
	}

	KUNIT_EXPECT_GT_MSG(test, number, *first + ARRAY_SIZE(first_numbers), "nothing has failed");
}

static void probe_of_an_spi_panel_fails_cleanly_or_works(struct kunit *test)
{
	fail_each_allocation_of_probe(test, A050, HVDSL_GPIO AUO_EARLY_USER);
}

static void probe_of_the_lvds_panel_fails_cleanly_or_works(struct kunit *test)
{
	if (!auo_has_own_driver(auo_facts_of(M215)))
		kunit_skip(test, "panel-simple drives this panel");

	fail_each_allocation_of_probe(test, M215, "");
}

/* A display asks again at each hotplug event, and whenever a client starts. */
static enum outcome ask_twice_with_a_fault(struct auo_rig *rig, unsigned int number)
{
	struct auo_timing expected = auo_default_timing(rig->facts);
	bool failed;
	int count;

	auo_rig_new_display(rig);
	use_up_a_chunk_of_inodes(rig->test);
	fail_allocation(number);
	count = auo_rig_ask_for_modes(rig);
	failed = allocation_has_failed();
	KUNIT_EXPECT_EQ(rig->test, list_count_nodes(&rig->connector->probed_modes), count);

	auo_rig_get_mode(rig);
	auo_rig_expect_mode(rig, &expected);
	if (!failed)
		return NOT_REACHED;

	return count ? ACCEPTED : REFUSED;
}

static void mode_comes_when_the_display_asks_again(struct kunit *test)
{
	unsigned int number, try, refusals = 0;
	enum outcome outcome = REFUSED;
	struct auo_rig *rig;

	skip_unless_allocations_can_fail(test);
	rig = auo_rig_create(test, auo_facts_of(A070), "");

	for (number = 1; outcome != NOT_REACHED; number++) {
		for (try = 0; try < TRIES; try++) {
			outcome = ask_twice_with_a_fault(rig, number);
			if (outcome == REFUSED)
				refusals++;
		}
	}

	KUNIT_EXPECT_GT(test, refusals, 0);
	KUNIT_EXPECT_NOT_NULL(test, strstr(auo_rig_read_log(rig),
					   "cannot protect the display against unloading"));
}

static struct kunit_case auo_memory_cases[] = {
	KUNIT_CASE_PARAM(probe_of_an_spi_panel_fails_cleanly_or_works, first_gen_params),
	KUNIT_CASE_PARAM(probe_of_the_lvds_panel_fails_cleanly_or_works, first_gen_params),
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
