from contextlib import ExitStack
from pathlib import Path

import pytest
from browser import chromium, viewer
from support import need
from viewing import Tab


@pytest.fixture
def view():
    """Starts `curves view` and gives its address. Each must end cleanly on Ctrl-C."""
    with ExitStack() as servers:
        yield lambda *arguments: servers.enter_context(viewer(*arguments))


@pytest.fixture(scope="module")
def driver():
    need("chromium")
    need("chromedriver")
    with chromium() as started:
        yield started


@pytest.fixture(params=[1, 2], ids=lambda scale: f"scale {scale}")
def page(request, driver, view):
    """Opens `curves view` in Chromium, at each scale factor. The page must log no error."""

    def opened(*arguments, size=(1100, 760), theme="light"):
        tab = Tab(driver)
        tab.emulate(*size, request.param, theme)
        driver.get(view(*arguments))
        if arguments:
            tab.settle()
        return tab

    downloads = {"behavior": "allow", "downloadPath": str(Path("downloads").resolve())}
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    yield opened
    driver.get("about:blank")
    assert driver.get_log("browser") == []
