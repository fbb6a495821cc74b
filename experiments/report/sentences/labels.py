"""Each scenario key under the name that the page and the reports give it."""

import re
import tomllib
from importlib.resources import files

LABELS: dict[str, dict[str, str]] = tomllib.loads(
    files(__package__).joinpath("labels.toml").read_text(encoding="utf-8")
)
SECTIONS = LABELS.pop("sections")
_OWNERS = dict.fromkeys(("people", "cattle", "wild"), "host") | {
    "source": "area",
    "protected": "area",
}
# For a key that a sentence names without its section. The first section to have it counts.
_BARE = {
    name: label
    for section in reversed(LABELS)
    for name, label in LABELS[section].items()
    if section != "page"
}
_HEADINGS = ("x_km", "y_km")  # which are also columns of users' tables
_DOTTED = rf"(?:{'|'.join(LABELS)})(?:\.[a-z0-9_]+)+"
_KEY = re.compile(
    rf"(?<![\w/\\.-])(?:`(\w+)`|'?({_DOTTED}|[a-z]+(?:_[a-z0-9]+)+)'?|\[([a-z_.]+)\])"
    r"(?![\w-]|\.\w)( = )?"
)


def label_of(key: str, currency: str = "") -> str | None:
    """Of a dotted key or a section. A user's own key has none."""
    key = re.sub(r"by_species\.\w+\.", "", key)
    *owners, name = [part for part in key.split(".") if not part.isdecimal()] or [""]
    owner = _OWNERS.get(owners[-1], owners[-1]) if owners else "scenario"
    label = LABELS.get(owner, {}).get(name) or SECTIONS.get(name)
    return label and label.replace("¤", currency or "money")


def without_unit(label: str) -> str:
    return re.sub(r" \([^()]*\)$", "", label)


def name_of(key: str) -> str | None:
    """As it stands in a sentence. The key may lack its section."""
    if control := re.fullmatch(r"control\.(\d+)", key):
        return f"control {int(control[1]) + 1}"
    label = label_of(key) or (None if key in _HEADINGS else _BARE.get(key))
    return label and f"“{without_unit(label)}”"


def without_keys(text: str) -> str:
    """Text that is no message, and was written for a scenario file, for the page."""

    def named(found: re.Match[str]) -> str:
        key = found[1] or found[2] or found[3]
        name = name_of(key) if not found[3] or label_of(key) else None
        return name + " to " * bool(found[4]) if name else found[0]

    return _KEY.sub(named, re.sub(r"\b([Rr]aise) days\b", r"\1 `days`", text))
