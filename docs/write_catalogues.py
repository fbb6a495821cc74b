"""Bring each gettext catalogue up to date with the source. Name a language to begin a new one."""

import ast
import re
import sys
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from string import Formatter

from babel import Locale
from babel.dates import get_month_names
from babel.messages import Catalog
from babel.messages.pofile import read_po, write_po
from babel.numbers import format_percent, get_currency_symbol, get_decimal_symbol, get_group_symbol
from jinja2 import Environment
from jinja2.ext import extract_from_ast

from experiments.app.form.wording import as_a_hint, own_hint
from experiments.app.reader import example_names
from experiments.places.towns import towns
from experiments.report.sentences.labels import LABELS, SECTIONS
from glossina.controls.control import KINDS
from glossina.loading import EXAMPLES, load_scenario
from glossina.scenario import Scenario
from glossina.settings.section import Section, type_parts
from glossina.wording import formats
from glossina.wording.language import file_of, languages
from glossina.world.land_sources import lay_out

ROOT = Path(__file__).parent.parent
NO_BREAK = "\xa0"  # for a narrow one too, which Windows' code pages and older fonts lack
_NAMES = "Standard habitat", "Outside"  # of land that no file describes


def _choices(node):
    if isinstance(node, ast.IfExp):
        return _choices(node.body) + _choices(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) else []


def in_python(source: bytes) -> Iterator[str | tuple[str, str]]:
    """Babel's own extractor would join the two sentences of `say(a if b else c)`."""
    calls = (one for one in ast.walk(ast.parse(source)) if isinstance(one, ast.Call))
    for call in sorted(calls, key=lambda one: (one.lineno, one.col_offset)):
        if (name := getattr(call.func, "id", "")) in ("_", "say"):
            yield from _choices(call.args[0])
        elif name == "ngettext":
            yield call.args[0].value, call.args[1].value


def _hints(model: type[Section], prefix: str = "") -> Iterator[str]:
    """The descriptions that the page shows."""
    for name, field in model.model_fields.items():
        sections = [one for one in type_parts(field) if isinstance(one, type(Section))]
        for section in KINDS.values() if name == "control" else sections:
            yield from [as_a_hint(section.__doc__ or "")] * (not prefix and name != "control")
            yield from _hints(section, f"{prefix}{name}.") if name != "uncertain" else ()
        if not (sections or own_hint(prefix + name) or name == "kind"):
            yield as_a_hint(field.description or "")


def _entries() -> Iterator[tuple[str | tuple[str, str], str, str | None]]:
    """Each with where it comes from, and its context."""
    usual = formats.DECIMAL_SIGN, formats.GROUP_SIGN, formats.PERCENTAGE, formats.LANGUAGE_NAME
    for context, texts in (
        (formats.FORMAT, (*usual, formats.DATE, formats.MONTH_OF_YEAR, formats.FIRST_OF_THE_MONTH)),
        (formats.MONTH, formats.MONTHS),
        (formats.CURRENCY, formats.CURRENCIES),
    ):
        yield from ((text, "glossina/wording/formats.py", context) for text in texts)
    for package in ("glossina", "experiments"):
        files = sorted((ROOT / package).rglob("*.*"), key=Path.as_posix)
        for file in (one for one in files if one.suffix in (".py", ".html")):
            if file.suffix == ".py":
                found = in_python(file.read_bytes())
            else:
                tree = Environment().parse(file.read_text(encoding="utf-8"))
                found = (text for *_where, text in extract_from_ast(tree, ["_"]))
            yield from ((text, file.relative_to(ROOT).as_posix(), None) for text in found)
    labels = (label for own in (SECTIONS, *LABELS.values()) for label in own.values())
    yield from ((text, "experiments/report/sentences/labels.toml", None) for text in labels)
    yield from ((text, "docs/scenario-keys.md", None) for text in _hints(Scenario))
    lands = (lay_out(load_scenario(name).landscape) for name in EXAMPLES)
    names = [*example_names(), *(one.name for land in lands for one in land.classes), *_NAMES]
    yield from ((text, "glossina/examples", formats.NAME) for text in names)
    countries = sorted({one.country for one in towns()})
    yield from ((text, "experiments/places/towns.csv", formats.NAME) for text in countries)


def template() -> Catalog:
    found = Catalog()
    for text, source, context in _entries():
        if text and not re.fullmatch(r"\{[^}]*\}", str(text)):
            found.add(text, locations=[(source, None)], context=context).flags.clear()
    return found


