"""The page words each message for itself: with its labels, in percent, and with no server path."""

import json
import pickle
import re
from html import unescape

import pytest

from experiments.app.faults import fault, said
from experiments.app.form.layout import asked_of, tabs
from experiments.app.form.opening import open_upload
from experiments.app.form.parts import fields_in
from experiments.app.form.questions import CONTROLS, first_form
from experiments.app.form.translation import scenario_of
from experiments.app.form.uploads import Uploads
from experiments.app.preview import preview
from experiments.app.work.background import BackgroundJob
from experiments.app.work.workspace import Workspace
from experiments.report.page import Part, Report
from experiments.report.sentences.labels import label_of
from experiments.report.sentences.page_sentences import IN_PERCENT, OWN
from experiments.report.sentences.page_voice import PageVoice, on_the_page, takes_percent
from glossina.errors import InputError
from glossina.loading import EXAMPLES
from glossina.wording.catalogue import MEND, sentence_for, sentences_on
from glossina.wording.message import Message, together
from tests.helpers import RAW_KEY, few_draws
from tests.test_wording import TOPICS, fields_of, templates

SMALL = first_form() | {"days": "100", "landscape.width_km": "3", "landscape.height_km": "2"}
SMALL |= {"page.replicates": "3", "page.by-month": "2", "page.field": "false"}
SPRAYED = SMALL | {
    "control.0.kind": "aerial-spray",
    "control.0.kill": "97",
    "control.0.sprays": "2",
}
CATCH = {"page.density": "catch", "fly.catch_per_trap_day": "1"}
SURVEY = {"surveillance.traps": "5", "surveillance.duration_days": "20"}
OTHERS = {"sentinels.points": "1, 1", "hosts.groups_per_km2": "5", "page.budget": "yes"}
DISEASE = {"disease.trypanosome": "rhodesiense"} | {
    f"disease.{host}.{key}": "5"
    for host in ("people", "cattle", "wild")
    for key in ("per_km2", "meals")
}
# A field that stands in place of another, which must then be empty.
IN_PLACE_OF = {
    "control.0.mortality_per_day": ("control.0.per_km2", "control.0.tonnes"),
    "control.0.daily_kill": ("control.0.animals_per_km2",),
    "hosts.encounter": ("hosts.groups_per_km2",),
}
# Topics and codes that only a command, or a program, can come to.
NEVER_SHOWN = {"commands", "compare", "connectivity", "elements", "fit", "measures", "mesa"}
NEVER_SHOWN |= {"reference", "references", "sensitivity", "storage", "controls.give_plugin"}
NEVER_SHOWN |= {"limits.use_compiled", "page.bad_folder", "places.temperature_guessed"}
NEVER_SHOWN |= {"plan.month_unused"}
FIGURE = re.compile(r"(?<![\w.])(-?\d+(?:\.\d+)?)( ?%)?")


def forms_by_field():
    """For each field, a form that shows it."""
    forms = [SPRAYED | SURVEY | OTHERS, SMALL | CATCH, SMALL | DISEASE]
    counts = {
        "controls": "1",
        "goal": "fall",
        "campaigns": "9",
        "reached": "1 2",
        "succeeded": "0 0",
    }
    forms[0] |= {f"first_forecast.{key}": text for key, text in counts.items()}
    for kind in CONTROLS:
        asked = {f"control.0.{key}": text for key, text in asked_of(kind, SMALL).items()}
        forms.append(SMALL | {"control.0.kind": kind} | asked)
    found = {}
    for form in forms:
        for field in fields_in(tabs(form)):
            emptied = dict.fromkeys(IN_PLACE_OF.get(field.key, ()), "")
            found.setdefault(f"{field.kind} {field.key}".strip(), (field, form | emptied))
    return found


FIELDS = forms_by_field()
PERCENT = [name for name, (field, _) in FIELDS.items() if field.takes.percent]


@pytest.fixture
def space(tmp_path):
    return Workspace(tmp_path / "work", Uploads(tmp_path / "O'Brien & Co"))


def refusal(space, form, action=""):
    """As the page gets it, whether at once or from the background."""
    space.edit(form)
    try:
        getattr(space, action)() if action else scenario_of(form, space.uploads)
    except InputError as error:
        return fault(error, form, space.uploads)
    if space.job:
        space.job.join()
    return space.state("").get("fault")


def test_the_voice_and_the_form_agree_on_which_fields_take_percent():
    assert len(PERCENT) > 70
    assert [name for name, (field, _) in FIELDS.items() if takes_percent(field.key)] == PERCENT


