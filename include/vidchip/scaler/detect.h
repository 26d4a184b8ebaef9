/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The mode detector and the auto-adjustment engines that ZURAC and VP77 share. This code polls
 * an RGB input, keeps its DV timings and its adjustment, and reports each change through
 * vidchip_apply().
 */

#ifndef VIDCHIP_DETECT_H
#define VIDCHIP_DETECT_H

#include <linux/ktime.h>
#include <linux/workqueue.h>

#include <vidchip/panel/panel.h>
#include <vidchip/panel/picture.h>
#include <vidchip/scaler/timings.h>

struct vidchip_regs;

/* The number of steps of the sampling phase in one pixel. */
#define VIDCHIP_PHASES 32

/**
 * struct vidchip_detect_desc - the description of one chip's mode detector
 * @hperiod: the register field with the length of a line
 * @vperiod: the register field with the length of a video field
 * @irqen: optional; a bit that the interrupt needs beside INTEN and Hwd_inten
 * @aacmp: the field that chooses the colour for the edge search. Without one, the
 *	search takes all colours, and AML_OVERFLOW compares each with ARGB_MAX
 * @line_buffer: optional; the line buffer's flags, with overflow in bit 0 and underflow in bit 1
 * @vsep: optional; the point of a line at which a composite sync is sampled for its field sync
 * @min_sample_hz: the slowest clock of the chip's own ADC. Slower signals are oversampled
 * @engines: the flags of STATUS1 that start an engine when they are written as 0
 * @has_adc: the chip samples the signal itself, and so has a clock, a phase, and
 *	gains and offsets ahead of the engines
 * @adc_gain: the value of &vidchip_detect.gain that suits 700 mV
 */
struct vidchip_detect_desc {
	u64 hperiod;
	u64 vperiod;
	u64 irqen;
	u64 aacmp;
	u64 line_buffer;
	u64 vsep;
	u32 min_sample_hz;
	u8 engines;
	bool has_adc;
	u8 adc_gain;
};

/* The controls' values. All but @phase are offsets from the nominal timings. */
struct vidchip_adjustment {
	s32 right;
	s32 down;
	s32 clock;
	s32 phase;
};

struct vidchip_kept_mode {
	struct v4l2_dv_timings timings;
	struct vidchip_adjustment adjustment;
	bool guessed;
};

/**
 * struct vidchip_trial - the check of the timings that were chosen for a signal
 * @pending: the result is not known yet
 * @searching: the edge search is running, to decide between modes that look alike
 * @slipped: the last poll found a flag of the line buffer set
 * @counted: the pixels of a line have been counted, with or without a result
 * @overrun: the line buffer fails although the timings have that many pixels
 * @twin_tests: the attempts that are left to test the timings against their twins
 * @next_check: when to read the flags of a steady signal, in jiffies
 */
struct vidchip_trial {
	bool pending;
	bool searching;
	bool slipped;
	bool counted;
	bool overrun;
	u8 twin_tests;
	u64 next_check;
};

/**
 * struct vidchip_external_adc - the external ADC or receiver of a chip that has no ADC of its
 *	own
 * @wired: the board has such a device, which a driver may bind. The chip's driver sets this
 * @sd: the device's subdevice, while it streams
 * @phase_ctrl: the subdevice's control for the sampling phase, or NULL
 * @timings: the timings that the subdevice has been set to; all zeros if unknown
 * @phase: the phase that it has been set to, or -1 if unknown
 */
struct vidchip_external_adc {
	bool wired;
	struct v4l2_subdev *sd;
	struct v4l2_ctrl *phase_ctrl;
	struct v4l2_dv_timings timings;
	s32 phase;
};

/* The purpose of the next poll of the detector. */
enum vidchip_detect_step {
	VIDCHIP_DETECT_OFF,
	VIDCHIP_DETECT_SEARCH,
	VIDCHIP_DETECT_TIME,
	VIDCHIP_DETECT_TRY,
	VIDCHIP_DETECT_WATCH,
};

enum vidchip_detect_control {
	VIDCHIP_DETECT_RIGHT,
	VIDCHIP_DETECT_DOWN,
	VIDCHIP_DETECT_CLOCK,
	VIDCHIP_DETECT_PHASE,
	VIDCHIP_DETECT_GAIN,
	VIDCHIP_DETECT_OFFSET = VIDCHIP_DETECT_GAIN + VIDCHIP_COLOURS,
	VIDCHIP_DETECT_NUM_SETTINGS = VIDCHIP_DETECT_OFFSET + VIDCHIP_COLOURS,
};

