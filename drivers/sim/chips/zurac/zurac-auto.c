// SPDX-License-Identifier: GPL-2.0
/* ZURAC model: auto adjustment, where it differs from VP77's. */

#include "zurac-model.h"

/* The flags of STATUS1 beyond those that both chips have. */
enum {
	ENGINE_FREEZE = ENGINE_FIRST_OWN,
	ENGINE_AXL,
};

#define HOST_STARTED	(BIT(ENGINE_AML) | BIT(ENGINE_SOD) | BIT(ENGINE_AXL))
#define AXL_PIXELS	3

/* The component that AACMP names. */
static unsigned int zr_compared(struct vsim_chip *chip)
{
	unsigned int aacmp = zr_get(chip, ZR_AACMP);

	if (!aacmp)
		vsim_violation(chip, "a search ran with AACMP at its reserved value 0");
	if (zr_word(chip, ZR_AH_START) < ENGINE_MIN_HSTART)
		vsim_violation(chip, "a search ran with AH_START at %u, below %u",
			       zr_word(chip, ZR_AH_START), ENGINE_MIN_HSTART);

	return aacmp ? aacmp - 1 : 0;
}

static void zr_run_aml(struct vsim_chip *chip, struct engines *engines, struct sampler *sampler)
{
	struct engine_search search = {
		BIT(zr_compared(chip)), zr_word(chip, ZR_AH_START), U8_MAX,
	};
	bool intra_sod = zr_get(chip, ZR_SOD_INTRA);
	struct engine_sums sums = { };

	vsim_engine_search(engines, sampler, &search);
	vsim_engine_sum(engines, sampler, &search.span, &sums);
	vsim_engine_report(engines, ZR_ABDSUM, 3, intra_sod ? sums.sod : sums.sum);

	if (!zr_word(chip, ENGINE_AMLNUM))
		vsim_engine_report(engines, ENGINE_AMLNUM, 2, search.span.top);

	if (intra_sod) {
		vsim_engine_report(engines, ENGINE_AMLHEND, 2, zr_word(chip, ENGINE_AMLHEND) + 1);
		vsim_engine_report(engines, ENGINE_AMLHSTA_RGB, 2 * VSIM_COMPONENTS, 0);
	}
}

static unsigned int zr_sod_fields(struct vsim_chip *chip)
{
	return zr_get(chip, ZR_SOD_FRAME_NO) + 1;
}

static void zr_run_sod(struct vsim_chip *chip, struct engines *engines, struct sampler *sampler)
{
	const struct engine_window window = {
		zr_word(chip, ZR_AWVSTART), zr_word(chip, ZR_AWVEND),
		zr_word(chip, ZR_AWHSTART), zr_word(chip, ZR_AWHEND),
	};
	struct engine_sums sums = { };

	vsim_engine_sum(engines, sampler, &window, &sums);
	vsim_engine_report(engines, ENGINE_ASUM, 4, sums.sum * zr_sod_fields(chip));
	vsim_engine_report(engines, ENGINE_ASOD, 4, sums.sod * zr_sod_fields(chip));
}

static void zr_run_freeze(struct vsim_chip *chip, const struct zr_input *in,
			  struct sampler *sampler)
{
	vsim_engine_freeze(&zr_state(chip)->engines, sampler,
			   sampler->top + in->top + zr_word(chip, ZR_AFZLADDR),
			   in->signal.h.sync + in->signal.h.back + in->left - in->h_origin);
}

/* 1 for H-data, -1 for L-data, and 0 between the thresholds. */
static int zr_level(struct vsim_chip *chip, u8 value)
{
	return (value > zr_byte(chip, ENGINE_ARGB_MAX)) - (value < zr_byte(chip, ENGINE_ARGB_MIN));
}

static bool zr_alternates(struct vsim_chip *chip, const u8 *p)
{
	int first = zr_level(chip, p[0]);

	return first && zr_level(chip, p[VSIM_COMPONENTS]) == -first &&
	       zr_level(chip, p[2 * VSIM_COMPONENTS]) == first;
}

static void zr_run_axl(struct vsim_chip *chip, struct engines *engines, struct sampler *sampler)
{
	bool with_values = !zr_get(chip, ZR_SOD_INTRA), found = false;
	unsigned int c = zr_compared(chip), x = zr_word(chip, ZR_AH_START);

	vsim_sampler_run(sampler, zr_word(chip, ZR_AXNUM));
	for (; x + AXL_PIXELS + ENGINE_END_MARGIN <= sampler->width; x++) {
		found = zr_alternates(chip, sampler_at(sampler, x) + c);
		if (found)
			break;
	}

	for (unsigned int i = 0; i < AXL_PIXELS; i++) {
		vsim_engine_report(engines, ZR_AXPNUM0 + 2 * i, 2, found ? x + i : 0);
		vsim_engine_report_rgb(engines, ZR_AXP0R + VSIM_COMPONENTS * i,
				       found && with_values ? sampler_at(sampler, x + i) : NULL);
	}
}

void zr_auto_advance(struct vsim_chip *chip)
{
	struct engines *engines = &zr_state(chip)->engines;
	struct sampler *sampler = NULL;
	struct zr_timing t;
	struct zr_input *in = &t.input;

	if (!engines->busy)
		return;

	memset(&t, 0, sizeof(t));
	if (!zr_running(chip) || !zr_input_sense(chip, &t))
		in->signal = (struct vsim_signal){ };

	for (unsigned int i = 0; i < ENGINE_COUNT; i++) {
		if (!vsim_engine_ends(chip, engines, i, &in->signal,
				      i == ENGINE_SOD ? zr_sod_fields(chip) : 1))
			continue;

		sampler = sampler ?: zr_input_sampler(chip, in);
		if (!sampler) {
			vsim_engine_start(chip, engines, i);
			continue;
		}

		if (i == ENGINE_AML)
			zr_run_aml(chip, engines, sampler);
		else if (i == ENGINE_SOD)
			zr_run_sod(chip, engines, sampler);
		else if (i == ENGINE_FREEZE)
			zr_run_freeze(chip, in, sampler);
		else
			zr_run_axl(chip, engines, sampler);
		vsim_engine_set_ready(engines, i, true);
	}

	vsim_sampler_free(sampler);
}

/* The register at @address has been written, and was @before. */
void zr_auto_written(struct vsim_chip *chip, u8 address, u8 before)
{
	struct engines *engines = &zr_state(chip)->engines;
	const u8 *written = zr_state(chip)->written;
	u8 value = written[address], raised = value & ~before;

	if (address == ENGINE_STATUS1) {
		vsim_engine_status_write(chip, engines, HOST_STARTED, before, value);
	} else if (address == VSIM_FIELD_ADDRESS(ZR_FREEZE)) {
		if (raised & vsim_field_mask(ZR_FREEZE)) {
			vsim_engine_start(chip, engines, ENGINE_FREEZE);
		} else if (!vsim_field(written, ZR_FREEZE)) {
			engines->busy &= ~BIT(ENGINE_FREEZE);
			vsim_engine_set_ready(engines, ENGINE_FREEZE, false);
		}
	} else if (address == VSIM_FIELD_ADDRESS(ZR_RELD_FHADR) &&
		   raised & vsim_field_mask(ZR_RELD_FHADR)) {
		engines->frozen_at = vsim_field(written, VSIM_FIELD(ZR_AFZHSTART, 10, 0)) *
				     VSIM_COMPONENTS;
	}
}
