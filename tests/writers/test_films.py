"""APNG, MP4 and WebM, as ffprobe, ffmpeg and Chromium read them; and what happens when ffmpeg is missing or fails."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from browser import chromium
from PIL import Image
from screens import blurred
from support import (
    COMMAND,
    absent,
    define,
    film_inks,
    frame_inks,
    ink,
    need,
    on_linux,
    peak_megabytes,
    png_ink,
    refusal,
    run,
    shell,
)

DIVE = "koch --at 0.3 --zoom 1..9"
# These give the size, the frames and the seconds of a file, whose bytes they get as a list.
VIDEO_FACTS = """
const [bytes, done] = arguments;
const video = document.createElement("video");
video.muted = true;
video.onerror = () => done(video.error.message);
video.onended = () => done([
  video.videoWidth, video.videoHeight, video.getVideoPlaybackQuality().totalVideoFrames, video.duration]);
video.src = URL.createObjectURL(new Blob([new Uint8Array(bytes)]));
video.play();
"""
IMAGE_FACTS = """
const [bytes, done] = arguments;
const decoder = new ImageDecoder({data: new Uint8Array(bytes), type: "image/png"});
decoder.tracks.ready.then(async () => {
  const count = decoder.tracks.selectedTrack.frameCount;
  let image, seconds = 0;
  for (let frameIndex = 0; frameIndex < count; frameIndex++) {
    ({image} = await decoder.decode({frameIndex}));
    seconds += image.duration / 1e6;
  }
  return [image.displayWidth, image.displayHeight, count, seconds];
}).then(done, (error) => done(error.message));
"""


def probe(path):
    """What ffprobe says of a file's one stream. Its `seconds` are those of all the frames together."""
    command = [need("ffprobe"), "-v", "error", "-count_frames", "-show_streams", "-show_packets", "-of", "json", path]
    found = json.loads(subprocess.check_output(command))
    (stream,) = found["streams"]
    return SimpleNamespace(**stream, seconds=sum(float(packet["duration_time"]) for packet in found["packets"]))


def decoded(path):
    """The ink of each frame, as ffmpeg decodes it."""
    facts = probe(path)
    command = [need("ffmpeg"), "-v", "error", "-i", path, "-sws_flags", "accurate_rnd+full_chroma_int"]
    pixels = subprocess.check_output([*command, "-fps_mode", "passthrough", "-f", "rawvideo", "-pix_fmt", "rgb24", "-"])
    return 255.0 - np.frombuffer(pixels, np.uint8).reshape(-1, facts.height, facts.width, 3)


def put_ffmpeg(folder, script, encoders="libx264"):
    """Write a shell script that stands for ffmpeg, and lists those encoders."""
    Path(folder).mkdir()
    path = Path(folder, "ffmpeg").resolve()
    path.write_text(f'#!/bin/sh\ncase "$*" in *-encoders) echo V {encoders}; exit;; esac\n{script}\n')
    path.chmod(0o755)
    return path


