/* SPDX-License-Identifier: GPL-2.0 */
/* An ADC for analog RGB, of no particular make, as it stands in front of a ZURAC. */

#ifndef VSIM_RGB_ADC_H
#define VSIM_RGB_ADC_H

#include "../front/sampler.h"

/**
 * struct vsim_adc - the converter; under vsim_lock
 * @source: its output, 24-bit RGB with the syncs of its input
 * @inputs: analog R, G and B. The syncs come with G
 * @divider: samples in a line
 * @phase: every sample is late by so many 32nds of a sample
 */
struct vsim_adc {
	struct vsim_source source;
	struct vsim_link inputs[VSIM_COMPONENTS];
	unsigned int divider;
	unsigned int phase;
};

extern const struct vsim_source_ops vsim_adc_ops;

#endif
