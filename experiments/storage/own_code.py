"""The files that a user's own controls are made of."""

import ast
import sys
from collections.abc import Iterable
from pathlib import Path

from glossina.controls.control import KINDS, Control
from glossina.source import PACKAGES


def own_modules() -> list[str]:
    """The loaded modules that define a user's controls, or lie beside those and serve them."""
    own = [kind for kind in KINDS.values() if not kind.built_in()]
    files = {part for file in class_files(own) for part in with_imports(file)}
    return [
        name
        for name, module in list(sys.modules.items())
        if Path(getattr(module, "__dict__", {}).get("__file__") or "") in files
    ]


def class_files(kinds: Iterable[type[Control]]) -> list[Path]:
    """A notebook's classes have no file."""
    names = {
        base.__module__
        for kind in kinds
        for base in kind.__mro__
        if issubclass(base, Control) and not base.built_in()
    }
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
