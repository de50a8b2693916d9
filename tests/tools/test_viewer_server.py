import io
import json
import re
import socket
from contextlib import closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import numpy as np
import pytest
from screens import near
from support import ink, on_linux, refusal, shell

pytestmark = on_linux
SLOW = {"preset": "random-plant", "order": "12"}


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


def test_only_a_request_with_the_key_our_host_and_our_origin_is_answered(view):
    address = view()
    parts = urlsplit(address)
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/[\w-]{32}/", address)
    listening = [line.split() for line in Path("/proc/net/tcp").read_text().splitlines()]
    assert [row[1] for row in listening if row[1].endswith(f":{parts.port:04X}")] == [f"0100007F:{parts.port:04X}"]
    assert status(address) == status(address, headers={"Origin": f"http://{parts.netloc}"}) == 200
    for path in ("/", "/start", parts.path[:-2] + "/", parts.path.swapcase()):
        assert status(address, path=path) == 403
    for headers in ({"Host": f"other.example:{parts.port}"}, {"Origin": "http://other.example"}, {"Origin": "null"}):
        assert status(address, headers=headers) == status(address, "frame", b"", headers) == 403


@pytest.mark.parametrize("preset", ["canopy", "bush", "dragon", "r4-crab", "hilbert"])
def test_the_first_zoom_starts_from_the_picture_that_was_shown(view, preset):
    address, options = view(), {"size": "300x300", "gradient": "none", "stroke": "black"}
    facts, whole = ask(address, "frame", {"preset": preset, "options": options})
    options |= {"zoom": str(facts["zoom"]), "at": "{},{}".format(*facts["centre"]), "margin": "0"}
    _, zoomed = ask(address, "frame", {"preset": preset, "options": options})
    before, after = (ink(io.BytesIO(data))[..., 0] for data in (whole, zoomed))
    assert not ((before > 60) & ~near(after > 20, 1)).any()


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
        {"preset": "koch", "options": {"output": "out.svg"}},
        {"preset": "koch", "options": {"initiator": "other.yaml"}},
    ):
        facts, data = ask(address, "yaml" if "options" not in state else "svg", state)
        assert "error" in facts and not data, state
        assert "Private" not in json.dumps(facts)
    assert [path.name for path in Path().iterdir()] == ["other.yaml"]


def test_a_request_that_is_too_large_or_malformed_is_refused_and_the_next_is_answered(view):
    address = view()
    assert status(address, "frame", b"", {"Content-Length": "1000001"}) == 413
    assert status(address, "frame", b"{") == status(address, "frame", b"[" * 100_000) == 400
    for state in ([], {"preset": 1}, {"preset": "koch", "params": []}, {"preset": "koch", "seed": "-1"}):
        assert ask(address, "frame", state)[0]["error"]["text"]
    assert "megapixels" in ask(address, "frame", {"preset": "koch", "options": {"size": "9000"}})[0]["error"]["text"]
    assert ask(address, "frame", {"preset": "koch"})[0]["name"] == "koch"


def test_slow_and_abandoned_frames_do_not_hold_up_the_next(view):
    address = view()
    for _ in range(3):
        with sent(address, "frame", SLOW):
            pass
    with sent(address, "frame", SLOW) as slow:
        assert ask(address, "frame", {"preset": "koch", "order": "1"})[0]["order"] == 1
        slow.sock.close()


def test_the_command_of_typed_text_is_safe_in_a_shell_and_draws_the_frame(view):
    text = "title: $(touch made) `touch made` 'END'\ndescription: '\n END'\nangle: 60\naxiom: F\nrules: {F: F+F--F+F}"
    facts, frame = ask(view(), "frame", {"text": text, "options": {"stroke": "#c00", "size": "200x100"}})
    assert shell(facts["command"]).returncode == 0
    assert np.array_equal(ink("curve.png"), ink(io.BytesIO(frame)))
    assert not Path("made").exists()


def test_a_port_in_use_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "cannot listen on port" in refusal(f"view --no-browser --port {taken.getsockname()[1]}", 1)