@pytest.mark.parametrize("name", PERCENT)
def test_advice_on_a_field_that_takes_percent_is_in_percent(space, name):
    field, form = FIELDS[name]
    own = field.key.startswith("page.")  # only a search reads these
    impossible = ("150", "-5", "50 to 150")
    refused = {"page.confidence": ("0", "100"), "page.suppression": ("0",)}.get(field.key, ())
    for text in (
        *impossible,
        *((*refused, "5 to 9") if own else ("0", "100", "66.666666", "1 to 99", "55 to 67.7")),
    ):
        asked = form | {"page.goal": "fall", field.key: text}
        found = refusal(space, asked, "search" * own)
        assert found or not (own or text in impossible), text
        if found and (text in impossible or own):
            assert found["key"] == field.key, found
        message = found["message"] if found else ""
        assert not re.search("missing|cannot be used", message), message  # it would hide the rest
        assert not RAW_KEY.findall(message) and not re.search(r"--|beta|a share", message), message
        if message.endswith("is not a percentage. Give 0 to 100."):
            continue
        figures = FIGURE.findall(re.sub("“.*?”", "", message))
        assert [one for one, unit in figures if not unit and 0 <= float(one) <= 1] == [], message
        assert [one for one, unit in figures if unit and float(one) > 300] == [], message


@pytest.mark.parametrize(
    ("key", "text", "says"),
    [
        ("surveillance.confidence", "100", "less than 100 %"),
        ("fly.puparial_variation", "30", "20 %"),
        ("control.0.kill", "[97, 0.9]", "For 97 %, write 0.97."),
        ("control.0.kill_by_vegetation", "{ S = 50 }", "For 50 %, write 0.5."),
    ],
)
def test_a_share_is_advised_as_its_field_would_take_it(space, key, text, says):
    found = refusal(space, SPRAYED | SURVEY | {key: text})
    assert (found["key"], says in found["message"]) == (key, True), found


def test_a_varied_share_is_refused_where_it_was_typed_and_as_a_share(space):
    found = refusal(space, SPRAYED | {"page.vary": "control.0.kill=95,99"}, "search")
    assert (found["key"], "write 0.95" in found["message"]) == ("page.vary", True), found


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_message_on_an_example_names_a_key_a_flag_or_a_path(space, name):
    space.open_example(name)
    found = preview(space.form, space.uploads)
    shown = " ".join([*found["notes"], *found["remarks"].values()])
    assert found["faults"] == []
    assert set(RAW_KEY.findall(shown)) <= {"x_km", "y_km"}, shown  # the headings of a table
    assert not re.search(r"--\w|O'Brien", shown), shown


@pytest.mark.parametrize("code", [*OWN, *IN_PERCENT])
def test_a_sentence_of_the_pages_own_replaces_one_and_has_its_values(code):
    assert sentence_for(code)
    cause = code.removesuffix(MEND)
    given = fields_of(sentence_for(cause)) | fields_of(sentence_for(cause + MEND))
    for name in fields_of(OWN.get(code)) | fields_of(IN_PERCENT.get(code)):
        assert label_of(name[1:]) if name[0] == "@" else name in given, name


@pytest.mark.parametrize("topic", sorted(set(TOPICS) - NEVER_SHOWN))
def test_no_sentence_on_the_page_is_for_a_command_line_or_a_file(topic):
    foreign = re.compile(r"--[a-z]|glossina [a-z]|key\} = |\{@[^}]*\} = |= \"|above \{@")
    found = {
        code.removesuffix(MEND)
        for code in sentences_on(topic)
        if foreign.search(" ".join(templates(PageVoice().sentence(code))))
    }
    assert found - NEVER_SHOWN - {"page.not_a_scenario"} == set()  # which is of a file


@pytest.mark.parametrize(
    ("key", "at_fault", "read"),
    [
        ("control.1", "", "control 2"),
        ("days", "", "“Days to follow the flies”"),
        ("service_days", "", "“Days between visits”"),
        ("budget", "", "“The work round the controls”"),
        ("page.confidence", "", "“Chance to reach”"),
        ("by-month", "", "“Within”"),
        ("file", "control.0.area.polygon", "“File of the area”"),
        ("file", "weather.monthly", "“Weather record”"),
        ("control.0.my_own", "", "control.0.my_own"),
    ],
)
def test_a_key_is_given_its_label(key, at_fault, read):
    assert PageVoice(at_fault=at_fault).say(Message("general.key", key=key)) == read


