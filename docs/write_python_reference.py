"""Write python.md from the docstrings. Run it with `make docs`."""

import inspect
import textwrap
from collections import defaultdict
from functools import cached_property
from importlib import import_module
from pathlib import Path

PAGE = Path(__file__).with_name("python.md")
MODULES = ("glossina", "experiments", "deterministic", "abm", "abm.testing")
WITH_MEMBERS = ("Measure", "Results", "Fly", "Pupa", "TsetseModel")
ATTRIBUTES = property, cached_property


def _call(name: str, thing: object) -> str:
    shown, starred = [], False
    for one in inspect.signature(thing).parameters.values():
        if one.name == "self":
            continue
        if one.kind is one.KEYWORD_ONLY and not starred:
            shown, starred = [*shown, "*"], True
        default = getattr(one.default, "__name__", repr(one.default))
        stars = "**" * (one.kind is one.VAR_KEYWORD)
        shown.append(stars + one.name + f"={default}" * (one.default is not one.empty))
    return f"{name}({', '.join(shown)})"


def _words(thing: object) -> str:
    return " ".join((thing.__doc__ or "").split())


def _members(kind: type, printed: dict[object, str]) -> list[str]:
    """`printed` has the class under which each member stands. It is described only there."""
    own = (base for base in kind.__mro__ if base.__module__ == kind.__module__)
    members = {name: one for base in reversed(list(own)) for name, one in vars(base).items()}
    lines, elsewhere = [], defaultdict(list)
    for name, one in members.items():
        is_attribute = isinstance(one, ATTRIBUTES)
        if name[0] == "_" or not (is_attribute or inspect.isfunction(one)) or not one.__doc__:
            continue
        if (first := printed.setdefault(one, kind.__name__)) == kind.__name__:
            lines.append(f"  - `{name if is_attribute else _call(name, one)}`: {_words(one)}")
        else:
            elsewhere[first].append(f"`{name}`")
    return lines + [f"  - {', '.join(same)}: As for `{by}`." for by, same in elsewhere.items()]


def text() -> str:
    lines = ["# The Python interface", "", "`make docs` generates this page from the docstrings."]
    printed: dict[object, str] = {}
    for module in map(import_module, MODULES):
        lines += ["", f"## `{module.__name__}`", "", _words(module), ""]
        for name in module.__all__:
            thing = getattr(module, name)
            called = not isinstance(thing, type) or name in ("TsetseModel", "Effects")
            entry = f"- `{_call(name, thing) if called else name}`: {_words(thing)}"
            lines += textwrap.wrap(entry, 120, subsequent_indent="  ", break_on_hyphens=False)
            lines += _members(thing, printed) if name in WITH_MEMBERS else []
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
