"""The search for the cheapest plan, and plans side by side."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "costing": _("Costing plan {number} of {total}"),
    "trying": _("Trying plan {number} of {total}, cheapest first"),
    "trying_again": _("None passes. Trying the best again: {number} of {total}"),
    "of_method": _("{method} ({number} of {total}). {stage}"),
    "tiny_targets": _("Tiny targets"),
    "treated_cattle": _("Treated cattle"),
    "targets": _("Targets"),
    "ground_spray": _("Ground spraying"),
    "aerial_spray": _("Aerial spraying"),
    "second_goal": (_("it is a second goal"), _("Give one goal.")),
    "too_few_replicates": (
        ngettext(
            "{replicates} is too few to show a chance of {confidence:entered}",
            "{replicates} are too few to show a chance of {confidence:entered}",
            "replicates",
        ),
        _("Give {fewest:,} at the very least."),
    ),
    "nothing_to_vary": (
        _("there is no number of sprays, effort or length to vary"),
        _("Add a control, or say what to vary, as in {example}."),
    ),
    "changes_the_past": (
        _("that would change what was done before {today:date}"),
        _("Keep the flies, the land and the work so far as they are, and vary what is to come."),
    ),
    "these_values": "{values:assigned}",
    "begins_again": _(
        "No round of control is left, so its last part is tried again from {date:date}."
    ),
    "includes_the_past": _("Each cost includes what has been spent so far."),
    "cautious_past": (
        _("the cautious cases would change the past that the catches show"),
        _("Leave this out, and ask for a higher chance instead."),
    ),
    "month_has_passed": (
        _("the aim is for month {month}, which has passed, so no plan can change its chance"),
        _("Aim at a later month."),
    ),
    "already_begun": (
        _("methods cannot be compared once a campaign has begun"),
        _("Remove this date, or search the plan's own doses."),
    ),
    "methods_ignore_catches": _(
        "The methods are compared as if the campaign had not begun, so the catches are not used."
    ),
    "flies_come_in": (
        _("no method can eliminate the flies while others come in"),
        _("Aim at a fall in flies."),
    ),
    "left_out": _("Plans left out: {count}, such as {plan:assigned}: {cause}."),
    "month_unused": _("--by-month has no effect, since the aim is not a fall."),
    "currencies_differ": _("the plans' currencies differ"),
    "only_one_open": _("one plan is for an open area and another is not"),
    "make_alike": _("Make them alike, so that they can be compared."),
    "of_plans": _("Plan {plans:comma}: {message}"),
    "falls_differ": _(
        "The plans treat different land, or start on different days. Each one's fall is that of "
        "its own land and months, so they do not all achieve the same."
    ),
    "situations_differ": _(
        "The plans do not meet the same flies, land and weather: they differ in {keys:and:key}. "
        "So the gap between them is not due to their controls alone."
    ),
    "horizons_differ": _(
        "The plans are followed for different times, from {shortest_days:,} to {longest_days:,} "
        "days. The longer have more time to succeed and to spend, so give all the same days."
    ),
    "judged_on_different_days": _(
        "The plans are judged on different days, from day {first_day:,.0f} to day {last_day:,.0f}, "
        "so one that stops sooner may only seem to hold. Give all the same {@invasion.clear_on}."
    ),
    "draws_differ": _(
        "The plans have different numbers of uncertain controls of one kind, so those may not meet "
        "the same draws. Give matching distributions the same 'together' name."
    ),
}
