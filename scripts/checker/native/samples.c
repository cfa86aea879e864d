// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the edges in a logic analyser's samples, for scanner.py.
 *
 * A sample has 1 to 8 bytes, and channel n is bit n % 8 of byte n / 8. In each
 * block, sample 0 is the last one of the block before, so it has no edge itself.
 */

/* A row has whole samples of any size, and is compared with vector instructions. */
#define ROW_BYTES	1680
/* The edges in a group must fit a byte. */
#define GROUP_LOADS	24
#define EACH_BYTE	0x0101010101010101ULL

struct auo_block {
	const u8 *bytes;
	size_t num_samples;
	size_t sample_size;
};

/* Edges of one channel that are close together, as the numbers of their samples */
struct auo_run {
	s64 first;
	s64 last;
	s64 num_edges;
};

/* The bits that differ between the 8 bytes from sample @i on, and those one sample earlier */
static u64 load_changes(const struct auo_block *block, size_t i)
{
	u64 before, after;

	memcpy(&before, &block->bytes[(i - 1) * block->sample_size], sizeof(before));
	memcpy(&after, &block->bytes[i * block->sample_size], sizeof(after));

	return before ^ after;
}

static bool has_edge(const struct auo_block *block, size_t i, unsigned int channel)
{
	const u8 *byte = &block->bytes[i * block->sample_size + channel / 8];

	return (*byte ^ *(byte - block->sample_size)) & BIT(channel % 8);
}

/* Returns the channels that have an edge: bit n for channel n. */
u64 auo_changed_channels(const struct auo_block *block)
{
	size_t size = block->sample_size;
	const u8 *before = block->bytes, *after = block->bytes + size;
	size_t length = (block->num_samples - 1) * size;
	u8 changes[ROW_BYTES] = { };
	u64 channels = 0;
	size_t row, byte, i;

	for (row = 0; row < length; row += ROW_BYTES)
		for (i = 0; i < min_t(size_t, ROW_BYTES, length - row); i++)
			changes[i] |= before[row + i] ^ after[row + i];

	for (byte = 0; byte < size; byte++)
		for (i = byte; i < ROW_BYTES; i += size)
			channels |= (u64)changes[i] << byte * 8;

	return channels;
}

/* A mask with the lowest bit of each byte that holds @channel in the whole samples of a load */
static u64 bytes_of(const struct auo_block *block, unsigned int channel)
{
	u8 bytes[sizeof(u64)] = { };
	size_t i;
	u64 mask;

	for (i = 0; i + block->sample_size <= sizeof(bytes); i += block->sample_size)
		bytes[i + channel / 8] = 1;
	memcpy(&mask, bytes, sizeof(mask));

	return mask;
}

static unsigned int count_group(const struct auo_block *block, size_t i, size_t step,
				unsigned int channel, u64 mask)
{
	u64 counts = 0;
	unsigned int load;

	for (load = 0; load < GROUP_LOADS; load++)
		counts += load_changes(block, i + load * step) >> channel % 8 & mask;

	/* The product has the sum of all the bytes in its highest one. */
	return counts * EACH_BYTE >> 56;
}

/*
 * Fills @runs, which has room for one a sample, and returns their number. Two edges
 * are in one run if they are at most @gap samples apart.
 *
 * A pixel clock has an edge in most samples. So the edges of a group of samples
 * are only counted, if the whole group is near enough to the latest run.
 */
size_t auo_find_runs(const struct auo_block *block, unsigned int channel, int gap,
		     struct auo_run *runs)
{
	size_t step = sizeof(u64) / block->sample_size;
	u64 mask = bytes_of(block, channel);
	struct auo_run *run = NULL;
	size_t start, end, i;

	for (start = 1; start < block->num_samples; start = end) {
		end = min_t(size_t, start + GROUP_LOADS * step, block->num_samples);

		if (end + sizeof(u64) <= block->num_samples) {
			unsigned int count = count_group(block, start, step, channel, mask);

			if (!count)
				continue;
			if (run && (s64)end - run->last <= gap) {
				run->num_edges += count;
				run->last = end - 1;
				while (!has_edge(block, run->last, channel))
					run->last--;
				continue;
			}
		}

		for (i = start; i < end; i++) {
			if (!has_edge(block, i, channel))
				continue;
			if (!run || (s64)i - run->last > gap) {
				run = run ? run + 1 : runs;
				*run = (struct auo_run) { .first = i };
			}
			run->last = i;
			run->num_edges++;
		}
	}

	return run ? run - runs + 1 : 0;
}
