"""Fails unless the viewer at the given address serves its page and draws a frame."""

import sys
from urllib.request import ProxyHandler, build_opener

fetch = build_opener(ProxyHandler({})).open
assert b"main.js" in fetch(sys.argv[1]).read()
assert b"import" in fetch(sys.argv[1] + "main.js").read()
assert b"starters" in fetch(sys.argv[1] + "start").read()
assert b'"pixels"' in fetch(sys.argv[1] + "frame", b'{"preset": "koch"}').read()
