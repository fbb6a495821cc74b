"""Controls that cannot run as they are given."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "no_such_kind": _("there is no control {kind:quoted}"),
    "give_plugin": _("For one of your own, give --plugin FILE."),
    "own_cost": (_("this control works out its own cost"), _("Remove it.")),
    "impossible_effect": (
        _("on day {day} the control {kind:quoted} gave an impossible {effect}"),
        _("Give one number, or one for each cell; none negative, and kills at most 1."),
    ),
    # When they act
    "starts_too_late": (
        _("day {day} is after the scenario's last, day {last_day}"),
        _("Raise {@days}."),
    ),
    "ends_too_soon": (_("the control ends before it first acts"), _("Move it later.")),
    "same_name": (_("two controls are named {name:quoted}"), _("Rename one.")),
    "no_such_name": (_("no control is named {name:quoted}"), _("Give that control a name.")),
    "circle": (_("controls wait on each other: {circle}"), _("Break the circle.")),
    # Sprays
    "sprays_given": (_("the number of sprays is already given"), _("Change that instead.")),
    "dates_out_of_order": (_("the dates are repeated or out of order"), _("Sort them.")),
    "spray_too_late": (
        _("a spray falls on day {day}, but the scenario ends on day {last_day}"),
        _("Raise {@days}, or spray fewer times."),
    ),
    "kills_for_sprays": (
        ngettext(
            "there are {kills} kills for {sprays} spray",
            "there are {kills} kills for {sprays} sprays",
            "sprays",
        ),
        _("Give one for each spray, or one for all."),
    ),
    # Hosts
    "no_hosts": (
        _("the scenario has no hosts to remove"),
        _("Add a {@hosts:section} section, and leave {@fly.hunger} on."),
    ),
    "removals_need_numbers": (
        _("numbers removed mean nothing without the number present, and when"),
        _("Give {@hosts.groups_per_km2} and {@start}."),
    ),
    "no_cattle": _("the scenario has no cattle that can be infected"),
    "no_people": _("the scenario has no people that can be infected"),
    "give_disease": _("Add {@disease:section} with a trypanosome of theirs, and {hosts:section}."),
    # Sterile males
    "not_a_weekday": _("{text:quoted} is no day of the week"),
    "no_rate": (_("there is no rate to rise"), _("Give {@control.release_rate:short_key}.")),
    "releases_given": (_("the days of release are already given"), _("Remove it.")),
    "weekdays_need_start": (
        _("days of the week need the date of day 0"),
        _("Add {@start} = … above {@fly:section}."),
    ),
    # Tiny targets
    "no_rivers": (
        _("there are no rivers"),
        _("Give {@landscape.rivers}, or {@control.per_km2:short_key}."),
    ),
    "habitat_is_banks": (_("on rivers the habitat is their banks"), _("Remove it.")),
    "points_far_away": (
        _("no point is near the habitat: the nearest is {km:,.0f} km away"),
        _("Check that they are of this place."),
    ),
    "points_outside_area": (
        _("no point is in the control's area"),
        _("Widen the area, or remove it."),
    ),
}
