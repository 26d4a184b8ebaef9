// SPDX-License-Identifier: GPL-2.0
/* Reads what an analog panel's datasheet says of its pulses. */

#include <linux/export.h>
#include <linux/sprintf.h>

#include <vidchip/core/property.h>
#include <vidchip/panel/pulses.h>

void vidchip_pulses_read(struct vidchip_props *props, const char *vendor,
			 struct vidchip_pulses *pulses)
{
	const struct {
		const char *name;
		s32 *value;
		s32 min, max, def;
	} numbers[] = {
		{ "start-pulse-ns", &pulses->start_ns, 1, 10000, 100 },
		{ "start-lead-pixels", &pulses->start_lead, 0, 63, 1 },
		{ "latch-delay-ns", &pulses->latch_delay_ns, 0, 20000, 500 },
		{ "latch-pulse-ns", &pulses->latch_ns, 1, 20000, 1500 },
		{ "gate-clock-delay-ns", &pulses->gate_delay_ns, 0, 20000, 500 },
		{ "gate-clock-ns", &pulses->gate_clock_ns, 1, 50000, 4000 },
		{ "gate-start-ns", &pulses->gate_start_ns, 1, 64000, 32000 },
		{ "gate-start-lead-lines", &pulses->gate_lead, 0, 8, 0 },
		{ "gate-off-ns", &pulses->gate_off_ns, 1, 20000, 4000 },
	};
	char name[48];

	for (unsigned int i = 0; i < ARRAY_SIZE(numbers); i++) {
		snprintf(name, sizeof(name), "%s,%s", vendor, numbers[i].name);
		*numbers[i].value = vidchip_prop_range(props, name, numbers[i].min, numbers[i].max,
						       numbers[i].def);
	}

	snprintf(name, sizeof(name), "%s,latch-active-low", vendor);
	pulses->latch_low = vidchip_prop_flag(props, name);
	snprintf(name, sizeof(name), "%s,gate-off-active-low", vendor);
	pulses->gate_off_low = vidchip_prop_flag(props, name);
}
EXPORT_SYMBOL_GPL(vidchip_pulses_read);
