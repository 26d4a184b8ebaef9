// SPDX-License-Identifier: GPL-2.0
/* From the source's pixels to the waveform of a line, and from that to samples. */

#include <linux/bits.h>
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sampler.h"

#define TIME_SHIFT	16
#define TIME_ONE	((int)BIT(TIME_SHIFT))
#define WEIGHT_SHIFT	8
#define WEIGHT_ONE	((int)BIT(WEIGHT_SHIFT))

#define ROW_NONE	(-1)

/* The sample finds the wire @weight of the way from the level of @pixel to that of the next. */
struct sampler_tap {
	u16 pixel;
	u16 weight;
};

struct sampler *vsim_sampler_alloc(const struct vsim_signal *signal)
{
	struct sampler *sampler = kzalloc(sizeof(*sampler), GFP_KERNEL);

	if (!sampler)
		return NULL;

	sampler->h = signal->h;
	sampler->width = vsim_axis_total(&signal->h);
	sampler->phase = SAMPLER_PHASES / 2;
	sampler->row_step = signal->interlaced ? 2 : 1;
	sampler->height = vsim_axis_total(&signal->v) / sampler->row_step;
	sampler->top = (signal->v.sync + signal->v.back) / sampler->row_step;
	sampler->row = ROW_NONE;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		for (unsigned int code = 0; code <= U8_MAX; code++)
			sampler->channels[c].levels[code] = code * SAMPLER_ONE;

	return sampler;
}
EXPORT_SYMBOL_GPL(vsim_sampler_alloc);

void vsim_sampler_take(struct sampler *sampler, const struct vsim_view *view)
{
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		struct vsim_view *own = &sampler->channels[c].view;

		*own = *view;
		own->component = c;
		own->lent |= c > 0;
	}
}
EXPORT_SYMBOL_GPL(vsim_sampler_take);

void vsim_sampler_free(struct sampler *sampler)
{
	if (!sampler)
		return;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		vsim_view_free(&sampler->channels[c].view);
	kfree(sampler->taps);
	kfree(sampler->wave);
	kfree(sampler->samples);
	kfree(sampler);
}
EXPORT_SYMBOL_GPL(vsim_sampler_free);

/* A step is a straight ramp, with the border of the two pixels in its middle. */
static struct sampler_tap tap_find(const struct sampler *sampler, unsigned int x, int late)
{
	unsigned int total = vsim_axis_total(&sampler->h);
	s64 time = div_s64(((s64)x * SAMPLER_PHASES + sampler->phase + late) * total * TIME_ONE,
			   sampler->width * SAMPLER_PHASES);
	int pixel, from_border, weight;

	time += (s64)sampler->origin * (TIME_ONE / SAMPLER_PHASES) - TIME_ONE / 2;
	pixel = (int)(time >> TIME_SHIFT) % (int)total;
	from_border = (int)(time & (TIME_ONE - 1)) - TIME_ONE / 2;

	if (sampler->edge)
		weight = WEIGHT_ONE / 2 + from_border * SAMPLER_PHASES /
					  (int)(sampler->edge * (TIME_ONE / WEIGHT_ONE));
	else
		weight = from_border < 0 ? 0 : WEIGHT_ONE;

	return (struct sampler_tap){ pixel < 0 ? pixel + total : pixel,
				     clamp(weight, 0, WEIGHT_ONE) };
}

static void taps_place(struct sampler *sampler, int late)
{
	for (unsigned int x = 0; x < sampler->width; x++)
		sampler->taps[x] = tap_find(sampler, x, late);
}

static const u8 *view_row(const struct vsim_view *view, int row)
{
	return row >= 0 && row < view->frame.height ? vsim_pixel(&view->frame, 0, row) : NULL;
}

static void wave_draw(struct sampler *sampler, const struct sampler_channel *channel, int row)
{
	const struct vsim_axis *h = &sampler->h;
	unsigned int width = min(h->active, channel->view.frame.width);
	int *picture = sampler->wave + h->sync + h->back;
	const u8 *codes = view_row(&channel->view, row);
	unsigned int x = 0;

	memset32((u32 *)sampler->wave, channel->sync_level, h->sync);
	for (; codes && x < width; x++)
		picture[x] = channel->levels[codes[x * VSIM_COMPONENTS + channel->view.component]];
	memset(picture + x, 0, (h->active - x) * sizeof(*picture));

	sampler->wave[vsim_axis_total(h)] = sampler->wave[0];
}

static int wave_at(const int *wave, struct sampler_tap tap)
{
	return wave[tap.pixel] +
	       ((wave[tap.pixel + 1] - wave[tap.pixel]) * tap.weight >> WEIGHT_SHIFT);
}

