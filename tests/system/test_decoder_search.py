# SPDX-License-Identifier: GPL-2.0
"""The search for the standard, on chips whose status bits have the quirks of real ones.

The KUnit suite common-tv-search has every combination of quirks, without the model.
"""

import itertools

import pytest

import checks
import tv
from effort import sample
from pictures import flat
from vidboard import board
from vidboard.video import STANDARDS, STD_525_60, Capture, Graph, Node

QUIRKS = ["secam_as_pal", "slow_secam_flag", "secam_no_burst", "wide_chromalock", "lost_samples",
          "colour_dropouts"]
FOUND = [standard for standard in tv.TOUR if standard not in tv.TWINS]
CHIPS = ["vp77", "mx88v44"]
NO_PANEL = "/delete-node/ &panel_port; /delete-node/ &panel;"
RED = flat(8, 8, (191, 0, 0))

both_chips = pytest.mark.parametrize("chip", CHIPS)


def output(chip, *keys):
    found = board.keys(f"{chip}/output")
    return [found[key] for key in keys]


def follow(chip, send, standards):
    for standard in standards:
        source = send(standard, RED)
        tv.wait_for_colour(chip, standard)
        source.close()
        tv.wait_until(lambda: tv.status(chip) & tv.NO_SIGNAL)
        tv.let_samples_pass(chip, 2)


def tour_of_all_pairs():
    """Each standard follows every other once."""
    count = len(FOUND)
    tour = [FOUND[turn * stride % count] for stride in range(1, count) for turn in range(count)]
    return tour + tour[:1]


@pytest.mark.parametrize("quirk", [*sample(QUIRKS, 1), "all"])
@both_chips
def test_the_search_ends_on_the_right_standard(load, send, chip, quirk):
    """PAL-M follows NTSC-M and SECAM follows PAL, as each can pass for the one before it."""
    load(chip)
    tv.set_model(chip, lock_ms=300, **dict.fromkeys(QUIRKS if quirk == "all" else [quirk], 1))
    follow(chip, send, ["NTSC-M", "PAL-M", "NTSC-443", "PAL", "SECAM", "PAL-60", "PAL-Nc"])


@pytest.mark.parametrize("chip, quirk, any_lines", sample(
    itertools.product(CHIPS, [*QUIRKS, "all"], [0, 1]), 1))
def test_each_standard_is_found_after_each_other(load, send, chip, quirk, any_lines):
    load(chip)
    tv.set_model(chip, lock_ms=300, vlock_any_lines=any_lines,
                 **dict.fromkeys(QUIRKS if quirk == "all" else [quirk], 1))
    follow(chip, send, sample(tour_of_all_pairs(), 4))


@pytest.mark.parametrize("chip, standard", sample(itertools.product(CHIPS, FOUND), 1) +
                         [("vp77", "PAL")])
def test_a_dropout_on_a_tape_neither_retimes_the_panel_nor_costs_the_colour(
        load, send, opened, chip, standard):
    counters = "panel_retimings", "raster_changes", "colour_changes", "soft_resets"
    load(chip)
    send(standard, RED)
    tv.wait_for_colour(chip, standard)
    before = output(chip, *counters)

    def is_over(name):
        assert tv.status(chip) == 0
        return int((board.DEBUGFS / chip / "decoder" / name).read_text()) == 0

    with checks.no_writes():
        for name, value in ("drop_samples", 1), ("drop_colour_ms", 450), ("drop_samples", 2):
            tv.set_model(chip, **{name: value})
            tv.wait_until(lambda: is_over(name))
            tv.let_samples_pass(chip, 2)

    assert output(chip, *counters) == before


def test_a_short_loss_of_signal_leaves_no_trial_to_turn_a_capture_grey(load, send, opened):
    """QUERYSTD starts a trial that was put off, which would otherwise come after 20 s."""
    load("vp77", NO_PANEL)
    source = send("NTSC-M", RED)
    decoder, capture = opened(Node("vp77-decoder")), opened(Capture())
    capture.read()
    tv.wait_for_colour("vp77", "NTSC-M")

    source.impair(plugged=0)
    checks.wait_until(lambda: tv.status("vp77") & tv.NO_SIGNAL, pause=0.01)
    source.impair(plugged=1)
    tv.wait_for_colour("vp77", "NTSC-M")
    changes = tv.count("vp77", "colour_changes")

    assert decoder.query_standard() & STANDARDS["NTSC-M"]
    assert tv.count("vp77", "colour_changes") == changes


@pytest.mark.parametrize("chip, standard", sample(itertools.product(CHIPS, ["NTSC-M", "PAL"]), 1))
def test_a_grey_signal_is_searched_behind_a_steady_picture_and_then_left_alone(
        load, send, opened, chip, standard):
    load(chip)
    decoder = opened(Node(f"{chip}-decoder"))
    source = send(standard, RED)
    tv.wait_for_colour(chip, standard)
    before = output(chip, "panel_retimings", "soft_resets")

    source.impair(burst=0)
    tv.wait_until(lambda: tv.status(chip) == tv.NO_COLOR | tv.COLOR_KILL)
    assert bool(decoder.query_standard() & STD_525_60) == (standard == "NTSC-M")
    with checks.no_writes():
        tv.let_samples_pass(chip, 10)

    assert decoder.standard() == STANDARDS[standard]
    assert output(chip, "panel_retimings", "soft_resets") == before


