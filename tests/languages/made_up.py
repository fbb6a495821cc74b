"""A made-up language in Cyrillic letters, with signs of its own for numbers.

So any Latin word on show, or any number with a point or a comma, was not translated.
"""

import re
import runpy
from functools import cache

import openpyxl
from matplotlib.text import Text

from experiments.report.sentences.labels import LABELS
from glossina.biology.species import SPECIES
from tests.helpers import ROOT

CODE = "xx"
_LATIN = "abcdefghijklmnopqrstuvwxyz"
_CYRILLIC = "абцдефгхийклмнопярстувшжыз"
_LETTERS = str.maketrans(_LATIN + _LATIN.upper(), _CYRILLIC + _CYRILLIC.upper())
_SIGNS = {".": "·", ",": "_"}
_KEYS = "|".join(name for own in LABELS.values() for name in own)  # a hint gives their labels
_KEPT = re.compile(r"(\{\{|\}\}|\{[@\w][^{}]*\}|</?b>|" + f"`(?:{_KEYS})`)")
# Units, and names that are the same in any language
NAMES = {"km", "Glossina", "Vale", "Torr", "Childs", "Ctrl", *SPECIES}
NAMES |= {"vivax", "congolense", "gambiense", "rhodesiense", "OpenStreetMap"}


@cache
def tools():
    return runpy.run_path(str(ROOT / "docs/write_catalogues.py"))


@cache
def english():
    return tools()["template"]()


def marked(text):
    return "".join(
        part if kept % 2 else re.sub(r"(?<=\d)[.,](?=\d)", "·", part.translate(_LETTERS))
        for kept, part in enumerate(_KEPT.split(text))
    )


def write_catalogue():
    catalogue = type(english())(locale="en")
    for one in english():
        if one.id:
            text = tuple(map(marked, one.id)) if one.pluralizable else marked(one.id)
            catalogue.add(one.id, _SIGNS.get(one.id, text), context=one.context)
    tools()["write"](catalogue, CODE)


def unmarked(*texts, given=""):
    """Each with a little of what is round it. `given` holds the user's own words."""
    text, known = "\n".join(texts), NAMES | set(re.findall("[A-Za-z]+", given))
    # What is to be typed: a command with its options, or a file's name
    text = re.sub(
        r"glossina [a-z]+( --[a-z-]+| [\d.]+)*|--[a-z-]+|[\w./\\-]+\.[a-z]{3,7}\b", "", text
    )
    # A version, or points to type into a scenario or a field
    text = re.sub(r"\d\.\d+\.\d|\[[-\d., ]+\]|\d\.\d, \d+\.\d", "", text)
    words = (one for one in re.finditer(r"[A-Za-z]{2,}|\d[.,]\d", text) if one[0] not in known)
    return {one[0]: text[max(0, one.start() - 25) : one.end() + 25] for one in words}


def assert_translated(*texts, given=""):
    found = unmarked(*texts, given=given)
    assert not found, "\n".join(f"{word}: {' '.join(near.split())}" for word, near in found.items())


def texts_of_figure(figure):
    figure.draw_without_rendering()
    return [one.get_text() for one in figure.findobj(Text) if "mathdefault" not in one.get_text()]


def texts_of_workbook(file):
    book = openpyxl.load_workbook(file, data_only=True)
    cells = (one.value for sheet in book for row in sheet for one in row)
    return [*book.sheetnames, *(one for one in cells if isinstance(one, str))]


def text_of_html(html):
    """With what a screen reader or a pointer would bring out."""
    html = re.sub(r"<style>.*?</style>", "", html, flags=re.S)
    hidden = re.findall(r'(?:alt|title|aria-label|data-yes|data-no)="([^"]*)"', html)
    return re.sub(r"<[^>]*>|&#?\w+;", " ", " ".join([html, *hidden]))
