"""Each field's hint, the names of its choices, and where its help is."""

import re

from experiments.app.manual import in_own_language
from experiments.report.sentences.labels import label_of, quoted, without_keys
from glossina.biology.species import SPECIES
from glossina.controls.control import Control
from glossina.controls.prices import ASSUMED
from glossina.mixture import named
from glossina.wording.catalogue import _
from glossina.wording.language import translated
from glossina.wording.voice import say

# By key, without a control's number. Any other field has its key's description in the manual.
_HINTS = {
    "title": _("It heads the report and the budget, and names the files."),
    "start": _("The day from which the flies are followed."),
    "days": _("Three years are 1095. A control with no end is paid for throughout."),
    "field_doubt": _("Every chart then allows for what nobody has measured."),
    "replan_from": _("The search changes nothing done before it."),
    "landscape.map": _("Rows of letters, or a GeoTIFF."),
    "landscape.classes": _("Each code's name, and how well flies live there."),
    "landscape.outline": _("KML, KMZ, GPX, GeoJSON, a zip, or all the files of a shapefile."),
    "landscape.rivers": _("Lines from a GIS, or a table of each river's points."),
    "landscape.reaches": _("A condition on the file's attributes, as in: order >= 3"),
    "landscape.open_edges": _("As in: north, east"),
    "landscape.open_ends": _("Point at an end to see its place. As in: 1.8, 3.1; 10.8, 3"),
    "landscape.closed_ends": _("Point at an end to see its place. As in: 1.8, 3.1; 10.8, 3"),
    "weather.temperature": _("Of day and night, over the year. Tsetse land has about 20 to 28."),
    "weather.monthly": _("Twelve, from January."),
    "weather.monthly_humidity": _("Where pupae lie. Leave it empty if unknown."),
    "weather.file": _("From a logger, a station or a weather service."),
    "weather.beyond_record": _("What to do on days that the record lacks."),
    "fly.species": _("Along rivers: G. fuscipes, G. palpalis or G. tachinoides."),
    "fly.females_per_km2": _("One figure, or a range: 100 to 400."),
    "fly.females_per_km": _("One figure, or a range: 50 to 200."),
    "fly.catch_per_trap_day": _(
        "Both sexes, before control. With no survey yet, try 1 and then 5."
    ),
    "fly.trap_efficiency": _("Of savannah flies in a km², a trap takes 0.5 to 1 % a day."),
    "aim.species": _("Leave it empty for all. As in: palpalis"),
    "control.species": _("Where there are several. As in: palpalis"),
    "disease.trypanosome": _("Choose one to see what control does for the disease."),
    "control.start": _("A date such as 2027-06-01, or days from the start."),
    "control.duration_days": _("Leave it empty to go on for as long as the flies are followed."),
    "control.kill": _("One figure, or a range: 92 to 96."),
    "control.sprays": _("Leave it empty for as many as the weather needs."),
    "control.follow": _("Whether they follow the wild males of the whole area, or of each cell."),
    "control.weekdays": _("As in: Monday, Thursday"),
    "hosts.columns": _("By heading or position, if they are not found. As in: { date = 2 }"),
    "aim.money": _("In all. A search stays within it, and a run warns if the plan does not."),
    "budget.team_per_year": _("Salaries and vehicles. A small programme needs less."),
    "budget.administration": _("For the office, accounts and management."),
    "costs.currency": _("Its name, such as UGX. Prices that you have given are converted to it."),
    "costs.per_usd": _(
        "It converts the default prices, and any that you gave in another currency."
    ),
}
_ANYWHERE = {
    "buffer_km": _("Along a line, or round the outside of the shapes in a file."),
    "meals": _("If you do not know: 10 for people, 30 for cattle and 40 for wild hosts (assumed)."),
    "cells": _("A table with one point in each chosen cell, in km east and north."),
}
OWN_CHOICES = {
    "fly.species": {name: f"G. {name}" for name in SPECIES},
    "disease.trypanosome": {
        "": _("Leave the disease out"),
        "vivax": _("T. vivax, in cattle"),
        "congolense": _("T. congolense, in cattle"),
        "rhodesiense": _("Rhodesiense sleeping sickness"),
        "gambiense": _("Gambiense sleeping sickness"),
    },
}
BUDGET_COVERS = (
    _("The budget covers"),
    {"no": _("The controls alone"), "yes": _("The whole programme")},
    _("A programme also has a team, a survey, monitoring, meetings and an office."),
)
AREA_FOLD = _("By vegetation, file or km")
SATELLITE_CREDIT = (
    'EOxCloudless <a href="https://cloudless.eox.at" target="_blank">cloudless.eox.at</a> '
    "by EOX IT Services GmbH (Contains modified Copernicus Sentinel data 2016)"
)
_HELP = {
    "guide/plan.md#find-the-place": "page.landscape landscape.width_km landscape.height_km",
    "guide/plan.md#say-whether-it-is-isolated": "page.isolated landscape.open_edges",
    "guide/plan.md#say-what-is-there": "title start days fly.species",
    "guide/plan.md#choose-an-aim": "page.goal page.suppression page.by-month page.confidence "
    "aim.money",
    "guide/plan.md#choose-a-method": "control.per_km control.animals_per_km2 control.kill",
    "guide/plan.md#get-the-odds": "page.replicates page.seed",
    "guide/plan.md#set-the-prices": "page.budget costs.currency costs.per_usd",
    "guide/data.md#the-weather": "page.weather weather.temperature weather.monthly weather.file",
    "guide/data.md#the-flies": "page.density fly.catch_per_trap_day fly.trap_efficiency "
    "fly.females_per_km fly.females_per_km2",
    "guide/data.md#the-land": "landscape.map landscape.classes landscape.outline landscape.rivers",
    "guide/monitor.md#keep-the-sheet": "page.catches page.untreated",
    "guide/trust.md#the-two-chances": "page.field field_doubt",
    "field.md#cautious-cases": "page.cautious",
    "decisions.md#sweep-sensitivity-and-plan": "page.vary",
    "controls.md#open-areas": "page.invasion",
    "disease.md": "disease.trypanosome",
}
_PAGES = {key: page for page, keys in _HELP.items() for key in keys.split()}
_SECTIONS = dict.fromkeys(("people", "cattle", "wild"), "a-kind-of-host") | {
    "source": "area",
    "protected": "area",
}


