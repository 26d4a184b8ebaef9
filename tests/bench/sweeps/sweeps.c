// SPDX-License-Identifier: GPL-2.0
/*
 * Times each solver on every case of its sweep. Reading vidchip_sweeps in debugfs
 * gives a line for each sweep. Its digest covers all results and reasons, and so
 * shows whether making a solver faster has changed any of them.
 */

#include <linux/debugfs.h>
#include <linux/jhash.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/units.h>

#include <drm/drm_modes.h>

#include <vidchip/drm/bridge.h>
#include <vidchip/decoder/tv.h>
#include <vidchip/v4l2/dv-timings.h>
#include <vidchip-compat-drm.h>

#include "../../../drivers/mx88v44/mx88v44-timing.h"
#include "../../../drivers/saa4977/saa4977-timing.h"
#include "../../../drivers/vp77/vp77-timing.h"
#include "../../../drivers/vt1625/vt1625-timing.h"
#include "../../../drivers/zurac/zurac-timing.h"
#include "../../kunit/small-panel.h"

#define TRIES		5
#define PLL_STEPS	500

/* One case. @rest is its number, from which each choice takes a digit. */
struct trial {
	unsigned int rest;
	u64 start_ns;
	struct drm_display_mode mode;
	struct vidchip_reason reason;
	union {
		struct vidchip_pll pll;
		struct zurac_timing zurac;
		struct vt1625_timing vt1625;
		struct vp77_timing vp77;
		struct mx88v44_timing mx88v44;
		struct saa4977_line saa4977;
	} result;
};

static unsigned int choose(struct trial *t, unsigned int choices)
{
	unsigned int choice = t->rest % choices;

	t->rest /= choices;

	return choice;
}

/* Ends the preparations. False when the number is beyond the last case. */
static bool start(struct trial *t)
{
	t->start_ns = ktime_get_ns();

	return !t->rest;
}

/* The last choice: a DMT mode or a TV raster. Returns whether it is interlaced. */
static bool choose_raster(struct trial *t, struct vidchip_raster *raster)
{
	struct vidchip_signal dmt;

	if (t->rest < 2) {
		*raster = *vidchip_tv_raster(choose(t, 2), false);
		return true;
	}

	if (vidchip_dmt_signal(t->rest - 2, &dmt)) {
		vidchip_signal_to_mode(&dmt, &t->mode);
		*raster = dmt.raster;
		t->rest = 0;
	}

	return t->mode.flags & DRM_MODE_FLAG_INTERLACE;
}

static int sweep_pll(struct trial *t, const struct vidchip_pll_limits *limits, u32 max_hz)
{
	u32 target_hz = max_hz / PLL_STEPS * (choose(t, PLL_STEPS) + 1) - 1;

	return start(t) ? vidchip_pll_search(limits, target_hz, 0, max_hz, &t->result.pll) :
			  -ENOENT;
}

static int sweep_zurac_pll(struct trial *t)
{
	static const struct vidchip_pll_limits limits = {
		.ref_hz = 14318180, .min_mul = 2, .max_mul = 513, .min_prediv = 2, .max_prediv = 33,
		.postdivs = BIT(1) | BIT(2) | BIT(4),
		.min_vco_hz = 80 * HZ_PER_MHZ, .max_vco_hz = 200 * HZ_PER_MHZ,
	};

	return sweep_pll(t, &limits, 135 * HZ_PER_MHZ);
}

static int sweep_vt1625_pll(struct trial *t)
{
	static const struct vidchip_pll_limits limits = {
		.ref_hz = 108000000, .min_mul = 1, .max_mul = 1023, .min_prediv = 8,
		.max_prediv = 54, .postdivs = GENMASK_ULL(31, 4),
		.min_vco_hz = 108000000, .max_vco_hz = 742500000,
	};

	return sweep_pll(t, &limits, 148500000);
}

