/* SPDX-License-Identifier: GPL-2.0 */
/* A board whose SPI controller, regulators and pins can be made to fail */
#ifndef AUO_FAULTS_H
#define AUO_FAULTS_H

#include <linux/completion.h>

#include "auo-rig.h"

enum auo_fault_kind { AUO_FAULT_NONE, AUO_FAULT_BUS, AUO_FAULT_SETUP, AUO_FAULT_VOLTAGE,
		      AUO_FAULT_SWITCH_ON, AUO_FAULT_SWITCH_OFF, AUO_FAULT_PIN };

struct auo_faults {
	/* Every transfer and regulator call since auo_faults_arm() or auo_faults_heal() */
	unsigned int calls;
	unsigned int failing_call; /* counted from 1; 0 for none */
	bool lasting;
	bool takes_effect; /* A regulator switches, and then reports the failure. */
	unsigned long flaky_pins; /* Setting one of these counts as a call too. */

	/* So many reads of whether this regulator is on will fail. They count as no calls. */
	const char *unreadable_rail;
	unsigned int failing_reads;

	/* What has failed, and how often */
	enum auo_fault_kind kind;
	const void *part;
	unsigned int failures;

	/* This call signals @in_flight and then takes its time. */
	unsigned int slow_call;
	struct completion in_flight;

	u32 fastest_hz;
};

/* A test has at most one such board. */
extern struct auo_faults auo_faults;

/* This is for a board that has no devices yet. Only its regulators can then fail. */
void auo_faults_replace_regulators(struct auo_rig *rig);
struct auo_rig *auo_faults_create(struct kunit *test, const struct auo_figures *figures,
				  const char *edits);
/* Fails one call. If @lasting, the same call to the same part fails until it is healed. */
void auo_faults_arm(unsigned int call, bool lasting);
void auo_faults_heal(void);
void auo_faults_set_voltage(const char *rail, u32 uv);
/* Drops the use of a vin-supply that the regulator core leaks when it fails to go off. */
int auo_faults_release_parent_of(const char *name);
/* Whether every supply and the backlight are off, and no regulator has a user */
bool auo_faults_all_off(struct auo_rig *rig);
/* After a power-off: heals the fault, and tells whether the driver has done all that it could. */
bool auo_faults_recover(struct auo_rig *rig);

struct auo_pin_row {
	const char *name;
	enum auo_pin pin;
	const char *edits;
};

/* Each of these pins comes on after the A050FW02's two supplies, and goes off before them. */
extern const struct auo_pin_row auo_a050_pins[2];

#endif
