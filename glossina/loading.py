"""Read a scenario file, apply overrides, and turn what is wrong into one plain message."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import deepcopy
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from glossina.controls.control import Control
from glossina.errors import InputError, suggest
from glossina.readers.text import read_text
from glossina.scenario import MixedScenario, Scenario
from glossina.settings.broken_rules import as_invalid_value
from glossina.settings.keys import override, walk
from glossina.settings.section import Section
from glossina.settings.set_keys import (
    is_set,
    open_keys,
    spells_out_defaults,
    unset_defaults,
    value_at,
)
from glossina.settings.species import refuse_repeated_species, tidy_species
from glossina.settings.uncertainty import Distribution
from glossina.wording.message import Message

_Section = TypeVar("_Section", bound=Section)
LARGEST_SCENARIO = 1_000_000
EXAMPLES = {
    file.stem: file for file in sorted((Path(__file__).parent / "examples").rglob("*.toml"))
}
_FORMER_NAMES = {"okavango": "five-sprays"}


def find_example(name: str, place: str = "") -> Path:
    if file := EXAMPLES.get(_FORMER_NAMES.get(name, name)):
        return file
    raise InputError(
        Message("loading.no_such_example", name=name), suggest(name, EXAMPLES), place=place
    )


def example_catches(example: Path) -> list[Path]:
    """The table that comes with it, if one does."""
    return list(example.parent.glob(f"{example.stem}-catches.csv"))


def load_scenario(
    source: str | Path | Mapping[str, Any] | Scenario, overrides: Mapping[str, Any] | None = None
) -> Scenario:
    """Read a TOML file, a built-in example, or a dict with the same keys; or change a scenario.

    `overrides` maps dotted keys to values, as in `{"control.0.kill": 0.999}`. A DataFrame may stand
    for a table's file, such as `weather.file`, and an array of codes, north first, for a map's.
    A loaded scenario is left as it is. Its copy takes the overrides as its file would have done:
    a value replaces that key's distribution, and a path is relative to the file.
    """
    overrides = {} if overrides is None else overrides
    if not (isinstance(overrides, Mapping) and all(isinstance(key, str) for key in overrides)):
        raise InputError(Message("loading.not_overrides", example={"days": 365}))
    if isinstance(source, Mapping):
        return build_scenario(_overridden(unset_defaults(deepcopy(dict(source))), overrides))
    if isinstance(source, Scenario):
        given = _overridden(_keys_as_given(source, inline="uncertain" not in overrides), overrides)
        with _placing_errors(overrides):
            return rebuilt(source, given, Path(source._source or "").parent)
    if not isinstance(source, str | PathLike):
        raise InputError(Message("loading.not_a_scenario", type=type(source).__name__))
    file = find_scenario(source)
    given, text = read_keys(file)
    _overridden(given, overrides, file)
    with _placing_errors(overrides, text):
        return build_scenario(given, file.parent, str(file))


@contextmanager
def _placing_errors(overrides: Mapping[str, Any], text: str = "") -> Iterator[None]:
    """Say whether the faulty key was overridden, or else on which line of the text it stands."""
    try:
        yield
    except InputError as error:
        if error.place in overrides:
            error.place = Message("loading.overridden", key=error.place)
        elif line := _line_of(error.place, text):
            error.place = Message("loading.on_line", line=line, key=error.place)
        raise


def _keys_as_given(scenario: Scenario, *, inline: bool) -> dict[str, Any]:
    """Without the defaults, which could clash with an override such as a control's `kind`.

    A distribution that is `inline` moves with its control, and can have a parameter overridden.
    """
    keys: dict[str, Any] = _plain(scenario.model_dump(exclude_unset=True))
    for own, control in zip(keys.get("control", ()), scenario.control, strict=True):
        own["kind"] = control.kind  # unset in one that was given as an object
    for key, distribution in keys.pop("uncertain", {}).items() if inline else ():
        override(keys, key, distribution)
    return keys


def rebuilt(
    scenario: Scenario, given: Mapping[str, Any], folder: Path = Path(), among: tuple[str, ...] = ()
) -> Scenario:
    """From other keys, but with its file's name and its kinds of control."""
    # A worker has the classes of a script's controls only as they came with the scenario.
    kinds = {control.kind: type(control) for control in scenario.control}
    return build_scenario(given, folder, scenario._source, kinds, among or scenario._among)


