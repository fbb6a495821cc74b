"""The page that every report is set in, and the style of its figures."""

import base64
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from jinja2 import Environment, PackageLoader
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.figure import Figure

if TYPE_CHECKING:
    import pandas as pd

# Okabe & Ito's colours, which readers with any common colour blindness can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = COLOURS = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#56B4E9",
)
GREY = "#767676"


@dataclass(frozen=True)
class Part:
    """A heading, and whichever of text, figures and a table stand under it."""

    heading: str
    text: Sequence[str] = ()
    figures: Sequence[Figure] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = field(default=())


def new_figure(height: float = 3.8) -> tuple[Figure, Axes]:
    """Narrow enough for its labels to be read on a phone."""
    figure = Figure(figsize=(6.6, height), layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def dates_below(axes: Axes) -> None:
    axes.xaxis.set_major_locator(locator := AutoDateLocator(minticks=3, maxticks=9))  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_formatter(ConciseDateFormatter(locator))  # type: ignore[no-untyped-call]


def time_axis(axes: Axes, table: "pd.DataFrame") -> str:
    """Label the axis, and name the column to plot along it: dates, where there is a start."""
    if "date" in table:
        dates_below(axes)
        return "date"
    axes.set_xlabel("Days from the start")
    return "day"


def legend_below(figure: Figure, columns: int = 2, title: str | None = None) -> None:
    figure.legend(loc="outside lower center", ncols=columns, frameon=False, title=title)


def data_address(figure: Figure) -> str:
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=170)
    return "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()


@dataclass(frozen=True)
class Report:
    title: str
    headline: str
    answer: Sequence[str]
    parts: Sequence[Part]
    key_figures: Sequence[tuple[str, str]] = ()
    next_steps: Sequence[str] = ()
    warnings: Sequence[str] = ()

    def lines(self) -> list[str]:
        """The answer as text."""
        if not self.key_figures:
            return [self.headline, *self.warnings, *self.answer]
        width = max(len(label) for label, _ in self.key_figures)
        figures = [f"  {label:{width}}  {value}" for label, value in self.key_figures]
        sections = {"What to do next": self.next_steps, "In more detail": self.answer}
        lines = [self.headline, *self.warnings, "", *figures]
        for heading, items in sections.items():
            lines += ["", heading, *(f"- {item}" for item in items)] if items else []
        return lines

    def html(self, template: str = "page.html") -> str:
        environment = Environment(loader=PackageLoader("experiments.report", "."), autoescape=True)
        environment.filters["data_address"] = data_address
        return re.sub(
            r"(?<=\d) %", "&nbsp;%", environment.get_template(template).render(vars(self))
        )

    def figures(self) -> dict[str, Figure]:
        """By heading, with a number after all but the first under each."""
        return {
            part.heading + f" {number}" * (number > 1): figure
            for part in self.parts
            for number, figure in enumerate(part.figures, 1)
        }
