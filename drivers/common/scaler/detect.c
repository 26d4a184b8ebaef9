// SPDX-License-Identifier: GPL-2.0
/*
 * Polls the hardware mode detector (section 7 of ZURAC's datasheet).
 *
 * The detector measures a field either in lines or in time. The lines identify the mode, but
 * only the time is precise enough to set the panel's clock. A measurement therefore takes three
 * polls: the lines, the time, and the lines again to confirm that they have not changed. The
 * picture starts after the second, and is on trial until the third.
 *
 * No datasheet says how soon the counts follow a change. So each poll is made early, after two
 * fields of the signal, and again at the end of its step unless it has found what it expects.
 */

#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/interrupt.h>
#include <linux/v4l2-dv-timings.h>

#include "detect.h"

#define HMD_INTEN		VIDCHIP_BIT(0x0e, 7)
#define HMD_ENHWD		VIDCHIP_BIT(0xd0, 7)
#define HMD_SELDE		VIDCHIP_BIT(0xd0, 6)
#define HMD_HWD_INTEN		VIDCHIP_BIT(0xd0, 5)
#define HMD_VCNTSEL		VIDCHIP_BIT(0xd0, 2)
#define HMD_HVSEP		VIDCHIP_BITS(0xd0, 1, 0)
#define   HMD_HVSEP_CSYNC	0
#define   HMD_HVSEP_HSYNC	1
#define   HMD_HVSEP_BOTH	3
#define HMD_INTSRC		VIDCHIP_BYTE(0xd1)
#define   HMD_CHANGES		GENMASK(3, 0)
#define HMD_SYNCSTATUS		VIDCHIP_BYTE(0xd2)
#define   HMD_FALT		BIT(6)
#define   HMD_FWHALF		BIT(5)
#define   HMD_VPRESENCE		BIT(3)
#define   HMD_HPRESENCE		BIT(2)
#define   HMD_VNEGATIVE		BIT(1)
#define   HMD_HNEGATIVE		BIT(0)

/* Below this line rate, a line sync may outlast the reset value of the sampling point. */
#define HMD_LONG_PULSES_HZ	28000
#define HMD_DEFAULT_VSEP	96
#define HMD_MAX_VSEP		4095U

/* Unconfirmed: the counts are valid two fields after a change. These suit 40 and 20 Hz. */
#define HMD_STEP_MS		50
#define HMD_SLOW_STEP_MS	100

/* An early poll allows for so many lines that a composite sync has hidden from the count. */
#define HMD_SPARE_LINES		10

/* A signal may be there when the detector starts. This is two fields at 60 Hz. */
#define HMD_FIRST_POLL_US	34000

/* The five reads of a poll then take 1.2% of a 100 kHz bus. */
#define HMD_POLL_MS		155

/* The interrupt ignores a change of up to four counts, which may be another mode. */
#define HMD_IRQ_POLL_MS		1000

/* After this many inconsistent measurements, go by the line period alone. */
#define HMD_ATTEMPTS		3

static const struct v4l2_dv_timings vidchip_vga = V4L2_DV_BT_DMT_640X480P60;

static const struct {
	const char *name;
	u8 hvsep;
} vidchip_syncs[] = {
	[VIDCHIP_SYNC_SEPARATE] = { "separate sync", HMD_HVSEP_BOTH },
	[VIDCHIP_SYNC_COMPOSITE] = { "composite sync on HSYNC", HMD_HVSEP_HSYNC },
	[VIDCHIP_SYNC_CSYNC] = { "composite sync", HMD_HVSEP_CSYNC },
	/* Unconfirmed: the slicer feeds the detector's Csync input. */
	[VIDCHIP_SYNC_ON_GREEN] = { "sync on green", HMD_HVSEP_CSYNC },
	[VIDCHIP_SYNC_DE] = { "data enable", HMD_HVSEP_CSYNC },
};

static int vidchip_detect_stage(struct vidchip_detect *detect)
{
	bool on = detect->step != VIDCHIP_DETECT_OFF, irq = on && detect->irq;
	struct vidchip_regs *regs = detect->regs;
	int ret = 0;

	vidchip_write(regs, HMD_ENHWD, on, &ret);
	vidchip_write(regs, HMD_SELDE, detect->sync == VIDCHIP_SYNC_DE, &ret);
	vidchip_write(regs, HMD_HVSEP, vidchip_syncs[detect->sync].hvsep, &ret);
	vidchip_write(regs, HMD_VCNTSEL, detect->step != VIDCHIP_DETECT_TIME, &ret);
	vidchip_write(regs, HMD_HWD_INTEN, irq, &ret);
	vidchip_write(regs, HMD_INTEN, irq, &ret);
	vidchip_write(regs, detect->desc->irqen, irq && detect->desc->irqen, &ret);

	return ret;
}

