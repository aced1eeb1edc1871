"""Fixtures that several system tests share."""

import shutil

import pytest
from playwright.sync_api import sync_playwright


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
