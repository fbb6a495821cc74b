"""A user's own Python files."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from glossina.errors import InputError
from glossina.wording.message import Message


def load(file: Path) -> None:
    if file.suffix != ".py" or not file.is_file():
        raise InputError(Message("commands.no_such_plugin"), file=file)
    # Workers find its classes by importing the same module, so it must be on the path.
    sys.path.append(str(file.resolve().parent))
    found = find_spec(file.stem) if "." not in file.stem else None
    if found is None or found.origin != str(file.resolve()):
        raise InputError(Message("commands.bad_plugin_name"), file=file)
    import_module(file.stem)


def _names_in(files: Sequence[Path]) -> list[dict[str, Any]]:
    return [vars(sys.modules[file.stem]) for file in files]


def _subclasses(base: type, held: list[dict[str, Any]]) -> list[type]:
    """In order, but for those that only serve as another's base."""
    kinds = [one for names in held for one in names.values() if isinstance(one, type)]
    kinds = [kind for kind in dict.fromkeys(kinds) if issubclass(kind, base)]
    bases = {base, *(parent for kind in kinds for parent in kind.__mro__[1:])}
    return [kind for kind in kinds if kind not in bases]


def own_measures(files: Sequence[Path]) -> list[Any]:
    """Those that the loaded files list as `measures`, or else define; and their reporters."""
    if not (held := _names_in(files)):
        return []
    from experiments.measures.measure import Measure
    from experiments.measures.own import ModelReporters

    lists = [names["measures"] for names in held if isinstance(names.get("measures"), list | tuple)]
    listed = [one for own in lists for one in own]
    reporters = [ModelReporters(one["model_reporters"]) for one in held if "model_reporters" in one]
    return [*(listed if lists else _subclasses(Measure, held)), *reporters]


def agent_classes(files: Sequence[Path]) -> dict[str, Any]:
    """Those that the loaded files name as `fly_class` and `pupa_class`, or else define."""
    if (agents := sys.modules.get("abm.agents")) is None:
        return {}
    chosen, held = dict[str, Any](), _names_in(files)
    for key, base in (("fly_class", agents.Fly), ("pupa_class", agents.Pupa)):
        kinds = {names[key] for names in held if key in names} or set(_subclasses(base, held))
        if len(kinds) > 1:
            first, *others = sorted(kind.__name__ for kind in kinds)
            cause = Message("commands.several_classes", first=first, others=others, variable=key)
            raise InputError(cause, file=files[-1])
        chosen |= {key: kinds.pop()} if kinds else {}
    return chosen
