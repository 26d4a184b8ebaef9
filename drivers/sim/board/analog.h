/* SPDX-License-Identifier: GPL-2.0 */
/* What an oscilloscope shows on one analog video wire, and what loads the wire. */

#ifndef VSIM_ANALOG_H
#define VSIM_ANALOG_H

#include <linux/list.h>
#include <linux/types.h>

/* Codes of a frame on an analog link, as in BT.601. */
#define VSIM_CODE_BLACK		16
#define VSIM_CODE_WHITE		235
#define VSIM_CODE_NO_CHROMA	128
#define VSIM_CODE_PEAK_CHROMA	240

#define VSIM_FULL_TURN		36000	/* phases count hundredths of a degree */

struct seq_file;
struct vsim_link;
struct vsim_source;

/* What the source means a wire to be. A receiver cannot see this, and must not ask. */
enum vsim_wire {
	VSIM_WIRE_NONE,		/* the link is digital */
	VSIM_WIRE_CVBS,
	VSIM_WIRE_Y,
	VSIM_WIRE_C,
	VSIM_WIRE_PB,
	VSIM_WIRE_PR,
	VSIM_WIRE_R,
	VSIM_WIRE_G,
	VSIM_WIRE_B,
};

enum vsim_sync_shape {
	VSIM_SYNC_NONE,
	VSIM_SYNC_BILEVEL,
	VSIM_SYNC_TRILEVEL,
};

enum vsim_colour_system {
	VSIM_COLOUR_NONE,
	VSIM_COLOUR_NTSC,
	VSIM_COLOUR_PAL,
	VSIM_COLOUR_SECAM,
};

/* Macrovision's marks. Colour stripes come with the pseudo-sync pulses. */
enum vsim_macrovision {
	VSIM_MACROVISION_NONE,
	VSIM_MACROVISION_PULSES,
	VSIM_MACROVISION_2_STRIPES,
	VSIM_MACROVISION_4_STRIPES,
};

/* The timing errors of a tape, by which a decoder knows it. */
enum vsim_vcr {
	VSIM_VCR_NONE,
	VSIM_VCR_PLAY,
	VSIM_VCR_PAUSE,
	VSIM_VCR_FORWARD,
	VSIM_VCR_REWIND,
};

/* A logic-level sync wire that runs beside the video wire. */
enum vsim_sync_pin {
	VSIM_SYNC_PIN_NONE,
	VSIM_SYNC_PIN_LOW,
	VSIM_SYNC_PIN_HIGH,
};

/* A stretch of a line, from the leading edge of its sync. */
struct vsim_span {
	unsigned int start_ns;
	unsigned int end_ns;
};

/**
 * struct vsim_analog_sync - the sync pulses on the wire
 * @shape: the other members are 0 with %VSIM_SYNC_NONE
 * @width_ns: of a line's pulse; both halves of a tri-level one
 * @edge_ns: time that an edge takes
 * @depth_uv: of the tip, below blanking
 * @broad: the first broad pulse in a line of a tri-level field sync
 */
struct vsim_analog_sync {
	enum vsim_sync_shape shape;
	unsigned int width_ns;
	unsigned int edge_ns;
	int depth_uv;
	struct vsim_span broad;
};

/**
 * struct vsim_analog_level - the voltage of the first component of the frame
 * @zero_code: the code of black, or of no colour difference
 * @full_code: the code of white, or of the greatest colour difference
 * @zero_uv: the voltage of @zero_code, above blanking
 * @full_uv: the voltage of @full_code
 */
struct vsim_analog_level {
	u8 zero_code;
	u8 full_code;
	int zero_uv;
	int full_uv;
};

/**
 * struct vsim_analog_chroma - the subcarrier, which carries the frame's other two components
 * @system: the other members are 0 with %VSIM_COLOUR_NONE
 * @subcarrier_millihz: its frequency; for SECAM, the centre of the bell filter
 * @frame_reset: its phase starts afresh in every frame, so that dots do not crawl
 * @burst: where the burst is
 * @burst_uv: the burst from peak to peak; 0 for none. For SECAM, the carrier on the back porch
 * @u_uv: peak amplitude on the U axis when Cb is %VSIM_CODE_PEAK_CHROMA
 * @v_uv: the same for V and Cr
 * @hue: how far the picture's chroma is turned from U towards V, against the burst
 */
struct vsim_analog_chroma {
	enum vsim_colour_system system;
	u64 subcarrier_millihz;
	bool frame_reset;
	struct vsim_span burst;
	int burst_uv;
	int u_uv;
	int v_uv;
	unsigned int hue;
};

/**
 * struct vsim_analog - one wire, into 75 ohms
 * @wire: its purpose
 * @unstable: the fields do not keep their length, so that no receiver can hold them
 * @sync: sync on the wire itself
 * @hsync_pin: line or composite sync beside it
 * @vsync_pin: field sync beside it
 * @delay: the picture lags its axis by so many 32nds of a pixel
 * @edge: the 32nds of a pixel that the way from one pixel's level to the next takes
 * @level: its baseband part
 * @chroma: its modulated part
 * @noise_uv: RMS value of the noise, which the frame's pixels already hold
 * @macrovision: its copy protection
 * @vcr: the tape that it comes from
 *
 * The signal's axes count the source's own samples. They start at the leading
 * edge of sync, and the frame fills their active part. The rest is at blanking
 * level, which is 0 V.
 */
struct vsim_analog {
	enum vsim_wire wire;
	bool unstable;
	struct vsim_analog_sync sync;
	enum vsim_sync_pin hsync_pin;
	enum vsim_sync_pin vsync_pin;
	u16 delay;
	u16 edge;
	struct vsim_analog_level level;
	struct vsim_analog_chroma chroma;
	unsigned int noise_uv;
	enum vsim_macrovision macrovision;
	enum vsim_vcr vcr;
};

/**
 * struct vsim_load - the 75 ohms at the far end of a wire
 * @link: the wire
 * @conducts: it draws direct current: it is plugged in, and behind no capacitor.
 *	Call vsim_board_changed() after a change
 * @list: among the board's loads
 */
struct vsim_load {
	const struct vsim_link *link;
	bool conducts;
	struct list_head list;
};

void vsim_load_add(struct vsim_load *load);
void vsim_load_remove(struct vsim_load *load);

/* Whether a load on that output conducts. */
bool vsim_source_loaded(const struct vsim_source *source, unsigned int output);

int vsim_analog_level_uv(const struct vsim_analog_level *level, u8 code);
const char *vsim_wire_name(enum vsim_wire wire);

/* Prints @analog as key=value lines, with @prefix before each key. */
void vsim_analog_show(struct seq_file *s, const char *prefix, const struct vsim_analog *analog);

#endif