/* If a transfer fails here, the next poll sends the rest. */
int vidchip_detect_apply(struct vidchip_detect *detect)
{
	int ret;

	vidchip_detect_update_input(detect);
	ret = vidchip_detect_stage(detect) ?: vidchip_apply(vidchip_detect_chip(detect));
	detect->stale = ret;

	return ret ?: vidchip_adc_sync(detect);
}

void vidchip_detect_set_signal(struct vidchip_detect *detect, enum vidchip_signal_status signal)
{
	detect->signal = signal;
	detect->input.present = signal == VIDCHIP_SIGNAL_SHOWN;
}

/*
 * Reads a measurement, which is all zeros unless both syncs are present. Returns whether there
 * is a line sync.
 */
static bool vidchip_detect_read(struct vidchip_detect *detect, struct vidchip_measurement *m,
				int *err)
{
	u32 status = vidchip_read(detect->regs, HMD_SYNCSTATUS, err);

	*m = (struct vidchip_measurement){ };
	if (!(status & HMD_HPRESENCE) || !(status & HMD_VPRESENCE))
		return status & HMD_HPRESENCE;

	/* Unconfirmed: Hclk is the crystal. */
	m->xtal_hz = vidchip_detect_chip(detect)->xtal_hz;
	m->sync = detect->sync;
	m->hperiod = vidchip_read(detect->regs, detect->desc->hperiod, err);
	m->pulses = vidchip_read(detect->regs, detect->desc->vperiod, err);
	m->lines = m->pulses;
	m->polarities = (status & HMD_HNEGATIVE ? 0 : V4L2_DV_HSYNC_POS_POL) |
			(status & HMD_VNEGATIVE ? 0 : V4L2_DV_VSYNC_POS_POL);
	m->interlaced = status & (HMD_FWHALF | HMD_FALT);

	return true;
}

static bool vidchip_detect_near(const struct vidchip_measurement *a,
				const struct vidchip_measurement *b)
{
	return a->sync == b->sync && a->polarities == b->polarities &&
	       a->interlaced == b->interlaced && abs_diff(a->hperiod, b->hperiod) <= 1 &&
	       abs_diff(a->pulses, b->pulses) <= 1;
}

static bool vidchip_detect_same(const struct vidchip_measurement *a,
				const struct vidchip_measurement *b)
{
	return vidchip_detect_near(a, b) && (a->pulses == b->pulses || a->interlaced);
}

/* If the edges of the two syncs coincide, the count of lines jitters while the periods stay. */
static bool vidchip_detect_jitters(const struct vidchip_measurement *a,
				   const struct vidchip_measurement *b)
{
	return vidchip_detect_near(a, b) && a->hperiod == b->hperiod && a->vperiod &&
	       abs_diff(a->vperiod, b->vperiod) * 2 * VIDCHIP_VCLK_DIVIDER < a->hperiod;
}

/* Accepts detect->counted as the input signal. */
static void vidchip_detect_conclude(struct vidchip_detect *detect)
{
	struct vidchip_measurement *m = &detect->counted;

	detect->attempts = 0;
	detect->step = VIDCHIP_DETECT_TRY;
	if (detect->signal != VIDCHIP_SIGNAL_MEASURING &&
	    vidchip_detect_jitters(m, &detect->measured)) {
		m->pulses = detect->measured.pulses;
		m->lines = detect->measured.lines;
		return;
	}

	detect->changed |= !vidchip_detect_same(m, &detect->measured);
	detect->measured = *m;
	detect->trial.counted = false;
	vidchip_trial_begin(detect);
}

static void vidchip_detect_lose(struct vidchip_detect *detect)
{
	detect->attempts = 0;
	detect->step = VIDCHIP_DETECT_SEARCH;
	detect->changed |= detect->measured.lines;
	detect->measured = (struct vidchip_measurement){ };
	vidchip_detect_set_signal(detect, VIDCHIP_SIGNAL_NONE);
}

static bool vidchip_detect_is_refused(const struct vidchip_detect *detect)
{
	return detect->signal == VIDCHIP_SIGNAL_OUT_OF_RANGE ||
	       (detect->signal == VIDCHIP_SIGNAL_SHOWN && detect->trial.overrun);
}

