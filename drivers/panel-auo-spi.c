// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: register writes over SPI
 *
 * The gap between two words is kept here, so regmap would save nothing. The SPI
 * core's cs_inactive cannot keep it on every board: a controller that handles
 * whole messages ignores it, and one that times chip select itself limits it.
 */

#include <linux/module.h>

#include "panel-auo-common.h"

/* This is stated for the A070VW04 family. The A050FW02's datasheet has no figure. */
#define AUO_CS_SETUP_HOLD_NS	120

static void auo_spi_raise_delay(struct spi_delay *delay)
{
	/* A delay in clock cycles cannot be converted here, and one cycle is long enough. */
	int ns = spi_delay_to_ns(delay, NULL);

	if (ns >= 0 && ns < AUO_CS_SETUP_HOLD_NS) {
		delay->value = AUO_CS_SETUP_HOLD_NS;
		delay->unit = SPI_DELAY_UNIT_NSECS;
	}
}

static int auo_spi_setup(struct spi_device *spi, u32 max_speed_hz)
{
	u32 clock_mode = spi->mode & (SPI_CPOL | SPI_CPHA);
	int ret;

	if (clock_mode != SPI_MODE_0 && clock_mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha: give both or neither\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL, "spi-lsb-first is not supported\n");

	/* Many controllers can only send bytes. */
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, max_speed_hz);
	auo_spi_raise_delay(&spi->cs_setup);
	auo_spi_raise_delay(&spi->cs_hold);

#ifdef AUO_EXTRAS
	ret = auo_cycles_spi_setup(spi);
#else
	ret = spi_setup(spi);
#endif
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the bus\n");

	return 0;
}

/**
 * auo_spi_create - allocate a panel, read its node and set up its bus
 * @spi: the panel's device
 * @desc: what the datasheet says of the panel
 *
 * Nothing is switched. The caller sets the registers, and calls auo_panel_add().
 *
 * Return: the panel, or an error pointer after the reason has been logged.
 */
struct auo_panel *auo_spi_create(struct spi_device *spi, const struct auo_panel_desc *desc)
{
	struct auo_panel *panel;
	int ret;

	panel = auo_panel_create(&spi->dev, desc);
	if (IS_ERR(panel))
		return panel;

	panel->spi = spi;
	ret = auo_spi_setup(spi, desc->max_speed_hz);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}
EXPORT_SYMBOL_GPL(auo_spi_create);

int auo_spi_write(struct auo_panel *panel, u8 address, u16 value)
{
#ifdef AUO_EXTRAS
	int ret = auo_retry_write(panel, address, value);
#else
	__be16 word = cpu_to_be16(address << panel->desc->address_shift | value);
	int ret;

	auo_sleep_after(panel->last_word, panel->desc->word_to_word_us);
	ret = spi_write_then_read(panel->spi, &word, sizeof(word), NULL, 0);
	panel->last_word = ktime_get_boottime();
#endif

	if (ret)
		dev_err(panel->base.dev, "cannot write R%u: %d\n", address, ret);

	return ret;
}
