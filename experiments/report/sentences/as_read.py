"""What `glossina check` prints."""

from collections.abc import Sequence
from datetime import timedelta

from experiments.answers.check import EndAsRead, GapAsRead, Inspection, NetworkAsRead
from experiments.report.sentences.terms import value_name
from glossina.controls.control import kind_label
from glossina.mixture import species_of
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.formats import own_name
from glossina.wording.voice import say

_MOST_LISTED = 12


def _day(day: int | None, scenario: Scenario) -> str:
    """As a scenario file would give it."""
    if day is None:
        return say("its trigger")
    date = f" ({scenario.start + timedelta(day)})" if scenario.start else ""
    return say("day {day:,}", day=day) + date


def _end(end: EndAsRead) -> str:
    if end.probably_cut:
        return say("end, open, but probably cut" if end.open else "end, closed, but probably cut")
    return say("end, open" if end.open else "end, closed")


def _network(network: NetworkAsRead) -> list[str]:
    """Places are as `open_ends` takes them."""
    ends = sorted(network.ends, key=lambda end: (not end.probably_cut, not end.open, end.x_km))
    gaps = [say("gap of {metres:,.0f} m", metres=1e3 * gap.km) for gap in network.gaps]
    more_ends = _("and {count:,} more ends, which --json lists and --out draws")
    more_gaps = _("and {count:,} more gaps, which --json lists and --out draws")
    return [
        say("Separate pieces: {count:,}. Places are in km east and north.", count=network.pieces),
        *_listed(ends, list(map(_end, ends)), more_ends),
        *_listed(network.gaps, gaps, more_gaps),
    ]


def _listed(places: Sequence[EndAsRead | GapAsRead], texts: list[str], rest: str) -> list[str]:
    shown = zip(places[:_MOST_LISTED], texts, strict=False)
    lines = [f"[{place.x_km:.1f}, {place.y_km:.1f}] {text}" for place, text in shown]
    more = len(places) - len(lines)
    return lines + [say(rest, count=more)] * bool(more)


def _flies(scenario: Scenario) -> str:
    rivers = scenario.landscape.rivers
    return say(
        "Flies: G. {species}, {history} life history, {females:,g} females per km of river."
        if rivers
        else "Flies: G. {species}, {history} life history, {females:,g} females per km² of "
        "standard habitat.",
        species=scenario.fly.species,
        history=value_name(scenario.fly.life_history),
        females=round(scenario.females_per_km2 * (scenario.landscape.bank_km if rivers else 1), 2),
    )


def _land(found: Inspection, scenario: Scenario) -> list[str]:
    land = found.landscape
    whole = say(
        "Land: {river_km:,g} km of river in cells of {cell_km:g} km, with {km2:,.0f} km² of "
        "habitat."
        if land.river_km
        else "Land: {columns} × {rows} cells of {cell_km:g} km, with {km2:,.0f} km² of habitat.",
        river_km=round(land.river_km or 0, 1),
        columns=land.columns,
        rows=land.rows,
        cell_km=land.cell_km,
        km2=land.habitable_km2,
    )
    parts = _network(land.network) if land.network else []
    for entry in land.classes if scenario.landscape.map else ():
        text = say(
            "{name}: {cells:,} cells, no-go"
            if entry.no_go
            else "{name}: {cells:,} cells, mortality {adult:.0f}% adult, {pupal:.0f}% pupal",
            name=own_name(entry.name),
            cells=entry.cells,
            adult=100 * entry.adult_mortality,
            pupal=100 * entry.pupal_mortality,
        )
        parts.append(f"{entry.code}  {text}")
    return [whole, *(f"  {one}" for one in parts)]


def _weather(found: Inspection, scenario: Scenario) -> str:
    weather, mean = found.weather, found.weather.mean_temperature
    if weather.days:
        return say(
            "Weather: {days:,} days from {first:date} to {last:date}, with a mean of "
            "{mean_c:.2f} °C and {humidity:.0f} % humidity."
            if weather.mean_humidity
            else "Weather: {days:,} days from {first:date} to {last:date}, with a mean of "
            "{mean_c:.2f} °C.",
            days=weather.days,
            first=weather.first,
            last=weather.last,
            mean_c=mean,
            humidity=weather.mean_humidity,
        )
    if months := scenario.weather.monthly:
        return say(
            "Weather: monthly means from {low_c:g} to {high_c:g} °C, with a yearly mean of "
            "{mean_c:.1f} °C.",
            low_c=min(months),
            high_c=max(months),
            mean_c=mean,
        )
    return say("Weather: a constant {mean_c:g} °C.", mean_c=mean)


def _controls(found: Inspection, scenario: Scenario) -> list[str]:
    return [
        say(
            "Control {number}: {kind} over {km2:,.0f} km², on {days:comma}."
            if control.spray_days
            else "Control {number}: {kind} over {km2:,.0f} km², from {first} to {last}.",
            number=index,
            kind=kind_label(control.kind),
            km2=control.area_km2,
            days=[_day(day, scenario) for day in control.spray_days or ()],
            first=_day(control.first_day, scenario),
            last=_day(control.last_day, scenario),
        )
        for index, control in enumerate(found.controls)
    ]


def _catches(found: Inspection) -> list[str]:
    each = [
        "  " + say("G. {species}: {catch:,g}", species=one.name, catch=one.catches.catch)
        for one in found.species or ()
        if one.catches
    ]
    if not found.catches:
        return each
    whole = say(
        "Catches: {rows:,} samples, {first:date} to {last:date}, with {catch:,g} flies for an "
        "effort of {effort:,g}.",
        **dict(found.catches),
    )
    return [whole, *each]


def inspection_in_words(found: Inspection, scenario: Scenario) -> list[str]:
    size = say(
        "Size: about {individuals:,} individuals for {days:,} days, in {gb:.1f} GB for each "
        "worker.",
        individuals=found.individuals,
        days=scenario.days,
        gb=found.memory_gb_per_worker,
    )
    return [
        *map(_flies, species_of(scenario) or [scenario]),
        *_land(found, scenario),
        _weather(found, scenario),
        *_controls(found, scenario),
        *_catches(found),
        size,
    ]
