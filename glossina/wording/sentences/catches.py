"""A table of catches that is refused, and what was done with one that is not."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "no_dates": (_("it has no column of dates"), _("Name it with --date-column.")),
    "row_for_each_fly": _("If each row is one fly, give --column {none}."),
    "no_date": _("no date"),
    "give_dates": _("Give every row its date. Under a merged cell, fill it down."),
    "no_position": _("no position that can be read"),
    "give_positions": _("Fill them in. If the whole map will do, remove their columns."),
    "emptied_before_set": (
        _("the trap is emptied on {emptied:date}, before it is set on {set:date}"),
        _("Correct the dates."),
    ),
    "unknown_unit": (
        _("positions cannot be in {unit:quoted}"),
        _("Give km or m; or degrees, with a longitude and a latitude."),
    ),
    "no_effort": (_("flies were caught with no effort"), _("Fill it in, or empty the catch.")),
    "none_known": (_("no row has both a catch and an effort"), _("Fill them in.")),
    "too_few_dates": (_("there are catches for under three dates"), _("Bring a longer series.")),
    "not_one_sample": (
        _("{date:date} is not one sample split by {column}"),
        _("Name the traps with --trap-column, and give both sexes the same effort."),
    ),
    "several_species": (
        _("it holds several species"),
        _("Give --species as one of these: {known:comma}."),
    ),
    "no_species_column": (
        _("it has columns for other species, and none for G. {species}"),
        _(
            "Add its column, or correct the scenario's species. If one of {known:comma:quoted} is "
            "for it, name that with --column; or in {@catches.by_species}, for several species."
        ),
    ),
    "species_absent": (
        _("it holds several species, and none is {species}"),
        _("Give --species as one of these: {known:comma}."),
    ),
    "species": _("G. {species}"),
    "label": "{label:quoted}",
    "labels": "{labels:comma:quoted}",
    "many_labels": _("{labels:comma:quoted} and more"),
    "plus": _("{first} plus {second}"),
    "read_with": _("The catches were read with {reading}."),
    "read_days_as_effort": _(
        "The catches were read with {reading}. The days between those are the effort."
    ),
    "read_rows_as_effort": _(
        "The catches were read with {reading}. Each row counts as one unit of effort."
    ),
    "read_visits_as_effort": _(
        "The catches were read with {reading}. Each visit counts as one unit of effort."
    ),
    "species_chosen": _(
        "The dates are repeated for each species under {column}. Of {rows:,} rows, the {kept:,} "
        "of {species} were used, and not those of {others}."
    ),
    "blanks": _("Left out, for want of a catch or an effort: {rows}."),
    "zeros": ngettext(
        "At {visits:,} visit a trap held none of them, and that is a catch of 0.",
        "At {visits:,} visits a trap held none of them, and those are catches of 0.",
        "visits",
    ),
    "sexes_added": _("Rows of one date that differ only in {column} were added up."),
    "both_sexes": ngettext(
        "{samples:,} sample has a row for both sexes, and only that was used.",
        "{samples:,} samples have a row for both sexes, and only that was used.",
        "samples",
    ),
    "marked_untreated": ngettext(
        "{column} marks {rows:,} row as of untreated land.",
        "{column} marks {rows:,} rows as of untreated land.",
        "rows",
    ),
}
