/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The "rig" is a test's simulated board, with the real driver bound to its
 * panel, and a display controller for it. All that is made here is undone when
 * the test ends. A rule that the model has seen broken by then fails the test.
 */
#ifndef AUO_RIG_H
#define AUO_RIG_H

#include <linux/kmsg_dump.h>
#include <linux/of.h>

#include <drm/drm_connector.h>
#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#include "../board/auo-sim.h"
#include "auo-announce.h"
#include "auo-figures.h"

#define AUO_TEXT_SIZE		2048
#define AUO_MAX_PROVIDERS	12
#define AUO_POWER_PINS		GENMASK(AUO_PIN_ENABLE, AUO_PIN_SWITCH0)

/* Edits of the device tree that many cases use */
#define ENABLE_GPIO		"enable-gpios=&pins,enable,0 "
#define HVDSL_GPIO		"hvdsl-gpios=&pins,hvdsl,0 "
#define NO_VOLTAGE		"-regulator-min-microvolt -regulator-max-microvolt "

#ifdef LACKS_FWNODE_CLEAR_FLAG
#define fwnode_set_flag(fwnode, mask)	((fwnode)->flags |= (mask))
#define fwnode_clear_flag(fwnode, mask)	((fwnode)->flags &= ~(mask))

#endif
struct auo_rig {
	struct kunit *test;
	const struct auo_figures *figures;
	struct device_node *board, *node;

	struct auo_sim *sim;
	unsigned int socket_index;
	struct auo_sim_socket *socket;

	struct device *parent;		/* of the board's devices; NULL for the platform bus */
	/* The regulators and the backlights, in the order in which they were made */
	struct device *providers[AUO_MAX_PROVIDERS];
	unsigned int num_providers;
	unsigned int num_phandles;

	struct device *dev;
	struct drm_panel *panel; /* NULL while no driver is bound */
	struct drm_connector *connector;
	struct drm_display_mode mode;
	/* Calls the driver as Linux 6.1 does, without tracking the panel's state. */
	bool untracked;

	struct kmsg_dump_iter kernel_log;
	struct vfsmount *sysfs, *debugfs;
	char text[AUO_TEXT_SIZE];	/* the last text that a function here has returned */
};

enum auo_call { AUO_PREPARE, AUO_ENABLE, AUO_DISABLE, AUO_UNPREPARE, AUO_NUM_CALLS };

/* Parameters of the module */
extern unsigned int auo_seed, auo_cycles, auo_timings;
extern bool auo_all_starts;
extern unsigned int auo_start_step;

/* auo-rig.c: devices */
struct auo_rig *auo_rig_describe(struct kunit *test, const struct auo_figures *figures);
struct device *auo_rig_add_device(struct auo_rig *rig, const char *name);
void auo_rig_populate(struct auo_rig *rig, const char *except);
void auo_rig_wait_for_probes(void);
bool auo_rig_find_panel(struct auo_rig *rig);
struct auo_rig *auo_rig_try(struct kunit *test, const struct auo_figures *figures,
			    const char *edits);
struct auo_rig *auo_rig_create(struct kunit *test, const struct auo_figures *figures,
			       const char *edits);
void auo_rig_unbind(struct auo_rig *rig);
bool auo_rig_rebind(struct auo_rig *rig);
void auo_rig_reboot(struct auo_rig *rig, u32 high_lines, u32 input_lines);
void auo_rig_shut_down(struct auo_rig *rig);

/* auo-rig-display.c: what a display controller does */
void auo_rig_new_display(struct auo_rig *rig);
int auo_rig_ask_for_modes(struct auo_rig *rig);
void auo_rig_get_mode(struct auo_rig *rig);
void auo_rig_expect_mode(struct auo_rig *rig, const struct auo_timing *timing);
void auo_rig_video(struct auo_rig *rig, bool on);
void auo_rig_call(struct auo_rig *rig, enum auo_call call);
void auo_rig_on(struct auo_rig *rig);
void auo_rig_off(struct auo_rig *rig);
void auo_sleep_ms(unsigned int ms);

/* The edits that make a node a regulator with no switch of its own */
#define AUO_LDO "compatible='regulator-fixed' regulator-name='ldo'"

/*
 * With these edits, the panel's port leads to a channel of a device that probes before
 * the panel. That device is a spare regulator, which stands in for an encoder.
 */
#define AUO_EARLY_USER "board: +ldo-last " AUO_LDO " +channel +port +endpoint " \
		       "endpoint: remote-endpoint=&newest "

/* auo-rig-dt.c: the device tree */
__printf(2, 3) void auo_rig_edit(struct auo_rig *rig, const char *fmt, ...);
struct device_node *auo_rig_node(struct auo_rig *rig, const char *name);
void auo_rig_set_timing(struct auo_rig *rig, const struct auo_timing *timing);
void auo_rig_put_behind_its_switch(struct auo_rig *rig, const char *supply);
void auo_rig_set_compatible(struct auo_rig *rig, struct device_node *node, const char *compatible);

/* auo-rig-pins.c: what the panel saw */
const char *auo_rig_events(struct auo_rig *rig);
__printf(2, 3) bool auo_rig_expect_events(struct auo_rig *rig, const char *fmt, ...);
bool auo_rig_expect_no_event(struct auo_rig *rig);
bool auo_rig_expect_power_off_delays(struct auo_rig *rig);
u64 auo_rig_edge_ns(struct auo_rig *rig, enum auo_pin pin, bool level);
bool auo_rig_lit(struct auo_rig *rig);
void auo_rig_allow_broken(struct auo_rig *rig, enum auo_rule rule);
bool auo_rig_expect_unbroken(struct auo_rig *rig);
void auo_rig_expect_cycle(struct auo_rig *rig, const char *start, const char *standby);
void auo_rig_expect_default_cycle(struct auo_rig *rig);
void auo_rig_expect_picture(struct auo_rig *rig, const struct auo_timing *timing);
void auo_rig_corrupt(struct auo_rig *rig, unsigned int address, u16 flipped_bits);
void auo_rig_get_registers(struct auo_rig *rig, u16 values[AUO_MODEL_MAX_REGISTERS]);

/* auo-rig-files.c: what a user sees */
void auo_rig_mount(struct auo_rig *rig);
const char *auo_rig_read_sysfs(struct auo_rig *rig, const char *path);
const char *auo_rig_read_debugfs(struct auo_rig *rig, const char *path);
const char *auo_rig_read_attribute(struct auo_rig *rig, const char *name);
int auo_rig_write_attribute(struct auo_rig *rig, const char *name, const char *text);
void auo_rig_set_rewrite_period(struct auo_rig *rig, unsigned int ms);
void auo_rig_skip_log(struct auo_rig *rig);
const char *auo_rig_read_log(struct auo_rig *rig);
void auo_rig_expect_log(struct auo_rig *rig, const char *message);
void auo_rig_expect_refusal(struct auo_rig *rig, const char *message);

#endif
