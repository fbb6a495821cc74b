"""What the page asks first, in a planner's words. All other keys are folded away beneath."""

from datetime import date, timedelta

# Each way to give the land or the weather: its name, and the keys that it asks for.
LANDS = {
    "rectangle": ("A rectangle of even habitat", "width_km height_km"),
    "block": ("A block drawn on the map", ""),
    "traced": ("Rivers traced on the map", ""),
    "map": ("A vegetation map", "map classes map_cell_km outline"),
    "outline": ("A file of its outline", "outline"),
    "rivers": ("A file of rivers", "rivers outline reaches"),
    "transect": ("The transect of Vale & Torr (2005)", "height_km"),
}
WEATHERS = {
    "temperature": ("One mean temperature", "temperature"),
    "monthly": ("Monthly means", "monthly monthly_humidity"),
    "file": ("A daily record", "file beyond_record"),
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
    "": "Whatever suits the plan",
    "success": "Eliminate the flies, or keep land clear",
    "fall": "A fall in flies",
    "transmission": "End transmission, by the disease model",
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
    "yes": "Yes: no flies can come in",
    "no": "No, or not known",
    "sides": "Flies can come in on some sides",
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
