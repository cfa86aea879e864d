/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The "sim" is a GPIO chip whose lines are the pins of simulated panels. Each
 * panel is in a "socket", which has the panel's model and a log of its pins.
 */
#ifndef AUO_SIM_H
#define AUO_SIM_H

#include <linux/gpio/driver.h>
#include <linux/spinlock.h>

#include "../../model/auo-model.h"

/* Line 16 * n + pin is a pin of socket n. All sockets have socket 0's SCL and SDA. */
#define AUO_SIM_SOCKETS		2
#define AUO_SIM_SOCKET_LINES	16
#define AUO_SIM_LOG_SIZE	4096U

/* An edge of @pin, or else something that the model has reported */
struct auo_sim_entry {
	bool is_edge;
	u8 pin;
	bool level;
	struct auo_event event; /* an edge uses only time_ns */
};

struct auo_sim_socket {
	/* Without a spec, the panel is none of the five and only edges are logged. */
	struct auo_model model;
	unsigned long pins;
	u64 broken; /* bit n for rule n */
	/* Counts on when the log is full. */
	unsigned int num_entries;
	struct auo_sim_entry log[AUO_SIM_LOG_SIZE];
};

struct auo_sim {
	struct gpio_chip chip;
	spinlock_t lock; /* guards the sockets */
	u32 inverted_lines;
	u32 input_lines;
	u64 scl_ns, sda_ns;
	struct auo_sim_socket sockets[AUO_SIM_SOCKETS];
};

const char *auo_sim_pin_name(enum auo_pin pin);

/* The one chip, or NULL before it has probed */
struct auo_sim *auo_sim_get(void);
/* Starts the models afresh, with the lines as a bootloader has left them. */
void auo_sim_boot(struct auo_sim *sim, u32 high_lines, u32 input_lines);
void auo_sim_set_line(struct auo_sim *sim, unsigned int line, bool level);
void auo_sim_clear_log(struct auo_sim *sim);

/* Fills in what the device tree says of the wiring. Returns the panel's spec, or NULL. */
const struct auo_model_spec *auo_sim_read_board(struct device_node *panel,
						struct device_node *chip,
						struct auo_model_board *board);

#endif