def _general(key: str) -> str:
    return re.sub(r"\.\d+", "", key)


def as_a_hint(description: str) -> str:
    """A default price is left out, since the field shows it in the user's own currency."""
    text = re.sub(r"By default (US\$|£).*", "", " ".join(description.split()))
    return re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", text).strip()


def own_hint(key: str) -> str | None:
    return _HINTS.get(_general(key)) or _ANYWHERE.get(key.rpartition(".")[2])


def hint_of(key: str, description: str) -> str:
    if hint := own_hint(key):
        return translated(hint)

    def neighbour(found: re.Match[str]) -> str:
        label = label_of(f"{key.rpartition('.')[0]}.{found[1]}".lstrip("."))
        return quoted(label) if label else found[0]

    text = re.sub(r"`(\w+)`", neighbour, translated(as_a_hint(description)))
    return without_keys(text.replace("`[", "[").replace("]`", "]")).replace("`", "").strip()


def itemised_hint(unit: str) -> str:
    return say("In place of the first price above. Per {unit:term}.", unit=unit)


def priced_hint(hint: str, source: str) -> str:
    origin = say(
        "The default is assumed." if source == ASSUMED else "Source of the default: {source:term}.",
        source=source,
    )
    return f"{hint} {origin}"


def suited_heading(*species: str, rivers: bool) -> str:
    return say("Suited to rivers" if rivers else "Suited to {species:or}", species=named(species))


def help_of(key: str, kind: str = "") -> str:
    """A page of the manual. `kind` is that of the control, if the key is one's."""
    if page := _PAGES.get(_general(key)):
        return in_own_language(page)
    *owners, name = _general(key).split(".")
    section = _SECTIONS.get(owners[-1], owners[-1]) if owners else "top-level"
    if section == "page":
        return "files.md#catches"
    if section == "control":
        section = "control-of-any-kind" if name in Control.model_fields else f"kind-{kind}"
    return f"scenario-keys.md#{section}"
