// SPDX-License-Identifier: GPL-2.0
/* SAA4977 model: what the manual asks of the master. */

#include <linux/array_size.h>
#include <linux/minmax.h>

#include "saa4977-model.h"

/* Section 3.4. */
#define SAA_WAIT_MS		12
#define SAA_WAIT_MODE_MS	90
#define SAA_WAIT_PIP_MS		120

/* Bit 7 of 08h and of 0Bh is reserved too, but the manual's own settings have it set. */
static const u8 saa_reserved_bits[SAA_NUM_REGS] = {
	[0x00] = 0x6b, [0x01] = 0x0e, [0x02] = 0x20, [0x03] = 0x10, [0x04] = 0xc0, [0x06] = 0xb6,
	[0x08] = 0x70, [0x09] = 0x8f, [0x0a] = 0xc0, [0x10] = 0xf0, [0x12] = 0xf1, [0x16] = 0xff,
	[0x17] = 0xff, [0x1a] = 0xff, [0x1b] = 0xff, [0x20] = 0xff, [0x21] = 0xff, [0x2a] = 0xf0,
	[0x2d] = 0xc0, [0x37] = 0xf8,
};

static void saa_check_codes(struct vsim_chip *chip, const u8 *ram, unsigned int reg)
{
	unsigned int zoom = vsim_field(ram, SAA_VZOOM_CODE);

	switch (reg) {
	case VSIM_FIELD_ADDRESS(SAA_AUTO_MOVIE):
		if (vsim_field(ram, SAA_AUTO_MOVIE) && !saa_melzonic_selected(chip, ram))
			vsim_violation(chip, "the V1B has AUTO_MOVIE only with MELZONIC selected");
		break;
	case VSIM_FIELD_ADDRESS(SAA_VZOOM_CODE):
		if (zoom == SAA_VZOOM_DOUBLE && vsim_field(ram, SAA_VZOOM))
			vsim_violation(chip, "the firmware does not support a zoom of 2");
		if (zoom != SAA_VZOOM_DOUBLE && (zoom % 2 || zoom > SAA_VZOOM_LAST))
			vsim_violation(chip, "zoom code %u is reserved", zoom);
		break;
	case VSIM_FIELD_ADDRESS(SAA_SCF1):
		if (vsim_field(ram, SAA_SCF1))
			vsim_violation(chip, "the V1B has no screen fade");
		break;
	case VSIM_FIELD_ADDRESS(SAA_SET_VDMSB):
	case VSIM_FIELD_ADDRESS(SAA_VDMSB_ONE):
		if (vsim_field(ram, SAA_SET_VDMSB) && !vsim_field(ram, SAA_VDMSB_ONE))
			vsim_violation(chip, "SET_VDMSB needs bit 1 of 12h set");
		break;
	case VSIM_FIELD_ADDRESS(SAA_UVCLCORRECT_MODE):
		if (vsim_field(ram, SAA_UVCLCORRECT_MODE) > SAA_CLAMP_KEEP)
			vsim_violation(chip, "UV clamp mode 3 is reserved");
		break;
	case VSIM_FIELD_ADDRESS(SAA_YDELAY):
		if (vsim_field(ram, SAA_YDELAY) > SAA_YDELAY_LAST)
			vsim_violation(chip, "ydelay %u is reserved", vsim_field(ram, SAA_YDELAY));
		break;
	case VSIM_FIELD_ADDRESS(SAA_SIDEPANEL_FDEL):
		if (!saa_melzonic_selected(chip, ram))
			vsim_violation(chip, "the V1B has 37h only with MELZONIC selected");
		break;
	}
}

/* Judges the registers that a packet has just filled. */
void saa_check_bytes(struct vsim_chip *chip, unsigned int first, unsigned int count)
{
	const u8 *ram = saa_state(chip)->firmware.ram;

	if (!saa_reg_exists(first))
		vsim_violation(chip, "a packet to %02xh, where there is no register", first);

	for (unsigned int reg = first; reg < first + count; reg++) {
		if (ram[reg] & saa_reserved_bits[reg])
			vsim_violation(chip, "a write to %02xh sets the reserved bits %02xh", reg,
				       ram[reg] & saa_reserved_bits[reg]);
		saa_check_codes(chip, ram, reg);
	}
}

static void saa_check_wait(struct vsim_chip *chip, struct saa_packet *packet,
			   const struct saa_packet *earlier, unsigned int ms, const char *what)
{
	ktime_t due = ktime_add_ms(earlier->end, ms);

	if (!earlier->len)
		return;

	packet->due = max(packet->due, due);
	if (ktime_before(packet->start, due))
		vsim_violation(chip, "a packet to %02xh came %lld us after %s, which needs %u ms",
			       packet->subaddress, ktime_us_delta(packet->start, earlier->end),
			       what, ms);
}

void saa_check_waits(struct vsim_chip *chip, struct saa_packet *packet)
{
	const struct saa_firmware *fw = &saa_state(chip)->firmware;

	if (fw->last.flags & SAA_PACKET_MODE)
		saa_check_wait(chip, packet, &fw->last, SAA_WAIT_MODE_MS, "a change of field mode");
	else
		saa_check_wait(chip, packet, &fw->last, SAA_WAIT_MS, "another packet");

	if (packet->flags & SAA_PACKET_PIP)
		saa_check_wait(chip, packet, &fw->last_pip, SAA_WAIT_PIP_MS, "a live PIP command");
}

/* The SAA_PACKET_* flags of a change to the registers. */
u8 saa_classify(const u8 *before, const u8 *after)
{
	u8 changed[SAA_LAST_CONTROL + 1];
	u8 flags = 0;

	for (unsigned int reg = 0; reg < ARRAY_SIZE(changed); reg++)
		changed[reg] = before[reg] ^ after[reg];

	if (vsim_field(changed, SAA_LFR) || vsim_field(changed, SAA_MOVIE) ||
	    vsim_field(changed, SAA_STP) || vsim_field(changed, SAA_MPIP) ||
	    (vsim_field(changed, SAA_PHASE) && vsim_field(after, SAA_MOVIE)))
		flags |= SAA_PACKET_MODE;

	if (vsim_field(changed, SAA_G_MODE) || vsim_field(changed, SAA_AUTO_MOVIE) ||
	    vsim_field(changed, SAA_NATURAL_MOTION) || vsim_field(changed, SAA_SAT_MODE) ||
	    vsim_field(changed, SAA_VZOOM) ||
	    (vsim_field(changed, SAA_VZOOM_CODE) && vsim_field(after, SAA_VZOOM)))
		flags |= SAA_PACKET_OTHER_MODE;

	if (vsim_field(changed, SAA_PIP_COMMAND) && vsim_field(after, SAA_MPIP))
		flags |= SAA_PACKET_PIP;

	return flags;
}