def left_behind(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


def has_ended(pid_file):
    return not Path("/proc", Path(pid_file).read_text().strip()).exists()


@pytest.mark.sample(3)
@pytest.mark.parametrize(("extension", "codec"), [("mp4", "h264"), ("webm", "vp9"), ("apng", "apng")])
@pytest.mark.parametrize(
    ("arguments", "count", "seconds"),
    [
        (f"{DIVE} --frames 12 --duration 1.5", 12, 1.5),
        (f"{DIVE} --frames 10", 10, 0.4),
        (f"{DIVE} --duration 0.6", 15, 0.6),
        ("koch -n 0..2", 3, 2.4),
        ("koch -n 0..1 --morph --duration 0.8", 20, 0.8),
        ("koch -n 2 --frames 7 --duration 3.5", 7, 3.5),
        ("koch -n 2 --frames 1 --duration 2", 1, 2),
    ],
)
def test_ffprobe_finds_the_size_the_frames_and_the_length(extension, codec, arguments, count, seconds):
    need("ffmpeg")
    run(f"draw {arguments} --size 64x48 -o a.{extension}")
    facts = probe(f"a.{extension}")
    assert (facts.codec_name, facts.width, facts.height, int(facts.nb_read_frames)) == (codec, 64, 48, count)
    assert facts.seconds == pytest.approx(seconds, abs=1e-3)


@pytest.mark.slow
def test_chromium_finds_the_size_the_frames_and_the_length():
    need("ffmpeg")
    run(f"draw {DIVE} --frames 12 --duration 1.5 --size 160x90 -o a.mp4 -o a.webm -o a.apng")
    Path("page.html").write_text("<!doctype html>")
    need("chromedriver")
    with chromium() as driver:
        driver.get(Path("page.html").resolve().as_uri())
        for name, script in (("a.mp4", VIDEO_FACTS), ("a.webm", VIDEO_FACTS), ("a.apng", IMAGE_FACTS)):
            facts = driver.execute_async_script(script, list(Path(name).read_bytes()))
            assert facts == pytest.approx([160, 90, 12, 1.5], abs=1e-3), name


@pytest.mark.parametrize(
    ("arguments", "count"),
    [("koch -n 0 --rotate 0..9", 100), ("koch -n 0 --zoom 1024..1", 150), ("koch -n 0..3 --morph", 140), ("koch", 125)],
)
def test_a_film_has_25_frames_a_second_and_lasts_as_long_as_the_manual_says(arguments, count):
    run(f"draw {arguments} --size 16x16 -o a.apng")
    with Image.open("a.apng") as film:
        assert (film.n_frames, film.info["duration"], film.info["loop"]) == (count, 40, 0)


def newest_ffmpeg():
    """The one that the extra `video` brings. From version 7.1, it tags a video by other options."""
    try:
        from imageio_ffmpeg import get_ffmpeg_exe
    except ImportError:
        absent("imageio-ffmpeg")
    return get_ffmpeg_exe()


@on_linux
@pytest.mark.parametrize("extension", ["mp4", "webm"])
@pytest.mark.parametrize("find", [lambda: need("ffmpeg"), newest_ffmpeg], ids=["on the path", "of the extra"])
def test_a_video_states_its_primaries_and_its_transfer(find, extension, monkeypatch):
    monkeypatch.setattr("fractalcurves.writers.video._candidates", lambda: [find()])
    run(f"draw {DIVE} --frames 3 -o a.{extension}")
    entries = ["-show_entries", "stream=color_space,color_transfer,color_primaries", "-of", "csv=p=0"]
    tags = subprocess.check_output([need("ffprobe"), "-v", "error", *entries, f"a.{extension}"], text=True)
    assert tags.strip() == "bt709,iec61966-2-1,bt709"


@on_linux
def test_a_limit_on_the_size_of_files_is_named_as_the_cause():
    need("ffmpeg")
    done = shell("ulimit -f 8; curves draw hilbert --frames 9 --size 400 -o a.mp4")
    assert (done.returncode, "file size limit exceeded" in done.stderr, list(Path().iterdir())) == (1, True, [])


def test_an_mp4_is_what_phones_play():
    need("ffmpeg")
    run(f"draw {DIVE} --frames 3 --size 61x35 --background navy -o a.mp4")
    facts, data = probe("a.mp4"), Path("a.mp4").read_bytes()
    assert (facts.pix_fmt, facts.width, facts.height, facts.color_space) == ("yuv420p", 62, 36, "bt709")
    assert data.index(b"moov") < data.index(b"mdat")
    assert np.abs(decoded("a.mp4")[0, -1, -1] - (255, 255, 127)).max() < 4


@pytest.mark.parametrize("extension", ["mp4", "webm"])
def test_a_video_shows_the_exact_frames_in_their_colours(extension):
    need("ffmpeg")
    run(
        f"draw koch-snowflake -n 0..2 --fill '#20c040' --background '#d02060' --size 128x128 -o a.{extension} -o a.apng"
    )
    frames, exact = decoded(f"a.{extension}"), frame_inks("a.apng")
    errors = np.array([[np.abs(blurred(frame - other, 2)).mean() for other in exact] for frame in frames])
    assert errors.diagonal().max() < 2 < errors[~np.eye(3, dtype=bool)].min()


@pytest.mark.parametrize("arguments", [f"{DIVE} --frames 6", "hilbert -n 3 --gradient trail --frames 6"])
def test_ffmpeg_and_pillow_find_the_same_pixels_in_an_apng(arguments):
    run(f"draw {arguments} --size 70x50 -o a.apng")
    assert np.array_equal(decoded("a.apng"), frame_inks("a.apng"))


def test_with_no_range_the_pen_draws_and_the_picture_stays_for_the_last_fifth():
    line = "koch -n 0 --stroke black --stroke-width 2 --size 82x10 --margin 0"
    frames = film_inks(f"{line} --frames 10")
    assert [(frame[5, :, 0] > 128).sum() for frame in frames] == [12, 22, 32, 42, 52, 62, 72, 82, 82, 82]
    assert np.array_equal(frames[-1], png_ink(line))


@pytest.mark.parametrize("colour", ["--stroke red", "--gradient red,#ff0008"])
def test_a_transparent_apng_keeps_the_lines_colour_as_it_fades_and_leaves_no_trace(colour):
    run(f"draw {DIVE} --frames 12 --size 60x40 {colour} --background none -o a.apng")
    with Image.open("a.apng") as film:
        for number in range(12):
            film.seek(number)
            pixels = np.asarray(film)
            assert (pixels[pixels[..., 3] > 0][:, :2] == (255, 0)).all() and (pixels[..., 3] == 0).any()
    opaque = film_inks(f"{DIVE} --frames 12 --size 60x40 {colour}")
    assert np.abs(np.subtract(frame_inks("a.apng"), opaque)).max() <= 1


def test_a_colour_that_shows_only_in_the_middle_of_a_film_is_kept():
    define("{dialect: book, axiom: A, rules: {A: ';(2)B', B: ';(1)F'}, finally: {A: F, B: F}, pens: [red, blue]}")
    for arguments in ("-o a.gif", "--background none -o a.apng"):
        run(f"draw test.yaml -n 0..2 --size 30x9 --stroke-width 5 {arguments}")
        colours = [(255 - frame[4, 15]).tolist() for frame in frame_inks(arguments.split()[-1])]
        assert colours == [[255, 0, 0], [0, 0, 255], [255, 0, 0]]


def test_a_png_and_a_webp_of_a_range_are_stills():
    run(f"draw {DIVE} --frames 3 --size 40 -o a.png -o a.webp")
    assert len(frame_inks("a.png")) == len(frame_inks("a.webp")) == 1
    assert np.array_equal(ink("a.png"), ink("a.webp"))
    assert ink("a.png").sum() > 1.5 * png_ink("koch --at 0.3 --zoom 9 --size 40").sum()


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("--background none", 2, "honour"),
        ("--size 8194x2", 1, "8,192"),
        ("--frames 50 --duration 0.02", 2, "at least 0.05"),
    ],
)
def test_what_a_video_cannot_hold_is_refused(options, status, cause):
    assert cause in refusal(f"draw koch {options} -o a.mp4", status)


