"""A run's results, in memory and on disk."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

import pandas as pd
import tomli_w

from experiments.answers.answer import FORMAT_VERSION, A, Answer, Cautioned, Grid
from experiments.answers.check import CheckAnswer
from experiments.answers.commands import read_answer
from experiments.answers.run import RunAnswer, SideBySide
from experiments.answers.species import PREFIX
from experiments.storage import parquet
from experiments.storage.folders import FOR_EXCEL, REPORT, SUMMARY, TABLES, WORKBOOK
from experiments.storage.for_excel import write_for_excel
from experiments.storage.replacing import writing
from glossina.errors import InputError
from glossina.loading import input_files, left_unset, load_scenario, scenario_keys
from glossina.readers.companions import copy_whole
from glossina.scenario import Scenario
from glossina.settings.drawn import drawing_in
from glossina.support.extras import installed
from glossina.wording.message import Message

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from experiments.report.page import Report

B = TypeVar("B", bound=Cautioned)
_LARGEST_CSV_ROWS = 100_000
_FORMULA_SIGNS = ("=", "+", "-", "@", "\t", "\r", "'")


@dataclass(frozen=True, eq=False, repr=False)
class Results(Generic[A]):
    """`summary` is what `--json` prints. docs/results.md describes it and the `tables`."""

    scenario: Scenario
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]

    @staticmethod
    def of(scenario: Scenario, answer: B, tables: dict[str, pd.DataFrame]) -> "Results[B]":
        results: Results[B] = Results(scenario, answer.summary(), tables)
        vars(results)["answer"] = answer
        return results

    @cached_property
    def answer(self) -> A:
        """The same as a frozen pydantic model, with a field for each key."""
        return cast(A, read_answer(self.summary))

    def figures(self) -> "dict[str, Figure]":
        """The report's Matplotlib figures, by heading."""
        return self._report().figures()

    def _report(self, *, commands: bool = False) -> "Report":
        from experiments.report.render import render

        report = render(self)
        return report if commands else report.without_commands()

    def _repr_html_(self) -> str:
        return self._report().html("answer.html")

    def __str__(self) -> str:
        return "\n".join(self._report().lines())

    def __repr__(self) -> str:
        return (
            f"<Results of {self.summary.get('command', 'several plans')}: {', '.join(self.tables)}>"
        )

    def save(self, folder: str | Path, *, overwrite: bool = False) -> None:
        """Write the summary, the tables, the scenario with its files, and report.html."""
        self._save(Path(folder), overwrite, commands=False)

    def _save(self, folder: Path, overwrite: bool, *, commands: bool) -> None:
        """The report names `commands` and files only for someone who uses them."""
        with writing(folder, overwrite) as staging:
            store_scenario(self.scenario, staging)
            report = self._write_report(staging, commands=commands)
            if isinstance(self.answer, CheckAnswer):
                for part in (one for one in (*report.parts, *report.cover) if one.file):
                    part.figures[0].savefig(staging / f"{part.file}.png", dpi=170)
            if isinstance(self.answer, Answer) and self.answer.grid and installed("rasterio"):
                _write_rasters(staging, self.tables, self.answer.grid)
            small = {k: one for k, one in self.tables.items() if len(one) <= _LARGEST_CSV_ROWS}
            write_for_excel(staging / FOR_EXCEL, small)
            store(staging, self.summary, self.tables)

    def _write_report(self, folder: Path, *, commands: bool) -> "Report":
        """With its workbook."""
        report = self._report(commands=commands)
        (folder / REPORT).write_text(report.html(), encoding="utf-8")
        if len(self.tables.get("budget_lines", ())):
            from experiments.report.workbook import write_workbook

            write_workbook(folder / WORKBOOK, self.scenario, self.tables)
        return report


def save_plans(
    plans: Sequence[Results[RunAnswer]], compared: SideBySide, folder: Path, overwrite: bool
) -> None:
    from experiments.report.commands.side_by_side import report

    with writing(folder, overwrite) as staging:
        for number, plan in enumerate(plans, 1):
            plan._save(staging / f"plan-{number}", False, commands=True)
        (staging / REPORT).write_text(report(compared, plans).html(), encoding="utf-8")
        table = pd.concat([p.tables["replicates"].assign(plan=n) for n, p in enumerate(plans)])
        store_scenario(plans[0].scenario, staging)
        store(staging, compared.summary(), {"replicates": table})


