// SPDX-License-Identifier: GPL-2.0
/* From the picture controls to gains, offsets and gamma curves. Pure arithmetic. */

#include <linux/export.h>
#include <linux/int_log.h>
#include <linux/math64.h>
#include <linux/unaligned.h>

#include <vidchip/panel/picture.h>

const char *const vidchip_display_mode_names[] = {
	[VIDCHIP_DISPLAY_MODE_FULL] = "Full",
	[VIDCHIP_DISPLAY_MODE_NORMAL] = "Normal",
	[VIDCHIP_DISPLAY_MODE_CINEMA] = "Cinema",
	[VIDCHIP_DISPLAY_MODE_WIDE] = "Wide",
	[VIDCHIP_DISPLAY_MODE_AUTO] = "Auto",
};
EXPORT_SYMBOL_GPL(vidchip_display_mode_names);

u8 vidchip_picture_gain(const s32 *values, unsigned int colour)
{
	int gain = DIV_ROUND_CLOSEST(values[VIDCHIP_CTRL_CONTRAST] *
				     values[VIDCHIP_CTRL_GAIN + colour], VIDCHIP_UNITY);

	return min_t(int, gain, U8_MAX);
}
EXPORT_SYMBOL_GPL(vidchip_picture_gain);

s8 vidchip_picture_offset(const s32 *values, unsigned int colour)
{
	int offset = values[VIDCHIP_CTRL_BRIGHTNESS] + values[VIDCHIP_CTRL_OFFSET + colour];

	return clamp_t(int, offset, S8_MIN, S8_MAX);
}
EXPORT_SYMBOL_GPL(vidchip_picture_offset);

/* Returns the table entry that leaves input level @index unchanged. */
static u16 vidchip_gamma_identity(unsigned int index)
{
	return DIV_ROUND_CLOSEST(index * VIDCHIP_GAMMA_MAX, VIDCHIP_GAMMA_ENTRIES - 1);
}

static void vidchip_gamma_table_init(const struct v4l2_ctrl *ctrl, u32 from,
				     union v4l2_ctrl_ptr ptr)
{
	for (u32 i = from; i < ctrl->elems; i++)
		ptr.p_u16[i] = vidchip_gamma_identity(i);
}

const struct v4l2_ctrl_type_ops vidchip_gamma_table_ops = {
	.equal = v4l2_ctrl_type_op_equal,
	.init = vidchip_gamma_table_init,
	.log = v4l2_ctrl_type_op_log,
	.validate = v4l2_ctrl_type_op_validate,
};
EXPORT_SYMBOL_GPL(vidchip_gamma_table_ops);

/* Returns log2(white / level), in the units of intlog2(). @halves is twice the level. */
static u32 log2_below_white(u32 halves)
{
	return intlog2(2 * VIDCHIP_GAMMA_MAX) - intlog2(halves);
}

/* The kernel has a logarithm but no power function, so the result is searched bit by bit. */
u16 vidchip_gamma_correct(u16 level, u32 gamma)
{
	u16 result = 0;
	u64 target;

	if (!level || gamma == VIDCHIP_GAMMA_LINEAR)
		return level;

	target = div_u64((u64)log2_below_white(2 * level) * VIDCHIP_GAMMA_LINEAR, gamma);

	for (u16 bit = (VIDCHIP_GAMMA_MAX + 1) / 2; bit; bit >>= 1)
		if (log2_below_white(2 * (result | bit) - 1) >= target)
			result |= bit;

	return result;
}
EXPORT_SYMBOL_GPL(vidchip_gamma_correct);

bool vidchip_gamma_fill(u8 *ram, size_t size, const u16 *table, u32 gamma)
{
	bool curved = false;

	for (unsigned int i = 0; i < VIDCHIP_GAMMA_ENTRIES; i++) {
		u16 level = vidchip_gamma_correct(table[i], gamma);

		if (size == VIDCHIP_GAMMA_ENTRIES)
			ram[i] = DIV_ROUND_CLOSEST(level * U8_MAX, VIDCHIP_GAMMA_MAX);
		else
			put_unaligned_le16(level, &ram[2 * i]);

		curved |= level != vidchip_gamma_identity(i);
	}

	return curved;
}
EXPORT_SYMBOL_GPL(vidchip_gamma_fill);
