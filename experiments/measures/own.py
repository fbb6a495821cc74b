"""A user's own measures, and Mesa's model reporters."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from inspect import isfunction
from typing import Any

from abm.stepping.stepper import Stepper
from experiments.measures.measure import Measure, MeasureError
from experiments.measures.standard import STANDARD
from glossina.wording.message import Message

_METHODS = ("applies", "begin", "morning", "record", "tables", "summary")


@dataclass(eq=False)
class ModelReporters(Measure[dict[str, Any]]):
    """Each is a function of the model, the name of an attribute or count, or [function, values]."""

    reporters: Mapping[str, Any]
    _built_in = False  # its reporters are the user's

    def __post_init__(self) -> None:
        if not isinstance(self.reporters, Mapping):
            raise MeasureError(Message("measures.reporters_not_a_dict"), place="model_reporters")
        for name, one in self.reporters.items():
            called = isinstance(one, list | tuple) and len(one) == 2 and callable(one[0])
            if not (callable(one) or isinstance(one, str) or called):
                cause = Message("measures.not_a_reporter", given=repr(one))
                raise MeasureError(cause, place=_place_of(name))

    def record(self, model: Stepper) -> dict[str, Any]:
        return {name: _report(name, one, model) for name, one in self.reporters.items()}

    def columns(self, record: dict[str, Any]) -> dict[str, Any]:
        return record


def _report(name: str, reporter: Any, model: Stepper) -> Any:
    try:
        if isinstance(reporter, str):
            return model.census[reporter] if reporter in model.census else getattr(model, reporter)
        return reporter(model) if callable(reporter) else reporter[0](*reporter[1])
    except AttributeError as error:
        if error.obj is not model:
            raise
        cause = Message("measures.no_such_attribute", name=error.name)
        raise MeasureError(cause, place=_place_of(name)) from None


def _place_of(reporter: str) -> Message:
    return Message("measures.reporter", argument="model_reporters", name=reporter)


def with_standard(
    own: Iterable[Any] = (), reporters: Mapping[str, Any] | None = None
) -> tuple[Measure[Any], ...]:
    """The standard measures, and then these. A class stands for an instance of it."""
    if not isinstance(own, Iterable) or isinstance(own, str):
        own = [own]
    measures = [*STANDARD]
    for given in [*own, *([ModelReporters(reporters)] if reporters else [])]:
        one = given() if isinstance(given, type) and issubclass(given, Measure) else given
        if not isinstance(one, Measure):
            cause = Message("measures.not_a_measure", given=repr(given))
            raise MeasureError(cause, place="measures")
        if any(one.name == other.name for other in measures):
            raise MeasureError(Message("measures.same_name", name=one.name), place="measures")
        _refuse_misspelt(one)
        measures.append(one)
    return tuple(measures)


def _refuse_misspelt(measure: Measure[Any]) -> None:
    """Such a method would never be called."""
    kind = type(measure)
    unwritten = [name for name in _METHODS if getattr(kind, name) is getattr(Measure, name)]
    for name in set(dir(kind)) - set(dir(Measure)):
        near = get_close_matches(name, unwritten, 1, 0.75)
        if near and isfunction(getattr(kind, name)) and not name.startswith("_"):
            cause = Message("measures.never_called", name=name, nearest=near[0])
            raise MeasureError(cause, place=measure.name)
