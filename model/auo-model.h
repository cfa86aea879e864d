/* SPDX-License-Identifier: GPL-2.0 */
/*
 * This is a model of the panels, as seen from their pins.
 *
 * It is told of each edge and its time, decodes the serial transfers into a
 * register file, and reports each rule that is broken. It never reads a clock,
 * sleeps, locks or allocates, and it shares no number with the drivers.
 *
 * A frame is a video frame. A transfer is what happens under one chip select, and
 * a word is a transfer of 16 bits.
 */
#ifndef AUO_MODEL_H
#define AUO_MODEL_H

#include <linux/limits.h>
#include <linux/types.h>

/* The values are the GPIO line numbers in the simulated board's device tree. */
enum auo_pin {
	AUO_PIN_SWITCH0,	/* four load switches, high for on */
	AUO_PIN_SWITCH1,
	AUO_PIN_SWITCH2,
	AUO_PIN_SWITCH3,
	AUO_PIN_ENABLE,		/* a converter's or a load switch's enable */
	AUO_PIN_BACKLIGHT,
	AUO_PIN_VIDEO,		/* high while the pixel clock and the syncs run */
	AUO_PIN_HVDSL,
	AUO_PIN_CSB,
	AUO_PIN_SCL,
	AUO_PIN_SDA,
	AUO_NUM_PINS,
};

#define AUO_MODEL_MAX_RAILS	4
#define AUO_MODEL_MAX_REGISTERS	16
#define AUO_RAIL_ALWAYS_ON	(-1)
#define AUO_LONG_AGO		S64_MIN

/* There are more than 32 rules, so a set of them needs a u64. */
enum auo_rule {
	/* Supplies and video */
	AUO_RULE_SUPPLY_ORDER,
	AUO_RULE_SUPPLY_GAP,
	AUO_RULE_SUPPLY_WHILE_LIT,
	AUO_RULE_VIDEO_WHILE_LIT,
	AUO_RULE_HVDSL_UNPOWERED,

	/* Transfers. In the first two names, FRAME means a transfer. */
	AUO_RULE_FRAME_UNPOWERED,
	AUO_RULE_LONG_FRAME,
	AUO_RULE_CLOCK_PERIOD,
	AUO_RULE_CLOCK_HIGH,
	AUO_RULE_CLOCK_LOW,
	AUO_RULE_DATA_SETUP,
	AUO_RULE_DATA_HOLD,
	AUO_RULE_CS_SETUP,
	AUO_RULE_CS_HOLD,
	AUO_RULE_CS_HIGH,

	/* Words */
	AUO_RULE_WORD_WITHOUT_VIDEO,
	AUO_RULE_VIDEO_BEFORE_WORDS,
	AUO_RULE_UNKNOWN_ADDRESS,
	AUO_RULE_RESERVED_BITS,
	AUO_RULE_CABC_UNWIRED,
	AUO_RULE_GAMMA_UNDRIVEN,
	AUO_RULE_VCOM_HIGH,		/* VCOMH does not exceed AVDD */
	AUO_RULE_NO_BANK_SELECT,	/* before the reset word */
	AUO_RULE_BANK_DELAY,
	AUO_RULE_NO_DISCHARGE,		/* the A050FW02's R48, before the reset word */
	AUO_RULE_DISCHARGE_WHILE_LIT,
	AUO_RULE_RESET_WHILE_LIT,
	AUO_RULE_STANDBY_WHILE_LIT,

	/* The backlight's rising edge */
	AUO_RULE_BACKLIGHT_UNPOWERED,
	AUO_RULE_BACKLIGHT_WITHOUT_VIDEO,
	AUO_RULE_BACKLIGHT_ASLEEP,	/* in standby or in reset */
	AUO_RULE_NO_RESET,
	AUO_RULE_UNPROGRAMMED,
	AUO_RULE_DELAY_REGISTERS,
	AUO_RULE_MODE,
	AUO_RULE_BACKLIGHT_DELAY,

	/* Power-off */
	AUO_RULE_NO_STANDBY,
	AUO_RULE_STANDBY_DELAY,

	/* The M215HW03's delays, as its datasheet numbers them */
	AUO_RULE_T3,			/* video to backlight on */
	AUO_RULE_T4,			/* backlight off to video off */
	AUO_RULE_T5,			/* video off to VDD off */
	AUO_RULE_T6,			/* VDD off to VDD on */
	AUO_NUM_RULES,
};

/* Where a rule and its limit come from */
enum auo_basis {
	AUO_NO_RULE,		/* the panel does not have the rule */
	AUO_STATED,		/* by the datasheet */
	AUO_INFERRED,		/* from other evidence */
	AUO_CHOSEN,		/* by us, on the safe side */
};

/* A video signal, in pixels and lines as DRM counts them */
struct auo_model_mode {
	u32 clock_hz;
	u32 hactive, hfront, hsync, hback;
	u32 vactive, vfront, vsync, vback;
};

/* How a board has wired the panel */
struct auo_model_board {
	/*
	 * The pin that switches each rail, or AUO_RAIL_ALWAYS_ON, in the order
	 * of auo_model_rail_name(). Several rails may share a pin.
	 */
	int rail_pin[AUO_MODEL_MAX_RAILS];
	/* AUO_PIN_ENABLE is wired: it is the last step on and the first off. */
	bool has_enable;
	/* Bit n is set if the board drives the gamma reference pin Vn. */
	u16 gamma_pins;
	bool cabc;
	/* What VCOMH must exceed; 0 stands for the least AVDD that the panel allows. */
	u32 avdd_microvolt;
};

