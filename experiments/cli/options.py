"""The options that several commands share. A command takes a whole group as one parameter."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from experiments.cli.plugins import agent_classes, own_measures
from experiments.cli.terminal import complain, tell
from experiments.run_options import RunOptions
from experiments.storage.folders import REPORT, check_folder, fresh_folder
from glossina.errors import InputError
from glossina.wording.message import Message
from glossina.wording.voice import say

if TYPE_CHECKING:
    from experiments.storage.results import Results
    from glossina.scenario import Scenario

Json = Annotated[bool, typer.Option("--json", help="Print one JSON object and nothing else.")]
Details = Annotated[bool, typer.Option("--details", help="Print the details and the notes too.")]
Replicates = Annotated[int, typer.Option(help="How many times to run the campaign.")]
Model = Annotated[str, typer.Option(metavar="cohort|kpp|fisher", help="The deterministic model.")]
DateOrder = Annotated[
    str | None, typer.Option(metavar="ORDER", help="day-first, month-first or year-first.")
]


@dataclass(frozen=True, kw_only=True)
class Overrides:
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="KEY=VALUE", help="Override a key, as in control.0.kill=0.999."
        ),
    ] = None

    def applied_to(self, source: str) -> "Scenario":
        from glossina.loading import load_scenario
        from glossina.settings.keys import parse_value

        pairs = map(split_setting, self.settings or ())
        scenario = load_scenario(source, keys := {key: parse_value(text) for key, text in pairs})
        if scenario.catches:
            from experiments.questions.histories.shared import rewriting

            for key in rewriting(scenario, keys):
                complain(Message("track.set_changes_the_past", key=key))
        return scenario


@dataclass(frozen=True, kw_only=True)
class Source(Overrides):
    source: Annotated[
        str,
        typer.Argument(metavar="SCENARIO", help="A TOML file, or the name of a built-in example."),
    ]

    def load(self) -> "Scenario":
        return self.applied_to(self.source)


@dataclass(frozen=True)
class Runs:
    context: typer.Context
    replicates: Annotated[
        int | None, typer.Option(help="How many campaigns. By default the scenario's, or 100.")
    ] = None
    seed: Annotated[int | None, typer.Option(help="By default the scenario's, or 0.")] = None
    workers: Annotated[
        int | None, typer.Option(help="Processes. By default, one for each core.")
    ] = None
    engine: Annotated[
        str, typer.Option(metavar="compiled|mesa", help="Both give the same results.")
    ] = "compiled"
    exact: Annotated[
        bool, typer.Option("--exact", help="Follow every individual, however many.")
    ] = False

    agents_below: Annotated[
        int | None, typer.Option(help="Use a plugin's agents only once flies and pupae are so few.")
    ] = None

    def keywords(self, *without: str) -> dict[str, Any]:
        given = vars(self) | agent_classes(self.context.obj)
        return {key: value for key, value in given.items() if key not in (*without, "context")}

    def options(self, scheduler: str | None = None, own_seed: int = 0) -> RunOptions:
        seed = own_seed if self.seed is None else self.seed
        return RunOptions(seed, **self.keywords("replicates", "seed"), scheduler=scheduler)

    @property
    def measures(self) -> list[Any]:
        return own_measures(self.context.obj)


def _column(text: str) -> Any:
    return typer.Option(metavar="HEADING|N", help=text, rich_help_panel="Reading the catches")


@dataclass(frozen=True)
class CatchOptions:
    column: Annotated[list[str] | None, _column("The catches. Repeat to add up.")] = None
    date_order: DateOrder = None
    date_column: Annotated[str | None, _column("The dates, or SET..EMPTIED.")] = None
    effort_column: Annotated[list[str] | None, _column("The effort. Repeat to multiply.")] = None
    species_column: Annotated[str | None, _column("The species.")] = None
    sex_column: Annotated[str | None, _column("The sex, whose rows are added up.")] = None
    trap_column: Annotated[str | None, _column("The trap's name or number.")] = None
    position: Annotated[str | None, _column("Each trap's place, as EAST[,NORTH].")] = None
    position_unit: Annotated[str, typer.Option(metavar="km|m|degrees")] = "km"
    sheet: Annotated[str | None, typer.Option(help="Of a workbook with several.")] = None
    species: Annotated[str | None, typer.Option(help="The rows to use, if not the scenario's.")] = (
        None
    )

    def keywords(self) -> dict[str, Any]:
        position = tuple(self.position.split(",")) if self.position else ()
        several = {key: tuple(vars(self)[key] or ()) for key in ("column", "effort_column")}
        return vars(self) | several | {"position": position}


@dataclass
class Output:
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Folder for tables and report.")
    ] = None
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace the results in --out.")
    ] = False
    as_json: Json = False

    def check(self) -> None:
        check_folder(self.out, self.overwrite)

    def choose_folder(self, source: Source, kind: str) -> None:
        """--out, or a new folder under results/; or none, where only JSON is wanted."""
        if self.out is None and not self.as_json:
            self.out = fresh_folder(f"{Path(source.source).stem}-{kind}")
        self.check()

    def deliver(self, results: "Results[Any]", lines: Iterable[object], notes: bool = True) -> None:
        """Print the answer, and save it if there is a folder."""
        try:
            tell(self.as_json, results.answer, lines, notes)
        finally:  # whoever read the output may have gone
            if self.out:
                results._save(self.out, self.overwrite, commands=True)
        self.point_to_report()

    def point_to_report(self) -> None:
        if self.out and not self.as_json:
            print("\n" + say("Report: {file}", file=self.out / REPORT))


def split_setting(text: str, flag: str = "--set") -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not (equals and key.strip()):
        raise InputError(Message("commands.not_a_setting", text=text), place=flag)
    return key.strip(), value.strip()
