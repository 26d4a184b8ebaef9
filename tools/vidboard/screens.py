# SPDX-License-Identifier: GPL-2.0
"""When a screen has its picture, and lab-screen, which saves it."""

import argparse
import time
from fractions import Fraction
from pathlib import Path

from . import board, timings
from .controls import Controls

LOCK_SECONDS = 20

_AT_REST = timings.NOT_WATCHED, timings.SHOWN


def aspect(size: tuple[int, int]) -> Fraction:
    """The shape of a raster. The pixels of BT.601 and of the small panels are not square."""
    width, height = size
    if height == 234:
        return Fraction(16, 9) if width >= 400 else Fraction(4, 3)
    return Fraction(4, 3) if width == 720 else Fraction(width, height)


def has_decoder(chip: str) -> bool:
    return (board.DEVICES / f"{chip}-decoder").exists()


def model_output(chip: str) -> dict[str, str]:
    """Empty for a screen that is not named after a chip."""
    return board.keys(f"{chip}/output") if (board.DEBUGFS / chip / "output").exists() else {}


def shows_decoder(chip: str) -> bool:
    return has_decoder(chip) and model_output(chip).get("source") == "decoder"


def _decoder_in_front_searches() -> bool:
    """A VP77 without a screen gives another chip its picture before it has found the colour."""
    return ("vp77" not in board.chips_with_screens() and has_decoder("vp77") and
            model_output("vp77").get("decoder") == "locked" and
            bool(board.get_control("vp77-decoder", "input_status")))


def waits_for_rgb(chip: str) -> bool:
    if not (board.DEVICES / chip).exists():
        return False
    with Controls(board.DEVICES / chip) as node:
        button = node.query().get("auto_adjust")
    return button is not None and not button.inactive


def why_no_picture(chip: str) -> str:
    """Empty if the screen has one. A chip that fills the screen with a colour has none."""
    status = board.keys(f"{chip}-screen/status")
    output = model_output(chip)
    if status["state"] != "locked":
        return status.get("reason", status["state"]) + (
            f"; the chip's model says: {output['reason']}" if "reason" in output else "")
    if (shows_decoder(chip) and board.get_control(f"{chip}-decoder", "input_status") or
            _decoder_in_front_searches()):
        return "the decoder has no good signal"
    if output.get("background") == "1":
        return "the chip shows only its background"
    if (board.DEVICES / chip).exists():
        with Controls(board.DEVICES / chip) as node:
            if "signal_status" in node.query() and node.get("signal_status") not in _AT_REST:
                return "the chip has no signal that it can show"
    if output.get("settled") == "0" or output.get("tcon_pending", "0") != "0":
        return "the chip does not settle"
    return ""


def wait_for_picture(chip: str, seconds: float = LOCK_SECONDS) -> None:
    """A chip that follows a signal needs time to find it."""
    start = time.monotonic()
    while reason := why_no_picture(chip):
        waited = time.monotonic() - start
        if not waited < seconds:
            raise LookupError(f"the screen of {chip} shows no picture: {reason}")
        # Under time travel only the polls take time, so a long wait makes few of them.
        time.sleep(min(max(0.1, waited / 8), max(0.1, seconds - waited)))


def main() -> None:
    parser = argparse.ArgumentParser(description="Wait for a screen's picture, and save it as PNG.")
    parser.add_argument("chip", metavar="CHIP", help="the chip that drives the screen")
    parser.add_argument("file", type=Path, metavar="FILE")
    when = parser.add_mutually_exclusive_group()
    when.add_argument("--timeout", type=float, default=LOCK_SECONDS, metavar="SECONDS",
                      help="fail if there is no picture by then (default: %(default)s)")
    when.add_argument("--now", action="store_true", help="save whatever the screen shows")
    args = parser.parse_args()

    if args.chip not in (chips := board.chips_with_screens()):
        raise LookupError(f"no screen '{args.chip}'; the board has: {', '.join(chips) or 'none'}")
    if not args.now:
        wait_for_picture(args.chip, args.timeout)
    picture = board.screen(args.chip)
    try:
        picture.save(args.file, "PNG")
    except OSError as error:
        raise OSError(f"cannot write '{args.file}': {error.strerror}") from None
