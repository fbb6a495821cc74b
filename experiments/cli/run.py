"""`run`."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Details,
    Output,
    Overrides,
    Runs,
)
from experiments.cli.terminal import complain, progress_bar, show_table, tell, titled
from experiments.run_options import Progress
from glossina.errors import InputError
from glossina.wording.message import Message
from glossina.wording.voice import say

if TYPE_CHECKING:
    from experiments.answers.run import RunAnswer
    from experiments.storage.results import Results


@with_groups()
def run(
    *,
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="One scenario, or several to compare."),
    ],
    precision: Annotated[
        float | None, typer.Option(help="Run until the interval is this wide, from low to high.")
    ] = None,
    runs: Runs,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on Dask.")] = None,
    as_given: Annotated[
        bool, typer.Option("--as-given", help="Skip the field and the cautious cases.")
    ] = False,
    details: Details = False,
    overrides: Overrides,
    output: Output,
) -> None:
    """Estimate the chance of reaching the aim. A run that was broken off carries on."""
    scenarios = [overrides.applied_to(source) for source in sources]
    from experiments.montecarlo.preparation import count_replicates, prepare
    from experiments.questions.comparability import check_comparable
    from experiments.storage import resumption

    check_comparable(scenarios)
    if precision is not None and len(scenarios) > 1:
        raise InputError(Message("commands.unequal_replicates"), place="precision")
    counts = {count_replicates(one, runs.replicates, precision) for one in scenarios}
    most, options = max(counts), runs.options(scheduler, scenarios[0].seed)
    alike = len(counts) == 1 and (runs.seed is not None or len({s.seed for s in scenarios}) == 1)
    for scenario in scenarios:
        prepare(scenario, most, options)
    identity = resumption.describe(scenarios, options, runs.context.obj)
    out, asked = output.out, resumption.Request(identity, most, precision, as_given)
    if out is None and not output.as_json:
        out = resumption.folder_for("-vs-".join(Path(one).stem for one in sources), asked)
    plans = []
    claim = resumption.claimed(out, asked, output.overwrite) if out else nullcontext()
    with claim, _stoppable(out):
        from experiments.measures.own import with_standard
        from experiments.montecarlo.journal import Journal
        from experiments.questions.run import estimate

        measures = with_standard(runs.measures)
        for plan, scenario in enumerate(scenarios):
            journal = Journal(out, plan) if out else None
            request = estimate.RunRequest(most, precision, as_given, measures, journal)
            with progress_bar(None if precision else most) as bar:
                plans.append(estimate.run(scenario, request, options, Progress(bar, bar.stage)))
        if plans[1:]:
            _compare(plans, Output(out, True, output.as_json), details, sampled_alike=alike)
        else:
            _answer(plans[0], Output(out, True, output.as_json), details)
        if out:
            resumption.finish(out)


@contextmanager
def _stoppable(out: Path | None) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        said = Message("commands.stopped_and_kept" if out else "commands.stopped", folder=out)
        complain(said)
        raise typer.Exit(130) from None


def _answer(results: "Results[RunAnswer]", output: Output, details: bool) -> None:
    from experiments.report.sentences.lead import in_words

    output.deliver(results, titled(in_words(results), details), notes=details)


def _compare(
    plans: "list[Results[RunAnswer]]", output: Output, details: bool, *, sampled_alike: bool
) -> None:
    from experiments.questions.run.side_by_side import side_by_side
    from experiments.report.commands.side_by_side import PAIRED, as_cells, columns, verdict
    from experiments.report.sentences.aim import aims_in_words
    from experiments.storage.results import save_plans

    compared = side_by_side(plans)
    if not sampled_alike:
        first = plans[0].answer
        unlike = Message("aim.sampling_differs", replicates=first.replicates, seed=first.seed)
        compared = compared.with_cautions([unlike])
    if not output.as_json:
        show_table(columns(compared), as_cells(compared))
    lines = [verdict(compared), *aims_in_words(compared.plans), say(PAIRED)]
    tell(output.as_json, compared, lines, notes=details)
    if output.out:
        save_plans(plans, compared, output.out, output.overwrite)
        output.point_to_report()
