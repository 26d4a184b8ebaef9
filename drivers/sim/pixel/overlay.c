// SPDX-License-Identifier: GPL-2.0
/* Boxes and glyphs on a sheet of indexed colours, and its blend with a picture. */

#include "env.h"
#include "overlay.h"

struct vsim_box vsim_box_meet(struct vsim_box a, struct vsim_box b)
{
	int left = max(a.left, b.left), right = min(a.left + a.width, b.left + b.width);
	int top = max(a.top, b.top), bottom = min(a.top + a.height, b.top + b.height);

	if (left >= right || top >= bottom)
		return (struct vsim_box){ };

	return (struct vsim_box){ left, top, right - left, bottom - top };
}
EXPORT_SYMBOL_GPL(vsim_box_meet);

static u32 dot_at(const struct vsim_glyph *glyph, unsigned int x, unsigned int y)
{
	return glyph->lines[y] >> (glyph->width - 1 - x) & 1;
}

void vsim_glyph_mirror(struct vsim_glyph *glyph, bool left_right, bool up_down)
{
	const struct vsim_glyph old = *glyph;

	for (unsigned int y = 0; y < old.height; y++) {
		u32 line = 0;

		for (unsigned int x = 0; x < old.width; x++)
			line = line << 1 | dot_at(&old, left_right ? old.width - 1 - x : x, y);
		glyph->lines[up_down ? old.height - 1 - y : y] = line;
	}
}
EXPORT_SYMBOL_GPL(vsim_glyph_mirror);

void vsim_glyph_rotate(struct vsim_glyph *glyph)
{
	const struct vsim_glyph old = *glyph;

	glyph->width = old.height;
	glyph->height = old.width;

	for (unsigned int x = 0; x < old.width; x++) {
		glyph->lines[x] = 0;
		for (unsigned int y = 0; y < old.height; y++)
			glyph->lines[x] |= dot_at(&old, x, y) << y;
	}
}
EXPORT_SYMBOL_GPL(vsim_glyph_rotate);

int vsim_overlay_alloc(struct vsim_overlay *overlay, const struct vsim_frame *frame)
{
	overlay->width = frame->width;
	overlay->clip = (struct vsim_box){ 0, 0, frame->width, frame->height };
	overlay->inks = kvcalloc(frame->height, frame->width, GFP_KERNEL);

	return overlay->inks ? 0 : -ENOMEM;
}
EXPORT_SYMBOL_GPL(vsim_overlay_alloc);

void vsim_overlay_free(struct vsim_overlay *overlay)
{
	kvfree(overlay->inks);
	overlay->inks = NULL;
}
EXPORT_SYMBOL_GPL(vsim_overlay_free);

void vsim_overlay_fill(struct vsim_overlay *overlay, struct vsim_box box, u8 ink)
{
	box = vsim_box_meet(box, overlay->clip);

	for (int y = box.top; y < box.top + box.height; y++)
		memset(overlay->inks + (size_t)y * overlay->width + box.left, ink, box.width);
}
EXPORT_SYMBOL_GPL(vsim_overlay_fill);

void vsim_overlay_glyph(struct vsim_overlay *overlay, const struct vsim_glyph *glyph, int left,
			int top, u8 ink)
{
	struct vsim_box dot = { .width = glyph->dot_width, .height = glyph->dot_height };

	for (unsigned int y = 0; y < glyph->height; y++) {
		for (unsigned int x = 0; glyph->lines[y] && x < glyph->width; x++) {
			dot.left = left + x * dot.width;
			dot.top = top + y * dot.height;
			if (dot_at(glyph, x, y))
				vsim_overlay_fill(overlay, dot, ink);
		}
	}
}
EXPORT_SYMBOL_GPL(vsim_overlay_glyph);

void vsim_overlay_blend(const struct vsim_overlay *overlay, const struct vsim_ink *inks,
			struct vsim_frame *frame)
{
	const u8 *sheet = overlay->inks, *end = sheet + (size_t)frame->width * frame->height;
	u8 *pixels = frame->data;

	for (const u8 *at = sheet; (at = memchr_inv(at, VSIM_NO_INK, end - at));) {
		for (; at < end && *at != VSIM_NO_INK; at++) {
			u8 *p = pixels + (at - sheet) * VSIM_COMPONENTS;
			const struct vsim_ink *ink = &inks[*at];
			const unsigned int share = ink->video_share;
			const unsigned int rest = VSIM_BLEND_STEPS - share;

			for (unsigned int c = 0; c < VSIM_COMPONENTS; c++)
				p[c] = (p[c] * share + ink->colour[c] * rest) / VSIM_BLEND_STEPS;
		}
	}
}
EXPORT_SYMBOL_GPL(vsim_overlay_blend);
