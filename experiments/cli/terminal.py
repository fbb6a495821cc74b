"""What commands print."""

import json
import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

from experiments.report.sentences.words import lesser_notes, warnings_of
from glossina.wording.catalogue import _
from glossina.wording.formats import own_name
from glossina.wording.message import Message
from glossina.wording.voice import say, worded

if TYPE_CHECKING:
    from experiments.answers.answer import Cautioned
    from experiments.report.page import Report

_HANGING = re.compile(r"^(?:- |  .*?  +|)")  # a bullet, or a figure's label
_COMPILING = _("Compiling: about half a minute, the first time only.")
_REPLICATES = _("Replicates")


def complain(message: str) -> None:
    print(worded(message), file=sys.stderr)


def print_json(answer: "Cautioned") -> None:
    """Every `--json` is printed here, from an answer, so that each has `messages`."""
    print(json.dumps(answer.summary(), indent=2, allow_nan=False))


def tell(as_json: bool, answer: "Cautioned", lines: Iterable[object], notes: bool = True) -> None:
    if as_json:
        print_json(answer)
        return
    texts = list(map(worded, lines))
    texts[1:1] = [text for text in map(worded, warnings_of(answer)) if text not in texts]
    texts += [Message("general.note", message=note) for note in lesser_notes(answer) if notes]
    for line in map(worded, texts):
        # Keep a number with its percent sign.
        wrapped = textwrap.fill(
            line.replace(" %", "\0%"),
            100,
            subsequent_indent=" " * len(_HANGING.findall(line)[0]),
            break_long_words=False,
            break_on_hyphens=False,
        )
        print(wrapped.replace("\0", " "))


def titled(report: "Report", details: bool) -> list[str]:
    return [own_name(report.title), *[""] * (not report.subject), *report.lines(details=details)]


def tell_plainly(as_json: bool, values: dict[str, Any], lines: Iterable[str]) -> None:
    """For a command that stores no results. Any `notes` among its values are among its lines."""
    if as_json:
        from experiments.answers.plain import PlainAnswer

        print_json(PlainAnswer(**values))
    else:
        print("\n".join(map(worded, lines)))


@dataclass
class ProgressBar:
    """Call it with how many are done."""

    update: Callable[..., None]
    label: str
    total: int | None
    text: str

    def __call__(self, done: int) -> None:
        self.text = self.label
        self.update(description=self.label, completed=done, total=self.total)

    def stage(self, text: str) -> None:
        self.text = worded(text)
        self.update(description=self.text)


@contextmanager
def progress_bar(total: int | None, label: str = _REPLICATES) -> Iterator[ProgressBar]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from deterministic.cohort.day import advance
    from glossina.support.compiler import while_compiling, yet_to_compile

    console, label, first = Console(stderr=True), say(label), say("Preparing")
    if not console.is_terminal:
        if yet_to_compile(advance):
            complain(say(_COMPILING))
        yield ProgressBar(lambda **_ignored: None, label, total, first)
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True) as display:
        bar = ProgressBar(
            partial(display.update, display.add_task(first, total=None)), label, total, first
        )
        compiling = say(_COMPILING)
        with while_compiling(lambda busy: bar.update(description=compiling if busy else bar.text)):
            yield bar


def show_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table, console = (
        Table(*map(worded, columns), box=box.SIMPLE_HEAD),
        Console(markup=False, highlight=False),
    )
    for row in rows:
        table.add_row(*map(worded, row))
    if not console.is_terminal:
        console.width = 140
    console.print(table)
