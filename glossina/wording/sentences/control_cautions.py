"""What a reader should know of the baits' kill and the sprays' timing."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "past_ceiling": _(
        "Baits are taken at their stated kill, but real ones cannot kill over {percent:.0f}% a "
        "day, since a fly seeks a meal only every few days."
    ),
    "unknown_response": _(
        "No response of G. {species} to baits is known to us, so each is assumed to kill "
        "{percent:.1f}% a day. Set {@control.mortality_per_target:short_key}."
    ),
    "tiny_target_kill": _(
        "The kill of a tiny target is fitted to one programme, against G. f. fuscipes in "
        "north-west Uganda. It may be half or twice as much elsewhere."
    ),
    "repeated_points": _(
        "{file} repeats earlier positions, on {rows}. Each counts as one more target there."
    ),
    "habitat_assumed": _(
        "Tiny targets and flies are both taken to keep to {share:.1f%} of the land, as along "
        "Uganda's rivers. Where flies live on more of it, the same targets kill far fewer. Give "
        "the control's {@control.habitat_share:short_key}, or {@landscape.rivers}."
    ),
    "wasted_targets": _("Tiny targets outside the habitat or area, and so wasted: {targets:,.0f}."),
    "long_gap": ngettext(
        "A gap between sprays is within two days of the time to a first larva, or longer. The "
        "spray of day {day} is followed after {gap_days} day, and a new female needs about "
        "{larva_days:.0f}. Flies may breed between sprays, so a small error in that time could "
        "decide the answer.",
        "A gap between sprays is within two days of the time to a first larva, or longer. The "
        "spray of day {day} is followed after {gap_days} days, and a new female needs about "
        "{larva_days:.0f}. Flies may breed between sprays, so a small error in that time could "
        "decide the answer.",
        "gap_days",
    ),
    "long_gaps": ngettext(
        "{gaps} gaps between sprays are within two days of the time to a first larva, or longer. "
        "The spray of day {day} is followed after {gap_days} day, and a new female needs about "
        "{larva_days:.0f}. Flies may breed between sprays, so a small error in that time could "
        "decide the answer.",
        "{gaps} gaps between sprays are within two days of the time to a first larva, or longer. "
        "The spray of day {day} is followed after {gap_days} days, and a new female needs about "
        "{larva_days:.0f}. Flies may breed between sprays, so a small error in that time could "
        "decide the answer.",
        "gap_days",
    ),
    "unmeasured_temperature": _(
        "The sprays fall at a mean of {mean_c:.1f} °C. The time to a first larva, which their gaps "
        "must beat, was measured only at about {low_c:g}-{high_c:g} °C."
    ),
}
