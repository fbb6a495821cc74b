"""The page in French, and in a language that marks what is translated."""

import re
import socket
import threading
from contextlib import contextmanager

import openpyxl
import pytest
import uvicorn
from playwright.sync_api import expect

import glossina
from experiments.app.form.fields import ValueType, takes, value_of
from experiments.app.form.questions import CONTROLS
from experiments.app.routes import build_app
from experiments.app.serving import listen
from experiments.app.work.saved import SavedWork
from glossina.loading import EXAMPLES
from glossina.readers.catches.columns import CatchReading
from glossina.readers.catches.series import read_catches
from glossina.settings.landscape import LandscapeSettings
from glossina.settings.weather import WeatherSettings
from tests.experiments.app.conftest import program, server  # noqa: F401
from tests.experiments.app.planner import Planner
from tests.experiments.app.routes import BAITED, CATCHES
from tests.helpers import few_draws
from tests.languages.made_up import CODE, assert_translated, text_of_html

BONON = [(6.88, -6.1), (6.92, -6.06), (6.95, -6.01), (6.99, -5.99)]
# Whatever is in view, in a field, or shown to a pointer or a screen reader
WORDS = """() => [...document.querySelectorAll("*")].flatMap((one) => [
  ...[...one.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data),
  one.matches("input:not([type=file], [type=date])") ? one.value : "",
  ...["title", "aria-label", "placeholder", "alt", "label"].map((at) => one.getAttribute(at) ?? ""),
]).map((text) => text.replace(/{\\w+}/g, ""))"""
# Elements whose text runs beyond their box
CUT_OFF = """() =>
  [...document.querySelectorAll("button, .button, nav, #name, .table, th, td, #form, #outcome")]
  .filter((one) => one.checkVisibility() && one.scrollWidth > one.clientWidth + 1)
  .map((one) => one.textContent.slice(0, 40))"""


@pytest.fixture
def browsers_language():
    return "fr-CI"


def texts_in(reply):
    """Those for a reader. The others are keys, codes and pictures."""
    if isinstance(reply, dict):
        spared = {"form", "stamp", "image", "lines", "colour", "edition", "shown", "code"}
        own = [v for k, v in reply.items() if k not in spared and (k != "key" or type(v) is list)]
        return texts_in(own)
    if isinstance(reply, list):
        return [text for one in reply for text in texts_in(one)]
    is_text = isinstance(reply, str) and not re.fullmatch(r"#?[0-9a-fA-F]{6,}|results-\w+", reply)
    return [text_of_html(reply)] if is_text else []


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_opens_with_a_word_that_is_not_translated(program, charted, name):  # noqa: F811
    program.work = program.ask("/works", "POST", example=name).json()["name"]
    replies = [program.ask(one, language=CODE).json() for one in ("/form", "/preview", "/state")]
    files = (one for one in program.folder.glob("files/**/*.csv"))
    given = " ".join(one.read_text("utf-8").partition("\n")[0] for one in files)
    assert_translated(*texts_in(replies), *charted, given=given)


def test_no_control_has_a_field_that_is_not_translated(program, charted):  # noqa: F811
    form = BAITED | {f"control.{n}.kind": kind for n, kind in enumerate(CONTROLS)}
    form |= {"page.budget": "yes", "page.invasion": "yes", "disease.trypanosome": "gambiense"}
    for land in ("rectangle", "map", "rivers", "transect"):
        program.put(
            form | {"page.landscape": land, "page.weather": "file", "fly.1.species": "austeni"}
        )
        replies = [program.ask(one, language=CODE).json() for one in ("/form", "/preview")]
        assert_translated(
            *texts_in(replies),
        )