def store(folder: Path, summary: dict[str, Any], tables: dict[str, pd.DataFrame]) -> None:
    files = {name: _write_table(table, folder / name) for name, table in tables.items()}
    (folder / TABLES).write_text(as_json(files), encoding="utf-8")
    (folder / SUMMARY).write_text(as_json(summary), encoding="utf-8")


def _write_rasters(folder: Path, tables: dict[str, pd.DataFrame], grid: Grid) -> None:
    """Each table of cells again, with a band for each of its values."""
    from glossina.readers.gis.rasters import write_raster

    for name, table in tables.items():
        if name.startswith(PREFIX) and "habitable" in table:
            stem, groups = name.removeprefix(PREFIX), table.groupby("species")
            each = {f"{stem}_{one}": own.drop(columns="species") for one, own in groups}
            _write_rasters(folder, each, grid)
        elif "habitable" in table and "reach" not in table:
            values = table.drop(columns=["x_km", "y_km", "vegetation", "habitable"]).astype(float)
            values[~table["habitable"]] = float("nan")
            rows = table["y_km"].nunique()
            bands = {str(key): values[key].to_numpy().reshape(rows, -1) for key in values}
            if bands:  # land with no control has none
                write_raster(folder / f"{name}.tif", bands, grid.summary())


def as_json(summary: dict[str, Any]) -> str:
    return json.dumps(summary, indent=2, allow_nan=False) + "\n"


def store_scenario(scenario: Scenario, folder: Path, name: str = "scenario.toml") -> None:
    """Write it with every default spelt out, and any drawn land, beside copies of its files."""
    copies = {
        key: drawing_in(key, file) or f"inputs/{copy_whole(file, folder / 'inputs', key).name}"
        for key, file in input_files(scenario).items()
    }
    unset = [f"# {key} = {json.dumps(value)}\n" for key, value in left_unset(scenario).items()]
    text = tomli_w.dumps(scenario_keys(scenario, copies))
    heading = Message("storage.unset_keys")
    text += "".join([f"\n# {heading}\n", *unset])
    (folder / name).write_text(text, encoding="utf-8")


def _write_table(table: pd.DataFrame, stem: Path) -> str:
    if len(table) > _LARGEST_CSV_ROWS:
        parquet.write_table(table, stem.with_suffix(".parquet"))
        return f"{stem.name}.parquet"
    # A spreadsheet would run text from a user's file that begins like a formula.
    quoted = {
        name: table[name].map(
            lambda text: f"'{text}" if str(text).startswith(_FORMULA_SIGNS) else text
        )
        for name in _text_columns(table)
    }
    table.assign(**quoted).to_csv(stem.with_suffix(".csv"), index=False)
    return f"{stem.name}.csv"


def _read_table(file: Path) -> pd.DataFrame:
    if file.suffix == ".parquet":
        return parquet.read_table(file)
    table = pd.read_csv(
        file,
        dtype={"vegetation": str, "trap": str},
        keep_default_na=False,
        na_values=[""],
    )
    if "date" in table:
        table["date"] = pd.to_datetime(table["date"]).astype("datetime64[s]")
    return table.assign(
        **{name: table[name].str.removeprefix("'") for name in _text_columns(table)}
    )


def _text_columns(table: pd.DataFrame) -> list[str]:
    return [name for name in table.columns if pd.api.types.is_string_dtype(table[name])]


def load_results(folder: str | Path) -> Results[Any]:
    """Open a folder that `--out` or `Results.save` wrote, in this or any earlier release."""
    if (folder := Path(folder)).is_file():
        raise InputError(Message("storage.only_a_file"), file=folder)
    try:
        summary = json.loads((folder / SUMMARY).read_text(encoding="utf-8"))
        if summary["format_version"] > FORMAT_VERSION:
            raise InputError(Message("storage.later_release"), file=folder)
        files = json.loads((folder / TABLES).read_text(encoding="utf-8"))
        tables = {name: _read_table(folder / Path(file).name) for name, file in files.items()}
    except (OSError, ValueError, KeyError) as error:
        raise InputError(Message("storage.incomplete", reason=str(error)), file=folder) from None
    return Results(load_scenario(folder / "scenario.toml"), summary, tables)
