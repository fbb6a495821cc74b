"""Placing traps on the land."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "listed_again": _("{file} lists traps again on {rows}. Each counts once."),
    "unnamed": _("at {x_km:,.1f} km east and {y_km:,.1f} north"),
    "far": (_("trap {trap} lies about {km:,.0f} km from any habitat"), _("Check its position.")),
    "far_position": _("a position far from the habitat"),
    "check_positions": _(
        "Check their positions: trap {trap} lies about {km:,.0f} km from any habitat."
    ),
    "extent": _("The map runs 0-{width_km:.4g} km east and 0-{height_km:.4g} km north."),
    "mark_untreated": _(
        "If it is there for comparison, write no for it in a column headed treated."
    ),
    "land_not_placed": _(
        "The traps' positions were not used, so each catch stands for the whole map. The "
        "landscape is not placed on the Earth."
    ),
    "off_the_map": _(
        "The traps' positions were not used, so each catch stands for the whole map. They are "
        "off the map. If they are in km, name them with --position."
    ),
}
