"""The habitat as a graph: isolated patches, routes of reinvasion, and where to cut."""

import time
from itertools import pairwise
from typing import Any

import networkx as nx
import numpy as np

from deterministic.expectation import prepare
from deterministic.fem.logistic import LogisticPopulation, logistic_population
from deterministic.start import Start, settle
from experiments.answers.maps import ConnectivityAnswer, Cut, HabitatPatch, InvasionRoute
from experiments.storage.provenance import header
from experiments.storage.results import Results
from glossina.campaign.tables import cell_table
from glossina.errors import InputError
from glossina.mixture import need_one_species
from glossina.scenario import Scenario
from glossina.settings.situation import blaming
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message
from glossina.world.front import Front
from glossina.world.land import Land

MOST_CELLS, _WIDEST_KM = 100_000, 100
ISOLATED_ARRIVALS_A_YEAR = 0.01  # assumed: one female in a century
_ROUTES, _ROUTES_APART_KM, _FARTHEST = 3, 3.0, 40.0


def connectivity(scenario: Scenario, barrier_km: float = 5.0) -> Results[ConnectivityAnswer]:
    """Routes and the cut need an `[invasion]` section."""
    began, site = time.time(), prepare(scenario)
    land = site.land
    if not 0 < barrier_km <= _WIDEST_KM:
        cause = Message(
            "connectivity.barrier_out_of_range", barrier_km=barrier_km, most_km=_WIDEST_KM
        )
        raise InputError(cause, place="barrier-km")
    with blaming(scenario):
        need_one_species(scenario, "connectivity")
        if scenario.landscape.rivers:
            raise InputError(Message("connectivity.needs_grid"), place="landscape.rivers")
        if scenario.landscape.is_open:
            raise InputError(Message("connectivity.open_edges"), place="landscape.open_edges")
        if land.habitable.sum() > MOST_CELLS:
            cause = Message("connectivity.too_many_cells", most_cells=MOST_CELLS)
            raise InputError(cause, place="landscape")
    start, graph = settle(site), habitat_graph(land)
    population, cells = logistic_population(start, "fisher"), cell_table(land)
    cells["patch"], patches = _patches(graph, population)
    tables, routes, cut = {"connectivity": cells}, None, None
    if site.front:
        cells["route"], routes = _routes(graph, site.front, start, population.diffusion)
        with blaming(scenario):
            line = cheapest_cut(graph, site.front)
        cells["barrier"] = barrier = widen(
            graph, line, site.front, round(barrier_km / land.cell_km)
        )
        cut = Cut(line_km=len(line) * land.cell_km, km2=barrier.sum() * land.cell_km2)
        tables["cut"] = cells.loc[barrier, ["x_km", "y_km"]]
    answer = ConnectivityAnswer(
        **header("connectivity", start, began), patches=patches, routes=routes, cut=cut
    )
    return Results.of(scenario, answer, tables)


def habitat_graph(land: Land) -> "nx.Graph[int]":
    """Habitable cells, joined wherever a fly can hop."""
    graph: nx.Graph[int] = nx.Graph()
    graph.add_nodes_from(np.flatnonzero(land.habitable).tolist())
    cells = np.arange(land.cells).reshape(land.rows, land.columns)
    for one, other in ((cells[:, :-1], cells[:, 1:]), (cells[:-1], cells[1:])):
        both = land.habitable[one] & land.habitable[other]
        graph.add_edges_from(zip(one[both].tolist(), other[both].tolist(), strict=True))
    return graph


def _fading(loss_a_day: Floats, diffusion: float, land: Land) -> Floats:
    """A diffusing population that loses μ a day thins by a factor of e in every √(λ/μ) km."""
    return np.asarray(land.cell_km * np.sqrt(loss_a_day / max(diffusion, 1e-12)))


