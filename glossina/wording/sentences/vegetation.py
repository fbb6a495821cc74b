"""Reading a vegetation map and its table of classes."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "columns_not_used": _(
        "{reading}. Not used: {columns:comma}; {@landscape.columns} can name them"
    ),
    "too_many_classes": (_("there are over {most_classes} classes"), _("Merge similar ones.")),
    "bad_code": (_("the code {code:quoted} is empty or repeated"), _("Give each its own.")),
    "bad_mortality": (
        _("the mortality of {code:quoted} is missing or too low to be a percentage"),
        _("Write 100 for standard habitat, and {no_go_percent} where flies never go."),
    ),
    "large_shift": (
        _("{value:g} under {column} is too large"),
        _("Give the difference from the weather, from -{most} to {most}."),
    ),
    "uneven_row": (
        ngettext(
            "the row has {cells} cell, but the first has {first_cells}",
            "the row has {cells} cells, but the first has {first_cells}",
            "cells",
        ),
        _("Give every row the same number."),
    ),
    "unknown_code": (
        _("the code {code:quoted} is not in {table}"),
        _("Add a row for it there, or change it to one of {codes:comma}."),
    ),
    "cell": _("line {line}, column {column}"),
    "bad_header": (_("the header is not numeric ({error})"), _("Correct it.")),
    "wrong_size": (
        ngettext(
            "the header promises {promised_rows} row of {promised_columns}, but there are {rows} "
            "of {columns}",
            "the header promises {promised_rows} rows of {promised_columns}, but there are {rows} "
            "of {columns}",
            "promised_rows",
        ),
        _("Correct the header, or restore the missing cells."),
    ),
    "too_many_cells": (_("it has over {most_cells:,} cells"), _("Coarsen it, or use a GeoTIFF.")),
    "no_cells": (_("the map has no cells"), _("Give rows of codes, north first.")),
}
