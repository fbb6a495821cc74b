"""Inputs that can have no effect."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "growth_decides": _(
        "{key:key} has no effect, since {@fly.growth_when_sparse_per_day} decides it."
    ),
    "switched_off": _("{key:key} has no effect, since {switch:key} is off."),
    "period_fixed": _("{key:key} has no effect, since {period:key} fixes that period."),
    "no_catch": _("{key:key} has no effect, since no trap catch is given."),
    "no_margin": _("{key:key} has no effect, since no land lies round an outline."),
    "map_gives_habitat": _(
        "{key:key} has no effect, since the map gives the habitat round the outline."
    ),
    "no_outline": _("{key:key} has no effect, since there is no outline."),
    "outline_layer": _(
        "{key:key} has no effect, since {@landscape.outline_layer:short_key} is given."
    ),
    "no_rivers": _("{key:key} has no effect, since there are no rivers."),
    "no_map": _("{key:key} has no effect, since there is no map."),
    "no_gis_file": _("{key:key} has no effect, since no GIS file is read."),
    "no_table": _("{key:key} has no effect, since no table of classes or rivers is read."),
    "no_traps_file": _("{key:key} has no effect, since no file of traps is read."),
    "no_weather_file": _("{key:key} has no effect, since there is no weather file."),
    "no_refuge": _("{key:key} has no effect, since {@refuge.share} is 0."),
    "no_control": _("{key:key} has no effect, since no control acts on flies."),
    "no_lost_baits": _("{key:key} has no effect, since there are no baits to lose."),
    "no_leak": _("{key:key} has no effect, since it is only for a leak into closed land."),
    "no_pockets": _(
        "{key:key} has no effect, since {@pockets.share} is 0; "
        "only the cautious cases have pockets."
    ),
    "kills_no_fly": _("{key:key} has no effect, since it kills no fly."),
    "dates_given": _("{key:key} has no effect, since the dates are given."),
    "sprays_given": _("{key:key} has no effect, since the number of sprays is given."),
    "no_missed_swaths": _("{key:key} has no effect, since no swath is missed."),
    "one_application": _("{key:key} has no effect, since there is one application."),
    "no_service": _(
        "{key:key} has no effect, since there are no {@control.service_days:short_key}."
    ),
    "no_points": _("{key:key} has no effect, since no file of points is read."),
    "release_fixed": _("{key:key} has no effect, since the number released is fixed."),
    "sprays_cut_off": _(
        "The {control:term} ({key:key}) ends after {done} of its {planned} sprays, and the cost "
        "and the odds are for those alone. Give it longer, or fewer sprays."
    ),
    "side_without_habitat": _(
        "{@landscape.open_edges} lists the {side:term}, but no habitat leaves the map there. No "
        "flies come in on that side."
    ),
    "no_traps": _("{key:key} has no effect, since the scenario has no traps to monitor with."),
}
