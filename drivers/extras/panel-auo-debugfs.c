// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the registers in debugfs, as they were written and as the panel reports them */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "../panel-auo-common.h"

#define AUO_WORD_BITS	16

/* The SPI core keeps a word of up to 8 bits in a byte, and a longer one in a u16. */
struct auo_read_buffer {
	u8 request;
	u8 short_answer;
	u16 long_answer;
};

struct auo_debugfs {
	struct auo_read_buffer *buffer;		/* allocated on its own, for DMA */
	bool was_written[AUO_NUM_REGISTERS];
	u16 values[AUO_NUM_REGISTERS];
};

void auo_debugfs_note_write(struct auo_panel *panel, u16 word)
{
	struct auo_debugfs *debugfs = panel->extras.debugfs;
	unsigned int address = word >> panel->desc->address_shift;

	/* A higher address takes commands, and has no value to show. */
	if (address >= AUO_NUM_REGISTERS)
		return;

	debugfs->was_written[address] = true;
	debugfs->values[address] = word & GENMASK(panel->desc->data_bits - 1, 0);
}

/* Returns the register's value, or a negative error code. */
static int auo_debugfs_read(struct auo_panel *panel, u8 address)
{
	struct auo_read_buffer *buffer = panel->extras.debugfs->buffer;
	const struct auo_panel_desc *desc = panel->desc;
	u16 word = address << desc->address_shift | BIT(desc->address_shift - 1);
	struct spi_transfer xfers[] = {
		{ .tx_buf = &buffer->request, .len = 1,
		  .bits_per_word = AUO_WORD_BITS - desc->data_bits },
		{ .rx_buf = &buffer->short_answer, .len = 1, .bits_per_word = desc->data_bits },
	};
	bool is_long = desc->data_bits > BITS_PER_BYTE;
	int ret;

	buffer->request = word >> desc->data_bits;
	if (is_long) {
		xfers[1].rx_buf = &buffer->long_answer;
		xfers[1].len = sizeof(buffer->long_answer);
	}

	ret = auo_extras_transfer(panel, xfers, ARRAY_SIZE(xfers));
	if (ret)
		return ret;

	if (is_long)
		return buffer->long_answer & GENMASK(desc->data_bits - 1, 0);

	return buffer->short_answer;
}

/* The answer comes on the same wire, and only from a running panel. */
static bool auo_debugfs_can_read(struct auo_panel *panel)
{
	unsigned int data_bits = panel->desc->data_bits;
	unsigned int request_bits = AUO_WORD_BITS - data_bits;

	if (!(panel->spi->mode & SPI_3WIRE) || panel->state != AUO_PANEL_RUNNING)
		return false;

	if (spi_is_bpw_supported(panel->spi, request_bits) &&
	    spi_is_bpw_supported(panel->spi, data_bits))
		return true;

	dev_warn(panel->base.dev,
		 "cannot read back: the SPI controller needs words of %u and %u bits\n",
		 request_bits, data_bits);

	return false;
}

static int auo_debugfs_registers_show(struct seq_file *file, void *unused)
{
	struct auo_panel *panel = file->private;
	struct auo_debugfs *debugfs = panel->extras.debugfs;
	unsigned int address;
	bool can_read;
	int ret;

	guard(mutex)(&panel->extras.lock);

	/* A rewrite may just have selected the register bank, and a frame must follow that. */
	can_read = auo_debugfs_can_read(panel);
	if (can_read)
		auo_sleep_after(ktime_get_boottime(), panel->frame_us);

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
	struct auo_debugfs *debugfs;
	struct dentry *dir;
	char name[48];

	debugfs = devm_kzalloc(dev, sizeof(*debugfs), GFP_KERNEL);
	if (!debugfs)
		return -ENOMEM;

	debugfs->buffer = devm_kzalloc(dev, sizeof(*debugfs->buffer), GFP_KERNEL);
	if (!debugfs->buffer)
		return -ENOMEM;

	panel->extras.debugfs = debugfs;

	snprintf(name, sizeof(name), "panel-auo-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_file("registers", 0400, dir, panel, &auo_debugfs_registers_fops);

	return devm_add_action_or_reset(dev, auo_debugfs_remove, dir);
}
