// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: a filler byte before a word in SPI mode 3
 *
 * A controller that is new, or that has just served a mode 0 device, may raise
 * the clock only after chip select has fallen. The panel would count that edge
 * as a bit. So one byte goes first, under a chip select of its own. The panel
 * discards it as too short, and the clock stays high while the bus is locked.
 */

#include "../panel-auo-common.h"

int auo_filler_init(struct auo_panel *panel)
{
	panel->extras.filler.byte = devm_kzalloc(panel->base.dev, 1, GFP_KERNEL);
	if (!panel->extras.filler.byte)
		return -ENOMEM;

	return 0;
}

static int auo_filler_send_locked(struct spi_device *spi, struct spi_transfer *xfers,
				  unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, xfers, count);

	return spi_sync_locked(spi, &message);
}

/* The filler is a message of its own, because some controllers ignore cs_change or its delay. */
static int auo_filler_take_bus(struct auo_panel *panel)
{
	struct spi_transfer xfer = { .tx_buf = panel->extras.filler.byte, .len = 1 };
	int ret;

	spi_bus_lock(panel->spi->controller);
	panel->extras.filler.has_bus = true;

	ret = auo_filler_send_locked(panel->spi, &xfer, 1);
	if (ret)
		return ret;

	auo_sleep_after(ktime_get_boottime(), panel->desc->word_to_word_us);

	return 0;
}

/* The core calls this before each long wait, and one of those follows its last word. */
void auo_filler_release_bus(struct auo_panel *panel)
{
	if (!panel->extras.filler.has_bus)
		return;

	panel->extras.filler.has_bus = false;
	spi_bus_unlock(panel->spi->controller);
}

/* Each filler costs a gap between words, so the words of a power-on share as few as they can. */
void auo_filler_set_shared(struct auo_panel *panel, bool shared)
{
	panel->extras.filler.shared = shared;
}

int auo_filler_transfer(struct auo_panel *panel, struct spi_transfer *xfers, unsigned int count)
{
	struct auo_filler *filler = &panel->extras.filler;
	int ret = 0;

	if (!(panel->spi->mode & SPI_CPOL))
		return spi_sync_transfer(panel->spi, xfers, count);

	if (!filler->has_bus)
		ret = auo_filler_take_bus(panel);
	if (!ret)
		ret = auo_filler_send_locked(panel->spi, xfers, count);

	/* A controller may reset itself after an error, so the next try gets a new filler. */
	if (ret || !filler->shared)
		auo_filler_release_bus(panel);

	return ret;
}
