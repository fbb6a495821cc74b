"""A scenario's keys and values, as a planner would say them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from experiments.report.sentences.labels import label_of
from glossina.scenario import Scenario
from glossina.settings.uncertainty import Distribution
from glossina.wording.figures import entered_percent

SHARES = {
    "kill": "kill of each spray",
    "daily_kill": "daily kill",
    "missed_swaths": "share of swaths missed",
    "mortality_per_day": "daily mortality",
    "cover": "share treated or tested",
    "efficiency": "traps' efficiency",
    "pockets.share": "share of land that control barely reaches",
    "refuge.share": "share of the land that is a hidden refuge",
    "refuge.hazard": "share of the control that reaches a refuge",
    "leaving_per_day": "share of a refuge's flies that leave each day",
    "landscape.leak": "ease of crossing the edges",
    "baits_lost": "share of the baits that is lost",
    "prevalence": "share infected at the start",
}
_NAMES = SHARES | {
    "applications": "number of rounds",
    "sprays": "number of sprays",
    "extra_sprays": "number of extra sprays",
    "interval_days": "days between rounds",
    "service_days": "days between visits",
    "duration_days": "days of control",
    "control.start": "first day",
    "control.per_km2": "number per km²",
    "control.per_km": "number per km of river",
    "animals_per_km2": "treated animals per km²",
    "release_rate": "sterile males for each wild one",
    "males_per_km2": "sterile males per km²",
    "tonnes": "tonnes in each herd",
    "buffer_km": "barrier's width in km",
    "females_per_km2": "females per km²",
    "females_per_km": "females per km of river",
    "mating_chance_per_male_per_km2": "ease of finding a mate",
    "growth_when_sparse_per_day": "survivors' daily growth",
    "tiny_target_mortality": "kill of a tiny target",
    "hazard_factor": "factor on the control's effect",
    "first_larva_rate_per_cool_degree": "slowing of the first larva in cool weather",
    "cool_pupal_warming_c": "warmth of pupal sites in cool weather",
    "density_factor": "factor on the number of flies",
    "uneven_seed": "luck of each round",
    "lost_after_days": "days before baits are lost",
    "leak_after_days": "days before flies come in",
    "resample_seed": "years of weather",
}


def _known(key: str, among: Mapping[str, str]) -> str | None:
    parts = [part for part in key.split(".") if not part.isdecimal()]
    return among.get(".".join(parts)) or among.get(parts[-1])


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def control_names(scenario: Scenario) -> list[str]:
    """Numbered where two would be alike. In a running campaign, those to come have their dates."""
    labels = [control._label for control in scenario.control]
    names = [
        label + f" {labels[: place + 1].count(label)}" * (labels.count(label) > 1)
        for place, label in enumerate(labels)
    ]
    today, firsts = scenario.replan_from, (one.resumes or one.start for one in scenario.control)
    return [
        f"{name}, from {first.day} {first:%b %Y}"
        if today and isinstance(first, date) and first >= today
        else name
        for name, first in zip(names, firsts, strict=True)
    ]


def plain_name(key: str, scenario: Scenario) -> str:
    """As it would stand within a sentence."""
    if not (name := _known(key, _NAMES)):
        label = label_of(key, scenario.costs.currency) or key.rpartition(".")[2].replace("_", " ")
        name = label[:1].lower() + label[1:]
    if entry := re.search(r"\.(\d+)$", key):
        name += f", entry {int(entry[1]) + 1}"
    if (fly := re.match(r"fly\.(\d+)\.", key)) and scenario._species[1:]:
        return f"{name} (G. {scenario._species[int(fly[1])]})"
    if own := re.search(r"\.by_species\.(\w+)", key):
        name += f" for G. {own[1]}"
    control, count = re.match(r"control\.(\d+)\.", key), len(scenario.control)
    if control and count > max(1, int(control[1])):  # a search may have tried one more
        return f"{name} ({control_names(scenario)[int(control[1])]})"
    return name


def headings(keys: Iterable[str], scenario: Scenario) -> dict[str, str]:
    """By key. Two that would read alike are told apart by their sections."""
    names = {key: capital(plain_name(key, scenario)) for key in keys}
    alike = Counter(names.values())
    return {
        key: name + f" ({' '.join(key.split('.')[:-1]).replace('_', ' ')})" * (alike[name] > 1)
        for key, name in names.items()
    }


def plain_value(key: str, value: Any) -> str:
    if isinstance(value, int | float) and _known(key, SHARES):
        return entered_percent(value)
    return f"{value:,.0f}" if isinstance(value, float) and abs(value) >= 1e4 else _short(value)


def _short(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else str(value)


def range_of(unknown: Distribution) -> tuple[float, float]:
    """The ends that the user gave; or else those of its draws, to three figures."""
    least, most = (one if unknown.values else float(f"{one:.3g}") for one in unknown.extremes)
    low, high = unknown.low, unknown.high
    return least if low is None else low, most if high is None else high


def plain_range(key: str, low: float, high: float) -> str:
    return f"{plain_value(key, low).removesuffix(' %')} to {plain_value(key, high)}"


def plain_settings(values: Mapping[str, Any], scenario: Scenario) -> str:
    return "; ".join(
        f"{plain_name(key, scenario)}: {plain_value(key, value)}" for key, value in values.items()
    )
