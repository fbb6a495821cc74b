"""The files that a user's own controls, agents and measures are made of."""

import ast
import json
import sys
import sysconfig
from collections.abc import Iterable, Mapping
from pathlib import Path
from types import FunctionType, ModuleType

from experiments.storage.folders import SUMMARY
from glossina.scenario import Scenario
from glossina.support.source import PACKAGES
from glossina.wording.message import Message

CODE = "code in "  # begins the name of a Python file's hash
_LIBRARIES = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]


def own_modules(code: type | FunctionType) -> list[ModuleType]:
    """Those that define it, if it is a user's, or that lie beside those and serve them."""
    if isinstance(code, type):
        firsts = class_files([code])
    else:
        firsts = [file for file in _files({code.__module__}) if not _in_a_library(file)]
    files = {part for file in firsts for part in with_imports(file)}
    return [
        module
        for module in (list(sys.modules.values()) if files else ())
        if Path(getattr(module, "__dict__", {}).get("__file__") or "") in files
    ]


def _in_a_library(file: Path) -> bool:
    ours = (Path(sys.modules[name].__path__[0]) for name in PACKAGES if name in sys.modules)
    return any(file.is_relative_to(str(folder)) for folder in (*_LIBRARIES, *ours))


def class_files(kinds: Iterable[type]) -> list[Path]:
    """Of the user's subclasses of ours, among these and their bases. A notebook's have no file."""

    def ours(kind: type) -> bool:
        return kind.__module__.partition(".")[0] in PACKAGES

    bases = (base for kind in kinds for base in kind.__mro__)
    names = {base.__module__ for base in bases if not ours(base) and any(map(ours, base.__mro__))}
    return _files(names)


def _files(modules: set[str]) -> list[Path]:
    found = (getattr(sys.modules.get(name), "__file__", None) or "" for name in sorted(modules))
    return [file for file in map(Path, found) if file.suffix == ".py" and file.is_file()]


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


def missing_code(scenario: Scenario, hashes: Mapping[str, str], command: str) -> list[str]:
    """Warnings, if this is a stored scenario whose run used code that is not among the `hashes`."""
    file = Path(scenario._source or "")
    try:
        summary = json.loads(file.with_name(SUMMARY).read_text(encoding="utf-8"))
        stored = summary.get("plans", [summary])[0]["provenance"]["input_hashes"]
    except (OSError, ValueError, LookupError, AttributeError):
        return []
    if command not in ("run", "sweep"):  # the others have no use for some of it
        hashes = {**hashes, **{f"{CODE}{name}.py": "" for name in list(sys.modules)}}
    return [
        Message("storage.code_left_out", file=key.removeprefix(CODE))
        for key in stored
        if file.name == "scenario.toml" and key.startswith(CODE) and key not in hashes
    ]
