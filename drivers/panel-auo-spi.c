// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: register writes over SPI
 *
 * The gap between two words is kept here, so regmap would save nothing. The SPI
 * core's cs_inactive cannot keep it on every board: a controller that handles
 * whole messages ignores it, and one that times chip select itself limits it.
 */

#include <linux/device.h>
#include <linux/module.h>

#include "panel-auo-common.h"
#include "panel-auo-delay.h"

/* This is stated for the A070VW04 family. The A050FW02's datasheet has no figure. */
#define AUO_CS_SETUP_HOLD_NS	120

static void auo_spi_raise_delay(struct spi_delay *delay)
{
	if (spi_delay_to_ns(delay, NULL) < AUO_CS_SETUP_HOLD_NS) {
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

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the bus\n");

	return 0;
}

/**
 * auo_spi_create - auo_panel_create() for a parallel RGB panel with SPI control
 * @spi: the panel's device
 * @desc: what the datasheet says of the panel
 *
 * Return: the panel, or an error pointer after the reason has been logged.
 */
struct auo_panel *auo_spi_create(struct spi_device *spi, const struct auo_panel_desc *desc)
{
	struct auo_panel *panel;
	int ret;

	panel = auo_panel_create(&spi->dev, desc, DRM_MODE_CONNECTOR_DPI);
	if (IS_ERR(panel))
		return panel;

	panel->spi = spi;
	panel->word = devm_kzalloc(&spi->dev, sizeof(*panel->word), GFP_KERNEL);
	if (!panel->word)
		return ERR_PTR(-ENOMEM);

	ret = auo_spi_setup(spi, desc->max_speed_hz);
	if (ret)
		return ERR_PTR(ret);

	return panel;
}
EXPORT_SYMBOL_GPL(auo_spi_create);

int auo_spi_write(struct auo_panel *panel, u8 address, u16 value)
{
	int ret;

	*panel->word = cpu_to_be16(address << panel->desc->address_shift | value);

	auo_sleep_until(panel->next_word);
#ifdef AUO_EXTRAS
	ret = auo_extras_send_word(panel, address, value);
#else
	ret = spi_write(panel->spi, panel->word, sizeof(*panel->word));
#endif
	panel->next_word = auo_deadline(panel->desc->word_to_word_us);

	return ret;
}
