"""Someone at the page, and the server that they started.

GLOSSINA_COMMAND names an installed `glossina` to serve it, in place of this checkout.
"""

import os
import subprocess
import sys
import zipfile
from contextlib import contextmanager

from playwright.sync_api import expect

expect.set_options(timeout=180_000)


@contextmanager
def serving(folder, elsewhere):
    """Yields the process and its address. All that is online is played by `elsewhere`."""
    installed = os.environ.get("GLOSSINA_COMMAND")
    command = [installed] if installed else [sys.executable, "-m", "experiments"]
    with (
        (folder / "errors").open("w") as errors,
        subprocess.Popen(
            [*command, "app", "--no-browser", "--folder", "saved"],
            cwd=folder,
            env=os.environ | elsewhere.environment,
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
        ) as process,
    ):
        try:
            yield process, process.stdout.readline().split()[-1]
        finally:
            process.terminate()
    assert (folder / "errors").read_text() == ""


class Planner:
    """Someone at the page."""

    def __init__(self, page, folder):
        self.page, self.folder, self.pictures = page, folder, 0

    def field(self, key):
        field = self.page.locator(f'[name="{key}"]')
        if tab := field.evaluate("one => one.closest('[data-panel][hidden]')?.dataset.panel"):
            self.page.click(f"[data-tab={tab}]")
        for fold in field.locator("xpath=ancestor::details[not(@open)]/summary").all():
            fold.click()
        return field

    def answer(self, answers):
        for key, value in answers.items():
            field = self.field(key)
            if field.evaluate("one => one.tagName") == "SELECT":
                field.select_option(value)
            elif field.get_attribute("type") == "file":
                field.set_input_files(value)
                expect(field.locator("xpath=../../output")).to_have_text(value.name)
            else:
                field.fill(str(value))
        self.settle()

    def settle(self):
        self.page.wait_for_selector("[role=tablist]")
        self.page.evaluate("import('./static/form.js').then(form => form.saved())")
        expect(self.page.locator("body")).to_have_attribute("aria-busy", "false")

    def find(self, place):
        self.page.fill("#town", place)
        with self.page.expect_response(lambda got: "/places" in got.url):
            self.page.press("#town", "Enter")
        expect(self.page.locator("#found")).to_be_visible()

    def add(self, kind):
        self.page.click("[data-tab=plan]")
        self.page.select_option("#add", kind)
        self.settle()

    def pixel(self, point, *, in_degrees=False):
        x, y = self.page.evaluate(
            "([at, raw]) => import('./static/map.js').then(({map, place}) => "
            "Object.values(map.latLngToContainerPoint(raw ? at : place(at))))",
            [point, in_degrees],
        )
        box = self.page.locator("#map").bounding_box()
        return box["x"] + x, box["y"] + y

    def draw(self, tool, *points, replacing=False):
        self.page.click(f"[data-tool={tool}]")
        for point in points:
            self.page.mouse.click(*self.pixel(point, in_degrees=tool in ("block", "traced")))
        self.page.click("#finish")
        if replacing:
            self.page.click("#question [value=yes]")
            expect(self.page.locator("body")).to_have_attribute("aria-busy", "true")
        self.settle()

    def open(self, example="", files=None, *, by="#open-files"):
        """As a new campaign."""
        with self.page.expect_navigation():
            if files:
                self.page.set_input_files(by, files)
            else:
                self.page.select_option("#example", example)
        self.settle()

    def click(self, button):
        """One that acts at once."""
        with self.page.expect_response(lambda got: "/do/" in got.url):
            self.page.click(button)
        self.page.evaluate("import('./static/work/actions.js').then(one => one.done())")
        self.settle()

    @property
    def form(self):
        return self.page.evaluate("import('./static/form.js').then(form => form.answers)")

    def press(self, button):
        if tab := {"#methods": "plan", "#track": "track"}.get(button):
            self.page.click(f"[data-tab={tab}]")
        with self.page.expect_response(lambda got: "/state" in got.url and got.json()["running"]):
            self.page.click(button)
        expect(self.page.locator("#cancel")).to_be_enabled()

    def headline(self):
        expect(self.page.locator("#cancel")).to_be_disabled()
        expect(self.page.locator(".fault")).to_have_text([], timeout=100)
        return " ".join(
            self.page.locator("#words #answer > p:not(.warning)").all_inner_texts()
        ).replace("\xa0", " ")

    def download(self, what):
        with self.page.expect_download() as started:
            self.page.click(f"[data-download={what}]")
        started.value.save_as(file := self.folder / started.value.suggested_filename)
        if file.suffix == ".zip":
            zipfile.ZipFile(file).extractall(self.folder / what)
            return self.folder / what / "scenario.toml"
        return file

    def look(self):
        """On a laptop all is in view without scrolling, and on a phone nothing is too wide."""
        self.pictures += 1
        self.page.screenshot(path=self.folder / f"wide-{self.pictures}.png")
        assert self.page.evaluate("document.documentElement.scrollHeight") <= 768
        for name in ("#run", "#cancel", "#search", "#map", "#panel"):
            expect(self.page.locator(name)).to_be_in_viewport(ratio=0.99, timeout=1000)
        self.page.set_viewport_size({"width": 390, "height": 800})
        self.page.wait_for_function("() => document.documentElement.scrollWidth <= 390")
        expect(self.page.locator("#run")).to_be_in_viewport(ratio=0.99, timeout=1000)
        self.page.screenshot(path=self.folder / f"narrow-{self.pictures}.png", full_page=True)
        self.page.set_viewport_size({"width": 1366, "height": 768})
        self.page.screenshot()  # so that the map has been laid out again
