/* SPDX-License-Identifier: GPL-2.0 */
/* A script is a list of actions for the tester, short enough to be one row of a table. */
#ifndef AUO_TESTER_SCRIPT_H
#define AUO_TESTER_SCRIPT_H

#include "auo-tester.h"

enum auo_tester_op {
	OP_END,
	OP_PIN,
	OP_SLEEP,
	OP_LIMIT,
	OP_TRANSFER,
	OP_WRITE,
	OP_READ,
	OP_CORRUPT,
	OP_RESET_WORD,
	OP_WAKE_WORD,
	OP_STANDBY_WORD,
	OP_CALL,
};

/* Each kind of action uses only the fields that its macro sets. */
struct auo_tester_action {
	enum auo_tester_op op;
	enum auo_pin pin;
	bool level;
	u32 ns;
	u32 value;
	u8 address;
	u8 num_bits;
	void (*call)(struct auo_tester *tester);
};

#define HIGH(_pin)		{ .op = OP_PIN, .pin = (_pin), .level = true }
#define LOW(_pin)		{ .op = OP_PIN, .pin = (_pin), .level = false }
#define SLEEP(_ns)		{ .op = OP_SLEEP, .ns = (_ns) }
/* LIMIT is the wait under test, which a run of the script can shorten. */
#define LIMIT(_ns)		{ .op = OP_LIMIT, .ns = (_ns) }

#define TRANSFER(bits, count)	{ .op = OP_TRANSFER, .value = (bits), .num_bits = (count) }
#define SHORT_TRANSFER		TRANSFER(0, 8)
#define WORD(word)		TRANSFER(word, 16)
#define WRITE_REG(reg, data)	{ .op = OP_WRITE, .address = (reg), .value = (data) }
#define READ_REG(reg)		{ .op = OP_READ, .address = (reg) }
#define CORRUPT(reg, data)	{ .op = OP_CORRUPT, .address = (reg), .value = (data) }

/* Each of these sends one word of the panel's correct sequence. */
#define BANK_WORD		WRITE_REG(REG_BANK, 0)
#define DISCHARGE_WORD		WRITE_REG(A050_DISCHARGE, 0)
#define RESET_WORD		{ .op = OP_RESET_WORD }
#define WAKE_WORD		{ .op = OP_WAKE_WORD }
#define STANDBY_WORD		{ .op = OP_STANDBY_WORD }

/* Each of these runs one piece of the panel's correct sequence. */
#define POWER_ON		{ .op = OP_CALL, .call = auo_tester_power_on }
#define POWER_OFF		{ .op = OP_CALL, .call = auo_tester_power_off }
#define READY			{ .op = OP_CALL, .call = auo_tester_ready }
#define STARTUP_WORDS		{ .op = OP_CALL, .call = auo_tester_startup_words }
#define REWRITE			{ .op = OP_CALL, .call = auo_tester_rewrite }
#define LIGHT			{ .op = OP_CALL, .call = auo_tester_light }
#define START			{ .op = OP_CALL, .call = auo_tester_start }
#define STANDBY			{ .op = OP_CALL, .call = auo_tester_standby }
#define M215_STOP		{ .op = OP_CALL, .call = auo_tester_stop_m215 }

struct auo_tester_script {
	const char *name;
	const struct auo_tester_panel *panel;
	const struct auo_model_board *board;	/* NULL for the plain board */
	const struct auo_model_mode *mode;	/* a change to the default mode, or NULL */
	unsigned long high_at_boot;		/* bit n for pin n */
	struct auo_tester_action actions[12];
	enum auo_rule rule;			/* the rule under test, if there is one */
};

/* Runs a script on a new tester, with each LIMIT too short by @shortfall_ns. */
struct auo_tester *auo_tester_run(struct kunit *test, const struct auo_tester_script *script,
				  u32 shortfall_ns);

#endif
