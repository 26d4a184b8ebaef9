// SPDX-License-Identifier: GPL-2.0
/* VIDIOC_DBG_G_REGISTER and VIDIOC_DBG_S_REGISTER. */

#include <linux/cleanup.h>

#include <vidchip/v4l2/subdev.h>

/* Bits 8 and up of a register's number choose the bank. */
static struct vidchip_regs *vidchip_bank(struct vidchip *chip, u64 reg)
{
	struct vidchip_regs *regs;
	u64 index = reg / VIDCHIP_NUM_REGS;

	list_for_each_entry(regs, &chip->banks, list)
		if (!index--)
			return regs;

	return NULL;
}

static bool vidchip_reg_in(struct vidchip_regs *regs, u8 reg,
			   const struct regmap_access_table *table)
{
	return reg <= regs->config->max_register && regmap_check_range_table(regs->map, reg, table);
}

/* A write-only register reads as its staged value. */
int vidchip_subdev_g_register(struct v4l2_subdev *sd, struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	struct vidchip_regs *regs = vidchip_bank(chip, reg->reg);
	u8 address = reg->reg;
	bool readable, live;
	int ret = 0;

	if (!regs)
		return -EINVAL;

	readable = vidchip_reg_in(regs, address, regs->config->rd_table);
	live = vidchip_reg_in(regs, address, regs->config->volatile_table);
	if (!readable && (live || !vidchip_reg_in(regs, address, regs->config->wr_table)))
		return -EINVAL;

	if (live) {
		ret = vidchip_power_get(chip);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &chip->lock) {
		if (vidchip_is_running(chip) && vidchip_is_out_of_reach(chip))
			vidchip_check_registers(chip, &ret);

		if (live || (readable && vidchip_is_running(chip)))
			reg->val = vidchip_read(regs, VIDCHIP_BYTE(address), &ret);
		else
			reg->val = vidchip_cached(regs, VIDCHIP_BYTE(address), &ret);
	}

	if (live)
		vidchip_power_put(chip);

	reg->size = 1;

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_g_register);

int vidchip_subdev_s_register(struct v4l2_subdev *sd, const struct v4l2_dbg_register *reg)
{
	struct vidchip *chip = to_vidchip_subdev(sd)->chip;
	struct vidchip_regs *regs = vidchip_bank(chip, reg->reg);
	struct vidchip_table *table;
	u8 address = reg->reg;
	int ret;

	if (!regs || reg->val > U8_MAX || !vidchip_reg_in(regs, address, regs->config->wr_table))
		return -EINVAL;

	/* An extra byte would advance the RAM's pointer, and shift every later load. */
	list_for_each_entry(table, &regs->tables, list)
		if (table->port == address)
			return -EBUSY;

	ret = vidchip_power_get(chip);
	if (ret)
		return ret;

	scoped_guard(mutex, &chip->lock) {
		vidchip_regs_forget_field(regs, VIDCHIP_BYTE(address));
		vidchip_write_now(regs, VIDCHIP_BYTE(address), reg->val, &ret);
	}

	vidchip_power_put(chip);

	return ret;
}
EXPORT_SYMBOL_GPL(vidchip_subdev_s_register);