static int clamp_level(const struct sampler *sampler)
{
	s64 sum = 0;

	for (unsigned int i = 0; i < sampler->clamp_width; i++)
		sum += wave_at(sampler->wave,
			       sampler->taps[(sampler->clamp_start + i) % sampler->width]);

	return div_s64(sum, sampler->clamp_width ?: 1);
}

static u8 level_code(int level)
{
	return (unsigned int)clamp(level + SAMPLER_ONE / 2, 0, U8_MAX * SAMPLER_ONE) / SAMPLER_ONE;
}

/* Returns what the clamp adds to the line. */
static int sample_wave(struct sampler *sampler, unsigned int c, int row)
{
	const struct sampler_tap *tap = sampler->taps, *end = tap + sampler->width;
	const int *wave = sampler->wave;
	u8 *out = sampler->samples + c;
	int offset;

	wave_draw(sampler, &sampler->channels[c], row);
	offset = sampler->channels[c].offset - clamp_level(sampler);

	for (; tap < end; tap++, out += VSIM_COMPONENTS)
		*out = level_code(wave_at(wave, *tap) + offset);

	return offset;
}

static void channel_run(struct sampler *sampler, unsigned int c, int row)
{
	const struct sampler_channel *channel = &sampler->channels[c];
	const size_t width = min(sampler->h.active, channel->view.frame.width);
	u8 *out = sampler->samples + sampler->first * VSIM_COMPONENTS + c;
	const u8 *in = view_row(&channel->view, row);

	if (!sampler->direct || !in) {
		sample_wave(sampler, c, row);
		return;
	}

	in += channel->view.component;
	for (size_t i = 0; i < width * VSIM_COMPONENTS; i += VSIM_COMPONENTS)
		out[i] = channel->codes[in[i]];
}

/* That is so with the right clock, a phase between the ramps, and a clamp outside the picture. */
static bool find_direct(struct sampler *sampler)
{
	const unsigned int total = vsim_axis_total(&sampler->h), active = sampler->h.active;
	const struct sampler_tap tap = sampler->taps[0];

	if (sampler->jitter || sampler->width != total || tap.weight % WEIGHT_ONE)
		return false;

	sampler->first = (sampler->h.sync + sampler->h.back + total - tap.pixel -
			  tap.weight / WEIGHT_ONE) % total;
	for (unsigned int i = 0; i < sampler->clamp_width; i++)
		if (in_range((sampler->clamp_start + i) % total, sampler->first, active))
			return false;

	return sampler->first + active <= total;
}

int vsim_sampler_start(struct sampler *sampler)
{
	sampler->taps = kcalloc(sampler->width, sizeof(*sampler->taps), GFP_KERNEL);
	sampler->wave = kcalloc(vsim_axis_total(&sampler->h) + 1, sizeof(int), GFP_KERNEL);
	sampler->samples = kcalloc(sampler->width, VSIM_COMPONENTS, GFP_KERNEL);
	if (!sampler->taps || !sampler->wave || !sampler->samples)
		return -ENOMEM;

	taps_place(sampler, 0);
	sampler->direct = sampler->width && find_direct(sampler);

	/* The samples around the picture, and the clamp, are then the same in every line. */
	for (unsigned int c = 0; sampler->direct && c < VSIM_COMPONENTS; c++) {
		struct sampler_channel *channel = &sampler->channels[c];
		int offset = sample_wave(sampler, c, ROW_NONE);

		for (unsigned int code = 0; code <= U8_MAX; code++)
			channel->codes[code] = level_code(channel->levels[code] + offset);
	}

	return 0;
}
EXPORT_SYMBOL_GPL(vsim_sampler_start);

static bool rows_equal(const struct sampler *sampler, int a, int b)
{
	const u8 *compared = NULL;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++) {
		const struct vsim_view *view = &sampler->channels[c].view;
		const u8 *first = view_row(view, a), *second = view_row(view, b);

		if (first == second || (first && first == compared))
			continue;
		if (!first || !second || memcmp(first, second, view->frame.width * VSIM_COMPONENTS))
			return false;
		compared = first;
	}

	return true;
}

bool vsim_sampler_run(struct sampler *sampler, unsigned int line)
{
	int height = sampler->height ?: 1;
	int row = ((int)line - sampler->top) % height;

	row = (row < 0 ? row + height : row) * sampler->row_step + sampler->first_row;
	if (sampler->jitter)
		taps_place(sampler,
			   hash_32(line, 16) % (2 * sampler->jitter + 1) - sampler->jitter);
	else if (sampler->row != ROW_NONE && rows_equal(sampler, sampler->row, row))
		return false;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		channel_run(sampler, c, row);
	memset(sampler->samples, 0, min(sampler->blanked, sampler->width) * VSIM_COMPONENTS);
	sampler->row = row;

	return true;
}
EXPORT_SYMBOL_GPL(vsim_sampler_run);
