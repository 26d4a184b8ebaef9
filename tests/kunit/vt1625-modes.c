// SPDX-License-Identifier: GPL-2.0
/* The unchanged VT1625 driver against its model, and against the values that real chips get. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/sort.h>

#include <drm/drm_atomic_helper.h>

#include "../../drivers/vt1625/vt1625.h"
#include "board.h"

BOARD_BLOB(vt1625_board);

enum scan { AUTOMATIC, SDTV, EDTV, HD720, HD1080 };

struct output {
	const char *standard;
	enum drm_connector_tv_mode tv_mode;
	enum scan scan;
	struct drm_connector_tv_margins margins;
};

#define NTSC	{ "NTSC", DRM_MODE_TV_MODE_NTSC, SDTV }
#define PAL	{ "PAL", DRM_MODE_TV_MODE_PAL, SDTV }
#define P720	{ "720p", .scan = HD720 }
#define I1080	{ "1080i", .scan = HD1080 }
#define ED480	{ "480p", DRM_MODE_TV_MODE_NTSC, EDTV }

static void set_output(struct drm_connector_state *state, const void *data)
{
	const struct drm_object_properties *attached = state->connector->base.properties;
	const struct output *output = data;

	state->tv.mode = output->tv_mode;
	state->tv.margins = output->margins;

	for (int i = 0; i < attached->count; i++)
		if (!strcmp(attached->properties[i]->name, "TV scan"))
			state->connector->funcs->atomic_set_property(state->connector, state,
								     attached->properties[i],
								     output->scan);
}

static struct board *create(struct kunit *test)
{
	static const struct board_overlay overlay = BOARD_OVERLAY(vt1625_board);

	return board_create(test, &overlay, "/vt1625-model");
}

static void expect_locked(struct kunit *test, struct board *board, const struct output *output)
{
	KUNIT_ASSERT_STREQ(test, board_key(board, "reason"), "");
	KUNIT_ASSERT_STREQ(test, board_key(board, "state"), "locked");
	KUNIT_EXPECT_STREQ(test, board_key(board, "standard"), output->standard);
	board_expect_clean(test, board);
}

/* What openchrome writes. SH_TOTAL and the widths are the register plus 1. */
static const struct real_case {
	const char *name;
	struct output output;
	u16 width, height, htotal, vtotal;
	u8 d;
	u16 n;
	u8 p;
	u16 vscale, sh_total, th_total, th_active;
	u16 sync, burst[2], video[2];
	u8 reg_04;
} real_cases[] = {
	{ "720x480 NTSC under", NTSC, 720, 480, 784, 600, 39, 112, 11, 0x9249, 896, 858, 644,
	  127, { 145, 210 }, { 275, 1658 }, 0x00 },
	{ "720x480 NTSC fit", NTSC, 720, 480, 840, 575, 33, 115, 13, 0x8c30, 920, 858, 652,
	  127, { 145, 210 }, { 275, 1658 }, 0x00 },
	{ "720x480 NTSC over", NTSC, 720, 480, 800, 525, 33, 100, 13, 0x8000, 800, 858, 705,
	  126, { 140, 208 }, { 246, 1660 }, 0x00 },
	{ "720x480 480p", ED480, 720, 480, 858, 525, 8, 8, 4, 0x8000, 858, 858, 720,
	  127, { 145, 210 }, { 225, 1661 }, 0x10 },
	{ "640x480 480p", ED480, 640, 480, 784, 600, 33, 224, 26, 0x9249, 896, 858, 644,
	  127, { 145, 210 }, { 275, 1660 }, 0x10 },
	{ "640x480 PAL", PAL, 640, 480, 1000, 600, 9, 25, 10, 0x7ae1, 960, 864, 624,
	  127, { 148, 208 }, { 284, 1679 }, 0x03 },
	{ "720x576 PAL", PAL, 720, 576, 1000, 690, 8, 23, 9, 0x8d4f, 1104, 864, 610,
	  127, { 144, 205 }, { 309, 1667 }, 0x03 },
	{ "720x576 PAL over", PAL, 720, 576, 864, 625, 8, 8, 4, 0x8000, 864, 864, 721,
	  127, { 146, 206 }, { 268, 1678 }, 0x03 },
	{ "1280x720 720p", { "720p" }, 1280, 720, 1650, 750, 16, 99, 9, 0x8000, 1650, 1650, 1280,
	  80, { 48, 1584 }, { 284, 1607 }, 0x94 },
	{ "1920x1080 1080i", { "1080i" }, 1920, 1080, 2200, 1125, 8, 55, 5, 0x8000, 2200, 2200,
	  1920, 89, { 176, 1050 }, { 220, 2141 }, 0x86 },
};

