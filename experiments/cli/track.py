"""`track`."""

from pathlib import Path
from typing import Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import CatchOptions, Details, Output, Runs, Source
from experiments.cli.terminal import progress_bar
from glossina.errors import InputError
from glossina.wording.message import Message

_NOT_OFFERED = "engine", "exact", "agents_below"


@with_groups(without=_NOT_OFFERED)
def track(
    *,
    source: Source,
    catches: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Every visit, if not the scenario's.")
    ] = None,
    untreated: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A trap, or a column of catches, in untreated land."),
    ] = None,
    details: Details = False,
    reading: CatchOptions,
    runs: Runs,
    output: Output,
) -> None:
    """Tell from trap catches whether a running campaign is working."""
    scenario = source.load()
    if runs.options().classes:
        raise InputError(Message("commands.track_with_agents"), place="--plugin")
    output.choose_folder(source, "track")
    from experiments.questions.track import tracking
    from experiments.report.commands.track import track_in_words

    with progress_bar(None) as progress:
        results = tracking.track(
            scenario,
            catches,
            untreated=untreated or (),
            replicates=runs.replicates,
            seed=runs.seed,
            workers=runs.workers,
            stage=progress.stage,
            **reading.keywords(),
        )
    lines = track_in_words(results.answer, results.scenario).lines()
    if output.out:
        lines += ["", Message("status.updated", file=output.out / "scenario.toml")]
    output.deliver(results, lines, notes=details)
