"""A user's own Python files."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from glossina.errors import InputError


def load(file: Path) -> None:
    if file.suffix != ".py" or not file.is_file():
        raise InputError("there is no such Python file", "Check the path.", file)
    # Workers find its classes by importing the same module, so it must be on the path.
    sys.path.append(str(file.resolve().parent))
    found = find_spec(file.stem) if "." not in file.stem else None
    if found is None or found.origin != str(file.resolve()):
        raise InputError("its name is taken, or is not one for a module", "Rename the file.", file)
    import_module(file.stem)


def agent_classes(files: Sequence[Path]) -> dict[str, Any]:
    """Those that the loaded files name as `fly_class` and `pupa_class`, or else define."""
    if (agents := sys.modules.get("abm.agents")) is None:
        return {}
    chosen, held = dict[str, Any](), [vars(sys.modules[file.stem]) for file in files]
    for key, base in (("fly_class", agents.Fly), ("pupa_class", agents.Pupa)):
        kinds = {one for names in held for one in names.values() if isinstance(one, type)}
        kinds = {kind for kind in kinds if issubclass(kind, base)} - {base}
        kinds -= {parent for kind in kinds for parent in kind.__mro__[1:]}
        kinds = {names[key] for names in held if key in names} or kinds
        if len(kinds) > 1:
            first, *others = sorted(kind.__name__ for kind in kinds)
            raise InputError(
                f"only one of {first} and {', '.join(others)} can be used",
                f"Choose with one line such as: {key} = {first}",
                files[-1],
            )
        chosen |= {key: kinds.pop()} if kinds else {}
    return chosen
