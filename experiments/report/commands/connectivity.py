"""The report of `glossina connectivity`."""

from matplotlib.figure import Figure

from experiments.answers.answer import Findings
from experiments.answers.maps import ConnectivityAnswer
from experiments.report.charts.drawing import (
    GREEN,
    GREY,
    ORANGE,
    SKY,
    legend_below,
    map_axes,
    new_figure,
)
from experiments.report.charts.figures import cell_km2
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from glossina.wording.formats import local
from glossina.wording.voice import say

_SHOWN = 20


def connectivity_in_words(answer: ConnectivityAnswer) -> list[str]:
    patches = answer.patches
    isolated = [str(patch.patch) for patch in patches if patch.isolated]
    lines = [
        say(
            "Patches that can sustain flies: {count}. Isolated enough to clear for good: "
            "{isolated:comma}.",
            count=len(patches),
            isolated=isolated or [say("none")],
        )
    ]
    for route in answer.routes or ():
        lines.append(
            say(
                "Route {route} is {km:g} km long; a share {survival:.1g} of the females at its "
                "start would reach its end.",
                route=route.route,
                km=route.km,
                survival=route.survival,
            )
        )
    if cut := answer.cut:
        lines.append(
            say(
                "The cheapest barrier line is {km:g} km long, and the barrier covers {km2:g} km². "
                "Give a control {setting} to try it."
                if cut.km2
                else "No land joins the source to the protected area, so no barrier is needed.",
                km=cut.line_km,
                km2=cut.km2,
                setting='area = { cells = "cut.csv" }',
            )
        )
    return lines


def render(results: Findings[ConnectivityAnswer]) -> Report:
    answer = results.answer
    headline, *lines = connectivity_in_words(answer)
    rows = [
        (
            str(p.patch),
            local(f"{p.km2:,g}"),
            local(f"{p.arrivals_a_year:.1g}"),
            say("yes" if p.isolated else "no"),
        )
        for p in answer.patches[:_SHOWN]
    ]
    text = say("Arrivals are only a rough guide. Confirm a plan with glossina run.")
    parts = [
        Part(say("Patches, routes and the cut"), figures=[_map(results)]),
        Part(
            say("The largest patches"),
            [text],
            (),
            (say("Patch"), "km²", say("Females arriving a year"), say("Isolated")),
            rows,
        ),
    ]
    return answer_page(results, headline, lines, parts)


def _map(results: Findings[ConnectivityAnswer]) -> Figure:
    from matplotlib.colors import ListedColormap

    cells, patches = results.tables["connectivity"], results.answer.patches
    isolated = cells["patch"].isin([patch.patch for patch in patches if patch.isolated])
    kinds = {
        say("No-go"): (GREY, ~cells["habitable"]),
        say("Patch"): (SKY, cells["patch"] > 0),
        say("Isolated patch"): (GREEN, isolated),
        say("Barrier"): (ORANGE, cells.get("barrier", cells["patch"] < 0)),
    }
    figure, axes = new_figure(5)
    shade = cells["patch"] * 0
    for number, (name, (colour, where)) in enumerate(kinds.items(), 1):
        shade = shade.mask(where, number)
        axes.plot([], [], "s", color=colour, label=name)
    half = cell_km2(cells) ** 0.5 / 2
    axes.imshow(
        shade.to_numpy().reshape(cells["y_km"].nunique(), -1),
        cmap=ListedColormap(["white", *(colour for colour, _ in kinds.values())]),
        vmin=0,
        vmax=len(kinds),
        origin="lower",
        extent=(0, cells["x_km"].max() + half, 0, cells["y_km"].max() + half),
        interpolation="nearest",
    )
    if "route" in cells:
        route = cells[cells["route"] > 0]
        axes.plot(route["x_km"], route["y_km"], ".", color="black", ms=4, label=say("Route"))
    for patch in patches[:_SHOWN]:
        inside = cells[cells["patch"] == patch.patch]
        middle = inside.iloc[
            ((inside[["x_km", "y_km"]] - inside[["x_km", "y_km"]].mean()) ** 2).sum(axis=1).argmin()
        ]
        axes.text(middle["x_km"], middle["y_km"], str(patch.patch), ha="center", va="bottom")
    map_axes(axes)
    legend_below(figure, 5)
    return figure
