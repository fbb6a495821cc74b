"""What the page asks first, in a planner's words. All other keys are folded away beneath."""

from datetime import date, timedelta

from glossina.wording.catalogue import _

# Each way to give the land or the weather: its name, and the keys that it asks for.
LANDS = {
    "rectangle": (_("A rectangle of even habitat"), "width_km height_km"),
    "block": (_("A block drawn on the map"), ""),
    "traced": (_("Rivers traced on the map"), ""),
    "map": (_("A vegetation map"), "map classes map_cell_km outline"),
    "outline": (_("A file of its outline"), "outline"),
    "rivers": (_("A file of rivers"), "rivers outline reaches"),
    "transect": (_("The transect of Vale & Torr (2005)"), "height_km"),
}
WEATHERS = {
    "temperature": (_("One mean temperature"), "temperature"),
    "monthly": (_("Monthly means"), "monthly monthly_humidity"),
    "file": (_("A daily record"), "file beyond_record"),
}

# The keys that each control asks for, with any value that it starts from (all assumed).
_BAITS = "per_km2=4 duration_days"
CONTROLS = {
    "aerial-spray": "kill=97 sprays interval_days",
    "tiny-targets": "per_km=20 per_km2=6 service_days duration_days",
    "targets": _BAITS,
    "traps": _BAITS,
    "treated-cattle": "animals_per_km2=3.5 duration_days",
    "tethered-cattle": "per_km2=4 duration_days",
    "treated-herds": "tonnes=5 duration_days",
    "ground-spray": "daily_kill=10 applications",
    "sterile-males": "release_rate=3 duration_days",
    "host-reduction": "removes=groups share=50 duration_days",
    "cattle-drugs": "cover=60 duration_days",
    "screening": "cover=60 interval_days duration_days",
}
GOALS = {
    "": _("Whatever suits the plan"),
    "success": _("Eliminate the flies, or keep land clear"),
    "fall": _("A fall in flies"),
    "transmission": _("End transmission, by the disease model"),
}
# The scenario's keys that the form has long had under names of its own.
OWN_NAMES = {
    "replicates": "page.replicates",
    "seed": "page.seed",
    "aim.goal": "page.goal",
    "aim.fall": "page.suppression",
    "aim.by_month": "page.by-month",
    "aim.confidence": "page.confidence",
    "search.vary": "page.vary",
    "search.field": "page.field",
    "search.cautious": "page.cautious",
    "catches.file": "page.catches",
    "catches.untreated": "page.untreated",
    "catches.column": "page.column",
    "catches.date_order": "page.date-order",
    "catches.date_column": "page.date-column",
    "catches.effort_column": "page.effort-column",
    "catches.trap_column": "page.trap-column",
    "catches.species": "page.species",
    "catches.sheet": "page.sheet",
}
AIMLESS = "page.aimless"  # marks a scenario that was opened with no [aim]; any other has one
ISOLATION = {
    "yes": _("Yes: no flies can come in"),
    "no": _("No, or not known"),
    "sides": _("Flies can come in on some sides"),
}


def first_form() -> dict[str, str]:
    """For a program that names no campaign. It can be run as it stands."""
    return {
        "title": "My campaign",
        "start": date.today().isoformat(),
        "days": "1825",
        "landscape.width_km": "20",
        "landscape.height_km": "15",
        "weather.temperature": "24",
        "weather.beyond_record": "resample",
        "fly.females_per_km2": "200",
        "fly.females_per_km": "100",
    }


def new_form() -> dict[str, str]:
    """For a planner. It guesses nothing that decides the answer, and is cautious on isolation."""
    kept = {key: first_form()[key] for key in ("title", "weather.beyond_record")}
    kept["start"] = (date.today().replace(day=1) + timedelta(31)).replace(day=1).isoformat()
    asked = {"landscape": "block", "isolated": "no", "density": "catch", "budget": "yes"}
    return kept | {"days": "1095"} | {f"page.{key}": text for key, text in asked.items()}
