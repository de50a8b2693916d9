"""Divides the cases among `make test`, CI and `make soak`, each of which runs all that the one before does.

A case that is marked `slow` waits for CI, and one that is marked `soak` for `make soak`. `sample(quick, ci)` on a test
with many cases gives those marks to all but so many of them. A number below 1 is a share of the cases.
"""

import math
import zlib
from collections import defaultdict

import pytest


@pytest.hookimpl(tryfirst=True)  # before -m selects by the marks
def pytest_collection_modifyitems(items):
    tests = defaultdict(list)
    for item in items:
        tests[item.nodeid.partition("[")[0]].append(item)
    for cases in tests.values():
        if sample := cases[0].get_closest_marker("sample"):
            _mark_all_but(cases, *sample.args, **sample.kwargs)
        for case in filter(_is_soak, cases):
            case.add_marker("slow")
    if never := [test for test, cases in tests.items() if len(cases) > 1 and all(map(_is_soak, cases))]:
        raise pytest.UsageError(f"CI must run a case of every test, but would run none of {', '.join(never)}")


def _mark_all_but(cases, quick=None, ci=None):
    # A checksum picks the same cases on every machine, and is in step with no product of parameters.
    shuffled = sorted(cases, key=lambda case: zlib.crc32(case.name.encode()))
    shuffled.sort(key=lambda case: (_is_soak(case), bool(case.get_closest_marker("slow"))))
    for mark, kept in (("slow", quick), ("soak", ci)):
        for case in shuffled[math.ceil(kept * len(cases)) if kept < 1 else kept :] if kept else ():
            case.add_marker(mark)


def _is_soak(case):
    return bool(case.get_closest_marker("soak"))
