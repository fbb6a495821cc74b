"""A fingerprint of Glossina's own code, so that nothing made by other code is reused."""

import sys
import warnings
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from glossina.wording.message import Message

MODELS = ("glossina", "deterministic", "abm")
PACKAGES = (*MODELS, "experiments")
_ROOT = Path(__file__).parents[2]


@cache
def source_digest(*folders: str) -> str:
    """Of the Python files in these folders, but for the wording. It is the same on any system."""
    import hashlib  # which is slow to load, and not needed for --help

    digest = hashlib.sha256()
    files = {file for folder in folders for file in (_ROOT / folder).rglob("*.py")}
    files -= {*(_ROOT / "glossina/wording").rglob("*.py")}
    for name in sorted(file.relative_to(_ROOT).as_posix() for file in files):
        digest.update(name.encode() + (_ROOT / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def simulation_digest() -> str:
    """Of all the code that decides a replicate."""
    return source_digest(*MODELS, "experiments/measures", "experiments/montecarlo")


def warn_if_hidden() -> None:
    """Our packages have common names, and Python looks beside the user's script first."""
    for name in PACKAGES[1:]:
        loaded = sys.modules.get(name)
        spec = getattr(loaded, "__spec__", None) if loaded else find_spec(name)
        places = [*(spec.submodule_search_locations or [spec.origin])] if spec else []
        if places and places[0] and Path(places[0]).resolve() != (_ROOT / name).resolve():
            warnings.warn(Message("general.hidden", file=places[0], package=name), stacklevel=3)
