// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: what the field memories hold: noise reduction, Multi-PIP and still. */

#include <linux/minmax.h>

#include "../../pixel/colour.h"
#include "../../pixel/scale.h"
#include "saa4977-model.h"

/* A black picture. */
int saa_frame_new(struct vsim_frame *frame, unsigned int height)
{
	int ret = vsim_frame_alloc_unset(frame, SAA_WIDTH, height);

	if (!ret)
		vsim_frame_fill(frame, vsim_ycbcr_black);

	return ret;
}

/* Replaces @frame by as much of @from as fits into @height rows. */
int saa_frame_copy(struct vsim_frame *frame, const struct vsim_frame *from, unsigned int height)
{
	int ret;

	vsim_frame_free(frame);
	ret = from->height < height ? saa_frame_new(frame, height) :
				      vsim_frame_alloc_unset(frame, SAA_WIDTH, height);
	if (!ret)
		vsim_frame_paste(frame, from, 0, 0);

	return ret;
}

void saa_memory_free(struct saa_memory *memory)
{
	vsim_frame_free(&memory->now);
	vsim_frame_free(&memory->before);
	saa_intake_free(memory->intake);
	memory->windows = 0;
}

/* Brings the unfiltered picture back outside the box, which is the left or the upper half. */
static void saa_split_screen(struct vsim_chip *chip, struct vsim_frame *filtered,
			     const struct vsim_frame *original)
{
	bool vertical = saa_get(chip, SAA_SPS0);
	struct saa_span box = saa_box(chip, (struct saa_span){ 0, SAA_WIDTH / (vertical ? 1 : 2) });

	for (unsigned int y = 0; y < filtered->height; y++) {
		if (vertical && y == filtered->height / 2)
			box.stop = box.start;

		memcpy(vsim_pixel(filtered, 0, y), vsim_pixel(original, 0, y),
		       box.start * VSIM_COMPONENTS);
		memcpy(vsim_pixel(filtered, box.stop, y), vsim_pixel(original, box.stop, y),
		       (SAA_WIDTH - box.stop) * VSIM_COMPONENTS);
	}
}

/* Takes the source's frame of @age through the recursive filter, as the @count-th of a run. */
static int saa_write_frame(struct vsim_chip *chip, const struct saa_mode *mode, unsigned int age,
			   unsigned int count, struct saa_memory *memory)
{
	unsigned int k = VSIM_NOISE_UNITY - mode->noise_reduction * VSIM_NOISE_UNITY / 4;
	struct vsim_frame *frame = &memory->intake[age];
	int ret;

	ret = frame->data ? 0 : saa_digitise(chip, mode, age, VSIM_COMPONENTS, frame);
	if (ret || !memory->now.data || !mode->noise_reduction) {
		swap(memory->now, *frame);
	} else {
		/* A plain mean at first brings so short a run near to where a long one settles. */
		vsim_noise_step(&memory->now, frame, max(k, VSIM_NOISE_UNITY / count));
		if (saa_get(chip, SAA_SPS1))
			saa_split_screen(chip, &memory->now, frame);
	}
	vsim_frame_free(frame);

	return ret;
}

static int saa_read_live(struct vsim_chip *chip, const struct saa_mode *mode, bool with_before,
			 struct saa_memory *memory)
{
	unsigned int frames = mode->noise_reduction ? SAA_HISTORY : 1 + with_before;
	int ret = 0;

	if (!mode->input.sequence)
		frames = 1;

	for (unsigned int count = 1; !ret && count <= frames; count++) {
		ret = saa_write_frame(chip, mode, frames - count, count, memory);
		if (!ret && with_before && count == max(frames - 1, 1U))
			ret = saa_frame_copy(&memory->before, &memory->now, memory->now.height) ?:
			      saa_acquire(chip, &memory->before);
	}

	return ret ?: saa_acquire(chip, &memory->now);
}