@pytest.mark.parametrize("action", ["run", "search", "methods", "track"])
def test_an_answer_that_was_run_in_english_is_shown_in_another_language(
    program,  # noqa: F811
    charted,
    action,
):
    form = BAITED | {"page.vary": "control.0.per_km2=1, 12", "page.field": "false"}
    if action == "track":
        form |= {"page.catches": program.upload("b/c.csv", CATCHES), "days": "200"}
        form |= {"control.0.start": "50", "page.by-month": "4"}
    program.put(form)
    with few_draws():
        program.do(action)
    program.restart()
    charted.clear()
    state = program.ask("/state", language=CODE).json()
    state["answer"]["methods"] = [label for _, label in state["answer"]["methods"]]
    report = text_of_html(program.ask("/report.html", language=CODE).text)
    assert_translated(*texts_in(state), report, *charted, given="date flies trap-days control per")
    assert program.saved[program.work].job is None
    assert "What was assumed" in program.ask("/report.html").text


@pytest.mark.parametrize(
    ("liked", "wanted"),
    [("fr-CD,fr;q=0.9,en;q=0.8", "fr"), ("ln,fr;q=0.5", "fr"), ("en-GB,fr", "en"), ("*", "en")],
)
def test_the_page_follows_the_browser_until_a_language_is_chosen(program, liked, wanted):  # noqa: F811
    def shown(**query):
        reply = program.client.get("/", params=query, headers={"Accept-Language": liked})
        return re.search('<html lang="(.*?)"', reply.text)[1]

    other = {"en": "fr", "fr": "en"}[wanted]
    assert [shown(), shown(language=other), shown()] == [wanted, other, other]


@pytest.mark.parametrize(
    ("text", "what", "value"),
    [
        ("0,5", ValueType(), 0.5),
        ("12 500", ValueType(), 12500),
        ("1\u202f250\xa0000,75", ValueType(), 1250000.75),
        ("99,5 %", ValueType(percent=True), 0.995),
        ("1 000 à 2 500,5", ValueType(), {"distribution": "uniform", "low": 1000, "high": 2500.5}),
        ("24,5 ; 25 ; 26,1", takes(WeatherSettings, "monthly"), [24.5, 25, 26.1]),
        ("10 200 300", takes(WeatherSettings, "monthly"), [10, 200, 300]),
        ("250 000 ; 9 800 000", takes(LandscapeSettings, "south_west"), [250000, 9800000]),
    ],
)
@pytest.mark.parametrize("code", ["en", "fr"])
def test_a_french_figure_means_the_same_in_either_language(text, what, value, code):
    with glossina.language(code):
        assert value_of(text, what) == value


@pytest.mark.parametrize("code", ["en", "fr"])
def test_the_template_has_a_column_for_each_species(program, code):  # noqa: F811
    program.put(BAITED | {"fly.species": "pallidipes", "fly.1.species": "austeni"})
    file = program.folder / "sheet.csv"
    file.write_bytes(program.ask("/download/template", language=code).content)
    read = (read_catches(file, CatchReading(species=one)) for one in ("pallidipes", "austeni"))
    assert [list(one.counts) for one in read] == [[12, 0, 9], [0, 0, 0]]


@pytest.fixture
def francophone(server, page, tmp_path):  # noqa: F811
    page.goto(f"{server[1]}/?work=")
    (someone := Planner(page, tmp_path)).settle()
    yield someone
    page.request.post(page.url.replace("/?", "/do/cancel?"))


def switch(someone, code):
    with someone.page.expect_navigation():
        someone.page.select_option("#language", code)
    someone.settle()
    expect(someone.page.locator("html")).to_have_attribute("lang", code)


