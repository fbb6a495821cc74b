"""Every message has its sentence, and only the wording layer has sentences."""

import ast
import re
from string import Formatter

import pytest

from experiments.report.sentences.labels import LABELS, SECTIONS, label_of
from glossina.support.source import PACKAGES
from glossina.wording.catalogue import MEND, Plural, sentence_for, sentences_on
from tests.helpers import ROOT

FILES = sorted(file for package in PACKAGES for file in (ROOT / package).rglob("*.py"))
TOPICS = [file.stem for file in sorted((ROOT / "glossina/wording/sentences").glob("[a-z]*.py"))]
# These word answers, the page's labels, --help, and the published evidence.
WORDING = ("glossina/wording", *(f"experiments/{one}" for one in ("report", "cli", "evidence")))
PAGE = ("answer_panel", "form/layout", "form/questions", "form/wording")
TAKE_MESSAGES = {"InputError", "InvalidValue", "MeasureError", "with_cautions", "stage", "together"}
FOR_PROGRAMMERS = {"AttributeError", "AssertionError", "NotImplementedError", "TypeError", "_hold"}
# Fixed values of JSON keys and of tables' cells, which programs compare. X stands for any value.
IDENTIFIERS = {
    *(
        "likeliest within the money",
        "too few to tell",
        "passes, but costs more",
        "too few replicates",
        "too few campaigns",
    ),
    *("no flies caught", "flies come in", "no fly ever caught", "not within the horizon"),
    *("too few flies", "differs, as it should", "cohorts, then individuals"),
    *("females in the X", "X aged X", "pupae aged under X", "pupae aged X or more"),
    *("zone X of X by density", "daughter of an original adult", "daughter of a pre-spray pupa"),
    "# From GeoNames (geonames.org), CC BY 4.0. Africa only, largest first.\n",
}
PROSE = re.compile(r"[A-Za-z']+[,;:]? [a-z]+,? [A-Za-z]+")


def name_of(file):
    return file.relative_to(ROOT).as_posix()


def called(node):
    function = node.func if isinstance(node, ast.Call) else None
    return getattr(function, "id", None) or getattr(function, "attr", None)


def text_of(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(text_of(part) or "X" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def codes_of(node):
    """A code is written out, or is chosen between codes that are."""
    if isinstance(node, ast.IfExp):
        return codes_of(node.body) + codes_of(node.orelse)
    return [node.value if isinstance(node, ast.Constant) else None]


def messages_in(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Message":
            for code in codes_of(node.args[0]):
                yield code, {one.arg for one in node.keywords}, node.lineno


def templates(sentence):
    return sentence[:2] if isinstance(sentence, Plural) else [sentence] if sentence else []


def fields_of(sentence):
    found = {name for one in templates(sentence) for _, name, *_ in Formatter().parse(one) if name}
    return found | ({sentence.decider} if isinstance(sentence, Plural) else set())


def faults_of_messages(source):
    for code, given, line in messages_in(source):
        if code is None or None in given:
            yield f"line {line}: write out the code and the name of each value"
        elif not sentence_for(code):
            yield f"line {line}: {code} has no sentence"
        else:
            needed = fields_of(sentence_for(code)) | fields_of(sentence_for(code + MEND))
            if missing := {name for name in needed if name[0] != "@"} - given:
                yield f"line {line}: {code} lacks {sorted(missing)}"


def sentences_built(source, wording=False):
    """In the wording layer, only the text that is given where a message belongs."""
    tree, spared, found = ast.parse(source), set(), {}
    for node in ast.walk(tree):
        docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        shown_in_python = isinstance(node, ast.Assert) or getattr(node, "name", "") == "__repr__"
        if docstring or shown_in_python or called(node) in FOR_PROGRAMMERS:
            spared |= set(ast.walk(node))
        elif isinstance(node, ast.JoinedStr):
            spared |= set(node.values)
        elif called(node) == "split":  # a list of names
            spared.add(getattr(node.func, "value", None))
        elif called(node) in TAKE_MESSAGES or called(node) == "Message":
            given = [*node.args, *(one.value for one in node.keywords)]
            lists = (getattr(one, "elts", [one]) for one in given)
            found |= {one: None for own in lists for one in own if " " in (text_of(one) or "")}
    if not wording:
        prose = (node for node in ast.walk(tree) if PROSE.search(text_of(node) or ""))
        found |= {node: None for node in prose if node not in spared}
    return [
        f"line {node.lineno}: {text_of(node)}" for node in found if text_of(node) not in IDENTIFIERS
    ]


@pytest.mark.parametrize("file", FILES, ids=name_of)
def test_each_message_has_its_sentence_and_no_other_code_builds_one(file):
    source, name = file.read_bytes(), name_of(file)
    wording = name.startswith((*WORDING, *(f"experiments/app/{one}.py" for one in PAGE)))
    if name != "glossina/wording/message.py":  # which makes them from what was stored
        assert list(faults_of_messages(source)) == []
    assert sentences_built(source, wording) == []


@pytest.mark.parametrize(
    "source",
    [
        'Message("general.no_such_sentence")',
        'Message("no_such_topic.missing")',
        'Message("general.out_of_range", value=1, low=0)',
        'Message("general.missing" if some else "general.line")',
        "Message(code, **values)",
    ],
)
def test_a_message_without_its_sentence_or_a_value_is_found(source):
    assert list(faults_of_messages(source))


@pytest.mark.parametrize(
    ("source", "wording"),
    [
        ('notes.append(f"{rows} rows were left out.")', False),
        ('why = "there is no map"', False),
        ('raise InputError("too big")', True),
        ('Message("general.note", message=f"{rows} rows")', True),
    ],
)
def test_a_sentence_in_the_wrong_place_is_found(source, wording):
    assert sentences_built(source, wording)


@pytest.mark.parametrize("topic", TOPICS)
def test_every_sentence_is_used_and_marked_for_translation(topic):
    used = {text for file in FILES for text in re.findall(r'"(\w+\.\w+)"', file.read_text("utf-8"))}
    assert [code for code in sentences_on(topic) if code.removesuffix(MEND) not in used] == []
    tree = ast.parse((ROOT / f"glossina/wording/sentences/{topic}.py").read_bytes())
    entries = (getattr(one, "elts", [one]) for one in tree.body[-1].value.values)
    unmarked = [one for own in entries for one in own if called(one) not in ("_", "ngettext")]
    assert [one.value for one in unmarked if re.sub(r"\{.*?\}", "", one.value)] == []


@pytest.mark.parametrize("topic", TOPICS)
def test_a_sentence_names_keys_so_that_the_page_can_give_their_labels(topic):
    names = "|".join(name for own in LABELS.values() for name in own if "_" in name)
    sections = "|".join([*LABELS, *SECTIONS])
    bare = re.compile(rf"\b(?:(?:{sections})\.[a-z0-9_]+|{names})\b|\[(?:{sections})\]")
    for code, sentence in sentences_on(topic).items():
        keys = [name[1:] for name in fields_of(sentence) if name[0] == "@"]
        assert [key for key in keys if not label_of(key)] == [], code
        words = (text for one in templates(sentence) for text, *_ in Formatter().parse(one))
        assert set(bare.findall(" ".join(words))) <= {"x_km", "y_km"}, code  # also tables' columns
