// SPDX-License-Identifier: GPL-2.0
/*
 * The habits of the display host that show only behind a bridge which changes the
 * mode, or whose state differs from its connector. The lab has none from mainline.
 */

#include <kunit/test.h>
#include <linux/clk-provider.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>

#include <drm/drm_bridge.h>
#include <drm/drm_connector.h>

#include "../../drivers/sim/hosts/display/host-habits.h"

#define RISING		DRM_BUS_FLAG_PIXDATA_DRIVE_POSEDGE
#define FALLING		DRM_BUS_FLAG_PIXDATA_DRIVE_NEGEDGE
#define RGB16		MEDIA_BUS_FMT_RGB565_1X16
#define RGB18		MEDIA_BUS_FMT_RGB666_1X18
#define RGB24		MEDIA_BUS_FMT_RGB888_1X24
#define RGB9		MEDIA_BUS_FMT_RGB666_2X9_BE
#define REFUSED		0

/* 640x480 is requested at 25175 kHz, 800x525 and low syncs, and adjusted in all of those. */
static const struct timing_row {
	const char *host;
	bool sets_crtcinfo;
	int clock, htotal, vtotal;
	bool hsync_high;
} timing_rows[] = {
	{ "lcdif", false, 28000, 784, 600, true },
	{ "imx-parallel", false, 28000, 784, 600, true },
	{ "tidss", false, 28000, 784, 600, true },
	{ "vc4-dpi", false, 25175, 784, 525, false },
	{ "vc4-dpi", true, 25175, 784, 600, false },
	{ "sun4i", false, 25175, 800, 525, true },
	{ "sun4i", true, 28000, 784, 600, true },
	{ "rockchip", false, 28000, 784, 600, true },
	{ "atmel-hlcdc", false, 25175, 800, 525, true },
	{ "atmel-hlcdc", true, 28000, 784, 600, true },
	{ "pl111", true, 25175, 800, 525, false },
};

KUNIT_ARRAY_PARAM_DESC(timing, timing_rows, host);

static void each_host_takes_its_own_part_of_the_adjusted_mode(struct kunit *test)
{
	const struct timing_row *row = test->param_value;
	struct drm_display_mode requested = {
		DRM_MODE("", 0, 25175, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0,
			 DRM_MODE_FLAG_NHSYNC | DRM_MODE_FLAG_NVSYNC)
	};
	struct drm_display_mode mode;

	drm_mode_set_crtcinfo(&requested, CRTC_INTERLACE_HALVE_V);
	drm_mode_init(&mode, &requested);
	mode.clock = 28000;
	mode.htotal = 784;
	mode.vtotal = 600;
	mode.flags = DRM_MODE_FLAG_PHSYNC | DRM_MODE_FLAG_PVSYNC;
	if (row->sets_crtcinfo)
		drm_mode_set_crtcinfo(&mode, CRTC_INTERLACE_HALVE_V);

	KUNIT_EXPECT_TRUE(test, vsim_habits_find(row->host)->timing(&requested, &mode));
	KUNIT_EXPECT_EQ(test, mode.clock, row->clock);
	KUNIT_EXPECT_EQ(test, mode.htotal, row->htotal);
	KUNIT_EXPECT_EQ(test, mode.vtotal, row->vtotal);
	KUNIT_EXPECT_EQ(test, !!(mode.flags & DRM_MODE_FLAG_PHSYNC), row->hsync_high);
}

enum place { STATE, TIMINGS, CONNECTOR, SETUP_TIME, FIXED };

static const struct bus_row {
	const char *host;
	enum place edge_from;
	u32 format;		/* with 16 bits in the state and 18 in the connector */
	u32 for_bt656;		/* with that in both */
} bus_rows[] = {
	{ "lcdif", TIMINGS, RGB16, RGB24 },
	{ "imx-parallel", STATE, RGB16, REFUSED },
	{ "tidss", STATE, RGB16, REFUSED },
	{ "vc4-dpi", CONNECTOR, RGB18, RGB9 },
	{ "sun4i", CONNECTOR, RGB16, RGB24 },
	{ "rockchip", FIXED, RGB18, RGB24 },
	{ "atmel-hlcdc", CONNECTOR, RGB18, REFUSED },
	{ "pl111", SETUP_TIME, RGB16, RGB24 },
};

