import gc
import json
import os
import shutil
from dataclasses import dataclass

import pytest
from hypothesis import HealthCheck, settings

from experiments.cli import main
from tests.elsewhere import Elsewhere

pytest.register_assert_rewrite("tests.helpers", "tests.laws")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
os.environ["LANGUAGE"] = "en"  # whatever the system's
gc.set_threshold(100_000)  # as the command does


@dataclass
class Ran:
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run `glossina` in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        with pytest.raises(SystemExit) as ended:
            main([str(argument) for argument in arguments])
        return Ran(ended.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def no_charts(monkeypatch):
    """Drawing is most of a small run's time. Tests of folders and journals do without it."""
    monkeypatch.setattr("experiments.report.page.data_address", lambda figure: "")


@pytest.fixture(scope="session")
def elsewhere():
    with Elsewhere() as mock:
        yield mock
        mock.shutdown()


@pytest.fixture
def browsers_language():
    return "en-GB"


@pytest.fixture
def page(browsers_language):
    """Real Chromium. A request to another computer, or any console message, fails the test."""
    from playwright.sync_api import sync_playwright

    browser = shutil.which("chromium") or shutil.which("google-chrome")
    if browser is None:
        assert not os.environ.get("CI"), "CI must have a browser"
        pytest.skip("Chromium is not installed")
    outside, console = [], []

    def guard(route):
        if route.request.url.startswith(("file:", "http://127.0.0.1:")):
            route.continue_()
        else:
            outside.append(route.request.url)
            route.abort()

    def heard(message):
        # Tests refuse tiles, and stop the server, on purpose.
        if "/tiles/" not in message.location["url"] and "net::ERR_" not in message.text:
            console.append(message.text)

    with sync_playwright() as playwright:
        window = playwright.chromium.launch(executable_path=browser).new_context(
            viewport={"width": 1366, "height": 768}, locale=browsers_language
        )
        window.on("console", heard)
        window.on("weberror", lambda failure: console.append(str(failure.error)))
        window.route("**/*", guard)
        yield window.new_page()
        window.unroute_all(behavior="ignoreErrors")  # the page never stops asking
    assert (outside, console) == ([], [])
