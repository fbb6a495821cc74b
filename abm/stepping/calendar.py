"""What each day's date decides: its draws, its temperature, and how fast the clocks run."""

from typing import NamedTuple

import numpy as np

from abm.rules.chance import PURPOSES, Hash, purpose_key
from abm.rules.state import HUNGER_CYCLE
from glossina.site import Site
from glossina.support.arrays import Floats, Table
from glossina.support.compiler import loop


class Calendar(NamedTuple):
    zero: int  # the time of day 0
    temperature: Floats
    first_larva: Floats  # running totals of the daily rates
    interlarval: Floats
    hunger: Floats  # empty if it is off
    encounters: Floats


def calendar_of(site: Site) -> Calendar:
    clocks, hunger = site.clocks, site.hunger
    return Calendar(
        site.climate.zero,
        site.climate.temperature,
        clocks.first_larva_total,
        clocks.interlarval_total,
        hunger.total if hunger else np.zeros(0),
        hunger.encounters if hunger else np.zeros(0),
    )


@loop
def set_date(todays: Table, key: Hash, day: int, calendar: Calendar) -> None:
    today, time = todays[0], calendar.zero + day
    first_larva, interlarval, hunger = calendar.first_larva, calendar.interlarval, calendar.hunger
    for purpose in range(len(PURPOSES)):
        today.key[purpose] = purpose_key(key, day, purpose)
    today.time, soon = time, time + today.life.late_pregnancy
    today.temperature = calendar.temperature[time]
    today.first_larva_rate = first_larva[time + 1] - first_larva[time]
    today.interlarval_rate = interlarval[time + 1] - interlarval[time]
    today.first_larva_soon = first_larva[soon] - first_larva[time]
    today.interlarval_soon = interlarval[soon] - interlarval[time]
    if hunger.size:
        today.hunger_rate = round((hunger[time + 1] - hunger[time]) * HUNGER_CYCLE)
        today.encounters = calendar.encounters[time] / today.hunger_rate