@on_linux
def test_a_video_can_go_down_a_pipe():
    need("ffmpeg")
    assert shell(f"set -o pipefail; curves draw {DIVE} --frames 3 --size 40 -f mp4 | cat > a.mp4").returncode == 0
    assert probe("a.mp4").nb_read_frames == "3"


def test_with_no_ffmpeg_the_message_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", None)
    assert "install ffmpeg, or the extra fractalcurves[video]" in refusal("draw koch -o a.svg -o a.mp4", 1)
    assert left_behind() == []


@on_linux
@pytest.mark.parametrize(("encoders", "used"), [("libx264", "path"), ("mpeg4", "extra"), (None, "extra")])
def test_the_extra_serves_unless_the_path_has_an_ffmpeg_with_the_encoder(monkeypatch, encoders, used):
    script = '/bin/cat >/dev/null; for last; do :; done; printf {} >"${{last#file:}}"'
    extra = put_ffmpeg("extra", script.format("extra"))
    monkeypatch.setitem(sys.modules, "imageio_ffmpeg", SimpleNamespace(get_ffmpeg_exe=lambda: str(extra)))
    monkeypatch.setenv("PATH", str(put_ffmpeg("path", script.format("path"), encoders).parent) if encoders else "")
    assert run("draw koch --size 20 --frames 2 -f mp4").stdout == used


