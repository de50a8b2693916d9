import json
import os
import pickle
import re
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
from support import COMMAND, ROOT, ink, on_linux, refusal, shell
from viewing import ink_of

from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.server import Viewer, own_hosts
from fractalcurves.tools.viewer.state import read_state
from fractalcurves.tools.viewer.workers import ABANDON, Workers

PIPES = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
SLOW = {"preset": "random-plant", "settings": {"order": "12"}}


def sent(address, route="", state=None, headers=None, path=None):
    parts = urlsplit(address)
    connection = HTTPConnection(parts.netloc, timeout=60)
    body = state if isinstance(state, bytes | None) else json.dumps(state).encode()
    connection.request("GET" if body is None else "POST", path or parts.path + route, body, headers or {})
    return closing(connection)


def status(*arguments, **keywords):
    with sent(*arguments, **keywords) as connection:
        return connection.getresponse().status


def ask(address, route, state):
    with sent(address, route, state) as connection:
        facts, _, data = connection.getresponse().read().partition(b"\n")
    return json.loads(facts), data


@contextmanager
def served():
    """Run `python -m fractalcurves view` in the current folder, and give its address and its process."""
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "view", "--no-browser"], **pipes) as server:
        try:
            yield server.stdout.readline().strip(), server
        finally:
            server.terminate()


