# SPDX-License-Identifier: GPL-2.0
"""The OSD's controls, as a program of the user's own would set them."""

import re
import threading

import numpy as np
import pytest

import checks
import osd
from osd import BLACK, BLUE, CHIPS, GREEN, RED, WHITE, box, differing
from pictures import flat
from vidboard import board

PALETTE = [0, 0xff0000, 0x00ff00, 0x0000ff, 0xffffff, 0x000000, 0xffff00, 0x00ffff]
YELLOW, CYAN = (255, 255, 0), (0, 255, 255)
COLOURS = np.array([BLACK, RED, GREEN, BLUE, WHITE, BLACK, YELLOW, CYAN])
NO_CAPTURE = "/delete-node/ &capture_port; /delete-node/ &capture;"

# V4L2_CID_VIDCHIP_OSD_BLEND, _BORDER, _WIPE and _EXTERNAL
ALL, BACKGROUND, FOREGROUND, KEY, NOT_KEY = range(5)
OUTLINE = 1
IN_FROM_LEFT, IN_FROM_TOP, OUT_FROM_LEFT, OUT_FROM_TOP = range(1, 5)
BEHIND, IN_FRONT = 1, 2


@pytest.fixture
def fit(connect, load, send):
    """The panel shows glyphs 0 and 1 in red, side by side. All are noise, and in @panel.glyphs."""
    def fit(chip, changes=""):
        panel = osd.Panel(chip, connect, load, send, changes)
        panel.glyphs = np.random.default_rng(8).random((4, panel.lines, osd.WIDTH)) < 0.4
        panel.pair = np.hstack(panel.glyphs[:2])
        panel.hold_frame(0)
        panel.set(font=words(panel.glyphs), text=[0, 1], foreground=[1] * 64, palette=PALETTE,
                  osd_columns=2, osd_rows=1, osd_left=panel.left, osd_top=panel.top, osd_enable=1)
        return panel

    return fit


def words(glyphs):
    return glyphs @ (1 << np.arange(osd.WIDTH))[::-1]


def shows(panel, *layers, **values):
    panel.set(**values)
    return differing(panel.look(), panel.painted(*layers)) == 0


def shows_mixed(panel, share, *layers, **values):
    """Each layer is a mask, a colour, and whether @share of the picture shows through it."""
    panel.set(**values)
    mixed = panel.painted(*[(mask, 255 * blends) for mask, _, blends in layers]) == 255
    solid = panel.painted(*[layer[:2] for layer in layers])
    expected = np.where(mixed, share * panel.picture + (1 - share) * solid, solid)
    return np.abs(panel.look() - expected).max() <= 1


def moved(mask, left, top):
    return np.pad(mask, ((top, 0), (left, 0)))


@pytest.mark.parametrize("chip", CHIPS)
def test_each_cell_has_its_own_glyph_colour_and_blinking(fit, chip):
    panel = fit(chip)
    glyphs, space = panel.glyphs, osd.GLYPHS[chip]
    cells = [(moved(glyphs[3], 0, 0), GREEN), (moved(glyphs[0], 0, panel.lines), YELLOW),
             (moved(glyphs[2], 12, panel.lines), WHITE)]

    assert panel.get("font").shape == (osd.GLYPHS[chip], panel.lines)
    assert shows(panel, *cells, text=[3, space, 0, 2], foreground=[2, 1, 6, 4], osd_rows=2,
                 blink=[0, 0, 0, 1], osd_blink_frames=64)
    for frame, count in (63, 3), (64, 2):
        panel.hold_frame(frame)
        assert differing(panel.look(), panel.painted(*cells[:count])) == 0

    # The last glyph has never been written, and the RAM starts with noise.
    assert shows(panel, text=[space - 1], osd_columns=1, osd_rows=1)
    assert shows(panel, (panel.pair.repeat(3, 1), RED), text=[0, 1], foreground=[1, 1],
                 osd_columns=2, osd_scale_x=3)


@pytest.mark.parametrize("chip, columns, rows", [("zurac", 31, 16), ("vp77", 31, 14),
                                                 ("mx88v44", 8, 8)])
def test_the_largest_page_shows_every_cell(fit, chip, columns, rows):
    panel = fit(chip)
    panel.top = 1 if chip == "mx88v44" else 0
    text = np.random.default_rng(9).integers(4, size=(rows, columns))

    assert shows(panel, (np.block([list(panel.glyphs[row]) for row in text]), RED), text=text,
                 foreground=[1] * text.size, osd_columns=columns, osd_rows=16, osd_top=panel.top)
    assert board.get_control(chip, "osd_rows") == (8 if chip == "mx88v44" else 16)


@pytest.mark.parametrize("chip", ["zurac", "vp77"])
def test_cells_of_one_colour_share_their_attribute(fit, chip):
    """59h takes the attribute, and 5Ah the code."""
    panel = fit(chip)
    panel.set(osd_columns=30, osd_rows=1, text=[0] * 30, foreground=[4] * 30)

    writes = "\n".join(checks.writes(lambda: panel.set(foreground=[1, 2, 3] * 10)))
    assert [len(re.findall(rf"w2@\w+ {reg} ", writes)) for reg in ("59", "5a")] == [3, 30]


