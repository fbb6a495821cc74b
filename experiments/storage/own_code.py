"""The files that a user's own controls, agents and measures are made of."""

import ast
import sys
from collections.abc import Iterable
from pathlib import Path

from glossina.controls.control import KINDS
from glossina.source import PACKAGES


def own_modules(kinds: Iterable[type] = ()) -> list[str]:
    """The loaded modules that define a user's classes, or lie beside those and serve them."""
    files = {part for file in class_files([*KINDS.values(), *kinds]) for part in with_imports(file)}
    return [
        name
        for name, module in list(sys.modules.items())
        if Path(getattr(module, "__dict__", {}).get("__file__") or "") in files
    ]


def class_files(kinds: Iterable[type]) -> list[Path]:
    """Of the user's subclasses of ours, among these and their bases. A notebook's have no file."""

    def ours(kind: type) -> bool:
        return kind.__module__.partition(".")[0] in PACKAGES

    bases = (base for kind in kinds for base in kind.__mro__)
    names = {base.__module__ for base in bases if not ours(base) and any(map(ours, base.__mro__))}
    files = (Path(getattr(sys.modules.get(name), "__file__", None) or "") for name in sorted(names))
    return [file for file in files if file.suffix == ".py" and file.is_file()]


def with_imports(first: Path) -> list[Path]:
    found = [first]
    for file in found:  # which grows as it is read
        for node in ast.walk(ast.parse(file.read_bytes())):
            names = [one.name for one in node.names] if isinstance(node, ast.Import) else []
            if isinstance(node, ast.ImportFrom) and node.module:
                names = [node.module]
            for top in sorted({name.partition(".")[0] for name in names} - set(PACKAGES)):
                parts = [first.with_name(f"{top}.py"), *sorted(first.with_name(top).rglob("*.py"))]
                found += [part for part in parts if part.is_file() and part not in found]
    return found
