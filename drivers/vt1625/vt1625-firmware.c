// SPDX-License-Identifier: GPL-2.0
/*
 * A VT1625 without a DRM host, as firmware has left it. Its picture stays until the user asks for
 * another. On a board without a device tree, its registers are the only description of the wiring.
 */

#include <linux/cleanup.h>
#include <linux/string_choices.h>

#include <vidchip/core/sleep.h>

#include "vt1625.h"
#include "vt1625-regs.h"

/* Firmware that has set up the input has done so for the bus and the clock that the board has. */
static void vt1625_adopt_input(struct vt1625 *vt, int *err)
{
	struct vidchip_regs *regs = &vt->chip.regs;
	const struct vt1625_format *format = vt1625_idf_format(vidchip_read(regs, VT1625_IDF, err));
	struct vt1625_wiring *wiring = &vt->wiring;

	if (!format || !vidchip_read(regs, VT1625_GH_TOTAL, err) ||
	    vidchip_read(regs, VT1625_TVOUT_CB_EN, err))
		return;

	wiring->format = format;
	wiring->embedded_sync = vidchip_read(regs, VT1625_DES, err);
	wiring->sample_falling = vidchip_read(regs, VT1625_MCP, err);
	wiring->clock_delay = vidchip_read(regs, VT1625_DPA, err);
	wiring->clock_output_inverted = vidchip_read(regs, VT1625_P_OUTP, err);
	wiring->drives_hsync = vidchip_read(regs, VT1625_HSYO, err);
	wiring->drives_vsync = vidchip_read(regs, VT1625_VSYO, err);
	wiring->field_type = vidchip_read(regs, VT1625_FLD_TYPE, err);
	if (vidchip_read(regs, VT1625_BLANK_EN, err))
		wiring->data_enable = vidchip_read(regs, VT1625_BLANKP, err);

	vt->limits.double_clock = vidchip_read(regs, VT1625_XCM, err);
	vt->limits.align = format->subsampled ? 2 : 1;
	if (!vidchip_read(regs, VT1625_M_S_REF, err))
		vt->limits.slave = false;
}

/* A GPO line may switch an amplifier, so it keeps its level. */
static void vt1625_adopt_gpos(struct vidchip_regs *regs, int *err)
{
	vidchip_write(regs, VT1625_GPOS_DAT, vidchip_read(regs, VT1625_GPOS_DAT, err), err);
	vidchip_write(regs, VT1625_GPOS_EN, vidchip_read(regs, VT1625_GPOS_EN, err), err);
}

static void vt1625_adopt_outputs(struct vt1625 *vt, int *err)
{
	struct vidchip_regs *regs = &vt->chip.regs;
	u8 on = ~vidchip_read(regs, VT1625_PWRDAC_E, err) & VT1625_ALL_DACS;
	u8 *dacs = vt->alone.firmware_dacs;

	for (unsigned int dac = 0; dac < VT1625_NUM_DACS; dac++)
		dacs[vidchip_read(regs, vt1625_dac_sel(dac), err)] |= on & VT1625_DAC(dac);

	vt->alone.firmware_50hz = vidchip_read(regs, VT1625_LINE_SEL, err) ==
				  vt1625_standards[VT1625_STD_PAL].scan->line_sel;
}

/* A chip that is still in the soft reset of its power-up has no picture to protect. */
int vt1625_read_firmware(struct vt1625 *vt)
{
	struct vidchip *chip = &vt->chip;
	int ret = 0;

	guard(mutex)(&chip->lock);

	if (!vt->wiring.input_described)
		vt1625_adopt_input(vt, &ret);

	if (chip->as_found && vidchip_read(&chip->regs, VT1625_NO_RESET, &ret)) {
		vt1625_adopt_gpos(&chip->regs, &ret);
		vt1625_adopt_outputs(vt, &ret);
	} else if (!ret) {
		chip->as_found = false;
	}

	return ret ? dev_err_probe(chip->dev, ret, "cannot read the firmware's settings\n") : 0;
}

/*
 * Changes a @field that lies within one register. The rest of that register stays as firmware has
 * set it, and the staged value stays too.
 */
