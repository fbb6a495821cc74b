"""Arguments and output that several commands share."""

import json
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from experiments.storage.folders import check_folder, fresh_folder
from glossina.errors import InputError

if TYPE_CHECKING:
    from experiments.storage.results import Results
    from glossina.scenario import Scenario

Source = Annotated[
    str, typer.Argument(metavar="SCENARIO", help="A TOML file, or the name of a built-in example.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a key, as in control.0.kill=0.999."),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Out = Annotated[Path | None, typer.Option(metavar="DIR", help="Folder for tables and report.")]
Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace the results in --out.")]
Replicates = Annotated[int, typer.Option(help="How many times to run the campaign.")]
Seed = Annotated[int, typer.Option(help="The same seed gives the same results.")]
Workers = Annotated[int | None, typer.Option(help="Processes. By default, one for each core.")]
Model = Annotated[str, typer.Option(metavar="cohort|kpp|fisher", help="The deterministic model.")]
Exact = Annotated[bool, typer.Option("--exact", help="Follow every individual from day 0.")]
DateOrder = Annotated[
    str | None, typer.Option(metavar="day-first|month-first", help="If the dates do not show it.")
]
Engine = Annotated[str, typer.Option(metavar="compiled|mesa", help="Both give the same results.")]


def split_setting(text: str, flag: str = "--set") -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (equals and key.strip()):
        raise InputError(f"'{text}' is not KEY=VALUE", "Write it as days=365.", place=flag)
    return key.strip(), value.strip()


def load(source: str, settings: list[str] | None) -> "Scenario":
    from glossina.loading import load_scenario
    from glossina.settings.keys import parse_value

    pairs = map(split_setting, settings or ())
    return load_scenario(source, {key: parse_value(value) for key, value in pairs})


def tell(as_json: bool, summary: dict[str, Any], lines: Iterable[str]) -> None:
    if as_json:
        print(json.dumps(summary, indent=2, allow_nan=False))
        return
    for line in [*lines, *(f"Note: {note}" for note in summary.get("notes", ()))]:
        # Keep a number with its percent sign.
        wrapped = textwrap.fill(
            line.replace(" %", "\0%"), 100, break_long_words=False, break_on_hyphens=False
        )
        print(wrapped.replace("\0", " "))


@contextmanager
def progress_bar(total: int | None, label: str = "Replicates") -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    console = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task("Preparing", total=None)
        yield lambda done: bar.update(task, description=label, completed=done, total=total)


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


def destination(
    source: str, kind: str, out: Path | None, overwrite: bool, as_json: bool
) -> Path | None:
    """--out, or a new folder under results/; or none, where only JSON is wanted."""
    out = out or (None if as_json else fresh_folder(f"{Path(source).stem}-{kind}"))
    check_folder(out, overwrite)
    return out


def save(results: "Results", out: Path | None, overwrite: bool, as_json: bool) -> None:
    if out:
        results.save(out, overwrite=overwrite)
        point_to_report(out, as_json)


def point_to_report(folder: Path, as_json: bool) -> None:
    if not as_json:
        print(f"\nReport: {folder / 'report.html'}")
