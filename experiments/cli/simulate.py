"""`run` and `expect`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from experiments.cli import options
from experiments.cli.options import load, progress_bar, tell
from experiments.folders import check_folder, fresh_folder

if TYPE_CHECKING:
    from experiments.results import Results


def run(
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="One scenario, or several to compare."),
    ],
    replicates: options.Replicates = 100,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    engine: options.Engine = "compiled",
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Estimate the chance of elimination, by running the campaign many times."""
    scenarios = [load(source, settings) for source in sources]
    from experiments.preparation import check_comparable, prepare

    check_comparable(scenarios)
    for scenario in scenarios:
        prepare(scenario, replicates, seed, workers, engine)
    if out is None and not as_json:
        out = fresh_folder("-vs-".join(Path(source).stem for source in sources))
    check_folder(out, overwrite)
    from experiments.answer import headline, risk_in_words
    from experiments.risk import estimate_risk

    plans = []
    for scenario in scenarios:
        with progress_bar(replicates) as progress:
            plans.append(
                estimate_risk(
                    scenario,
                    replicates=replicates,
                    seed=seed,
                    workers=workers,
                    engine=engine,
                    progress=progress,
                )
            )
    if len(plans) > 1:
        _compare_plans(plans, out, overwrite, as_json)
        return
    (results,) = plans
    words = risk_in_words(results.summary, scenario)
    tell(as_json, results.summary, [scenario.title, "", headline(results.summary), *words])
    options.save(results, out, overwrite, as_json)


def _compare_plans(
    plans: "list[Results]", out: Path | None, overwrite: bool, as_json: bool
) -> None:
    from experiments.plans import COLUMNS, as_cells, save_plans, side_by_side
    from experiments.report.plans import PAIRED, verdict

    compared = side_by_side(plans)
    if not as_json:
        options.show_table(COLUMNS, as_cells(compared))
    tell(as_json, compared, [verdict(compared), PAIRED])
    if out:
        save_plans(plans, out, overwrite)
        options.point_to_report(out, as_json)


def expect(
    source: options.Source,
    model: options.Model = "cohort",
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Show what happens on average, by a deterministic model."""
    scenario = load(source, settings)
    check_folder(out, overwrite)
    from experiments.preparation import check_model

    check_model(model)
    if model == "cohort":
        from experiments.answer import expectation_in_words
        from experiments.twin import twin_results

        results = twin_results(scenario)
        words = expectation_in_words(results.summary, scenario)
    else:
        from experiments.elements import element_results, elements_in_words

        results = element_results(scenario, model)
        words = elements_in_words(results.summary)
    tell(as_json, results.summary, [scenario.title, "", *words])
    options.save(results, out, overwrite, as_json)