def test_the_switch_loses_no_work_and_changes_no_input(francophone):
    page = francophone.page
    expect(francophone.field("title")).to_have_value(re.compile("Ma campagne"))
    francophone.answer({"page.landscape": "rectangle", "page.isolated": "sides"})
    typed = {
        "landscape.width_km": ("3", "3"),
        "landscape.height_km": ("2", "2"),
        "landscape.open_edges": ("nord, ouest", "north, west"),
        "weather.temperature": ("24,125", "24.125"),
        "fly.catch_per_trap_day": ("0,5 à 1,5", "0.5 to 1.5"),
        "aim.money": ("12 500", "12 500"),
    }
    francophone.answer({key: french for key, (french, _) in typed.items()})
    francophone.add("targets")
    expect(page.locator(".fault")).to_have_count(0, timeout=100)
    form = francophone.form
    page.fill("[name='control.0.per_km2']", "2,5")  # and no time to save it
    for place, code in ((1, "en"), (0, "fr")):
        switch(francophone, code)
        assert francophone.form == form | {"control.0.per_km2": "2.5"}
        for key, texts in typed.items():
            expect(page.locator(f'[name="{key}"]')).to_have_value(texts[place])
    for text in ("12.500", "12,500"):  # as many write twelve and a half thousand
        francophone.answer({"aim.money": text})
        expect(page.locator(".fault")).to_contain_text("Écrivez 12500")
    francophone.answer({"aim.money": "9.000.000,5", "control.0.start": "31/06/2027"})
    expect(page.locator(".fault")).to_have_text([re.compile("31/06/2027")])
    assert francophone.form["aim.money"] == "9 000 000.5"


def test_the_help_is_the_french_guide(francophone):
    page = francophone.page
    page.click("[data-tab=place]")
    with page.context.expect_page() as opened:
        page.click('[data-key="page.isolated"] .help')
    expect(opened.value.locator("h2:has(:target)")).to_have_text("Isolement de la zone")
    assert opened.value.locator("img").first.evaluate("one => one.decode().then(() => true)")
    opened.value.click("nav >> text=Glossaire")
    expect(opened.value.locator("h1")).to_have_text("Glossaire")


def test_a_run_goes_on_through_the_switch_and_its_odds_so_far_are_in_both(francophone):
    page = francophone.page
    page.request.put(page.url.replace("/?", "/form?"), data=BAITED | {"page.replicates": "90000"})
    page.reload()
    francophone.settle()
    francophone.press("#run")
    expect(page.locator("#so-far")).to_contain_text("la probabilité d’obtenir")
    switch(francophone, "en")
    expect(page.locator("#so-far")).to_contain_text("So far, the chance of")
    francophone.click("#cancel")
    switch(francophone, "fr")
    expect(page.locator("#stopped")).to_be_visible()
    expect(page.locator("#so-far")).to_contain_text("la probabilité d’obtenir")


@contextmanager
def served_here(folder):
    listener = socket.create_server(("127.0.0.1", 0))
    own = uvicorn.Server(uvicorn.Config(build_app(SavedWork(folder)), log_level="error", ws="none"))
    (thread := threading.Thread(target=listen, args=(own, listener))).start()
    try:
        yield f"http://127.0.0.1:{listener.getsockname()[1]}"
    finally:
        own.should_exit = True
        thread.join()


def test_the_scripts_show_no_word_that_is_not_translated(page, charted, tmp_path):
    someone, seen = Planner(page, tmp_path), []
    with served_here(tmp_path / "saved") as address:
        page.goto(f"{address}/?language={CODE}")
        someone.settle()
        for act in (
            lambda: someone.find("Bonon"),
            lambda: page.click("[data-tool=block]"),
            lambda: someone.draw("traced", *BONON[:2]),
            lambda: someone.answer({"weather.temperature": 99, "fly.catch_per_trap_day": 1}),
            lambda: someone.answer({"weather.temperature": 25, "days": 100, "page.by-month": 2}),
            lambda: someone.add("tiny-targets"),
            lambda: someone.answer({"page.replicates": 2}),
            lambda: (someone.press("#run"), someone.headline()),
            lambda: someone.answer({"control.0.per_km": 10}),
            lambda: someone.click("#undo"),
            lambda: (page.click("#list"), page.wait_for_selector("#works li")),
        ):
            act()
            seen += page.evaluate(WORDS)
        towns = " ".join(one[0] for one in page.request.get(f"{address}/atlas").json()["towns"])
        page.goto("about:blank")
    assert_translated(*seen, *charted, given=f"{towns} English Français USD")


def look(someone):
    assert someone.page.evaluate(CUT_OFF) == []
    assert someone.page.locator("header").bounding_box()["height"] < 50  # one row
    someone.look()


