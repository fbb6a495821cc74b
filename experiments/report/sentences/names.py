"""A scenario's keys and values, as a planner would say them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from experiments.report.sentences.labels import SECTIONS, label_of, section_name
from experiments.report.sentences.words import from_to, whole
from glossina.scenario import Scenario
from glossina.settings.uncertainty import Distribution
from glossina.wording.catalogue import _
from glossina.wording.figures import entered_percent
from glossina.wording.formats import date_text, local, own_name
from glossina.wording.language import translated
from glossina.wording.message import Message
from glossina.wording.voice import Voice, say, worded

SHARES = {
    "kill": _("kill of each spray"),
    "daily_kill": _("daily kill"),
    "missed_swaths": _("share of swaths missed"),
    "mortality_per_day": _("daily mortality"),
    "cover": _("share treated or tested"),
    "efficiency": _("traps' efficiency"),
    "pockets.share": _("share of land that control barely reaches"),
    "refuge.share": _("share of the land that is a hidden refuge"),
    "refuge.hazard": _("share of the control that reaches a refuge"),
    "leaving_per_day": _("share of a refuge's flies that leave each day"),
    "landscape.leak": _("ease of crossing the edges"),
    "baits_lost": _("share of the baits that is lost"),
    "prevalence": _("share infected at the start"),
}
_NAMES = SHARES | {
    "applications": _("number of rounds"),
    "sprays": _("number of sprays"),
    "extra_sprays": _("number of extra sprays"),
    "interval_days": _("days between rounds"),
    "service_days": _("days between visits"),
    "duration_days": _("days of control"),
    "control.start": _("first day"),
    "control.per_km2": _("number per km²"),
    "control.per_km": _("number per km of river"),
    "animals_per_km2": _("treated animals per km²"),
    "release_rate": _("sterile males for each wild one"),
    "males_per_km2": _("sterile males per km²"),
    "tonnes": _("tonnes in each herd"),
    "buffer_km": _("barrier's width in km"),
    "females_per_km2": _("females per km²"),
    "females_per_km": _("females per km of river"),
    "mating_chance_per_male_per_km2": _("ease of finding a mate"),
    "growth_when_sparse_per_day": _("survivors' daily growth"),
    "tiny_target_mortality": _("kill of a tiny target"),
    "hazard_factor": _("factor on the control's effect"),
    "first_larva_rate_per_cool_degree": _("slowing of the first larva in cool weather"),
    "cool_pupal_warming_c": _("warmth of pupal sites in cool weather"),
    "density_factor": _("factor on the number of flies"),
    "uneven_seed": _("luck of each round"),
    "lost_after_days": _("days before baits are lost"),
    "leak_after_days": _("days before flies come in"),
    "catchability": _("catchability"),
    "chance": _("chance"),
    "weather years": _("weather years"),
    "resample_seed": _("years of weather"),
}


def _known(key: str, among: Mapping[str, str]) -> str | None:
    parts = [part for part in key.split(".") if not part.isdecimal()]
    return among.get(".".join(parts)) or among.get(parts[-1])


def capital(text: str) -> str:
    text = worded(text)
    return text[:1].upper() + text[1:]


def control_name(label: str) -> str:
    """A re-plan adds its last day to the name of work that is done."""
    if done := re.fullmatch(r"(.+) until (\d{4}-\d\d-\d\d)", label):
        return say("{control:term} until {date:date}", control=done[1], date=done[2])
    return worded(label) if isinstance(label, Message) else own_name(label)


def control_names(scenario: Scenario) -> list[str]:
    """Numbered where two would be alike. In a running campaign, those to come have their dates."""
    labels = [control_name(control._label) for control in scenario.control]
    names = [
        label + f" {labels[: place + 1].count(label)}" * (labels.count(label) > 1)
        for place, label in enumerate(labels)
    ]
    today, firsts = scenario.replan_from, (one.resumes or one.start for one in scenario.control)
    return [
        say("{control}, from {date}", control=name, date=date_text(first))
        if today and isinstance(first, date) and first >= today
        else name
        for name, first in zip(names, firsts, strict=True)
    ]


def plain_name(key: str, scenario: Scenario) -> str:
    """As it would stand within a sentence."""
    if not (name := translated(_known(key, _NAMES) or "")):
        label = label_of(key, scenario.costs.currency) or key.rpartition(".")[2].replace("_", " ")
        name = label[:1].lower() + label[1:]
    if entry := re.search(r"\.(\d+)$", key):
        name = say("{name}, entry {number}", name=name, number=int(entry[1]) + 1)
    if (fly := re.match(r"fly\.(\d+)\.", key)) and scenario._species[1:]:
        return f"{name} (G. {scenario._species[int(fly[1])]})"
    if own := re.search(r"\.by_species\.(\w+)", key):
        name = say("{name} for G. {species}", name=name, species=own[1])
    control, count = re.match(r"control\.(\d+)\.", key), len(scenario.control)
    if control and count > max(1, int(control[1])):  # a search may have tried one more
        return f"{name} ({control_names(scenario)[int(control[1])]})"
    return name


def headings(keys: Iterable[str], scenario: Scenario) -> dict[str, str]:
    """By key. Two that would read alike are told apart by their sections."""
    names = {key: capital(plain_name(key, scenario)) for key in keys}
    alike = Counter(names.values())
    return {
        key: name + f" ({_sections_of(key)})" * (alike[name] > 1) for key, name in names.items()
    }


def _sections_of(key: str) -> str:
    parts = key.split(".")[:-1]
    return " ".join(section_name(one).lower() if one in SECTIONS else one for one in parts)


def plain_value(key: str, value: Any) -> str:
    if isinstance(value, int | float) and _known(key, SHARES):
        return entered_percent(value)
    if isinstance(value, float):
        return whole(value) if abs(value) >= 1e4 else local(f"{value:.4g}")
    return say("{value:date}", value=value)


def range_of(unknown: Distribution) -> tuple[float, float]:
    """The ends that the user gave; or else those of its draws, to three figures."""
    least, most = (one if unknown.values else float(f"{one:.3g}") for one in unknown.extremes)
    low, high = unknown.low, unknown.high
    return least if low is None else low, most if high is None else high


def plain_range(key: str, low: float, high: float) -> str:
    return from_to(plain_value(key, low).removesuffix("%").strip(), plain_value(key, high))


def plain_settings(values: Mapping[str, Any], scenario: Scenario) -> str:
    each = [
        say("{name}: {value}", name=plain_name(key, scenario), value=plain_value(key, value))
        for key, value in values.items()
    ]
    return Voice().write(each, "semicolon")
