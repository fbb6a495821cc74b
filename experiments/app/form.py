"""What the page asks, and the scenario keys that its answers stand for."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from glossina.draws import changed
from glossina.errors import InputError
from glossina.loading import EXAMPLES, build_scenario, load_scenario, scenario_keys
from glossina.scenario import Scenario
from glossina.settings.keys import parse_value

OWN, PLANS, SLOTS = "own", ("A", "B"), 3
Answers = Callable[[str], Any]


@dataclass(frozen=True)
class Question:
    key: str
    label: str
    default: float | None = None  # blank leaves the key out
    per: float = 1  # 100 for a percentage


_BAITS = (Question("per_km2", "Number per km²", 4),)
METHODS: dict[str, tuple[str, tuple[Question, ...]]] = {
    "aerial-spray": (
        "Aerial spraying",
        (
            Question("kill", "Adults killed by one spray (%)", 97, 100),
            Question("sprays", "Sprays (blank: as the weather needs)"),
            Question("interval_days", "Days between (blank: likewise)"),
        ),
    ),
    "treated-cattle": ("Treated cattle", (Question("animals_per_km2", "Animals per km²", 3.5),)),
    "targets": ("Targets", _BAITS),
    "traps": ("Traps", _BAITS),
    "tethered-cattle": ("Tethered cattle", _BAITS),
    "treated-herds": ("Treated herds", (Question("tonnes", "Tonnes in each herd", 5),)),
    "ground-spray": (
        "Ground spraying",
        (Question("daily_kill", "Killed each day at first (%)", 10, 100),),
    ),
    "sterile-males": (
        "Sterile males",
        (Question("release_rate", "Released weekly per wild male", 3),),
    ),
}
TIMING = (
    Question("start", "First day", 0),
    Question("duration_days", "Days (blank: no limit)"),
    Question("stop_below_males_per_km2", "Stop below this many males per km²"),
)
SIDES = tuple(
    Question(side, f"{side.capitalize()} side (km)") for side in ("west", "east", "south", "north")
)
FAR_KM = 1e6


def field_id(plan: str, slot: int, *parts: str) -> str:
    return "_".join((plan, str(slot), *parts)).replace("-", "_")


def scenario_from(answers: Answers, files: Mapping[str, Path], plan: str) -> Scenario:
    source = answers("source")
    base = _own(answers, files) if source == OWN else load_scenario(EXAMPLES[source])
    kept = scenario_keys(base)["control"] if source != OWN and answers(f"{plan}_keep") else []
    added = [
        _control(answers, plan, slot)
        for slot in range(SLOTS)
        if answers(field_id(plan, slot, "kind"))
    ]
    # Dropping the example's controls by key drops their distributions with them.
    scenario = base if kept else changed(base, {"control": []})
    given = scenario_keys(scenario) | {"control": kept + added}
    return changed(build_scenario(given), _settings(answers(f"{plan}_settings")))


def _own(answers: Answers, files: Mapping[str, Path]) -> Scenario:
    landscape: dict[str, Any] = {"width_km": answers("width_km"), "height_km": answers("height_km")}
    if "map" in files:
        if "classes" not in files:
            raise InputError("a map needs its class table", "Upload that too.")
        landscape = {
            "map": files["map"],
            "classes": files["classes"],
            "map_cell_km": answers("map_cell_km"),
        }
    weather = {"temperature": answers("temperature")}
    if "weather" in files:
        beyond = "resample" if answers("resample") else "refuse"
        weather = {
            "file": files["weather"],
            "beyond_record": beyond,
            "date_order": answers("date_order") or None,
        }
    return build_scenario(
        {
            "title": answers("title"),
            "start": answers("start"),
            "days": round(365.25 * (answers("years") or 0)),
            "fly": {"species": answers("species"), "females_per_km2": answers("females_per_km2")},
            "landscape": landscape,
            "weather": weather,
        }
    )


def _control(answers: Answers, plan: str, slot: int) -> dict[str, Any]:
    kind = answers(field_id(plan, slot, "kind"))
    control: dict[str, Any] = {"kind": kind}
    for group, questions in ((kind, METHODS[kind][1]), ("any", TIMING)):
        for question in questions:
            if (value := answers(field_id(plan, slot, group, question.key))) is not None:
                control[question.key] = (
                    value if question.per == 1 else round(value / question.per, 12)
                )
    west, east, south, north = (answers(field_id(plan, slot, "any", side.key)) for side in SIDES)
    spans = {"x_km": (west, east), "y_km": (south, north)}
    area = {key: [low or 0, high or FAR_KM] for key, (low, high) in spans.items() if low or high}
    return control | {"area": area}


def _settings(text: str) -> dict[str, Any]:
    pairs = [line.partition("=") for line in text.splitlines() if line.strip()]
    for key, equals, _ in pairs:
        if not equals:
            raise InputError(f"'{key}' is not KEY = VALUE", "Write it as control.0.kill = 0.99.")
    return {key.strip(): parse_value(value.strip()) for key, _, value in pairs}