KUNIT_ARRAY_PARAM_DESC(real, real_cases, name);

#define EXPECT_NEAR(test, value, real, tolerance) \
	KUNIT_EXPECT_LE(test, abs((int)(value) - (int)(real)), tolerance)

static void a_real_mode_gets_the_real_values(struct kunit *test)
{
	const struct real_case *c = test->param_value;
	const struct drm_display_mode mode = {
		DRM_MODE("real", 0, DIV_ROUND_CLOSEST(108000 * c->n, c->d * c->p),
			 c->width, c->width + 8, c->width + 40, c->htotal, 0,
			 c->height, c->height + 4, c->height + 9, c->vtotal, 0, 0)
	};
	struct board *board = create(test);
	u8 r[256];

	KUNIT_ASSERT_EQ(test, board_set_mode(board, &mode, set_output, &c->output), 0);
	expect_locked(test, board, &c->output);
	KUNIT_EXPECT_TRUE(test, drm_mode_match(&mode, &board->crtc->state->adjusted_mode,
					       DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK));

	board_registers(board, r);
	KUNIT_EXPECT_EQ(test, (r[0x14] | (r[0x15] & 3) << 8) * c->d * c->p,
			c->n * r[0x13] * (r[0x15] >> 2));
	KUNIT_EXPECT_EQ(test, r[0x5e] | r[0x60] << 8, c->vscale);
	KUNIT_EXPECT_EQ(test, (r[0x63] | (r[0x64] & 15) << 8) + 1, c->sh_total);
	KUNIT_EXPECT_EQ(test, (r[0x55] | (r[0x58] & 15) << 8) + 1, c->th_total);
	KUNIT_EXPECT_EQ(test, r[0x04], c->reg_04);

	/* These were tuned by hand, and differ between real modes of one standard by as much. */
	EXPECT_NEAR(test, r[0x57], c->sync, 1);
	EXPECT_NEAR(test, r[0x59], c->burst[0], 5);
	EXPECT_NEAR(test, r[0x5a] | (r[0x5d] >> 6) << 8 | (r[0x64] >> 4) << 9, c->burst[1], 3);
	EXPECT_NEAR(test, r[0x5b] | (r[0x5d] >> 4 & 1) << 8, c->video[0], 45);
	EXPECT_NEAR(test, r[0x5c] | (r[0x5d] & 15) << 8, c->video[1], 40);
	EXPECT_NEAR(test, (r[0x56] | (r[0x58] >> 4) << 8) + 1, c->th_active,
		    c->th_active * 8 / 100);
}

struct via_axis {
	int total, active, sync_start, sync_width;
};

