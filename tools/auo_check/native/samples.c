// SPDX-License-Identifier: GPL-2.0
/*
 * Finds the edges in a logic analyser's samples, for scanner.py.
 *
 * A sample has 1 to 8 bytes, and channel n is bit n % 8 of byte n / 8. The
 * caller finds the edges between two blocks, so a block's sample 0 has none.
 */

#include "recorder.h"

/* A row has whole samples of any size, and is compared with vector instructions. */
#define ROW_BYTES		1680
/* The number of edges in a group fits a byte. */
#define GROUP_SAMPLES		240
#define MOST_SAMPLE_SIZE	8

struct auo_block {
	const u8 *bytes;
	size_t num_samples;
	size_t sample_size;
};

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

/* Counts the edges in @count samples from @first on. @mask has one bit in each sample. */
static u8 count_edges(const struct auo_block *block, size_t first, size_t count, const u8 *mask)
{
	const u8 *after = &block->bytes[first * block->sample_size];
	const u8 *before = after - block->sample_size;
	u8 edges = 0;
	size_t i;

	for (i = 0; i < count * block->sample_size; i++)
		edges += ((before[i] ^ after[i]) & mask[i]) != 0;

	return edges;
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
	u8 mask[GROUP_SAMPLES * MOST_SAMPLE_SIZE] = { };
	struct auo_run *run = NULL;
	size_t start, end, i;

	for (i = 0; i < GROUP_SAMPLES; i++)
		mask[i * block->sample_size + channel / 8] = BIT(channel % 8);

	for (start = 1; start < block->num_samples; start = end) {
		u8 edges;

		end = min_t(size_t, start + GROUP_SAMPLES, block->num_samples);
		edges = count_edges(block, start, end - start, mask);
		if (!edges)
			continue;

		if (run && (s64)end - run->last <= gap) {
			run->num_edges += edges;
			run->last = end - 1;
			while (!has_edge(block, run->last, channel))
				run->last--;
			continue;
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
