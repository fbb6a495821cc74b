"""Each scenario key under the name that the page and the reports give it."""

import re
import tomllib
from importlib.resources import files

from glossina.wording.formats import currency_sign
from glossina.wording.language import translated
from glossina.wording.voice import say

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
    label = translated(_in_english(key))
    return label.replace("¤", currency_sign(currency) or say("money")) or None


def holds_money(key: str) -> bool:
    return "¤" in _in_english(key)


def _in_english(key: str) -> str:
    key = re.sub(r"by_species\.\w+\.", "", key)
    *owners, name = [part for part in key.split(".") if not part.isdecimal()] or [""]
    owner = _OWNERS.get(owners[-1], owners[-1]) if owners else "scenario"
    return LABELS.get(owner, {}).get(name) or SECTIONS.get(name, "")


def section_name(name: str) -> str:
    return translated(SECTIONS[name])


def quoted(label: str) -> str:
    return say("“{label}”", label=without_unit(label))


def without_unit(label: str) -> str:
    return re.sub(r" \([^()]*\)$", "", label)


def name_of(key: str) -> str | None:
    """As it stands in a sentence. The key may lack its section."""
    if control := re.fullmatch(r"control\.(\d+)", key):
        return say("control {number}", number=int(control[1]) + 1)
    label = label_of(key) or (None if key in _HEADINGS else translated(_BARE.get(key, "")))
    return quoted(label) if label else None


def without_keys(text: str) -> str:
    """Text that is no message, and was written for a scenario file, for the page."""

    def named(found: re.Match[str]) -> str:
        key = found[1] or found[2] or found[3]
        name = name_of(key) if not found[3] or label_of(key) else None
        if name and found[4]:
            return say("{label} to {value}", label=name, value="")
        return name or found[0]

    return _KEY.sub(named, re.sub(r"\b([Rr]aise) days\b", r"\1 `days`", text))
