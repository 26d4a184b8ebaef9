// SPDX-License-Identifier: GPL-2.0
/*
 * What goes to the MX88V44 in which order: its two ports, the increment of its
 * address, and the TCON's two levels. The chip's lock is held throughout, so
 * nothing comes between an address port and its data port.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/i2c.h>

#include <vidchip/media.h>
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

static int mx88v44_write_port(struct i2c_client *client, u8 port, const u8 *data, size_t len)
{
	u8 message[1 + VIDCHIP_GAMMA_ENTRIES];

	if (len == 1)
		return i2c_smbus_write_byte_data(client, port, *data);
	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_write_i2c_block_data(client, port, len, data);

	message[0] = port;
	memcpy(&message[1], data, len);

	return min(i2c_master_send(client, message, 1 + len), 0);
}

/*
 * Sends up to a gamma table's bytes into one port, with the address's increment
 * off. burst_en shares the witness's register, so its change would hide a
 * brown-out: call vidchip_check_registers() before setting the port up.
 */
void mx88v44_send_run(struct vidchip *chip, u8 port, const u8 *data, size_t len, int *err)
{
	struct regmap *map = chip->regs.map;
	size_t run = regmap_can_raw_write(map) ? regmap_get_raw_write_max(map) ?: len : 1;

	vidchip_write_now(&chip->regs, MX_BURST_EN, 1, err);

	for (size_t sent = 0; sent < len && !*err; sent += run)
		*err = mx88v44_write_port(chip->client, port, &data[sent], min(run, len - sent));

	mx88v44_restore(&chip->regs, MX_BURST_EN, 0, err);
}

/* Unconfirmed: 256 ascending entries for all three colours, from when gamma_accen rises. */
static void mx88v44_flush_gamma(struct mx88v44 *mx, int *err)
{
	struct vidchip_regs *regs = &mx->chip.regs;
	struct vidchip_table *gamma = &mx->gamma;

	if (!vidchip_cached(regs, MX_GAMMA_EN, err) ||
	    (gamma->known && !memcmp(gamma->wanted, gamma->held, gamma->size)))
		return;

	vidchip_check_registers(&mx->chip, err);
	vidchip_write(regs, MX_GAMMA_EN, 0, err);
	vidchip_write_now(regs, MX_GAMMA_ACCEN, 1, err);
	mx88v44_send_run(&mx->chip, MX_GAMMA_DPORT, gamma->wanted, gamma->size, err);

	memcpy(gamma->held, gamma->wanted, gamma->size);
	gamma->known = !*err;

	mx88v44_restore(regs, MX_GAMMA_ACCEN, 0, err);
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

	/* It is in the TCON's first register, and so goes ahead of the others. */
	if (retimes)
		vidchip_write(regs, MX_REG_READ_EN, 0, err);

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
	struct fwnode_handle *port __free(fwnode_handle) =
		vidchip_endpoint(chip, MX88V44_PORT_DIGITAL);
	int ret = 0;

	vidchip_flush_witness(&chip->regs, &ret);

	/* With no other source, the decoder is about to be needed. */
	if (!port) {
		vidchip_flush_field(&chip->regs, MX_LCD_EN, &ret);
		return ret;
	}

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
