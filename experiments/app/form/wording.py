"""Each field's hint, the names of its choices, and where its help is."""

import re

from experiments.report.sentences.labels import label_of, without_keys, without_unit
from glossina.biology.species import SPECIES
from glossina.controls.control import Control
from glossina.controls.prices import ASSUMED

# By key, without a control's number. Any other field has its key's description in the manual.
_HINTS = {
    "title": "It heads the report and the budget, and names the files.",
    "start": "The day from which the flies are followed.",
    "days": "Three years are 1095. A control with no end is paid for throughout.",
    "field_doubt": "Every chart then allows for what nobody has measured.",
    "replan_from": "The search changes nothing done before it.",
    "landscape.map": "Rows of letters, or a GeoTIFF.",
    "landscape.classes": "Each code's name, and how well flies live there.",
    "landscape.outline": "KML, KMZ, GPX, GeoJSON, a zip, or all the files of a shapefile.",
    "landscape.rivers": "Lines from a GIS, or a table of each river's points.",
    "landscape.reaches": "A condition on the file's attributes, as in: order >= 3",
    "landscape.open_edges": "As in: north, east",
    "landscape.open_ends": "Point at an end to see its place. As in: 1.8, 3.1; 10.8, 3",
    "landscape.closed_ends": "Point at an end to see its place. As in: 1.8, 3.1; 10.8, 3",
    "weather.temperature": "Of day and night, over the year. Tsetse land has about 20 to 28.",
    "weather.monthly": "Twelve, from January.",
    "weather.monthly_humidity": "Where pupae lie. Leave it empty if unknown.",
    "weather.file": "From a logger, a station or a weather service.",
    "weather.beyond_record": "What to do on days that the record lacks.",
    "fly.species": "Along rivers: G. fuscipes, G. palpalis or G. tachinoides.",
    "fly.females_per_km2": "One figure, or a range: 100 to 400.",
    "fly.females_per_km": "One figure, or a range: 50 to 200.",
    "fly.catch_per_trap_day": "Both sexes, before control. With no survey yet, try 1 and then 5.",
    "fly.trap_efficiency": "Of savannah flies in a km², a trap takes 0.5 to 1 % a day.",
    "aim.species": "Leave it empty for all. As in: palpalis",
    "control.species": "Where there are several. As in: palpalis",
    "disease.trypanosome": "Choose one to see what control does for the disease.",
    "control.start": "A date such as 2027-06-01, or days from the start.",
    "control.duration_days": "Leave it empty to go on for as long as the flies are followed.",
    "control.kill": "One figure, or a range: 92 to 96.",
    "control.sprays": "Leave it empty for as many as the weather needs.",
    "control.follow": "Whether they follow the wild males of the whole area, or of each cell.",
    "control.weekdays": "As in: Monday, Thursday",
    "hosts.columns": "By heading or position, if they are not found. As in: { date = 2 }",
    "aim.money": "In all. A search stays within it, and a run warns if the plan does not.",
    "budget.team_per_year": "Salaries and vehicles. A small programme needs less.",
    "budget.administration": "For the office, accounts and management.",
    "costs.currency": "Its name, such as UGX. Prices that you have given are converted to it.",
    "costs.per_usd": "It converts the default prices, and any that you gave in another currency.",
}
_ANYWHERE = {
    "buffer_km": "Along a line, or round the outside of the shapes in a file.",
    "meals": "If you do not know: 10 for people, 30 for cattle and 40 for wild hosts (assumed).",
    "cells": "A table with one point in each chosen cell, in km east and north.",
}
_CHOICES = {
    "true": "Yes",
    "false": "No",
    "standard": "Glossina's own",
    "vale-torr-2005": "Vale & Torr (2005)",
    "childs-2011": "Childs (2011)",
    "flat": "The same at every age",
    "balanced": "In balance with the adults",
    "refuse": "Stop, and say so",
    "resample": "Draw years from the record",
    "recorded": "As recorded",
    "drawn": "Drawn for each simulated campaign",
    "tenths": "Tenths of °C",
    "area": "The whole area",
    "cell": "Each cell",
    "animals": "Animals, at random",
    "groups": "Whole groups",
}
OWN_CHOICES = {
    "fly.species": {name: f"G. {name}" for name in SPECIES},
    "disease.trypanosome": {
        "": "Leave the disease out",
        "vivax": "T. vivax, in cattle",
        "congolense": "T. congolense, in cattle",
        "rhodesiense": "Rhodesiense sleeping sickness",
        "gambiense": "Gambiense sleeping sickness",
    },
}
BUDGET_COVERS = (
    "The budget covers",
    {"no": "The controls alone", "yes": "The whole programme"},
    "A programme also has a team, a survey, monitoring, meetings and an office.",
)
AREA_FOLD = "By vegetation, file or km"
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


def hint_of(key: str, description: str) -> str:
    """A default price is left out, since the field shows it in the user's own currency."""
    if hint := _HINTS.get(_general(key)) or _ANYWHERE.get(key.rpartition(".")[2]):
        return hint

    def neighbour(found: re.Match[str]) -> str:
        label = label_of(f"{key.rpartition('.')[0]}.{found[1]}".lstrip("."))
        return f"“{without_unit(label)}”" if label else found[0]

    text = re.sub(r"By default (US\$|£).*", "", " ".join(description.split()))
    text = re.sub(r"`(\w+)`", neighbour, re.sub(r"\[([^]]+)\]\([^)]+\)", r"\1", text))
    return without_keys(text.replace("`[", "[").replace("]`", "]")).replace("`", "").strip()


def itemised_hint(unit: str) -> str:
    return f"In place of the first price above. Per {unit}."


def priced_hint(hint: str, source: str) -> str:
    origin = "The default is assumed." if source == ASSUMED else f"Source of the default: {source}."
    return f"{hint} {origin}"


def suited_heading(*species: str, rivers: bool) -> str:
    return "Suited to " + ("rivers" if rivers else " or ".join(f"G. {one}" for one in species))


def choice_name(value: str) -> str:
    return _CHOICES.get(value) or value.replace("-", " ").capitalize()


def help_of(key: str, kind: str = "") -> str:
    """A page of the manual. `kind` is that of the control, if the key is one's."""
    if page := _PAGES.get(_general(key)):
        return page
    *owners, name = _general(key).split(".")
    section = _SECTIONS.get(owners[-1], owners[-1]) if owners else "top-level"
    if section == "page":
        return "files.md#catches"
    if section == "control":
        section = "control-of-any-kind" if name in Control.model_fields else f"kind-{kind}"
    return f"scenario-keys.md#{section}"
