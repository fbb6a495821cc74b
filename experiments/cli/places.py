"""`refuges` and `connectivity`."""

from typing import Annotated

import typer

from experiments.cli import options
from experiments.cli.options import load, tell


def refuges(
    source: options.Source,
    species: Annotated[
        list[str] | None, typer.Option(help="Repeat for each. By default, all with a known curve.")
    ] = None,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Map where each species' pupae can survive the dry season: the places to put traps."""
    scenario = load(source, settings)
    out = options.destination(source, "refuges", out, overwrite, as_json)
    from experiments.decisions.refuges import find_refuges, refuges_in_words

    results = find_refuges(scenario, species)
    tell(as_json, results.summary, refuges_in_words(results.summary))
    options.save(results, out, overwrite, as_json)


def connectivity(
    source: options.Source,
    barrier_km: Annotated[float, typer.Option(help="The width of the proposed barrier.")] = 5.0,
    settings: options.Settings = None,
    out: options.Out = None,
    overwrite: options.Overwrite = False,
    as_json: options.Json = False,
) -> None:
    """Find isolated patches, routes of reinvasion and the cheapest line for a barrier."""
    scenario = load(source, settings)
    out = options.destination(source, "connectivity", out, overwrite, as_json)
    from experiments.decisions import connectivity as graphs

    results = graphs.connectivity(scenario, barrier_km)
    tell(as_json, results.summary, graphs.connectivity_in_words(results.summary))
    options.save(results, out, overwrite, as_json)
