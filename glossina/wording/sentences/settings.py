"""Keys of a scenario's sections that are wrong, or do not go together."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "not_corners": (
        _("this is neither a file nor the corners of a block"),
        _("Give three corners or more, each as a latitude and a longitude."),
    ),
    "not_rivers": (
        _("this is neither a file nor a list of rivers"),
        _("Give each river two points or more, each as a latitude and a longitude."),
    ),
    "bad_vary": (_("{text:quoted} does not give a key and its values"), _("Write KEY=A,B,C.")),
    "conflict": (_("it cannot be used with {key:quoted_key}"), _("Keep one of the two.")),
    "give_one": _("Give {keys:or:short_key}."),
    "give_rate": _("Say how many {currency} buy a dollar."),
    # The flies
    "meaningless_on_rivers": (
        _("it has no meaning on rivers"),
        _("Give {@fly.females_per_km:short_key}."),
    ),
    "meaningless_without_rivers": (
        _("it has no meaning without {@landscape.rivers}"),
        _("Give {@fly.females_per_km2:short_key}."),
    ),
    "give_density": _("Add it, or {@fly.catch_per_trap_day:short_key}."),
    "founders_need_males": (
        _("founders are virgin females, who would find no male"),
        _("Set {@fly.mate_finding:short_key} = false."),
    ),
    "growth_needs_crowding": (
        _("without crowding, a sparse population does not grow"),
        _("Set {@fly.density_dependence:short_key} = true."),
    ),
    # The land
    "no_such_side": _("there is no side {side:quoted}"),
    "give_preferred": _("Say which class flies prefer."),
    "shut_edges": (_("no fly could cross the open edges"), _("Remove them, or it.")),
    "no_rivers": (
        _("there are no rivers to choose from"),
        _("Give {@landscape.rivers:short_key}."),
    ),
    "give_window": _(
        "A window of the map needs {@landscape.south_west:short_key}, "
        "{@landscape.width_km:short_key} and {@landscape.height_km:short_key}."
    ),
    "give_land": _(
        "Give {@landscape.width_km:short_key} and {@landscape.height_km:short_key}, or "
        "{@landscape.map:short_key} and {@landscape.classes:short_key}."
    ),
    "give_crs": _('Give that of {@landscape.south_west:short_key}, such as "EPSG:32736".'),
    "empty_span": (_("[{span_km:comma}] holds no land"), _("Give the smaller number first.")),
    "no_area_file": (_("it has no file to apply to"), _("Give one.")),
    "give_barrier_width": _("Give the barrier's width."),
    # The weather
    "unlivable": (
        _("no tsetse live at a mean of {mean_c:g} °C"),
        _("Give the daily mean in °C, between {low_c} and {high_c}."),
    ),
    "humidity_as_share": (
        _("a humidity of {humidity:g} % is drier than any desert"),
        _("For {percent:g} %, write {percent:g}."),
    ),
    "not_a_humidity": (
        _("{humidity:g} is not a relative humidity"),
        _("Give 0 to 100, in percent."),
    ),
    "not_twelve": (
        ngettext("there is {count} value", "there are {count} values", "count"),
        _("Give twelve, from January to December."),
    ),
    "needs_monthly": (
        _("it needs monthly temperatures"),
        _("Give {@weather.monthly:short_key} too."),
    ),
    "no_record": (_("there is no record to draw from"), _("Give a file.")),
    # The disease
    "disease_needs_a_past": (
        _("disease needs flies that were there before day 0"),
        _("Drop one of the two."),
    ),
    "no_such_trypanosome": _("there is no trypanosome {name:quoted}"),
    "too_many_meals": (
        _("the hosts' meals add up to {share:share}"),
        _("Make them {most:share} or less."),
    ),
    "not_a_host": (_("T. {trypanosome} does not infect {hosts:short_key}"), _("Remove it.")),
    "two_starts": (
        _("only one figure can set the start"),
        _("Keep this or {key:key}."),
    ),
    "no_carrier": (
        _("none of these hosts can carry T. {trypanosome}"),
        _("Add {hosts:or:section}."),
    ),
}
