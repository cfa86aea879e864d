// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: a filler byte before each word in SPI mode 3
 *
 * A controller that is new, or that has just served a mode 0 device, may raise
 * the clock only after chip select has fallen. The panel would count that edge
 * as a bit. So one byte goes first, under a chip select of its own. The panel
 * discards it as too short, and the clock stays high after it.
 */

#include "../panel-auo-common.h"

int auo_filler_init(struct auo_panel *panel)
{
	panel->extras.filler_byte = devm_kzalloc(panel->base.dev, 1, GFP_KERNEL);
	if (!panel->extras.filler_byte)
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

int auo_filler_transfer(struct auo_panel *panel, struct spi_transfer *xfers, unsigned int count)
{
	struct spi_transfer filler = { .tx_buf = panel->extras.filler_byte, .len = 1 };
	struct spi_device *spi = panel->spi;
	int ret;

	if (!(spi->mode & SPI_CPOL))
		return spi_sync_transfer(spi, xfers, count);

	/*
	 * No other device may come between the two. They are two messages,
	 * because some controllers ignore cs_change or its delay.
	 */
	spi_bus_lock(spi->controller);
	ret = auo_filler_send_locked(spi, &filler, 1);
	if (!ret) {
		auo_sleep_after(ktime_get_boottime(), panel->desc->word_to_word_us);
		ret = auo_filler_send_locked(spi, xfers, count);
	}
	spi_bus_unlock(spi->controller);

	return ret;
}
