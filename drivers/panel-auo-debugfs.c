// SPDX-License-Identifier: GPL-2.0
/* AUO panels: the registers in debugfs, as they were written and as the panel reports them */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "panel-auo-internal.h"

#define AUO_WORD_BITS	16
/* Inferred: the datasheets give 11 bits for a read, but three vendors' drivers take only 10. */
#define AUO_DOUBTFUL_READ_BIT	BIT(10)

/* The SPI core keeps a word of up to 8 bits in a byte, and a longer one in a u16. */
struct auo_read_buffer {
	u8 request;
	u8 short_answer;
	u16 long_answer;
};

/* Returns the register's value, or a negative error code. */
static int auo_debugfs_read(struct auo_seq *seq, u8 address)
{
	struct auo_read_buffer *buffer = seq->panel->read_buffer;
	const struct auo_panel_desc *desc = seq->panel->desc;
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

	ret = auo_spi_transfer(seq, xfers, ARRAY_SIZE(xfers));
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

	if (!(panel->spi->mode & SPI_3WIRE) || panel->state != AUO_RUNNING)
		return false;

	if (spi_is_bpw_supported(panel->spi, request_bits) &&
	    spi_is_bpw_supported(panel->spi, data_bits))
		return true;

	dev_warn(panel->base.dev,
		 "cannot read back: the SPI controller needs words of %u and %u bits\n",
		 request_bits, data_bits);

	return false;
}

static int auo_debugfs_list(struct auo_seq *seq, struct seq_file *file)
{
	struct auo_panel *panel = seq->panel;
	bool can_read = auo_debugfs_can_read(panel);
	unsigned int address;
	int value;

	for (address = 0; address < AUO_NUM_REGISTERS; address++) {
		if (!panel->was_written[address])
			continue;

		seq_printf(file, "R%-2u wrote %03x", address, panel->written[address]);

		if (can_read) {
			value = auo_debugfs_read(seq, address);
			if (value < 0)
				return value;

			seq_printf(file, " read %03x", value);
			if ((value ^ panel->written[address]) == AUO_DOUBTFUL_READ_BIT)
				seq_puts(file, " (bit 10 may not read back)");
		}

		seq_putc(file, '\n');
	}

	return 0;
}

static int auo_debugfs_registers_show(struct seq_file *file, void *unused)
{
	struct auo_panel *panel = file->private;
	struct auo_seq seq = auo_begin(panel);

	seq.err = auo_debugfs_list(&seq, file);

	return auo_end(&seq);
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

	if (!panel->spi)
		return 0;

	/* The buffer is allocated on its own, for DMA. */
	panel->read_buffer = devm_kzalloc(dev, sizeof(*panel->read_buffer), GFP_KERNEL);
	if (!panel->read_buffer)
		return -ENOMEM;

	snprintf(name, sizeof(name), "panel-auo-%s", dev_name(dev));
	dir = debugfs_create_dir(name, NULL);
	debugfs_create_file("registers", 0400, dir, panel, &auo_debugfs_registers_fops);

	return devm_add_action_or_reset(dev, auo_debugfs_remove, dir);
}