def test_the_mx88v44_sends_close_cells_in_a_burst_and_only_changed_lines(fit):
    """A burst is a message to A2h, and a single byte or a glyph's line one to A0h."""
    def messages(**values):
        writes = "\n".join(checks.writes(lambda: panel.set(**values)))
        return re.findall(r"w([3-9]|\d\d)@40 (a[02]) ", writes)

    panel = fit("mx88v44")
    panel.set(osd_columns=16, osd_rows=4, text=[0] * 64)
    text = [1] + [0] * 19 + [1, 2, 0, 1, 2, 1, 2, 1] + [0] * 35 + [2]
    assert messages(text=text) == [("4", "a0"), ("9", "a2"), ("4", "a0")]
    codes = bytes.fromhex(board.keys("mx88v44/rams")["codes"])
    assert list(codes) == [0x40 + glyph for glyph in text]

    font = panel.get("font")
    font[1, 5] ^= 1
    assert messages(font=font) == [("5", "a0")]


@pytest.mark.parametrize("chip", CHIPS)
def test_an_outage_changes_nothing_and_the_next_attempt_works(fit, chip):
    panel = fit(chip)
    old = {"font": words(panel.glyphs), "text": [0, 1], "palette": PALETTE, "brightness": 0}
    new = {"font": words(~panel.glyphs[:1]), "text": [0, 2], "palette": [0, 0xff00],
           "brightness": 9}
    before = panel.look()
    count = len(checks.writes(lambda: panel.set(**new)))
    after = panel.look()
    panel.set(**old)
    assert differing(before, after)

    def shows(picture):
        return checks.screen_state(chip) == "locked" and differing(panel.look(), picture) == 0

    for nth in [*range(1, count, 7), count]:
        with checks.outage_from(nth, task=threading.get_native_id()), pytest.raises(OSError):
            panel.set(**new)
        assert panel.get("text")[1] == 1, nth
        # The driver may have to reset a ZURAC.
        checks.wait_until(lambda: shows(before), pause=0.5)
        panel.set(**new)
        checks.wait_until(lambda: shows(after), pause=0.5)
        panel.set(**old)


@pytest.mark.parametrize("chip", ["vp77", "mx88v44"])
def test_either_layer_can_blend_alone(fit, chip):
    panel = fit(chip)

    for blend in ALL, BACKGROUND, FOREGROUND:
        assert shows_mixed(panel, 0.625, (box(panel.pair), BLUE, blend != FOREGROUND),
                           (panel.pair, RED, blend != BACKGROUND), background=[3, 3],
                           osd_transparency=10, osd_blend=blend), blend


@pytest.mark.parametrize("chip", ["zurac", "vp77"])
def test_the_fill_and_the_overlay_port(fit, chip):
    panel = fit(chip, NO_CAPTURE if chip == "vp77" else "")
    left, top = panel.left, panel.top
    area = np.ones((min(16 * panel.lines, panel.picture.shape[0] - top), 31 * 12), bool)
    area[:panel.lines, :24] = chip == "zurac"
    (board.DEBUGFS / chip / "osd-overlay").write_text(f"{left} {top} 10 40 2")
    overlay, text = (np.ones((40, 10), bool), GREEN), (panel.pair, RED)

    assert shows(panel, (area, BLUE), text, osd_fill=3)
    assert shows_mixed(panel, 0.5, (area, BLUE, True), (*text, False), osd_halftone=1)
    assert shows(panel, overlay, text, osd_fill=0, osd_halftone=0, osd_external=BEHIND)
    assert shows(panel, text, overlay, osd_external=IN_FRONT)
    assert shows(panel, overlay, osd_enable=0)


def test_the_zuracs_shade_yields_to_the_dim_window_and_its_background_stays_solid(fit):
    panel = fit("zurac")
    text = (panel.pair, RED)

    assert shows_mixed(panel, 0.25, (box(panel.pair), BLACK, True), (*text, False), osd_shade=12)
    assert shows(panel, (np.ones((50, 60), bool), BLACK), text, dim_window=1, dim_level=0,
                 dim_left=panel.left, dim_top=panel.top, dim_width=60, dim_height=50)
    assert shows(panel, dim_window=0, osd_enable=0)

    panel.set(osd_enable=1, osd_shade=0, osd_backdrop=3)
    assert board.screen("zurac").getpixel((1000, 700)) == BLUE

    panel.display.show(flat(800, 600, osd.PICTURE), panel.display.mode(800, 600),
                       {"scaling mode": "Center"})
    panel.set(osd_backdrop=0, osd_transparency=8, background_color=0xffffff)
    assert tuple(panel.look()[0, 0]) == WHITE


