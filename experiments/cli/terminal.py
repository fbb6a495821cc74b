"""What commands print."""

import json
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

from experiments.report.words import lesser_notes, warnings_of


def tell(as_json: bool, summary: dict[str, Any], lines: Iterable[str]) -> None:
    if as_json:
        print(json.dumps(summary, indent=2, allow_nan=False))
        return
    lines = list(lines)
    for line in [
        *lines,
        *(text for text in warnings_of(summary) if text not in lines),
        *(f"Note: {note}" for note in lesser_notes(summary)),
    ]:
        # Keep a number with its percent sign.
        wrapped = textwrap.fill(
            line.replace(" %", "\0%"), 100, break_long_words=False, break_on_hyphens=False
        )
        print(wrapped.replace("\0", " "))


@dataclass(frozen=True)
class Bar:
    """Call it with how many are done."""

    update: Callable[..., None]
    label: str
    total: int | None

    def __call__(self, done: int) -> None:
        self.update(description=self.label, completed=done, total=self.total)

    def stage(self, text: str) -> None:
        self.update(description=text)


@contextmanager
def progress_bar(total: int | None, label: str = "Replicates") -> Iterator[Bar]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    if not console.is_terminal:
        yield Bar(lambda **_: None, label, total)
        return
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=console, transient=True) as bar:
        yield Bar(partial(bar.update, bar.add_task("Preparing", total=None)), label, total)


def show_table(columns: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table, console = Table(*columns, box=box.SIMPLE_HEAD), Console(markup=False, highlight=False)
    for row in rows:
        table.add_row(*row)
    if not console.is_terminal:
        console.width = 140
    console.print(table)
