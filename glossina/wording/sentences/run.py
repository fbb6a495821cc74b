"""A run: its progress, its cautious cases, and what any simulated answer must add."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "balancing": _("Finding the population's balance"),
    "expecting": _("Running the deterministic model"),
    "first_campaign": _("Simulating the first campaign"),
    "in_the_field": _("Trying it in the field"),
    "in_the_field_so_far": _("Trying it in the field: {done} of {total}"),
    "cautious_cases": _("Trying cautious assumptions"),
    "splitting_variance": _("Finding how much the inputs decide"),
    "bad_draw": _("This was for a draw of {draw:assigned}. Narrow the distributions."),
    "cautious_end_refused": _("the cautious end of {doubt:term} cannot be run: {cause}"),
    "both_remedies": _("{first} and {second}"),
    "dying_out": _(
        "With these inputs the land cannot hold its flies, so they are dying out even without "
        "control. If flies are there, check the habitat's mortalities, or open the map's edges."
    ),
    "growth_out_of_reach": _(
        "These flies cannot grow at {wanted_per_day:g} a day here, so {used_per_day:.2g} was used."
    ),
    "own_rules": _(
        "Your own rules ({classes:comma}) act on individuals alone. The balanced start, the "
        "deterministic model and the land without control keep the standard rules. So the fall in "
        "flies counts what your rules do, as well as what control does."
    ),
    "own_rules_while_few": _(
        "Your own rules ({classes:comma}) act on individuals alone. The balanced start, the "
        "deterministic model and the land without control keep the standard rules. So the fall in "
        "flies counts what your rules do, as well as what control does. Flies that have recovered "
        "follow the standard rules too."
    ),
    "never_acted": _(
        "The control {control:quoted} never acted, since its triggers did not let it."
    ),
    "collapse_without_control": _(
        "Even without control, the weather or your own inputs remove over nine tenths of the "
        "flies. That is no success of the control, and is not counted in the fall."
    ),
    "unaided": ngettext(
        "In {count:,} of {replicates:,} simulated campaign, the flies die out even without "
        "control. That is not counted as a success.",
        "In {count:,} of {replicates:,} simulated campaigns, the flies die out even without "
        "control. Those are not counted as successes.",
        "replicates",
    ),
    "redrawn": ngettext(
        "In {count:,} of {replicates:,} campaign in the field, flies could not have lived on this "
        "land under the biology that was first drawn, so it was drawn again.",
        "In {count:,} of {replicates:,} campaigns in the field, flies could not have lived on this "
        "land under the biology that was first drawn, so it was drawn again.",
        "replicates",
    ),
    "too_large_for_the_field": _("There is no chance in the field, since {error}"),
    "imprecise": ngettext(
        "{replicates:,} replicate was too few for a precision of {precision:g}.",
        "{replicates:,} replicates were too few for a precision of {precision:g}.",
        "replicates",
    ),
    "expected_numbers": _(
        "Flies were followed in expected numbers where they were many, and one by one where they "
        "were few. So counts in crowded land vary less than real ones would. Use --exact to follow "
        "them all."
    ),
    "negative_density": _(
        "The density went negative, down to {lowest_per_km2:.3g} per km². That comes of the delay "
        "or of sharp edges. It is not clipped."
    ),
}
