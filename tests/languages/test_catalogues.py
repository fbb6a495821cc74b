"""Every language has every sentence, with the same values, and a whole guide."""

import codecs
import re
import shutil
import tomllib
from copy import deepcopy
from datetime import date
from functools import cache

import pandas as pd
import pytest
from babel.dates import format_date
from babel.numbers import format_currency, format_decimal, format_percent

import glossina
from experiments.app import manual
from experiments.app.form.questions import CONTROLS
from experiments.app.form.wording import help_of
from experiments.report.charts.plan_map import plan_map
from experiments.report.sentences.page_voice import on_the_page
from experiments.report.sentences.words import DAYS, money
from glossina.controls.control import kind_label
from glossina.readers.catches.series import read_catches
from glossina.wording import language
from glossina.wording.figures import number, percent
from glossina.wording.formats import date_text
from glossina.wording.message import Message
from glossina.wording.voice import say, worded
from tests.helpers import ROOT
from tests.languages.made_up import english, texts_of_figure, tools

OTHERS = language.languages()[1:]
SENTENCE = "This plan will probably reach its aim: {aim}."


def faults(catalogue):
    return list(tools()["faults"](catalogue, english()))


@pytest.mark.parametrize("code", OTHERS)
def test_a_catalogue_is_whole_and_current(code):
    assert faults(tools()["read"](code)) == [], "run make catalogues, and translate these"


@pytest.mark.parametrize(
    ("spoil", "found"),
    [
        (lambda own: own.delete(SENTENCE), "missing"),
        (lambda own: setattr(own[SENTENCE], "string", ""), "missing"),
        (lambda own: setattr(own[DAYS.one], "string", ("{days:,} jour", "")), "missing"),
        (lambda own: own[SENTENCE].flags.add("fuzzy"), "outdated"),
        (lambda own: setattr(own[DAYS.one], "id", (DAYS.one, "{days:,} suns")), "outdated"),
        (lambda own: own.add("This plan was dropped.", "Ce plan est abandonné."), "no longer used"),
        *(
            (lambda own, text=text: setattr(own[SENTENCE], "string", text), "its named values")
            for text in ("Ce plan réussira.", "{but}", "{aim} {but}", "{aim:number}", "{aim")
        ),
        (lambda own: setattr(own["Most to spend (¤)"], "string", "Enveloppe"), "its named values"),
    ],
)
def test_a_spoilt_catalogue_is_found_out(spoil, found):
    spoil(catalogue := deepcopy(tools()["read"]("fr")))
    (fault,) = faults(catalogue)
    assert fault.startswith(found)


def test_a_new_language_is_begun_from_babel_and_falls_back_to_english(tmp_path, monkeypatch):
    monkeypatch.setattr(language, "FOLDER", tmp_path)
    assert len(faults(tools()["update"]("pt", english()))) > 3000
    assert language.first_known(["pt-MZ"]) == "pt"
    with glossina.language("pt"):
        assert (number(12500), percent(0.995)) == ("12.500", "99,5%")
        assert date_text(date(2027, 2, 1)) == "1 de fev. de 2027"
        assert worded(Message("answer.cost")) == "Cost"


@pytest.fixture
def french_file(tmp_path, monkeypatch):
    """A copy to change, which nothing has read yet."""
    monkeypatch.setattr(language, "FOLDER", shutil.copytree(language.FOLDER, tmp_path / "locale"))
    monkeypatch.setattr(language, "_catalogue", cache(language._catalogue.__wrapped__))
    with language.speaking("fr"):
        yield language.file_of("fr")


def test_a_catalogue_is_still_read_after_a_long_sentence_is_reworded(french_file, caplog):
    wanted = deepcopy(english())
    old = max((one.id for one in wanted if not one.pluralizable), key=len)
    wanted.delete(old)
    wanted.add(new := f"{old} So it is.")
    assert tools()["update"]("fr", wanted)[new].fuzzy
    assert (language.translated(new), say("Cost"), caplog.text) == (new, "Coût", "")


@pytest.mark.parametrize("slip", ["{but}", "{aim", "{aim:nombre}"])
def test_a_correction_with_a_wrong_name_shows_the_english(french_file, caplog, slip):
    text = french_file.read_text(encoding="utf-8")
    start = text.index(f'msgid "{SENTENCE}"')
    spoilt = text[:start] + re.sub("(msgstr .*){aim}", rf"\1{slip}", text[start:], count=1)
    french_file.write_text(spoilt, encoding="utf-8")
    assert (say(SENTENCE, aim="X"), say("Cost")) == (SENTENCE.format(aim="X"), "Coût")
    (warning,) = caplog.messages
    assert int(re.search(r"po, line (\d+)", warning)[1]) == text[:start].count("\n")


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text.replace('msgstr "Coût"', 'msgstr "Le "coût""').encode(),
        lambda text: text.encode("cp1252", errors="replace"),
    ],
)
def test_a_catalogue_that_cannot_be_read_is_named(french_file, caplog, spoil):
    french_file.write_bytes(spoil(french_file.read_text(encoding="utf-8")))
    assert say("Cost") == "Cost" and f"{french_file} cannot be read" in caplog.text


