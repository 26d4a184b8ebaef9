/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the SAA4977 model share. */

#ifndef VSIM_SAA4977_MODEL_H
#define VSIM_SAA4977_MODEL_H

#include "../../pixel/field.h"
#include "saa4977-regs.h"
#include "saa4977.h"

#define SAA_WIDTH		720
#define SAA_HISTORY		4	/* frames of the source that count */
#define SAA_LOG_PACKETS		2048
#define SAA_MAX_STRETCH_US	5000

/* What a packet did. */
#define SAA_PACKET_MODE		BIT(0)	/* changed a mode that section 3.4 lists */
#define SAA_PACKET_OTHER_MODE	BIT(1)	/* changed one that only section 4.1 lists */
#define SAA_PACKET_PIP		BIT(2)
#define SAA_PACKET_INIT		BIT(3)
#define SAA_PACKET_LOST		BIT(4)

/**
 * struct saa_packet - one write message with register bytes in it
 * @start: when it began
 * @end: when it ended
 * @due: the earliest start that the waits allowed; 0 for the first after a reset
 * @subaddress: its first byte
 * @len: the register bytes after that
 * @flags: SAA_PACKET_*
 */
struct saa_packet {
	ktime_t start;
	ktime_t end;
	ktime_t due;
	u8 subaddress;
	u16 len;
	u8 flags;
};

/**
 * struct saa_firmware - the microcontroller; a reset clears it
 * @ram: the registers as written
 * @active: the registers in force
 * @clamp: the correction of U and V, in codes
 * @pending: @ram is yet to become @active
 * @execute_at: when it will
 * @ready_at: when READY returns
 * @held: READY is stuck, and the master has had a chance to see that
 * @watch: WATCH in the next status byte
 * @last_status: the previous status byte
 * @last: the previous packet that it took, if that has a length
 * @last_pip: the same for live PIP commands
 */
struct saa_firmware {
	u8 ram[SAA_NUM_REGS];
	u8 active[SAA_NUM_REGS];
	int clamp[2];
	bool pending;
	ktime_t execute_at;
	ktime_t ready_at;
	bool held;
	bool watch;
	u8 last_status;
	struct saa_packet last;
	struct saa_packet last_pip;
};

/* The traffic since the log was last emptied. */
struct saa_log {
	unsigned long reads;
	unsigned long dropped_bytes;
	unsigned long packets;
	struct saa_packet latest[SAA_LOG_PACKETS];
};

enum saa_cadence {
	SAA_CADENCE_VIDEO,
	SAA_CADENCE_ABAB,
	SAA_CADENCE_BCBC,
};

/* What the source's pixels showed at frame @sequence; all zeros for nothing. */
struct saa_detector {
	u32 sequence;
	enum saa_cadence cadence;
	struct vsim_field_motion motion;
};

/**
 * struct saa_memory - the contents of the field memories
 * @now: the latest frame; empty for black
 * @before: the one before it, where that is needed
 * @windows: how many small pictures @now is made of; 0 for a whole one
 * @intake: by age, the source's frames that the movie detection has already digitised
 */
struct saa_memory {
	struct vsim_frame now;
	struct vsim_frame before;
	unsigned int windows;
	struct vsim_frame intake[SAA_HISTORY];
};

/**
 * struct saa_state - all that the model remembers
 * @setup: the board and the faults
 * @firmware: the microcontroller
 * @detector: the movie detection's last result
 * @kept: the still picture, or the frozen windows of Multi-PIP
 * @fell_back: natural motion gave up on the last picture that was drawn
 * @log: the traffic
 */
struct saa_state {
	struct vsim_saa4977_setup setup;
	struct saa_firmware firmware;
	struct saa_detector detector;
	struct saa_memory kept;
	bool fell_back;
	struct saa_log log;
};

enum saa_conversion {
	SAA_AABB,
	SAA_LINE_FLICKER,
	SAA_FILM,
	SAA_NATURAL_VIDEO,
	SAA_NATURAL_FILM,
	SAA_SATELLITE,
	SAA_NON_INTERLACE,
	SAA_FEATURE,
	SAA_GENERATOR,
	SAA_MULTI_PIP,
};

