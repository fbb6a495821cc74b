"""Laying an area, or an invasion's front, on the land."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "no_habitat": (
        _("the area holds no habitat"),
        _("The map runs 0-{width_km:g} km west to east and 0-{height_km:g} km south to north."),
    ),
    "no_rivers": (_("there are no rivers"), _("Give {@landscape.rivers}.")),
    "far_from_river": (
        _("{point_km} lies about {km:,.0f} km from any river"),
        _("Give a point on the reach."),
    ),
    "land_not_placed": (
        _("the landscape is not placed on the Earth, so a shape cannot be laid on it"),
        _("Use a GeoTIFF or an outline, or give {@landscape.crs} and {@landscape.south_west}."),
    ),
    "off_the_map": (_("the point is off the map"), _("Measure from its south-west corner.")),
    "no_vegetation": _("there is no vegetation {code:quoted}"),
    "in_the_source": (_("it lies wholly in the invasion source"), _("Move it.")),
    "no_source": (_("it is missing"), _("Give it, or {@landscape.open_edges}.")),
    "overlaps_source": (
        _("it overlaps the source, or covers no cell"),
        _("Give it land of its own."),
    ),
}
