"""Hooks that bound the share of mixes that are not judged, and report the errors that a long sweep measured."""

from collections import Counter, defaultdict

import numpy as np
import pytest
from likeness import IS_MEASURING

NOT_JUDGED = "not judged"  # how the reason for such a skip begins
# The share of its mixes that a test may skip, if it has at least so many. The main test skips 0.020 of 5,000.
_MOST_UNJUDGED = {100: 0.05, 10: 0.25}
_cases, _unjudged, _errors = Counter(), Counter(), defaultdict(list)


def pytest_runtest_logreport(report):
    if report.when != "call":
        return
    test = report.nodeid.partition("[")[0]
    _cases[test] += 1
    _unjudged[test] += report.skipped and NOT_JUDGED in report.longrepr[2]
    for name, error in report.user_properties:
        _errors[name].append((error, report.nodeid.partition("::")[2]))


def _tests_that_judge_too_few():
    return [
        test
        for test, cases in _cases.items()
        if any(cases >= enough and _unjudged[test] > share * cases for enough, share in _MOST_UNJUDGED.items())
    ]


def pytest_sessionfinish(session):
    if _tests_that_judge_too_few():
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def pytest_terminal_summary(terminalreporter):
    for test in _tests_that_judge_too_few():
        terminalreporter.write_line(
            f"FAILED {test}: {_unjudged[test]} of {_cases[test]} mixes were not judged", red=True
        )
    for name, found in sorted(_errors.items()) if IS_MEASURING else ():
        median, (most, where) = np.median([error for error, _ in found]), max(found)
        terminalreporter.write_line(f"{name}: {len(found)} cases, median {median:.3g}, most {most:.3g} in {where}")
