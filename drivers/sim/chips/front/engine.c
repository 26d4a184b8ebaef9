// SPDX-License-Identifier: GPL-2.0
/* The auto adjustment engines: when they finish, and what they find in the samples. */

#include <linux/debugfs.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "engine.h"

#define SOD_MASK_BIT	VSIM_FIELD(0x78, 7, 5)
#define SOD_MASK(c)	VSIM_FLAG(0x78, VSIM_COMPONENTS - 1 - (c))
#define AVSTART		0x8a
#define AVEND		0x8c
#define AMLHSTA		0x8e
#define AMLHEND_RGB	0x95
#define PX_AS_ALINE	0xa9
#define AML_OVERFLOW	0xac

#define POSITION_MASK	GENMASK(10, 0)
#define MAX_MASKED_BITS	4U

/* The samples of a line that are above ARGB_MIN. The rest is valid while @count is not 0. */
struct line_edges {
	unsigned int count;
	unsigned int first;
	unsigned int last;
	u8 first_rgb[VSIM_COMPONENTS];
	u8 last_rgb[VSIM_COMPONENTS];
	u8 overflow;
};

void vsim_engine_report(struct engines *engines, u8 address, unsigned int bytes, u32 value)
{
	for (unsigned int i = address; i < address + bytes; i++, value >>= BITS_PER_BYTE) {
		engines->regs[i] = value;
		engines->readable[i] = value;
	}
}
EXPORT_SYMBOL_GPL(vsim_engine_report);

void vsim_engine_report_rgb(struct engines *engines, u8 address, const u8 *rgb)
{
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		vsim_engine_report(engines, address + c, 1, rgb ? rgb[c] : 0);
}
EXPORT_SYMBOL_GPL(vsim_engine_report_rgb);

void vsim_engine_set_ready(struct engines *engines, unsigned int engine, bool ready)
{
	vsim_engine_report(engines, ENGINE_STATUS1, 1,
			   (engines->readable[ENGINE_STATUS1] & ~BIT(engine)) | ready << engine);
}
EXPORT_SYMBOL_GPL(vsim_engine_set_ready);

void vsim_engine_start(struct vsim_chip *chip, struct engines *engines, unsigned int engine)
{
	engines->busy |= BIT(engine);
	engines->since[engine] = vsim_chip_time(chip);
}
EXPORT_SYMBOL_GPL(vsim_engine_start);

/* Unconfirmed: a 1 leaves its flag as it is. */
void vsim_engine_status_write(struct vsim_chip *chip, struct engines *engines, u8 flags, u8 before,
			      u8 value)
{
	u8 started = flags & ~value;

	vsim_engine_report(engines, ENGINE_STATUS1, 1, before & ~started);
	for (unsigned int engine = 0; engine < ENGINE_COUNT; engine++)
		if (started & BIT(engine))
			vsim_engine_start(chip, engines, engine);
}
EXPORT_SYMBOL_GPL(vsim_engine_status_write);

bool vsim_engine_ends(struct vsim_chip *chip, struct engines *engines, unsigned int engine,
		      const struct vsim_signal *signal, unsigned int fields)
{
	ktime_t now = vsim_chip_time(chip);
	u64 field_ns;

	if (!(engines->busy & BIT(engine)))
		return false;

	field_ns = vsim_period_ns(vsim_field_rate(signal));
	if (!field_ns) {
		engines->since[engine] = now;
		return false;
	}

	/* The field in which it started does not count. */
	if (!chip->instant &&
	    div64_s64(now, field_ns) <= div64_s64(engines->since[engine], field_ns) + fields)
		return false;

	engines->busy &= ~BIT(engine);

	return true;
}
EXPORT_SYMBOL_GPL(vsim_engine_ends);

static struct engine_sums line_sums(const u8 *p, const u8 *last, const u8 mask[VSIM_COMPONENTS])
{
	int r = p[0] & mask[0], g = p[1] & mask[1], b = p[2] & mask[2];
	struct engine_sums sums = { };

	for (; p <= last; p += VSIM_COMPONENTS) {
		int next_r = p[0] & mask[0], next_g = p[1] & mask[1], next_b = p[2] & mask[2];

		sums.sum += next_r + next_g + next_b;
		sums.sod += abs(next_r - r) + abs(next_g - g) + abs(next_b - b);
		r = next_r;
		g = next_g;
		b = next_b;
	}

	return sums;
}

void vsim_engine_sum(const struct engines *engines, struct sampler *sampler,
		     const struct engine_window *window, struct engine_sums *sums)
{
	u8 kept = U8_MAX << min(vsim_field(engines->regs, SOD_MASK_BIT), MAX_MASKED_BITS);
	unsigned int right = min(window->right, sampler->width - 1);
	struct engine_sums line = { };
	u8 mask[VSIM_COMPONENTS];

	if (window->left > right)
		return;

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		mask[c] = vsim_field(engines->regs, SOD_MASK(c)) ? 0 : kept;

	for (unsigned int y = window->top; y <= window->bottom && y < sampler->height; y++) {
		if (vsim_sampler_run(sampler, y) || y == window->top)
			line = line_sums(sampler_at(sampler, window->left),
					 sampler_at(sampler, right), mask);
		sums->sum += line.sum;
		sums->sod += line.sod;
	}
}
EXPORT_SYMBOL_GPL(vsim_engine_sum);

