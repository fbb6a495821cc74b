"""`compare`, `reproduce` and `study`."""

import json
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Model,
    Output,
    Replicates,
    Runs,
    Source,
)
from experiments.cli.terminal import progress_bar, show_table, tell
from experiments.evidence.papers import PAPERS
from experiments.evidence.studies import STUDIES
from experiments.storage.replacing import writing
from glossina.errors import InputError, suggest

if TYPE_CHECKING:
    import pandas as pd


@with_groups(without=("exact", "agents_below"))
def compare(
    *,
    source: Source,
    runs: Runs,
    margin: Annotated[float, typer.Option(help="The difference that counts, as a share.")] = 0.05,
    model: Model = "cohort",
    output: Output,
) -> None:
    """Test the agents against the deterministic model. Exits with 1 if they disagree."""
    scenario = source.load()
    output.check()
    from experiments.findings import AGREES, DISAGREES, MAY_DIFFER, TOO_FEW
    from experiments.report.commands.comparison import COLUMNS, as_cells, comparison_in_words
    from experiments.validation import comparison

    with progress_bar(runs.replicates) as progress:
        results = comparison.compare(
            scenario,
            margin=margin,
            model=model,
            progress=progress,
            **runs.keywords("exact", "agents_below"),
        )
    summary = results.summary
    headline, lines = comparison_in_words(summary)
    if not output.as_json:
        shown = (row for row in summary["rows"] if row["verdict"] not in (TOO_FEW, MAY_DIFFER))
        show_table(COLUMNS, map(as_cells, sorted(shown, key=lambda row: row["verdict"] != AGREES)))
    output.deliver(results, [headline, *lines])
    raise typer.Exit(summary["verdict"] == DISAGREES)


@with_groups()
def reproduce(
    *,
    paper: Annotated[str | None, typer.Argument(help=f"{', '.join(PAPERS)}; or else all.")] = None,
    output: Output,
) -> None:
    """Compute published results afresh. Exits with 1 if one misses for no known reason."""
    output.check()
    import pandas as pd

    from experiments.evidence import reproduction
    from experiments.findings import misses
    from experiments.report.commands.reproduction import COLUMNS, as_cells, headline, render

    rows = reproduction.reproduce(paper)
    if not output.as_json:
        show_table(COLUMNS, map(as_cells, rows))
    tell(output.as_json, {"rows": rows}, [headline(rows)])
    if output.out:
        report = render(rows, reproduction.figures(paper)).html()
        _save(output, {"rows": rows}, {"rows": pd.DataFrame(rows)}, report)
    raise typer.Exit(misses(rows) > 0)


@with_groups(without=("replicates", "engine", "exact", "agents_below"))
def study(
    *,
    name: Annotated[str, typer.Argument(help=", ".join(STUDIES))],
    data: Annotated[Path | None, typer.Option(help="The field data, if it needs any.")] = None,
    replicates: Replicates = 40,
    runs: Runs,
    output: Output,
) -> None:
    """Test the model on real campaigns, or answer a paper's open question. It takes minutes."""
    if name not in STUDIES:
        raise InputError(f"there is no study '{name}'", suggest(name, STUDIES))
    output.check()

    from experiments.evidence.studies.study import Brief
    from experiments.report.commands.study import as_cells, headings, render

    module = import_module(f"experiments.evidence.studies.{name.replace('-', '_')}")
    with progress_bar(None, "Cases") as progress:
        found = module.conduct(Brief(replicates, runs.seed, runs.workers, data, progress))
    summary = {"replicates": replicates, "seed": runs.seed, "answer": found.answer} | found.figures
    for key, table in found.tables.items():
        summary[key] = json.loads(table.to_json(orient="records"))
        if not output.as_json:
            show_table(headings(table), as_cells(table))
    tell(output.as_json, summary, found.answer)
    if output.out:
        _save(
            output,
            summary,
            found.tables,
            render(found.title, found.answer, found.parts, found.tables).html(),
        )


def _save(
    output: Output, summary: dict[str, Any], tables: "dict[str, pd.DataFrame]", report: str
) -> None:
    from experiments.storage.results import FORMAT_VERSION, store

    assert output.out is not None
    with writing(output.out, output.overwrite) as folder:
        (folder / "report.html").write_text(report, encoding="utf-8")
        store(folder, {"format_version": FORMAT_VERSION} | summary, tables)
    output.point_to_report()
