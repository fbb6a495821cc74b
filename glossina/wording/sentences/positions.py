"""Reading the positions of targets, traps and catches."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "seconds_of_one": (
        _("only one of the two coordinates has a column of seconds"),
        _("Head them as in Lat_sec and Lon_sec."),
    ),
    "whole_degrees": (
        _("{column} holds only whole degrees, which are 111 km each"),
        _("Give decimals; or head its minutes and seconds as in Lat_min and Lat_sec."),
    ),
    "land_not_placed": (
        _("the landscape is not placed on the Earth, so these points cannot be laid on it"),
        _("Use a GIS file for the landscape, or give the points as x_km and y_km."),
    ),
    "no_zone": _("{file} gives metres but no zone, so they were read as {crs}."),
    "two_decimals": _("{file} gives degrees to only two decimals, so points may be 0.8 km off."),
    "slip": _(
        "{file} seems to have {fault} in {rows}. That was put right, since only then are the "
        "points on the map."
    ),
    "slip_throughout": _(
        "{file} seems to have {fault} in every row. That was put right, since only then are the "
        "points on the map."
    ),
    "swapped": _("east and north swapped"),
    "latitude_sign": _("the wrong sign on the latitude"),
    "longitude_sign": _("the wrong sign on the longitude"),
    "both_signs": _("the wrong sign on both degrees"),
    "unreadable": _("no position that can be read"),
    "fill_in": _("Fill them in, or remove those rows."),
    "no_row_left": (_("no row is left with {condition}"), _("Change layer.")),
    "no_positions": (
        _("no column of it holds positions that can be read"),
        _("Give one column headed latitude, and one headed longitude."),
    ),
    "several_kinds": _(
        "{file} has points of several kinds under {attribute:quoted}, and all were used at once. "
        'To choose, write layer = "{attribute} = {value}" beside the file.'
    ),
    "no_points": (_("it holds no points"), _("Save the waypoints, and not a track.")),
}
