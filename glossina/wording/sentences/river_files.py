"""Reading the file that holds a scenario's rivers."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "incomplete": _("no river or no position"),
    "give_both": _("Give both on every row. Under a merged cell, fill it down."),
    "lone_point": _("the only point of a river"),
    "keep_together": _("Keep each river's rows together, in order along it."),
    "below_zero": (
        _("a point is below 0 km"),
        _("Measure from the map's south-west corner, so that none is."),
    ),
    "leap": _(
        "{file}: a river makes a long leap at {rows}, which counts as river. Check the position; "
        "or if another line begins there, rename it."
    ),
    "spike": _(
        "{file}: a point lies far from its neighbours, out and back, so it was left out ({rows}). "
        "Check whether its position is mistyped."
    ),
    "leap_cut": _(
        "{file}: the track leaps {km:,.1f} km in all, as when a GPS is switched off ({rows}). "
        "That does not count as river. If a river runs there, trace it."
    ),
    "long_step": _(
        "{file}: a line makes a straight leap, of {km:,.1f} km in all, which counts as river "
        "({rows}). If no river runs there, split the line in a GIS."
    ),
    "large_without_outline": (
        _("it is larger than {limit_mb} MB, so only a part of it can be read"),
        _("Give {@landscape.outline}, and only the rivers round that are read."),
    ),
    "no_lines": (_("it holds no lines"), _("Give the rivers' centre lines.")),
    "not_placed": (
        _("rivers in km are not placed on the Earth"),
        _("Give their longitudes and latitudes, or remove {@landscape.outline}."),
    ),
    "none_left": (_("no river is left with {condition}"), _("Its values include {known:comma}.")),
    "roads": _(
        "{file}: lines with no 'waterway', which may be roads, count as river. To leave them out, "
        'set {@landscape.reaches} = "waterway = river".'
    ),
    "polygons": ngettext(
        "{file} holds {count:,} polygon, taken for water. Up to {width_m:g} m wide, it counts as "
        "one river down its middle; if wider, its whole shore counts.",
        "{file} holds {count:,} polygons, taken for water. Up to {width_m:g} m wide, it counts as "
        "one river down its middle; if wider, its whole shore counts.",
        "count",
    ),
    "boundary": _(
        "{file}: the polygon of {rows} holds most of the rivers, so it was taken for a boundary "
        "and left out."
    ),
    "too_many_lines": _("it has {lines:,} lines, over the limit of {most_lines:,}"),
    "too_many_points": _("it has {points:,} points, over the limit of {most_points:,}"),
    "too_long": _("it has {km:,.0f} km of river, over the limit of {most_km:,}"),
    "keep_fewer": _("Keep those that you need, with {@landscape.outline} or {@landscape.reaches}."),
    "check_units": _("Check that x_km and y_km are in km, and keep only the rivers that you need."),
    "too_dense": (
        _("its {km:,.0f} km are too dense, at {km_per_km2:.0f} km in a km²"),
        _("Keep the larger rivers, with {@landscape.reaches}, or less land, with an outline."),
    ),
}
