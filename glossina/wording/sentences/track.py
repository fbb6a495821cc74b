"""Tracking a campaign by its catches."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "so_far": _("{stage}: {done} of {total}"),
    "finding": _("Simulating the campaign so far"),
    "more": _("Simulating more campaigns like those that fit"),
    "the_last_flies": _("Following the last flies through the empty rounds"),
    "going_on": _("Going on from the flies of today"),
    "first_forecast": _("Finding the chance at the start"),
    "no_catches": (
        _("there are no catches"),
        _("Give --catches FILE, or add a {@catches:section} section."),
    ),
    "no_control": (
        _("no control acts on flies"),
        _("Add the campaign's controls, with the dates on which they began."),
    ),
    "no_start": (
        _("the date of day 0 is missing"),
        _("Add {@start} = … above {@fly:section}, so that the catches' dates can be laid on it."),
    ),
    "no_treated_trap": (
        _("no trap stands in the treated land"),
        _("Check the traps' positions and marks, and the area of each control."),
    ),
    "unknown_trap": (_("no trap or column is named {name:quoted}"), _("Check its spelling.")),
    "after_last_day": (
        _("{date:date} is after the scenario's last day, {last:date}"),
        _("Correct the date, or raise {@days} to {days} or so."),
    ),
    "trap_at": _("at {x_km:.1f} km east, {y_km:.1f} km north"),
    "traps": "{names:comma}",
    "many_traps": _("{names:comma} and {more} more"),
    "trap_moved": _(
        "Trap {trap} stands in places over {apart_km:g} km apart, so each was taken for another "
        "trap. If it did not move, correct its position."
    ),
    "not_whole": _(
        "Some catches are not whole numbers ({rows}). They were taken as counts of flies. If they "
        "are means, give the totals and the effort, or the ranges will be too wide."
    ),
    "old_catches": _(
        "Some catches are from over three years before the start ({rows}). They count as "
        "baseline, so check their dates."
    ),
    "odd_catch": _(
        "A catch is over {times} times any at that trap's nearby visits ({rows:comma}). The "
        "answer may rest on it, so check it."
    ),
    "late_catch": _(
        "The last catch ({row}) comes {days:,} days after all the others, and the answer is for "
        "its date. Check that date."
    ),
    "never_caught": _(
        "The treated traps have never caught a fly, so their being empty shows nothing. Check "
        "that they work, and that the right column and species were read."
    ),
    "no_baseline": _(
        "There is no baseline: the table has no fly from before {began:date}, when control began. "
        "So the catches show how flies have changed since the first visit, and the status rests on "
        "that. They cannot show the fall before it, which is the model's guess, nor which traps "
        "lag."
    ),
    "unread_traps": _(
        "These traps caught flies at their last visit, and have had no reading in the last two "
        "rounds: {traps:comma}. The answer may be too hopeful."
    ),
    "marked_but_treated": _(
        "Marked as untreated, but in land that the scenario treats: {traps:comma}. The mark was "
        "believed, so check both."
    ),
    "few_alike": _("Few simulated campaigns are like these catches, so the chance now is rough."),
    "no_fall_shown": _(
        "These catches do not show that control has had any effect: the seasons and luck could "
        "explain them. Any fall given here is the model's guess."
    ),
    "no_fit": _(
        "No simulated campaign is like these catches, so the chances are little more than a "
        "guess. Check that the scenario has the control that was really done, and its dates."
    ),
    "sudden_zeros": _(
        "Catches went from {flies:,} in one round to none on {date:date}, faster than this control "
        "could work. Check the traps and the sheet before you trust any figure here."
    ),
    "set_changes_the_past": _(
        "Warning: {key:key} holds from that control's first day, so it changes the record of what "
        "was done. To change only the future, use sweep, or the scenario that track stores."
    ),
    "not_used": _("{command} does not use the scenario's catches, so its answer ignores them."),
    "counted_twice": _(
        "Your own ranges in this scenario were already narrowed by earlier catches, which now "
        "count twice for them. For exact odds, give those ranges again."
    ),
    "at_sentinels": _("Traps were placed at the scenario's sentinels of the same names."),
    "untreated_traps": _("Taken as in untreated land, to allow for seasons and weather: {traps}."),
    "seasons_partly_known": _(
        "No trap is in untreated land, and the baseline is under a year. So the seasons are only "
        "partly known, and the ranges are wider."
    ),
    "traps_beside": _(
        "Left out, as outside the treated land but too near it for comparison: {traps}."
    ),
    "all_unplaced": _("The traps have no positions, so they stand for all the treated land."),
    "some_unplaced": _("{traps}: no positions, so they stand for all the treated land."),
    "rests_on": _(
        "The past was found among {replicates:,} simulated campaigns, which count as "
        "{effective:,.0f} once weighed by the catches."
    ),
}
