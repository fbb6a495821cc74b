"""Words that scenarios and results hold in English, whatever the reader's language."""

from glossina.wording.catalogue import _
from glossina.wording.formats import own_name
from glossina.wording.language import ENGLISH, current_language, translated

SIDES = _("north"), _("south"), _("east"), _("west"), _("all")
WEEKDAYS = (
    _("monday"),
    _("tuesday"),
    _("wednesday"),
    _("thursday"),
    _("friday"),
    _("saturday"),
    _("sunday"),
)
# The values of keys, as the page offers them. Any other is shown as it is, with spaces.
CHOICES = {
    "true": _("Yes"),
    "false": _("No"),
    "standard": _("Glossina's own"),
    "vale-torr-2005": "Vale & Torr (2005)",
    "childs-2011": "Childs (2011)",
    "flat": _("The same at every age"),
    "balanced": _("In balance with the adults"),
    "refuse": _("Stop, and say so"),
    "resample": _("Draw years from the record"),
    "recorded": _("As recorded"),
    "drawn": _("Drawn for each simulated campaign"),
    "tenths": _("Tenths of °C"),
    "area": _("The whole area"),
    "cell": _("Each cell"),
    "animals": _("Animals, at random"),
    "groups": _("Whole groups"),
    "day-first": _("Day first"),
    "month-first": _("Month first"),
    "year-first": _("Year first"),
    "degrees": _("Degrees"),
    "km": "km",
    "m": "m",
    "celsius": "°C",
    "fahrenheit": "°F",
    "kelvin": "K",
    "fall": _("A fall in flies"),
    "eliminate": _("Eliminate the flies"),
    "keep-out": _("Keep land clear"),
    "end-transmission": _("End transmission"),
}
_DISTRIBUTIONS = (
    _("uniform"),
    _("loguniform"),
    _("triangular"),
    _("normal"),
    _("lognormal"),
    _("beta"),
    _("values"),
)
# These are only marked here. `term` translates such a cell of a table when it is shown.
_UNITS = _("cattle"), _("people"), _("males"), _("oxen"), _("herds"), _("trap-days")
_SOURCES = _("yours"), _("assumed"), _("split assumed")
_PLACES = _("inside"), _("edge"), _("unplaced"), _("untreated"), _("beside"), _("all traps")
_VERDICTS = (
    _("chosen"),
    _("passes, but costs more"),
    _("too few to tell"),
    _("likeliest within the money"),
    _("undecided"),
    _("not needed"),
    _("not confirmed"),
    _("falls short"),
)
_DOUBTS = (
    _("kill"),
    _("refuge"),
    _("isolation"),
    _("invasion"),
    _("density"),
    _("uneven rounds"),
    _("lost baits"),
    _("lifetime"),
)
_CASES = _("mating"), _("growth"), _("cool weather"), _("pockets"), _("all together")
# The operating system's reasons for refusing a file or a port
_REASONS = (
    _("Permission denied"),
    _("No such file or directory"),
    _("No space left on device"),
    _("File exists"),
    _("Is a directory"),
    _("Not a directory"),
    _("Read-only file system"),
    _("File name too long"),
    _("Address already in use"),
)


def choice_name(value: str) -> str:
    return translated(CHOICES.get(value, "")) or value.replace("-", " ").capitalize()


def value_name(value: str) -> str:
    """In English, a report gives it as the file has it."""
    if current_language() == ENGLISH:
        return value
    if value in CHOICES:
        return choice_name(value)
    return translated(value) if value in (*SIDES, *WEEKDAYS, *_DISTRIBUTIONS) else own_name(value)
