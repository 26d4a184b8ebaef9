// SPDX-License-Identifier: GPL-2.0
/* The unchanged ZURAC driver against its model, with every VESA DMT mode. */

#include <linux/module.h>

#include <vidchip/v4l2/dv-timings.h>

#include "board.h"

BOARD_BLOB(zurac_svga);
BOARD_BLOB(zurac_xga);
BOARD_BLOB(zurac_sxga);

/* The limits are the sums of the ranges in the overlay. */
static const struct panel_case {
	const char *name;
	struct board_overlay overlay;
	u32 width, height;
	u32 clock_hz[2], htotal[2], vtotal[2];
} panel_cases[] = {
	{ "SVGA", BOARD_OVERLAY(zurac_svga), 800, 600,
	  { 32000000, 50000000 }, { 862, 1370 }, { 605, 724 } },
	{ "XGA", BOARD_OVERLAY(zurac_xga), 1024, 768,
	  { 50000000, 80000000 }, { 1104, 1560 }, { 775, 944 } },
	{ "SXGA", BOARD_OVERLAY(zurac_sxga), 1280, 1024,
	  { 85000000, 135000000 }, { 1368, 1940 }, { 1030, 1267 } },
};

KUNIT_ARRAY_PARAM_DESC(panel, panel_cases, name);

static void set_scaling(struct drm_connector_state *state, const void *scaling)
{
	state->scaling_mode = *(const u32 *)scaling;
}

#define EXPECT_WITHIN(test, value, range, name) ({ \
	u64 v = (value); \
	const u32 *r = (range); \
	KUNIT_EXPECT_TRUE_MSG(test, v >= r[0] && v <= r[1], "%s: %llu", name, v); \
})

static void expect_locked(struct kunit *test, struct board *board, const struct panel_case *panel,
			  const struct drm_display_mode *mode)
{
	u64 millihz = div_u64(mode->clock * 1000000ULL, mode->htotal * mode->vtotal);
	const char *output = board_output(board);
	struct vsim_signal signal;

	KUNIT_ASSERT_TRUE_MSG(test, strstr(output, "mode=locked\n"), "%s: %s", mode->name, output);
	KUNIT_ASSERT_TRUE(test, board_signal(board, 0, &signal));
	KUNIT_EXPECT_EQ(test, signal.h.active, panel->width);
	KUNIT_EXPECT_EQ(test, signal.v.active, panel->height);
	KUNIT_EXPECT_LE(test, abs_diff(vsim_rate_millihz(signal.frame_rate), millihz), 3);
	EXPECT_WITHIN(test, vsim_rate_hz(signal.pixel_rate), panel->clock_hz, mode->name);
	EXPECT_WITHIN(test, vsim_axis_total(&signal.h), panel->htotal, mode->name);
	EXPECT_WITHIN(test, vsim_axis_total(&signal.v), panel->vtotal, mode->name);
	board_expect_clean(test, board);
}

/* What the datasheet's Table 2 promises, at the rates that all three panels can follow. */
static bool is_promised(const struct panel_case *panel, const struct drm_display_mode *mode)
{
	static const u16 sizes[][2] = {
		{ 640, 480 }, { 800, 600 }, { 1024, 768 }, { 1152, 864 }, { 1280, 1024 },
	};

	if (drm_mode_vrefresh(mode) > 75 || mode->flags & DRM_MODE_FLAG_INTERLACE)
		return false;

	/* Table 10 takes SXGA to SVGA back. */
	if (mode->vdisplay == 1024 && panel->height == 600)
		return false;

	for (unsigned int i = 0; i < ARRAY_SIZE(sizes); i++)
		if (mode->hdisplay == sizes[i][0] && mode->vdisplay == sizes[i][1])
			return true;

	return false;
}

static void every_dmt_mode_locks_or_is_refused_for_a_reason(struct kunit *test)
{
	static const u32 scalings[] = {
		DRM_MODE_SCALE_FULLSCREEN, DRM_MODE_SCALE_ASPECT, DRM_MODE_SCALE_CENTER,
	};
	const struct panel_case *panel = test->param_value;
	struct board *board = board_create(test, &panel->overlay, "/zurac-model");
	unsigned int count, locked = 0;
	struct drm_display_mode mode;
	struct vidchip_signal dmt;

	for (count = 0; vidchip_dmt_signal(count, &dmt); count++) {
		vidchip_signal_to_mode(&dmt, &mode);
		drm_mode_set_name(&mode);

		for (const u32 *s = scalings; s < scalings + ARRAY_SIZE(scalings); s++) {
			const char *reason;

			if (!board_set_mode(board, &mode, set_scaling, s)) {
				expect_locked(test, board, panel, &mode);
				locked += *s == DRM_MODE_SCALE_FULLSCREEN;
				continue;
			}

			reason = board_refusal(test, board, &mode, set_scaling, s);
			KUNIT_EXPECT_STRNEQ_MSG(test, reason, "", "%s", mode.name);
			if (*s == DRM_MODE_SCALE_FULLSCREEN)
				KUNIT_EXPECT_FALSE_MSG(test, is_promised(panel, &mode),
						       "%s at %d Hz: %s", mode.name,
						       drm_mode_vrefresh(&mode), reason);
		}
	}

	/* Version 1.13 of the standard has 88 modes, a few of which the kernel files under CEA. */
	KUNIT_EXPECT_GE(test, count, 80);
	kunit_info(test, "%s: %u of %u modes lock at full size\n", panel->name, locked, count);
}

static struct kunit_case zurac_modes_cases[] = {
	KUNIT_CASE_PARAM_ATTR(every_dmt_mode_locks_or_is_refused_for_a_reason, panel_gen_params,
			      { .speed = KUNIT_SPEED_SLOW }),
	{ }
};

static struct kunit_suite zurac_modes_suite = {
	.name = "zurac-modes",
	.test_cases = zurac_modes_cases,
};

kunit_test_suite(zurac_modes_suite);

MODULE_DESCRIPTION("Tests of the ZURAC driver");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
MODULE_SOFTDEP("pre: vidchip-sim-zurac panel-simple");
