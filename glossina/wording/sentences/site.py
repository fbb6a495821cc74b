"""Fitting a scenario's days and weather together."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "day_past_horizon": (_("day {day} is past the horizon"), _("Raise {@days}.")),
    "past_horizon": (_("it is past the horizon"), _("Raise {@days}.")),
    "no_start": (_("a date needs the date of day 0"), _("Add {@start} = … above {@fly:section}.")),
    "before_start": (_("{date:date} is before the start, {start:date}"), _("Move either.")),
    "no_humidity": (
        _("nothing dries without a humidity"),
        _("Give one, and leave {@fly.water_loss} on."),
    ),
}
