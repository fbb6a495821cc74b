"""What the page shows before any run: the land, the areas, the weather and any fault."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from functools import lru_cache
from itertools import cycle
from pathlib import Path
from typing import Any

import pandas as pd

from experiments.app import pictures
from experiments.app.faults import Fault, fault, said
from experiments.app.form.checks import errors_of_fields
from experiments.app.form.currency import conversions
from experiments.app.form.layout import on_rivers, species_in, tabs
from experiments.app.form.parts import Form, Group
from experiments.app.form.translation import keys_of, land_from, scenario_of
from experiments.app.form.uploads import Uploads
from experiments.questions.check import catches_in, inspect
from experiments.report.charts.drawing import BLUE, ORANGE, PURPLE, RED, localise_axes
from experiments.report.charts.inputs import weather_chart
from experiments.report.page import data_address
from experiments.report.sentences.words import lesser_notes, warnings_of, when
from glossina.biology.species import RIVERINE
from glossina.controls.aerial_spray import AerialSpray
from glossina.errors import InputError
from glossina.loading import build_section
from glossina.mixture import species_of
from glossina.readers.weather import read_weather
from glossina.readers.weather_columns import WeatherReading
from glossina.settings.area import Area
from glossina.settings.keys import walk
from glossina.settings.landscape import LandscapeSettings
from glossina.settings.weather import WeatherSettings
from glossina.site import build_site
from glossina.wording.formats import month_name
from glossina.wording.language import current_language
from glossina.wording.message import Message
from glossina.world.areas import cover_of
from glossina.world.land_sources import lay_out, map_codes

_CONTROLS, _OTHERS = (
    (RED, PURPLE, ORANGE),
    {"invasion.source": "#000000", "invasion.protected": BLUE},
)
_MOST_HIDDEN = 4
_OF_ANOTHER_KEY = ("settings.no_area_file", "general.missing")


def preview(form: Form, uploads: Uploads) -> dict[str, Any]:
    """Each part is shown as soon as it can be, whatever else is still wrong."""
    found: dict[str, Any] = {"faults": [], "areas": {}, "remarks": {}, "notes": []}

    @contextmanager
    def noting(prefix: str = "") -> Iterator[None]:
        try:
            yield
        except InputError as error:
            if any(key.startswith(f"{prefix}.") for key in marked):
                return  # that may be its cause, and it would stand beside another field
            if prefix and not error.file and not error.place.startswith((prefix, "page.")):
                error.place = f"{prefix}.{error.place}".rstrip(".")
            note(error)

    def note(error: InputError) -> None:
        own = fault(error, form, uploads)
        found["faults"] += [own] * all(one["key"] != own["key"] for one in found["faults"])

    for error in errors_of_fields(form, uploads):
        note(error)
    found["remarks"] |= conversions(form)
    marked = [one["key"] for one in found["faults"]]
    settings = None
    for fly, species in species_in(form).items():
        if on_rivers(form) and species not in RIVERINE:
            found["remarks"][f"{fly}.species"] = Message("page.not_riverine", species=species)
    with noting("landscape"):
        given = keys_of(form, uploads, "landscape.")["landscape"]
        if "map" in given and "classes" not in given:
            found["land"] = _bare_map(given, uploads)
            raise InputError(Message("page.needs_classes"), place="classes")
        found["land"] = pictures.habitat(
            land_from(wanted := build_section(LandscapeSettings, given))
        )
        settings = wanted
    shades = cycle(_CONTROLS)
    for group in areas_in(tabs(form)):
        colour = (
            next(shades) if group.key.startswith("control") else _OTHERS.get(group.key, "#ffffff")
        )
        with noting(group.key):
            given = dict(walk(keys_of(form, uploads, f"{group.key}."))).get(group.key)
            if settings and (given or group.key.startswith("control")):
                found["areas"][group.key] = _area(settings, given or {}, group.key, colour)
    with noting("weather"):
        given = keys_of(form, uploads, "weather.")["weather"]
        found["weather"] = _weather(
            build_section(WeatherSettings, given), form.get("start", ""), current_language()
        )
    if not found["faults"]:
        with noting():
            remarks, found["notes"] = _as_a_whole(form, uploads)
            found["remarks"] |= remarks
    found["faults"] += _hidden_faults(form, found["faults"], uploads)
    found["remarks"] = {key: said(text, uploads) for key, text in found["remarks"].items()}
    found["notes"] = [said(text, uploads) for text in found["notes"]]
    return found


def _hidden_faults(form: Form, faults: list[Fault], uploads: Uploads) -> list[Fault]:
    """Those that show only once the known ones are out of the way."""
    found = list[Fault]()
    for _ in range(_MOST_HIDDEN if faults else 0):
        known = {one["key"] for one in (*faults, *found)}
        try:
            build_site(scenario_of({k: v for k, v in form.items() if k not in known}, uploads))
            break
        except InputError as error:
            own = fault(error, form, uploads)
            # A fault of an empty field may come only of what was left out.
            if own["key"] in known or not form.get(own["key"]) or error.code in _OF_ANOTHER_KEY:
                break
            found.append(own)
    return found


def areas_in(groups: list[Any]) -> Iterator[Group]:
    for group in (one for one in groups if isinstance(one, Group)):
        yield from [group] if group.look == "area" else areas_in(group.items)


def _area(settings: LandscapeSettings, given: Any, key: str, colour: str) -> pictures.Layer:
    area = build_section(Area, given)
    land = land_from(settings, area.reaches) if area.reaches else land_from(settings)
    drawn = {name: getattr(area, name) for name in ("polygon", "line", "through")}
    return pictures.area(land, cover_of(area, land, key), colour) | drawn | {"whole": not given}


def _bare_map(given: dict[str, Any], uploads: Uploads) -> pictures.Layer | None:
    """Its codes alone, until their table comes."""
    with suppress(InputError):
        codes = map_codes(Path(given["map"]), given.get("crs"))
        rows = "".join(f'"{code}",100,100\n' for code in codes)
        table = uploads.keep("codes.csv", f"code,mortality,pupmortality\n{rows}".encode())
        settings = {"map_cell_km": 1.0} | given | {"classes": table}
        return pictures.habitat(lay_out(build_section(LandscapeSettings, settings)), graded=False)
    return None


@lru_cache(maxsize=4)
def _weather(settings: WeatherSettings, start: str, language: str) -> dict[str, str]:
    """It is drawn in the reader's language, which only the cache needs to be told."""
    columns: dict[str, Any]
    if settings.file:
        first = None
        with suppress(ValueError):
            first = date.fromisoformat(start)
        record = read_weather(settings.file, WeatherReading.of(settings, first), days=0)
        days = record.dates
        columns = {"date": days, "temperature": record.temperature, "humidity": record.humidity}
        mean = record.mean_temperature
        text = Message("page.daily_weather", first=record.first, last=record.last, mean_c=mean)
    elif settings.monthly:
        columns = {
            "day": range(12),
            "temperature": settings.monthly,
            "humidity": settings.monthly_humidity,
        }
        low, high = min(settings.monthly), max(settings.monthly)
        text = Message("page.monthly_weather", low_c=low, high_c=high)
    else:
        return {"text": Message("page.constant_weather", temperature_c=settings.temperature)}
    if source := settings.source or (settings.file and record.source):
        text = Message("page.weather_from", weather=text, source=source)
    with pictures.DRAWING:
        chart = weather_chart(
            pd.DataFrame({k: v for k, v in columns.items() if v is not None}), 1.4
        )
        if settings.monthly:
            chart.axes[0].set(
                xlabel="", xticks=range(12), xticklabels=[*map(month_name, range(1, 13))]
            )
        localise_axes(chart)
        return {"text": text, "image": data_address(chart)}