def read_keys(file: Path) -> tuple[dict[str, Any], str]:
    """Unchecked, and with the text that they came from."""
    if file.suffix.lower() == ".zip":  # as the page gives a scenario that names other files
        raise InputError(Message("loading.zipped"), file=file)
    text = read_text(file).replace("\xa0", " ")  # as pasted from a word processor
    if len(text) > LARGEST_SCENARIO:
        raise InputError(Message("loading.too_long", most=LARGEST_SCENARIO), file=file)
    try:
        return unset_defaults(tomllib.loads(text)), text
    except (ValueError, RecursionError) as error:
        raise InputError(Message("loading.not_toml", reason=str(error)), file=file) from None


def _overridden(
    given: dict[str, Any], overrides: Mapping[str, Any], file: Path | None = None
) -> dict[str, Any]:
    refuse_repeated_species(given, file)
    for key, value in overrides.items():
        override(given, key, value)
    return given


def find_scenario(source: str | Path) -> Path:
    if Path(source).is_file():
        return Path(source)
    if str(source) in EXAMPLES.keys() | _FORMER_NAMES:
        return find_example(str(source))
    cause = Message("loading.no_such_scenario", suggestion=suggest(str(source), EXAMPLES))
    raise InputError(cause, file=source)


def build_scenario(
    given: Mapping[str, Any],
    folder: Path = Path(),
    source: str | None = None,
    kinds: Mapping[str, type[Control]] | None = None,
    among: tuple[str, ...] = (),
) -> Scenario:
    """`kinds` are controls to know beside those that this process has imported.

    It is the part of one species, if that is `among` several.
    """
    keys, context = deepcopy(dict(given)), {"folder": folder, "kinds": dict(kinds or {})}
    tidy_species(keys)
    model = MixedScenario if isinstance(keys.get("fly"), list | tuple) and keys["fly"] else Scenario

    def validate(candidate: dict[str, Any]) -> Scenario:
        try:
            return model.model_validate(candidate, context=context)
        except ValidationError as error:
            raise _explain(error, source) from None

    unknown = _take_distributions(keys, source)
    whole = _set_middles(keys, unknown, validate)
    scenario = validate(keys | {"uncertain": unknown})
    for key, distribution in unknown.items():
        for value in distribution.extremes:
            override(trial := deepcopy(keys), key, round(value) if key in whole else value)
            try:
                validate(trial)
            except InputError:
                cause = Message("distributions.reaches_too_far", value=value)
                raise InputError(cause, file=source, place=key) from None
    scenario._source, scenario._among = source, among
    scenario._check_species()
    return scenario


def build_section(model: type[_Section], given: Mapping[str, Any]) -> _Section:
    """One section by itself, with each distribution at its middle."""
    keys = deepcopy(dict(given))
    for key, distribution in _take_distributions(keys, None).items():
        override(keys, key, float(distribution.middle))
    try:
        return model.model_validate(keys)
    except ValidationError as error:
        raise _explain(error, None) from None


def check_may_vary(key: str, source: str | None = None) -> None:
    """Refuse a distribution for a key that must have one value."""
    if re.match("replicates|seed|aim", key):
        raise InputError(Message("aim.no_range"), file=source, place=key)
    fixed = "days|search|large_numbers|catches|first_forecast"
    if re.match(rf"{fixed}|landscape\.(?!outside_mortality|leak)", key):
        raise InputError(Message("distributions.must_be_fixed"), file=source, place=key)


