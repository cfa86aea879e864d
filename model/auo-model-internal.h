/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the files of the model share. A file calls only the files below it in
 * this list:
 *
 *   auo-model.c            starts a model, and passes each edge on
 *   auo-model-serial.c     turns the edges of CSB, SCL and SDA into words
 *   auo-model-power.c      judges the supplies, the video and the backlight
 *   auo-model-words.c      judges the words
 *   auo-model-registers.c  holds the registers
 *   auo-model-report.c     reports waits, and kept and broken rules
 *   auo-model-mode.c       judges a video mode, and gives the time of its frame
 *   auo-model-spec.c       describes the panels
 */
#ifndef AUO_MODEL_INTERNAL_H
#define AUO_MODEL_INTERNAL_H

#include <linux/bits.h>

#include "auo-model.h"

#define AUO_WORD_BITS		16
#define AUO_BANK_REGISTER	15

struct auo_range {
	u32 min, max;
};

/* The limits of a line, in clocks, or of a frame, in lines */
struct auo_axis_limits {
	struct auo_range front, sync, back;
	struct auo_range start;		/* sync + back porch */
	struct auo_range total;
	bool even;			/* the total, and each of its parts */
	bool total_is_strict;		/* a mode with another total is not usable */
};

struct auo_rule_spec {
	enum auo_basis basis;
	/* A rule on a time has its least time in one of these. */
	u32 ns;
	u32 frames;
};

/* The model sees only whether a rail is on. The rest is for those who measure it. */
struct auo_rail_spec {
	const char *name;
	struct auo_range millivolts;	/* as magnitudes */
	u32 absolute_max_millivolts;
	bool is_negative;
	bool max_is_inferred;
	struct auo_range rise_ns;	/* zero if there is no limit */
};

struct auo_register_spec {
	bool exists;
	bool cabc_only;		/* other boards keep @initial */
	u16 initial;
	u16 recommended;
	u16 free_bits;		/* may differ from @recommended */
	u16 cabc_bits;		/* turn CABC on */
	u16 gamma_bits;		/* bit n buffers the pin V(n + 1) */
	u16 vcom_high_select;	/* the bits below it then give VCOMH */
};

/* The first pixel is expected @offset + the register's value after the sync. */
struct auo_delay_spec {
	u8 address;
	u8 offset;
	u8 least_setting;
};

struct auo_controller_spec {
	u8 address_bits;	/* first in a word; the read bit follows */
	u8 data_bits;		/* last in a word */
	bool takes_long_transfers;
	bool needs_reset;
	u16 discharge_word;	/* comes before each reset; zero if there is none */
	u8 control;		/* the address of the next two, both active low */
	u16 standby_bit;
	u16 reset_bit;
	struct auo_delay_spec hdelay, vdelay;
	u32 min_avdd_microvolt;
	u8 vcom_high_address, vcom_low_address;
	u32 vcom_high_base_microvolt;
	u32 vcom_low_base_microvolt;	/* below ground */
	u32 vcom_step_microvolt;	/* zero if no register holds VCOM in volts */
	struct auo_register_spec registers[AUO_MODEL_MAX_REGISTERS];
};

/* What the model holds for auo-check, and does not judge itself. Zero is for no limit. */
struct auo_board_limits {
	u32 backlight_most_milliamps;
	u32 most_gate_span_millivolts;		/* from VGL to VGH */
	u32 most_video_delay_ns;		/* from power to video */
	u32 least_cs_to_vsync_ns;
	struct auo_range duty_percent;		/* of SCL */
	/* Bit n is set if vendors' drivers write Rn, which the datasheet does not have. */
	u32 vendor_registers;
};

struct auo_model_spec {
	const char *compatible;
	struct auo_rail_spec rails[AUO_MODEL_MAX_RAILS];	/* the logic rail first */
	bool has_hvdsl;
	struct auo_range vcom_input_millivolts;			/* zero if there is no such pin */
	struct auo_board_limits board_limits;
	struct auo_model_mode mode;				/* the default */
	struct auo_range clock_hz;
	struct auo_range refresh_hz;				/* zero if there is no limit */
	u32 min_line_ns;
	struct auo_axis_limits h, v;
	struct auo_rule_spec rules[AUO_NUM_RULES];
	bool has_registers;
	struct auo_controller_spec controller;
};

/* auo-model-serial.c */
void auo_model_serial_init(struct auo_model *model);
void auo_model_serial_edge(struct auo_model *model, enum auo_pin pin, bool level);

/* auo-model-power.c */
void auo_model_power_init(struct auo_model *model);
bool auo_model_powered(const struct auo_model *model);
void auo_model_switch_edge(struct auo_model *model, enum auo_pin pin, bool on);
void auo_model_video_edge(struct auo_model *model, bool on);
void auo_model_backlight_edge(struct auo_model *model, bool on);
void auo_model_check_hvdsl(struct auo_model *model);

/* auo-model-words.c */
void auo_model_words_init(struct auo_model *model);
void auo_model_assume_startup(struct auo_model *model);
void auo_model_forget_startup(struct auo_model *model);
void auo_model_restart_video_wait(struct auo_model *model);
void auo_model_take_word(struct auo_model *model, u16 word, s64 start_ns);
void auo_model_check_startup(struct auo_model *model);
void auo_model_check_standby(struct auo_model *model);

/* auo-model-registers.c */
const struct auo_register_spec *auo_model_find_register(const struct auo_model *model,
							unsigned int address);
u16 auo_model_recommended(const struct auo_model *model, const struct auo_register_spec *reg);
u16 auo_model_undriven_gamma(const struct auo_model *model, const struct auo_register_spec *reg);
u16 auo_model_startup_registers(const struct auo_model *model);
bool auo_model_is_reset(const struct auo_model *model, unsigned int address, u16 value);
bool auo_model_is_standby(const struct auo_model *model, unsigned int address, u16 value);
bool auo_model_in_reset(const struct auo_model *model);
bool auo_model_in_standby(const struct auo_model *model);
void auo_model_forget_writes(struct auo_model *model);
void auo_model_load_defaults(struct auo_model *model);
void auo_model_load_recommended(struct auo_model *model);
bool auo_model_write_register(struct auo_model *model, unsigned int address, u16 value);

/* auo-model-report.c */
u64 auo_model_least_ns(const struct auo_model *model, enum auo_rule rule);
bool auo_model_require(struct auo_model *model, enum auo_rule rule, bool kept);
bool auo_model_require_value(struct auo_model *model, enum auo_rule rule, bool kept,
			     u32 found, u32 wanted);
void auo_model_require_dark(struct auo_model *model, enum auo_rule rule);
void auo_model_require_time(struct auo_model *model, enum auo_rule rule, struct auo_span span);
void auo_model_end_wait(struct auo_model *model, enum auo_rule rule, s64 *since_ns, s64 end_ns);

/* auo-model-mode.c */
u32 auo_model_frame_ns(const struct auo_model_mode *mode);

static inline unsigned int auo_word_address(const struct auo_controller_spec *controller, u16 word)
{
	return word >> (AUO_WORD_BITS - controller->address_bits);
}

static inline bool auo_word_is_read(const struct auo_controller_spec *controller, u16 word)
{
	unsigned int read_bit = AUO_WORD_BITS - controller->address_bits - 1;

	return word & BIT(read_bit);
}

static inline u16 auo_data_mask(const struct auo_controller_spec *controller)
{
	return BIT(controller->data_bits) - 1;
}

static inline bool auo_model_pin(const struct auo_model *model, enum auo_pin pin)
{
	return model->pins & BIT(pin);
}

#endif