/* The event follows the status, so that a program that it wakes finds the result. */
static void vidchip_detect_announce(struct vidchip_detect *detect)
{
	if (!detect->changed || detect->step == VIDCHIP_DETECT_TRY ||
	    detect->signal == VIDCHIP_SIGNAL_MEASURING)
		return;

	if (vidchip_detect_is_refused(detect))
		dev_notice_ratelimited(vidchip_detect_chip(detect)->dev,
				       "the signal is out of range: %s\n", detect->refusal.text);

	detect->changed = false;
	vidchip_subdev_source_changed(&detect->panel->subdev);
}

/*
 * A composite sync must be sampled after the line's pulse, and before any pulse in the middle of
 * the line. Returns whether the present kind of sync deserves another poll.
 */
static bool vidchip_detect_place_vsep(struct vidchip_detect *detect, bool has_hsync, int *err)
{
	u64 field = detect->desc->vsep;
	u32 point = HMD_DEFAULT_VSEP, hperiod, old;

	if (!field || (!has_hsync && !detect->measured.lines))
		return false;

	hperiod = has_hsync ? vidchip_read(detect->regs, detect->desc->hperiod, err) : 0;
	if (hperiod > vidchip_detect_chip(detect)->xtal_hz / HMD_LONG_PULSES_HZ)
		point = min(hperiod / 4, HMD_MAX_VSEP);

	old = vidchip_cached(detect->regs, field, err);
	if (abs_diff(point, old) <= point / 8)
		return false;

	vidchip_write(detect->regs, field, point, err);

	return has_hsync && detect->sync != VIDCHIP_SYNC_SEPARATE;
}

/* Composite sync on the HSYNC pin is worth a try only if that pin has pulses. */
static void vidchip_detect_try_next(struct vidchip_detect *detect, bool has_hsync)
{
	unsigned long syncs = detect->syncs;

	__assign_bit(detect->sync, &detect->slow_syncs, has_hsync);
	if (detect->sync == VIDCHIP_SYNC_SEPARATE && !has_hsync)
		syncs &= ~BIT(VIDCHIP_SYNC_COMPOSITE);

	detect->sync = find_next_bit_wrap(&syncs, VIDCHIP_NUM_SYNCS, detect->sync + 1);
}

static bool vidchip_detect_poll_time(struct vidchip_detect *detect, bool early, int *err)
{
	struct vidchip_measurement m = detect->counted;

	m.vperiod = vidchip_read(detect->regs, detect->desc->vperiod, err);
	if (*err)
		return false;

	vidchip_measurement_correct(&m);
	if (!vidchip_measurement_adds_up(&m))
		m.vperiod = 0;
	if (!m.vperiod && early)
		return false;

	detect->counted = m;
	if (m.vperiod || ++detect->attempts == HMD_ATTEMPTS)
		vidchip_detect_conclude(detect);
	else
		detect->step = VIDCHIP_DETECT_SEARCH;

	return true;
}

/* Takes the signal to have the timings that the user has set last, or else the VGA's. */
static bool vidchip_detect_assume(struct vidchip_detect *detect)
{
	const struct vidchip_kept_mode *kept = vidchip_detect_kept_for(detect, NULL);
	const struct v4l2_dv_timings *set = kept ? &kept->timings : &vidchip_vga;
	bool known;

	known = detect->signal == VIDCHIP_SIGNAL_SHOWN &&
		detect->polarities == set->bt.polarities &&
		v4l2_match_dv_timings(set, &detect->timings, 0, false);

	vidchip_detect_use(detect, set, false);
	detect->step = VIDCHIP_DETECT_WATCH;
	detect->sync = __ffs(detect->syncs);
	detect->trial = (struct vidchip_trial){ };
	detect->measured = (struct vidchip_measurement){ };
	detect->counted = detect->measured;
	detect->polarities = set->bt.polarities;
	vidchip_detect_set_signal(detect, VIDCHIP_SIGNAL_SHOWN);

	return !known;
}

