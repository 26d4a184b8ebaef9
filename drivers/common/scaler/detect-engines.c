// SPDX-License-Identifier: GPL-2.0
/*
 * The edge search and the sum engines (section 5.13 of ZURAC's datasheet). Each measures one
 * field of the input, ahead of the scaler.
 *
 * Unconfirmed: their positions count as IH_ASTART and IV_ASTART do, and ASOD
 * adds the differences between neighbours in a line.
 */

#include <linux/jiffies.h>
#include <linux/sched/signal.h>

#include "detect.h"

#define SC_STATUS1		0x0d
#define   SC_ASOD_RDY		BIT(1)
#define   SC_AML_RDY		BIT(0)
#define SC_AWVSTART		VIDCHIP_WORD(0x20, 11)
#define SC_AWVEND		VIDCHIP_WORD(0x22, 11)
#define SC_AWHSTART		VIDCHIP_WORD(0x24, 11)
#define SC_AWHEND		VIDCHIP_WORD(0x26, 11)
/* Unconfirmed: VP77 has ZURAC's order of bytes, and its masks for the colours. */
#define SC_ASUM			(VIDCHIP_WORD(0x28, 16) | VIDCHIP_WORD(0x2a, 16) << 32)
#define SC_ASOD			(VIDCHIP_WORD(0x2c, 16) | VIDCHIP_WORD(0x2e, 16) << 32)
#define SC_SODMASK		VIDCHIP_BYTE(0x78)
#define SC_ARGB_MAX		VIDCHIP_BYTE(0x80)
#define SC_ARGB_MIN		VIDCHIP_BYTE(0x81)
#define SC_AMLNUM_LOW		VIDCHIP_BYTE(0x88)
#define SC_AMLNUM_HIGH		VIDCHIP_BYTE(0x89)
#define SC_AVSTART		VIDCHIP_WORD(0x8a, 11)
#define SC_AVEND		VIDCHIP_WORD(0x8c, 11)
#define SC_AMLHSTA		VIDCHIP_WORD(0x8e, 11)
#define SC_AMLHEND		VIDCHIP_WORD(0x90, 11)
#define SC_AML_OVERFLOW		VIDCHIP_BYTE(0xac)

/* In SODMASK and AML_OVERFLOW. */
#define SC_COLOUR(colour)	BIT(2 - (colour))
#define SC_COLOURS		GENMASK(2, 0)

/* Anything brighter than this counts as picture. It allows for noise and a raised black level. */
#define SC_BLACK		40

#define SC_END_OF_LINE		8

/* An engine ends with a field. The next can have the field after that, if it starts in time. */
#define SC_POLL_US		1000
#define SC_TIMEOUT_MS		200

/* These registers are volatile, but they are no data ports. */
static void vidchip_engines_write(struct vidchip_regs *regs, u64 field, u8 value, int *err)
{
	*err = *err ?: vidchip_send(regs, VIDCHIP_RUN_REG(field), &value, 1);
}

static void vidchip_engines_start(struct vidchip_detect *detect, u8 engines, int *err)
{
	struct vidchip *chip = vidchip_detect_chip(detect);
	struct vidchip_regs *regs = detect->regs;

	*err = *err ?: vidchip_sync(chip);

	/* Line 0 selects all lines. ZURAC overwrites it with the number of the longest line. */
	if (engines & SC_AML_RDY) {
		vidchip_engines_write(regs, SC_AMLNUM_LOW, 0, err);
		vidchip_engines_write(regs, SC_AMLNUM_HIGH, 0, err);
	}

	vidchip_engines_write(regs, VIDCHIP_BYTE(SC_STATUS1), detect->desc->engines & ~engines,
			      err);
}

static void vidchip_engines_run(struct vidchip_detect *detect, u8 engines, int *err)
{
	unsigned long end;

	vidchip_engines_start(detect, engines, err);
	end = jiffies + msecs_to_jiffies(SC_TIMEOUT_MS);

	while (!*err) {
		bool late = time_after(jiffies, end);
		u8 status = vidchip_read(detect->regs, VIDCHIP_BYTE(SC_STATUS1), err);

		if (*err || (status & engines) == engines)
			return;

		if (fatal_signal_pending(current))
			*err = -EINTR;
		else if (late)
			*err = -ENOLINK;
		else
			vidchip_sleep(SC_POLL_US);
	}
}

