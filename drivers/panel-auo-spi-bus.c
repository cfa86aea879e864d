// SPDX-License-Identifier: GPL-2.0
/*
 * AUO panels: words on the SPI bus, and a view of them in debugfs
 *
 * regmap has these word formats, but it can neither keep a gap between words
 * without spinning nor hold the bus for the extra frame of mode 3.
 */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/seq_file.h>

#include "panel-auo-spi.h"

/* Stated for the 11-bit family; the A050FW02's datasheet has no figure. */
#define AUO_SPI_CS_SETUP_HOLD_NS	120

/* The buffer has a zero byte, a word, and the answer to a read. */
#define AUO_SPI_BUFFER_BYTES		4

static void auo_spi_raise_delay(struct spi_delay *delay)
{
	if (spi_delay_to_ns(delay, NULL) < AUO_SPI_CS_SETUP_HOLD_NS) {
		delay->value = AUO_SPI_CS_SETUP_HOLD_NS;
		delay->unit = SPI_DELAY_UNIT_NSECS;
	}
}

int auo_spi_setup_bus(struct auo_spi_panel *panel)
{
	struct spi_device *spi = panel->spi;
	int ret;

	if (!(spi->mode & SPI_CPOL) != !(spi->mode & SPI_CPHA))
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha: give both or neither\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL, "spi-lsb-first is not supported\n");

	panel->buffer = devm_kzalloc(&spi->dev, AUO_SPI_BUFFER_BYTES, GFP_KERNEL);
	if (!panel->buffer)
		return -ENOMEM;

	/* Many controllers move nothing but bytes. */
	spi->bits_per_word = 8;
	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, panel->desc->max_speed_hz);
	auo_spi_raise_delay(&spi->cs_setup);
	auo_spi_raise_delay(&spi->cs_hold);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up the bus\n");

	return 0;
}

/* A message a frame: not every controller honours cs_change, or its delay. */
static int auo_spi_frame(struct auo_spi_panel *panel, struct spi_transfer *xfers,
			 unsigned int count, bool bus_locked)
{
	struct spi_message message;
	int ret;

	spi_message_init_with_transfers(&message, xfers, count);

	auo_sleep_until(panel->next_word);
	ret = bus_locked ? spi_sync_locked(panel->spi, &message) : spi_sync(panel->spi, &message);
	panel->next_word = auo_deadline(panel->desc->word_to_word_us);

	return ret;
}

/* Returns the panel's answer to a read, 0 after a write, or an error. */
static int auo_spi_transfer(struct auo_spi_panel *panel, u16 word, bool read)
{
	u8 *buffer = panel->buffer;
	struct spi_transfer filler = { .tx_buf = &buffer[0], .len = 1 };
	struct spi_transfer xfers[] = {
		{ .tx_buf = &buffer[1], .len = read ? 1 : 2 },
		{ .rx_buf = &buffer[3], .len = 1 },
	};
	int ret;

	lockdep_assert_held(&panel->bus_lock);

	buffer[1] = word >> 8;
	buffer[2] = word;
	buffer[3] = 0;

	if (!(panel->spi->mode & SPI_CPOL))
		return auo_spi_frame(panel, xfers, 1 + read, false) ?: buffer[3];

	/*
	 * In mode 3 a controller may raise the clock only after chip select has
	 * fallen, if it is new or last served a mode 0 device. Let that edge
	 * fall in a frame too short to count, and let no other device in after it.
	 */
	spi_bus_lock(panel->spi->controller);
	ret = auo_spi_frame(panel, &filler, 1, true) ?: auo_spi_frame(panel, xfers, 1 + read, true);
	spi_bus_unlock(panel->spi->controller);

	return ret ?: buffer[3];
}

int auo_spi_write(struct auo_spi_panel *panel, u8 address, u16 value, unsigned int tries)
{
	int ret;

	do {
		ret = auo_spi_transfer(panel, address << panel->desc->address_shift | value, false);
	} while (ret && --tries);

	if (!ret) {
		panel->written[address] = value;
		panel->written_mask |= BIT(address);
	}

	return ret;
}

static int auo_spi_registers_show(struct seq_file *file, void *unused)
{
	struct auo_spi_panel *panel = file->private;
	unsigned int address;
	int ret;

	guard(mutex)(&panel->common.lock);
	guard(mutex)(&panel->bus_lock);

	for (address = 0; address < AUO_SPI_NUM_REGISTERS; address++) {
		if (!(panel->written_mask & BIT(address)))
			continue;

		seq_printf(file, "R%-2u wrote %03x", address, panel->written[address]);

		/* The answer comes on the same wire, and only from a running panel. */
		if (panel->desc->readable && (panel->spi->mode & SPI_3WIRE) &&
		    panel->common.state == AUO_PANEL_LIT) {
			ret = auo_spi_transfer(panel, (address << 1 | 1) <<
					       (panel->desc->address_shift - 1), true);
			if (ret < 0)
				return ret;

			seq_printf(file, " read %03x", ret);
		}

		seq_putc(file, '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(auo_spi_registers);

static void auo_spi_remove_debugfs(void *dir)
{
	debugfs_remove(dir);
}

/* Not under the connector, as bring-up needs it most when there is none. */
int auo_spi_add_debugfs(struct auo_spi_panel *panel)
{
	struct device *dev = &panel->spi->dev;
	struct dentry *dir;
	char name[48];

	snprintf(name, sizeof(name), "panel-auo-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_file("registers", 0400, dir, panel, &auo_spi_registers_fops);

	return devm_add_action_or_reset(dev, auo_spi_remove_debugfs, dir);
}
