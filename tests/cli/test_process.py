"""The command as a process: pipes, terminals, signals, memory and failing disks."""

import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from support import COMMAND, FORMATS, PRESETS, on_a_terminal, on_linux, on_posix, peak_megabytes, refusal, run, shell

from fractalcurves import __version__
from fractalcurves.basics.files import write_files
from fractalcurves.cli import main

STOPPING = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]


def test_version_and_help():
    assert __version__ in run("--version").stdout
    for command in ("", "draw", "list", "show", "info", "point", "locate", "sort", "gallery", "search"):
        assert f"Examples:\n    curves {command}" in run(f"{command} --help").stdout


@pytest.mark.parametrize(
    ("arguments", "environment"),
    [
        ("--help", {}),
        ("draw --help", {}),
        ("list", {}),
        ("show hilbert", {}),
        ("search --grid square --pieces 5", {}),
        ("", {"_CURVES_COMPLETE": "bash_complete", "COMP_WORDS": "curves draw h", "COMP_CWORD": "2"}),
    ],
)
def test_light_commands_import_no_numpy_and_only_search_imports_its_tool(arguments, environment):
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments.split()]
    done = subprocess.run(command, env=os.environ | environment, capture_output=True, text=True, check=True)
    assert " click\n" in done.stderr
    assert "numpy" not in done.stderr
    assert ("tools.search" in done.stderr) == arguments.startswith("search")
    if environment:
        assert done.stdout.split() == [f"plain,{name}" for name in PRESETS if name.startswith("h")]


@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.slow
def test_the_same_call_gives_the_same_bytes(format_name):
    call = f"curves draw random-plant -n 3 -f {format_name}"
    assert shell(f"PYTHONHASHSEED=1 {call} -o a && PYTHONHASHSEED=2 {call} -o b && cmp a b").returncode == 0


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    "script",
    [
        "curves draw koch",
        "curves draw koch -o -",
        "curves draw koch -o /dev/stdout",
        "curves draw koch -o >(cat); wait",
    ],
)
def test_a_pipe_gets_svg(script):
    done = shell(script)
    assert (done.stdout, done.stderr) == (run("draw koch").stdout, "")


@pytest.mark.parametrize(
    "command", ["draw hilbert -n 10", "draw hilbert -n 9 -f csv -o /dev/stdout", "point koch $(seq 0 0.0001 1)"]
)
def test_a_reader_that_stops_early_causes_no_message(command):
    done = shell(f"curves {command} | head -c1")
    assert (len(done.stdout), done.stderr) == (1, "")


def without_a_reader(arguments):
    """Run the command with its output in a pipe that nobody reads any more."""
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        return subprocess.run([*COMMAND, *arguments.split()], stdout=pipe, stderr=subprocess.PIPE, text=True)


@pytest.mark.parametrize("arguments", ["draw hilbert", "point koch 0", "list", "--help"])
def test_a_reader_that_has_gone_causes_no_message(arguments):
    assert without_a_reader(arguments).stderr == ""


@pytest.mark.slow
def test_a_search_fills_its_folder_though_the_reader_has_gone():
    done = without_a_reader("search --grid square --pieces 5 -o f")
    assert (done.returncode, done.stderr, Path("f/square-5-1.yaml").exists()) == (0, "", True)


@pytest.mark.parametrize("output", [[], ["-o", os.devnull]])
def test_a_binary_format_can_go_to_the_null_device(output):
    command = [*COMMAND, "draw", "koch", "-f", "png", *output]
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr, list(Path().iterdir())) == (0, b"", [])


def test_nothing_is_renamed_over_a_link_a_device_or_a_redirection():
    done = shell(
        "set -e; echo old > real.svg; chmod 640 real.svg; ln -s real.svg link.svg; curves draw koch -o link.svg;"
        "curves draw koch -o /dev/null; mkfifo pipe; cat pipe > piped & curves draw koch -o pipe; wait;"
        "echo first > log; curves draw koch -o /dev/stdout >> log"
    )
    assert done.returncode == 0
    picture = run("draw koch").stdout
    assert Path("link.svg").is_symlink()
    assert Path("pipe").is_fifo()
    assert Path("real.svg").stat().st_mode & 0o777 == 0o640
    assert [Path(name).read_text() for name in ("real.svg", "piped", "log")] == [picture, picture, f"first\n{picture}"]


