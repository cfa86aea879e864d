// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the registers in debugfs, as they were written and as the panel reports them */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../panel-auo-common.h"
#include "../panel-auo-delay.h"

struct auo_debugfs {
	bool was_written[AUO_NUM_REGISTERS];
	u16 values[AUO_NUM_REGISTERS];
};

void auo_debugfs_note_write(struct auo_panel *panel, u8 address, u16 value)
{
	struct auo_debugfs *debugfs = panel->extras.debugfs;

	/* A higher address takes commands, and has no value to show. */
	if (address >= AUO_NUM_REGISTERS)
		return;

	debugfs->was_written[address] = true;
	debugfs->values[address] = value;
}

/* Returns the register's value, or a negative error code. */
static int auo_debugfs_read(struct auo_panel *panel, u8 address)
{
	u8 *bytes = (u8 *)panel->word;
	struct spi_transfer xfers[] = {
		{ .tx_buf = &bytes[0], .len = 1 },
		{ .rx_buf = &bytes[1], .len = 1 },
	};
	int ret;

	*panel->word = cpu_to_be16((address << 1 | 1) << (panel->desc->address_shift - 1));

	auo_sleep_until(panel->next_word);
	ret = auo_extras_transfer(panel, xfers, ARRAY_SIZE(xfers));
	panel->next_word = auo_deadline(panel->desc->word_to_word_us);
	if (ret)
		return ret;

	return bytes[1];
}

static int auo_debugfs_registers_show(struct seq_file *file, void *unused)
{
	struct auo_panel *panel = file->private;
	struct auo_debugfs *debugfs = panel->extras.debugfs;
	unsigned int address;
	bool can_read;
	int ret;

	guard(mutex)(&panel->extras.lock);

	/* The answer comes on the same wire, and only from a running panel. */
	can_read = panel->desc->address_shift == 10 && (panel->spi->mode & SPI_3WIRE) &&
		   panel->state == AUO_PANEL_RUNNING;

	for (address = 0; address < AUO_NUM_REGISTERS; address++) {
		if (!debugfs->was_written[address])
			continue;

		seq_printf(file, "R%-2u wrote %03x", address, debugfs->values[address]);

		if (can_read) {
			ret = auo_debugfs_read(panel, address);
			if (ret < 0)
				return ret;

			seq_printf(file, " read %03x", ret);
		}

		seq_putc(file, '\n');
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(auo_debugfs_registers);

static void auo_debugfs_remove(void *dir)
{
	debugfs_remove(dir);
}

/* The file is not under the connector, because it helps most when there is no connector. */
int auo_debugfs_add(struct auo_panel *panel)
{
	struct device *dev = panel->base.dev;
	struct dentry *dir;
	char name[48];

	panel->extras.debugfs = devm_kzalloc(dev, sizeof(*panel->extras.debugfs), GFP_KERNEL);
	if (!panel->extras.debugfs)
		return -ENOMEM;

	snprintf(name, sizeof(name), "panel-auo-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_file("registers", 0400, dir, panel, &auo_debugfs_registers_fops);

	return devm_add_action_or_reset(dev, auo_debugfs_remove, dir);
}