/**
 * struct saa_mode - what the firmware makes of its registers and its input
 * @has_input: the acquisition is locked to a source
 * @input: that source's signal
 * @standard: the raster of the picture: the source's, or the generator's
 * @non_interlaced: the source's fields are whole lines long
 * @conversion: the mode that wins
 * @fallback: the one that would win without natural motion
 * @phase: a film's pictures start with the second field of a frame
 * @detecting: the movie detection runs
 * @detected: it has found a film; set by saa_detect_movie()
 * @noise_reduction: its step, 0 to 3
 * @zoom: the vertical factor, in hundredths
 * @pip_columns: of the Multi-PIP picture; 0 in other modes
 * @pip_rows: likewise
 * @fault: why there is no picture, or NULL
 */
struct saa_mode {
	bool has_input;
	struct vsim_signal input;
	const struct vsim_signal *standard;
	bool non_interlaced;
	enum saa_conversion conversion;
	enum saa_conversion fallback;
	bool phase;
	bool detecting;
	bool detected;
	unsigned int noise_reduction;
	unsigned int zoom;
	unsigned int pip_columns;
	unsigned int pip_rows;
	const char *fault;
};

#define SAA_NO_ZOOM 100

/* @stop lies outside. */
struct saa_span {
	int start;
	int stop;
};

static inline struct saa_state *saa_state(struct vsim_chip *chip)
{
	return (struct saa_state *)chip->state;
}

/* A field of the registers in force. */
static inline unsigned int saa_get(struct vsim_chip *chip, u16 field)
{
	return vsim_field(saa_state(chip)->firmware.active, field);
}

static inline bool saa_alive(struct vsim_chip *chip)
{
	return vsim_pin(&chip->pins, VSIM_SAA4977_VDD) && !vsim_pin(&chip->pins, VSIM_SAA4977_RST);
}

/* saa4977-bus.c */
void saa_bus_reset(struct vsim_chip *chip);
void saa_firmware_run(struct vsim_chip *chip);
u8 saa_status(struct vsim_chip *chip, const struct saa_mode *mode);
bool saa_bus_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len);
bool saa_bus_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len);

/* saa4977-rules.c */
void saa_check_bytes(struct vsim_chip *chip, unsigned int first, unsigned int count);
void saa_check_waits(struct vsim_chip *chip, struct saa_packet *packet);
u8 saa_classify(const u8 *before, const u8 *after);

/* saa4977-mode.c */
extern const struct vsim_signal saa_standards[2];
const struct vsim_signal *saa_standard(const struct vsim_signal *input);
bool saa_melzonic_selected(struct vsim_chip *chip, const u8 *regs);
void saa_mode_find(struct vsim_chip *chip, struct saa_mode *mode);
bool saa_signal(struct vsim_source *source, unsigned int output, struct vsim_signal *signal);

/* saa4977-input.c */
int saa_digitise(struct vsim_chip *chip, const struct saa_mode *mode, unsigned int age,
		 unsigned int components, struct vsim_frame *frame);
unsigned int saa_write_delay(struct vsim_chip *chip);
void saa_intake_free(struct vsim_frame *intake);
int saa_acquire(struct vsim_chip *chip, struct vsim_frame *frame);

/* saa4977-movie.c */
void saa_detect_movie(struct vsim_chip *chip, struct saa_mode *mode, struct vsim_frame *intake);
u8 saa_movie_phase_byte(struct vsim_chip *chip, const struct saa_mode *mode, bool second);
void saa_input_changed(struct vsim_chip *chip);

/* saa4977-memory.c */
int saa_frame_new(struct vsim_frame *frame, unsigned int height);
int saa_frame_copy(struct vsim_frame *frame, const struct vsim_frame *from, unsigned int height);
int saa_memory_read(struct vsim_chip *chip, const struct saa_mode *mode, bool with_before,
		    struct saa_memory *memory);
void saa_memory_keep(struct vsim_chip *chip);
void saa_memory_free(struct saa_memory *memory);

/* saa4977-fields.c */
void saa_show_fields(struct vsim_chip *chip, struct seq_file *s, const struct saa_mode *mode);
int saa_frame(struct vsim_source *source, unsigned int output, struct vsim_frame *frame);

/* saa4977-display.c */
struct saa_span saa_box(struct vsim_chip *chip, struct saa_span own);
struct saa_span saa_shown_lines(struct vsim_chip *chip, const struct saa_mode *mode);
int saa_display(struct vsim_chip *chip, const struct saa_mode *mode, struct vsim_frame *field);

/* saa4977-show.c */
extern const char *const saa_concept_names[VSIM_SAA4977_MELZONIC + 1];
void saa_show_regs(struct vsim_chip *chip, struct seq_file *s);
void saa_show_output(struct vsim_chip *chip, struct seq_file *s);
void saa_debugfs_init(struct vsim_chip *chip, struct dentry *dir);

#endif
