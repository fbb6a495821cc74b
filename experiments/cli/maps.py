"""`refuges` and `connectivity`."""

from typing import Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Output,
    Source,
)


@with_groups()
def refuges(
    *,
    source: Source,
    species: Annotated[
        list[str] | None, typer.Option(help="Repeat for each. By default, all with a known curve.")
    ] = None,
    output: Output,
) -> None:
    """Map where each species' pupae can survive the dry season: the places to put traps."""
    scenario = source.load()
    output.choose_folder(source, "refuges")
    from experiments.questions.refuges import find_refuges
    from experiments.report.commands.refuges import refuges_in_words

    results = find_refuges(scenario, species)
    output.deliver(results, refuges_in_words(results.answer))


@with_groups()
def connectivity(
    *,
    source: Source,
    barrier_km: Annotated[float, typer.Option(help="The width of the proposed barrier.")] = 5.0,
    output: Output,
) -> None:
    """Find isolated patches, routes of reinvasion and the cheapest line for a barrier."""
    scenario = source.load()
    output.choose_folder(source, "connectivity")
    from experiments.questions import connectivity as graphs
    from experiments.report.commands.connectivity import connectivity_in_words

    results = graphs.connectivity(scenario, barrier_km)
    output.deliver(results, connectivity_in_words(results.answer))