@pytest.mark.parametrize(
    ("script", "status", "message"),
    [
        ("curves draw hilbrt -o out.svg", 2, "did you mean 'hilbert'"),
        ("curves draw gone.yaml -o out.svg", 1, "cannot read gone.yaml: no such file"),
        ("curves draw koch -o out.svg -o nowhere/out.png", 1, "the folder nowhere does not exist"),
        ("curves draw koch -o out.svg -o . -f svg", 1, "it is a folder"),
        ("curves draw koch -o out.svg -o /dev/full", 1, "no space left"),
        ("ulimit -f 20; curves draw hilbert -n 8 -o out.svg", 1, "cannot write out.svg: file too large"),
        ("curves list > /dev/full", 1, "no space left"),
        (
            "curves draw hilbert -n 30 -o out.svg",
            1,
            "1,152,921,504,606,846,975 segments.*highest order that fits is 12",
        ),
    ],
)
@on_linux
def test_a_failure_is_one_message_and_leaves_the_older_file(script, status, message):
    Path("out.svg").write_text("older")
    done = shell(f"unset PYTHONUNBUFFERED; {script}")
    assert done.returncode == status
    assert re.fullmatch(f"Error: .*{message}.*\n", done.stderr)
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"out.svg": "older"}


@on_posix
@pytest.mark.parametrize("number", STOPPING)
def test_an_interruption_leaves_the_older_file_and_no_other(number):
    Path("out.csv").write_text("older")
    command = [*COMMAND, "draw", "hilbert", "-n", "12", "-o", "out.csv"]
    with subprocess.Popen(
        command, stderr=subprocess.PIPE, text=True, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        while len(list(Path().iterdir())) < 2 and process.poll() is None:
            time.sleep(0.01)
        process.send_signal(number)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode != 0
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"out.csv": "older"}


DEAF_WRITER = """
import hashlib
from fractalcurves.writers import svg
from fractalcurves.cli import main

def path_chunks(*_):
    print(flush=True)
    hashlib.pbkdf2_hmac("sha256", b"", b"", 2**31 - 1)  # one call that takes many minutes

svg.path_chunks = path_chunks
main()
"""


@on_posix
@pytest.mark.parametrize(("number", "status", "said"), [(signal.SIGINT, 1, "Aborted!"), (signal.SIGTERM, 143, "")])
def test_a_signal_stops_even_a_call_into_a_library_and_leaves_no_draft(number, status, said):
    Path("out.svg").write_text("older")
    command, pipes = [sys.executable, "-c", DEAF_WRITER, "draw", "koch", "-o", "out.svg"], subprocess.PIPE
    with subprocess.Popen(
        command, stdout=pipes, stderr=pipes, text=True, preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)
    ) as process:
        process.stdout.readline()
        time.sleep(0.1)
        process.send_signal(number)
        try:
            assert (process.communicate(timeout=20)[1].strip(), process.returncode) == (said, status)
        finally:
            process.kill()
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"out.svg": "older"}


def test_a_terminal_gets_a_preview_and_no_binary():
    main = "from fractalcurves.cli import main; main()"
    assert set(on_a_terminal([main, "draw", "hilbert"])) <= {*map(chr, range(0x2800, 0x2900)), "\r", "\n"}
    assert "garble" in on_a_terminal([main, "draw", "hilbert", "-f", "png"])


@pytest.mark.slow
def test_slow_work_shows_progress_on_a_terminal_only():
    def call(patience, *more):
        main = f"from fractalcurves.cli import main, command; command._PATIENCE = {patience}; main()"
        return [main, "draw", "hilbert", "-n", "9", "-o", "out.svg", *more]

    assert "Drawing [" in on_a_terminal(call(0))
    assert on_a_terminal(call(1000)) == on_a_terminal(call(0, "--quiet")) == ""
    assert subprocess.run([sys.executable, "-c", *call(0)], capture_output=True).stderr == b""


@pytest.mark.parametrize(
    "arguments",
    [
        "hilbert -n 12 -o h.svg",
        "hilbert -n 11 --gradient trail --round 1 --rotate 10 -o h.svg",
        "hilbert -n 10..11 --zoom 1.1 --range 0.1:0.9 -o h.svg",
        "sierpinski-gasket -n 13 --fill red -o h.svg",
        "hilbert -n 11 -o h.csv",
        "hilbert -n 11 -o h.pdf",
        "hilbert -n 30 --gradient trail -o h.png",
    ],
)
@pytest.mark.slow
def test_memory_stays_flat(arguments):
    assert peak_megabytes(f"draw {arguments}") < 120


def test_max_segments_moves_the_limit():
    assert "highest order that fits is 2" in refusal("draw hilbert -n 3 --max-segments 62", 1)
    run("draw hilbert -n 3 --max-segments 63")


@pytest.mark.sample(2)
@pytest.mark.parametrize("closing", [">&-", "2>&-", "<&-", ">&- 2>&- <&-"])
def test_a_file_is_written_whatever_streams_are_closed(closing):
    done = shell(f"curves draw koch -o a.svg {closing}")
    assert (done.returncode, done.stderr, Path("a.svg").read_text()) == (0, "", run("draw koch").stdout)


@pytest.mark.parametrize(
    "script",
    [
        "curves point koch <&-",
        "curves draw - <&-",
        "curves info koch >&-",
        "curves --help >/dev/full",
        "curves draw -h >&-",
    ],
)
@on_linux
def test_a_closed_or_full_stream_is_one_message(script):
    done = shell(script)
    assert done.returncode == 1
    assert re.fullmatch("Error: cannot .*\n", done.stderr)


