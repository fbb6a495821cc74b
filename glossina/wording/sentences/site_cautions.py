"""Where a scenario asks more of the model than it can give, and what was assumed."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # Warnings
    "priced_over_banks": _(
        "Efforts and prices for each km² are counted over the rivers' banks alone, so the "
        "quantities and the cost may be far too low."
    ),
    "leak": _(
        "Any {@landscape.leak}, however small, rules out elimination, and every campaign counts "
        "as recovered. To ask if the land is clear on some day, add "
        "{@landscape.open_edges:short_key} and {@invasion:section}."
    ),
    "still_usd": _(
        "{@costs.per_usd} multiplies the default prices by {per_usd:g}, but they are still called "
        "USD. Give {@costs.currency}."
    ),
    "partly_covered": _(
        "{area_km2:,.3g} km² of untreated land lie in cells that a control partly covers, and are "
        "simulated as weakly treated. Flies could hold out there, so the answer may be far too "
        "hopeful. Use a smaller {@landscape.cell_km}."
    ),
    "coarse_cells": _(
        "Cells of {cell_km:.3g} km are too coarse for the last few flies. They blur small patches "
        "of habitat and make mates too easy to find, so the odds can be wrong either way. Set "
        "{@landscape.cell_km} to {fine_km:.3g} or less."
    ),
    "coarse_belt": _(
        "Flies from beyond the treated land keep to a belt narrower than cells of {cell_km:.3g} "
        "km, so too few come in, and the fall in flies is too high."
    ),
    "coarse_edge": _(
        "In cells of {cell_km:.3g} km, the fall in flies beside an open edge may be a few points "
        "too high or too low."
    ),
    "few_hosts": _(
        "A cell holds under {count} {kinds} hosts, and none moves. So infection may die out too "
        "easily; larger cells would show by how much."
    ),
    "people": _("people"),
    "cattle": _("cattle"),
    "wild": _("wild"),
    "survey_kills": ngettext(
        "The survey's traps kill {share:.2g%} of the flies a day, for up to {days:,.0f} day, so "
        "they act as one more control. The odds and the fall count that kill, and "
        "the deterministic model does not. Remove {@surveillance:section} to see what control "
        "does alone.",
        "The survey's traps kill {share:.2g%} of the flies a day, for up to {days:,.0f} days, so "
        "they act as one more control. The odds and the fall count that kill, and "
        "the deterministic model does not. Remove {@surveillance:section} to see what control "
        "does alone.",
        "days",
    ),
    "unmeasured_weather": ngettext(
        "On {days:,} of {total_days:,} day the mean is outside {low_c:g}-{high_c:g} °C, where "
        "the life history was not measured.",
        "On {days:,} of {total_days:,} days the mean is outside {low_c:g}-{high_c:g} °C, where "
        "the life history was not measured.",
        "total_days",
    ),
    # Notes
    "borrowed": _("For want of measurements, G. {species} takes {borrowed}."),
    "density_from_catch": _(
        "The catch is taken to mean {females_per_km2:,.0f} females in a km² of habitat, since a "
        "trap is taken to catch {share:g%} of the flies there each day. That share is known only "
        "roughly, and for savannah flies."
    ),
    "unmeasured_larvae": ngettext(
        "On {days:,} of {total_days:,} day the mean is outside {low_c:g}-{high_c:g} °C, the "
        "range in which the times to a first larva and between larvae were measured.",
        "On {days:,} of {total_days:,} days the mean is outside {low_c:g}-{high_c:g} °C, the "
        "range in which the times to a first larva and between larvae were measured.",
        "total_days",
    ),
    "refuge_without_share": _(
        "Without {@refuge.share}, the keys of {@refuge:section} act only where the field draws one."
    ),
    "no_room_to_settle": _(
        "The protected land would hold only about {females:number} females, and it counts as "
        "settled only once {needed:,} breed there. So it may pass as kept clear though flies live "
        "in it. Lower {@invasion.established_females}."
    ),
    "no_room_for_refuge": _(
        "One cell has no room for a hidden refuge, so there is none. Use smaller cells."
    ),
    "humidity_of_sites": _(
        "The file's humidity is taken to be that of pupal sites. Soil is often damper than the "
        "air; humidity_shift in the class table can say by how much."
    ),
    "unmeasured_hunger": ngettext(
        "On {days} day the mean is outside the 20-30 °C of Bursell's hunger cycles, and the "
        "nearer of the two is used.",
        "On {days} days the mean is outside the 20-30 °C of Bursell's hunger cycles, and the "
        "nearer of the two is used.",
        "days",
    ),
    "hosts_assumed": _("The hosts and the flies' liking for each are assumed. Give your own."),
    "switched_off": _("The scenario gives what {key:key} needs, but that is switched off."),
    "drawn_in_the_field": _(
        "In the field, each simulated campaign draws these from their likely ranges: "
        "{doubts:comma:term}. The deterministic model keeps the scenario's own values."
    ),
    "read_with": _("{key:key} was read with {reading}."),
}