void vt1625_modify(struct vidchip_regs *regs, u64 field, u32 value, int *err)
{
	u64 whole = VIDCHIP_BYTE(VIDCHIP_RUN_REG(field));
	u32 staged = vidchip_cached(regs, whole, err);

	if (*err)
		return;

	vidchip_write(regs, whole, vidchip_read(regs, whole, err), err);
	vidchip_regs_forget_field(regs, whole);
	vidchip_write_now(regs, field, value, err);
	vidchip_restore_field(regs, whole, staged, err);
}

static const u64 vt1625_sense_fields[VT1625_SENSE_FIELDS] = {
	VT1625_SENSE_DATA_LOW, VT1625_SENSE_DATA_HIGH, VT1625_AUTO_SENSE, VT1625_PWRDAC_E,
};

/* This is the whole sync of a chip that is as found, so the worker finishes it after an outage. */
int vt1625_undo_sensing(struct vt1625 *vt)
{
	struct vt1625_standalone *alone = &vt->alone;
	int ret = 0;

	if (!alone->sense_changed)
		return 0;

	for (int i = VT1625_SENSE_FIELDS - 1; i >= 0; i--)
		vt1625_modify(&vt->chip.regs, vt1625_sense_fields[i], alone->firmware_sense[i],
			      &ret);

	alone->sense_changed = ret;

	return ret;
}

/* Senses the loads with AUTO_SENSE, which leaves the picture alone, and undoes its changes. */
int vt1625_sense_beside_firmware(struct vt1625 *vt)
{
	const u8 values[VT1625_SENSE_FIELDS] = {
		vt->wiring.sense_data & 0xff, vt->wiring.sense_data >> 8, 1, 0,
	};
	u8 dacs = vt->wiring.outputs_described ? vt1625_dacs_to_sense(vt) : VT1625_ALL_DACS;
	struct vidchip_regs *regs = &vt->chip.regs;
	int ret;

	guard(mutex)(&vt->chip.lock);

	ret = vidchip_sync(&vt->chip);
	for (unsigned int i = 0; i < VT1625_SENSE_FIELDS && !ret; i++)
		vt->alone.firmware_sense[i] = vidchip_read(regs, vt1625_sense_fields[i], &ret);
	if (ret)
		return ret;

	vt->alone.sense_changed = true;
	for (unsigned int i = 0; i < VT1625_SENSE_FIELDS; i++)
		vt1625_modify(regs, vt1625_sense_fields[i], values[i], &ret);

	vidchip_sleep(VT1625_SENSE_US + VT1625_AUTO_SENSE_US);
	dacs &= ~vidchip_read(regs, VT1625_DAC_OPEN, &ret);
	if (!ret) {
		vt->loads = dacs;
		vt1625_guess_outputs(vt);
	}

	return vidchip_sync(&vt->chip) ?: ret;
}

/*
 * The status of the DACs is current only if firmware has left automatic sensing on. The DACs A and
 * B that a VT1625S lacks read as powered and loaded, so they do not prove that there is a TV.
 */
static const char *vt1625_firmware_tv(struct vidchip_regs *regs, u8 on, int *err)
{
	u8 loads = on & ~vidchip_read(regs, VT1625_DAC_OPEN, err);

	if (!on || !vidchip_read(regs, VT1625_AUTO_SENSE, err) ||
	    !vidchip_read(regs, VT1625_SENSE_DATA, err))
		return "unknown";

	if (loads & VT1625S_DACS)
		return "connected";

	return loads ? "unknown" : "none";
}

void vt1625_firmware_status(struct vt1625 *vt, struct vidchip_status *status)
{
	struct vidchip_regs *regs = &vt->chip.regs;
	int ret = status->unreachable ? -EIO : 0;
	u8 on = ~vidchip_read(regs, VT1625_PWRDAC_E, &ret) & VT1625_ALL_DACS;
	bool runs = on && vidchip_read(regs, VT1625_NO_RESET, &ret) &&
		    !vidchip_read(regs, VT1625_PWRPLL_E, &ret);
	const char *tv = vt1625_firmware_tv(regs, runs ? on : 0, &ret);

	vidchip_status_add(status, "Firmware picture", "%s", ret ? "unknown" : str_on_off(runs));
	vidchip_status_add(status, "TV", "%s", ret ? "unknown" : tv);
}