void vidchip_engines_set_window(struct vidchip_detect *detect, const struct vidchip_edges *window,
				int *err)
{
	vidchip_write(detect->regs, SC_AWHSTART, window->left, err);
	vidchip_write(detect->regs, SC_AWHEND, window->right, err);
	vidchip_write(detect->regs, SC_AWVSTART, window->top, err);
	vidchip_write(detect->regs, SC_AWVEND, window->bottom, err);
}

/* Returns what the last search has found, which is all zeros for a blank picture. */
static struct vidchip_edges vidchip_engines_edges(struct vidchip_regs *regs, int *err)
{
	struct vidchip_edges edges = { .bottom = vidchip_read(regs, SC_AVEND, err) };

	if (!edges.bottom)
		return edges;

	edges.top = vidchip_read(regs, SC_AVSTART, err);
	edges.left = vidchip_read(regs, SC_AMLHSTA, err);
	edges.right = vidchip_read(regs, SC_AMLHEND, err);

	return edges.right < edges.left || edges.bottom < edges.top ? (struct vidchip_edges){ } :
								      edges;
}

static void vidchip_edges_widen(struct vidchip_edges *edges, struct vidchip_edges more)
{
	if (!more.bottom)
		return;

	edges->left = edges->bottom ? min(edges->left, more.left) : more.left;
	edges->top = edges->bottom ? min(edges->top, more.top) : more.top;
	edges->right = max(edges->right, more.right);
	edges->bottom = max(edges->bottom, more.bottom);
}

static void vidchip_engines_choose(struct vidchip_detect *detect, unsigned int colour, int *err)
{
	if (detect->desc->aacmp)
		vidchip_write(detect->regs, detect->desc->aacmp, 1 + colour, err);
}

static struct vidchip_edges vidchip_engines_search(struct vidchip_detect *detect,
						   unsigned int colour, int *err)
{
	vidchip_write(detect->regs, SC_ARGB_MIN, SC_BLACK, err);
	vidchip_engines_choose(detect, colour, err);
	vidchip_engines_run(detect, SC_AML_RDY, err);

	return vidchip_engines_edges(detect->regs, err);
}

/*
 * Finds the picture's edges, or fails with -ENODATA if it is blank. Returns the value for
 * detect->colours: in most pictures, one colour alone reaches all four edges.
 */
unsigned long vidchip_engines_survey(struct vidchip_detect *detect, struct vidchip_edges *edges,
				     int *err)
{
	unsigned int passes = detect->desc->aacmp ? VIDCHIP_COLOURS : 1;
	struct vidchip_edges each[VIDCHIP_COLOURS];

	*edges = (struct vidchip_edges){ };
	for (unsigned int i = 0; i < passes; i++) {
		each[i] = vidchip_engines_search(detect, i, err);
		vidchip_edges_widen(edges, each[i]);
	}

	if (!*err && !edges->bottom)
		*err = -ENODATA;

	for (unsigned int i = 0; i < passes; i++)
		if (!memcmp(&each[i], edges, sizeof(*edges)))
			return BIT(i);

	return SC_COLOURS;
}

/*
 * Measures the sums in the window, and the edges of detect->colours unless @edges is NULL. If the
 * edge search finds a blank picture, the error is -ENODATA.
 */
void vidchip_engines_measure(struct vidchip_detect *detect, struct vidchip_edges *edges,
			     struct vidchip_sums *sums, int *err)
{
	unsigned int colour = __ffs(detect->colours);
	struct vidchip_regs *regs = detect->regs;

	vidchip_write(regs, SC_SODMASK, 0, err);
	vidchip_write(regs, SC_ARGB_MIN, SC_BLACK, err);
	vidchip_engines_choose(detect, colour++, err);
	vidchip_engines_run(detect, SC_ASOD_RDY | (edges ? SC_AML_RDY : 0), err);
	sums->levels = vidchip_read(regs, SC_ASUM, err);
	sums->differences = vidchip_read(regs, SC_ASOD, err);
	if (!edges)
		return;

	*edges = vidchip_engines_edges(regs, err);
	for_each_set_bit_from(colour, &detect->colours, VIDCHIP_COLOURS)
		vidchip_edges_widen(edges, vidchip_engines_search(detect, colour, err));

