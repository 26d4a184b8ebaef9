// SPDX-License-Identifier: GPL-2.0
/* The states of supply and drive that damage a panel, and how long each may last. */

#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/seq_file.h>

#include "board.h"
#include "chip.h"
#include "harm.h"

/* One of supply and drive must switch first. This is beyond the panel's own delays. */
#define ALLOWANCE_MS	50

/* Nine clocks at 100 kHz. */
#define BYTE_US		90

static const char *const vsim_harm_names[] = {
	[VSIM_HARM_UNDRIVEN] = "powered without its drive",
	[VSIM_HARM_UNPOWERED] = "driven without power",
};

void vsim_harm_log(struct vsim_harm *harm, enum vsim_harm_kind kind, const char *fmt, ...)
{
	va_list args;

	if (harm->log[kind][0])
		return;

	va_start(args, fmt);
	vscnprintf(harm->log[kind], VSIM_HARM_LEN, fmt, args);
	va_end(args);

	harm->unread = true;
	vsim_warn_if_going_down("panel", harm->log[kind]);
}
EXPORT_SYMBOL_GPL(vsim_harm_log);

bool vsim_harm_driven(const struct vsim_harm *harm)
{
	struct vsim_signal signal;

	return vsim_link_signal(harm->input, &signal) || signal.stray;
}

void vsim_harm_show(struct seq_file *s, const struct vsim_harm *harm)
{
	seq_printf(s, "power=%d\ndrive=%d\n", vsim_pin(harm->pins, VSIM_POWER_PIN),
		   vsim_harm_driven(harm));
}
EXPORT_SYMBOL_GPL(vsim_harm_show);

/* Whether every pixel is written again and again, with either polarity. */
static bool vsim_lcd_alternates(const struct vsim_lcd_drive *lcd)
{
	return lcd->common_toggles && lcd->start_ns && lcd->latch_ns && lcd->gate_clock_ns &&
	       lcd->gate_start_ns;
}

static enum vsim_harm_kind vsim_harm_find(struct vsim_harm *harm, bool powered)
{
	struct vsim_signal signal;
	bool picture;

	if (powered && !harm->needs_drive)
		return VSIM_HARM_NONE;

	picture = vsim_link_signal(harm->input, &signal);
	harm->spell.unlocked = powered && signal.lcd.unlocked;

	if (!powered && (picture || signal.stray))
		return VSIM_HARM_UNPOWERED;
	if (!harm->needs_drive || (picture && vsim_lcd_alternates(&signal.lcd)))
		return VSIM_HARM_NONE;

	return (powered && harm->switched) || signal.lcd.biased ? VSIM_HARM_UNDRIVEN :
								  VSIM_HARM_NONE;
}

/* Whether a driver is there, has had a chance to learn of the spell, and has a bus. */
static bool vsim_harm_counts(const struct vsim_harm *harm)
{
	const struct vsim_care *care = vsim_link_care(harm->input);

	if (!harm->spell.kind || harm->spell.logged)
		return false;

	/* A display host's driver is always there. Without any source there is no driver. */
	if (!care)
		return harm->spell.kind == VSIM_HARM_UNPOWERED;

	return (care->bound || care->probing || harm->spell.provoked) &&
	       care->brown_out_until != KTIME_MAX && !vsim_bus_is_dead();
}

static bool vsim_harm_excused(const struct vsim_harm *harm)
{
	const struct vsim_care *care = vsim_link_care(harm->input);

	return harm->spell.browned_out || (care && care->bus_failing);
}

static void vsim_harm_convict(struct vsim_harm *harm, const char *when)
{
	vsim_harm_log(harm, harm->spell.kind, "%s %s", vsim_harm_names[harm->spell.kind], when);
	harm->spell.logged = true;
	harm->verdicts++;
}

void vsim_harm_pass(struct vsim_harm *harm, u64 us)
{
	u64 limit_ms = ALLOWANCE_MS + (u64)harm->sequence_ms[harm->running];
	struct vsim_spell *spell = &harm->spell;
	u64 excused = 0;
	char when[48];

	if (!vsim_harm_counts(harm))
		return;

	if (spell->unlocked || vsim_harm_excused(harm))
		excused = min(us, VSIM_GRACE_MS * USEC_PER_MSEC - spell->excused_us);

	spell->excused_us += excused;
	spell->spent_us += us - excused;
	if (spell->spent_us <= limit_ms * USEC_PER_MSEC)
		return;

	snprintf(when, sizeof(when), "for more than %llu ms", limit_ms);
	vsim_harm_convict(harm, when);
}
EXPORT_SYMBOL_GPL(vsim_harm_pass);

/* A real transfer takes time, even where the simulated one takes none. */
static void vsim_harm_follow_bus(struct vsim_harm *harm, const struct vsim_care *care)
{
	if (care->failures != harm->failures)
		harm->spell.excused_us = 0;
	if (care->bytes > harm->bytes && !vsim_bus_is_timed())
		vsim_harm_pass(harm, (u64)(care->bytes - harm->bytes) * BYTE_US);

	harm->failures = care->failures;
	harm->bytes = care->bytes;
}

bool vsim_harm_look(struct vsim_harm *harm)
{
	const struct vsim_care *care = vsim_link_care(harm->input);
	bool powered = vsim_pin(harm->pins, VSIM_POWER_PIN);
	struct vsim_spell *spell = &harm->spell;
	enum vsim_harm_kind kind;

	if (care)
		vsim_harm_follow_bus(harm, care);

	harm->switched |= !powered;
	kind = vsim_harm_find(harm, powered);
	if (!kind) {
		harm->verdicts += spell->kind && !spell->logged;
		harm->running = powered;
		*spell = (struct vsim_spell){ };
		return false;
	}

	/* The supply's own driver turns it off as it binds, whatever the chip's is doing. */
	if (care && !spell->kind)
		spell->provoked = care->probing && (powered || !harm->running);
	if (care && ktime_before(ktime_get(), care->brown_out_until))
		spell->browned_out = true;

	spell->kind = kind;

	return vsim_harm_counts(harm);
}
EXPORT_SYMBOL_GPL(vsim_harm_look);

void vsim_harm_freeze(struct vsim_harm *harm, const char *when)
{
	if (vsim_harm_look(harm) && !vsim_harm_excused(harm))
		vsim_harm_convict(harm, when);
}
EXPORT_SYMBOL_GPL(vsim_harm_freeze);
