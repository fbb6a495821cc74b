"""From a scenario's hosts to each day's hunger."""

from datetime import date

import numpy as np

from glossina.biology.hunger import Hunger, encounters_a_day, hunger_cycle
from glossina.errors import InputError
from glossina.readers.hosts import read_hosts
from glossina.readers.reading import NOT_READ, Reading
from glossina.settings.hosts import HostSettings
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message
from glossina.world.climate import Climate


def find_hunger(
    hosts: HostSettings, climate: Climate, start: date | None, horizon: int
) -> tuple[Hunger, Reading]:
    """Before day 0 the hosts are as on day 0."""
    days = np.maximum(np.arange(climate.temperature.size) - climate.zero, 0)
    per_group, reading = encounters_a_day(hosts.encounter_per_group), NOT_READ
    if hosts.file is not None:
        column, values, reading = _from_file(hosts, days, start, horizon)
    elif hosts.encounter is not None:
        column, values = "encounter", np.full(days.size, hosts.encounter)
    else:
        column, values = "groups", np.full(days.size, hosts.groups_per_km2)
    total = np.concatenate([[0.0], np.cumsum(1 / hunger_cycle(climate.temperature))])
    rates = encounters_a_day(values) if column == "encounter" else values * per_group
    return Hunger(total, rates), reading


def _from_file(
    hosts: HostSettings, days: Integers, start: date | None, horizon: int
) -> tuple[str, Floats, Reading]:
    assert hosts.file is not None
    dates, column, values, reading = read_hosts(hosts.file, hosts.date_order, hosts.columns)
    known = [(day - (start or dates[0])).days for day in dates]
    if start is None or known[0] > 0 or known[-1] < horizon - 1:
        cause = Message("hosts.short_table", first=dates[0], last=dates[-1])
        raise InputError(cause, place="hosts.file")
    return column, np.interp(days, known, values), reading
