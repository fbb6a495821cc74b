"""An aim that cannot be judged, and money that does not suffice."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "only_for_a_fall": (
        _("it applies only if the aim is a fall in flies"),
        _("Remove it, or change {@aim.goal}."),
    ),
    "no_land_to_keep": (
        _("no land is marked to be kept clear"),
        _("Give {@invasion.protected}, or choose another aim."),
    ),
    "source_stays": (
        _("the flies cannot be eliminated while there is a source of invasion"),
        _("Aim at keeping the protected land clear."),
    ),
    "no_disease": (_("the scenario has no disease"), _("Add a {@disease:section} section.")),
    "no_such_hosts": (
        _("the scenario has no disease in those hosts"),
        _("Give {hosts:section}, with a trypanosome that infects them."),
    ),
    "no_such_month": (
        _("the scenario has no month {month} of control"),
        _("Raise {@days}, or give an earlier month."),
    ),
    "no_fall": (
        _(
            "even without control, the treated land holds under one fly in month {month}, or too "
            "few to show a fall"
        ),
        _("There is no fall to measure, so choose another aim or another month."),
    ),
    "overspends": _(
        "The plan spends {spending:number} {currency:currency}, which is more than the "
        "{money:,.10g} {currency:currency} that you have."
    ),
    "differ": _(
        "The plans have different aims, so their chances are not of the same thing. Give them all "
        "the same {@aim.goal}."
    ),
    "sampling_differs": _(
        "So that the plans meet the same random events, all had {replicates:,} campaigns and the "
        "seed {seed}, whatever their own scenarios say."
    ),
    "more_replicates": _(
        "Each plan had {replicates:,} campaigns, since the scenario's own number is too few to "
        "see a chance of {confidence:percent}."
    ),
    "no_transmission": _(
        "the disease is absent from the start, so there is no transmission to end"
    ),
    "may_overspend": _(
        "The cost is uncertain, and is more than you have in {chance:percent} of the simulated "
        "campaigns."
    ),
    "no_range": (_("it cannot be a range"), _("Give one figure.")),
}
