"""How a message's values are written into its sentence.

A field takes any of Python's formats, or one of these:

    {names:and} {names:or}    a list: a, b and c. `comma`, `semicolon` and `spaced` only join it
    {names:comma:quoted}      a list, and the format of each item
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
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from gettext import NullTranslations
from string import Formatter
from typing import Any

from glossina.wording import figures
from glossina.wording.catalogue import Plural, Sentence, _, sentence_for

_LONGEST_QUOTED = 300  # characters of a user's own text, enough for a path
_BETWEEN = {"comma": ", ", "semicolon": "; ", "spaced": " "}
_BEFORE_LAST = {"and": _("{others} and {last}"), "or": _("{others} or {last}")}
_FIGURES: dict[str, Callable[[float], str]] = {
    "percent": figures.percent,
    "entered": figures.entered_percent,
    "number": figures.number,
    "rounded": figures.rounded,
}
_KEYS = {"key": "{key}", "quoted_key": "'{key}'", "short_key": "{name}", "section": "[{key}]"}


@dataclass(frozen=True)
class Voice:
    """For someone who writes scenario files. The page has one of its own."""

    translations: NullTranslations = field(default_factory=NullTranslations)

    def say(self, text: str) -> str:
        """A message in this voice. Any other text, or a message unknown here, stays as it is."""
        try:
            return self.word(getattr(text, "code", ""), getattr(text, "values", {}))
        except LookupError:
            return str(text)

    def word(self, code: str, values: Mapping[str, Any]) -> str:
        if (sentence := self.sentence(code)) is None:
            raise KeyError(code)
        if isinstance(sentence, Plural):
            count = abs(float(values[sentence.decider]))
            whole = int(count) if count.is_integer() else 2
            template = self.translations.ngettext(sentence.one, sentence.many, whole)
        else:
            template = self.translations.gettext(sentence)
        parts = []
        for text, name, form, conversion in Formatter().parse(template):
            parts.append(text)
            if name and name.startswith("@"):
                parts.append(self.key(name[1:], form or "key"))
            elif name:
                value = values[name]
                parts.append(repr(value) if conversion else self.write(value, form or ""))
        return "".join(parts)

    def sentence(self, code: str) -> Sentence | None:
        return sentence_for(code)

    def key(self, key: str, form: str) -> str:
        return _KEYS[form].format(key=key, name=key.rpartition(".")[2])

    def assigned(self, key: str, value: Any) -> str:
        return f"{key} = {value}"

    def typed(self, value: float, *, share: bool) -> str:
        return f"{value:.10g}" if share else f"{value:g}"

    def write(self, value: Any, form: str) -> str:
        kind, _colon, inner = form.partition(":")
        if kind in _BETWEEN:
            return _BETWEEN[kind].join(self.write(item, inner) for item in value)
        if kind in _BEFORE_LAST:
            *others, last = [self.write(item, inner) for item in value] or [""]
            both = self.translations.gettext(_BEFORE_LAST[kind])
            return both.format(others=", ".join(others), last=last) if others else last
        if form == "assigned":
            return ", ".join(self.assigned(key, one) for key, one in value.items())
        if form in _KEYS:
            return self.key(value, form)
        if form in ("", "quoted"):
            text = self.say(value) if hasattr(value, "code") else str(value)
            cut = f"{text[:_LONGEST_QUOTED]}…" if text[_LONGEST_QUOTED:] else text
            return f"'{cut}'" if form else text
        return self._figure(float(value) if isinstance(value, str) else value, form)

    def _figure(self, value: float, form: str) -> str:
        if form in ("share", "entry"):
            return self.typed(value, share=form == "share")
        if form in _FIGURES:
            return _FIGURES[form](value)
        return f"{value * 100:{form[:-1]}} %" if form.endswith("%") else format(value, form)


ENGLISH = Voice()