def test_french_figures_are_those_of_babel():
    def same(ours, babels):
        return ours == babels.replace("\u202f", "\xa0")

    with glossina.language("fr"):
        for value in (0.25, 7.5, 12, 12500, 3_950_000):
            assert same(number(value), format_decimal(value, locale="fr"))
        for share in (0, 0.07, 0.995):
            assert same(
                percent(share), format_percent(share, locale="fr", decimal_quantization=False)
            )
        for code in ("USD", "EUR", "XOF", "XAF", "CDF", "GNF"):
            babels = format_currency(26800, code, "#,##0\xa0¤", "fr", currency_digits=False)
            assert same(money(26800, code), babels)
        for day in (date(2027, month, 2 * month) for month in range(1, 13)):
            assert same(date_text(day), format_date(day, locale="fr"))
        assert date_text(date(2027, 5, 1)) == "1er mai 2027"  # which Babel lacks
        assert [say(DAYS, days=n) for n in (0, 1, 2)] == ["0 jour", "1 jour", "2 jours"]


def test_a_number_to_type_into_a_file_keeps_its_point():
    advice = Message("general.percent_for_share", share=0.955)
    gaps = Message("rivers.gaps", gaps=2, low_m=1200, join_km=1.6)
    with glossina.language("fr"):
        assert worded(advice) == "Pour 95,5\xa0%, écrivez 0.955."
        assert re.search("1\xa0200.*join_km = 1.6", worded(gaps))


def test_a_list_that_french_advice_gives_can_be_typed_as_it_stands():
    points, means = [[1.5, 6.0], [21.0, 8.25]], [24.5, 25.0, 23.5] * 4
    monthly = Message("weather.write_monthly", means_c=means)
    ends = Message("rivers.main_may_run_on", points_km=points)
    cut = Message("rivers.cut_ends", ends=2, points_km=points)
    with glossina.language("fr"):
        assert tomllib.loads(re.search(r"monthly = \[.*?]", worded(monthly))[0])["monthly"] == means
        assert ", ".join(map(str, means)) in on_the_page(monthly)
        for advice in (ends, cut):
            assert str(points) in worded(advice)
            assert "1.5, 6.0; 21.0, 8.25" in on_the_page(advice)


def test_french_has_its_typography():
    texts = [
        text
        for one in tools()["read"]("fr")
        for text in (one.string if one.pluralizable else [one.string])
        if one.id
    ]
    texts += [one.read_text(encoding="utf-8") for one in (ROOT / "docs/guide/fr").glob("*.md")]
    plain = (re.sub(r"```.*?```|`[^`]*`|\{[^}]*\}", "X", one, flags=re.S) for one in texts)
    wrong = re.compile(r"\w'\w|[“”]| [:;?!%»]|« |[a-zé][;?!]|[a-zé]: ")
    assert [found[0] for one in plain if (found := wrong.search(one)) and "lambda" not in one] == []


@pytest.mark.parametrize("code", OTHERS)
def test_a_guide_has_every_page_and_every_anchor_that_the_page_links_to(code):
    guide = ROOT / "docs/guide"
    assert {one.name for one in guide.glob("*.*")} <= {one.name for one in (guide / code).iterdir()}
    source = (ROOT / "experiments/app/form/wording.py").read_text(encoding="utf-8")
    for page, anchor in re.findall(r'"guide/(\w+\.md)#([\w-]+)"', source):
        assert f'id="{anchor}"' in manual.as_html(f"guide/{code}/{page}")[1]
    with glossina.language(code):
        assert help_of("title") == f"guide/{code}/plan.md#say-what-is-there"


def test_the_french_guide_names_only_buttons_that_the_page_has():
    labels = {re.sub(r" \(.*|…", "", str(one.string)) for one in tools()["read"]("fr")}
    guide = " ".join(
        one.read_text(encoding="utf-8") for one in (ROOT / "docs/guide/fr").glob("*.md")
    )
    named = re.findall(r"(?:sur|[Dd]ans|onglet|choisissez|avec|sous|\|) \*\*([^*]+)\*\*", guide)
    assert len(named) > 20 and set(named) <= labels


@pytest.mark.parametrize("code", OTHERS)
def test_a_template_reads_back_in_as_the_english_one(code):
    with glossina.language(code):
        file = manual.own_template()
    assert file != manual.TEMPLATE and file.read_bytes().startswith(codecs.BOM_UTF8)
    own, usual = read_catches(file), read_catches(manual.TEMPLATE)
    assert [one.code for one in own.notes] == [one.code for one in usual.notes]
    for name, column in vars(usual).items():
        if hasattr(column, "dtype"):
            assert getattr(own, name).tolist() == column.tolist(), name


def test_the_plans_map_cuts_no_methods_french_name():
    cells = pd.DataFrame({"x_km": [0.5, 1.5], "y_km": 0.5, "habitable": True, "control_0": True})
    with glossina.language("fr"):
        for name in (worded(kind_label(kind)) for kind in CONTROLS):
            shown = texts_of_figure(plan_map(cells, [name], None))
            assert name.lower() in [" ".join(one.lower().split()) for one in shown]
