"""The [catches] and [first_forecast] sections."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from glossina.settings.aim import Goal
from glossina.settings.section import (
    DateOrder,
    File,
    Heading,
    InvalidValue,
    Section,
    Share,
    SpeciesName,
    Whole,
    as_list,
)
from glossina.settings.species import SpeciesCatch
from glossina.wording.message import Message

_Headings = Annotated[tuple[Heading, ...], BeforeValidator(as_list)]
_Count = Annotated[Whole, Field(ge=0)]


class CatchSettings(Section):
    """Trap catches so far. Every forecast then goes on from the flies that they show."""

    file: File
    """A [table](guide/monitor.md#keep-the-sheet) of all visits to all traps, with the baseline."""
    untreated: Annotated[tuple[str, ...], BeforeValidator(as_list)] = ()
    """Traps, or columns of catches, that are in untreated land, unless the table marks them."""
    column: _Headings = ()
    """The columns of catches, by heading or position, if they are not found. They are added up."""
    date_column: Heading | None = None
    """The column of dates, or `SET..EMPTIED` for two."""
    date_order: DateOrder | None = None
    """How to read 01/02/2001, where the table's other dates do not settle it."""
    effort_column: _Headings = ()
    """The columns of effort. They are multiplied together."""
    trap_column: Heading | None = None
    """The column of the traps' names."""
    species_column: Heading | None = None
    """The column of species."""
    sex_column: Heading | None = None
    """The column of sexes, whose rows are added up."""
    position: _Headings = ()
    """The columns of each trap's position: east, and then any north."""
    position_unit: Literal["km", "m", "degrees"] = "km"
    """The unit of the columns that `position` names."""
    sheet: str | None = None
    """The sheet of a workbook that has several."""
    species: str | None = None
    """The species whose rows are used, as the table writes it. By default the scenario's."""
    by_species: dict[SpeciesName, SpeciesCatch] | None = None
    """The columns or the label of [each species](species.md#catches), if they are not found."""


class FirstForecast(Section):
    """The forecast before any catch. `track` and `plan` write it, so that it never changes."""

    controls: _Count
    """The number of controls in the first plan. Any that follow them were added later."""
    goal: Goal
    """The goal that was forecast."""
    fall: Share | None = None
    """The fall that was aimed at."""
    by_month: _Count | None = None
    """The month of that fall."""
    species: Annotated[tuple[SpeciesName, ...], BeforeValidator(as_list)] | None = None
    """The species of that aim."""
    campaigns: Annotated[Whole, Field(ge=1)]
    """The number of campaigns that were simulated."""
    reached: tuple[_Count, _Count]
    """How many reached the aim, and how many were undecided."""
    succeeded: tuple[_Count, _Count]
    """How many eliminated the flies or kept them out, and how many were undecided."""

    @model_validator(mode="after")
    def _counts_fit(self) -> Self:
        for key in ("reached", "succeeded"):
            if sum(getattr(self, key)) > self.campaigns:
                raise InvalidValue(Message("settings.conflict", key="campaigns"), key=key)
        return self