	if (!*err && !edges->bottom)
		*err = -ENODATA;
}

/* Starts an edge search without waiting for it. A chip that searches one colour takes green. */
void vidchip_engines_start_search(struct vidchip_detect *detect, int *err)
{
	vidchip_write(detect->regs, SC_ARGB_MIN, SC_BLACK, err);
	vidchip_engines_choose(detect, 1, err);
	vidchip_engines_start(detect, SC_AML_RDY, err);
}

/* Returns whether that search has ended. If not, @edges are all zeros, as for a blank picture. */
bool vidchip_engines_found(struct vidchip_detect *detect, struct vidchip_edges *edges, int *err)
{
	bool ended = vidchip_read(detect->regs, VIDCHIP_BYTE(SC_STATUS1), err) & SC_AML_RDY;

	*edges = ended ? vidchip_engines_edges(detect->regs, err) : (struct vidchip_edges){ };

	return ended;
}

static struct vidchip_edges vidchip_engines_search_late(struct vidchip_detect *detect, u32 delay,
							int *err)
{
	vidchip_scaler_stage_hsync_delay(detect->regs, delay, err);

	return vidchip_engines_search(detect, 1, err);
}

/*
 * Returns the pixels in a line of a source that makes its own clock, or 0 if its picture does not
 * tell. No register counts them. But with HSYNC delayed to the end of the picture, the next picture
 * starts one blanking later. Unconfirmed: the engines count from the delayed HSYNC.
 */
u32 vidchip_engines_count_line(struct vidchip_detect *detect, int *err)
{
	struct vidchip_edges plain = vidchip_engines_search_late(detect, 0, err), moved, again;
	u32 delay = plain.right + 1;
	int ret = 0;

	if (!plain.bottom || delay >= VIDCHIP_SCALER_MAX_POSITION)
		return 0;

	moved = vidchip_engines_search_late(detect, delay, err);
	vidchip_scaler_stage_hsync_delay(detect->regs, 0, &ret);

	/* If the picture has moved meanwhile, the count is wrong by as much. */
	again = vidchip_engines_search_late(detect, 0, err);
	if (again.left != plain.left)
		return 0;

	/* The search leaves out the last few pixels before HSYNC. */
	if (!moved.bottom || moved.left < plain.left ||
	    (plain.right - plain.left) - (moved.right - moved.left) > SC_END_OF_LINE)
		return 0;

	return delay + moved.left - plain.left;
}

/* Returns the sum of one colour in the window. */
u32 vidchip_engines_sum(struct vidchip_detect *detect, unsigned int colour, int *err)
{
	vidchip_write(detect->regs, SC_SODMASK, SC_COLOURS & ~SC_COLOUR(colour), err);
	vidchip_engines_choose(detect, colour, err);
	vidchip_engines_run(detect, SC_ASOD_RDY, err);

	return vidchip_read(detect->regs, SC_ASUM, err);
}

/*
 * Returns a bit for each colour that reaches its entry in @levels anywhere in the picture. No
 * entry may be 0. Unconfirmed: for line 0, AML_OVERFLOW covers all lines too.
 */
unsigned long vidchip_engines_reach(struct vidchip_detect *detect, const u8 *levels, int *err)
{
	struct vidchip_regs *regs = detect->regs;
	unsigned long reached = 0;
	u32 overflow = 0;

	for (unsigned int i = 0; i < VIDCHIP_COLOURS; i++) {
		if (detect->desc->aacmp) {
			vidchip_engines_choose(detect, i, err);
			vidchip_write(regs, SC_ARGB_MIN, levels[i] - 1, err);
			vidchip_engines_run(detect, SC_AML_RDY, err);
			overflow = vidchip_read(regs, SC_AVEND, err) ? SC_COLOURS : 0;
		} else if (!i || levels[i] != levels[i - 1]) {
			vidchip_write(regs, SC_ARGB_MAX, levels[i], err);
			vidchip_engines_run(detect, SC_AML_RDY, err);
			overflow = vidchip_read(regs, SC_AML_OVERFLOW, err);
		}

		if (overflow & SC_COLOUR(i))
			reached |= BIT(i);
	}

	return reached;
}
