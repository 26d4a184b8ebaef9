// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: the microcontroller's side of the bus. */

#include <linux/delay.h>
#include <linux/string.h>

#include "saa4977-model.h"

/* Section 3.4: the next display field, or the two frames that a new field mode takes. */
#define SAA_EXECUTE_MS		10
#define SAA_EXECUTE_MODE_MS	80

#define SAA_MPD_BYTES		2	/* the read registers that the V1B has */

/* The defaults of Tables 1 to 50. */
static const u8 saa_defaults[SAA_NUM_REGS] = {
	[0x01] = 0x01, [0x02] = 0x10, [0x04] = 0x02, [0x08] = 0x80, [0x0a] = 0x30, [0x0b] = 0x28,
	[0x0e] = 0x1f, [0x0f] = 0xc3, [0x11] = 0xaa, [0x12] = 0x0a, [0x13] = 0x52, [0x14] = 0xf2,
	[0x15] = 0x32, [0x18] = 0x05, [0x19] = 0xa9, [0x1c] = 0x15, [0x1d] = 0x31,
	[0x2c] = 0x04, [0x2d] = 0x08, [0x2e] = 0x82, [0x2f] = 0x3e, [0x30] = 0xff, [0x31] = 0xd8,
	[0x32] = 0x88, [0x34] = 0xaa,
};

static void saa_stretch_clock(struct vsim_chip *chip)
{
	const struct vsim_saa4977_setup *setup = &saa_state(chip)->setup;

	/* Section 3.4: the master cannot know when the field interrupt will hold the clock. */
	if (chip->bus_ignores_stretch)
		vsim_violation(chip, "a message from a master without clock stretching");

	if (chip->frozen)
		chip->time = ktime_add_us(chip->time, setup->stretch_us);
	else if (setup->stretch_us)
		usleep_range(setup->stretch_us, setup->stretch_us + 1);
}

void saa_bus_reset(struct vsim_chip *chip)
{
	struct saa_firmware *fw = &saa_state(chip)->firmware;

	memset(fw, 0, sizeof(*fw));
	memcpy(fw->ram, saa_defaults, SAA_NUM_REGS);
	memcpy(fw->active, saa_defaults, SAA_NUM_REGS);
	fw->last_status = SAA_STATUS_READY;
}

/* The converters have no offset, so the automatic clamp finds nothing to correct. */
static void saa_set_clamp(struct saa_firmware *fw)
{
	enum saa_clamp_mode mode = vsim_field(fw->active, SAA_UVCLCORRECT_MODE);

	if (mode == SAA_CLAMP_AUTO) {
		memset(fw->clamp, 0, sizeof(fw->clamp));
	} else if (mode == SAA_CLAMP_FIXED) {
		fw->clamp[0] = sign_extend32(vsim_field(fw->active, SAA_UCLCORRECT_FVAL), 2);
		fw->clamp[1] = sign_extend32(vsim_field(fw->active, SAA_VCLCORRECT_FVAL), 2);
	}
}

/* Catches up with the time. Whatever looks at the registers in force calls this first. */
void saa_firmware_run(struct vsim_chip *chip)
{
	struct saa_firmware *fw = &saa_state(chip)->firmware;

	if (!fw->pending || ktime_before(vsim_chip_time(chip), fw->execute_at))
		return;

	memcpy(fw->active, fw->ram, SAA_NUM_REGS);
	fw->pending = false;
	saa_set_clamp(fw);
}

static bool saa_busy(struct vsim_chip *chip)
{
	const struct saa_firmware *fw = &saa_state(chip)->firmware;

	return fw->pending || ktime_before(vsim_chip_time(chip), fw->ready_at);
}

u8 saa_status(struct vsim_chip *chip, const struct saa_mode *mode)
{
	const struct saa_state *saa = saa_state(chip);
	u8 status = 0;

	if (saa->setup.watch_stuck)
		return saa->firmware.last_status;

	if (mode->non_interlaced)
		status |= SAA_STATUS_NON_IL;
	if (mode->detecting)
		status |= SAA_STATUS_AUTO_MOVIE;
	if (mode->detected)
		status |= SAA_STATUS_MOVIE | (mode->phase ? SAA_STATUS_PHASE : 0);
	if (vsim_pin(&chip->pins, VSIM_SAA4977_P2_4))
		status |= SAA_STATUS_PORT;
	if (!saa->setup.ready_stuck && !saa_busy(chip))
		status |= SAA_STATUS_READY;
	if (saa->firmware.watch)
		status |= SAA_STATUS_WATCH;

	return status;
}

