"""`run`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Output,
    Overrides,
    Runs,
)
from experiments.cli.terminal import progress_bar, show_table, tell
from experiments.run_options import Progress
from glossina.errors import InputError
from glossina.wording.message import Message

if TYPE_CHECKING:
    from experiments.answers.run import RunAnswer
    from experiments.storage.results import Results


@with_groups(without=("replicates",))
def run(
    *,
    sources: Annotated[
        list[str],
        typer.Argument(metavar="SCENARIO...", help="One scenario, or several to compare."),
    ],
    replicates: Annotated[int | None, typer.Option(help="How many times. By default 100.")] = None,
    precision: Annotated[
        float | None, typer.Option(help="Run until the interval is this wide, from low to high.")
    ] = None,
    runs: Runs,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on Dask.")] = None,
    as_given: Annotated[
        bool, typer.Option("--as-given", help="Skip the field and the cautious cases.")
    ] = False,
    overrides: Overrides,
    output: Output,
) -> None:
    """Estimate the chance of elimination. A run that was broken off carries on."""
    scenarios = [overrides.applied_to(source) for source in sources]
    from experiments.montecarlo.preparation import count_replicates, prepare
    from experiments.questions.comparability import check_comparable
    from experiments.storage import resumption

    check_comparable(scenarios)
    if precision is not None and len(scenarios) > 1:
        raise InputError(Message("commands.unequal_replicates"), place="precision")
    most, options = count_replicates(replicates, precision), runs.options(scheduler)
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
        (_answer if len(plans) == 1 else _compare)(plans, Output(out, True, output.as_json))
        if out:
            resumption.finish(out)


@contextmanager
def _stoppable(out: Path | None) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        said = Message("commands.stopped_and_kept" if out else "commands.stopped", folder=out)
        print(said, file=sys.stderr)
        raise typer.Exit(130) from None


def _answer(plans: "list[Results[RunAnswer]]", output: Output) -> None:
    from experiments.report.sentences.lead import in_words

    report = in_words(plans[0].answer, plans[0].scenario)
    output.deliver(plans[0], [report.title, "", *report.lines()])


def _compare(plans: "list[Results[RunAnswer]]", output: Output) -> None:
    from experiments.questions.run.side_by_side import side_by_side
    from experiments.report.commands.side_by_side import PAIRED, as_cells, columns, verdict
    from experiments.storage.results import save_plans

    compared = side_by_side(plans)
    if not output.as_json:
        show_table(columns(compared), as_cells(compared))
    tell(output.as_json, compared, [verdict(compared), PAIRED])
    if output.out:
        save_plans(plans, compared, output.out, output.overwrite)
        output.point_to_report()
