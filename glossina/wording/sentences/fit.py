"""Fitting the model to catches."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "unknown_likelihood": _("there is no likelihood {name:quoted}"),
    "not_covered": _(
        "the catches run from {first:date} to {last:date}, and the scenario does not cover that"
    ),
    "give_start": _("Give it a start."),
    "raise_days": _("Raise {@days} to {days}, or cut the catches to the weather's dates."),
    "start_earlier": _(
        "Start it earlier, and write each control's start as a date so that it stays put."
    ),
    "too_few_catches": (
        _("too few catches are left to fit"),
        _("Hold out less, or fit fewer keys."),
    ),
    "not_whole": (
        _("the catches are not whole numbers"),
        _("If they are means, add --as-means. If a point marks thousands, remove it."),
    ),
    "none_can_live": (_("no population can live anywhere in these ranges"), _("Move them.")),
    "too_many_keys": (_("the catches say almost nothing of so many keys"), _("Fit fewer.")),
    "off_the_map": _("The untreated traps that are off the map were left out."),
    "none_held_out": _("No catch is held out, since none is from {date:date} or later."),
    "misfit": _(
        "The model does not fit these catches: {miss}. Do not trust the fitted values or their "
        "intervals. Check the dates of control, and whether flies can come in."
    ),
    "not_foreseen": _("The model does not foresee the held-out catches: {miss}."),
    "miss_by_date": ngettext(
        "from {first:date} to {last:date}, it has {modelled:,} fly where {caught:,} were caught",
        "from {first:date} to {last:date}, it has {modelled:,} flies where {caught:,} were caught",
        "modelled",
    ),
    "miss_east": ngettext(
        "from {low_km:.3g} to {high_km:.3g} km east, it has {modelled:,} fly where {caught:,} "
        "were caught",
        "from {low_km:.3g} to {high_km:.3g} km east, it has {modelled:,} flies where {caught:,} "
        "were caught",
        "modelled",
    ),
    "miss_north": ngettext(
        "from {low_km:.3g} to {high_km:.3g} km north, it has {modelled:,} fly where {caught:,} "
        "were caught",
        "from {low_km:.3g} to {high_km:.3g} km north, it has {modelled:,} flies where {caught:,} "
        "were caught",
        "modelled",
    ),
}
