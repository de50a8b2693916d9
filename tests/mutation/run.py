"""Puts one fault at a time into a copy of the project, and lists those that the tests of `make test` let through.

The usual tools try every mutant, which would take days here. This takes a seeded sample, and runs for each mutant only
the tests that reach its line. What a test does in a child process is not traced, so the count errs on the low side.

Most mutants die within seconds. The others are put in all together, so that each test need run only once for them all.
Where one fails, halving the group finds the mutant to blame.
"""

import argparse
import json
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import accumulate
from pathlib import Path

from coverage import CoverageData
from faults import sample

_MEMORY = 8 * 2**30  # bytes, for a fault that makes an array grow without end
_OPENING = 6  # seconds of tests that each mutant first meets alone
_UNTRACKED = shutil.ignore_patterns(".git", ".venv*", "build", "__pycache__", ".*_cache", ".hypothesis")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--only", type=int, nargs="+", help="the numbers of the mutants to try, from an earlier run")
    parser.add_argument("--project", type=Path, default=Path(__file__).parents[2])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        original = shutil.copytree(arguments.project, Path(scratch, "original"), ignore=_UNTRACKED)
        mutants = dict(enumerate(sample(original, arguments.count, arguments.seed)))
        trace(original, arguments.jobs)
        report(original, {number: mutants[number] for number in arguments.only or mutants}, arguments.jobs)


def report(original, mutants, jobs):
    resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    hunt = Hunt(original, mutants)
    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(hunt.try_alone, mutants))
        while untried := hunt.next_group():
            tests = {name: seconds for number in untried for name, seconds in hunt.plans[number].items()}
            shares = [dict(sorted(tests.items())[job::jobs]) for job in range(jobs)]
            list(pool.map(partial(hunt.try_together, untried), shares))
    for number in hunt.alive:
        print(f"{number:3} SURVIVED {mutants[number]}{'' if hunt.plans[number] else '  (no test reaches it)'}")
    print(f"{len(mutants) - len(hunt.alive)} of {len(mutants)} mutants were killed")


class Hunt:
    """The mutants, by number, and which of them no test has yet killed."""

    def __init__(self, original, mutants):
        self.original, self.mutants = original, mutants
        self.plans = {number: plan_for(original, mutant) for number, mutant in mutants.items()}
        self.alive, self.grouped = dict.fromkeys(mutants), set()

    def first_failure(self, numbers, plan):
        return first_failure(self.original, [self.mutants[number] for number in numbers], plan)

    def kill(self, number, test):
        if self.alive.pop(number, "dead") is None:
            print(f"{number:3} killed   {self.mutants[number]}  by {test}", flush=True)

    def try_alone(self, number):
        plan = self.plans[number]
        opening = [name for name, spent in zip(plan, accumulate(plan.values()), strict=True) if spent < _OPENING]
        if test := self.first_failure([number], {name: plan[name] for name in opening}):
            self.kill(number, test)

    def next_group(self):
        """Mutants that have not been in a group yet, and of which no two are in one statement."""
        waiting = [number for number in self.alive if number not in self.grouped]
        group = {(self.mutants[number].path, self.mutants[number].statement.lineno): number for number in waiting}
        self.grouped |= set(group.values())
        return list(group.values())

    def try_together(self, group, plan):
        while test := self.first_failure(group := [number for number in group if number in self.alive], plan):
            names = list(plan)
            culprit = self.culprit([number for number in group if test in self.plans[number]], {test: plan[test]})
            if culprit is not None:
                self.kill(culprit, test)
            # The test is run again without the culprit, since another mutant may fail it too.
            is_explained = culprit is not None or any(number not in self.alive for number in group)
            plan = {name: plan[name] for name in names[names.index(test) + (not is_explained) :]}

    def culprit(self, suspects, plan):
        """A mutant that fails the test alone, or None."""
        if not suspects or not self.first_failure(suspects, plan):
            return None
        if len(suspects) == 1:
            return suspects[0]
        found = self.culprit(suspects[::2], plan)
        return self.culprit(suspects[1::2], plan) if found is None else found


def pytest_in(project, *flags, **variables):
    paths = os.pathsep.join(map(str, (project, Path(__file__).resolve().parent)))
    command = [sys.executable, "-m", "pytest", "-p", "chosen_tests", "--quiet", "-m", "not slow", *flags]
    environment = os.environ | {"PYTHONPATH": paths, **variables}
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True, errors="replace")


def trace(project, jobs):
    """Run the tests with no fault, to learn how long each takes and which lines it reaches."""
    flags = f"--cov={project / 'fractalcurves'}", "--cov-context=test", "--cov-report=", f"--numprocesses={jobs}"
    done = pytest_in(project, *flags)
    if done.returncode:
        sys.exit(f"The tests fail with no fault in the code:\n{done.stdout[-5000:]}{done.stderr}")


def plan_for(project, mutant):
    """The tests that reach the mutant, with their seconds. The cases of each test function get equal time in turn."""
    data, seconds = CoverageData(project / ".coverage"), json.loads((project / "seconds.json").read_text())
    data.read()
    contexts = data.contexts_by_lineno(str(project / mutant.path))
    lines = range(mutant.statement.lineno, mutant.node.end_lineno + 1)
    reached = {context for line in lines for context in contexts.get(line, ())}
    if mutant.statement.col_offset == 0 or "" in reached:
        # The line runs on import, so any test that uses the file may depend on it.
        reached = {context for found in contexts.values() for context in found}
    names = {context.rpartition("|")[0] for context in reached}
    spent, turns = Counter(), {}
    for name in sorted(names & seconds.keys()):
        function = name.partition("[")[0]
        spent[function] += seconds[name]
        turns[name] = spent[function]
    return {name: seconds[name] for name in sorted(turns, key=turns.get)}


def first_failure(original, mutants, plan):
    """The first test of a plan that fails with those faults in the code, or None."""
    if not (mutants and plan):
        return None
    with tempfile.TemporaryDirectory() as scratch:
        project = shutil.copytree(original, Path(scratch, "mutated"), ignore=shutil.ignore_patterns(".coverage"))
        for mutant in sorted(mutants, key=lambda mutant: -mutant.node.lineno):  # so that none moves another
            (project / mutant.path).write_bytes(mutant.applied_to((project / mutant.path).read_bytes()))
        (project / "plan.json").write_text(json.dumps(plan))
        files = sorted({name.partition("::")[0] for name in plan})
        flags = "--exitfirst", "--tb=no", "--hypothesis-profile=unshrunk", f"--basetemp={scratch}/work"
        done = pytest_in(project, *flags, *files, PLAN=str(project / "plan.json"))
        record = project / "failed.json"
        failed = json.loads(record.read_text()) if record.exists() else []
    return [*failed, *plan][0] if done.returncode else None  # a crash on import fails them all


if __name__ == "__main__":
    main()