static int sweep_vp77_pll(struct trial *t)
{
	static const struct vidchip_pll_limits limits = {
		.ref_hz = 20000000, .min_mul = 2, .max_mul = 255, .min_prediv = 2, .max_prediv = 20,
		.postdivs = BIT(1) | BIT(2) | BIT(4) | BIT(6) | BIT(8) | BIT(12) | BIT(16) |
			    BIT(24) | BIT_ULL(32) | BIT_ULL(48),
		.min_vco_hz = 100 * HZ_PER_MHZ, .max_vco_hz = 450 * HZ_PER_MHZ,
	};

	return sweep_pll(t, &limits, 80 * HZ_PER_MHZ);
}

/* Wide ranges, which leave the solvers the most to try. */
static struct display_timing choose_large_panel(struct trial *t)
{
	static const struct {
		u32 width, height, min_mhz, mhz, max_mhz;
	} panels[] = {
		{ 800, 600, 32, 40, 50 }, { 1024, 768, 50, 65, 80 }, { 1280, 1024, 85, 108, 135 },
	};
	unsigned int i = choose(t, ARRAY_SIZE(panels));

	return (struct display_timing){
		.pixelclock = { panels[i].min_mhz * HZ_PER_MHZ, panels[i].mhz * HZ_PER_MHZ,
				panels[i].max_mhz * HZ_PER_MHZ },
		.hactive = { panels[i].width, panels[i].width, panels[i].width },
		.hfront_porch = { 8, 24, 200 },
		.hsync_len = { 32, 136, 136 },
		.hback_porch = { 40, 160, 200 },
		.vactive = { panels[i].height, panels[i].height, panels[i].height },
		.vfront_porch = { 1, 3, 80 },
		.vsync_len = { 2, 6, 6 },
		.vback_porch = { 4, 29, 90 },
	};
}

static struct zurac_limits choose_zurac_bus(struct trial *t)
{
	bool pairs = choose(t, 2);

	return (struct zurac_limits){
		.variant = &zurac_t0912,
		.xtal_hz = 14318180,
		.max_input_hz = (pairs ? 135 : 100) * HZ_PER_MHZ,
		.input_align = pairs ? 2 : 1,
		.panel_align = pairs ? 2 : 1,
	};
}

static int sweep_zurac_host(struct trial *t)
{
	struct display_timing panel = choose_large_panel(t);
	struct zurac_limits limits = choose_zurac_bus(t);
	enum zurac_fit fit = choose(t, 3);
	struct vidchip_raster mode;

	choose_raster(t, &mode);

	return start(t) ? zurac_timing_solve(&limits, &panel, &mode, fit, &t->result.zurac,
					     &t->reason) : -ENOENT;
}

static int sweep_zurac_signal(struct trial *t)
{
	struct display_timing panel = choose_large_panel(t);
	struct zurac_limits limits = choose_zurac_bus(t);
	u32 shape_width = choose(t, 2) ? panel.vactive.typ * 16 / 9 : 0;
	struct zurac_signal signal = { };

	signal.scan = choose_raster(t, &signal.raster) ? ZURAC_TOP_FIRST : ZURAC_PROGRESSIVE;

	return start(t) ? zurac_timing_follow(&limits, &panel, &signal, shape_width,
					      &t->result.zurac, &t->reason) : -ENOENT;
}

static int sweep_vt1625(struct trial *t)
{
	static const struct drm_connector_tv_margins margins[] = {
		{ }, { .left = 32, .right = 32, .top = 24, .bottom = 24 },
		{ .left = 100, .right = 3, .top = 1, .bottom = 60 },
	};
	struct vt1625_limits limits = { .slave = choose(t, 2), .align = 1 };
	unsigned int standard = choose(t, VT1625_NUM_STANDARDS + 1);
	struct vt1625_request request = {
		.standard = standard < VT1625_NUM_STANDARDS ? &vt1625_standards[standard] : NULL,
		.margins = margins[choose(t, ARRAY_SIZE(margins))],
	};

	request.interlaced = choose_raster(t, &request.mode);

	return start(t) ? vt1625_timing_solve(&limits, &request, &t->result.vt1625, &t->reason) :
			  -ENOENT;
}

static int sweep_vp77(struct trial *t)
{
	const struct vidchip_panel_info panel = small_panel(320 + 80 * choose(t, 3));
	struct vidchip_signal signal = { };
	const struct vp77_problem problem = {
		20000000, &panel, &small_pulses, &signal, choose(t, 4),
	};

	signal.interlaced = choose_raster(t, &signal.raster);

	return start(t) ? vp77_timing_solve(&problem, &t->result.vp77, &t->reason) : -ENOENT;
}

