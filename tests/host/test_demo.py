# SPDX-License-Identifier: GPL-2.0
"""`make demo`, as a user runs it."""

import itertools
import json
import os
import runpy
import signal
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

TOP = Path(__file__).resolve().parents[2]


def demo(*args):
    return subprocess.run(["make", "-s", "-C", TOP, "demo", *args], capture_output=True, text=True)


def shown(chip, *args):
    result = demo(*args)
    assert result.returncode == 0, result.stderr
    assert f"build/demo/{chip}.png" in result.stdout
    return Image.open(TOP / f"build/demo/{chip}.png")


def has_yellow_and_blue(picture):
    """Two of the test card's bars, each about a hundredth of its area."""
    return all((np.abs(np.asarray(picture) - colour).max(axis=2) < 20).mean() > 0.002
               for colour in np.array([(191, 191, 0), (0, 0, 191)]))


@pytest.mark.parametrize("chip, args, size", [("zurac", [], (1024, 768)),
                                              ("vt1625", ["BOARD=vt1625"], (720, 480))])
def test_the_test_card_has_its_colour_bars(chip, args, size):
    picture = shown(chip, *args)
    bars = [picture.getpixel((size[0] * (9 + 2 * bar) // 32, size[1] // 3)) for bar in range(8)]

    assert picture.size == size
    assert bars[1] == pytest.approx((191, 191, 0), abs=9)
    assert bars[6] == pytest.approx((0, 0, 191), abs=9)


def test_an_overlay_gives_its_picture_or_its_drivers_message(tmp_path):
    text = (TOP / "overlays/bcm2711-rpi-4-b-vp77.dtso").read_text()
    overlay = tmp_path / "my board.dtso"
    overlay.write_text(text)
    assert has_yellow_and_blue(shown("vp77", f"BOARD={overlay}"))

    overlay.write_text(text.replace("<20000000>", "<27000000>"))
    result = demo(f"BOARD={overlay}")
    assert result.returncode and "the crystal runs at 27000000 Hz" in result.stderr


def test_the_chain_gives_four_screens_and_a_sheet_of_them():
    sheet = shown("contact-sheet", "BOARD=chain")

    for chip in "mx88v44", "saa4977", "vp77", "zurac":
        assert has_yellow_and_blue(Image.open(TOP / f"build/demo/{chip}.png")), chip

    width, height = sheet.width // 2, sheet.height // 2
    for left, top in itertools.product((0, width), (0, height)):
        assert has_yellow_and_blue(sheet.crop((left, top, left + width, top + height)))


@pytest.mark.parametrize("name, source, middle, corner", [
    ("a grey $one: 100%d.png", Image.new("L", (1, 1), 90), (90, 90, 90), (0, 0, 0)),
    ("half clear.png", Image.new("RGBA", (4000, 3000), (200, 100, 0, 128)), (100, 50, 0),
     (100, 50, 0)),
    ("thin.gif", Image.new("RGB", (9, 400), (255, 0, 0)), (255, 0, 0), (0, 0, 0)),
], ids=["grey", "alpha", "thin"])
def test_any_picture_is_fitted(tmp_path, name, source, middle, corner):
    source.save(tmp_path / name)
    picture = shown("zurac", f"IMAGE={tmp_path / name}")

    assert picture.getpixel((512, 384)) == pytest.approx(middle, abs=6)
    assert picture.getpixel((5, 5)) == pytest.approx(corner, abs=6)

    # The OSD's label has nine cells, and none of these pictures has white in it.
    assert {colour for _, colour in picture.crop((32, 16, 140, 36)).getcolors()} == \
        {(0, 0, 0), (255, 255, 255)}


def test_a_bad_file_or_board_is_named_before_anything_is_built(tmp_path):
    (tmp_path / "text.png").write_text("no picture")

    for argument, message in [(f"IMAGE={tmp_path}/none.png", "No such file"),
                              (f"IMAGE={tmp_path}", "Is a directory"),
                              (f"IMAGE={tmp_path}/text.png", "of an unknown format"),
                              ("BOARD=nonesuch", "no board 'nonesuch'")]:
        result = demo(argument)
        assert result.returncode and message in result.stderr and "building" not in result.stderr


@pytest.fixture
def program(monkeypatch):
    monkeypatch.syspath_prepend(TOP / "tools")
    return runpy.run_path(TOP / "tools/demo")


@pytest.fixture
def read(program, tmp_path_factory):
    """The demo's first step, which needs no guest."""
    return lambda file: program["decode"](file, tmp_path_factory.mktemp("scratch"))


@pytest.fixture
def decode(read):
    return lambda file: Image.open(read(file)[0])


CORNERS = np.array([[(200, 0, 0), (0, 200, 0)], [(0, 0, 200), (200, 200, 200)]], np.uint8)
UPRIGHT = CORNERS.repeat(48, 0).repeat(64, 1)

# What a camera stores for each value of EXIF's tag, which names the sides of row 0 and column 0.
STORED = {2: UPRIGHT[:, ::-1], 3: UPRIGHT[::-1, ::-1], 5: UPRIGHT.swapaxes(0, 1),
          6: UPRIGHT[:, ::-1].swapaxes(0, 1), 8: UPRIGHT[::-1].swapaxes(0, 1)}


def assert_upright(picture):
    assert picture.size == (800, 600)
    assert np.asarray(picture)[150::300, 200::400] == pytest.approx(CORNERS.astype(int), abs=6)


@pytest.mark.parametrize("name, orientation", [
    ("a.jpg", 6), ("a.png", 8), ("a.webp", 5), ("a.tiff", 6), ("b[1].PNG", 2), ("no suffix", 3)])
def test_a_picture_is_turned_as_its_exif_data_say(decode, tmp_path, name, orientation):
    exif = Image.Exif()
    exif[0x112] = orientation
    Image.fromarray(STORED[orientation]).save(tmp_path / name, None if "." in name else "WEBP",
                                              exif=exif)

    assert_upright(decode(tmp_path / name))


@pytest.mark.parametrize("suffix", ["jpg", "png", "webp", "tiff", "gif", "bmp", "tga", "jp2"])
def test_half_a_picture_is_refused(decode, tmp_path, suffix):
    file = tmp_path / f"half.{suffix}"
    Image.fromarray(np.random.default_rng(1).integers(0, 256, (96, 128, 3), np.uint8)).save(file)
    file.write_bytes(file.read_bytes()[:file.stat().st_size // 2])

    with pytest.raises(Exception, match=f"IMAGE '.*half.{suffix}' is truncated"):
        decode(file)


@pytest.mark.parametrize("name, options", [("clip.avi", ["-vf", "scale=64:96", "-aspect", "4:3"]),
                                           ("still.exr", [])])
def test_what_ffmpeg_decodes_keeps_its_shape_and_must_be_whole(decode, tmp_path, name, options):
    file = tmp_path / name
    Image.fromarray(UPRIGHT).save(tmp_path / "upright.png")
    subprocess.run(["ffmpeg", "-v", "error", "-i", tmp_path / "upright.png", *options, file],
                   check=True)
    assert_upright(decode(file))

    file.write_bytes(file.read_bytes()[:-100])
    with pytest.raises(Exception, match="is truncated"):
        decode(file)


def test_what_is_transparent_in_a_clip_is_black(decode, tmp_path):
    Image.new("RGBA", (64, 48), (200, 100, 0, 128)).save(tmp_path / "half.png")
    subprocess.run(["ffmpeg", "-v", "error", "-i", "half.png", "-c:v", "qtrle", "clip.mov"],
                   cwd=tmp_path, check=True)

    assert decode(tmp_path / "clip.mov").getpixel((400, 300)) == pytest.approx((100, 50, 0), abs=2)


SOUND = "-f", "lavfi", "-i", "sine=duration=0.5"
TOP_FIRST = "-vf", "setfield=tff", "-c:v", "ffv1"
BOTTOM_FIRST = "-vf", "setfield=bff", "-c:v", "ffv1"


def numbered(number, size):
    """Four bits across the middle of the picture."""
    width, height = size
    picture = np.zeros((height, width, 3), np.uint8)
    for bit in range(4):
        picture[:, width * (2 + bit) // 8:width * (3 + bit) // 8] = 220 * (number >> bit & 1)
    return picture


def number_in(picture):
    """The bits are wide enough for a 16:9 panel that shows them at 4:3."""
    height, width, _ = picture.shape
    return sum(int(picture[height // 2, width * x // 100, 1] > 110) << bit
               for bit, x in enumerate((33, 45, 55, 67)))


def encode(file, frames, rate, *options):
    height, width, _ = frames[0].shape
    subprocess.run(["ffmpeg", "-v", "error", "-f", "rawvideo", "-pixel_format", "rgb24",
                    "-video_size", f"{width}x{height}", "-framerate", str(rate), "-i", "-",
                    *options, f"file:{file}"], input=np.array(frames).tobytes(), check=True)
    return file


def progressive(count, size=(64, 48)):
    return [numbered(number, size) for number in range(1, count + 1)]


def interlaced(count, size, first_row):
    frames = progressive(2 * count, size)
    for first, second in zip(frames[::2], frames[1::2]):
        first[1 - first_row::2] = second[1 - first_row::2]
    return frames[::2]


def recorded(chip, clip):
    """The rate and the pictures of a board's recording."""
    result = demo(f"BOARD={chip}", f"IMAGE={clip}")
    name = f"build/demo/{chip.partition('-')[0]}.mkv"
    assert result.returncode == 0, result.stderr
    assert name in result.stdout and "second 1 of 1" in result.stderr

    (stream,) = json.loads(subprocess.check_output(
        ["ffprobe", "-v", "error", "-show_streams", "-of", "json", TOP / name]))["streams"]
    pixels = subprocess.check_output(["ffmpeg", "-v", "error", "-i", TOP / name, "-fps_mode",
                                      "passthrough", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"])
    # Matroska holds a picture's length in nanoseconds, and not the rate.
    return (pytest.approx(float(Fraction(stream["avg_frame_rate"])), rel=1e-6),
            np.frombuffer(pixels, np.uint8).reshape(-1, stream["height"], stream["width"], 3))


def test_the_scan_converter_makes_four_fields_of_each_frame(tmp_path):
    rate, pictures = recorded("saa4977", encode(tmp_path / "a: 100%d.mp4", progressive(3), 25,
                                                *SOUND))

    assert rate == 100
    assert list(map(number_in, pictures)) == [1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3]


@pytest.mark.parametrize("board, frames, clip_rate, options, field_rate", [
    ("vp77", interlaced(2, (720, 480), 1), "30000/1001", BOTTOM_FIRST, 60000 / 1001),
    ("mx88v44", interlaced(2, (720, 576), 0), 25, TOP_FIRST, 50),
    ("zurac-tv", interlaced(2, (720, 576), 0), 25, TOP_FIRST, 50),
    ("vt1625", progressive(4), 60, (), 60000 / 1001),
], ids=["vp77", "mx88v44", "zurac", "vt1625"])
def test_each_field_is_recorded_once_and_in_order(tmp_path, board, frames, clip_rate, options,
                                                  field_rate):
    rate, pictures = recorded(board, encode(tmp_path / "clip.mkv", frames, clip_rate, *options))

    assert rate == field_rate
    assert list(map(number_in, pictures)) == [1, 2, 3, 4]


def test_only_a_finished_recording_replaces_the_last_one(program, tmp_path, capsys):
    folder = TOP / "build/demo"
    folder.mkdir(exist_ok=True)
    last = folder / "zurac.mkv"
    last.write_text("the last one")
    os.utime(last, (1, 1))
    drafts = set(folder.glob(".*"))

    clip = encode(tmp_path / "long.mkv", progressive(2), "1/600")
    with subprocess.Popen([TOP / "tools/demo"], env=os.environ | {"IMAGE": str(clip), "BOARD": ""},
                          stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        progress = next(line for line in run.stderr if "recording" in line)
        run.send_signal(signal.SIGINT)
    assert "second 1 of 1200" in progress and run.returncode == 130

    # The last step of a run with a still picture.
    with tempfile.TemporaryDirectory(dir=folder) as draft:
        Image.fromarray(UPRIGHT).save(Path(draft, "zurac.png"))
        program["publish"](Path(draft))
    assert "zurac.mkv is from an earlier run" in capsys.readouterr().err
    assert (last.read_text(), last.stat().st_mtime) == ("the last one", 1)
    assert set(folder.glob(".*")) == drafts
    last.unlink()


def played(clip, size=(64, 48)):
    """The pictures for the fields of a signal with 625 lines."""
    from vidboard.clip import Raster

    pictures = clip.pictures(Raster(*size, Fraction(4, 3), "top"), Fraction(50))
    return [np.frombuffer(next(pictures), np.uint8).reshape(size[1], size[0], 3)
            for _ in range(clip.count(Fraction(50)))]


@pytest.mark.parametrize("frames, rate, options, numbers", [
    (progressive(6), 30, (), "1123344566"),
    (progressive(3), 25, ("-vf", "setpts=10+N*N", "-fps_mode", "vfr"), "1122222233"),
    (interlaced(1, (64, 48), 1), 25, BOTTOM_FIRST, "12"),
    (interlaced(2, (128, 96), 1), 25, ("-vf", "setfield=bff", "-c:v", "libx264"), "1234"),
], ids=["30", "variable", "one frame in the other order", "order only in the container"])
def test_a_field_shows_what_the_clip_has_at_its_time(read, tmp_path, frames, rate, options,
                                                     numbers):
    _, clip = read(encode(tmp_path / "clip.mkv", frames, rate, *options))

    assert "".join(str(number_in(picture)) for picture in played(clip)) == numbers


def test_an_interlaced_clip_of_the_signals_size_keeps_its_lines(read, tmp_path):
    frame = np.random.default_rng(1).integers(0, 256, (48, 72, 1), np.uint8).repeat(3, axis=2)
    _, clip = read(encode(tmp_path / "clip.mkv", [frame], 25, *TOP_FIRST))
    first, second = played(clip, (72, 48))

    assert np.abs(first[::2] - frame[::2].astype(int)).max() <= 2
    assert np.abs(second[1::2] - frame[1::2].astype(int)).max() <= 2


def test_a_clip_is_turned_and_keeps_its_shape(read, tmp_path):
    encode(tmp_path / "flat.mp4", [UPRIGHT], 25)
    subprocess.run(["ffmpeg", "-v", "error", "-i", "flat.mp4", "-c", "copy", "-metadata:s:v",
                    "rotate=180", "turned.mp4"], cwd=tmp_path, check=True)
    wide = encode(tmp_path / "wide.mp4", [UPRIGHT], 25, "-aspect", "16:9")

    assert played(read(tmp_path / "turned.mp4")[1])[0][12::24, 16::32] == \
        pytest.approx(CORNERS[::-1, ::-1].astype(int), abs=6)
    assert list(played(read(wide)[1])[0].any(axis=(1, 2))) == 6 * [0] + 36 * [1] + 6 * [0]


@pytest.mark.parametrize("name, options", [("a.mp4", (*SOUND, "-movflags", "faststart")),
                                           ("a.y4m", ("-pix_fmt", "yuv420p"))])
def test_a_clip_that_lacks_its_end_is_refused(read, tmp_path, name, options):
    file = encode(tmp_path / name, progressive(12), 25, *options)
    file.write_bytes(file.read_bytes()[:-100])

    with pytest.raises(Exception, match=f"IMAGE '.*{name}' is truncated"):
        read(file)


def test_a_broadcast_may_start_anywhere(read, tmp_path, capsys):
    file = encode(tmp_path / "dvb.ts", progressive(15), 25, "-c:v", "libx264", "-x264-params",
                  "keyint=10:scenecut=0")
    file.write_bytes(file.read_bytes()[12 * 188:])

    assert [number_in(picture) for picture in played(read(file)[1])[::2]] == [11, 12, 13, 14, 15]
    assert "is cut or damaged" in capsys.readouterr().err
