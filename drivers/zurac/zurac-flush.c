// SPDX-License-Identifier: GPL-2.0
/*
 * Sends the ZURAC's ordinary registers, in bursts if the chip supports them. The registers for
 * interlaced video are sent in the order that the datasheet requires.
 */

#include "zurac.h"
#include "zurac-regs.h"

/*
 * The datasheet does not say that the register address auto-increments, though mainline's sisfb
 * relies on it with the first ZURAC. So test it, on two readable registers that only time a
 * free-running RGHS and COAST. The test runs once: if it fails, single writes are always safe.
 */
static void zurac_test_increment(struct zurac *zurac, int *err)
{
	const u64 both = VIDCHIP_JOIN(VIDCHIP_BYTE(ZURAC_HFPHIGH), ZURAC_HVFPLOW);
	struct vidchip_regs *regs = &zurac->chip.regs;
	u32 saved = vidchip_cached(regs, both, err);
	u8 burst[2];

	if (*err || zurac->increment_tested)
		return;

	zurac->increment_tested = true;
	burst[0] = saved;
	burst[1] = vidchip_read(regs, ZURAC_HVFPLOW, err) ^ BIT(0);
	*err = *err ?: vidchip_send(regs, ZURAC_HFPHIGH, burst, sizeof(burst));
	if (vidchip_read(regs, ZURAC_HVFPLOW, err) == burst[1] && !*err)
		regs->single_writes = false;

	vidchip_regs_forget_field(regs, both);
	vidchip_restore_field(regs, both, saved, err);
}

static bool zurac_fields_are_stale(struct vidchip_regs *regs)
{
	static const u64 words[] = {
		ZURAC_PV_ASTART_EVEN, ZURAC_PV_TOTAL_EVEN, ZURAC_PV_ASTART_ODD, ZURAC_PV_TOTAL_ODD,
	};

	for (unsigned int i = 0; i < ARRAY_SIZE(words); i++)
		if (vidchip_is_stale(regs, VIDCHIP_RUN_REG(words[i])) ||
		    vidchip_is_stale(regs, VIDCHIP_RUN_REG(words[i]) + 1))
			return true;

	return false;
}

void zurac_flush_registers(struct zurac *zurac, int *err)
{
	struct vidchip_regs *regs = &zurac->chip.regs;

	zurac_test_increment(zurac, err);

	/* INCTR0: both fields need their start and their total before DEINTERLACE_ON is set. */
	if (vidchip_cached(regs, ZURAC_DEINTERLACE_ON, err) && zurac_fields_are_stale(regs)) {
		vidchip_write(regs, ZURAC_DEINTERLACE_ON, 0, err);
		vidchip_flush(regs, err);
		vidchip_restore_field(regs, ZURAC_DEINTERLACE_ON, 1, err);
	}

	vidchip_flush(regs, err);
}