/**
 * struct vidchip_detect - a mode detector, embedded in the driver's structure and guarded by
 *	&vidchip.lock
 * @desc: the description of the detector. The driver sets this and the next six members before
 *	devm_vidchip_detect_init()
 * @regs: the scaler's registers
 * @panel: the panel that shows the input
 * @cap: the timings that the input accepts
 * @syncs: a bit for each &enum vidchip_sync that the board can deliver
 * @adc: the ADC outside the chip
 * @clock_step: the step of the sampling clock: 2 where samples come in pairs; 0 stands for 1
 * @unusable: the detector's counts are not what the datasheet is taken to say, so @timings are
 *	shown unmeasured. The driver sets this before vidchip_detect_run() starts the polls
 * @input: the signal to show, with the adjustment applied. While no signal is present, it keeps
 *	the last raster that could be shown. This and the next five members are the results
 * @sync: the kind of sync that has been found, or is being tried
 * @polarities: the V4L2_DV_*_POS_POL of the pins, as last measured
 * @adjustment: the adjustment. @input includes all of it except the phase
 * @gain: the ADC's gains, from 0 to 255; a higher value gives more contrast
 * @offset: the ADC's offsets, from -63 to 63; a higher value is brighter
 * @timings: the timings that VIDIOC_G_DV_TIMINGS returns
 * @guessed: the size of the picture in @timings is a guess
 * @nominal: @timings as they are sampled, before the adjustment
 * @signal: the state of the input. While timings are being tried, it is already Shown
 * @changed: a source-change event is due, once the timings have been tried
 * @trial: the state of that trial
 * @measured: the signal of the last source-change event; all zeros for none
 * @counted: the measurement that is under way
 * @refusal: why the signal is out of range
 * @step: the state of the measurement
 * @due: the time of the next poll
 * @settled: from this time on the counts are valid. Until then, a poll accepts only what it expects
 * @attempts: the number of measurements that were inconsistent
 * @slow_syncs: a bit for each kind of sync whose last poll found line sync but no field sync
 * @colours: a bit for each colour that a search needs to see all edges of the picture
 * @stale: a call of vidchip_apply() is due
 * @publishing: the controls are being set to values that are already in force
 * @kept: the modes that the user has set or adjusted, the latest first
 * @settings: the controls with a value, or NULL for those that the chip lacks
 * @status: the control that shows @signal
 * @auto_adjust: the button that finds @adjustment
 * @white_balance: the button that finds the gains and offsets
 * @irq: the interrupt, or 0
 * @irq_enabled: @irq is not masked
 * @work: polls the detector
 */
struct vidchip_detect {
	const struct vidchip_detect_desc *desc;
	struct vidchip_regs *regs;
	struct vidchip_panel *panel;
	struct v4l2_dv_timings_cap cap;
	unsigned long syncs;
	struct vidchip_external_adc adc;
	int clock_step;
	bool unusable;

	struct vidchip_signal input;
	enum vidchip_sync sync;
	u32 polarities;
	struct vidchip_adjustment adjustment;
	s32 gain[VIDCHIP_COLOURS];
	s32 offset[VIDCHIP_COLOURS];

	struct v4l2_dv_timings timings;
	bool guessed;
	struct vidchip_raster nominal;
	enum vidchip_signal_status signal;
	bool changed;
	struct vidchip_trial trial;
	struct vidchip_measurement measured;
	struct vidchip_measurement counted;
	struct vidchip_reason refusal;
	enum vidchip_detect_step step;
	ktime_t due;
	ktime_t settled;
	unsigned int attempts;
	unsigned long slow_syncs;
	unsigned long colours;
	bool stale;
	bool publishing;
	struct vidchip_kept_mode kept[VIDCHIP_KEPT_MODES];
	struct v4l2_ctrl *settings[VIDCHIP_DETECT_NUM_SETTINGS];
	struct v4l2_ctrl *status;
	struct v4l2_ctrl *auto_adjust;
	struct v4l2_ctrl *white_balance;
	int irq;
	bool irq_enabled;
	struct delayed_work work;
};

/* The status control, for an input that has no detector. */
extern const struct v4l2_ctrl_config vidchip_signal_control;

/*
 * Adds the controls to the subdevice, between vidchip_subdev_init() and its
 * registration, and takes the client's interrupt if it has one.
 */
int devm_vidchip_detect_init(struct vidchip_detect *detect);

/*
 * Starts or stops polling, and stages the detector's registers. The chip must be running while
 * it is polled. @adc is the upstream subdevice while that streams, or NULL. A repeated call
 * does nothing. This and the next function need &vidchip.lock.
 */
int vidchip_detect_run(struct vidchip_detect *detect, bool on, struct v4l2_subdev *adc);

void vidchip_detect_status(struct vidchip_detect *detect, struct vidchip_status *status);

int vidchip_detect_s_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				struct v4l2_dv_timings *timings);
int vidchip_detect_g_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				struct v4l2_dv_timings *timings);
int vidchip_detect_query_dv_timings(struct v4l2_subdev *sd, unsigned int pad,
				    struct v4l2_dv_timings *timings);
int vidchip_detect_enum_dv_timings(struct v4l2_subdev *sd, struct v4l2_enum_dv_timings *timings);
int vidchip_detect_dv_timings_cap(struct v4l2_subdev *sd, struct v4l2_dv_timings_cap *cap);

/* Members of a &struct v4l2_subdev_pad_ops. */
#define VIDCHIP_DETECT_PAD_OPS \
	.s_dv_timings = vidchip_detect_s_dv_timings, \
	.g_dv_timings = vidchip_detect_g_dv_timings, \
	.query_dv_timings = vidchip_detect_query_dv_timings, \
	.enum_dv_timings = vidchip_detect_enum_dv_timings, \
	.dv_timings_cap = vidchip_detect_dv_timings_cap

#endif
