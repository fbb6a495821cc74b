"""`run`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from experiments.cli import options
from experiments.cli.options import load, progress_bar, tell
from glossina.errors import InputError

if TYPE_CHECKING:
    from experiments.storage.results import Results


def run(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="One scenario, or several to compare."),
    ],
    replicates: Annotated[int | None, typer.Option(help="How many times. By default 100.")] = None,
    precision: Annotated[
        float | None, typer.Option(help="Run until the interval is this wide, from low to high.")
    ] = None,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    engine: options.Engine = "compiled",
    exact: options.Exact = False,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on Dask.")] = None,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Estimate the chance of elimination. A run that was broken off carries on."""
    scenarios = [load(source, settings) for source in sources]
    from experiments.preparation import check_comparable, count_replicates, prepare
    from experiments.storage import resumption

    check_comparable(scenarios)
    if precision is not None and len(scenarios) > 1:
        raise InputError("plans need equal replicates", "Give --replicates.", place="precision")
    most = count_replicates(replicates, precision)
    for scenario in scenarios:
        prepare(scenario, most, seed, workers, engine, scheduler)
    identity = resumption.describe(scenarios, seed, exact or engine == "mesa")
    if out is None and not as_json:
        out = resumption.folder_for("-vs-".join(Path(one).stem for one in sources), identity, most)
    if out:
        resumption.claim(out, identity, most, overwrite)
    plans = []
    try:
        from experiments.montecarlo.journal import Journal
        from experiments.montecarlo.risk import estimate_risk

        for plan, scenario in enumerate(scenarios):
            with progress_bar(None if precision else most) as progress:
                results = estimate_risk(
                    scenario,
                    replicates=most,
                    seed=seed,
                    workers=workers,
                    engine=engine,
                    exact=exact,
                    precision=precision,
                    scheduler=scheduler,
                    progress=progress,
                    _journal=Journal(out, plan) if out else None,
                )
            plans.append(results)
    except KeyboardInterrupt:
        kept = f" Finished replicates are in {out}; the same command carries on." if out else ""
        print(f"Stopped.{kept}", file=sys.stderr)
        raise typer.Exit(130) from None
    finally:
        if out:
            resumption.release(out)
    (_answer if len(plans) == 1 else _compare)(plans, out, as_json)


def _answer(plans: "list[Results]", out: Path | None, as_json: bool) -> None:
    from experiments.report.answer import absence_in_words, headline, risk_in_words

    summary, scenario = plans[0].summary, plans[0].scenario
    words = [scenario.title, "", headline(summary), *risk_in_words(summary, scenario)]
    words += absence_in_words(summary, scenario)
    tell(as_json, summary, words)
    options.save(plans[0], out, True, as_json)


def _compare(plans: "list[Results]", out: Path | None, as_json: bool) -> None:
    from experiments.decisions.side_by_side import COLUMNS, as_cells, save_plans, side_by_side
    from experiments.report.commands.side_by_side import PAIRED, verdict

    compared = side_by_side(plans)
    if not as_json:
        options.show_table(COLUMNS, as_cells(compared))
    tell(as_json, compared, [verdict(compared), PAIRED])
    if out:
        save_plans(plans, out, overwrite=True)
        options.point_to_report(out, as_json)
