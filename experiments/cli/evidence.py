"""`compare`, `reproduce` and `study`."""

import json
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from experiments.cli import options
from experiments.cli.options import load, progress_bar, show_table, tell
from experiments.evidence.papers import PAPERS
from experiments.evidence.studies import STUDIES
from experiments.storage.folders import check_folder, writing
from glossina.errors import InputError, suggest

if TYPE_CHECKING:
    import pandas as pd


def compare(
    source: options.Source,
    replicates: options.Replicates = 100,
    seed: options.Seed = 0,
    margin: Annotated[float, typer.Option(help="The difference that counts, as a share.")] = 0.05,
    model: options.Model = "cohort",
    workers: options.Workers = None,
    engine: options.Engine = "compiled",
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Test the agents against their deterministic twin. Exits with 1 if they disagree."""
    scenario = load(source, settings)
    check_folder(out, overwrite)
    from experiments.report.commands.comparison import COLUMNS, as_cells
    from experiments.validation import comparison
    from experiments.validation.equivalence import AGREES, DISAGREES, MAY_DIFFER, TOO_FEW

    with progress_bar(replicates) as progress:
        results = comparison.compare(
            scenario,
            replicates=replicates,
            seed=seed,
            margin=margin,
            model=model,
            workers=workers,
            engine=engine,
            progress=progress,
        )
    summary = results.summary
    headline, lines = comparison.comparison_in_words(summary)
    if not as_json:
        shown = (row for row in summary["rows"] if row["verdict"] not in (TOO_FEW, MAY_DIFFER))
        show_table(COLUMNS, map(as_cells, sorted(shown, key=lambda row: row["verdict"] != AGREES)))
    tell(as_json, summary, [headline, *lines])
    options.save(results, out, overwrite, as_json)
    raise typer.Exit(summary["verdict"] == DISAGREES)


def reproduce(
    paper: Annotated[str | None, typer.Argument(help=f"{', '.join(PAPERS)}; or else all.")] = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Compute published results afresh. Exits with 1 if one misses for no known reason."""
    check_folder(out, overwrite)
    import pandas as pd

    from experiments.evidence import reproduction

    rows = reproduction.reproduce(paper)
    if not as_json:
        show_table(reproduction.COLUMNS, map(reproduction.as_cells, rows))
    tell(as_json, {"rows": rows}, [reproduction.headline(rows)])
    if out:
        report = reproduction.report(paper, rows)
        _save(out, overwrite, as_json, {"rows": rows}, {"rows": pd.DataFrame(rows)}, report)
    raise typer.Exit(reproduction.misses(rows) > 0)


def study(
    name: Annotated[str, typer.Argument(help=", ".join(STUDIES))],
    data: Annotated[Path | None, typer.Option(help="The field data, if it needs any.")] = None,
    replicates: options.Replicates = 40,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Answer a question that a paper left open. Each takes some minutes."""
    if name not in STUDIES:
        raise InputError(f"there is no study '{name}'", suggest(name, STUDIES))
    check_folder(out, overwrite)
    from experiments.evidence.studies.study import Brief, as_cells
    from experiments.report.page import Part, page

    module = import_module(f"experiments.evidence.studies.{name.replace('-', '_')}")
    with progress_bar(None, "Cases") as progress:
        found = module.conduct(Brief(replicates, seed, workers, data, progress))
    summary = {"replicates": replicates, "seed": seed, "answer": found.answer}
    parts = list(found.parts)
    for key, table in found.tables.items():
        summary[key] = json.loads(table.to_json(orient="records"))
        columns = [column.replace("_", " ") for column in table.columns]
        parts.append(
            Part(key.replace("_", " ").capitalize(), columns=columns, rows=as_cells(table))
        )
        if not as_json:
            show_table(columns, as_cells(table))
    tell(as_json, summary, found.answer)
    if out:
        report = page(found.title, found.answer[0], found.answer[1:], parts)
        _save(out, overwrite, as_json, summary, found.tables, report)


def _save(
    out: Path,
    overwrite: bool,
    as_json: bool,
    summary: dict[str, Any],
    tables: "dict[str, pd.DataFrame]",
    report: str,
) -> None:
    from experiments.storage.results import FORMAT_VERSION, store

    with writing(out, overwrite) as folder:
        (folder / "report.html").write_text(report, encoding="utf-8")
        store(folder, {"format_version": FORMAT_VERSION} | summary, tables)
    options.point_to_report(out, as_json)
