"""The viewer's HTTP server. It answers one person on their own machine, and reads only presets and one file."""

import json
import os
import secrets
import select
import socket
import socketserver
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from http.client import HTTP_PORT
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any

from fractalcurves import limits
from fractalcurves.errors import CurveError
from fractalcurves.tools.viewer.offers import offers, preset_cards
from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.state import read_state
from fractalcurves.tools.viewer.workers import Answer, Workers, failure

_PAGE_FILES = {path.name: path for path in Path(__file__).with_name("page").iterdir()}
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
# The routes that a worker answers, each with its lane. What a hand waits for has a lane apart from what takes long.
_LANES = {
    "frame": "frames",
    **dict.fromkeys(("amend", "probe"), "pointer"),
    **dict.fromkeys(("thumbnail", "measures"), "background"),
    **dict.fromkeys(("analysis", "download", "definition"), "errands"),
}
_WRONG_KEY = "This address is not that of the viewer that is running now. Open the one that 'curves view' has printed."
# The browser may load nothing from elsewhere, and may neither keep the key nor pass it on.
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-store",
}


def own_hosts(port: int) -> list[str]:
    """The values of `Host` that name a port of this machine. A browser leaves out the port if it is 80."""
    names = ("127.0.0.1", "localhost")
    return [*(f"{name}:{port}" for name in names), *(names if port == HTTP_PORT else ())]


class Viewer(socketserver.ThreadingTCPServer):
    """A server on the loopback address, with its workers. Use it in a `with` statement, which ends them."""

    daemon_threads = True
    allow_reuse_address = os.name != "nt"  # there it would let a second server take a port that is in use
    request_queue_size = 64  # connections; a browser asks for all the scripts at once

    def __init__(self, port: int, start: Mapping[str, Any], file: str | None) -> None:
        """Listen on a port. `start` is the browser's first state, and `file` is the definition to watch."""
        super().__init__(("127.0.0.1", port), _Handler)
        self.start, self.file, self.key = start, file, secrets.token_urlsafe(24)
        self.hosts = own_hosts(self.server_address[1])
        self.workers = Workers()

    @property
    def address(self) -> str:
        """The URL to open. It holds the secret key, without which every request is refused."""
        return f"http://{self.hosts[0]}/{self.key}/"

    def __exit__(self, *exception: object) -> None:
        self.server_close()
        self.workers.close()


class _Handler(BaseHTTPRequestHandler):
    """Answers one request from the browser."""

    server: Viewer
    timeout = 20  # seconds for which a silent connection may hold a thread
    disable_nagle_algorithm = True

    def handle(self) -> None:
        with suppress(OSError):  # the browser has left
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing, since the log would show the key."""

    def do_GET(self) -> None:
        """Send one of the viewer's files, its first state, or the list of presets."""
        if (route := self._route()) is None:
            return
        if path := _PAGE_FILES.get(route or "index.html"):
            self._send(HTTPStatus.OK, path.read_bytes(), f"{_TYPES[path.suffix]}; charset=utf-8")
        elif route == "start":
            self._answer(Answer({"call": self.server.start, "watched": self.server.file, **offers()}))
        elif route == "presets":
            self._answer(Answer({"families": preset_cards()}))
        else:
            self._refuse(HTTPStatus.NOT_FOUND)

    def do_POST(self) -> None:
        """Take a state, and answer with its definition's text, or with what a worker makes of it."""
        if (route := self._route()) is None:
            return None
        length = self.headers.get("Content-Length", "")
        if route not in (*_LANES, "text"):
            return self._refuse(HTTPStatus.NOT_FOUND)
        if not (length.isascii() and length.isdecimal()):
            return self._refuse(HTTPStatus.LENGTH_REQUIRED)
        if float(length) > limits.VIEWER_REQUEST_BYTES:  # `int` would reject a vast number of digits
            return self._refuse(HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        try:
            sent = Sent(json.loads(self.rfile.read(int(float(length)))))
            state = read_state(sent, self.server.file)
        except (ValueError, RecursionError):
            return self._refuse(HTTPStatus.BAD_REQUEST)
        except CurveError as error:
            return self._answer(failure(str(error)))
        if route == "text":
            return self._answer(Answer({"text": state.curve.text}))
        return self._answer(self.server.workers.run((route, state, sent), _LANES[route], self._is_awaited))

    def _route(self) -> str | None:
        """Check that the request comes from our own page, and return its URL's path after the secret key.

        Otherwise refuse it and return None. Checking the host as well stops a rebound domain name.
        """
        key, slash, route = self.path.partition("?")[0].removeprefix("/").partition("/")
        origins = [None, *(f"http://{host}" for host in self.server.hosts)]
        is_ours = self.headers.get("Host") in self.server.hosts and self.headers.get("Origin") in origins
        if is_ours and slash and secrets.compare_digest(key.encode(), self.server.key.encode()):
            return route
        self._refuse(HTTPStatus.FORBIDDEN, _WRONG_KEY)
        return None

    def _is_awaited(self) -> bool:
        """Whether the browser still waits for the answer. It abandons a request by closing the connection."""
        with suppress(OSError):
            return not select.select([self.connection], [], [], 0)[0] or bool(self.connection.recv(1, socket.MSG_PEEK))
        return False

    def _answer(self, answer: Answer) -> None:
        """Send an answer as one line of JSON, and then any file."""
        self._send(HTTPStatus.OK, json.dumps(answer.facts).encode() + b"\n" + answer.data, "application/octet-stream")

    def _refuse(self, status: HTTPStatus, reason: str | None = None) -> None:
        self._send(status, (reason or status.phrase).encode(), "text/plain")

    def _send(self, status: HTTPStatus, body: bytes, kind: str) -> None:
        self.send_response(status)
        for name, value in {**_HEADERS, "Content-Type": kind, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)
