"""The app in real Chromium. The `page` fixture blocks requests that leave this computer."""

import http.client
import subprocess
import sys
import zipfile

import psutil
import pytest
from playwright.sync_api import expect

from experiments import estimate_risk
from experiments.report.answer import headline
from glossina import load_scenario
from tests.helpers import write_map, write_seasons

expect.set_options(timeout=120_000)


@pytest.fixture(scope="module")
def server():
    command = [sys.executable, "-m", "experiments", "app", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, process.stdout.readline().split()[-1]
        finally:
            process.terminate()


def upload(page, name, file):
    page.set_input_files(f"#{name}", file)
    expect(page.locator(f"#{name}_progress")).to_contain_text("Upload complete")


def run(page, **fields):
    for name, value in fields.items():
        page.fill(f"#{name}", str(value))
        page.locator(f"#{name}").blur()
    page.click("#run")


def download(page, name, folder):
    with page.expect_download() as started:
        page.click(f"#{name}")
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def test_from_upload_to_downloaded_report(server, page, tmp_path):
    land, weather = write_map(tmp_path, ["SSSSTS", "SSNNSS", "SSSSSX"]), write_seasons(tmp_path)
    page.goto(server[1])
    page.wait_for_function("window.Shiny?.shinyapp?.isConnected()")
    for name, file in (
        ("map", land["map"]),
        ("classes", land["classes"]),
        ("weather", weather["file"]),
    ):
        upload(page, name, file)
    page.check("#resample")
    page.select_option("#A_0_kind", "aerial-spray")
    run(
        page,
        title="<b>Mine</b>",
        years=2,
        replicates=6,
        females_per_km2=60,
        A_0_aerial_spray_kill=99.5,
    )
    expect(page.get_by_role("alert")).to_have_text(
        "map.txt, line 3, column 6: the code 'X' is not in classes.csv. "
        "Add a row for it there, or change it to one of S, T, N."
    )

    upload(page, "map", write_map(tmp_path, ["SSSSTS", "SSNNSS", "SSSSSS"])["map"])
    page.check("#compare")
    page.select_option("#B_0_kind", "targets")
    run(page, B_0_targets_per_km2=1)
    expect(page.locator(".headline")).to_have_count(3)
    expect(page.locator("#answer")).to_contain_text("Plan A: <b>Mine</b>")
    expect(page.locator("#answer table")).to_contain_text("B less A")
    expect(page.locator("#A_map img")).to_have_attribute("alt", "The map on day 0")
    page.locator(".slider-animate-button").first.click()
    expect(page.locator("#A_map img")).not_to_have_attribute("alt", "The map on day 0")
    page.screenshot(path=tmp_path / "wide.png", full_page=True)
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function("document.documentElement.scrollWidth <= 390")
    page.screenshot(path=tmp_path / "narrow.png", full_page=True)

    zipfile.ZipFile(download(page, "A_scenario", tmp_path)).extractall(tmp_path / "mine")
    scenario = load_scenario(tmp_path / "mine/scenario.toml")
    assert scenario.control[0].kill == (0.995,)
    expected = headline(estimate_risk(scenario, replicates=6).summary, scenario)
    page.goto(download(page, "A_report", tmp_path).as_uri())
    assert page.inner_text("#headline").replace("\xa0", " ") == expected


def test_a_run_shows_progress_and_can_be_cancelled(server, page):
    page.goto(server[1])
    page.wait_for_function("window.Shiny?.shinyapp?.isConnected()")
    page.select_option("#source", "starter")
    run(page, replicates=100_000)
    expect(page.get_by_role("status")).to_contain_text("of 100000 campaigns")
    page.click("#cancel")
    expect(page.get_by_role("alert")).to_have_text("Cancelled.")


def test_it_listens_on_loopback_and_answers_only_its_own_page(server):
    process, address = server
    host = address.removeprefix("http://")
    listening = [
        c.laddr.ip for c in psutil.Process(process.pid).net_connections() if c.status == "LISTEN"
    ]
    assert listening == ["127.0.0.1"]

    def status(**headers):
        connection = http.client.HTTPConnection(host, timeout=30)
        connection.request("GET", "/", headers=headers)
        return connection.getresponse().status

    assert (status(), status(Host="other.example"), status(Origin="http://other.example")) == (
        200,
        403,
        403,
    )
