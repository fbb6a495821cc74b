"""Where a message's sentence is found, and how sentences are marked for gettext."""

from functools import cache
from importlib import import_module
from typing import NamedTuple

MEND = ".mend"  # added to an error's code, it gives that of the usual way to mend it


class Plural(NamedTuple):
    one: str
    many: str
    decider: str  # the name of the value that decides between them


Sentence = str | Plural
Sentences = dict[str, Sentence | tuple[Sentence, Sentence]]  # a pair is a cause and its mend


def _(sentence: str) -> str:
    """Only a mark. It is translated when the reader is known."""
    return sentence


def ngettext(one: str, many: str, decider: str) -> Plural:
    return Plural(one, many, decider)


@cache
def sentences_on(topic: str) -> dict[str, Sentence]:
    """By code. A topic is loaded when first needed, so that commands start at once."""
    found = dict[str, Sentence]()
    for name, entry in import_module(f"{__package__}.sentences.{topic}").SENTENCES.items():
        if isinstance(entry, str | Plural):
            found[f"{topic}.{name}"] = entry
        else:
            found[f"{topic}.{name}"], found[f"{topic}.{name}{MEND}"] = entry
    return found


def sentence_for(code: str) -> Sentence | None:
    topic = code.partition(".")[0]
    try:
        return sentences_on(topic).get(code) if topic.isidentifier() else None
    except ModuleNotFoundError:  # another release stored it
        return None