static int sweep_mx88v44(struct trial *t)
{
	const struct vidchip_panel_info panel = small_panel(320 + 80 * choose(t, 3));
	struct mx88v44_problem problem = { 94500000, &panel, &small_pulses };

	problem.sharp = choose(t, 2);
	problem.raster = vidchip_tv_raster(choose(t, 2), false);
	problem.mode = choose(t, VIDCHIP_DISPLAY_MODE_CINEMA + 1);

	return start(t) ? mx88v44_timing_solve(&problem, &t->result.mx88v44, &t->reason) : -ENOENT;
}

static int sweep_saa4977(struct trial *t)
{
	enum vidchip_compression format = choose(t, VIDCHIP_COMPRESSION_16_9 + 1);
	struct saa4977_board board;

	saa4977_board_init(&board, choose(t, SAA4977_NUM_CONCEPTS));
	board.digital = choose(t, 2);

	return start(t) ? saa4977_line_solve(&board, format, &t->result.saa4977, &t->reason) :
			  -ENOENT;
}

/* @solve returns -ENOENT after its last case. */
static const struct sweep {
	const char *chip;
	const char *name;
	int (*solve)(struct trial *t);
} sweeps[] = {
	{ "zurac", "pll", sweep_zurac_pll },
	{ "zurac", "host", sweep_zurac_host },
	{ "zurac", "signal", sweep_zurac_signal },
	{ "vt1625", "pll", sweep_vt1625_pll },
	{ "vt1625", "timing", sweep_vt1625 },
	{ "vp77", "pll", sweep_vp77_pll },
	{ "vp77", "timing", sweep_vp77 },
	{ "mx88v44", "timing", sweep_mx88v44 },
	{ "saa4977", "timing", sweep_saa4977 },
};

/* A case counts with its best time, so only one that looks like the worst needs another try. */
static int run_case(const struct sweep *sweep, unsigned int number, struct trial *t, u64 *worst_ns)
{
	u64 best_ns = U64_MAX;
	int ret = 0;

	for (unsigned int i = 0; i < TRIES && best_ns > *worst_ns; i++) {
		memset(t, 0, sizeof(*t));
		t->rest = number;
		ret = sweep->solve(t);
		best_ns = min(best_ns, ktime_get_ns() - t->start_ns);
		cond_resched();
	}

	*worst_ns = max(*worst_ns, best_ns);

	return ret;
}

static void run_sweep(struct seq_file *s, const struct sweep *sweep, struct trial *t)
{
	unsigned int cases = 0, solved = 0;
	u64 worst_ns = 0;
	u32 digest = 0;
	int ret;

	while ((ret = run_case(sweep, cases, t, &worst_ns)) != -ENOENT) {
		digest = ret ? jhash(t->reason.text, strlen(t->reason.text), digest) :
			       jhash(&t->result, sizeof(t->result), digest);
		solved += !ret;
		cases++;
	}

	seq_printf(s, "%s %s %u %u %llu %08x\n", sweep->chip, sweep->name, cases, solved, worst_ns,
		   digest);
}

static int sweeps_show(struct seq_file *s, void *unused)
{
	struct trial *t __free(kfree) = kzalloc_obj(*t);

	if (!t)
		return -ENOMEM;

	for (unsigned int i = 0; i < ARRAY_SIZE(sweeps); i++)
		run_sweep(s, &sweeps[i], t);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sweeps);

static struct dentry *sweeps_file;

static int __init sweeps_init(void)
{
	sweeps_file = debugfs_create_file(KBUILD_MODNAME, 0444, NULL, NULL, &sweeps_fops);

	return PTR_ERR_OR_ZERO(sweeps_file);
}
module_init(sweeps_init);

static void __exit sweeps_exit(void)
{
	debugfs_remove(sweeps_file);
}
module_exit(sweeps_exit);

MODULE_DESCRIPTION("Benchmark of the vidchip drivers' solvers");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("EXPORTED_FOR_KUNIT_TESTING");
