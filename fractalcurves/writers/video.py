"""MP4 and WebM. The frames are streamed to ffmpeg, so that memory does not grow with their number."""

import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

from PIL import Image

from fractalcurves.errors import CurveError
from fractalcurves.options.colours import WHITE, Colour
from fractalcurves.picture.drawing import Drawing
from fractalcurves.writers import FILM_OPTIONS, Writer
from fractalcurves.writers.raster.canvas import pixel_size
from fractalcurves.writers.raster.reel import Reel, reel_of
from fractalcurves.writers.stills import check_sides

_GET_FFMPEG = "install ffmpeg, or the extra fractalcurves[video] (in a clone: pip install '.[video]'), or draw an APNG"
_LONGEST_SIDE = 8192  # pixels; H.264 has no level for more, and players refuse it
# Colours are converted as HD video has them, and the file says so, or players would guess and shift them.
_COLOURS = (
    "-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd,format=yuv420p,"
    "setparams=color_primaries=bt709:color_trc=iec61966-2-1 "  # from 7.1, ffmpeg takes these from the frames alone
    "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv"
)
_NO_DATES = "-fflags +bitexact -flags:v +bitexact"  # so that the same call gives the same bytes


class _Codec(NamedTuple):
    """A container, the encoder for it, and ffmpeg's options for those."""

    container: str
    encoder: str
    options: str


def _write(codec: _Codec, drawing: Drawing, stream: BinaryIO) -> None:
    """Encode the drawing's frames, and copy the video to the stream. Its index is written last, so it needs a file."""
    check_sides(drawing, _LONGEST_SIDE, "a video")
    background = drawing.background or WHITE
    size = columns, rows = tuple(side + side % 2 for side in pixel_size(drawing))  # colour is stored by pairs of pixels
    reel, ffmpeg = reel_of(drawing, background), _find_ffmpeg(codec)
    rate = Fraction(reel.length / reel.seconds).limit_denominator(100_000)
    with tempfile.TemporaryDirectory() as folder:
        video, log = Path(folder, "video"), Path(folder, "log")
        source = f"-v error -f rawvideo -pix_fmt rgb24 -s {columns}x{rows} -framerate {rate} -i -"
        target = f"{_COLOURS} -c:v {codec.encoder} {codec.options} {_NO_DATES} -f {codec.container}"
        command = [ffmpeg, *source.split(), *target.split(), f"file:{video}"]
        if ending := _run(command, _raw(reel, size, background), log):
            reason = log.read_text(errors="replace").strip().partition("\n")[0] or ending
            raise CurveError(f"ffmpeg could not write the {codec.container}: {reason}")
        with video.open("rb") as encoded:
            shutil.copyfileobj(encoded, stream)


def _raw(reel: Reel, size: tuple[int, ...], background: Colour) -> Iterator[bytes]:
    """Give the bytes of each frame, with background added on the right and at the bottom to make it that size."""
    for picture in reel.pictures:
        if picture.size != size:
            picture, unpadded = Image.new("RGB", (size[0], size[1]), background), picture
            picture.paste(unpadded)
        yield picture.tobytes()


def _run(command: list[str], frames: Iterator[bytes], log: Path) -> str | None:
    """Feed frames to ffmpeg, which never outlives this. Give how it failed, or None if it took them all."""
    with log.open("wb") as errors:
        process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, stderr=errors)
    assert process.stdin is not None
    try:
        for frame in frames:
            try:
                process.stdin.write(frame)
                process.stdin.flush()
            except OSError:  # it has stopped reading, and its log says why
                return _ending(process.wait())
        process.stdin.close()
        return _ending(status) if (status := process.wait()) else None
    finally:
        process.kill()
        process.wait()
        with suppress(OSError):
            process.stdin.close()


def _ending(status: int) -> str:
    """Say how a process ended, by its status. A limit on the size of files stops one by a signal, with no message."""
    return (
        f"it was stopped: {str(signal.strsignal(-status)).lower()}" if status < 0 else f"it ended with status {status}"
    )


def _find_ffmpeg(codec: _Codec) -> str:
    """Find an ffmpeg that has the codec's encoder: the one on the PATH, or else that of the extra `video`."""
    problem = "no ffmpeg was found"
    for ffmpeg in _candidates():
        with suppress(OSError):
            listing = subprocess.run(
                [ffmpeg, "-v", "quiet", "-encoders"], stdin=subprocess.DEVNULL, capture_output=True
            )
            if codec.encoder.encode() in listing.stdout.split():
                return ffmpeg
        problem = f"{ffmpeg} has no encoder {codec.encoder}"
    raise CurveError(f"the {codec.container} format needs ffmpeg, but {problem}; {_GET_FFMPEG}")


def _candidates() -> Iterator[str]:
    if on_path := shutil.which("ffmpeg"):
        yield on_path
    try:
        from imageio_ffmpeg import get_ffmpeg_exe

        yield get_ffmpeg_exe()
    except (ImportError, RuntimeError):  # it is not installed, or has no program for this machine
        return


def _writer(codec: _Codec) -> Writer:
    return Writer(partial(_write, codec), "animation", FILM_OPTIONS, size=lambda: "1280x720", binary=True, opaque=True)


# Thin lines need a higher quality than the encoders' usual. `faststart` puts the index first, for playing as it loads.
MP4 = _writer(_Codec("mp4", "libx264", "-preset superfast -crf 19 -bf 0 -weightp 0 -movflags +faststart"))
WEBM = _writer(_Codec("webm", "libvpx-vp9", "-b:v 0 -crf 24 -deadline realtime -cpu-used 6 -row-mt 1"))