/* The base modes in tbl1625.h of VIA's viafb, 2007. The last two are the register plus 1. */
static const struct via_mode {
	struct output output;
	struct via_axis h, v;
	int hp, vp, th_total, th_active;
} via_modes[] = {
	{ NTSC, { 784, 640, 688, 56 }, { 600, 480, 488, 7 }, 64, 11, 858, 642 },
	{ NTSC, { 784, 720, 728, 16 }, { 600, 480, 490, 6 }, 65, 10, 858, 644 },
	{ NTSC, { 1200, 800, 848, 216 }, { 728, 600, 656, 9 }, 55, 254, 858, 658 },
	{ NTSC, { 1200, 1024, 1032, 16 }, { 938, 768, 777, 9 }, 64, 272, 1072, 828 },
	{ NTSC, { 840, 720, 728, 48 }, { 575, 480, 484, 15 }, 59, 267, 858, 652 },
	{ NTSC, { 808, 640, 688, 24 }, { 525, 480, 490, 6 }, 42, 257, 808, 641 },
	{ NTSC, { 1200, 800, 880, 66 }, { 658, 600, 610, 6 }, 30, 259, 858, 711 },
	{ NTSC, { 1120, 1024, 1032, 16 }, { 825, 768, 777, 9 }, 35, 517, 1056, 865 },
	{ NTSC, { 800, 720, 760, 40 }, { 525, 480, 482, 3 }, 16, 0, 858, 705 },
	{ NTSC, { 1064, 800, 840, 136 }, { 750, 600, 606, 15 }, 69, 9, 858, 636 },
	{ NTSC, { 1120, 1024, 1080, 24 }, { 990, 768, 800, 6 }, 122, 12, 1320, 933 },
	{ NTSC, { 750, 640, 648, 16 }, { 574, 480, 490, 6 }, 55, 11, 858, 658 },
	{ PAL, { 1000, 640, 704, 56 }, { 600, 480, 500, 6 }, 66, 10, 864, 624 },
	{ PAL, { 1000, 720, 760, 40 }, { 690, 576, 577, 3 }, 76, 16, 864, 610 },
	{ PAL, { 1000, 640, 840, 80 }, { 575, 480, 501, 3 }, 58, 5, 864, 641 },
	{ PAL, { 1000, 800, 872, 56 }, { 650, 600, 608, 12 }, 0, 306, 864, 737 },
	{ PAL, { 2000, 1024, 1504, 32 }, { 835, 768, 778, 6 }, 30, 311, 864, 704 },
	{ PAL, { 864, 720, 760, 40 }, { 625, 576, 578, 3 }, 25, 1, 864, 721 },
	{ PAL, { 920, 800, 816, 64 }, { 750, 600, 606, 16 }, 65, 15, 864, 628 },
	{ PAL, { 1200, 1024, 1048, 16 }, { 975, 768, 800, 6 }, 100, 13, 1296, 933 },
	{ PAL, { 1000, 800, 848, 80 }, { 725, 600, 602, 1 }, 55, 19, 864, 648 },
	{ PAL, { 1200, 1024, 1032, 16 }, { 925, 768, 778, 6 }, 64, 15, 1036, 776 },
	{ PAL, { 1000, 720, 736, 16 }, { 670, 576, 586, 6 }, 57, 6, 864, 644 },
	{ PAL, { 1000, 640, 816, 112 }, { 520, 480, 490, 6 }, 863, 305, 864, 736 },
	{ P720, { 1200, 640, 1040, 80 }, { 545, 480, 481, 2 }, 86, 34, 872, 620 },
	{ P720, { 1200, 800, 1120, 40 }, { 680, 600, 610, 6 }, 101, 17, 1088, 776 },
	{ P720, { 1800, 1024, 1360, 40 }, { 880, 768, 770, 8 }, 128, 30, 1408, 996 },
	{ P720, { 1080, 720, 1040, 32 }, { 550, 480, 482, 2 }, 100, 36, 1008, 712 },
	{ P720, { 970, 720, 928, 28 }, { 600, 576, 577, 3 }, 68, 4, 970, 722 },
	{ P720, { 1648, 1280, 1296, 48 }, { 750, 720, 720, 5 }, 74, 1, 1648, 1280 },
	{ P720, { 984, 640, 920, 64 }, { 500, 480, 481, 2 }, 56, 4, 820, 636 },
	{ P720, { 1008, 800, 936, 56 }, { 625, 600, 603, 2 }, 57, 2, 1008, 800 },
	{ P720, { 1080, 1024, 1040, 32 }, { 800, 768, 770, 13 }, 53, 750, 1008, 792 },
	{ P720, { 1104, 720, 1040, 64 }, { 500, 480, 482, 2 }, 49, 3, 920, 722 },
	{ P720, { 1650, 1280, 1328, 72 }, { 750, 720, 723, 4 }, 83, 0, 1650, 1280 },
	{ I1080, { 1440, 640, 1360, 40 }, { 550, 480, 485, 6 }, 57, 18, 792, 628 },
	{ I1080, { 1800, 800, 1600, 80 }, { 690, 600, 605, 6 }, 134, 27, 1840, 1454 },
	{ I1080, { 1800, 1024, 1720, 80 }, { 885, 768, 800, 5 }, 160, 6, 2360, 1866 },
	{ I1080, { 1800, 720, 1680, 56 }, { 550, 480, 485, 6 }, 63, 584, 880, 700 },
	{ I1080, { 1560, 720, 1520, 16 }, { 600, 576, 577, 2 }, 57, 2, 896, 720 },
	{ I1080, { 2200, 1920, 1960, 104 }, { 1125, 1080, 1083, 4 }, 61, 562, 2200, 1920 },
	{ I1080, { 1512, 640, 1440, 64 }, { 500, 480, 481, 2 }, 23, 2, 728, 636 },
	{ I1080, { 1512, 800, 1440, 56 }, { 625, 600, 600, 2 }, 21, 3, 840, 734 },
	{ I1080, { 1710, 1024, 1584, 96 }, { 800, 768, 770, 13 }, 29, 561, 1064, 928 },
	{ I1080, { 1656, 720, 1584, 72 }, { 500, 480, 485, 6 }, 26, 555, 828, 722 },
};

