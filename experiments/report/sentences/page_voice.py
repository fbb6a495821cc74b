"""Messages for someone who has only the page, or a report: with labels, and shares in percent."""

from dataclasses import dataclass

from experiments.report.sentences.labels import label_of, without_keys, without_unit
from glossina.wording.message import Message
from glossina.wording.voice import Voice


@dataclass(frozen=True)
class PageVoice(Voice):
    def key(self, key: str, form: str) -> str:
        label = label_of(key)
        return f"“{without_unit(label)}”" if label else super().key(key, form)


def on_the_page(text: object) -> str:
    return PageVoice().say(text) if isinstance(text, Message) else without_keys(str(text))