static struct line_edges edges_find(const struct engines *engines, const struct sampler *sampler,
				    const struct engine_search *search)
{
	u8 floor[VSIM_COMPONENTS], peak[VSIM_COMPONENTS] = { };
	struct line_edges edges = { };

	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		floor[c] = search->colours & BIT(c) ? engines->regs[ENGINE_ARGB_MIN] : U8_MAX;

	for (unsigned int x = search->hstart; x + ENGINE_END_MARGIN < sampler->width; x++) {
		const u8 *p = sampler_at(sampler, x);

		peak[0] = max(peak[0], p[0]);
		peak[1] = max(peak[1], p[1]);
		peak[2] = max(peak[2], p[2]);
		if (p[0] <= floor[0] && p[1] <= floor[1] && p[2] <= floor[2])
			continue;

		if (!edges.count++)
			edges.first = x;
		edges.last = x;
	}

	memcpy(edges.first_rgb, sampler_at(sampler, edges.first), VSIM_COMPONENTS);
	memcpy(edges.last_rgb, sampler_at(sampler, edges.last), VSIM_COMPONENTS);
	for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
		if (peak[c] >= search->overflow)
			edges.overflow |= BIT(VSIM_COMPONENTS - 1 - c);

	return edges;
}

static void edges_merge(struct line_edges *all, const struct line_edges *line)
{
	if (!all->count || line->first < all->first) {
		all->first = line->first;
		memcpy(all->first_rgb, line->first_rgb, VSIM_COMPONENTS);
	}
	if (!all->count || line->last > all->last) {
		all->last = line->last;
		memcpy(all->last_rgb, line->last_rgb, VSIM_COMPONENTS);
	}
	all->count += line->count;
}

void vsim_engine_search(struct engines *engines, struct sampler *sampler,
			struct engine_search *search)
{
	unsigned int needed = max_t(unsigned int, engines->regs[PX_AS_ALINE], 1);
	unsigned int mth = engine_word(engines, ENGINE_AMLNUM), top = 0, bottom = 0;
	struct engine_window *span = &search->span;
	struct line_edges line = { }, all = { };
	bool found = false;

	*span = (struct engine_window){ };

	for (unsigned int y = 0; y < sampler->height; y++) {
		if (vsim_sampler_run(sampler, y) || !y)
			line = edges_find(engines, sampler, search);

		if (line.count >= needed) {
			top = found ? top : y;
			bottom = y;
			found = true;
		}

		if (mth && y != mth)
			continue;

		all.overflow |= line.overflow;
		if (!line.count)
			continue;

		if (!all.count || line.last - line.first > span->right - span->left)
			*span = (struct engine_window){ y, y, line.first, line.last };
		edges_merge(&all, &line);
	}

	vsim_engine_report(engines, AVSTART, 2, top & POSITION_MASK);
	vsim_engine_report(engines, AVEND, 2, bottom & POSITION_MASK);
	vsim_engine_report(engines, AMLHSTA, 2, all.first & POSITION_MASK);
	vsim_engine_report(engines, ENGINE_AMLHEND, 2, all.last & POSITION_MASK);
	vsim_engine_report_rgb(engines, ENGINE_AMLHSTA_RGB, all.first_rgb);
	vsim_engine_report_rgb(engines, AMLHEND_RGB, all.last_rgb);
	vsim_engine_report(engines, AML_OVERFLOW, 1, all.overflow);
}
EXPORT_SYMBOL_GPL(vsim_engine_search);

void vsim_engine_freeze(struct engines *engines, struct sampler *sampler, unsigned int line,
			unsigned int left)
{
	memset(engines->frozen, 0, sizeof(engines->frozen));
	if (left >= sampler->width)
		return;

	vsim_sampler_run(sampler, line);
	memcpy(engines->frozen, sampler_at(sampler, left),
	       umin((sampler->width - left) * VSIM_COMPONENTS, sizeof(engines->frozen)));
}
EXPORT_SYMBOL_GPL(vsim_engine_freeze);

u8 vsim_engine_thaw(struct engines *engines)
{
	return engines->frozen[engines->frozen_at++ % sizeof(engines->frozen)];
}
EXPORT_SYMBOL_GPL(vsim_engine_thaw);

void vsim_engine_debugfs_init(struct vsim_chip *chip, struct dentry *dir)
{
	debugfs_create_bool("instant", 0644, dir, &chip->instant);
}
EXPORT_SYMBOL_GPL(vsim_engine_debugfs_init);
