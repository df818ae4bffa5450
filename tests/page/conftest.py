import shutil
from pathlib import Path

import pytest

from bimcheck.reports import html
from tests.page.house import PROJECT, house
from tests.support import check


@pytest.fixture(scope="session")
def report():
    return check(house(), project=PROJECT)


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    with playwright.sync_playwright() as driver:
        found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
        program = next(found, driver.chromium.executable_path)
        if not Path(program).exists():
            pytest.skip("Chromium is not installed")
        chromium = driver.chromium.launch(executable_path=program, args=["--enable-unsafe-swiftshader"])
        yield chromium
        chromium.close()


@pytest.fixture
def show(browser, tmp_path):
    """Opens a report offline. The test fails if the page logs an error or asks for anything but itself."""
    context = browser.new_context(
        viewport={"width": 1100, "height": 700}, reduced_motion="reduce", offline=True
    )
    complaints = []

    def opened(report, address="", *, webgl=False, **options):
        path = tmp_path / "report.html"
        html.write(report, path, **options)
        page = context.new_page()
        page.on("console", lambda line: line.type == "error" and complaints.append(line.text))
        page.on("pageerror", lambda error: complaints.append(error.stack))
        page.on(
            "request", lambda ask: ask.url.startswith((path.as_uri(), "data:")) or complaints.append(ask.url)
        )
        if not webgl:
            page.add_init_script("HTMLCanvasElement.prototype.getContext = () => null")
        page.goto(path.as_uri() + address)
        page.wait_for_selector("body.ready")
        return page

    yield opened
    context.close()
    assert complaints == []
