"""Fixtures that several system tests share."""

import shutil

import pytest
from harness import shared, skua
from playwright.sync_api import sync_playwright
from results import METERS, M, N, synthetic_samples, write_sigmf


@pytest.fixture(scope="module")
def browser():
    """Debian's Chromium, headless. It lasts one module, since Playwright's event loop would block asyncio.run."""
    executable = shutil.which("chromium")
    if executable is None:
        pytest.fail("chromium is missing; ./check installs it")
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A blank tab of 1280 by 900. The test fails if a script throws, or anything is asked of another machine."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    context.set_default_timeout(60_000)
    faults = []

    def refuse(route):
        faults.append(f"request for {route.request.url}")
        route.abort()

    context.route(lambda url: not url.startswith(("file:", "http://127.0.0.1:", "http://localhost:")), refuse)
    tab = context.new_page()
    tab.on("pageerror", lambda error: faults.append(error.stack))
    yield tab
    context.close()
    assert faults == []


@pytest.fixture(scope="session")
def analysed(tmp_path_factory):
    """The folder that `analyze --save-cells` makes of the synthetic recording. Tests only read it."""
    folder = tmp_path_factory.mktemp("analysed")
    recording = write_sigmf(folder / "bursts", synthetic_samples())
    skua("analyze", recording, "--fft-size", N, "-M", M, "--save-cells", "--mask-interval", 30, "--out", folder / "out")
    return folder / "out"


@pytest.fixture(scope="session")
def analysed_meters(tmp_path_factory):
    """The same for a real recording of two utility meters."""
    out = tmp_path_factory.mktemp("meters")
    skua("analyze", shared(METERS), "--fft-size", 256, "-M", 64, "--save-cells", "--out", out)
    return out