/* Returns whether there is something new to apply. */
static bool vidchip_detect_poll(struct vidchip_detect *detect, bool early, int *err)
{
	struct vidchip_measurement m;
	enum vidchip_signal_status old = detect->signal;
	enum vidchip_sync sync = detect->sync;
	bool known = detect->step >= VIDCHIP_DETECT_TRY;
	bool has_hsync;

	if (detect->unusable)
		return vidchip_detect_assume(detect);
	if (detect->step == VIDCHIP_DETECT_TIME)
		return vidchip_detect_poll_time(detect, early, err);

	has_hsync = vidchip_detect_read(detect, &m, err);
	if (*err)
		return false;

	if (early && (known ? !vidchip_detect_same(&m, &detect->measured) : !m.hperiod || !m.lines))
		return false;

	/* A brown-out looks like a change of signal, but needs only the registers restored. */
	if (known && !vidchip_detect_same(&m, &detect->measured) &&
	    vidchip_check_registers(vidchip_detect_chip(detect), err))
		return true;

	/* So does a bus that has begun to give wrong values. */
	if (vidchip_is_out_of_reach(vidchip_detect_chip(detect)))
		return false;

	if (!m.hperiod || !m.lines) {
		bool again = vidchip_detect_place_vsep(detect, has_hsync, err);

		vidchip_detect_lose(detect);
		if (!again)
			vidchip_detect_try_next(detect, has_hsync);

		return again || detect->signal != old || detect->sync != sync;
	}

	detect->slow_syncs = 0;
	if (known && vidchip_detect_same(&m, &detect->measured))
		return vidchip_trial_poll(detect, err);

	/* The count may only jitter, so a picture that has passed its trial stays. */
	if (!vidchip_detect_near(&m, &detect->measured) || detect->trial.pending)
		vidchip_detect_set_signal(detect, VIDCHIP_SIGNAL_MEASURING);

	/* After a change, one count may be new while the other is not. */
	detect->counted = m;
	detect->step = known ? VIDCHIP_DETECT_SEARCH : VIDCHIP_DETECT_TIME;

	return true;
}

/* Returns whether only a change matters now: the input is steady, or has no other sync to try. */
static bool vidchip_detect_waits(const struct vidchip_detect *detect)
{
	return !detect->stale &&
	       ((detect->step == VIDCHIP_DETECT_WATCH && !detect->trial.slipped) ||
		(detect->signal == VIDCHIP_SIGNAL_NONE && hweight_long(detect->syncs) == 1));
}

/* A signal that is too slow for any panel must still be distinguished from no signal. */
static unsigned int vidchip_detect_step_ms(const struct vidchip_detect *detect)
{
	const struct vidchip_measurement *m = &detect->counted;
	bool slow;

	if (detect->step == VIDCHIP_DETECT_SEARCH && !detect->attempts)
		slow = test_bit(detect->sync, &detect->slow_syncs);
	else
		slow = m->hperiod * m->lines > m->xtal_hz / 1000 * HMD_STEP_MS / 2;

	return slow ? HMD_SLOW_STEP_MS : HMD_STEP_MS;
}

/* Until a new signal's counts are complete, the last one's field is the best guess. */
static unsigned int vidchip_detect_early_us(const struct vidchip_detect *detect)
{
	const struct vidchip_measurement *m = detect->step == VIDCHIP_DETECT_SEARCH ?
					      &detect->measured : &detect->counted;

	if (detect->attempts)
		return UINT_MAX;
	if (!m->lines)
		return detect->signal == VIDCHIP_SIGNAL_MEASURING ? HMD_FIRST_POLL_US :
								    HMD_STEP_MS * USEC_PER_MSEC;

	return div_u64((u64)(m->hperiod + 1) * (m->lines + HMD_SPARE_LINES) * 2 * USEC_PER_SEC,
		       m->xtal_hz);
}

/* A jiffy may be most of a field. So the work is queued ahead of @due, and sleeps the rest. */
static void vidchip_detect_poll_at(struct vidchip_detect *detect, ktime_t due)
{
	s64 ns = ktime_to_ns(ktime_sub(due, ktime_get())) - TICK_NSEC;

	detect->due = due;
	mod_delayed_work(system_freezable_wq, &detect->work, nsecs_to_jiffies(max(ns, 0LL)));
}

static void vidchip_detect_schedule(struct vidchip_detect *detect, unsigned int ms)
{
	vidchip_detect_poll_at(detect, ktime_add_ms(ktime_get(), ms));
}

static void vidchip_detect_begin_step(struct vidchip_detect *detect, unsigned int early_us)
{
	ktime_t now = ktime_get();

	detect->settled = ktime_add_ms(now, vidchip_detect_step_ms(detect));
	vidchip_detect_poll_at(detect, min(ktime_add_us(now, early_us), detect->settled));
}

void vidchip_detect_poll_soon(struct vidchip_detect *detect)
{
	detect->trial.next_check = get_jiffies_64();
	vidchip_detect_schedule(detect, HMD_STEP_MS);
}