def test_assigned_values_are_in_the_units_of_their_fields():
    shown = PageVoice().write({"control.0.kill": 0.995, "control.0.sprays": 5}, "assigned")
    assert shown == "“Kill of each spray” = 99.5 %, “Number of sprays” = 5"


def test_a_text_from_an_earlier_release_is_still_given_labels():
    old, read = "Set landscape.join_km = 0.2.", "Set “Widest gap in a river to join” to 0.2."
    unknown = Message.known_as(old, "gone.long_ago", {})
    assert on_the_page(old) == on_the_page(unknown) == read
    assert on_the_page(Message("general.warning", message=old)) == f"Warning: {read}"
    assert on_the_page(together(old, unknown)) == f"{read} {read}"


def test_the_users_own_text_is_not_taken_for_a_key():
    assert "'cell_km'" in on_the_page(Message("controls.no_such_kind", kind="cell_km"))


def test_an_error_from_another_process_is_worded_too(space):
    cause = Message("general.out_of_range", value=0.7, low=0, high=0.5)
    error = pickle.loads(pickle.dumps(InputError(cause, place="refuge.share")))
    assert (
        fault(error, SMALL, space.uploads)["message"] == "70 % is out of range. Give 0 % to 50 %."
    )


def test_an_upload_has_its_own_name_in_text_and_in_html(space):
    file = space.uploads.keep("batch/my rain.csv", b"")
    for note in (
        Message("page.file_missing", file=file),
        Message("page.failed", error=[str(file)]),
    ):
        html = Report("", "", [], [Part("", [note], rows=[[note]])]).html()
        for shown in (said(note, space.uploads), unescape(space.uploads.hidden(html))):
            assert "my rain.csv" in shown and "Brien" not in shown and "batch" not in shown


def test_a_fault_in_an_opened_scenario_names_the_key_that_the_file_has(space):
    space.uploads.keep("batch/mine.toml", b"landscape = 3")
    with pytest.raises(InputError) as raised:
        open_upload("batch", space.uploads)
    assert fault(raised.value, {}, space.uploads)["message"].startswith("mine.toml, landscape: ")


def test_saved_work_is_worded_as_before_a_restart_and_opens_without_messages(space, no_charts):
    assert refusal(space, SPRAYED | {"landscape.margin_km": "1"}, "run") is None
    panel = space.state("")["answer"]["panel"]
    assert "“Land to include round the outline”" in panel
    assert Workspace(space.folder.path, space.uploads).state("")["answer"]["panel"] == panel
    (file,) = space.folder.path.glob("results-*/summary.json")
    summary = json.loads(file.read_text("utf-8"))
    del summary["messages"]  # as release 0.4.0 wrote it
    file.write_text(json.dumps(summary), "utf-8")
    file.parent.with_suffix(".zip").unlink()
    earlier = Workspace(space.folder.path, space.uploads).state("")["answer"]["panel"]
    assert "“Land to include round the outline”" in earlier


@pytest.mark.parametrize("action", ["run", "search", "methods", "track"])
def test_progress_is_told_in_messages_and_the_answer_names_no_key(
    space, no_charts, monkeypatch, action
):
    stages, note = [], BackgroundJob.note
    monkeypatch.setattr(
        BackgroundJob, "note", lambda job, text: (stages.append(text), note(job, text))
    )
    rows = (f"2027-{month:02}-15,{catch},10\n" for month, catch in enumerate((90, 80, 30, 9, 3), 1))
    space.uploads.keep("batch/mine.csv", ("date,flies,trap-days\n" + "".join(rows)).encode())
    form = SMALL | {"control.0.kind": "targets", "control.0.per_km2": "4", "control.0.start": "50"}
    form |= {"start": "2027-01-01", "days": "200", "page.catches": "batch/mine.csv"}
    form |= {"page.goal": "fall", "page.vary": "control.0.per_km2=1,12", "landscape.margin_km": "1"}
    form |= {"page.by-month": "4"}  # which is still to come
    with few_draws():
        assert refusal(space, form, action) is None
    assert stages and all(isinstance(one, Message) for one in stages), stages
    panel = re.sub("<[^>]*>", " ", space.state("")["answer"]["panel"])
    shown = " ".join([panel, *(said(one, space.uploads) for one in stages)])
    assert not RAW_KEY.findall(shown) and not re.search(r"--\w|Brien", shown), shown
