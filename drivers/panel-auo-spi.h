/* SPDX-License-Identifier: GPL-2.0 */
/* AUO panels whose registers are written in 16-bit SPI words */
#ifndef PANEL_AUO_SPI_H
#define PANEL_AUO_SPI_H

#include <linux/spi/spi.h>
#include <linux/workqueue.h>

#include "panel-auo-common.h"

#define AUO_SPI_NUM_REGISTERS	16
#define AUO_SPI_MAX_WRITES	13

#define AUO_SPI_START_ONLY	BIT(0)	/* a reset, which a lit panel must never get */
#define AUO_SPI_REFRESH_ONLY	BIT(1)	/* a default, which only a discharge can change */
#define AUO_SPI_FRAME_AFTER	BIT(2)	/* more than a frame must pass before the next */

struct auo_spi_write {
	u16 address;
	u16 value;
	u16 flags;
};

/**
 * struct auo_spi_desc - a panel's serial interface
 * @max_speed_hz: the fastest clock
 * @word_to_word_us: how long chip select stays high between two frames
 * @address_shift: where the address lies in a word; the read bit is just below
 * @readable: the panel answers a read in the word's second byte
 * @standby_address: the register that has the standby bit
 * @standby_bit: cleared for standby
 * @program: the writes that start the panel, on a board with no options
 * @program_length: their number, at most AUO_SPI_MAX_WRITES
 */
struct auo_spi_desc {
	u32 max_speed_hz;
	u8 word_to_word_us;
	u8 address_shift;
	bool readable;
	u8 standby_address;
	u8 standby_bit;
	const struct auo_spi_write *program;
	unsigned int program_length;
};

struct auo_spi_panel {
	struct auo_panel common;
	struct spi_device *spi;
	const struct auo_spi_desc *desc;

	/* Queued only while the panel is lit, and the only user of these three */
	struct delayed_work refresh;
	unsigned int refresh_index;
	unsigned int refresh_failures;
	unsigned long refresh_started;

	/*
	 * Guards what follows. It nests inside common.lock, which the refresh
	 * never takes: a power-off holds that lock while it stops the refresh.
	 */
	struct mutex bus_lock;
	struct auo_spi_write program[AUO_SPI_MAX_WRITES];
	u16 written[AUO_SPI_NUM_REGISTERS];
	u16 written_mask;
	ktime_t next_word;
	u8 *buffer; /* on its own, for DMA */
};

static inline struct auo_spi_panel *to_auo_spi_panel(struct auo_panel *common)
{
	return container_of(common, struct auo_spi_panel, common);
}

/* For the panel drivers */
struct auo_spi_panel *auo_spi_create(struct spi_device *spi, const struct auo_panel_desc *desc,
				     const struct auo_spi_desc *spi_desc);
struct auo_spi_write *auo_spi_find(struct auo_spi_panel *panel, u8 address);
int auo_spi_update(struct auo_spi_panel *panel, u8 address, u16 mask, u16 value);
void auo_spi_shutdown(struct spi_device *spi);

/* Between the files of the common module */
int auo_spi_setup_bus(struct auo_spi_panel *panel);
int auo_spi_write(struct auo_spi_panel *panel, u8 address, u16 value, unsigned int tries);
int auo_spi_add_debugfs(struct auo_spi_panel *panel);

#endif