def _as_a_whole(form: Form, uploads: Uploads) -> tuple[dict[str, str], list[str]]:
    scenario = scenario_of(form, uploads)
    site = build_site(scenario)
    found, remarks = inspect(site, *catches_in(site, None, {})), dict[str, str]()
    for place, control in enumerate(found.controls):
        if days := control.spray_days:
            first, last = (when(day, scenario) for day in (days[0], days[-1]))
            remarks[f"control.{place}"] = Message(
                "page.sprays", sprays=len(days), first=first, last=last
            )
    for place, own in enumerate(scenario.control):
        kill = max(own.kill) if isinstance(own, AerialSpray) and own.kill else 0
        if 0 < kill <= 0.01:  # as if the field took a share
            remarks[f"control.{place}.kill"] = Message(
                "page.kill_as_share", kill=kill, meant=100 * kill
            )
    for fly, part in zip(species_in(form), species_of(scenario) or [scenario], strict=True):
        if not part.fly.catch_per_trap_day:
            continue
        females = part.females_per_km2
        remarks[f"{fly}.catch_per_trap_day"] = (
            Message("page.females_on_rivers", females_per_km=females * scenario.landscape.bank_km)
            if on_rivers(form)
            else Message("page.females_on_land", females_per_km2=females)
        )
    return remarks, [*warnings_of(found), *lesser_notes(found)]
