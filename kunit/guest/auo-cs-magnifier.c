// SPDX-License-Identifier: GPL-2.0
/*
 * Loading this makes the chip-select delays of the first SPI device a thousand
 * times longer. The guest's code between two edges takes microseconds, so a
 * delay of 120 ns would not show at the pins.
 */

#include <linux/module.h>
#include <linux/spi/spi.h>

static void auo_magnify(struct spi_delay *delay)
{
	if (delay->unit == SPI_DELAY_UNIT_NSECS)
		delay->unit = SPI_DELAY_UNIT_USECS;
}

static int __init auo_cs_magnifier_init(void)
{
	struct device *dev = bus_find_device_by_name(&spi_bus_type, NULL, "spi0.0");

	if (!dev)
		return -ENODEV;

	auo_magnify(&to_spi_device(dev)->cs_setup);
	auo_magnify(&to_spi_device(dev)->cs_hold);
	put_device(dev);

	return 0;
}
module_init(auo_cs_magnifier_init);

MODULE_DESCRIPTION("Makes chip-select delays long enough to measure");
MODULE_LICENSE("GPL");