def test_one_search_serves_a_program_s_questions_and_its_first_frame(load, send, opened):
    load("vp77", NO_PANEL)
    tv.set_model("vp77", lock_ms=300, wide_chromalock=1, starts_in_reset=0)
    send("PAL-M", RED)
    decoder, capture = opened(Node("vp77-decoder")), opened(Capture())
    assert tv.bar_error(capture.read(), [(191, 0, 0)]) <= 4
    capture.close()
    checks.wait_until(lambda: checks.is_suspended("vp77"))

    resets = tv.count("vp77", "soft_resets")
    assert [decoder.standard(), decoder.query_standard()] == [STANDARDS["PAL-M"]] * 2
    assert tv.count("vp77", "soft_resets") == resets + 1


def leave_idle(chip):
    Graph(chip).link(f"{chip}-decoder", chip, False)
    checks.wait_until(lambda: checks.is_suspended(chip))


@pytest.mark.parametrize("chip, first, second", [("vp77", "CVBS1", "Component"),
                                                 ("mx88v44", "TV_IN1", "TV_IN2")])
def test_a_camera_that_was_seen_before_has_its_colour_without_a_trial(load, send, chip, first,
                                                                      second):
    load(chip)
    send("NTSC-M", RED)
    tv.wait_for_colour(chip, "NTSC-M")
    changes = tv.count(chip, "colour_changes")

    for connector in second, first:
        Graph(chip).link(connector, f"{chip}-decoder")
    tv.wait_for_colour(chip, "NTSC-M")
    assert tv.count(chip, "colour_changes") == changes


@pytest.mark.parametrize("way", ["QUERYSTD", "capture", "G_STD"])
def test_a_lookalike_that_came_while_the_decoder_was_idle_is_found(load, send, opened, way):
    load("vp77")
    tv.set_model("vp77", secam_as_pal=1)
    decoder = opened(Node("vp77-decoder"))
    send("PAL", RED)
    tv.wait_for_colour("vp77", "PAL")
    leave_idle("vp77")
    send("SECAM", RED)

    if way == "QUERYSTD":
        assert decoder.query_standard() == STANDARDS["SECAM"]
    elif way == "capture":
        assert tv.bar_error(opened(Capture()).read(), [(191, 0, 0)]) <= 4
    else:
        decoder.standard()
        checks.wait_until(lambda: checks.is_suspended("vp77"))
        assert decoder.standard() == STANDARDS["SECAM"]


@pytest.mark.parametrize("chip, name", [("vp77", "vp77-host"), ("mx88v44", "mx88v44-car")])
def test_a_decoder_that_is_always_on_has_its_picture_at_the_switch(connect, send, chip, name):
    display = connect(name, f"&{chip} {{ decoder-always-on; }};")
    send("NTSC-M", RED)
    display.show(tv.bars(), display.mode(720, 480))
    tv.wait_for_colour(chip, "NTSC-M")
    before = output(chip, "soft_resets", "colour_changes")

    for _ in range(2):
        Graph(chip).link(f"{chip}-decoder", chip)
        assert tv.bar_error(board.screen(chip), [(191, 0, 0)]) <= 4
        Graph(chip).link("Digital", chip)
    assert output(chip, "soft_resets", "colour_changes") == before

    display.power(False)
    checks.wait_until(lambda: checks.is_suspended(chip))


@pytest.mark.parametrize("chip, second", [("vp77", "CVBS2"), ("mx88v44", "TV_IN2")])
def test_each_connector_gives_its_input_s_first_standard_and_its_twins(load, send, opened, chip,
                                                                       second):
    load(chip, tv.connector(0, "PAL-N") + tv.connector(1, "NTSC-J", "SECAM") +
         f"&{chip}_model {{ vidchip,inputs = <&source 0>, <&source 0>; }};")
    decoder = opened(Node(f"{chip}-decoder"))
    assert decoder.standard() == STANDARDS["PAL-N"]
    follow(chip, send, ["NTSC-M", "PAL-N"])

    Graph(chip).link(second, f"{chip}-decoder")
    assert decoder.standard() == STANDARDS["NTSC-J"]
    follow(chip, send, ["PAL", "NTSC-443"])
    send("NTSC-J", tv.bars())
    tv.wait_for_colour(chip, "NTSC-J")
    assert tv.bar_error(board.screen(chip)) <= 4

    for asked, taken in [(STANDARDS["NTSC-M"] | STANDARDS["NTSC-J"], "NTSC-J"),
                         ("NTSC-M", "NTSC-M"), ("all", "NTSC-J")]:
        decoder.set_standard(asked)
        assert decoder.standard() == STANDARDS[taken]
