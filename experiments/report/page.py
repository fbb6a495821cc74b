"""The page that every report is set in, and the style of its figures."""

import base64
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from jinja2 import Environment, PackageLoader
from matplotlib.axes import Axes
from matplotlib.figure import Figure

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
