"""`sweep`, `sensitivity`, `plan` and `fit`."""

from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    CatchOptions,
    Details,
    Output,
    Runs,
    Source,
    split_setting,
)
from experiments.cli.terminal import progress_bar, show_table, titled
from glossina.errors import InputError
from glossina.wording.catalogue import _
from glossina.wording.message import Message
from glossina.wording.voice import say

Vary = Annotated[
    list[str], typer.Option(metavar="KEY=A,B,C", help="Or KEY=LOW..HIGH..STEP. Repeat for a grid.")
]
Field = Annotated[
    bool | None,
    typer.Option(
        "--field/--as-given",
        help="Go by the chance in the field, or as entered. By default the first, given an aim.",
    ),
]


def _varied(vary: list[str]) -> dict[str, list[Any]]:
    from experiments.questions.combinations import parse_values

    pairs = [split_setting(text, "--vary") for text in vary]
    if len(dict(pairs)) < len(pairs):
        raise InputError(Message("commands.varied_twice"), place="--vary")
    return {key: parse_values(text, key) for key, text in pairs}


@with_groups()
def sweep(
    *,
    source: Source,
    vary: Vary,
    field: Field = None,
    runs: Runs,
    output: Output,
) -> None:
    """Estimate the risk for each combination of some keys' values, with the same draws."""
    scenario, varied = source.load(), _varied(vary)
    output.choose_folder(source, "sweep")
    from experiments.questions import sweep as sweeps
    from experiments.questions.combinations import combinations
    from experiments.report.commands.sweep import as_table, sweep_in_words

    with progress_bar(len(combinations(varied)), _("Combinations")) as progress:
        results = sweeps.sweep(
            scenario,
            varied,
            field=field,
            measures=runs.measures,
            progress=progress,
            **runs.keywords(),
        )
    if not output.as_json:
        show_table(*as_table(results.answer, scenario))
    output.deliver(results, sweep_in_words(results.answer, scenario))


@with_groups(without=("replicates", "engine"))
def sensitivity(
    *,
    source: Source,
    samples: Annotated[int, typer.Option(help="For each unknown; a power of two.")] = 64,
    runs: Runs,
    output: Output,
) -> None:
    """Rank the scenario's unknowns by how much they drive the risk."""
    scenario = source.load()
    output.choose_folder(source, "sensitivity")
    from experiments.questions import sensitivity as sobol
    from experiments.report.commands.sensitivity import COLUMNS, as_cells, sensitivity_in_words

    with progress_bar(None) as progress:
        results = sobol.sensitivity(
            scenario, samples=samples, progress=progress, **runs.keywords("replicates", "engine")
        )
    if not output.as_json:
        show_table([*map(say, COLUMNS)], as_cells(results))
    output.deliver(results, sensitivity_in_words(results))


@with_groups(without=("engine",))
def plan(
    *,
    source: Source,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=A,B,C", help="By default the sprays, efforts and lengths."),
    ] = None,
    confidence: Annotated[
        float | None, typer.Option(help="The chance to reach. With no aim, 0.95 of 200 campaigns.")
    ] = None,
    suppression: Annotated[
        float | None,
        typer.Option(help="Aim at this fall in flies, such as 0.9, not at elimination."),
    ] = None,
    by_month: Annotated[int | None, typer.Option(help="Of control, for a fall.")] = None,
    end_transmission: Annotated[
        bool, typer.Option("--end-transmission", help="Aim at the disease, not at the last fly.")
    ] = False,
    each_method: Annotated[
        bool, typer.Option("--each-method", help="Compare the methods that suit the species.")
    ] = False,
    field: Field = None,
    cautious: Annotated[
        bool, typer.Option("--cautious", help="Pass under cautious assumptions.")
    ] = False,
    details: Details = False,
    runs: Runs,
    output: Output,
) -> None:
    """Find the cheapest plan that reaches the aim, or the best that the money buys."""
    scenario, varied = source.load(), _varied(vary) if vary else None
    output.choose_folder(source, "plan")
    if each_method and varied:
        raise InputError(Message("commands.own_doses"), place="--vary")
    from experiments.questions.plan import methods, search
    from experiments.report.commands.methods import COLUMNS, as_cells, methods_in_words
    from experiments.report.commands.plan import plan_in_words

    with progress_bar(None) as progress:
        question: Any = (
            methods.compare_methods if each_method else partial(search.plan, vary=varied)
        )
        results = question(
            scenario,
            confidence=confidence,
            field=field,
            cautious=cautious,
            suppression=suppression,
            by_month=by_month,
            end_transmission=end_transmission,
            stage=progress.stage,
            progress=progress,
            **runs.keywords("engine"),
        )
    answer = results.answer
    if each_method and not output.as_json:
        show_table([*map(say, COLUMNS)], as_cells(answer, results.scenario))
    lines: list[Any] = (
        methods_in_words(answer, results.scenario)
        if each_method
        else titled(plan_in_words(results), details)
    )
    if output.out and (answer.rows[0].passes if each_method else answer.winner):
        lines.append(say("The winning scenario is {file}.", file=output.out / "scenario.toml"))
    output.deliver(results, lines, notes=details)


@with_groups()
def fit(
    *,
    source: Source,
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
    reading: CatchOptions,
    origin_km: Annotated[float, typer.Option(help="The map's km east at position 0.")] = 0.0,
    output: Output,
) -> None:
    """Fit the cohort model to catches, and write a scenario that carries the uncertainty."""
    scenario, ranges = source.load(), dict(map(_range, keys or ()))
    output.choose_folder(source, "fit")
    from experiments.questions.fit import fitting
    from experiments.report.commands.fit import fit_in_words

    with progress_bar(None, _("Runs of the model")) as progress:
        results = fitting.fit(
            scenario,
            catches,
            ranges,
            likelihood=likelihood,
            hold_out_from=hold_out_from.date() if hold_out_from else None,
            as_means=as_means,
            origin_km=origin_km,
            progress=progress,
            **reading.keywords(),
        )
    lines = fit_in_words(results.answer, results.scenario)
    if output.out:
        lines.append(say("The fitted scenario is {file}.", file=output.out / "scenario.toml"))
    output.deliver(results, lines)


def _range(text: str) -> tuple[str, tuple[float, float]]:
    key, _equals, bounds = text.partition("=")
    try:
        low, high = map(float, bounds.split(".."))
    except ValueError:
        example = "fly.heat_mortality_per_degree=0.05..0.3"
        cause = Message("commands.not_a_range", text=text, example=example)
        raise InputError(cause, place="--fit") from None
    return key.strip(), (low, high)
