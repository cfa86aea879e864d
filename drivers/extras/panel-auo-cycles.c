// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: chip-select delays in clock cycles
 *
 * Tegra's SPI controller takes the delays of its own chip select only in cycles.
 * Other controllers and cs-gpios take only times, so times are tried first.
 */

#include "../panel-auo-common.h"

static void auo_cycles_convert(struct spi_device *spi, struct spi_delay *delay)
{
	u32 cycle_ns = NSEC_PER_SEC / spi->max_speed_hz;

	if (delay->unit == SPI_DELAY_UNIT_SCK)
		return;

	delay->value = DIV_ROUND_UP(spi_delay_to_ns(delay, NULL), cycle_ns);
	delay->unit = SPI_DELAY_UNIT_SCK;
}

int auo_cycles_spi_setup(struct spi_device *spi)
{
	int ret = spi_setup(spi);

	if (ret != -EINVAL || !spi->controller->set_cs_timing)
		return ret;

	auo_cycles_convert(spi, &spi->cs_setup);
	auo_cycles_convert(spi, &spi->cs_hold);

	return spi_setup(spi);
}
