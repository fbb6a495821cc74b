"""What all sections of a scenario share: frozen, strict about keys, plain about numbers."""

import os
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Annotated, Any, Literal, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationInfo,
    model_validator,
)
from pydantic.fields import FieldInfo

from glossina.biology.species import species_name
from glossina.errors import InputError, brief, suggest
from glossina.settings.in_memory import as_file
from glossina.support import descriptions
from glossina.wording.message import Message, as_message


class InvalidValue(ValueError):
    """A wrong value. Pydantic adds the section that it stands in; `key` names it there."""

    def __init__(self, cause: str, mend: str = "", key: str = "") -> None:
        mend = mend or as_message(cause).mend
        super().__init__(f"{cause}. {mend}")
        self.cause, self.mend, self.key = cause, mend, key


class Section(BaseModel):
    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        use_attribute_docstrings=descriptions.wanted,
    )

    def __hash__(self) -> int:
        """Pydantic's own fails on a key that holds a table."""
        values = (getattr(self, key) for key in type(self).model_fields)
        return hash(tuple(frozenset(v.items()) if isinstance(v, dict) else v for v in values))

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, given: Any) -> Any:
        for key in given if isinstance(given, dict) else ():
            if key not in cls.model_fields:
                mend = suggest(key, cls.model_fields)
                raise InvalidValue(Message("general.no_such_key"), mend, key)
        return given

    def _require_one(self, *keys: str) -> None:
        """Exactly one of them."""
        for place, key in enumerate(keys, 1):
            self._refuse_together(key, *keys[place:])
        if all(getattr(self, key) is None for key in keys):
            mend = Message("settings.give_one", keys=keys)
            raise InvalidValue(Message("general.missing"), mend, keys[0])

    def _refuse_together(self, key: str, *others: str) -> None:
        for other in others:
            if getattr(self, key) is not None and getattr(self, other) is not None:
                raise InvalidValue(Message("settings.conflict", key=key), key=other)


def _share(value: float) -> float:
    if 1 < value <= 100:
        cause = Message("entries.percent_for_share", value=value, low=0, high=1)
        raise InvalidValue(cause, Message("general.percent_for_share", share=value / 100))
    if not 0 <= value <= 1:
        raise InvalidValue(Message("entries.not_a_share", value=value, low=0, high=1))
    return value


def _existing_file(path: Path, info: ValidationInfo) -> Path:
    folder = (info.context or {}).get("folder", Path())
    # Scenarios written on Windows must open elsewhere.
    found: Path = folder / Path(os.path.expanduser(str(path).replace("\\", "/")))  # noqa: PTH111
    found = Path(os.path.realpath(found))
    if found.suffix.lower() == ".gdb" and os.path.isdir(found):  # noqa: PTH112
        raise InvalidValue(Message("entries.geodatabase", file=found))
    if not os.path.isfile(found):  # noqa: PTH113 (unlike pathlib, it never raises)
        raise InvalidValue(Message("entries.no_file", file=found))
    return found


def _day_or_date(value: Any) -> Any:
    if isinstance(value, str):
        try:
            return date.fromisoformat(value)
        except ValueError:
            pass
    elif type(value) is date or (type(value) is int and value >= 0):
        return value
    raise InvalidValue(Message("entries.not_a_day", text=brief(value)))


def as_list(value: Any) -> Any:
    """Let a single value stand for a list of one."""
    return value if isinstance(value, list | tuple) else [value]


def _species(text: str) -> str:
    try:
        return species_name(text)
    except InputError as error:
        raise InvalidValue(error.cause, error.mend) from None


def _not_vast(value: float) -> float:
    if abs(value) > _LARGEST:
        raise InvalidValue(Message("entries.vast", most=_LARGEST))
    return value


def _not_minute(value: float) -> float:
    """Other numbers are divided by it."""
    if value < 1 / _LARGEST:
        raise InvalidValue(Message("entries.minute", least=1 / _LARGEST))
    return _not_vast(value)


_LARGEST = 1e30  # far from where a product of several overflows
Number = Annotated[float, Field(strict=True), AfterValidator(_not_vast)]
Positive = Annotated[float, Field(strict=True, gt=0), AfterValidator(_not_minute)]
NotNegative = Annotated[float, Field(strict=True, ge=0), AfterValidator(_not_vast)]
Whole = Annotated[int, Field(strict=True), AfterValidator(_not_vast)]
Seed = Annotated[int, Field(strict=True, ge=0)]
Share = Annotated[float, Field(strict=True), AfterValidator(_share)]
File = Annotated[Path, BeforeValidator(as_file), AfterValidator(_existing_file)]
When = Annotated[int | date, BeforeValidator(_day_or_date)]
SpeciesName = Annotated[str, AfterValidator(_species)]
Heading = Annotated[Whole, Field(ge=1)] | str
DateOrder = Literal["day-first", "month-first", "year-first"]


def type_parts(field: FieldInfo) -> list[Any]:
    """Every type and constraint within a key's annotation."""

    def within(annotation: Any) -> Iterator[Any]:
        yield annotation
        if get_origin(annotation) not in (dict, Literal):
            for inner in get_args(annotation):
                yield from within(inner)

    return [*within(field.annotation), *field.metadata]


def is_share(field: FieldInfo) -> bool:
    return any(part is get_args(Share)[-1] for part in type_parts(field))