enum auo_event_kind {
	AUO_EVENT_WRITE,	/* the panel took a 16-bit write: @word */
	AUO_EVENT_READ,		/* it answered a read: @word, with its answer */
	AUO_EVENT_WAIT,		/* a wait of @rule ended, long enough or not */
	AUO_EVENT_BROKEN,	/* @rule was broken */
};

/*
 * A wait for a word ends when CSB falls, but is reported when CSB rises: only
 * then is the transfer known to be a word.
 */
struct auo_event {
	enum auo_event_kind kind;
	u64 time_ns;
	u16 word;
	enum auo_rule rule;
	u64 since_ns;		/* AUO_EVENT_WAIT: when it began */
	u64 min_ns;		/* AUO_EVENT_WAIT: the least that the rule allows */
};

/* The times of two edges. @since_ns is AUO_LONG_AGO if the model has not seen the first. */
struct auo_span {
	s64 since_ns;
	s64 end_ns;
};

/* The model has applied a rule once, and found it kept or broken. */
struct auo_check {
	enum auo_rule rule;
	bool kept;
	/* These two are for a rule on a time. Other rules have no @min_ns. */
	struct auo_span span;
	u64 min_ns;
	/* Some rules on words give what they have found, and what they ask for. */
	u32 found;
	u32 wanted;
};

struct auo_model_spec;

/*
 * The next four structures are private. Each *_ns in them is the time of an edge, or
 * AUO_LONG_AGO if no wait runs from that edge.
 */
struct auo_power_state {
	enum auo_pin steps[AUO_MODEL_MAX_RAILS + 1];	/* in power-on order */
	unsigned int num_steps;
	enum auo_pin last_step;
	s64 last_step_ns;
	s64 supply_off_ns;
	s64 ready_ns;		/* the later of power and video */
	s64 video_off_ns;
	s64 backlight_off_ns;
};

struct auo_serial_state {
	s64 deselect_ns;
	s64 select_ns;
	s64 rise_ns;
	s64 fall_ns;
	s64 data_ns;
	/* The shortest time in this transfer for each rule, from AUO_RULE_CLOCK_PERIOD on */
	struct auo_span shortest[AUO_RULE_CS_HIGH - AUO_RULE_CLOCK_PERIOD + 1];
	unsigned int num_bits;
	u16 first_bits;		/* aligned to the left, as in a word */
	u16 last_bits;
	bool unpowered;
};

struct auo_register_state {
	u16 values[AUO_MODEL_MAX_REGISTERS];
	u16 programmed;		/* written since power-on or reset: bit n for Rn */
	u16 started;		/* the same, but standby clears it too */
};

struct auo_word_state {
	s64 video_ns;		/* the later of power and video */
	s64 startup_ns;
	s64 bank_ns;
	s64 standby_ns;
	bool bank_selected;
	bool bank_changed;
	bool discharged;	/* since the last write to the control register */
	bool was_reset;
	bool needs_standby;
	bool standby_sent;
};

struct auo_model {
	const struct auo_model_spec *spec;
	struct auo_model_board board;
	struct auo_model_mode mode;
	void (*report)(struct auo_model *model, const struct auo_event *event);
	/* A user that needs the kept rules too sets this after auo_model_init(). */
	void (*observe)(struct auo_model *model, const struct auo_check *check);

	/* private: */
	unsigned long pins;
	s64 now_ns;
	struct auo_power_state power;
	struct auo_serial_state serial;
	struct auo_word_state words;
	struct auo_register_state regs;
};

/* Returns NULL if the model has no panel for @compatible, such as "auo,a070vw04". */
const struct auo_model_spec *auo_model_find(const char *compatible);
/* In power-on order and as the bindings have them ("vcc"); NULL after the last. */
const char *auo_model_rail_name(const struct auo_model_spec *spec, unsigned int rail);
const char *auo_model_rule_name(enum auo_rule rule);
enum auo_basis auo_model_rule_basis(const struct auo_model_spec *spec, enum auo_rule rule);

/* Whether a mode is within every limit of the datasheet. Its fields may have any value. */
bool auo_model_mode_allowed(const struct auo_model_spec *spec, const struct auo_model_mode *mode);
/*
 * False only if a mode can harm the panel or cannot work, which breaks
 * AUO_RULE_MODE. Every allowed mode is usable. Its fields may have any value.
 */
bool auo_model_mode_usable(const struct auo_model_spec *spec, const struct auo_model_mode *mode);

/*
 * Starts with the levels of @pins (bit n for pin n), which count as having
 * stood for ever, and with the default mode. No set of levels breaks a rule by
 * itself. A panel that starts with power and backlight has been programmed by a
 * bootloader.
 */
void auo_model_init(struct auo_model *model, const struct auo_model_spec *spec,
		    const struct auo_model_board *board, unsigned long pins,
		    void (*report)(struct auo_model *, const struct auo_event *));
/* The mode that runs whenever AUO_PIN_VIDEO is high */
void auo_model_set_mode(struct auo_model *model, const struct auo_model_mode *mode);
/* Times never go back. Setting the level that a pin has does nothing. */
void auo_model_set_pin(struct auo_model *model, enum auo_pin pin, bool level, u64 time_ns);
/* The level of SDA for a controller that has released it: the panel's, during a read. */
bool auo_model_get_sda(const struct auo_model *model);

/* The addresses in the panel's register table, and the bank select: bit n for Rn. */
u16 auo_model_registers(const struct auo_model *model);
u16 auo_model_register(const struct auo_model *model, unsigned int address);
/* Static discharge: sets a register behind the driver's back, with all its effects. */
void auo_model_corrupt(struct auo_model *model, unsigned int address, u16 value);
/* The clocks after HSYNC and lines after VSYNC at which the registers expect the first pixel */
void auo_model_first_pixel(const struct auo_model *model, u32 *clocks, u32 *lines);

#endif
