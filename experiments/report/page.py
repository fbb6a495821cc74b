"""The page that every report is set in."""

import base64
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from jinja2 import Environment, PackageLoader

from experiments.report.sentences.page_voice import on_the_page

if TYPE_CHECKING:  # an answer in words need not wait for Matplotlib to load
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Part:
    """A heading, and whichever of text, figures and a table stand under it."""

    heading: str
    text: Sequence[str] = ()
    figures: Sequence["Figure"] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = field(default=())


def data_address(figure: "Figure") -> str:
    image = io.BytesIO()
    figure.set_dpi(170)
    if layout := figure.get_layout_engine():  # left to itself, savefig would draw it twice
        layout.execute(figure)
        figure.set_layout_engine(None)
    figure.savefig(image, format="png", dpi="figure")
    return "data:image/png;base64," + base64.b64encode(image.getvalue()).decode()


@dataclass(frozen=True)
class Advice:
    """A sentence that names the command for following it."""

    text: str
    command: str
    ending: str = "."

    def __str__(self) -> str:
        return f"{self.text} (glossina {self.command}){self.ending}"


@dataclass(frozen=True)
class Report:
    title: str
    headline: str
    answer: Sequence[str | Advice]
    parts: Sequence[Part]
    key_figures: Sequence[tuple[str, str]] = ()
    next_steps: Sequence[str | Advice] = ()
    warnings: Sequence[str] = ()
    story: Sequence[str] = ()  # the rest of the answer, straight after the headline
    cover: Sequence[Part] = ()  # what shares the first printed page with the answer

    def without_commands(self) -> "Report":
        """For the page, which has buttons in their place."""
        answer, steps = (
            [one.text + one.ending if isinstance(one, Advice) else one for one in lines]
            for lines in (self.answer, self.next_steps)
        )
        return replace(self, answer=answer, next_steps=steps)

    def lines(self) -> list[str]:
        """The answer as text."""
        if not self.key_figures:
            steps = ["", "What to do next", *(f"- {step}" for step in self.next_steps)]
            return [self.headline, *self.warnings, *map(str, self.answer), *steps * bool(steps[2:])]
        width = max(len(label) for label, _ in self.key_figures)
        figures = [f"  {label:{width}}  {value}" for label, value in self.key_figures]
        sections = {"What to do next": self.next_steps, "In more detail": self.answer}
        lines = [self.headline, *self.story, *self.warnings, "", *figures]
        for heading, items in sections.items():
            lines += ["", heading, *(f"- {item}" for item in items)] if items else []
        return lines

    def html(self, template: str = "page.html") -> str:
        environment = Environment(loader=PackageLoader("experiments.report", "."), autoescape=True)
        environment.filters["data_address"] = data_address
        environment.filters["plain"] = on_the_page
        return re.sub(
            r"(?<=\d) %", "&nbsp;%", environment.get_template(template).render(vars(self))
        )

    def figures(self) -> dict[str, "Figure"]:
        """By heading, with a number after all but the first under each."""
        return {
            part.heading + f" {number}" * (number > 1): figure
            for part in (*self.parts, *self.cover)
            for number, figure in enumerate(part.figures, 1)
        }