/* Section 4.1.5 keeps every routine, and so this one, away from the datapath. */
static void saa_init(u8 *ram)
{
	memcpy(ram, saa_defaults, SAA_LAST_CONTROL + 1);
	ram[VSIM_FIELD_ADDRESS(SAA_AUTO_MOVIE)] |= vsim_field_mask(SAA_AUTO_MOVIE);
	ram[VSIM_FIELD_ADDRESS(SAA_DIGITAL_DECODER)] |= vsim_field_mask(SAA_DIGITAL_DECODER);
}

/* Returns the packet's flags. */
static u8 saa_store(struct vsim_chip *chip, u8 subaddress, const u8 *data, size_t len)
{
	const u8 fdel = VSIM_FIELD_ADDRESS(SAA_SIDEPANEL_FDEL);
	struct saa_state *saa = saa_state(chip);
	u8 *ram = saa->firmware.ram;
	u8 before[SAA_NUM_REGS];
	unsigned int count;

	memcpy(before, ram, SAA_NUM_REGS);
	for (count = 0; count < len && saa_reg_exists(subaddress + count); count++)
		ram[subaddress + count] = data[count];

	saa->log.dropped_bytes += len - count;
	saa_check_bytes(chip, subaddress, count);
	if (!saa_melzonic_selected(chip, ram))
		ram[fdel] = before[fdel];

	if (!vsim_field(ram, SAA_INIT))
		return saa_classify(before, ram);

	saa_init(ram);

	return saa_classify(before, ram) | SAA_PACKET_INIT;
}

static void saa_schedule(struct vsim_chip *chip, const struct saa_packet *packet)
{
	struct saa_state *saa = saa_state(chip);
	struct saa_firmware *fw = &saa->firmware;

	fw->pending = true;
	fw->execute_at = ktime_add_ms(packet->end, packet->flags & SAA_PACKET_MODE ?
				      SAA_EXECUTE_MODE_MS : SAA_EXECUTE_MS);
	fw->ready_at = ktime_add_us(fw->execute_at, saa->setup.ready_delay_us);
	fw->held = saa->setup.ready_stuck;
	fw->last = *packet;
	if (packet->flags & SAA_PACKET_PIP)
		fw->last_pip = *packet;
}

static void saa_take_packet(struct vsim_chip *chip, const u8 *data, size_t len)
{
	struct saa_state *saa = saa_state(chip);
	struct saa_packet *packet = &saa->log.latest[saa->log.packets++ % SAA_LOG_PACKETS];

	*packet = (struct saa_packet){
		.start = vsim_chip_time(chip),
		.subaddress = data[0],
		.len = len - 1,
		.flags = SAA_PACKET_LOST,
	};
	saa_firmware_run(chip);

	if (!saa->setup.watch_stuck) {
		if (saa_busy(chip) || (saa->firmware.held && saa->setup.ready_stuck))
			vsim_violation(chip, "a packet to %02xh while READY is clear", data[0]);
		else
			packet->flags = saa_store(chip, data[0], data + 1, len - 1);
	}
	saa_check_waits(chip, packet);
	if (!(packet->flags & SAA_PACKET_LOST))
		saa_memory_keep(chip);

	saa_stretch_clock(chip);
	packet->end = vsim_chip_time(chip);
	if (!(packet->flags & SAA_PACKET_LOST))
		saa_schedule(chip, packet);
}

bool saa_bus_write(struct vsim_chip *chip, u8 address, const u8 *data, size_t len)
{
	if (address != chip->address || !saa_alive(chip))
		return false;

	if (len > 1)
		saa_take_packet(chip, data, len);

	return true;
}

bool saa_bus_read(struct vsim_chip *chip, u8 address, u8 *data, size_t len)
{
	struct saa_state *saa = saa_state(chip);
	struct saa_firmware *fw = &saa->firmware;
	struct saa_mode mode;

	if (address != chip->address || !saa_alive(chip))
		return false;
	if (!len)
		return true;

	saa_stretch_clock(chip);
	saa_mode_find(chip, &mode);
	saa_detect_movie(chip, &mode, NULL);
	saa->log.reads++;

	memset(data, 0, len);
	data[0] = saa_status(chip, &mode);
	for (size_t i = 1; i < len && i <= SAA_MPD_BYTES; i++)
		data[i] = saa_movie_phase_byte(chip, &mode, i == SAA_MPD_BYTES);

	if (!saa->setup.watch_stuck) {
		fw->last_status = data[0];
		fw->watch = !fw->watch;
		fw->held = saa->setup.ready_stuck;
	}

	return true;
}
