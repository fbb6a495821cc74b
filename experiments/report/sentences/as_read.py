"""What `glossina check` prints."""

from collections.abc import Sequence
from datetime import timedelta

from experiments.answers.check import EndAsRead, GapAsRead, Inspection, NetworkAsRead
from glossina.mixture import species_of
from glossina.scenario import Scenario

_MOST_LISTED = 12


def _day(day: int, scenario: Scenario) -> str:
    """As a scenario file would give it."""
    return f"day {day:,}" + (f" ({scenario.start + timedelta(day)})" if scenario.start else "")


def _network(network: NetworkAsRead) -> list[str]:
    """Places are as `open_ends` takes them."""
    ends = sorted(network.ends, key=lambda end: (not end.probably_cut, not end.open, end.x_km))
    states = (
        ("open" if end.open else "closed") + ", but probably cut" * end.probably_cut for end in ends
    )
    return [
        f"  Separate pieces: {network.pieces:,}. Places are in km east and north.",
        *_listed("ends", ends, [f"end, {state}" for state in states]),
        *_listed("gaps", network.gaps, [f"gap of {1e3 * gap.km:,.0f} m" for gap in network.gaps]),
    ]


def _listed(name: str, places: Sequence[EndAsRead | GapAsRead], texts: list[str]) -> list[str]:
    shown = zip(places[:_MOST_LISTED], texts, strict=False)
    lines = [f"  [{place.x_km:.1f}, {place.y_km:.1f}] {text}" for place, text in shown]
    more = len(places) - len(lines)
    return lines + [f"  and {more:,} more {name}, which --json lists and --out draws"] * bool(more)


def _flies(scenario: Scenario) -> str:
    density = f"{round(scenario.females_per_km2, 2):,g} females per km² of standard habitat"
    if scenario.landscape.rivers:
        per_km = round(scenario.females_per_km2 * scenario.landscape.bank_km, 2)
        density = f"{per_km:,g} females per km of river"
    return f"Flies: G. {scenario.fly.species}, {scenario.fly.life_history} life history, {density}."


def inspection_in_words(found: Inspection, scenario: Scenario) -> list[str]:
    land, weather = found.landscape, found.weather
    cells = f"{land.columns} × {land.rows} cells of {land.cell_km:g} km"
    if land.river_km:
        cells = f"{round(land.river_km, 1):,g} km of river in cells of {land.cell_km:g} km"
    lines = [
        *map(_flies, species_of(scenario) or [scenario]),
        f"Land: {cells}, with {land.habitable_km2:,.0f} km² of habitat.",
    ]
    lines += _network(land.network) if land.network else []
    for entry in land.classes if scenario.landscape.map else ():
        rates = f"{entry.adult_mortality:.0%} adult, {entry.pupal_mortality:.0%} pupal"
        meaning = "no-go" if entry.no_go else f"mortality {rates}"
        lines.append(f"  {entry.code}  {entry.name}: {entry.cells:,} cells, {meaning}")
    if weather.days:
        lines.append(
            f"Weather: {weather.days:,} days from {weather.first} to {weather.last}, "
            f"with a mean of {weather.mean_temperature:.2f} °C"
            + (f" and {damp:.0f} % humidity." if (damp := weather.mean_humidity) else ".")
        )
    elif months := scenario.weather.monthly:
        lines.append(
            f"Weather: monthly means from {min(months):g} to {max(months):g} °C, with a yearly "
            f"mean of {weather.mean_temperature:.1f} °C."
        )
    else:
        lines.append(f"Weather: a constant {weather.mean_temperature:g} °C.")
    for index, control in enumerate(found.controls):
        first, last = (
            "its trigger" if day is None else _day(day, scenario)
            for day in (control.first_day, control.last_day)
        )
        days = f"from {first} to {last}"
        if control.spray_days:
            days = "on " + ", ".join(_day(day, scenario) for day in control.spray_days)
        lines.append(f"Control {index}: {control.kind} over {control.area_km2:,.0f} km², {days}.")
    if catches := found.catches:
        lines.append(
            f"Catches: {catches.rows:,} samples, {catches.first} to {catches.last}, "
            f"with {catches.catch:,g} flies for an effort of {catches.effort:,g}."
        )
    lines += [
        f"  G. {one.name}: {one.catches.catch:,g}" for one in found.species or () if one.catches
    ]
    lines.append(
        f"Size: about {found.individuals:,} individuals for {scenario.days:,} days, in "
        f"{found.memory_gb_per_worker:.1f} GB for each worker."
    )
    return lines