def from_babel(language: str) -> dict[tuple[str, str], str]:
    """By context and English text."""
    locale = Locale.parse(language)
    months = get_month_names("abbreviated", locale=locale).values()

    def date(skeleton: str) -> str:
        parts = {"d": "{day}", "M": "{month}", "L": "{month}", "y": "{year}"}
        pattern = locale.datetime_skeletons[skeleton].pattern
        return re.sub(r"'(.*?)'|([dMLy])+", lambda one: one[1] or parts[one[2]], pattern)

    usual = {
        formats.DECIMAL_SIGN: get_decimal_symbol(locale),
        formats.GROUP_SIGN: get_group_symbol(locale),
        formats.PERCENTAGE: format_percent(0.5, locale=locale).replace("50", "{figure}"),
        formats.LANGUAGE_NAME: locale.get_display_name().capitalize(),
        formats.FIRST_OF_THE_MONTH: formats.FIRST_OF_THE_MONTH,
        formats.DATE: date("yMMMd"),
        formats.MONTH_OF_YEAR: date("yMMM"),
    }
    found = {(formats.FORMAT, text): own for text, own in usual.items()}
    found |= {(formats.MONTH, text): own for text, own in zip(formats.MONTHS, months, strict=True)}
    found |= {(formats.CURRENCY, c): get_currency_symbol(c, locale) for c in formats.CURRENCIES}
    for code, name in Locale("en").territories.items():
        found[formats.NAME, name] = locale.territories.get(code, "")
    return {key: text.replace("\u202f", NO_BREAK) for key, text in found.items()}


def read(language: str) -> Catalog:
    return read_po(BytesIO(file_of(language).read_bytes()), abort_invalid=True)


def _as_list(text: str | tuple[str, ...]) -> list[str]:
    return [text] if isinstance(text, str) else list(text)


def _named_in(texts: list[str]) -> set[object]:
    """Named values with their formats, and whatever else must pass through unchanged.

    A value after "= " is to be typed into a file, so it is written in another way.
    """
    texts = [re.sub(r"`[^`a-z\d]+(\.\.|=)[^`a-z\d]+`", "", one) for one in texts]  # a mere pattern
    found: set[object] = {one for t in texts for one in re.findall(r"`[^`]+`|</?b>|¤|--[a-z-]+", t)}
    plain = (re.sub("`[^`]+`", "", one) for one in texts)
    return found | {
        (text.endswith("= "), *field)
        for t in plain
        for text, *field in Formatter().parse(t)
        if field[0]
    }


def faults(catalogue: Catalog, wanted: Catalog) -> Iterator[str]:
    for old in (*catalogue, *catalogue.obsolete.values()):
        if old.id and wanted.get(old.id, old.context) is None:
            yield f"no longer used: {old.id!r}"
    for english in (one for one in wanted if one.id):
        own = catalogue.get(english.id, english.context)
        texts = _as_list(own.string or "") if own else [""]
        if not all(texts) or len(texts) != (catalogue.num_plurals if english.pluralizable else 1):
            yield f"missing: {english.id!r}"
        elif own.fuzzy or own.id != english.id:
            yield f"outdated: {english.id!r}"
        elif not _same_values(texts, _as_list(english.id)):
            yield f"its named values differ: {english.id!r}"


def _same_values(texts: list[str], english: list[str]) -> bool:
    """A singular may leave out the count, as "a day" does."""
    try:
        wanted, needed = _named_in(english), _named_in(english[:1]) & _named_in(english[-1:])
        own = [_named_in([one]) for one in texts]
    except ValueError:  # a stray brace
        return False
    return own[-1] >= _named_in(english[-1:]) and all(needed <= one <= wanted for one in own)


def update(language: str, wanted: Catalog) -> Catalog:
    file = file_of(language)
    catalogue = read(language) if file.exists() else Catalog(locale=language, project="Glossina")
    catalogue.update(wanted, update_creation_date=False)
    catalogue.fuzzy, catalogue.obsolete = False, {}
    for (context, text), own in from_babel(language).items():
        if (entry := catalogue.get(text, context)) and not entry.string:
            entry.string = own
    write(catalogue, language)
    return catalogue


def write(catalogue: Catalog, language: str) -> None:
    for entry in catalogue:
        entry.flags &= {"fuzzy"}  # Babel takes "90 % of" for one of printf's formats
    file_of(language).parent.mkdir(parents=True, exist_ok=True)
    with file_of(language).open("wb") as file:
        write_po(file, catalogue, width=100, include_lineno=False)


if __name__ == "__main__":
    english = template()
    for code in sys.argv[1:] or languages()[1:]:
        print(f"{code}: {len(list(faults(update(code, english), english)))} to translate or check")
