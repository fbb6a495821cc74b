"""Tables of hosts, and where hosts live."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "both_columns": (_("it has both encounters and groups"), _("Name one in {@hosts.columns}.")),
    "empty_cell": (_("{column} is empty"), _("Fill or remove the row.")),
    "out_of_order": (_("{date:date} does not follow {previous:date}"), _("Sort the rows by date.")),
    "short_table": (
        _("the table of hosts covers only {first:date} to {last:date}"),
        _("Give a start, and rows at or beyond both ends of the scenario."),
    ),
    "no_people": _("there are no people on the map"),
    "no_cattle": _("there are no cattle on the map"),
    "no_wild": _("there are no wild on the map"),
    "raise_density": _("Raise their density, or leave out their section."),
    "per_km2_on_rivers": (_("it has no meaning on rivers"), _("Give {key:short_key}.")),
    "per_km_without_rivers": (
        _("it has no meaning without {@landscape.rivers}"),
        _("Give {key:short_key}."),
    ),
}
