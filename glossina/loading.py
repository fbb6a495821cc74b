"""Read a scenario file, apply overrides, and turn what is wrong into one plain message."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from glossina.errors import InputError, suggest
from glossina.readers.text import read_text
from glossina.scenario import Scenario
from glossina.settings.section import Misfit

EXAMPLES = {file.stem: file for file in sorted((Path(__file__).parent / "examples").glob("*.toml"))}


def load_scenario(source: str | Path, overrides: Mapping[str, Any] | None = None) -> Scenario:
    """Read a TOML file or a built-in example.

    `overrides` maps dotted keys to values, as in `{"control.0.kill": 0.999}`.
    """
    file = find_scenario(source)
    text = read_text(file)
    try:
        given = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(
            f"this is not valid TOML: {error}",
            "Put text in straight quotes, use a point for decimals, and write / in paths.",
            file,
        ) from None
    for key, value in (overrides or {}).items():
        override(given, key, value)
    try:
        return build_scenario(given, file.parent, str(file))
    except InputError as error:
        if error.place in (overrides or {}):
            error.place += " (as overridden)"
        elif line := _line_of(error.place, text):
            error.place = f"line {line}, {error.place}"
        raise


def find_scenario(source: str | Path) -> Path:
    if Path(source).is_file():
        return Path(source)
    if str(source) in EXAMPLES:
        return EXAMPLES[str(source)]
    raise InputError(
        "there is no such scenario file or built-in example",
        f"Check the path. As for examples: {suggest(str(source), EXAMPLES)}",
        source,
    )


def build_scenario(
    given: Mapping[str, Any], folder: Path = Path(), source: str | None = None
) -> Scenario:
    try:
        scenario = Scenario.model_validate(dict(given), context={"folder": folder})
    except ValidationError as error:
        raise _explain(error, source) from None
    scenario._source = source
    return scenario


def scenario_keys(scenario: Scenario, files: Mapping[str, str] | None = None) -> dict[str, Any]:
    """The scenario as plain TOML values. `files` replaces the paths under its dotted keys."""
    keys: dict[str, Any] = _plain(scenario.model_dump(exclude_none=True))
    for key, path in (files or {}).items():
        override(keys, key, path)
    return keys


def input_files(scenario: Scenario) -> dict[str, Path]:
    """Every file that the scenario names, by dotted key."""

    def walk(value: Any, key: str) -> Iterator[tuple[str, Path]]:
        if isinstance(value, Path):
            yield key[1:], value
        elif isinstance(value, dict | tuple):
            for name, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from walk(item, f"{key}.{name}")

    return dict(walk(scenario.model_dump(), ""))


def with_companions(file: Path) -> list[Path]:
    """A shapefile is several files with one stem."""
    suffixes = (".shx", ".dbf", ".prj", ".cpg") if file.suffix.lower() == ".shp" else ()
    others = (file.with_suffix(s.upper() if file.suffix.isupper() else s) for s in suffixes)
    return [file, *(other for other in others if other.exists())]


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value.as_posix() if isinstance(value, Path) else value


def parse_value(text: str) -> Any:
    """A value typed on the command line: TOML if it reads as such, or else plain text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (tomllib.TOMLDecodeError, RecursionError):
        return text


def override(given: dict[str, Any], key: str, value: Any) -> None:
    """Set one dotted key. None removes it."""
    holder: Any = given
    parts = key.split(".")
    for depth, part in enumerate(parts):
        parent, last = ".".join(parts[:depth]), depth == len(parts) - 1
        slot: int | str = part
        if isinstance(holder, list):
            if not (part.isdecimal() and int(part) < len(holder)):
                raise InputError(
                    f"'{parent}' has {len(holder)} entries, and none is number '{part}'",
                    f"Count from 0, as in {parent}.0.",
                    place=key,
                )
            slot = int(part)
        elif not isinstance(holder, dict):
            raise InputError(f"'{parent}' is a value, not a section", "Set it whole.", place=key)
        elif part not in holder:
            holder[part] = [] if part == "control" else {}
        if not last:
            holder = holder[slot]
        elif value is None:
            del holder[slot]
        else:
            holder[slot] = value


def _explain(error: ValidationError, source: str | None) -> InputError:
    first = error.errors()[0]
    # Pydantic also lists the branch of a union that it tried, in brackets.
    path = [str(part) for part in first["loc"] if "[" not in str(part)]
    if isinstance(first["input"], int | float | str | bool) and path[-1:] == ["0"]:
        path.pop()  # a single value that stands for a list
    misfit = first.get("ctx", {}).get("error")
    if isinstance(misfit, Misfit):
        cause, mend, path = misfit.cause, misfit.mend, [*path, misfit.key]
    elif first["type"] == "missing":
        cause, mend = "it is missing", "Add it."
    elif first["type"] == "model_type":
        cause, mend = "this must be a section", "Write its keys under a heading in brackets."
    else:
        cause = f"{first['input']!r} is not allowed here"
        mend = first["msg"].replace("Input should", "It should") + "."
    return InputError(cause, mend, source, ".".join(filter(None, path)))


def _line_of(key: str, text: str) -> int | None:
    """The line that sets a dotted key, or that holds the inline table that it stands in."""
    section, controls = "", -1
    for number, line in enumerate(text.splitlines(), 1):
        if heading := re.match(r"\s*(\[+)\s*([\w.-]+)", line):
            controls += heading[1] == "[["
            section = re.sub(r"^control\b", f"control.{controls}", heading[2]) + "."
            if section == f"{key}.":
                return number
        elif (name := re.match(r"\s*([\w.-]+)\s*=", line)) and f"{key}.".startswith(
            f"{section}{name[1]}."
        ):
            return number
    return None
