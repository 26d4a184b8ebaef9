// SPDX-License-Identifier: GPL-2.0
/* Register values that work on a real VT1625, and the means to give them to the model. */

#include <linux/module.h>

#include "sim-vt1625-bench.h"

const struct real_mode vt_real_modes[NUM_REAL_MODES] = {
	{ "720x480 to NTSC, under", 0x00, 720, 480, 784, 600, 39, 112, 11, 11, 5,
	  0x9249, 896, 858, 644, 0x8f1, 127, 145, 210, 275, 1658, 42, 65, 10 },
	{ "720x480 to NTSC, fit", 0x00, 720, 480, 840, 575, 33, 115, 13, 13, 6,
	  0x8c30, 920, 858, 652, 0x8d4, 127, 145, 210, 275, 1658, 65, 59, 267 },
	{ "720x480 to NTSC, over", 0x00, 720, 480, 800, 525, 33, 100, 13, 13, 5,
	  0x8000, 800, 858, 705, 0x834, 126, 140, 208, 246, 1660, 2, 16, 0 },
	{ "720x480 to 480p", 0x10, 720, 480, 858, 525, 8, 8, 4, 4, 0,
	  0x8000, 858, 858, 720, 0x800, 127, 145, 210, 225, 1661, 1, 32, 0 },
	{ "640x480 to 480p", 0x10, 640, 480, 784, 600, 33, 224, 26, 26, 7,
	  0x9249, 896, 858, 644, 0x000, 127, 145, 210, 275, 1660, 40, 71, 21 },
	{ "640x480 to PAL", 0x03, 640, 480, 1000, 600, 9, 25, 10, 10, 0,
	  0x7ae1, 960, 864, 624, 0x838, 127, 148, 208, 284, 1679, 242, 66, 10 },
	{ "720x576 to PAL", 0x03, 720, 576, 1000, 690, 8, 23, 9, 9, 0,
	  0x8d4f, 1104, 864, 610, 0x976, 127, 144, 205, 309, 1667, 201, 76, 16 },
	{ "720x576 to PAL, over", 0x03, 720, 576, 864, 625, 8, 8, 4, 4, 0,
	  0x8000, 864, 864, 721, 0x000, 127, 146, 206, 268, 1678, 57, 25, 1 },
	{ "1280x720 to 720p", 0x94, 1280, 720, 1650, 750, 16, 99, 9, 9, 4,
	  0x8000, 1650, 1650, 1280, 0x800, 80, 48, 1584, 284, 1607, 255, 83, 0 },
	{ "1920x1080p to 1080i", 0x86, 1920, 1080, 2200, 1125, 8, 55, 5, 10, 2,
	  0x8000, 2200, 2200, 1920, 0x800, 89, 176, 1050, 220, 2141, 139, 61, 562 },
};

/* Pairs of a register and its value, up to register 00h. */
static const u8 all_levels[] = {
	0x02, 0x10, 0x11, 0x80, 0x4a, 0xc5, 0x4b, 0x0f, 0x4d, 0x01, 0x62, 0xff, 0
};

static const u8 ntsc_levels[] = {
	0x03, 0x1f, 0x0a, 0x7b, 0x0b, 0x15, 0x0c, 0x50, 0x0d, 0x57, 0x1f, 0x10, 0x20, 0x1c,
	0x21, 0x08, 0x22, 0xcb, 0x23, 0x77, 0x4e, 0x10, 0x4f, 0x4a, 0x65, 0x55, 0x66, 0x54,
	0x67, 0x56, 0x16, 0xd6, 0x17, 0x7b, 0x18, 0xf0, 0x19, 0x21, 0
};

static const u8 pal_levels[] = {
	0x03, 0x1f, 0x0a, 0x88, 0x0b, 0x00, 0x0c, 0x55, 0x0d, 0x5e, 0x1f, 0x10, 0x20, 0x17,
	0x21, 0x0c, 0x22, 0x32, 0x23, 0x7d, 0x24, 0x02, 0x4e, 0x10, 0x4f, 0x51, 0x65, 0x58,
	0x66, 0x48, 0x67, 0x49, 0x16, 0xcb, 0x17, 0x8a, 0x18, 0x09, 0x19, 0x2a, 0
};

static const u8 ed_levels[] = {
	0x03, 0x40, 0x0b, 0x00, 0x1f, 0x01, 0x20, 0x2f, 0x23, 0x7e, 0x65, 0x55, 0x66, 0x54,
	0x67, 0x56, 0
};

static const u8 hd_levels[] = {
	0x03, 0x40, 0x1f, 0x03, 0x20, 0x25, 0x23, 0x7e, 0x65, 0x55, 0x66, 0x56, 0x67, 0x55, 0
};

static void write_pairs(struct bench *b, const u8 *pairs)
{
	for (; pairs[0]; pairs += 2)
		bench_write(b, pairs[0], pairs[1]);
}

