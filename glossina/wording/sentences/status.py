"""The answer of `track`: what a field officer reads each quarter."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # The status
    "on_track": _("On track: catches are about as planned."),
    "probably_on_track": _("Probably on track: catches are about as planned."),
    "ahead": _("Ahead: catches have fallen further than planned."),
    "behind": _("Behind: catches are higher than planned."),
    "probably_behind": _("Probably behind: catches are higher than planned."),
    "levelled_off": _("Levelled off: catches fell, but have hardly fallen for six months."),
    "probably_levelled_off": _(
        "Probably levelled off: catches fell, but seem hardly to have fallen for six months."
    ),
    "possibly_levelled_off": _(
        "Possibly levelled off: catches are higher than planned, and may have stopped falling."
    ),
    "rising": _("Levelled off, and worse: catches fell, but flies are now coming back."),
    "empty": _("No flies caught at the latest visits."),
    "never_caught": _("No flies caught, ever: these traps show nothing."),
    "not_begun": _("Too early to tell: no catch is from after control began."),
    "too_early": _("Too early to tell: the catches so far cannot tell on track from behind."),
    "flies_remain": _("Behind: flies remain, and control is over."),
    "aim_missed": _("Even so, it has probably missed its aim: {aim}."),
    "new_plan": _("This is judged against the new plan, from {date}."),
    "flat_as_planned": _("Flies are hardly falling now, as the plan expects."),
    "rising_as_planned": _("Flies are rising again, as the plan expects."),
    "fly_after_zeros": _(
        "A fly was caught after {rounds} empty rounds, so flies are still there. The count of "
        "empty trap-days starts again."
    ),
    "untreated": _("Catches in untreated land are {fall} by themselves, which is allowed for."),
    "aim_implied": _("No goal was given, so the aim is taken to be {aim}."),
    "so_far": _("This goes on from the catches up to {date}, when flies were {fall}."),
    # The figures
    "fall": _("Flies on {date} (month {month})"),
    "fall_guessed": _("Flies on {date} (month {month}; no baseline)"),
    "with_range": _("{fall} (nine times in ten, {span})"),
    "planned": _("The plan expected"),
    "chance": _("Chance of {aim}"),
    "chance_it_was": _("Chance that it reached {aim}"),
    "at_start": _("That chance at the start"),
    "other_at_start": _("Chance of {aim} at the start"),
    "impossible": _("none, while flies come in"),
    "next_visit": _("Next visit, about {date}"),
    "expect": _("{flies} in {effort:number} {unit}; {warning:,} or more would be a warning"),
    "expect_none": _("no flies in {effort:number} {unit}; any fly would be a warning"),
    "flies": ngettext("{low:,.0f} to {high:,.0f} fly", "{low:,.0f} to {high:,.0f} flies", "high"),
    "no_flies": _("no flies"),
    "trap_days": _("trap-days"),
    "trap_visits": _("trap visits"),
    # Traps that lag
    "more": _("{count} more"),
    "lag_edge": ngettext(
        "Trap {traps:and} lags behind the others near an edge, which suggests that flies are "
        "coming in.",
        "Traps {traps:and} lag behind the others near an edge, which suggests that flies are "
        "coming in.",
        "count",
    ),
    "lag_inside": ngettext(
        "Trap {traps:and} lags behind the others, well inside the treated land, which suggests a "
        "refuge or lost targets.",
        "Traps {traps:and} lag behind the others, well inside the treated land, which suggests a "
        "refuge or lost targets.",
        "count",
    ),
    "lag_unplaced": ngettext(
        "Trap {traps:and} lags behind the others, and has no position.",
        "Traps {traps:and} lag behind the others, and have no positions.",
        "count",
    ),
    "mend_edge": _("Survey beyond that edge. If flies live there, treat a wider belt."),
    "mend_inside": _("Visit the traps that lag. Look for lost targets, and for missed thickets."),
    "mend_unplaced": _("Give each trap's position, to tell invasion from a refuge."),
    # When to stop
    "flies_come_in": _("Control cannot stop, even with empty traps: flies will come back in."),
    "no_fit": _("Since the model does not fit, it cannot say when the flies will be gone."),
    "no_fly_ever_caught": _("Such traps cannot show that the flies are gone."),
    "too_few_campaigns": _("Too few campaigns were simulated to tell when the flies are gone."),
    "goal_met": _(
        "By the model, the traps have been empty for long enough to be {confidence:entered} sure "
        "that the flies are gone."
    ),
    "can_stop": _(
        "Control can stop, but keep trapping. More waiting under control will not reveal flies "
        "that hide where it does not reach."
    ),
    "keep_trapping": _("Keep a few traps running, in case flies come back."),
    "do_not_stop": _("Do not stop yet: the chance that no fly is left today is {chance}."),
    "do_not_declare": _(
        "Do not declare the area free yet: the chance that no fly is left today is {chance}."
    ),
    "takes": _(
        "It takes {effort:,} more {unit} with no fly to be {confidence:entered} sure that the "
        "flies are gone. That is until {date}, at today's effort."
    ),
    "takes_more_effort": _(
        "Waiting will not do at today's effort. With {times} times the trapping, it takes "
        "{effort:,} more {unit} with no fly to be {confidence:entered} sure that the flies are "
        "gone. That is until {date}."
    ),
    "only_after_control": _(
        "Waiting under control will not be enough, since flies may hide where it does not reach. "
        "Keep trapping after it ends on {date}."
    ),
    "never_enough": _(
        "Waiting will not do: even eight times the trapping would not make it "
        "{confidence:entered} sure by the scenario's last day. Survey the thickets, and follow "
        "the flies for longer."
    ),
    # What to do
    "treat_again": _("Control ended on {date}. Treat again."),
    "check_control": _("Check that control is in place and working, and survey the edges."),
    "check_the_sheet": _("Check the traps, the sheet, and the control that the scenario has."),
    "plan_again": _("Plan the rest of the campaign again, from the updated scenario."),
    "raise_days": _("Many simulated campaigns are undecided on the last day, so raise {@days}."),
    "carry_on": _("Keep to the plan, and keep trapping."),
    "updated": _("The updated scenario is {file}."),
}
