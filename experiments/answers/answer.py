"""What all answers share. `make docs` turns the docstrings here into the manual's tables."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, Literal, Protocol, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    JsonValue,
    WrapValidator,
    model_validator,
)

from glossina.support import descriptions
from glossina.wording.message import Message, as_message, restored, stored

if TYPE_CHECKING:
    import pandas as pd

    from glossina.scenario import Scenario

FORMAT_VERSION = 1
T = TypeVar("T")
Many = Annotated[Sequence[T], AfterValidator(tuple)]
# Pydantic would turn a message into mere text.
Text = Annotated[str, WrapValidator(lambda v, check: v if isinstance(v, Message) else check(v))]
Value = int | float | str  # of a scenario's key
KEEPS_NULL = "keeps null"  # marks an optional field whose None is a finding


class AnswerPart(BaseModel):
    """A field that defaults to None does not apply to every run, and is then not in the JSON."""

    model_config = ConfigDict(
        frozen=True,
        use_attribute_docstrings=descriptions.wanted,
        defer_build=True,
        populate_by_name=True,
    )

    @model_validator(mode="before")
    @classmethod
    def _leave_out_what_does_not_apply(cls, given: Any) -> Any:
        def applies(key: str) -> bool:
            field = cls.model_fields.get(key)
            return field is None or field.is_required() or KEEPS_NULL in field.metadata

        if not isinstance(given, dict):
            return given
        return {key: value for key, value in given.items() if value is not None or applies(key)}

    def summary(self) -> dict[str, Any]:
        """As `--json` prints it."""
        found = self.model_dump(mode="json", exclude_unset=True, by_alias=True)
        first = {key: found.pop(key) for key in _FIRST if key in found}
        last = {key: found.pop(key) for key in _LAST if key in found}
        return first | found | last


_FIRST = ("format_version", "command", "title", "days", "replicates", "seed")
_LAST = ("warnings", "notes", "messages", "provenance")


class Provenance(AnswerPart):
    """How the run was made. `input_hashes` are SHA-256; `workers` counts the processes used."""

    versions: dict[str, str]
    input_hashes: dict[str, str]
    engine: str | None = None
    workers: int | None = None
    started: str
    seconds: float


class Grid(AnswerPart):
    """The map's coordinate system, its south-west corner in metres, and its cell size."""

    crs: str
    west: float
    south: float
    cell_km: float


class Caution(AnswerPart):
    """A warning or a note, as [a code with named values](#messages)."""

    code: str
    level: Literal["warning", "note"]
    values: dict[str, JsonValue]

    def message(self, text: str) -> Message:
        """With the text that it had when it was stored."""
        try:
            return Message.known_as(text, self.code, restored(self.values))
        except LookupError:
            return as_message(text)


class Cautioned(AnswerPart):
    warnings: Many[Text] = ()
    """The notes that could overturn the answer."""
    notes: Many[Text] = ()
    """Assumptions made, and cautions."""
    messages: Many[Caution] = ()
    """One for each of the notes, with the warnings first, for programs to read."""

    @model_validator(mode="after")
    def _tie_texts_to_messages(self) -> Self:
        """Stored texts are mere text until then. Releases before 0.5.0 stored no messages."""
        texts = dict.fromkeys([*self.warnings, *self.notes])
        known = zip(texts, self.messages, strict=False) if len(texts) == len(self.messages) else ()
        found = {text: one.message(text) for text, one in known if not isinstance(text, Message)}
        warnings, notes = ([found.get(t, t) for t in own] for own in (self.warnings, self.notes))
        vars(self).update(_cautions(warnings, notes))
        self.model_fields_set.add("messages")
        return self

    def with_cautions(self, warnings: Iterable[str], notes: Iterable[str] = ()) -> Self:
        """A warning stands beside the answer, and is among the notes too."""
        warnings = tuple(dict.fromkeys([*self.warnings, *warnings]))
        notes = tuple(dict.fromkeys([*warnings, *self.notes, *notes]))
        return self.model_copy(update=_cautions(warnings, notes))


def _cautions(warnings: Sequence[str], notes: Sequence[str]) -> dict[str, Any]:
    messages = tuple(
        Caution(level="warning" if text in warnings else "note", **stored(as_message(text)))
        for text in dict.fromkeys([*warnings, *notes])
    )
    return {"warnings": tuple(warnings), "notes": tuple(notes), "messages": messages}


class Answer(Cautioned):
    format_version: int
    """The version of the results' file format: 1."""
    command: str
    """The command that gave this answer."""
    title: str
    """The scenario's title."""
    days: int
    """The number of days simulated."""
    growth_when_sparse_per_day: float | None = None
    """The daily growth of a sparse population in standard habitat, under the baseline climate."""
    grid: Grid | None = None
    """Where a placed landscape lies on the Earth."""
    provenance: Provenance
    """Versions, input hashes and timing. Only this key may differ between identical runs."""


class Sampled(Answer):
    replicates: int
    """The number of replicates run, if any. For `sweep`, the number for each combination."""
    seed: int
    """The random seed, for commands that run replicates."""


class WithVariedKeys(AnswerPart):
    """A row that holds the varied keys beside its own."""

    model_config = ConfigDict(extra="allow")

    def values_of(self, keys: Iterable[str]) -> dict[str, Value]:
        return {key: getattr(self, key) for key in keys}


OwnFigures = Mapping[str, JsonValue]
A = TypeVar("A", bound=Cautioned, covariant=True)


class Findings(Protocol[A]):
    """All that a report reads."""

    @property
    def scenario(self) -> "Scenario": ...
    @property
    def answer(self) -> A: ...
    @property
    def tables(self) -> "dict[str, pd.DataFrame]": ...
