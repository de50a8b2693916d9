"""A pytest plug-in for `make mutants`. It times the tests once, and then runs those that a plan names."""

import json
import os
import signal
from collections import Counter
from pathlib import Path

import pytest

_PLAN = json.loads(Path(os.environ["PLAN"]).read_text()) if "PLAN" in os.environ else None  # seconds, by test
_timed, _failed = Counter(), []


def pytest_collection_modifyitems(items):
    if _PLAN is not None:
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[name] for name in _PLAN if name in by_name]


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """End a loop that a fault has made endless."""
    if _PLAN is not None:
        signal.signal(signal.SIGALRM, lambda *_: pytest.fail("it does not end"))
        signal.alarm(round(20 + 10 * _PLAN[item.nodeid]))
    try:
        return (yield)
    finally:
        signal.alarm(0)


def pytest_runtest_logreport(report):
    _timed[report.nodeid] += report.duration
    if report.failed:
        _failed.append(report.nodeid)


def pytest_sessionfinish(session):
    if not hasattr(session.config, "workerinput"):
        Path("failed.json" if _PLAN else "seconds.json").write_text(json.dumps(_failed if _PLAN else _timed))
