# SPDX-License-Identifier: GPL-2.0
"""Deliberate faults in the drivers, each with the test that must catch it."""

from typing import NamedTuple


class Mutant(NamedTuple):
    fault: str
    file: str
    old: str
    new: str
    # A KUnit suite, or a file under tests/system with pytest's -k expression after a space.
    test: str


def dropped(file, field, test):
    return Mutant(f"{field} is not written", file, f"vidchip_write(regs, {field},",
                  f"if (0) vidchip_write(regs, {field},", test)


MUTANTS = [
    Mutant("a failed write counts as sent", "common/regs.c",
           "bitmap_clear(regs->known, first, count);", "", "common-regs"),
    Mutant("a field's runs are all taken for bytes", "common/regs.c",
           "value >>= VIDCHIP_RUN_WIDTH(field);", "value >>= 8;", "common-regs"),
    Mutant("the reset pin stays released", "common/power.c",
           "gpiod_set_value_cansleep(chip->reset, 1);", "", "test_zurac_power.py reset_pin"),
    Mutant("a brown-out spares the further banks", "common/supervise.c",
           "list_for_each_entry(regs, &chip->banks, list) {", "regs = &chip->regs; {",
           "stress/test_brown_out.py returns and vp77"),
    Mutant("the connector tells no clock edge", "common/connector.c",
           "info->bus_flags = bridge->input_flags;", "", "test_hosts_habits.py vc4 and vt1625"),
    Mutant("the picture stays on when the chip is unbound", "common/bridge-binding.c",
           "vidchip_bridge_with_host(shared, drm_atomic_helper_shutdown);", "",
           "test_hosts_real.py unbinding and mxsfb"),
    Mutant("a mode set does not power the chip", "common/bridge.c",
           "if (crtc && crtc->state->active)", "if (0 && crtc)", "test_hosts_real.py power_before"),
    Mutant("switching on again does not power the chip", "common/bridge.c",
           "if (crtc_state->active && !", "if (0 && !", "test_hosts_real.py power_before"),
    Mutant("a host with fixed timing gets an adjusted mode", "common/bridge.c",
           "if (bridge->host.fixed_timing)", "if (0)", "test_hosts_limits.py fixed_timing"),
    Mutant("the ZURAC ignores the clock that the host makes", "zurac/zurac-timing.c",
           "timing->input = *sent;", "", "test_hosts_real.py states_nothing and zurac-ltdc"),
    Mutant("the VT1625 takes any clock for exact", "vt1625/vt1625-timing.c",
           "<= rate_hz / slack)", "<= rate_hz / 100)", "test_hosts_real.py listed and NTSC"),
    Mutant("red and blue gains are swapped", "common/scaler.c",
           "SC_RCONTRAST, SC_GCONTRAST, SC_BCONTRAST", "SC_BCONTRAST, SC_GCONTRAST, SC_RCONTRAST",
           "test_zurac_controls.py own_gain"),
    Mutant("the panel's line ends a pixel early", "common/scaler.c",
           "start + panel->h.active,", "start + panel->h.active - 1,",
           "test_zurac_picture.py native_mode"),
    Mutant("the colour table's bytes are swapped", "common/scaler-osd.c",
           "put_unaligned_le16", "put_unaligned_be16", "test_zurac_controls.py background"),
    Mutant("the OSD's second page lands on its first", "common/scaler-osd.c",
           "SC_OSD_AD(address / 256)", "SC_OSD_AD(0)", "test_osd_controls.py largest_page"),
    Mutant("the decoder's window starts a pixel late", "common/tv.c",
           "+ VIDCHIP_TV_PIPELINE,", "+ VIDCHIP_TV_PIPELINE + 1,", "mx88v44-arithmetic"),
    dropped("common/decoder-regs.c", "CVD_PED", "test_vp77_standards.py twins"),
    Mutant("the syncs' polarities are swapped", "common/detect.c",
           "HMD_VNEGATIVE\t\tBIT(1)\n#define   HMD_HNEGATIVE\t\tBIT(0)",
           "HMD_VNEGATIVE\t\tBIT(0)\n#define   HMD_HNEGATIVE\t\tBIT(1)",
           "test_vp77_rgb.py polarity"),

    Mutant("the PLL multiplies by one more", "zurac/zurac-stage.c", "pll->mul - 2", "pll->mul - 1",
           "test_zurac_controls.py pll_runs"),
    Mutant("two delays of data enable are swapped", "zurac/zurac-stage.c", "{ 4, 5, 0, 6, 7 }",
           "{ 5, 4, 0, 6, 7 }", "test_zurac_wiring.py de_delay"),
    Mutant("the odd field starts where the even one does", "zurac/zurac-stage.c",
           "? top : bottom, err", "? bottom : top, err", "test_zurac_tv.py both_fields"),
    dropped("zurac/zurac-osd.c", "ZURAC_DMV_END", "test_zurac_controls.py dim_window"),
    dropped("zurac/zurac-rgb.c", "ZURAC_CLAMP_WIDTH", "test_zurac_rgb.py clamp"),

    Mutant("the input's frame has a line more", "vt1625/vt1625-stage.c",
           "vidchip_axis_total(&input->v) - 1", "vidchip_axis_total(&input->v)",
           "test_vt1625_picture.py tv_mode_alone"),
    dropped("vt1625/vt1625-stage.c", "VT1625_TB_END", "test_vt1625_picture.py tv_mode_alone"),
    Mutant("U has the gain of V", "vt1625/vt1625-subdev.c", "levels->uamp", "levels->vamp",
           "test_vt1625_controls.py defaults"),
    Mutant("a signalling word's bytes are swapped", "vt1625/vt1625-vbi.c", "get_unaligned_le16",
           "get_unaligned_be16", "test_vt1625_vbi.py written_word"),

    Mutant("the PWM's high time has its low byte twice", "vp77/vp77-pwm.c", "high >> 8",
           "high & 0xff", "test_vp77_board.py pwms"),
    Mutant("the gate clock stops a line early", "vp77/vp77-stage.c", "end + 1, err", "end, err",
           "test_vp77_panel.py gate_clock"),
    dropped("vp77/vp77-adc.c", "VP77_GCLAMPSEL", "test_vp77_standards.py midscale"),
    dropped("vp77/vp77-caption.c", "VP77_CC_V_START", "test_vp77_captions.py position"),

    Mutant("a glyph's bytes are swapped", "mx88v44/mx88v44-osd.c",
           "lines[i] & 0xff, lines[i] >> 8", "lines[i] >> 8, lines[i] & 0xff",
           "test_osd_controls.py own_glyph and mx88v44"),
    Mutant("the port's line starts a byte late", "mx88v44/mx88v44-stage.c",
           "- MX88V44_EAV_LATENCY,", "- MX88V44_EAV_LATENCY + 1,",
           "test_mx88v44_switching.py centred"),
    Mutant("a host's picture is taken for a TV's", "common/monitor.h", ".from_host = true",
           ".from_host = false", "test_desktop.py mx-480"),
    dropped("mx88v44/mx88v44-stage.c", "MX_FPRV_TG_STR", "test_mx88v44_picture.py electrode"),

    Mutant("the side panels have U for V", "saa4977/saa4977-stage.c", "SAA4977_NO_CHROMA + v",
           "SAA4977_NO_CHROMA + v * 0 + u", "test_saa4977_controls.py side_panels"),
    dropped("saa4977/saa4977-stage.c", "SAA4977_HDAVSTO", "test_saa4977_controls.py table_59"),
    Mutant("DCTI's line is a step short", "saa4977/saa4977-stage.c", "SAA4977_DCTI_PIXELS / 4",
           "SAA4977_DCTI_PIXELS / 4 - 1", "test_saa4977_controls.py table_59"),
]