/* Cuts the small picture out of the bottom right corner, where a PIP module puts it. */
static int saa_cut_pip(struct vsim_chip *chip, const struct saa_mode *mode,
		       struct vsim_frame *frame)
{
	unsigned int lines = min(saa_standards[saa_get(chip, SAA_SPIP)].v.active, frame->height);
	unsigned int width = SAA_WIDTH / mode->pip_columns, height = lines / mode->pip_rows;

	if (saa_state(chip)->setup.pip_module)
		return vsim_resize(frame, width, height, VSIM_FILTER_LINEAR);

	return vsim_frame_crop(frame, SAA_WIDTH - width, frame->height - height, width, height,
			       NULL);
}

/* Writes as much of the live window as lies inside the box. */
static int saa_write_pip(struct vsim_chip *chip, struct vsim_frame *memory, struct vsim_frame *pip,
			 int left, int top)
{
	struct saa_span box = saa_box(chip, (struct saa_span){ 0, SAA_WIDTH });
	int start = max(box.start, left), stop = min(box.stop, left + (int)pip->width);
	int ret;

	if (start >= stop)
		return 0;

	ret = vsim_frame_crop(pip, start - left, 0, stop - start, pip->height, NULL);
	if (!ret)
		vsim_frame_paste(memory, pip, start, top);

	return ret;
}

static int saa_read_mosaic(struct vsim_chip *chip, const struct saa_mode *mode,
			   struct saa_memory *memory)
{
	const struct saa_memory *kept = &saa_state(chip)->kept;
	const unsigned int height = mode->standard->v.active, position = saa_get(chip, SAA_POS);
	struct saa_memory live = { };
	int ret;

	memory->windows = mode->pip_columns * mode->pip_rows;
	ret = kept->windows == memory->windows ? saa_frame_copy(&memory->now, &kept->now, height) :
						 saa_frame_new(&memory->now, height);
	if (ret || mode->fault || position >= memory->windows)
		return ret;

	ret = saa_read_live(chip, mode, false, &live) ?: saa_cut_pip(chip, mode, &live.now);
	if (!ret)
		ret = saa_write_pip(chip, &memory->now, &live.now,
				    position % mode->pip_columns * SAA_WIDTH / mode->pip_columns,
				    position / mode->pip_columns * height / mode->pip_rows);
	saa_memory_free(&live);

	return ret;
}

/*
 * Fills @memory, which is zeroed but for its intake. The frame before the latest is read only if
 * @with_before is set. The caller frees it, also after an error.
 */
int saa_memory_read(struct vsim_chip *chip, const struct saa_mode *mode, bool with_before,
		    struct saa_memory *memory)
{
	const struct saa_memory *kept = &saa_state(chip)->kept;
	const unsigned int height = mode->standard->v.active;
	const struct vsim_frame *before = kept->before.data ? &kept->before : &kept->now;

	if (saa_get(chip, SAA_STP))
		return saa_frame_copy(&memory->now, &kept->now, height) ?:
		       saa_frame_copy(&memory->before, before, height);
	if (mode->conversion == SAA_MULTI_PIP)
		return saa_read_mosaic(chip, mode, memory);

	return mode->fault ? 0 : saa_read_live(chip, mode, with_before, memory);
}

/*
 * Pixels are computed on demand, so a picture that a packet is about to freeze
 * must be taken while the source still has it.
 */
void saa_memory_keep(struct vsim_chip *chip)
{
	struct saa_state *saa = saa_state(chip);
	const u8 *next = saa->firmware.ram;
	struct saa_memory memory = { };
	struct saa_mode mode;

	saa_mode_find(chip, &mode);
	if (saa_get(chip, SAA_STP))
		return;

	if (!vsim_field(next, SAA_STP) &&
	    vsim_field(next, SAA_PIP_COMMAND) == saa_get(chip, SAA_PIP_COMMAND) &&
	    vsim_field(next, SAA_NPIP_4X4) == saa_get(chip, SAA_NPIP_4X4))
		return;

	if ((vsim_field(next, SAA_STP) || mode.conversion == SAA_MULTI_PIP) &&
	    saa_memory_read(chip, &mode, true, &memory))
		saa_memory_free(&memory);

	saa_memory_free(&saa->kept);
	saa->kept = memory;
}