def printed(someone, report):
    tab = someone.page.context.new_page()
    tab.emulate_media(media="print")
    tab.set_viewport_size({"width": 657, "height": 986})  # A4 within its margins
    tab.goto(report.as_uri())
    tab.pdf(path=report.with_suffix(".pdf"), format="A4")
    assert tab.evaluate("document.documentElement.scrollWidth") <= 657
    assert tab.evaluate(CUT_OFF) == []
    return tab


@pytest.mark.slow
def test_a_campaign_goes_from_the_map_to_a_report_a_budget_and_a_status(francophone, tmp_path):
    page = francophone.page
    look(francophone)
    francophone.find("Bonon, Côte d'Ivoire")
    francophone.draw("traced", *BONON)
    francophone.answer({"title": "Foyer de Bonon", "start": "2027-01-01"})
    francophone.answer({"weather.temperature": "25,5", "days": "1 095"})
    look(francophone)
    francophone.answer({"fly.species": "palpalis", "fly.catch_per_trap_day": "2,5"})
    look(francophone)
    francophone.add("tiny-targets")
    francophone.answer({"control.0.start": "1/04/2027", "page.replicates": 20})
    assert francophone.form["control.0.start"] == "2027-04-01"
    look(francophone)
    francophone.answer({"costs.currency": "XOF"})
    francophone.answer({"costs.per_usd": "600", "budget.team_per_year": "7 500 000"})
    francophone.press("#run")
    assert "son objectif : une baisse de 90 % en 12 mois" in francophone.headline()
    look(francophone)
    report, workbook = francophone.download("report"), francophone.download("budget")
    assert re.fullmatch(r"Foyer-de-Bonon-v\d+-rapport.html", report.name)
    tab = printed(francophone, report)
    assert tab.locator("#cover").evaluate("one => one.getBoundingClientRect().bottom") <= 986
    assert re.search(
        r"\d\xa0000\xa0F\xa0CFA.*km de Bonon, Côte d’Ivoire", tab.inner_text("body"), re.S
    )
    prices = openpyxl.load_workbook(workbook, data_only=True)["Prix"].iter_rows(values_only=True)
    assert ("Équipe", "Programme", "année", 7_500_000) in [row[:4] for row in prices]
    page.click("[data-tab=track]")
    sheet = francophone.download("template")
    rows = [
        f"15/{month:02}/2027;P{trap};{north};{east};3;{catch + trap};oui".replace(".", ",")
        for month, catch in enumerate((9, 8, 9, 6, 3, 2, 1, 1, 0, 0), 1)
        for trap, (north, east) in enumerate(BONON[1:3])
    ]
    sheet.write_text("\n".join([sheet.read_text("utf-8").splitlines()[0], *rows]), "utf-8")
    francophone.answer({"page.catches": sheet})
    francophone.press("#track")
    assert re.search("captures (sont|ont|ne disent)", francophone.headline())
    expect(page.locator("#words")).to_contain_text("Densité au 15 oct. 2027")
    look(francophone)
    printed(francophone, francophone.download("report"))
    francophone.click("#use_winner")
    francophone.add("ground-spray")
    expect(francophone.field("control.2.start")).to_have_value("16/10/2027")
    expect(francophone.field("control.2.start")).to_be_editable()
    page.locator(".done").scroll_into_view_if_needed()
    look(francophone)
    page.click("[data-tab=more]")
    page.click("#list")
    look(francophone)


@pytest.mark.slow
def test_the_methods_and_two_plans_are_compared_within_the_panel(francophone):
    page = francophone.page
    form = BAITED | {"costs.currency": "GNF", "costs.per_usd": "8600", "page.budget": "yes"}
    page.request.put(page.url.replace("/?", "/form?"), data=form)
    page.reload()
    francophone.settle()
    for button in ("#run", "#keep", "#run", "#methods"):
        if button == "#keep":
            francophone.click(button)
            francophone.answer({"control.0.per_km2": "0,5"})
            continue
        francophone.press(button)
        francophone.headline()
        page.locator("#words .table").first.scroll_into_view_if_needed()
        look(francophone)
