/* SPDX-License-Identifier: GPL-2.0 */
/* The TV decoder model behind a simple front, for the decoders that mainline has drivers for. */

#ifndef VSIM_VDEC_PRESET_H
#define VSIM_VDEC_PRESET_H

#include "vdec.h"

enum vdec_standard {
	VDEC_STD_NTSC,
	VDEC_STD_PAL,
	VDEC_STD_SECAM,
	VDEC_STD_NTSC_443,
	VDEC_STD_PAL_M,
	VDEC_STD_PAL_CN,
	VDEC_STD_PAL_60,
	VDEC_STANDARDS
};

/**
 * struct vdec_choice - what a chip's registers ask of its decoder
 * @powered: the decoder runs
 * @luma: the wire with CVBS or Y, or NULL
 * @chroma: the wire with the C of S-Video, or NULL
 * @forced: the standard to decode, while @candidates is 0
 * @candidates: a bit for each standard that the automatic search may settle on
 * @pedestal: a bit for each standard whose black is taken to lie at 7.5 IRE
 * @search_ms: how long the search takes to change the standard
 */
struct vdec_choice {
	bool powered;
	const struct vsim_link *luma;
	const struct vsim_link *chroma;
	enum vdec_standard forced;
	unsigned long candidates;
	unsigned long pedestal;
	unsigned int search_ms;
};

/**
 * struct vdec_preset - a decoder that is set up for one standard at a time
 * @dec: the decoder
 * @jig: its settings, which no test changes
 * @standard: the one that it decodes
 * @search_end: when the search will change @standard; 0 while it finds no better one
 * @settle_end: when @settled will be set; 0 without line lock
 * @settled: the lines have been in lock for long enough that a status register says so
 */
struct vdec_preset {
	struct vdec dec;
	struct vdec_jig jig;
	enum vdec_standard standard;
	ktime_t search_end;
	ktime_t settle_end;
	bool settled;
};

void vsim_vdec_preset_reset(struct vsim_chip *chip, struct vdec_preset *preset);

/* Brings the decoder up to the present. */
void vsim_vdec_preset_run(struct vsim_chip *chip, struct vdec_preset *preset,
			  const struct vdec_choice *choice);

/* Describes the decoder's output as 8-bit BT.656, or returns false while it is stopped. */
bool vsim_vdec_preset_signal(const struct vdec_preset *preset, struct vsim_signal *signal);
int vsim_vdec_preset_draw(const struct vdec_preset *preset, struct vsim_frame *frame);
void vsim_vdec_preset_show(struct seq_file *s, const struct vdec_preset *preset);

#endif
