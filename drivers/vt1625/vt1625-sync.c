// SPDX-License-Identifier: GPL-2.0
/* The order in which the VT1625 is programmed: the PLL, then the pads, then the DACs. */

#include <linux/cleanup.h>

#include <vidchip/core/sleep.h>

#include "vt1625.h"
#include "vt1625-regs.h"

/* The datasheet gives no time. Working drivers wait this long after the PLL and after the pads. */
#define VT1625_SETTLE_US 3000

/*
 * The connectors that have a TV are active. If none has, all are active, because load detection
 * misses some TVs. Component and RGB need different values in the gain registers that they share,
 * so component gives way to SCART.
 */
u32 vt1625_active_ports(const struct vt1625 *vt)
{
	u32 ports = vt1625_connected_ports(vt, vt->setup.ports) ?: vt->setup.ports;

	return ports & BIT(VT1625_PORT_SCART) ? ports & ~BIT(VT1625_PORT_COMPONENT) : ports;
}

/*
 * Returns the DACs of the active connectors. With @watch, it adds those of the empty connectors
 * that can carry the mode. Component is none of those while the gains are SCART's.
 */
static u8 vt1625_picture_dacs(const struct vt1625 *vt, bool watch)
{
	bool sdtv = vt->setup.standard && vt1625_is_sdtv(vt->setup.standard);
	u32 active = vt1625_active_ports(vt), empty = 0;
	u8 dacs = 0;

	if (watch)
		empty = vt->setup.ports &
			~(active & BIT(VT1625_PORT_SCART) ? BIT(VT1625_PORT_COMPONENT) : 0);
	else if (!vt1625_connected_ports(vt, vt->setup.ports))
		empty = active;

	for (unsigned int i = 0; i < vt->wiring.num_outputs; i++) {
		const struct vt1625_output *output = &vt->wiring.outputs[i];

		if (BIT(output->port) & (vt1625_is_connected(vt, output) ? active : empty))
			dacs |= output->dacs | (sdtv ? output->cvbs_dac : 0);
	}

	return dacs;
}

/* Unconfirmed: the GPO lines are pins of the pixel bus, and may float without the pads. */
static bool vt1625_drives_gpos(struct vt1625 *vt, int *err)
{
	return vidchip_cached(&vt->chip.regs, VT1625_GPOS_EN, err);
}

static int vt1625_start_clocks(struct vt1625 *vt)
{
	struct vidchip_regs *regs = &vt->chip.regs;
	int ret = 0;
	bool gpos = vt1625_drives_gpos(vt, &ret);

	/*
	 * VIA's driver pulses the soft reset for each mode, which preserves the registers.
	 * WonderMedia's driver never does, so the reset can be skipped while a GPO line is driven.
	 */
	if (vt->new_mode && !gpos)
		vidchip_write_now(regs, VT1625_NO_RESET, 0, &ret);
	vt1625_end_reset(regs, &ret);

	vidchip_write(regs, VT1625_PWRDAC_E, VT1625_ALL_DACS, &ret);
	vidchip_write(regs, VT1625_PWRIO_E, !gpos, &ret);
	vidchip_write(regs, VT1625_PWRPLL_E, 0, &ret);
	vidchip_flush(regs, &ret);
	if (ret)
		return ret;

	vt->new_mode = false;

	vidchip_sleep(VT1625_SETTLE_US);
	vidchip_write_now(regs, VT1625_PWRIO_E, 0, &ret);
	vidchip_sleep(VT1625_SETTLE_US);

	vt->clocks_stable = !ret;

	return ret;
}

static bool vt1625_needs_clocks(const struct vt1625 *vt)
{
	return vt->chip.reached || vt->host_clock || vt->sensing;
}

/* Brings the chip from any state to the one that its users need. */
int vt1625_sync(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	bool use_irq = vt1625_has_picture(vt) && vt->hpd_enabled && !vt->sensing;
	u8 dacs = 0, woken;
	bool senses_anew;
	int ret = 0;

	if (chip->as_found)
		return vt1625_undo_sensing(vt);

	/* The interrupt's pin may float without the pads. */
	if (!use_irq)
		vt1625_disable_irq(vt);

	/* A GPO line's level goes before its enable bit, so that it never drives the old level. */
	if (vt1625_drives_gpos(vt, &ret)) {
		vt1625_end_reset(&chip->regs, &ret);
		vidchip_flush_field(&chip->regs, VT1625_GPO_DAT(0), &ret);
	}
	if (ret)
		return ret;

	/* An outage may have swallowed the writes that have started the clocks. */
	if (!test_bit(VIDCHIP_RUN_REG(VT1625_PWRPLL_E), chip->regs.known))
		vt->clocks_stable = false;

	if (!vt1625_needs_clocks(vt)) {
		vt->clocks_stable = false;
		vidchip_write(&chip->regs, VT1625_PWRIO_E, !vt1625_drives_gpos(vt, &ret), &ret);
		vidchip_write(&chip->regs, VT1625_PWRPLL_E, 1, &ret);
	} else if (!vt->clocks_stable) {
		ret = vt1625_start_clocks(vt);
	}

	/* The chip sees a load only on a DAC that is on. */
	if (vt1625_has_picture(vt))
		dacs = vt1625_picture_dacs(vt, vt->hpd_enabled);
	if (vt->sensing)
		dacs |= vt1625_dacs_to_sense(vt);

	/* A DAC that goes on now must settle before its load is read, so arm the interrupt anew. */
	woken = dacs & chip->regs.hw_value[VIDCHIP_RUN_REG(VT1625_PWRDAC_E)];
	if (woken)
		vt1625_disable_irq(vt);

	vidchip_write(&chip->regs, VT1625_PWRDAC_E, ~dacs & VT1625_ALL_DACS, &ret);
	vt1625_end_reset(&chip->regs, &ret);
	senses_anew = vidchip_is_stale(&chip->regs, VIDCHIP_RUN_REG(VT1625_PWRDAC_E)) ||
		      vidchip_is_stale(&chip->regs, VIDCHIP_RUN_REG(VT1625_AUTO_SENSE));
	vidchip_flush(&chip->regs, &ret);
	if (woken)
		vt->dacs_settled = ktime_add_us(ktime_get(), VT1625_SENSE_US);
	if (senses_anew)
		vt->loads_due = ktime_add_us(max(vt->dacs_settled, ktime_get()),
					     VT1625_AUTO_SENSE_US);

	if (use_irq)
		vt1625_enable_irq(vt, &ret);

	return ret;
}

/* At VIDCHIP_PICTURE_READY the PLL and the pads are on. VIDCHIP_PICTURE_ON adds the DACs. */
int vt1625_update(struct vidchip *chip)
{
	struct vt1625 *vt = to_vt1625(chip);
	bool clock = vidchip_bridge_clock_wanted(&vt->bridge), had_clock = vt->host_clock;
	bool had_picture = vt1625_has_picture(vt);
	int ret;

	if (!vt->wiring.has_host)
		return vt1625_standalone_update(vt);

	chip->wanted = vt->bridge.picture;

	if (clock && !had_clock) {
		ret = vidchip_hold(chip);
		if (ret)
			return ret;
	}

	scoped_guard(mutex, &chip->lock)
		vt->host_clock = clock;

	ret = vt1625_set_hpd(vt, vt->bridge.watching);
	ret = vidchip_reach(chip, chip->wanted) ?: ret;

	if (had_clock && !clock)
		vidchip_release(chip);

	guard(mutex)(&chip->lock);

	if (had_picture != vt1625_has_picture(vt))
		vt1625_poll_later(vt);

	return ret;
}
