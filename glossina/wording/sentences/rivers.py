"""A network of rivers, and its ends."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "read_with": _("{@landscape.rivers} was read with {reading}."),
    "in_brief": ngettext(
        "The rivers are {length_km:,.1f} km long, in one piece. {ends}",
        "The rivers are {length_km:,.1f} km long, in {pieces:,} separate pieces. {ends}",
        "pieces",
    ),
    "ends_open": _("Ends open to flies: {open:,} of {ends:,}."),
    "ends_closed": _("Every end is closed, so no flies come in."),
    "main_may_run_on": _("If the main river runs on, set {@landscape.open_ends} = {points_km}."),
    "gaps": ngettext(
        "The rivers have a gap of {low_m:,.0f} m, which few flies cross. If the water runs on "
        "there, as under a road, set {@landscape.join_km} = {join_km:g}.",
        "The rivers have {gaps:,} gaps of {low_m:,.0f} m, which few flies cross. If the water "
        "runs on there, as under a road, set {@landscape.join_km} = {join_km:g}.",
        "gaps",
    ),
    "unequal_gaps": _(
        "The rivers have {gaps:,} gaps of {low_m:,.0f} to {high_m:,.0f} m, which few flies cross. "
        "If the water runs on there, as under a road, set {@landscape.join_km} = {join_km:g}."
    ),
    "short_reaches": _(
        "Many reaches are shorter than a cell, so {simulated_km:,g} km of river are simulated, "
        "and not {length_km:,.1f}. Use a smaller {@landscape.cell_km}."
    ),
    "cut_ends": ngettext(
        "One end of the rivers is closed to flies, but the water seems to run on beyond the map "
        "there, which would make the answer too hopeful. If it does, add {points_km} to "
        "{@landscape.open_ends}; if not, to {@landscape.closed_ends:short_key}.",
        "{ends:,} ends of the rivers are closed to flies, but the water seems to run on beyond "
        "the map there, which would make the answer too hopeful. If it does, add {points_km} to "
        "{@landscape.open_ends}; if not, to {@landscape.closed_ends:short_key}.",
        "ends",
    ),
    "many_cut_ends": _(
        "{ends:,} ends of the rivers are closed to flies, but the water seems to run on beyond "
        "the map there, which would make the answer too hopeful. If it does, set "
        '{@landscape.open_edges} = "all". glossina check lists the ends.'
    ),
    "too_short": (_("the rivers are shorter than a cell"), _("Check their units.")),
    "too_short_in_outline": (
        _("the rivers inside the outline are shorter than a cell"),
        _("Check their units."),
    ),
    "pieces_too_short": (
        _("each piece of river is under half a cell long"),
        _("Raise {@landscape.join_km}, to join them."),
    ),
    "none_leaves": (
        _("no river leaves the map there"),
        _("Open another side, or name the ends with {@landscape.open_ends}."),
    ),
    "remove_open_edges": _("If every end is closed, remove {@landscape.open_edges:short_key}."),
    "open_and_closed": (_("it is among {@landscape.open_ends:short_key} too"), _("Keep one.")),
    "no_such_end": (_("no river ends at {point_km}"), _("glossina check lists the ends.")),
    "nearest_end": _("The nearest is at {point_km}."),
}
