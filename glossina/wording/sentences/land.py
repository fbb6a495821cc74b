"""Laying out the grid."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "too_many_cells": (
        _("the grid would have {cells:,.0f} cells or more, over the limit of {most_cells:,}"),
        _("Use larger cells or a smaller area."),
    ),
    "all_no_go": (_("every cell is no-go"), _("Check the classes, or use smaller cells.")),
    "not_true_metres": (
        _("it does not count true metres east and north here"),
        _("Use the local UTM zone."),
    ),
    "outside_the_outline": _("Outside the outline"),
    "no_cell_size": (_("the map does not give its cell size in km"), _("Add it.")),
    "header_in_metres": (
        _("the map's header seems to be in metres, so its cell size of {size:g} would be too"),
        _(
            "If so, set {@landscape.map_cell_km:short_key} = {cell_km:g}, and a coarser "
            "{@landscape.cell_km:short_key} that tiles it."
        ),
    ),
    "header_in_degrees": (
        _("the map's header may be in degrees, and its cell size of {size:g} too"),
        _("Give the size in km; or, to keep its shape true, save the map as a GeoTIFF."),
    ),
    "size_from_header": _("a cell size of {cell_km:g} km, from its header"),
    "not_whole_cells": (
        _("{side_km:g} km is not a whole number of {cell_km:g} km cells"),
        _("Round it, or set a {@landscape.cell_km:short_key} that divides it."),
    ),
    "cells_do_not_tile": (
        _("{cell_km:g} km cells do not tile a map of {columns} × {rows} cells of {map_km:g} km"),
        _("Use {map_km:g}, a whole fraction of it, or a multiple that divides both sides."),
    ),
}