@pytest.mark.slow
@pytest.mark.parametrize("pause", [0.3, 0.6, 2])
@on_posix
@pytest.mark.parametrize("number", STOPPING)
def test_a_signal_to_the_gallerys_group_leaves_no_draft_and_no_traceback(number, pause):
    settings = {"start_new_session": True, "preexec_fn": lambda: signal.signal(number, signal.SIG_DFL)}
    with subprocess.Popen([*COMMAND, "gallery", "-o", "g"], stderr=subprocess.PIPE, text=True, **settings) as process:
        time.sleep(pause)
        os.killpg(process.pid, number)
        assert process.stderr.read().strip() in ("", "Aborted!")
    assert process.returncode != 0
    assert list(Path().rglob("*.part")) == []


@on_posix
def test_a_draft_is_never_more_open_than_the_file_that_it_replaces():
    Path("a.txt").touch(0o600)
    modes = []
    write_files([("a.txt", lambda stream: modes.append(os.fstat(stream.fileno()).st_mode & 0o777))], inputs=[])
    assert [*modes, Path("a.txt").stat().st_mode & 0o777] == [0o600, 0o600]


def test_a_terminal_shows_the_colour_that_is_asked_for_unless_no_color_is_set(monkeypatch):
    call = ["from fractalcurves.cli import main; main()", "draw", "hilbert", "--gradient", "red,blue"]
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("COLORTERM", "truecolor")
    coloured = on_a_terminal(call)
    assert len(set(re.findall(r"\x1b\[38;2;[\d;]+m", coloured))) > 50
    monkeypatch.setenv("NO_COLOR", "1")
    assert on_a_terminal(call) == re.sub(r"\x1b\[[\d;]+m", "", coloured)


@pytest.mark.parametrize(
    ("environment", "code"),
    [
        ({"TERM": "xterm-256color", "TERM_PROGRAM": "Apple_Terminal"}, "38;5;202"),  # before macOS 26
        ({"TERM": "xterm-256color", "COLORTERM": "truecolor"}, "38;2;255;90;0"),
        ({"WT_SESSION": "0"}, "38;2;255;90;0"),  # Windows Terminal
        ({"TERM": "linux"}, "31"),
        ({"TERM": "dumb"}, None),
        ({"TERM": "vt100"}, None),
        ({}, None),  # the old Windows console
    ],
)
def test_a_terminal_gets_only_the_colour_codes_that_it_has(environment, code, monkeypatch):
    monkeypatch.setattr(os, "environ", environment)
    monkeypatch.setattr("fractalcurves.cli.output.shows_preview", lambda paths: True)
    shown = run("draw koch --stroke '#ff5a00' --size 40").stdout
    assert set(re.findall(r"\x1b\[([\d;]+)m", shown)) == ({code, "39"} if code else set())


@pytest.mark.parametrize("command", ["info koch", "point koch 0", "locate koch 0,0", "sort koch", "show koch", "list"])
def test_every_command_can_be_quiet(command):
    assert run(f"{command} -q", "1,2\n").stdout == run(command, "1,2\n").stdout


def test_help_is_in_named_groups():
    assert re.findall(r"^(\w+):$", run("draw --help").stdout, re.MULTILINE)[:4] == ["Curve", "Output", "Page", "Ink"]


def test_windows_is_told_not_to_expand_rules_as_file_patterns(monkeypatch):
    told = {}
    monkeypatch.setattr("fractalcurves.cli.run_as_process", lambda command: command())
    monkeypatch.setattr("click.Group.main", lambda self, **settings: told.update(settings))
    main()
    assert told["windows_expand_args"] is False


def test_no_file_appears_once_writing_is_stopped():
    script = """
import threading
from fractalcurves.basics import files
writer = threading.Thread(target=files.write_files, args=([("a", lambda stream: None)], []), daemon=True)
files.stop_writing()
writer.start()
writer.join(0.5)
"""
    subprocess.run([sys.executable, "-c", script], check=True)
    assert not Path("a").exists()


def test_what_a_program_has_printed_comes_before_its_drawing():
    script = "import fractalcurves; print('first'); fractalcurves.load('koch').save('-', 1, format='csv')"
    environment = os.environ | {"PYTHONUNBUFFERED": ""}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment).startswith(b"first")


@on_posix
@pytest.mark.slow
def test_the_viewer_may_take_its_time_to_stop():
    script = """
import signal, time
from fractalcurves.cli import main
from fractalcurves.tools.viewer.server import Viewer
signal.signal(signal.SIGINT, signal.default_int_handler)
Viewer.serve_forever = lambda self: signal.raise_signal(signal.SIGINT)
Viewer.server_close = lambda self: time.sleep(1)
main()
"""
    ended = subprocess.run([sys.executable, "-c", script, "view", "--no-browser"], capture_output=True)
    assert (ended.returncode, ended.stderr) == (0, b"")
