import os
import subprocess

import pytest

from fractalcurves.basics.process import tune_process

tune_process()  # before NumPy is imported, as in the command
pytest.register_assert_rewrite("facts", "likeness")

import likeness
from hypothesis import HealthCheck, Phase, settings
from support import need
from sweep.tally import pytest_runtest_logreport, pytest_sessionfinish, pytest_terminal_summary  # noqa: F401
from tiers import pytest_collection_modifyitems  # noqa: F401

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", 120 if os.environ.get("SLOW") else 40)),
    suppress_health_check=list(HealthCheck),
)
# `make mutants` needs only to know that a test fails, and not its smallest example.
settings.register_profile("unshrunk", settings.get_profile("seeded"), phases=[Phase.explicit, Phase.generate])
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CURVES_PATH", raising=False)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    """Pass the errors that a test measures on to the tally."""
    likeness.measured.clear()
    try:
        return (yield)
    finally:
        item.user_properties += likeness.measured


@pytest.fixture(scope="session")
def screen():
    """The environment of a program that is to open its window on a virtual screen."""
    command = [need("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-noreset", "-screen", "0", "1280x1024x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        yield {**os.environ, "DISPLAY": f":{server.stdout.readline().strip()}"}
        server.terminate()
