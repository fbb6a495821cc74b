"""`sweep`, `sensitivity`, `plan` and `fit`."""

from datetime import datetime
from pathlib import Path
from typing import Annotated, Any

import typer

from experiments.cli import options
from experiments.cli.options import load, progress_bar, show_table, split_setting, tell
from glossina.errors import InputError

Vary = Annotated[
    list[str], typer.Option(metavar="KEY=A,B,C", help="Or KEY=LOW..HIGH..STEP. Repeat for a grid.")
]


def _varied(vary: list[str]) -> dict[str, list[Any]]:
    from experiments.decisions.combinations import parse_values

    pairs = [split_setting(text, "--vary") for text in vary]
    if len(dict(pairs)) < len(pairs):
        raise InputError("a key is given twice", "List its values together.", place="--vary")
    return {key: parse_values(text, key) for key, text in pairs}


def sweep(
    source: options.Source,
    vary: Vary,
    replicates: options.Replicates = 100,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    engine: options.Engine = "compiled",
    exact: options.Exact = False,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Estimate the risk for each combination of some keys' values, on the same luck."""
    scenario, varied = load(source, settings), _varied(vary)
    out = options.destination(source, "sweep", out, overwrite, as_json)
    from experiments.decisions import sweep as sweeps
    from experiments.decisions.combinations import combinations
    from experiments.report.commands.sweep import as_table

    with progress_bar(len(combinations(varied)), "Combinations") as progress:
        results = sweeps.sweep(
            scenario,
            varied,
            replicates=replicates,
            seed=seed,
            workers=workers,
            engine=engine,
            exact=exact,
            progress=progress,
        )
    if not as_json:
        show_table(*as_table(results))
    tell(as_json, results.summary, [])
    options.save(results, out, overwrite, as_json)


def sensitivity(
    source: options.Source,
    samples: Annotated[int, typer.Option(help="For each unknown; a power of two.")] = 64,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    exact: options.Exact = False,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Rank the scenario's unknowns by how much they drive the risk."""
    scenario = load(source, settings)
    out = options.destination(source, "sensitivity", out, overwrite, as_json)
    from experiments.decisions import sensitivity as sobol
    from experiments.report.commands.sensitivity import COLUMNS, as_cells

    with progress_bar(None) as progress:
        results = sobol.sensitivity(
            scenario, samples=samples, seed=seed, workers=workers, exact=exact, progress=progress
        )
    if not as_json:
        show_table(COLUMNS, as_cells(results))
    tell(as_json, results.summary, sobol.sensitivity_in_words(results.summary))
    options.save(results, out, overwrite, as_json)


def plan(
    source: options.Source,
    vary: Vary,
    confidence: Annotated[float, typer.Option(help="The chance of success to reach.")] = 0.95,
    replicates: Annotated[int, typer.Option(help="That a plan must pass, twice.")] = 200,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    exact: options.Exact = False,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Find the cheapest plan that reaches a chance of success."""
    scenario, varied = load(source, settings), _varied(vary)
    out = options.destination(source, "plan", out, overwrite, as_json)
    from experiments.decisions import cheapest_plan as planning

    with progress_bar(None) as progress:
        results = planning.plan(
            scenario,
            varied,
            confidence=confidence,
            replicates=replicates,
            seed=seed,
            workers=workers,
            exact=exact,
            progress=progress,
        )
    lines = planning.plan_in_words(results.summary)
    if out and results.summary["winner"]:
        lines.append(f"The winning scenario is {out / 'scenario.toml'}.")
    tell(as_json, results.summary, lines)
    options.save(results, out, overwrite, as_json)


def fit(
    source: options.Source,
    catches: Annotated[Path, typer.Option(metavar="FILE", help="Dates, catches and any effort.")],
    keys: Annotated[
        list[str] | None, typer.Option("--fit", metavar="KEY=LOW..HIGH", help="Repeat for each.")
    ] = None,
    likelihood: Annotated[
        str, typer.Option(metavar="poisson|negative-binomial")
    ] = "negative-binomial",
    hold_out_from: Annotated[
        datetime | None, typer.Option(formats=["%Y-%m-%d"], help="Forecast from this date.")
    ] = None,
    as_means: Annotated[
        bool, typer.Option("--as-means", help="Fit rounded catch per effort.")
    ] = False,
    column: Annotated[str | None, typer.Option(help="The heading of the catches.")] = None,
    date_order: options.DateOrder = None,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Fit the cohort model to catches, and write a scenario that carries the uncertainty."""
    scenario, ranges = load(source, settings), dict(map(_range, keys or ()))
    out = options.destination(source, "fit", out, overwrite, as_json)
    from experiments.fitting import catches as fitting

    with progress_bar(None, "Runs of the model") as progress:
        results = fitting.fit(
            scenario,
            catches,
            ranges,
            likelihood=likelihood,
            hold_out_from=hold_out_from.date() if hold_out_from else None,
            as_means=as_means,
            column=column,
            date_order=date_order,
            progress=progress,
        )
    lines = fitting.fit_in_words(results.summary)
    if out:
        lines.append(f"The fitted scenario is {out / 'scenario.toml'}.")
    tell(as_json, results.summary, lines)
    options.save(results, out, overwrite, as_json)


def _range(text: str) -> tuple[str, tuple[float, float]]:
    key, _, bounds = text.partition("=")
    try:
        low, high = map(float, bounds.split(".."))
    except ValueError:
        mend = "Write it as fly.heat_mortality_per_degree=0.05..0.3."
        raise InputError(f"'{text}' is not KEY=LOW..HIGH", mend, place="--fit") from None
    return key.strip(), (low, high)