static void write_timing(struct bench *b, const struct real_mode *m, bool hd)
{
	u16 gh_total = m->htotal - 1, gh_active = m->width - 1, gv_total = m->vtotal - 1;
	u16 th_total = m->th_total - 1, th_active = m->th_active - 1, sh_total = m->sh_total - 1;
	const u8 position[] = { 0x06, m->sav >> 8 << 4 | m->hp >> 8, m->sav, m->hp, m->vp };
	const u8 pll[] = { 0x12, m->r << 5 | m->p2, m->d, m->n, m->p << 2 };
	const u8 raster[] = {
		0x50, gh_total, gh_active, gh_active >> 8 << 4 | gh_total >> 8,
		gv_total, (hd ? 0x10 : 0x20) | gv_total >> 8,
		th_total, th_active, m->sync, th_active >> 8 << 4 | th_total >> 8,
		m->burst_start, m->burst_end, m->video_start, m->video_end,
		(m->burst_end >> 8 & 1) << 6 | m->video_start >> 8 << 4 | m->video_end >> 8,
		m->vscale, m->hscale, m->vscale >> 8, m->hscale >> 8, 0xff,
		sh_total, m->burst_end >> 9 << 4 | sh_total >> 8,
	};

	bench_send(b, position, sizeof(position));
	bench_send(b, pll, sizeof(pll));
	bench_send(b, raster, sizeof(raster));
	bench_write(b, 0x1c, m->vp >> 8 << 1);
}

void vt_test_program(struct bench *b, const struct real_mode *mode)
{
	bool hd = mode->output & 0x80;

	bench_write(b, 0x0e, 0xff);
	bench_write(b, 0x1d, 0x80);
	bench_write(b, 0x00, mode->width > 1024 ? 0x83 : 0x03);
	bench_write(b, 0x04, mode->output);
	bench_write(b, 0x05, mode->output == 0x86 ? 0x32 : 0x00);
	write_timing(b, mode, hd);
	write_pairs(b, all_levels);

	if (hd)
		write_pairs(b, hd_levels);
	else if (mode->output & 0x10)
		write_pairs(b, ed_levels);
	else
		write_pairs(b, mode->output & 0x02 ? pal_levels : ntsc_levels);
}

void vt_test_set_rate(struct bench *b, struct vsim_rate pixel_rate)
{
	struct vsim_signal *signal = &b->feeds[0].signal;

	signal->bus.clock = pixel_rate;
	vsim_signal_set_rates(signal, pixel_rate);
}

/* Active video starts on the line that CTA-861 has for a picture of that height. */
static unsigned int first_line(const struct real_mode *mode)
{
	switch (mode->height) {
	case 576:
		return 44;
	case 720:
		return 25;
	case 1080:
		return 41;
	default:
		return 36;
	}
}

void vt_test_feed(struct bench *b, const struct real_mode *mode)
{
	const struct vsim_link link = { .source = &b->chip->source };
	unsigned int top = first_line(mode);

	b->feeds[0].signal = (struct vsim_signal){
		.h = { 1, mode->sav - 1, mode->width, mode->htotal - mode->width - mode->sav },
		.v = { 5, top - 5, mode->height, mode->vtotal - mode->height - top },
		.bus = {
			.format = MEDIA_BUS_FMT_RGB888_2X12_LE,
			.dual_edge = true,
			/* The real 1080i mode sets MCP. */
			.drive_falling = mode->output != 0x86,
			.pixels_per_clock = 1,
			.has_sync = true,
		},
	};
	vt_test_set_rate(b, vsim_link_clock(&link));
	b->feeds[0].on = true;
	bench_changed(b);
}

void vt_test_power_up(struct bench *b)
{
	bench_write(b, 0x0e, 0xbf);
	bench_wait_us(b, 3000);
	bench_write(b, 0x0e, 0x3f);
	bench_wait_us(b, 3000);
	bench_write(b, 0x0e, 0x00);
}

void vt_test_start(struct bench *b, unsigned int mode)
{
	b->feeds[0].on = false;
	vt_test_program(b, &vt_real_modes[mode]);
	vt_test_power_up(b);
	vt_test_feed(b, &vt_real_modes[mode]);
}

struct tv_bench *vt_test_tv(struct bench *b, enum vsim_tv_connector connector)
{
	static const struct {
		unsigned int count;
		u8 dacs[3];
	} cables[] = {
		[VSIM_TV_COMPOSITE] = { 1, { DAC_C } },
		[VSIM_TV_SVIDEO] = { 2, { DAC_A, DAC_B } },
		[VSIM_TV_COMPONENT] = { 3, { DAC_D, DAC_F, DAC_E } },
		[VSIM_TV_SCART] = { 3, { DAC_E, DAC_D, DAC_F } },
		[VSIM_TV_VGA] = { 3, { DAC_E, DAC_D, DAC_F } },
	};
	struct tv_bench *set = tv_create(b->test, connector);

	for (unsigned int i = 0; i < cables[connector].count; i++) {
		set->tv.wires[i].source = &b->chip->source;
		set->tv.wires[i].output = cables[connector].dacs[i];
	}
	bench_changed(b);

	return set;
}

void vt_test_select_rgb(struct bench *b, u8 py, u8 pb, u8 pr)
{
	const u8 pairs[] = { 0x02, 0x12, 0x4a, 0x85, 0x4b, 0x0a, 0x65, py, 0x66, pb, 0x67, pr, 0 };

	write_pairs(b, pairs);
}

int vt_test_init(struct kunit *test)
{
	test->priv = bench_create(test, &vsim_vt1625, 27000000);

	return 0;
}

MODULE_DESCRIPTION("KUnit tests of the VT1625 model");
MODULE_LICENSE("GPL");
