"""The page that every report is set in."""

import base64
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, TypeVar

from jinja2 import Environment, PackageLoader

from experiments.report.sentences.page_voice import on_the_page
from glossina.wording.formats import own_name
from glossina.wording.language import current_language, translated
from glossina.wording.message import Message
from glossina.wording.voice import say, worded

if TYPE_CHECKING:  # an answer in words need not wait for Matplotlib to load
    from matplotlib.figure import Figure

T = TypeVar("T")


@dataclass(frozen=True)
class Part:
    """A heading, and whichever of text, figures and a table stand under it."""

    heading: str
    text: Sequence[str] = ()
    figures: Sequence["Figure"] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = field(default=())
    look: str = ""  # a class for the page's style
    file: str = ""  # the name under which `check` also saves its figure

    def __post_init__(self) -> None:
        for figure in self.figures:
            from experiments.report.charts.drawing import localise_axes

            localise_axes(figure)


def _without_files(lines: Sequence[T]) -> list[T]:
    return [one for one in lines if not isinstance(one, OfFiles)]


def templates_of(package: str) -> Environment:
    """In them `_` translates at once, and a message is worded wherever it stands."""
    environment = Environment(
        loader=PackageLoader(package, "."),
        autoescape=True,
        finalize=lambda value: worded(value) if isinstance(value, Message) else value,
    )
    environment.globals |= {"_": translated, "language": current_language}
    return environment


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
    """A sentence, and the command for following it."""

    text: str
    command: str
    without: str = ""  # a flag to leave out

    def __str__(self) -> str:
        typed = f"glossina {self.command}"
        if self.without:
            typed = say("{command} without {flag}", command=typed, flag=self.without)
        return f"{worded(self.text).removesuffix('.')} ({typed})."


class OfFiles(str):
    """A sentence about the files that a command wrote."""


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
    subject: str = ""  # the species and the land
    record: Sequence[str] = ()  # how far such figures have held in real campaigns

    def without_commands(self) -> "Report":
        """For a reader who did not use the command line."""
        answer, steps = (
            [one.text if isinstance(one, Advice) else one for one in _without_files(lines)]
            for lines in (self.answer, self.next_steps)
        )
        parts = [replace(one, text=_without_files(one.text)) for one in self.parts]
        return replace(self, answer=answer, next_steps=steps, parts=parts)

    def lines(self, *, details: bool = True) -> list[str]:
        """The answer as text."""
        opening = [*[self.subject, ""] * bool(self.subject), self.headline, *self.story]
        opening = list(map(worded, [*opening, *self.warnings]))
        answer, record, steps = (
            list(map(worded, one)) for one in (self.answer, self.record, self.next_steps)
        )
        if steps[1:]:
            steps = [say("What to do next"), *(f"- {step}" for step in steps)]
        if not self.key_figures:
            return [*opening, *answer, *record, *[""] * bool(steps), *steps]
        pairs = [(worded(label), worded(value)) for label, value in self.key_figures]
        width = max(len(label) for label, _value in pairs)
        figures = [f"  {label:{width}}  {value}" for label, value in pairs]
        more = [say("In more detail"), *(f"- {line}" for line in answer)]
        sections = figures, record, steps, more * bool(details and answer)
        return [*opening, *(line for own in sections if own for line in ("", *own))]

    def html(self, template: str = "page.html") -> str:
        environment = templates_of("experiments.report")
        environment.filters["data_address"] = data_address
        environment.filters["plain"] = on_the_page
        return re.sub(
            r"(?<=\d) %",
            "&nbsp;%",
            environment.get_template(template).render(vars(self), title=own_name(self.title)),
        )

    def figures(self) -> dict[str, "Figure"]:
        """By heading, with a number after all but the first under each."""
        return {
            worded(part.heading) + f" {number}" * (number > 1): figure
            for part in (*self.parts, *self.cover)
            for number, figure in enumerate(part.figures, 1)
        }
