// SPDX-License-Identifier: GPL-2.0
/* The unchanged VT1625 driver against its model, and against the values that real chips get. */

#include <linux/module.h>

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
	{ "720p60", { "720p", .scan = HD720 }, 60, 300, 25, 1280, 720, 1650 },
	{ "720p50", { "720p", .scan = HD720 }, 50, 300, 25, 1280, 720, 1980 },
	{ "1080i60", { "1080i", .scan = HD1080 }, 60, 236, 40, 1920, 1080, 2200 },
	{ "1080i50", { "1080i", .scan = HD1080 }, 50, 236, 40, 1920, 1080, 2640 },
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

	EXPECT_NEAR(test, left, m->left * c->width / mode->hdisplay, 2);
	EXPECT_NEAR(test, c->width - left - width, m->right * c->width / mode->hdisplay, 3);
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

static struct kunit_case vt1625_modes_cases[] = {
	KUNIT_CASE_PARAM_ATTR(a_real_mode_gets_the_real_values, real_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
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