def _patches(
    graph: "nx.Graph[int]", population: LogisticPopulation
) -> tuple[Any, list[HabitatPatch]]:
    """Connected land that can sustain flies, largest first, with the arrivals from all other."""
    land = population.site.land
    sustaining = np.flatnonzero(land.habitable & (population.growth > -1e-5)).tolist()
    groups = sorted(
        nx.connected_components(graph.subgraph(sustaining)), key=lambda g: (-len(g), min(g))
    )
    label = np.zeros(land.cells, np.int64)
    for number, group in enumerate(groups, 1):
        label[list(group)] = number
    fading, found = _fading(np.maximum(-population.growth, 0), population.diffusion, land), []
    crowded, front = np.isfinite(population.capacity), population.site.front
    flies = np.where(crowded, population.capacity * land.cell_km2, population.start)
    for number, group in enumerate(groups, 1):

        def cost(here: int, there: int, _: Any, own: int = number) -> float | None:
            return None if label[here] not in (0, own) else float(fading[there])

        reach = nx.multi_source_dijkstra_path_length(graph, group, _FARTHEST, cost)
        shores = [cell for cell in reach if label[cell] not in (0, number)]
        # Each cell on another patch's shore sends out about λ/cell² of its flies a day.
        sent = flies[shores] * population.diffusion / land.cell_km2 * 365
        arrivals = float(sent @ np.exp([-reach[cell] for cell in shores]))
        fed = bool(front and front.source[list(group)].any())
        found.append(
            HabitatPatch(
                patch=number,
                km2=len(group) * land.cell_km2,
                arrivals_a_year=arrivals,
                isolated=arrivals < ISOLATED_ARRIVALS_A_YEAR and not fed,
            )
        )
    return label, found


def _routes(
    graph: "nx.Graph[int]", front: Front, start: Start, diffusion: float
) -> tuple[Any, list[InvasionRoute]]:
    """The paths on which one female is likeliest to live, each kept apart from the earlier."""
    land, females = start.site.land, start.balance.settled.by_age()[0]
    mortality = females[1] / females.sum() * land.by_cell("adult_mortality")
    fading = _fading(mortality, diffusion, land)
    open_land, label, found = graph.copy(), np.zeros(land.cells, np.int64), []
    ends = (front.source > 0) | front.protected
    for number in range(1, _ROUTES + 1):
        trial = open_land.copy()
        trial.add_edges_from((-1, cell) for cell in _nodes(open_land, front.source > 0))
        trial.add_edges_from((-2, cell) for cell in _nodes(open_land, front.protected))
        try:
            path = nx.dijkstra_path(trial, -1, -2, lambda _, to, __: float(fading[to]) * (to >= 0))[
                1:-1
            ]
        except (nx.NetworkXNoPath, nx.NodeNotFound):
            break
        label[path] = number
        lives = np.exp(-sum((fading[a] + fading[b]) / 2 for a, b in pairwise(path)))
        found.append(InvasionRoute(route=number, km=(len(path) - 1) * land.cell_km, survival=lives))
        near = nx.multi_source_dijkstra_path_length(
            graph, set(path), _ROUTES_APART_KM / land.cell_km
        )
        open_land.remove_nodes_from(cell for cell in near if not ends[cell] or label[cell])
    return label, found


def _nodes(graph: "nx.Graph[int]", cells: Mask) -> list[int]:
    return [cell for cell in np.flatnonzero(cells).tolist() if cell in graph]


def cheapest_cut(graph: "nx.Graph[int]", front: Front) -> set[int]:
    """The fewest cells that every path from the source to the protected land must cross."""
    # Each cell is an entrance and an exit, joined by the only edges that can be cut.
    flow: nx.DiGraph[Any] = nx.DiGraph()
    flow.add_nodes_from(("source", "protected"))

    def door(cell: int, side: int) -> Any:
        return (
            "source"
            if front.source[cell] > 0
            else "protected"
            if front.protected[cell]
            else (cell, side)
        )

    between = [cell for cell in graph if door(cell, 0) == (cell, 0)]
    flow.add_edges_from((((cell, 0), (cell, 1)) for cell in between), capacity=1)
    for one, other in graph.to_directed(as_view=True).edges:
        if door(one, 1) != door(other, 0):
            flow.add_edge(door(one, 1), door(other, 0))
    if flow.has_edge("source", "protected"):
        raise InputError(Message("connectivity.no_room"), place="invasion.protected")
    near = nx.minimum_cut(flow, "source", "protected", flow_func=nx.flow.boykov_kolmogorov)[1][0]
    return {cell for cell in between if (cell, 0) in near and (cell, 1) not in near}


def widen(graph: "nx.Graph[int]", line: set[int], front: Front, cells: int) -> Mask:
    """Add a layer at a time, on whichever side of the line takes fewer cells."""
    free = graph.subgraph(_nodes(graph, (front.source == 0) & ~front.protected))
    rest = graph.subgraph(set(graph) - line)
    sources = set(_nodes(rest, front.source > 0))
    source_side = {c for part in nx.connected_components(rest) if part & sources for c in part}
    barrier = set(line)
    for _ in range(cells - 1):
        edge = nx.node_boundary(free, barrier)
        barrier |= min(
            filter(None, (edge & source_side, edge - source_side)), key=len, default=set()
        )
    return np.isin(np.arange(front.source.size), list(barrier))