static int compare_ints(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static int distance_around(int difference, int period)
{
	int rest = abs(difference) % period;

	return min(rest, period - rest);
}

static void expect_distances(struct kunit *test, const char *what, int *distances, int median,
			     int worst)
{
	const unsigned int count = ARRAY_SIZE(via_modes);

	sort(distances, count, sizeof(*distances), compare_ints, NULL);
	kunit_info(test, "%s from VIA's: median %d, worst %d\n", what, distances[count / 2],
		   distances[count - 1]);
	KUNIT_EXPECT_LE_MSG(test, distances[count / 2], median, "%s", what);
	KUNIT_EXPECT_LE_MSG(test, distances[count - 1], worst, "%s", what);
}

/* VIA chose each width and TV clock by hand, so HP is compared at the middle of the picture. */
static void vias_modes_are_kept_and_lie_where_via_puts_them(struct kunit *test)
{
	int across[ARRAY_SIZE(via_modes)], down[ARRAY_SIZE(via_modes)];
	unsigned int far_hp = 0, far_vp = 0;
	struct board *board = create(test);

	for (unsigned int i = 0; i < ARRAY_SIZE(via_modes); i++) {
		const struct via_mode *c = &via_modes[i];
		bool pal = c->output.tv_mode == DRM_MODE_TV_MODE_PAL;
		bool hd = c->output.scan != SDTV, progressive = c->output.scan == HD720;
		int lines = hd ? (progressive ? 750 : 1125) : (pal ? 625 : 525);
		int frame = c->h.total * c->v.total;
		const struct drm_display_mode mode = {
			DRM_MODE("via", 0, DIV_ROUND_CLOSEST(frame * (pal ? 50 : 60),
							     hd || pal ? 1000 : 1001),
				 c->h.active, c->h.sync_start, c->h.sync_start + c->h.sync_width,
				 c->h.total, 0, c->v.active, c->v.sync_start,
				 c->v.sync_start + c->v.sync_width, c->v.total, 0, 0)
		};
		int hp, vp, th_total, th_active, middle;
		u8 r[256];

		KUNIT_ASSERT_EQ_MSG(test, board_set_mode(board, &mode, set_output, &c->output), 0,
				    "mode %u", i);
		expect_locked(test, board, &c->output);
		KUNIT_EXPECT_TRUE_MSG(test,
				      drm_mode_match(&mode, &board->crtc->state->adjusted_mode,
						     DRM_MODE_MATCH_TIMINGS | DRM_MODE_MATCH_CLOCK),
				      "mode %u", i);

		board_registers(board, r);
		hp = r[0x08] | (r[0x06] & 15) << 8;
		vp = r[0x09] | (r[0x1c] >> 1 & 7) << 8;
		th_total = (r[0x55] | (r[0x58] & 15) << 8) + 1;
		th_active = (r[0x56] | (r[0x58] >> 4) << 8) + 1;
		middle = DIV_ROUND_CLOSEST((2 * c->hp + c->th_active) * th_total, c->th_total);
		across[i] = DIV_ROUND_UP(distance_around(2 * hp + th_active - middle, 2 * th_total),
					 2);
		down[i] = distance_around((vp - c->vp) * (progressive ? 1 : 2), lines);
		far_hp += abs(hp - c->hp) > 12;
		far_vp += abs(vp - c->vp) > 12;

		/* Bit 5 of 61h is set, and HDTV widens by no more than VIA's 1.11. */
		KUNIT_EXPECT_TRUE(test, r[0x61] & 0x20);
		if (hd)
			KUNIT_EXPECT_LE_MSG(test, 100 * th_active, 111 * c->h.active, "mode %u", i);

		/* VIA's 5Dh has the ninth bit of a broad pulse that starts at 304 of 1650. */
		if (progressive)
			EXPECT_NEAR(test, r[0x59] | (r[0x5d] >> 7) << 8, 304 * th_total / 1650, 1);
	}

	expect_distances(test, "pixels", across, 5, 12);
	expect_distances(test, "frame lines", down, 4, 11);
	kunit_info(test, "raw values over 12 from VIA's: HP %u, VP %u\n", far_hp, far_vp);
	KUNIT_EXPECT_LE(test, far_vp, 9);
}

/* Where the standards have their picture, from the first edges of sync. */
static const struct sweep_case {
	const char *name;
	struct output output;
	int refresh_hz;
	int left, top, width, height, htotal;
} sweep_cases[] = {
	{ "NTSC", NTSC, 60, 122, 36, 720, 480, 858 },
	{ "NTSC-J", { "NTSC", DRM_MODE_TV_MODE_NTSC_J, SDTV }, 60, 122, 36, 720, 480, 858 },
	{ "PAL", PAL, 60, 132, 44, 720, 576, 864 },
	{ "PAL-M", { "PAL-M", DRM_MODE_TV_MODE_PAL_M, SDTV }, 60, 122, 36, 720, 480, 858 },
	{ "PAL-Nc", { "PAL-Nc", DRM_MODE_TV_MODE_PAL_N, SDTV }, 60, 132, 44, 720, 576, 864 },
	{ "480p", ED480, 60, 122, 36, 720, 480, 858 },
	{ "576p", { "576p", DRM_MODE_TV_MODE_PAL, EDTV }, 60, 132, 44, 720, 576, 864 },
	{ "720p60", P720, 60, 300, 25, 1280, 720, 1650 },
	{ "720p50", P720, 50, 300, 25, 1280, 720, 1980 },
	{ "1080i60", I1080, 60, 236, 40, 1920, 1080, 2200 },
	{ "1080i50", I1080, 50, 236, 40, 1920, 1080, 2640 },
};

KUNIT_ARRAY_PARAM_DESC(sweep, sweep_cases, name);

/* The solver may fall short of the height, and then shares the rest between top and bottom. */
static void expect_placed(struct kunit *test, struct board *board, const struct sweep_case *c,
			  const struct drm_display_mode *mode,
			  const struct drm_connector_tv_margins *m)
{
	int htotal = board_number(test, board, "htotal");
	int left = board_number(test, board, "picture_left") * c->htotal / htotal - c->left;
	int width = board_number(test, board, "picture_width") * c->htotal / htotal;
	int top = board_number(test, board, "picture_top") - c->top;
	int height = board_number(test, board, "picture_height");
	int above = top - m->top * c->height / mode->vdisplay;
	int below = c->height - top - height - m->bottom * c->height / mode->vdisplay;
	/* At a lowered TV clock, one TV pixel is up to three of the standard's. */
	int coarser = DIV_ROUND_CLOSEST(c->htotal, htotal) - 1;

	EXPECT_NEAR(test, left, m->left * c->width / mode->hdisplay, 2);
	EXPECT_NEAR(test, c->width - left - width, m->right * c->width / mode->hdisplay,
		    3 + coarser);
	EXPECT_NEAR(test, above, below, 3);
	EXPECT_NEAR(test, above + below, c->height / 50, c->height / 50 + 1);
}

static void each_size_and_margin_is_placed_or_refused(struct kunit *test)
{
	static const u16 sizes[][2] = {
		{ 640, 480 }, { 720, 576 }, { 800, 600 }, { 1024, 768 }, { 1280, 720 },
		{ 1920, 1080 },
	};
	static const struct drm_connector_tv_margins margins[] = {
		{ }, { .left = 32, .right = 32, .top = 24, .bottom = 24 },
		{ .left = 100, .right = 3, .top = 1, .bottom = 60 },
	};
	const struct sweep_case *c = test->param_value;
	struct board *board = create(test);

	for (unsigned int i = 0; i < ARRAY_SIZE(sizes) * ARRAY_SIZE(margins); i++) {
		int width = sizes[i / ARRAY_SIZE(margins)][0];
		int height = sizes[i / ARRAY_SIZE(margins)][1];
		const struct drm_display_mode mode = {
			DRM_MODE("sweep", 0, (width + 201) * (height + 31) * c->refresh_hz / 1000,
				 width, width + 16, width + 80, width + 201, 0,
				 height, height + 3, height + 9, height + 31, 0, 0)
		};
		struct output output = c->output;

		output.margins = margins[i % ARRAY_SIZE(margins)];
		if (board_set_mode(board, &mode, set_output, &output)) {
			const char *reason = board_refusal(test, board, &mode, set_output, &output);

			KUNIT_EXPECT_STRNEQ(test, reason, "");
			KUNIT_EXPECT_GT_MSG(test, width, 1024, "%s", reason);
			continue;
		}

		expect_locked(test, board, &output);
		expect_placed(test, board, c, &mode, &output.margins);
	}
}

/* That is the order for a chip on its host's own I2C bus. */
static void the_chip_can_shut_down_before_its_host(struct kunit *test)
{
	static const struct output output = NTSC;
	struct board *board = create(test);
	struct device_node *node = of_find_node_by_path("/i2c/encoder@20");
	struct i2c_client *client = of_find_i2c_device_by_node(node);
	const struct drm_display_mode *mode =
		list_first_entry(&board->connector->modes, struct drm_display_mode, head);
	struct vidchip *chip;

	of_node_put(node);
	KUNIT_ASSERT_NOT_NULL(test, client);
	put_device(&client->dev);
	chip = i2c_get_clientdata(client);

	KUNIT_ASSERT_EQ(test, board_set_mode(board, mode, set_output, &output), 0);
	expect_locked(test, board, &output);

	client->dev.bus->shutdown(&client->dev);
	KUNIT_EXPECT_STREQ(test, board_key(board, "state"), "reset");

	/* A write to the chip would now fail, and leave its register 0Eh stale. */
	drm_atomic_helper_shutdown(board->drm);
	KUNIT_EXPECT_FALSE(test, vidchip_is_stale(&chip->regs, 0x0e));

	/* Nor is a poll left that could address it. */
	KUNIT_EXPECT_FALSE(test, to_vt1625(chip)->hpd_enabled);
	board_expect_clean(test, board);
}

static struct kunit_case vt1625_modes_cases[] = {
	KUNIT_CASE(the_chip_can_shut_down_before_its_host),
	KUNIT_CASE_PARAM_ATTR(a_real_mode_gets_the_real_values, real_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	KUNIT_CASE_SLOW(vias_modes_are_kept_and_lie_where_via_puts_them),
	KUNIT_CASE_PARAM_ATTR(each_size_and_margin_is_placed_or_refused, sweep_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite vt1625_modes_suite = {
	.name = "vt1625-modes",
	.test_cases = vt1625_modes_cases,
};

kunit_test_suite(vt1625_modes_suite);

MODULE_DESCRIPTION("Tests of the VT1625 driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_SOFTDEP("pre: vidchip-sim-vt1625 vidchip-sim-tv");