def _take_distributions(keys: dict[str, Any], source: str | None) -> dict[str, Distribution]:
    """Those written in place of a number, and those listed under [uncertain]."""
    listed = keys.pop("uncertain", {})
    if isinstance(keys.get("control"), dict):
        keys["control"] = [keys["control"]]
    inline = {
        key: value
        for key, value in walk(keys)
        if isinstance(value, dict) and "distribution" in value
    }
    found = {}
    for key, table in (
        (listed if isinstance(listed, dict) else {"uncertain": listed}) | inline
    ).items():
        check_may_vary(key, source)
        try:
            found[key] = Distribution.model_validate(table)
        except ValidationError as error:
            explained = _explain(error, source)
            explained.place = f"{key}.{explained.place}".rstrip(".")
            raise explained from None
    return found


def _set_middles(
    keys: dict[str, Any],
    unknown: dict[str, Distribution],
    validate: Callable[[dict[str, Any]], Scenario],
) -> set[str]:
    """Returns the keys that turn out to take whole numbers."""
    for key, distribution in unknown.items():
        # Any leak rules out elimination, so land that may be shut is entered as shut.
        shut = key == "landscape.leak" and distribution.extremes[0] == 0
        override(keys, key, 0.0 if shut else float(distribution.middle))
    whole: set[str] = set()
    while unknown:
        try:
            validate(keys)
            break
        except InputError as error:
            if error.place not in unknown.keys() - whole:
                raise
            whole.add(error.place)
            override(keys, error.place, round(unknown[error.place].middle))
    return whole


def scenario_keys(scenario: Scenario, files: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The scenario as plain TOML values. `files` replaces the paths under its dotted keys."""
    keys: dict[str, Any] = _plain(scenario.model_dump(exclude_none=True))
    for key, path in (dict.fromkeys(left_unset(scenario)) | dict(files or {})).items():
        override(keys, key, path)
    if spells_out_defaults(keys):  # the user did set them all, so it must not pass for an old file
        del keys["format_version"]
    return keys


def left_unset(scenario: Scenario) -> dict[str, Any]:
    """The values that `scenario_keys` leaves out, by dotted key."""
    keys = (key for key in open_keys(scenario._flies) if not is_set(scenario, key))
    values = {key: value_at(scenario, key) for key in keys}
    return {key: value for key, value in values.items() if value is not None}


def input_files(scenario: Scenario) -> dict[str, Path]:
    """Every file that the scenario names, by dotted key."""
    return {key: value for key, value in walk(scenario.model_dump()) if isinstance(value, Path)}


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.as_posix() if isinstance(value, Path) else value


def _explain(error: ValidationError, source: str | None) -> InputError:
    first = error.errors()[0]
    # Pydantic also lists the branch of a union that it tried, in brackets.
    path = [str(part) for part in first["loc"] if "[" not in str(part)]
    if isinstance(first["input"], int | float | str | bool) and path[-1:] == ["0"]:
        path.pop()  # a single value that stands for a list
    fault = as_invalid_value(first)
    return InputError(fault.cause, fault.mend, source, ".".join(filter(None, [*path, fault.key])))


def _line_of(key: str, text: str) -> int | None:
    """The line that sets a dotted key, or that holds the inline table that it stands in."""
    section, entries = "", dict[str, int]()
    for number, line in enumerate(text.splitlines(), 1):
        if heading := re.match(r"\s*(\[+)\s*([\w.-]+)", line):
            first, dot, rest = heading[2].partition(".")
            if heading[1] == "[[":
                entries[first] = entries.get(first, -1) + 1
            section = (
                (f"{first}.{entries[first]}" if first in entries else first) + dot + rest + "."
            )
            if section == f"{key}.":
                return number
        elif (name := re.match(r"\s*([\w.-]+)\s*=", line)) and f"{key}.".startswith(
            f"{section}{name[1]}."
        ):
            return number
    return None
