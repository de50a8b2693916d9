"""Hooks that bound the share of mixes that are not judged, and report the errors that a long sweep measured."""

from collections import defaultdict

import numpy as np
import pytest
from likeness import IS_MEASURING

NOT_JUDGED = "not judged"  # how the reason for such a skip begins
_MOST_UNJUDGED = 0.05  # of the mixes; measured: 0.020 of 5,000
_ENOUGH = 100  # mixes, for their share to mean anything
_mixes, _unjudged, _errors = [], [], defaultdict(list)


def pytest_runtest_logreport(report):
    if report.when != "call":
        return
    if "::test_a_mix_of_options[" in report.nodeid:
        _mixes.append(report.nodeid)
        if report.skipped and NOT_JUDGED in report.longrepr[2]:
            _unjudged.append(report.nodeid)
    for name, error in report.user_properties:
        _errors[name].append((error, report.nodeid.partition("::")[2]))


def _too_many_are_unjudged():
    return len(_mixes) >= _ENOUGH and len(_unjudged) > _MOST_UNJUDGED * len(_mixes)


def pytest_sessionfinish(session):
    if _too_many_are_unjudged():
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter):
    if _too_many_are_unjudged():
        terminalreporter.write_line(f"FAILED: {len(_unjudged)} of {len(_mixes)} mixes were not judged", red=True)
    for name, found in sorted(_errors.items()) if IS_MEASURING else ():
        median, (most, where) = np.median([error for error, _ in found]), max(found)
        terminalreporter.write_line(f"{name}: {len(found)} cases, median {median:.3g}, most {most:.3g} in {where}")
