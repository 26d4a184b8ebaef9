// SPDX-License-Identifier: GPL-2.0
/* The search for a PLL's dividers. */

#include <kunit/test.h>
#include <linux/module.h>
#include <linux/prandom.h>

#include <vidchip/core/pll.h>

/* The ZURAC's. */
static const struct vidchip_pll_limits limits = {
	.ref_hz = 14318180,
	.min_mul = 2,
	.max_mul = 513,
	.min_prediv = 2,
	.max_prediv = 33,
	.postdivs = BIT(1) | BIT(2) | BIT(4),
	.min_vco_hz = 80000000,
	.max_vco_hz = 200000000,
};

static u32 least_error_of_all_dividers(u32 target_hz)
{
	u32 best = U32_MAX;

	for (u32 mul = 2; mul <= 513; mul++) {
		for (u32 prediv = 2; prediv <= 33; prediv++) {
			u32 vco_hz = div_u64(14318180ULL * mul, prediv);

			for (u32 postdiv = 1; postdiv <= 4; postdiv *= 2)
				if (vco_hz >= 80000000 && vco_hz <= 200000000)
					best = min(best, abs_diff(vco_hz / postdiv, target_hz));
		}
	}

	return best;
}

static void no_other_dividers_come_nearer(struct kunit *test)
{
	struct vidchip_pll pll;
	struct rnd_state seed;

	prandom_seed_state(&seed, 1);

	for (unsigned int i = 0; i < 100; i++) {
		u32 target_hz = 15000000 + prandom_u32_state(&seed) % 200000000;

		KUNIT_ASSERT_EQ(test, vidchip_pll_search(&limits, target_hz, 0, U32_MAX, &pll), 0);
		KUNIT_EXPECT_LE(test, abs_diff(abs_diff(pll.rate_hz, target_hz),
					       least_error_of_all_dividers(target_hz)), 1);
	}
}

/* The datasheet's 140 / (10 * 2) would run the VCO at 200.45 MHz. */
static void the_vco_stays_within_its_limits_at_100_mhz(struct kunit *test)
{
	struct vidchip_pll pll;

	KUNIT_ASSERT_EQ(test, vidchip_pll_search(&limits, 100227260, 0, U32_MAX, &pll), 0);
	KUNIT_EXPECT_EQ(test, pll.rate_hz, 100227260);
	KUNIT_EXPECT_EQ(test, pll.postdiv, 1);
	KUNIT_EXPECT_EQ(test, pll.prediv, 2);
}

static void the_rate_stays_within_the_bounds(struct kunit *test)
{
	struct vidchip_pll pll;

	KUNIT_ASSERT_EQ(test, vidchip_pll_search(&limits, 65000000, 60000000, 65000000, &pll), 0);
	KUNIT_EXPECT_LE(test, pll.rate_hz, 65000000);
	KUNIT_EXPECT_GE(test, pll.rate_hz, 64900000);
	KUNIT_EXPECT_EQ(test, vidchip_pll_search(&limits, 19000000, 0, 19999999, &pll), -ERANGE);
}

static struct kunit_case common_pll_cases[] = {
	KUNIT_CASE(no_other_dividers_come_nearer),
	KUNIT_CASE(the_vco_stays_within_its_limits_at_100_mhz),
	KUNIT_CASE(the_rate_stays_within_the_bounds),
	{ }
};

static struct kunit_suite common_pll_suite = {
	.name = "common-pll",
	.test_cases = common_pll_cases,
};

kunit_test_suite(common_pll_suite);

MODULE_DESCRIPTION("Tests of the vidchip drivers' common layer");
MODULE_LICENSE("GPL");