KUNIT_ARRAY_PARAM_DESC(bus, bus_rows, host);

static void each_host_reads_the_clock_edge_in_its_own_place(struct kunit *test)
{
	const struct bus_row *row = test->param_value;

	/* One place at a time asks for the falling edge. */
	for (enum place place = STATE; place <= FIXED; place++) {
		const struct drm_bridge_timings timings = {
			.input_bus_flags = place == TIMINGS ? FALLING : RISING,
			.setup_time_ps = place == SETUP_TIME ? 3000 : 2999,
		};
		const struct drm_display_info info = {
			.bus_flags = place == CONNECTOR ? FALLING : RISING,
		};
		const struct vsim_host_view view = {
			.bus_width = 24,
			.timings = &timings,
			.asked = { RGB24, place == STATE ? FALLING : RISING },
			.info = &info,
		};
		struct drm_bus_cfg bus;

		KUNIT_ASSERT_EQ(test, vsim_habits_find(row->host)->bus(&view, &bus), 0);
		KUNIT_EXPECT_EQ_MSG(test, !!(bus.flags & FALLING),
				    place == row->edge_from || row->edge_from == FIXED,
				    "place %d", place);
	}
}

static u32 format_for(const char *host, u32 in_state, u32 in_connector)
{
	const struct drm_display_info info = { .bus_formats = &in_connector, .num_bus_formats = 1 };
	const struct vsim_host_view view = { .asked.format = in_state, .info = &info };
	struct drm_bus_cfg bus;

	return vsim_habits_find(host)->bus(&view, &bus) ? REFUSED : bus.format;
}

static void each_host_reads_the_format_in_its_own_place(struct kunit *test)
{
	const struct bus_row *row = test->param_value;
	const u32 bt656 = MEDIA_BUS_FMT_UYVY8_2X8;

	KUNIT_EXPECT_EQ(test, format_for(row->host, RGB16, RGB18), row->format);
	KUNIT_EXPECT_EQ(test, format_for(row->host, bt656, bt656), row->for_bt656);
}

static void sun4i_gives_a_bridge_no_clock_that_it_misses_by_half_a_percent(struct kunit *test)
{
	const struct vsim_habits *sun4i = vsim_habits_find("sun4i");
	struct drm_display_mode mode = {
		DRM_MODE("", 0, 0, 640, 656, 752, 800, 0, 480, 490, 492, 525, 0, 0)
	};
	struct vsim_host_view view = {
		.clk = clk_register_fixed_rate(NULL, "sim-host-habits", NULL, 0, 600000000),
	};

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, view.clk);

	mode.clock = 50250;
	KUNIT_EXPECT_EQ(test, sun4i->mode_valid(&view, &mode), MODE_OK);
	mode.clock = 50260;
	KUNIT_EXPECT_EQ(test, sun4i->mode_valid(&view, &mode), MODE_CLOCK_RANGE);

	/* This would take a divider of 5, which it uses but does not count on. */
	mode.clock = 120000;
	KUNIT_EXPECT_EQ(test, sun4i->mode_valid(&view, &mode), MODE_CLOCK_RANGE);
	view.is_panel = true;
	KUNIT_EXPECT_EQ(test, sun4i->mode_valid(&view, &mode), MODE_OK);

	clk_unregister_fixed_rate(view.clk);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(each_host_takes_its_own_part_of_the_adjusted_mode, timing_gen_params),
	KUNIT_CASE_PARAM(each_host_reads_the_clock_edge_in_its_own_place, bus_gen_params),
	KUNIT_CASE_PARAM(each_host_reads_the_format_in_its_own_place, bus_gen_params),
	KUNIT_CASE(sun4i_gives_a_bridge_no_clock_that_it_misses_by_half_a_percent),
	{ }
};

static struct kunit_suite suite = {
	.name = "sim-host-habits",
	.test_cases = cases,
};

kunit_test_suite(suite);

MODULE_DESCRIPTION("KUnit tests of the simulated display host");
MODULE_LICENSE("GPL");