/* The ADC may refuse a sampling clock that was set while it was not streaming. */
static void vidchip_detect_drop_clock(struct vidchip_detect *detect)
{
	detect->adjustment.clock = 0;
	vidchip_detect_keep(detect);
	vidchip_detect_apply(detect);
}

/* The line may be active on a chip without power, and cannot be cleared on one out of reach. */
static void vidchip_detect_update_irq(struct vidchip_detect *detect)
{
	bool on = detect->irq && detect->step != VIDCHIP_DETECT_OFF &&
		  !vidchip_is_out_of_reach(vidchip_detect_chip(detect));

	if (on && !detect->irq_enabled)
		enable_irq(detect->irq);
	else if (!on && detect->irq_enabled)
		disable_irq_nosync(detect->irq);

	detect->irq_enabled = on;
}

/* Returns with the poll due, unless it has been put off meanwhile. */
static void vidchip_detect_sleep_until_due(struct vidchip_detect *detect)
{
	s64 ns;

	scoped_guard(mutex, &vidchip_detect_chip(detect)->lock)
		ns = ktime_to_ns(ktime_sub(detect->due, ktime_get()));

	if (ns > 0)
		vidchip_sleep(DIV_ROUND_UP_ULL(min_t(s64, ns, 2 * TICK_NSEC), NSEC_PER_USEC));
}

static void vidchip_detect_work(struct work_struct *work)
{
	struct vidchip_detect *detect = container_of(work, struct vidchip_detect, work.work);
	struct vidchip *chip = vidchip_detect_chip(detect);
	bool early, applies;
	int ret = 0;

	vidchip_detect_sleep_until_due(detect);

	guard(mutex)(&chip->lock);

	if (detect->step == VIDCHIP_DETECT_OFF)
		return;

	if (ktime_before(ktime_get(), detect->due)) {
		vidchip_detect_poll_at(detect, detect->due);
		return;
	}

	vidchip_detect_update_irq(detect);
	if (vidchip_is_out_of_reach(chip)) {
		vidchip_detect_schedule(detect, HMD_POLL_MS);
		return;
	}

	early = vidchip_detect_is_early(detect) && !vidchip_detect_waits(detect);
	applies = detect->stale || vidchip_detect_poll(detect, early, &ret);
	if (applies) {
		if (!vidchip_detect_apply(detect))
			vidchip_trial_search(detect);
	} else if (vidchip_adc_sync(detect) == -ERANGE) {
		vidchip_detect_drop_clock(detect);
	}

	vidchip_detect_publish(detect);
	vidchip_detect_announce(detect);

	if (!ret && vidchip_detect_waits(detect))
		vidchip_detect_schedule(detect, detect->irq ? HMD_IRQ_POLL_MS : HMD_POLL_MS);
	else if (applies && !detect->stale)
		vidchip_detect_begin_step(detect, vidchip_detect_early_us(detect));
	else if (early && !ret && !detect->stale && !detect->trial.slipped)
		vidchip_detect_poll_at(detect, detect->settled);
	else
		vidchip_detect_begin_step(detect, UINT_MAX);
}

/* A measurement changes the counts itself. The resulting interrupts must not shorten its steps. */
static irqreturn_t vidchip_detect_irq(int irq, void *data)
{
	struct vidchip_detect *detect = data;
	struct vidchip *chip = vidchip_detect_chip(detect);
	int ret = 0;
	u32 source;

	guard(mutex)(&chip->lock);

	if (detect->step == VIDCHIP_DETECT_OFF)
		return IRQ_HANDLED;

	source = vidchip_read(detect->regs, HMD_INTSRC, &ret);

	/* An interrupt without a cause may be a brown-out, or a data line that is stuck low. */
	if (!(source & HMD_CHANGES) && !vidchip_check_registers(chip, &ret) &&
	    !vidchip_is_out_of_reach(chip))
		return IRQ_NONE;

	vidchip_detect_update_irq(detect);
	if (vidchip_detect_waits(detect))
		vidchip_detect_schedule(detect, 0);

	return IRQ_HANDLED;
}

static int vidchip_detect_enable(struct vidchip_detect *detect, bool on)
{
	bool was_on = detect->step != VIDCHIP_DETECT_OFF;

	if (on == was_on)
		return 0;

	detect->step = on ? VIDCHIP_DETECT_SEARCH : VIDCHIP_DETECT_OFF;
	detect->measured = (struct vidchip_measurement){ };
	vidchip_detect_set_signal(detect,
				  on ? VIDCHIP_SIGNAL_MEASURING : VIDCHIP_SIGNAL_NOT_WATCHED);
	vidchip_detect_publish(detect);

	/* The first step begins once the chip has all its registers, which may take as long. */
	detect->stale |= on;
	if (on)
		vidchip_detect_schedule(detect, 0);

	return vidchip_detect_stage(detect);
}