def test_the_vp77s_glyphs_turn_spread_and_take_eight_colours(fit):
    panel = fit("vp77")
    glyphs = panel.glyphs

    def pair(change):
        return np.hstack([change(glyph) for glyph in glyphs[:2]]), RED

    assert shows(panel, pair(np.fliplr), osd_horizontal_flip=1)
    assert shows(panel, pair(np.flipud), osd_horizontal_flip=0, osd_vertical_flip=1)
    assert shows(panel, pair(lambda glyph: np.rot90(glyph, -1)), osd_vertical_flip=0, osd_rotate=1)
    assert shows(panel, pair(lambda glyph: np.pad(glyph, ((0, 0), (0, 5)))), osd_rotate=0,
                 osd_column_spacing=5)

    # The third plane is empty, and must be loaded all the same.
    index = 4 * glyphs[2] + 2 * glyphs[3]
    assert shows(panel, *[(index == i, COLOURS[i]) for i in range(8)], text=[2], osd_columns=1,
                 osd_column_spacing=0, osd_graphic_first=2, osd_graphic_count=1)

    panel.set(osd_graphic_first=120, osd_graphic_count=100, osd_left=1001)
    assert board.get_control("vp77", "osd_graphic_count") == 5
    assert board.get_control("vp77", "osd_left") == 1000

    panel.left = 300
    assert shows(panel, (glyphs[2], RED), osd_left=300)


def test_the_vp77s_windows(fit):
    panel = fit("vp77")
    first, second = moved(np.ones((32, 36), bool), 12, 0), np.ones((16, 24), bool)
    windows = [[1, 0, 3, 2, 3, 0, 1, 3, 6], [0, 0, 2, 1, 2, 0, 0, 0, 0]]

    assert shows(panel, (moved(first, 2, 6), YELLOW), (second, GREEN), (first, BLUE),
                 (panel.pair, RED), windows=windows)
    assert shows_mixed(panel, 0.5, (first, BLUE, True), (moved(panel.glyphs[1], 12, 0), RED, False),
                       windows=[[1, 0, 3, 2, 3, 1, 0, 0, 0], [0] * 9], osd_window_mask=1)

    panel.set(windows=[31] * 9)
    assert list(panel.get("windows")[0]) == [30, 15, 1, 1, 15, 1, 4, 4, 7]


def test_the_vp77s_wipes(fit):
    panel = fit("vp77")
    panel.top = 0
    panel.set(text=[osd.GLYPHS["vp77"]] * 2, osd_fill=3, osd_top=0)

    def covered(frame, **values):
        """Whether the first cell, and the last ones that are in view, are there."""
        panel.set(**values)
        panel.hold_frame(frame)
        corners = panel.look()[[0, 0, -1], [panel.left, panel.left + 371, panel.left]]
        return [tuple(corner) == BLUE for corner in corners]

    # Half a second is 30 frames.
    assert covered(15, osd_wipe=IN_FROM_LEFT) == [True, False, True]
    assert covered(15, osd_wipe=IN_FROM_TOP) == [True, True, False]
    assert covered(15, osd_wipe=OUT_FROM_LEFT) == [False, True, False]
    assert covered(15, osd_wipe=OUT_FROM_TOP) == [False, False, True]
    assert covered(16, osd_fast_wipe=1) == [False, False, False]


def test_a_capture_host_takes_the_overlay_ports_pins_and_inherits_no_osd_control(load):
    load("vp77")

    assert "osd_enable" in board.v4l2_ctl("vp77", "--list-ctrls")
    assert "osd_external" not in board.v4l2_ctl("vp77", "--list-ctrls")
    assert "osd_" not in board.v4l2_ctl("capture", "--list-ctrls")


def test_the_mx88v44s_borders_gaps_and_colour_key(fit):
    panel = fit("mx88v44")
    dot = np.zeros((18, 12), bool)
    dot[8, 5] = True
    large = dot.repeat(2, 0).repeat(2, 1)

    def grown(mask, by):
        steps = range(-by, by + 1)
        return np.any([np.roll(mask, (y, x), (0, 1)) for y in steps for x in steps], axis=0)

    assert shows(panel, (panel.glyphs[0], RED), (moved(panel.glyphs[1], 28, 0), RED),
                 (moved(panel.glyphs[2], 0, 42), RED), text=[0, 1, 2], osd_rows=2,
                 osd_gap_column=1, osd_gap_width=16, osd_gap_row=1, osd_gap_height=24)

    panel.set(font=words(dot), osd_columns=1, osd_rows=1, osd_scale_x=2, osd_scale_y=2,
              osd_border=OUTLINE, osd_border_color=0x123456)
    assert shows(panel, (grown(large, 2), (0x12, 0x34, 0x56)), (large, RED), osd_border_scaled=1)
    assert shows(panel, (grown(large, 1), (0x12, 0x34, 0x56)), (large, RED), osd_border_scaled=0)

    for blend in KEY, NOT_KEY:
        assert shows_mixed(panel, 0.5, (box(large), YELLOW, blend == KEY),
                           (large, RED, blend == NOT_KEY), background=[6], osd_border=0,
                           osd_color_key=0xffff00, osd_transparency=8, osd_blend=blend)
