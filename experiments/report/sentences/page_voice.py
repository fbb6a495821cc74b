"""Messages for someone who has only the page, or a report: with labels, and shares in percent."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from experiments.report.sentences.labels import label_of, name_of, without_keys
from experiments.report.sentences.page_sentences import IN_PERCENT, OWN
from glossina.controls.control import KINDS
from glossina.scenario import Scenario
from glossina.settings.section import Section, is_share, type_parts
from glossina.wording.catalogue import Sentence
from glossina.wording.formats import local, percentage
from glossina.wording.message import VERBATIM, Message, as_message
from glossina.wording.voice import Voice

_OWN_SHARES = ("page.confidence", "page.suppression")
# Values of these names are sentences, which an earlier release or a user's class gave as mere text.
_SENTENCES = ("cause", "mend", "message", "sentences")


@dataclass(frozen=True)
class PageVoice(Voice):
    at_fault: str = ""  # a dotted key
    percent: bool = True  # but in a file, or between brackets, shares run from 0 to 1

    @property
    def _typed_in_percent(self) -> bool:
        return self.percent and takes_percent(self.at_fault)

    def say(self, text: str) -> str:
        try:
            message = as_message(text)
            return self.word(message.code, message.values)
        except LookupError:  # another release stored it
            return without_keys(str(text))

    def word(self, code: str, values: Mapping[str, Any]) -> str:
        if code == VERBATIM:
            return without_keys(values["text"])
        whole = {name: _as_messages(values[name]) for name in _SENTENCES if name in values}
        # A note has no place, so its numbers are those of the key that it names.
        voice = self if self.at_fault else replace(self, at_fault=str(values.get("key", "")))
        return Voice.word(voice, code, {**values, **whole})

    def sentence(self, code: str) -> Sentence | None:
        if code in IN_PERCENT and self._typed_in_percent:
            return IN_PERCENT[code]
        return OWN.get(code, super().sentence(code))

    def key(self, key: str, form: str) -> str:
        own = f"page.{key.removeprefix('--')}"  # an option of a command
        return name_of(key) or name_of(own) or super().key(key, form)

    def write(self, value: Any, form: str) -> str:
        if form in ("key", "quoted_key", "short_key") and "." not in value:
            # Several sections have a `file` or a `share`. The one at fault is meant.
            sections = (self.at_fault.rpartition(".")[0], self.at_fault)
            near = (f"{section}.{value}" for section in sections if section)
            value = next(filter(label_of, near), value)
        return super().write(value, form)

    def setting(self, value: Any, form: str) -> str:
        return self.write(value, form)

    def assigned(self, key: str, value: Any) -> str:
        if type(value) in (int, float):
            value = replace(self, at_fault=key).typed(value, share=False)
        return super().assigned(self.key(key, "key"), value)

    def typed(self, value: float, *, share: bool) -> str:
        if self._typed_in_percent or (share and self.percent):
            return percentage(f"{value * 100:.8g}")
        plain = super().typed(value, share=share)
        return local(plain) if self.percent else plain


def _as_messages(value: Any) -> Any:
    if isinstance(value, list):
        return [_as_messages(one) for one in value]
    return as_message(value) if isinstance(value, str) else value


def takes_percent(key: str) -> bool:
    """Whether the key's field does. An entry of its list, or an end of its range, does too."""
    models: list[type[Section]] = [Scenario]
    for name in (part for part in key.split(".") if not part.isdecimal()):
        fields = [model.model_fields[name] for model in models if name in model.model_fields]
        if any(map(is_share, fields)):
            return True
        parts = (part for field in fields for part in type_parts(field))
        sections = [one for one in parts if isinstance(one, type(Section))]
        models = list(KINDS.values()) if name == "control" else sections
    return key in _OWN_SHARES


def on_the_page(text: object) -> str:
    """A message, or one of a report's own sentences."""
    return PageVoice().say(text if isinstance(text, Message) else str(text))