def test_only_a_request_with_the_key_our_host_and_our_origin_is_answered(view):
    address = view()
    parts = urlsplit(address)
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)
    assert status(address) == status(address, headers={"Origin": f"http://{parts.netloc}"}) == 200
    for path in ("/", "/start", parts.path[:-2] + "/", parts.path.swapcase()):
        assert status(address, path=path) == 403
    for headers in ({"Host": f"other.example:{parts.port}"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
        assert status(address, headers=headers) == status(address, "frame", b"", headers) == 403


@on_linux
def test_it_listens_on_the_loopback_address_alone(view):
    port = urlsplit(view()).port
    listening = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in listening if row[1].endswith(f":{port:04X}")] == [f"0100007F:{port:04X}"]


def test_an_address_from_an_earlier_run_is_told_what_to_do(view):
    with sent(view(), path="/an-old-key/") as connection:
        assert b"Open the one that 'curves view' has printed" in connection.getresponse().read()


def test_only_on_port_80_may_the_host_have_no_port():
    assert {"localhost", "127.0.0.1", "localhost:80"} <= set(own_hosts(80))
    assert set(own_hosts(8080)) == {"localhost:8080", "127.0.0.1:8080"}


def test_a_checkout_that_is_not_installed_draws_with_its_own_code():
    shutil.copytree(ROOT / "fractalcurves", "fractalcurves")
    theme = Path("fractalcurves/tools/viewer/theme.py")
    theme.write_text(theme.read_text() + '\n_STAGE = "#010203"\n')
    with served() as (address, _):
        facts, _ = ask(address, "frame", {"text": "{angle: 90, axiom: F}", "screen": {"isDark": True}})
    assert facts["sheet"]["ground"] == "#010203"


def test_a_worker_that_cannot_start_is_not_blamed_on_memory():
    shutil.copytree(ROOT / "fractalcurves", "fractalcurves")
    Path("fractalcurves/tools/viewer/painter.py").write_text("import something_missing")
    with served() as (address, server):
        facts, _ = ask(address, "frame", {"text": "{angle: 90, axiom: F}"})
        assert "could not start; the cause is in the terminal" in facts["error"]["text"]
        assert any("something_missing" in line for line in server.stderr)


def test_it_reads_no_other_file_and_writes_none(view):
    Path("other.yaml").write_text("{title: Private, angle: 90, axiom: F}")
    address = view()
    for route in ("other.yaml", "../server.py", "%2e%2e/server.py", "/" + str(Path("other.yaml").resolve())):
        assert status(address, route) == 404
    for state in (
        {"preset": "other.yaml"},
        {"preset": "other"},
        {"preset": str(Path("other.yaml").resolve())},
        {"file": "other.yaml"},
        {"text": "other.yaml"},
        {"text": '#include "other.yaml"\nAxiom: F\nF --> FF'},
        {"preset": "koch", "settings": {"output": "out.svg"}},
        {"preset": "koch", "settings": {"initiator": "other.yaml"}},
        {"preset": "koch", "film": {"moves": "output", "range": "../out.svg"}},
    ):
        facts, data = ask(address, "download", state)
        assert "error" in facts and not data, state
        assert "Private" not in json.dumps(facts) + str(ask(address, "definition", state))
    assert ask(address, "download", {"preset": "koch", "output": "../out.svg"})[0]["name"] == "out.svg"
    assert [path.name for path in Path().iterdir()] == ["other.yaml"]


def test_a_request_that_is_too_large_or_malformed_is_refused_and_the_next_is_answered(view):
    address = view()
    assert status(address, "frame", b"", {"Content-Length": "1000001"}) == 413
    assert status(address, "frame", b"{") == status(address, "frame", b"[" * 100_000) == 400
    assert ask(address, "frame", [])[0]["error"]["text"]
    for wrong in (
        {"preset": 1},
        {"settings": []},
        {"settings": {"seed": "-1"}},
        {"screen": {"density": float("nan")}},
        {"draft": 0},
        {"motion": {"scale": 2, "from": [0, 0], "to": [0, 0]}},
        {"hold": {"turn": [0, 0], "origin": [0, 0], "centre": [0, 0], "order": 1}},
        {"film": {"moves": "order", "range": "3"}},
        {"format": "bmp"},
    ):
        assert "failed" not in ask(address, "frame", {"preset": "koch"} | wrong)[0]["error"]["text"], wrong
    vast = {"preset": "koch", "screen": {"width": 9000, "height": 9000}}
    assert "megapixels" in ask(address, "frame", vast)[0]["error"]["text"]
    assert ask(address, "frame", {"preset": "koch"})[0]["panel"]["title"] == "Koch curve"


@pytest.mark.slow
def test_slow_and_abandoned_frames_do_not_hold_up_the_next(view):
    address = view()
    for _ in range(3):
        with sent(address, "frame", SLOW):
            pass
    with sent(address, "frame", SLOW) as slow:
        assert ask(address, "frame", {"preset": "koch", "settings": {"order": "1"}})[0]["viewpoint"]["order"] == 1
        slow.sock.close()


def test_an_answer_arrives_whole_when_the_message_to_abandon_comes_while_it_is_sent(monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", "1")
    request = Sent({"preset": "koch", "screen": {"width": 1000, "height": 1000}})
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "fractalcurves.tools.viewer.painter"], **pipes) as worker:
        pickle.load(worker.stdout)
        pickle.dump(("frame", read_state(request, None), request), worker.stdin)
        worker.stdin.flush()
        start = worker.stdout.read(100_000)  # and the pipe fills with more, so that the worker waits
        pickle.dump(ABANDON, worker.stdin)
        worker.stdin.close()
        time.sleep(0.2)
        assert len(pickle.loads(start + worker.stdout.read()).data) == 1000 * 1000


WORKER_OF_FAILING_JOBS = """
import sys, time
from fractalcurves.tools.viewer import painter

def answer(is_abandoned):
    try:
        print(file=sys.stderr, flush=True)
        while is_abandoned:
            time.sleep(0.001)
    finally:
        raise RuntimeError("release unlocked lock")  # as `threading` may, when it is cut short

painter.answer = answer
painter.serve()
"""


def abandoning(program, job, times):
    """Give a worker a job, and abandon that each time that it prints a line. The results are its status and errors."""
    with subprocess.Popen([sys.executable, "-c", program], **PIPES) as worker:
        for message in [job, *[ABANDON] * times]:
            if message == ABANDON:
                worker.stderr.readline()
            pickle.dump(message, worker.stdin)
            worker.stdin.flush()
        try:
            errors = worker.communicate(timeout=60)[1]
        finally:
            worker.kill()
    return worker.returncode, errors


