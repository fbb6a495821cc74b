"""The seven questions of Childs (2010), on a schematic reserve."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from deterministic.fem.barrier import DELAY_DAYS, ISOLATED_PERCENT, TWO_YEARS
from deterministic.fem.reserve import Reserve
from experiments.evidence.studies.study import Study, StudyRequest
from experiments.report.page import Part
from glossina.support.arrays import Floats

SCHEMATIC = "The outline is schematic, and the capacities are assumed. Densities are in percent."
_LEVELS = (-0.01, ISOLATED_PERCENT, 6.3, 12.5, 25, 50, 75, 100)
_BARRIERS = {  # by figure: λ, width and mortality
    6: ((0.04, 2.5, 0.02), (0.08, 2.5, 0.02)),
    7: ((0.04, 5, 0.02), (0.04, 5, 0.04)),
    8: ((0.08, 5, 0.02), (0.08, 5, 0.04)),
    9: ((0.32, 5, 0.08), (0.32, 5, 0.12)),
    14: ((0.32, 5, 0.5),),
}
_reserve = cache(Reserve)


def _species(diffusion: float) -> str:
    return "austeni" if diffusion <= 0.08 else "brevipalpis"


def _settled(diffusion: float, species: str | None = None) -> Floats:
    return _reserve().settled(species or _species(diffusion), diffusion).density


@cache
def _behind_barrier(diffusion: float, width: float, mortality: float) -> tuple[Floats, float]:
    spread = _reserve().settled(_species(diffusion), diffusion)
    spread.impose(mortality * _reserve().barrier(width))
    spread.advance(TWO_YEARS, DELAY_DAYS)
    return spread.density.copy(), spread.lowest


@cache
def _poured_on(diffusion: float, everywhere: bool) -> tuple[Floats, Floats]:
    """After two years of 2 % a day, and after the rebound."""
    spread = _reserve().settled("brevipalpis" if everywhere else _species(diffusion), diffusion)
    spread.impose(0.02 * np.maximum(_reserve().outside > 0, everywhere))
    spread.advance(TWO_YEARS, DELAY_DAYS)
    treated = spread.density.copy()
    spread.impose(0.0)
    spread.advance(365 if everywhere else TWO_YEARS, DELAY_DAYS)
    return treated, spread.density.copy()


def _mean(density: Floats, low: float, high: float) -> float:
    """Between these km outside the reserve."""
    reserve = _reserve()
    weights = reserve.basis.dx * ((reserve.outside >= low) & (reserve.outside < high))
    return float(np.average(np.asarray(reserve.basis.interpolate(density)), weights=weights))


def findings() -> dict[str, float]:
    found = {"siphoned": float(_behind_barrier(*_BARRIERS[14][0])[0].max())}
    for diffusion in (0.08, 0.32):
        for zone, km in (("near", (0, 2.5)), ("far", (10, 99))):
            back = _mean(_poured_on(diffusion, False)[1], *km) / _mean(_settled(diffusion), *km)
            found[f"rebound {zone}, {diffusion}"] = back
    for diffusion in (0.04, 0.32):
        for moment, density in zip(("left", "regrown"), _poured_on(diffusion, True), strict=True):
            found[f"{moment}, {diffusion}"] = _mean(density, -99, 0)
    return found


def weakest(diffusion: float, width: float, mortality: float) -> tuple[float, float]:
    """The most that any line across the barrier keeps: at full width, and in the bay."""
    across = _reserve().lowest_across(_behind_barrier(diffusion, width, mortality)[0], width)
    narrow = _reserve().outline.width[::25] < 0.99
    return float(across[~narrow].max()), float(across[narrow].max())


def _barrier_table() -> pd.DataFrame:
    rows = []
    for case in (case for cases in _BARRIERS.values() for case in cases):
        density, lowest = _behind_barrier(*case)
        beyond = _mean(density, 5, 10)
        rows.append((*case, *weakest(*case), beyond, lowest))
    columns = ["diffusion", "width_km", "mortality", "weakest_at_full_width", "weakest_in_the_bay"]
    return pd.DataFrame(rows, columns=[*columns, "mean_5_to_10_km_out", "lowest_anywhere"])


def conduct(request: StudyRequest) -> Study:
    found, table = findings(), _barrier_table()
    reach = {
        diffusion: _reserve().nodes_outside[_settled(diffusion) >= 12.5].max()
        for diffusion in (0.04, 0.08, 0.16, 0.32)
    }

    def least(holds: "pd.Series[bool]") -> str:
        best = table[holds].groupby("diffusion")["mortality"].min()
        return (
            ", ".join(f"{m:.0%} a day at λ = {d}" for d, m in best.items()) or "more than was tried"
        )

    worst = table[["weakest_at_full_width", "weakest_in_the_bay"]].max(axis=1)
    wide, isolated = table["width_km"] == 5, worst < ISOLATED_PERCENT
    local = table["mean_5_to_10_km_out"] <= np.where(table["diffusion"] <= 0.08, 5, 10)
    answer = [
        SCHEMATIC,
        "1. Diffusion. Densities of 12.5 % reach "
        + ", ".join(f"{km:.1f} km out at λ = {diffusion}" for diffusion, km in reach.items())
        + ". Match that to a survey.",
        f"2. Pour-ons. Two years after they end, flies next to the reserve are "
        "back to "
        f"{found['rebound near, 0.08']:.0%} (λ = 0.08) and "
        f"{found['rebound near, 0.32']:.0%} (0.32).",
        f"3. Siphoning. Behind a barrier that kills 50 % a day, the reserve still reaches "
        f"{found['siphoned']:.0f} %.",
        f"4. Width. At 2.5 km, isolation needs: {least(~wide & isolated)}.",
        f"5. At 5 km, land beyond falls to its own capacity with: {least(wide & local)}.",
        f"6. At 5 km, isolation all round needs: {least(wide & isolated)}; away from the bay: "
        f"{least(wide & (table['weakest_at_full_width'] < ISOLATED_PERCENT))}.",
        f"7. Mobility. A year after treating everywhere, the reserve holds "
        f"{found['regrown, 0.04']:.1f} % at λ = 0.04 and {found['regrown, 0.32']:.1f} % at 0.32.",
    ]
    return Study("Barriers round a schematic reserve", answer, {"barriers": table}, list(maps()))


def maps() -> Iterator[Part]:
    def part(number: int, heading: str, panels: dict[str, Floats]) -> Part:
        return Part(f"Childs (2010), Figure {number}: {heading}", [SCHEMATIC], [_draw(panels)])

    for number, pair in ((3, (0.04, 0.08)), (4, (0.16, 0.32))):
        yield part(number, "settled", {f"λ = {d} km² a day": _settled(d) for d in pair})
    for number in range(6, 15):
        if number in _BARRIERS:
            cases = {f"λ = {c[0]}, {c[1]} km, {c[2]:.0%} a day": c for c in _BARRIERS[number]}
            yield part(
                number, "a barrier", {name: _behind_barrier(*c)[0] for name, c in cases.items()}
            )
        else:
            diffusion, everywhere = {10: 0.08, 12: 0.04}.get(number, 0.32), number >= 12
            names = f"λ = {diffusion}, treated", "A year later" if everywhere else "Two years later"
            panels = dict(zip(names, _poured_on(diffusion, everywhere), strict=True))
            yield part(number, f"2 % a day {'everywhere' if everywhere else 'outside'}", panels)


def _draw(panels: dict[str, Floats]) -> Figure:
    from matplotlib import colormaps

    figure, reserve = Figure(figsize=(6.6, 3.0), layout="constrained"), _reserve()
    shades = colormaps["YlGnBu"](np.linspace(0.15, 1, len(_LEVELS) - 2))
    colours = ["#CC79A7", "white", *shades, "black"]  # the first would show a negative density
    row = figure.subplots(1, len(panels), sharey=True, squeeze=False)[0]
    for axes, (title, density) in zip(row, panels.items(), strict=True):
        filled = axes.tricontourf(
            reserve.triangulation, density, _LEVELS, colors=colours, extend="both"
        )
        axes.plot(*reserve.outline.points.T, color="#D55E00", lw=0.8)
        axes.set(xlabel="km east", aspect="equal")
        axes.set_title(title, fontsize=10)
    row[0].set_ylabel("km north")
    figure.colorbar(filled, ax=row, label="Density (%)", format="%g", shrink=0.8)
    return figure
