// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: register writes over SPI
 *
 * The gap between two words is kept here, so regmap would save nothing. The SPI
 * core's cs_inactive cannot keep it on every board: a controller that handles
 * whole messages ignores it, and one that times chip select itself limits it.
 */

#include <linux/export.h>
#include <linux/sched.h>

#include "panel-auo-internal.h"

/*
 * Chosen: the A070VW04 family allows 3.125 MHz, and some controllers round their
 * divider down, to almost twice the rate. The A050FW02's datasheet has no limit.
 * A SAM9X75 cannot go below 1.05 MHz.
 */
#define AUO_MAX_SPEED_HZ	1500000U
/* This is stated for the A070VW04 family. The A050FW02's datasheet has no figure. */
#define AUO_CS_SETUP_HOLD_NS	120

/* This is allocated on its own, for DMA. */
struct auo_spi_buffer {
	__be16 word;
	u8 filler;
};

static void auo_spi_raise_delay(struct spi_delay *delay)
{
	/* A delay in clock cycles cannot be converted here, and one cycle is long enough. */
	int ns = spi_delay_to_ns(delay, NULL);

	if (ns >= 0 && ns < AUO_CS_SETUP_HOLD_NS) {
		delay->value = AUO_CS_SETUP_HOLD_NS;
		delay->unit = SPI_DELAY_UNIT_NSECS;
	}
}

static void auo_spi_convert_delay_to_cycles(struct spi_device *spi, struct spi_delay *delay)
{
	u32 cycle_ns = NSEC_PER_SEC / spi->max_speed_hz;

	if (delay->unit == SPI_DELAY_UNIT_SCK)
		return;

	delay->value = DIV_ROUND_UP(spi_delay_to_ns(delay, NULL), cycle_ns);
	delay->unit = SPI_DELAY_UNIT_SCK;
}

/**
 * auo_spi_init - set up a panel's bus
 * @panel: the panel, after auo_panel_init()
 * @spi: its device
 *
 * Return: 0, or a negative error code.
 */
int auo_spi_init(struct auo_panel *panel, struct spi_device *spi)
{
	u32 clock_mode = spi->mode & (SPI_CPOL | SPI_CPHA);
	int ret;

	if (clock_mode != SPI_MODE_0 && clock_mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha: give both or neither\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL, "spi-lsb-first is not supported\n");

	panel->spi = spi;
	panel->spi_buffer = devm_kzalloc(&spi->dev, sizeof(*panel->spi_buffer), GFP_KERNEL);
	if (!panel->spi_buffer)
		return -ENOMEM;

	/* Many controllers can only send bytes. */
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, AUO_MAX_SPEED_HZ);
	auo_spi_raise_delay(&spi->cs_setup);
	auo_spi_raise_delay(&spi->cs_hold);
	ret = spi_setup(spi);

	/* Tegra takes the delays of its own chip select only in cycles. Others need times. */
	if (ret == -EINVAL && spi->controller->set_cs_timing) {
		auo_spi_convert_delay_to_cycles(spi, &spi->cs_setup);
		auo_spi_convert_delay_to_cycles(spi, &spi->cs_hold);
		ret = spi_setup(spi);
	}
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the bus\n");

	return 0;
}
EXPORT_SYMBOL_GPL(auo_spi_init);

static int auo_spi_send_locked(struct spi_device *spi, struct spi_transfer *xfers,
			       unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, xfers, count);

	return spi_sync_locked(spi, &message);
}

/*
 * In mode 3, a controller that is new or has just served a mode 0 device may
 * raise the clock only after chip select has fallen. The panel would count that
 * edge as a bit. So a filler byte goes first, which the panel discards as too
 * short. The clock then stays high while the bus is locked. The filler is a
 * message of its own, because some controllers ignore cs_change or its delay.
 */
static int auo_spi_send_after_filler(struct auo_seq *seq, struct spi_transfer *xfers,
				     unsigned int count)
{
	struct auo_panel *panel = seq->panel;
	struct spi_transfer filler = { .tx_buf = &panel->spi_buffer->filler, .len = 1 };
	int ret = 0;

	if (!seq->has_bus) {
		auo_lock_bus(seq);
		ret = auo_spi_send_locked(panel->spi, &filler, 1);
		auo_sleep_after(ktime_get_boottime(), panel->desc->word_gap_us);
	}
	if (!ret)
		ret = auo_spi_send_locked(panel->spi, xfers, count);

	/* A controller may reset itself after an error, so the next try gets a new filler. */
	if (ret || !seq->shares_filler)
		auo_unlock_bus(seq);

	return ret;
}

/* Sends some transfers under one chip select, and keeps the gap between two words. */
int auo_spi_transfer(struct auo_seq *seq, struct spi_transfer *xfers, unsigned int count)
{
	struct auo_panel *panel = seq->panel;
	int ret;

	auo_sleep_after(panel->last_word, panel->desc->word_gap_us);
	if (panel->spi->mode & SPI_CPOL)
		ret = auo_spi_send_after_filler(seq, xfers, count);
	else
		ret = spi_sync_transfer(panel->spi, xfers, count);
	panel->last_word = ktime_get_boottime();

	return ret;
}

static int auo_spi_write_once(struct auo_seq *seq, u8 address, u16 value)
{
	struct auo_panel *panel = seq->panel;
	struct spi_transfer xfer = { .tx_buf = &panel->spi_buffer->word, .len = sizeof(__be16) };
	int ret;

	panel->spi_buffer->word = cpu_to_be16(address << panel->desc->address_shift | value);
	ret = auo_spi_transfer(seq, &xfer, 1);

	/* A higher address takes commands, and has no value for debugfs to show. */
	if (!ret && address < AUO_NUM_REGISTERS) {
		panel->written[address] = value;
		panel->was_written[address] = true;
	}

	return ret;
}

static int auo_spi_write(struct auo_seq *seq, u8 address, u16 value)
{
	int tries = AUO_TRIES;
	int ret;

	/* A rewrite gives way to a power-off before each word. It has its own retries and log. */
	if (auo_is_rewrite(seq)) {
		cond_resched();
		if (completion_done(seq->cancel))
			return -ECANCELED;

		return auo_spi_write_once(seq, address, value);
	}

	do {
		ret = auo_spi_write_once(seq, address, value);
	} while (ret && --tries);

	if (ret)
		dev_err(seq->panel->base.dev, "cannot write R%u: %d\n", address, ret);

	return ret;
}

/**
 * auo_write - write a register, word_gap_us after the last word
 * @seq: the run of steps
 * @address: of the register
 * @value: what it gets
 */
void auo_write(struct auo_seq *seq, u8 address, u16 value)
{
	if (!auo_stopped(seq))
		seq->err = auo_spi_write(seq, address, value);
}
EXPORT_SYMBOL_GPL(auo_write);

/**
 * auo_write_setting - auo_write() with the value in the panel's settings
 * @seq: the run of steps
 * @address: of the register, below AUO_NUM_REGISTERS
 */
void auo_write_setting(struct auo_seq *seq, u8 address)
{
	auo_write(seq, address, seq->panel->settings[address]);
}
EXPORT_SYMBOL_GPL(auo_write_setting);

/**
 * auo_write_ignore_error - auo_write(), but a failure is only logged
 * @seq: the run of steps
 * @address: of the register
 * @value: what it gets
 */
void auo_write_ignore_error(struct auo_seq *seq, u8 address, u16 value)
{
	if (!auo_stopped(seq))
		auo_spi_write(seq, address, value);
}
EXPORT_SYMBOL_GPL(auo_write_ignore_error);