@on_linux
@pytest.mark.parametrize("reading", ["", "/bin/cat >/dev/null;"])
def test_an_ffmpeg_that_fails_is_quoted_and_the_older_file_stays(monkeypatch, reading):
    monkeypatch.setenv("PATH", str(put_ffmpeg("path", f"{reading} echo No space left >&2; exit 1").parent))
    Path("a.mp4").write_text("older")
    assert "ffmpeg could not write the mp4: No space left" in refusal("draw koch --size 300 --frames 9 -o a.mp4", 1)
    assert (Path("a.mp4").read_text(), left_behind()) == ("older", ["a.mp4", "path"])


@on_linux
def test_a_frame_that_fails_leaves_the_older_file_and_no_ffmpeg(monkeypatch):
    monkeypatch.setenv("PATH", str(put_ffmpeg("path", "echo $$ >pid; exec /bin/cat >/dev/null").parent))
    Path("a.mp4").write_text("older")
    assert "nothing of the curve" in refusal("draw koch --zoom 20..90 --at 9,9 --frames 9 --size 300 -o a.mp4")
    assert Path("a.mp4").read_text() == "older" and has_ended("pid")


@pytest.mark.slow
@on_linux
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_film_leaves_the_older_file_and_no_ffmpeg(how):
    folder = put_ffmpeg("path", f'echo $$ >pid; exec {need("ffmpeg")} "$@"').parent
    Path("scratch").mkdir()
    Path("a.mp4").write_text("older")
    command = [*COMMAND, "draw", *DIVE.split(), "--frames", "9000", "--size", "200", "-o", "a.mp4"]
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would pass on ignoring it
    environment = os.environ | {"PATH": str(folder), "TMPDIR": str(Path("scratch").resolve())}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as process:
        signal.signal(signal.SIGINT, usual)
        while not list(Path("scratch").glob("*/video")):
            assert process.poll() is None
            time.sleep(0.02)
        process.send_signal(how)
        assert "Traceback" not in process.communicate(timeout=60)[1] and process.returncode
    assert Path("a.mp4").read_text() == "older" and has_ended("pid")
    assert (left_behind(), left_behind("scratch")) == (["a.mp4", "path", "pid", "scratch"], [])


@pytest.mark.sample(ci=1)
@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("arguments", [f"{DIVE} -o a.mp4", "plant -n 5 --angle 10..30 -o a.apng"])
def test_memory_does_not_grow_with_the_frames(arguments):
    need("ffmpeg")
    # Memory rises until the garbage collector first runs, so even the shorter film must be long.
    few, many = (peak_megabytes(f"draw {arguments} --size 400x300 --frames {count}") for count in (300, 900))
    assert many - few < 20  # the further frames have 216 MB of pixels


@pytest.mark.parametrize(
    ("entry", "extensions", "arguments"),
    [
        ("mp4", [], "-o a.mp4"),
        ("APNG", [], "-f apng -o a.out"),
        ("movie", [".webm"], "-o a.webm"),
        ("dxf", [], "-o a.dxf"),
        ("cad", [".dxf"], "-o a.dxf"),
    ],
)
def test_a_plugin_keeps_a_name_or_an_extension_that_was_free_in_a_release(monkeypatch, entry, extensions, arguments):
    writer = f"Writer(lambda drawing, stream: stream.write(b'theirs'), extensions={extensions})"
    Path("film_plugin.py").write_text(f"from fractalcurves import Writer\nWRITER = {writer}")
    Path("film-1.dist-info").mkdir()
    Path("film-1.dist-info/METADATA").write_text("Metadata-Version: 2.1\nName: film\nVersion: 1\n")
    entries = "".join(f"{name} = film_plugin:WRITER\n" for name in (entry, "gif"))
    Path("film-1.dist-info/entry_points.txt").write_text(f"[fractalcurves.writers]\n{entries}")
    monkeypatch.syspath_prepend(Path.cwd())
    monkeypatch.delitem(sys.modules, "film_plugin", raising=False)
    run(f"draw koch {arguments}")
    assert Path(arguments.split()[-1]).read_text() == "theirs"
    assert run("draw koch --size 20 --frames 1 -f gif").stdout_bytes.startswith(b"GIF89a")