@pytest.mark.parametrize("is_abandoned", [True, False])
def test_an_error_ends_a_worker_unless_it_comes_of_abandoning_the_job(is_abandoned):
    status, errors = abandoning(WORKER_OF_FAILING_JOBS, [is_abandoned], is_abandoned)
    assert (status, b"RuntimeError" in errors) == ((0, False) if is_abandoned else (1, True))


WORKER_INTERRUPTED_IN_A_FINALISER = """
import sys, time
from fractalcurves.tools.viewer import painter

def linger(*_):
    print(file=sys.stderr, flush=True)
    while True:
        time.sleep(0.001)

class Litter:
    __del__ = linger

def answer():
    Litter()
    linger()

painter.answer = answer
painter.serve()
"""


def test_an_interrupt_that_is_lost_in_a_finaliser_is_silent_and_the_next_abandons_the_job():
    assert abandoning(WORKER_INTERRUPTED_IN_A_FINALISER, [], 2) == (0, b"")


WORKER_INTERRUPTED_TOO_LATE = """
import _thread, sys
from fractalcurves.tools.viewer import painter

def answer():
    _thread.interrupt_main()  # as the message about an earlier job may
    for _ in range(9):
        pass
    print("done", end="", file=sys.stderr, flush=True)

painter.answer = answer
painter.serve()
"""


def test_an_interrupt_that_was_meant_for_no_present_job_does_not_cut_it_short():
    assert abandoning(WORKER_INTERRUPTED_TOO_LATE, [], 0) == (0, b"done")


def test_an_abandoned_frame_keeps_its_worker_and_the_next_is_not_cut_short(monkeypatch):
    def frame(request, is_wanted):
        request = Sent(request)
        return workers.run(("frame", read_state(request, None), request), "frames", is_wanted)

    monkeypatch.setattr("fractalcurves.tools.viewer.workers._GRACE", 30)  # however busy the machine is
    with closing(Workers()) as workers:
        assert frame({"preset": "koch"}, lambda: True).data
        (worker,) = (worker for worker in workers._idle if worker.lane)
        if os.name == "posix":
            worker.process.send_signal(signal.SIGINT)  # as a console's Ctrl-C would be, if it got there
        frame({"preset": "hat", "settings": {"zoom": "1..1e9", "layout": "grid", "frames": "60"}}, lambda: False)
        assert frame({"preset": "koch"}, lambda: True).data
        assert worker.process.poll() is None


def test_a_worker_is_started_out_of_the_reach_of_ctrl_c(monkeypatch):
    asked, usual = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *given, **more: asked.append(more) or usual(*given, **more))
    Workers().close()
    if os.name == "nt":  # by CreateProcess's documentation, that turns Ctrl-C off in the new group
        assert asked[0]["creationflags"] & subprocess.CREATE_NEW_PROCESS_GROUP
    else:
        assert asked[0]["start_new_session"]


def test_the_command_of_typed_text_is_safe_in_a_shell_and_draws_the_frame(view):
    text = "title: $(touch made) `touch made` 'END'\ndescription: '\n END'\nangle: 60\naxiom: F\nrules: {F: F+F--F+F}"
    facts, frame = ask(view(), "frame", {"text": text, "settings": {"stroke": "#c00"}})
    assert shell(facts["panel"]["command"]).returncode == 0
    assert np.array_equal(ink("curve.png"), ink_of(facts, frame))
    assert not Path("made").exists()


def test_a_second_viewer_cannot_take_the_port_of_the_first(view):
    assert "cannot listen on port" in refusal(f"view --no-browser --port {urlsplit(view()).port}", 1)
    assert Viewer.allow_reuse_address == (os.name != "nt")  # Wine is stricter than Windows, which would let it


def test_a_port_in_use_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "cannot listen on port" in refusal(f"view --no-browser --port {taken.getsockname()[1]}", 1)
