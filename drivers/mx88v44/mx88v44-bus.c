// SPDX-License-Identifier: GPL-2.0
/*
 * What goes to the MX88V44 in which order: its two ports, the increment of its
 * address, and the TCON's two levels. The chip's lock is held throughout, so
 * nothing comes between an address port and its data port.
 */

#include <linux/delay.h>
#include <linux/i2c.h>

#include <vidchip/osd.h>

#include "mx88v44.h"
#include "mx88v44-regs.h"

/* Unconfirmed: the datasheet gives no lock time. */
#define MX88V44_PLL_LOCK_US	2000

/* The rest of one field of 625-line video, and the next. */
#define MX88V44_TAKE_OVER_US	41000

/* The address is sent every time, and no data follows if that fails. */
static int mx88v44_decoder_read(void *context, unsigned int reg, unsigned int *value)
{
	struct vidchip_regs *regs = context;
	int ret = 0;

	vidchip_write_now(regs, VIDCHIP_BYTE(MX_TV_ADDRPORT), reg, &ret);
	*value = vidchip_read(regs, VIDCHIP_BYTE(MX_TV_DATAPORT), &ret);

	return ret;
}

/* The two ports are neighbours, so one message can carry both bytes. */
static int mx88v44_decoder_write(void *context, unsigned int reg, unsigned int value)
{
	struct vidchip_regs *regs = context;
	const u8 bytes[] = { reg, value };
	int ret = 0;

	vidchip_flush_field(regs, MX_BURST_EN, &ret);

	return ret ?: vidchip_send(regs, MX_TV_ADDRPORT, bytes, sizeof(bytes));
}

static const struct regmap_bus mx88v44_decoder_bus = {
	.reg_read = mx88v44_decoder_read,
	.reg_write = mx88v44_decoder_write,
};

int mx88v44_bus_init(struct mx88v44 *mx)
{
	struct vidchip *chip = &mx->chip;
	struct regmap *map;
	int ret = 0;

	map = devm_regmap_init(chip->dev, &mx88v44_decoder_bus, &chip->regs,
			       &mx88v44_decoder_regmap);
	if (IS_ERR(map))
		return PTR_ERR(map);

	vidchip_regs_init(&mx->decoder_regs, map, &mx88v44_decoder_regmap);
	vidchip_add_bank(chip, &mx->decoder_regs);
	vidchip_regs_claim(&mx->decoder_regs);
	vidchip_regs_claim(&chip->regs);

	/* The text leaves CLD_SEL's reset value open. */
	vidchip_regs_doubt(&chip->regs, 0x68, 0x68);
	vidchip_write(&chip->regs, MX_BURST_EN, 0, &ret);

	return ret ?: devm_vidchip_table_init(&chip->regs, &mx->gamma, MX_GAMMA_DPORT,
					      VIDCHIP_GAMMA_ENTRIES);
}

/* There is no ID, and a register may hold anything. So a harmless one must keep two values. */
int mx88v44_identify(struct vidchip *chip)
{
	static const u8 patterns[] = { 0xa5, 0x5a };
	int ret = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(patterns); i++) {
		u8 found;

		vidchip_write_now(&chip->regs, MX_COLORKEY_R, patterns[i], &ret);
		found = vidchip_read(&chip->regs, MX_COLORKEY_R, &ret);
		if (ret)
			return dev_err_probe(chip->dev, ret, "no chip answers at address 0x%02x\n",
					     chip->client->addr);
		if (found != patterns[i])
			return dev_err_probe(chip->dev, -ENODEV,
					     "not an MX88V44: register 1Dh reads 0x%02x after 0x%02x\n",
					     found, patterns[i]);
	}

	vidchip_write(&chip->regs, MX_COLORKEY_R, 0, &ret);

	return ret;
}

/* Sets a field back after a detour. After an error, that is left to the next flush. */
static void mx88v44_restore(struct vidchip_regs *regs, u64 field, bool value, int *err)
{
	vidchip_put_back(regs, field, value, err);
	vidchip_flush_field(regs, field, err);
}

