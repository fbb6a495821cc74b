"""How a message's values are written into its sentence.

A field takes any of Python's formats, or one of these:

    {names:and} {names:or}    a list: a, b and c. `comma`, `semicolon` and `spaced` only join it
    {names:comma:quoted}      a list, and the format of each item
    {points:typed:comma}      a list that is to be typed, so its numbers keep their decimal point
    {name:quoted}             in single quotes
    {key:key}                 a scenario key. `quoted_key` is in quotes, `short_key` lacks its
                              section, and `section` is in brackets. The page gives its label
    {@fly.founders}           that very key, in any of those four formats
    {values:assigned}         a dict of keys and their values
    {share:.2g%}              a share, as a percentage in that format
    {share:percent}           the same, by the usual rounding. `entered`, `number` and `rounded`
                              are as in figures.py too
    {share:share}             a share as it is typed: 0.95 in a file, and 95 % on the page
    {value:entry}             a number as it is typed under the key that is at fault
    {name:term}               a word of ours that was stored as English text, such as a table's cell
    {first:date}              a date that was stored as 2027-01-31, and stays so in English
    {currency:currency}       a currency's sign

A number has the reader's signs, unless it follows "= " or is a `share` or an `entry`, since those
are to be typed into a file.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from string import Formatter
from typing import Any

from glossina.wording import figures, formats
from glossina.wording.catalogue import Plural, Sentence, _, sentence_for
from glossina.wording.language import ENGLISH, current_language, speaking, translated, translations

_LONGEST_QUOTED = 300  # characters of a user's own text, enough for a path
_BETWEEN = {"comma": ", ", "spaced": " "}
_QUOTED, _SEMICOLON = _("'{text}'"), _("{others}; {last}")
_BEFORE_LAST = {"and": _("{others} and {last}"), "or": _("{others} or {last}")}
_FIGURES: dict[str, Callable[[float], str]] = {
    "percent": figures.percent,
    "entered": figures.entered_percent,
    "number": figures.number,
    "rounded": figures.rounded,
}
_KEYS = {"key": "{text}", "quoted_key": _QUOTED, "short_key": "{name}", "section": "[{text}]"}


@dataclass(frozen=True)
class Voice:
    """For someone who writes scenario files. The page has one of its own."""

    def say(self, text: str) -> str:
        """A message in this voice. Any other text, or a message unknown here, stays as it is."""
        try:
            return self.word(getattr(text, "code", ""), getattr(text, "values", {}))
        except LookupError:
            return str(text)

    def word(self, code: str, values: Mapping[str, Any]) -> str:
        if (sentence := self.sentence(code)) is None:
            raise KeyError(code)
        return self.fill(sentence, values)

    def fill(self, sentence: Sentence, values: Mapping[str, Any]) -> str:
        if isinstance(sentence, Plural):
            count = abs(float(values[sentence.decider]))
            whole = int(count) if count.is_integer() else 2
            template = translations().ngettext(sentence.one, sentence.many, whole)
        else:
            template = translated(sentence)
        parts = []
        for text, name, form, conversion in Formatter().parse(template):
            parts.append(text)
            if name and name.startswith("@"):
                parts.append(self.key(name[1:], form or "key"))
            elif name and text.endswith("= "):
                parts.append(self.setting(values[name], form or ""))
            elif name:
                value = values[name]
                parts.append(repr(value) if conversion else self.write(value, form or ""))
        return "".join(parts)

    def sentence(self, code: str) -> Sentence | None:
        return sentence_for(code)

    def key(self, key: str, form: str) -> str:
        return translated(_KEYS[form]).format(text=key, name=key.rpartition(".")[2])

    def setting(self, value: Any, form: str) -> str:
        with speaking(ENGLISH):
            return self.write(value, form)

    def assigned(self, key: str, value: Any) -> str:
        return f"{key} = {value}"

    def typed(self, value: float, *, share: bool) -> str:
        return f"{value:.10g}" if share else f"{value:g}"

    def write(self, value: Any, form: str) -> str:
        kind, _colon, inner = form.partition(":")
        if kind == "typed":
            return Voice.setting(self, value, inner)
        if kind in _BETWEEN:
            return _BETWEEN[kind].join(self.write(item, inner) for item in value)
        if kind == "semicolon":
            between = translated(_SEMICOLON).format(others="", last="")
            return between.join(self.write(item, inner) for item in value)
        if kind in _BEFORE_LAST:
            *others, last = [self.write(item, inner) for item in value] or [""]
            both = translated(_BEFORE_LAST[kind])
            return both.format(others=", ".join(others), last=last) if others else last
        if form == "assigned":
            return ", ".join(self.assigned(key, one) for key, one in value.items())
        if form in _KEYS:
            return self.key(value, form)
        if form in _STORED:
            return self.say(value) if hasattr(value, "code") else _STORED[form](str(value))
        if not form and isinstance(value, float):
            return formats.local(str(value))
        if form in ("", "quoted"):
            text = self.say(value) if hasattr(value, "code") else str(value)
            cut = f"{text[:_LONGEST_QUOTED]}…" if text[_LONGEST_QUOTED:] else text
            return translated(_QUOTED).format(text=cut) if form else text
        return self._figure(float(value) if isinstance(value, str) else value, form)

    def _figure(self, value: float, form: str) -> str:
        if form in ("share", "entry"):
            return self.typed(value, share=form == "share")
        if form in _FIGURES:
            return _FIGURES[form](value)
        if form.endswith("%"):
            return formats.percentage(format(value * 100, form[:-1]))
        return formats.local(format(value, form))


def say(sentence: Sentence, /, **values: Any) -> str:
    """In the reader's language, at once. Whatever an answer stores is a `Message` instead."""
    return Voice().fill(sentence, values)


def worded(text: object) -> str:
    """A message in the reader's language. Other text stays as it is."""
    return Voice().say(text) if isinstance(text, str) else str(text)


def term(text: str) -> str:
    """A message, or a word of ours that was stored as English text."""
    if hasattr(text, "code"):
        return worded(text)
    return own if (own := formats.own_name(text)) != text else translated(text)


def _date(text: str) -> str:
    with suppress(ValueError):
        if current_language() != ENGLISH:
            return formats.date_text(date.fromisoformat(text))
    return text


_STORED: dict[str, Callable[[str], str]] = {
    "term": term,
    "date": _date,
    "currency": formats.currency_sign,
}