int vidchip_detect_run(struct vidchip_detect *detect, bool on, struct v4l2_subdev *adc)
{
	int ret;

	/* The work gives a new ADC its timings and its phase. */
	if (adc != detect->adc.sd) {
		vidchip_adc_set(detect, adc);
		vidchip_detect_update_input(detect);
		vidchip_detect_publish(detect);
		if (vidchip_detect_waits(detect))
			vidchip_detect_schedule(detect, 0);
	}

	ret = vidchip_detect_enable(detect, on);
	vidchip_detect_update_irq(detect);
	vidchip_detect_publish_status(detect);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_detect_run);

void vidchip_detect_status(struct vidchip_detect *detect, struct vidchip_status *status)
{
	const struct vidchip_measurement *m = &detect->measured;
	const struct v4l2_bt_timings *bt = &detect->timings.bt;
	u32 htotal = V4L2_DV_BT_FRAME_WIDTH(bt), vtotal = V4L2_DV_BT_FRAME_HEIGHT(bt);
	u32 centihertz = div_u64(bt->pixelclock * (bt->interlaced ? 200 : 100),
				 htotal * vtotal ?: 1);

	vidchip_status_add(status, "RGB input", "%s, %s",
			   detect->status->qmenu[detect->status->cur.val],
			   detect->unusable ? "unmeasured" :
			   detect->irq ? "by interrupt" : "by polling");
	if (m->lines)
		vidchip_status_add(status, "Measured", "%s, %chsync %cvsync, %u Hz, %u lines%s",
				   vidchip_syncs[m->sync].name,
				   m->polarities & V4L2_DV_HSYNC_POS_POL ? '+' : '-',
				   m->polarities & V4L2_DV_VSYNC_POS_POL ? '+' : '-',
				   m->xtal_hz / m->hperiod, m->lines,
				   m->interlaced ? " to a field" : "");
	if (vidchip_detect_is_refused(detect))
		vidchip_status_add(status, "Out of range", "%s", detect->refusal.text);

	vidchip_status_add(status, "Timings", "%ux%u%c%u.%02u (%ux%u)%s", bt->width, bt->height,
			   bt->interlaced ? 'i' : 'p', centihertz / 100, centihertz % 100, htotal,
			   vtotal, detect->guessed ? ", guessed" : "");
}
EXPORT_SYMBOL_GPL(vidchip_detect_status);

static void vidchip_detect_remove(void *data)
{
	struct vidchip_detect *detect = data;

	disable_delayed_work_sync(&detect->work);
}

static int vidchip_detect_request_irq(struct vidchip_detect *detect)
{
	struct vidchip *chip = vidchip_detect_chip(detect);
	int irq = chip->client->irq, ret;

	if (irq <= 0)
		return 0;

	ret = devm_request_threaded_irq(chip->dev, irq, NULL, vidchip_detect_irq,
					IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(chip->dev), detect);
	if (ret)
		return dev_err_probe(chip->dev, ret, "cannot take interrupt %d\n", irq);

	detect->irq = irq;

	return 0;
}

int devm_vidchip_detect_init(struct vidchip_detect *detect)
{
	struct vidchip *chip = vidchip_detect_chip(detect);
	int ret;

	INIT_DELAYED_WORK(&detect->work, vidchip_detect_work);
	detect->sync = __ffs(detect->syncs);
	detect->clock_step = detect->clock_step ?: 1;
	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++)
		detect->gain[i] = detect->desc->adc_gain;

	v4l2_set_subdevdata(&detect->panel->subdev.sd, detect);

	ret = vidchip_detect_add_controls(detect);
	if (ret)
		return ret;

	ret = devm_add_action(chip->dev, vidchip_detect_remove, detect);
	if (ret)
		return ret;

	ret = vidchip_detect_request_irq(detect);
	if (ret)
		return ret;

	guard(mutex)(&chip->lock);

	vidchip_detect_use(detect, &vidchip_vga, false);
	vidchip_detect_update_input(detect);
	vidchip_detect_publish(detect);

	return vidchip_detect_stage(detect);
}
EXPORT_SYMBOL_GPL(devm_vidchip_detect_init);