static int mx88v44_send_gamma(struct mx88v44 *mx)
{
	struct i2c_client *client = mx->chip.client;
	struct regmap *map = mx->chip.regs.map;
	size_t run = min_not_zero(regmap_get_raw_write_max(map), (size_t)I2C_SMBUS_BLOCK_MAX);
	bool runs = i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK);
	int ret = 0;

	for (size_t sent = 0; sent < mx->gamma.size && !ret; sent += run) {
		const u8 *data = &mx->gamma.wanted[sent];

		run = runs ? min(run, mx->gamma.size - sent) : 1;
		ret = runs ? i2c_smbus_write_i2c_block_data(client, MX_GAMMA_DPORT, run, data) :
			     i2c_smbus_write_byte_data(client, MX_GAMMA_DPORT, *data);
	}

	return ret;
}

/* Unconfirmed: 256 ascending entries for all three colours, from when gamma_accen rises. */
static void mx88v44_flush_gamma(struct mx88v44 *mx, int *err)
{
	struct vidchip_regs *regs = &mx->chip.regs;
	struct vidchip_table *gamma = &mx->gamma;

	if (!vidchip_cached(regs, MX_GAMMA_EN, err) ||
	    (gamma->known && !memcmp(gamma->wanted, gamma->held, gamma->size)))
		return;

	/* burst_en shares the witness's register, so its change would hide a brown-out. */
	vidchip_check_registers(&mx->chip, err);

	vidchip_write_now(regs, MX_GAMMA_EN, 0, err);
	vidchip_write_now(regs, MX_BURST_EN, 1, err);
	vidchip_write_now(regs, MX_GAMMA_ACCEN, 1, err);
	*err = *err ?: mx88v44_send_gamma(mx);

	memcpy(gamma->held, gamma->wanted, gamma->size);
	gamma->known = !*err;

	mx88v44_restore(regs, MX_GAMMA_ACCEN, 0, err);
	mx88v44_restore(regs, MX_BURST_EN, 0, err);
	mx88v44_restore(regs, MX_GAMMA_EN, 1, err);
}

static bool mx88v44_tcon_is_stale(struct vidchip_regs *regs)
{
	for (unsigned int reg = MX_TCON_FIRST; reg <= MX_TCON_LAST; reg++)
		if (vidchip_is_stale(regs, reg))
			return true;

	return false;
}

/* The TCON takes over its new values between two fields, and only once it has them all. */
static void mx88v44_flush_main(struct mx88v44 *mx, int *err)
{
	struct vidchip_regs *regs = &mx->chip.regs;
	bool starts = vidchip_is_stale(regs, MX_PDNCTRL);
	bool retimes = mx88v44_tcon_is_stale(regs);

	if (retimes)
		vidchip_write_now(regs, MX_REG_READ_EN, 0, err);

	vidchip_flush(regs, err);
	mx88v44_restore(regs, MX_REG_READ_EN, 1, err);

	if (!*err && retimes && mx->monitor.state == VIDCHIP_MONITOR_ON)
		fsleep(MX88V44_TAKE_OVER_US);
	else if (!*err && starts)
		fsleep(MX88V44_PLL_LOCK_US);
}

/* After reset every block runs, and the panel may have no power yet. */
int mx88v44_wake(struct vidchip *chip)
{
	int ret = 0;

	vidchip_flush_field(&to_mx88v44(chip)->decoder_regs, MX_ADC_POWER, &ret);
	vidchip_flush_field(&chip->regs, MX_LCD_EN, &ret);
	vidchip_flush_field(&chip->regs, MX_TCON_PWRDBN1, &ret);
	vidchip_flush_field(&chip->regs, MX_TV_PWRDBN1, &ret);

	return ret;
}

/* The decoder's registers may need its clock, so they are sent only while it has one. */
int mx88v44_sync(struct vidchip *chip)
{
	struct mx88v44 *mx = to_mx88v44(chip);
	int ret = 0;

	vidchip_flush_field(&chip->regs, MX_BURST_EN, &ret);
	if (!mx->decoder.users)
		vidchip_flush_field(&mx->decoder_regs, MX_ADC_POWER, &ret);

	mx88v44_flush_gamma(mx, &ret);
	vidchip_osd_flush(mx->monitor.subdev.osd, &ret);
	mx88v44_flush_main(mx, &ret);
	if (mx->decoder.users)
		vidchip_flush(&mx->decoder_regs, &ret);

	return ret;
}
