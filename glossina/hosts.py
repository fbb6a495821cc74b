"""From a scenario's hosts to each day's hunger."""

from typing import TYPE_CHECKING

import numpy as np

from glossina.arrays import Floats, Integers
from glossina.climate import Climate
from glossina.errors import InputError
from glossina.hunger import Hunger, encounters_a_day, hunger_cycle
from glossina.readers.hosts import read_hosts
from glossina.settings.hosts import HostSettings

if TYPE_CHECKING:
    from glossina.scenario import Scenario


def find_hunger(scenario: "Scenario", climate: Climate) -> Hunger | None:
    """Before day 0 the hosts are as on day 0."""
    hosts = scenario.hosts
    if hosts is None or not scenario.fly.hunger:
        return None
    days = np.maximum(np.arange(climate.temperature.size) - climate.zero, 0)
    per_group = encounters_a_day(hosts.encounter_per_group)
    if hosts.file is not None:
        column, values = _from_file(scenario, hosts, days)
    elif hosts.encounter is not None:
        column, values = "encounter", np.full(days.size, hosts.encounter)
    else:
        column, values = "groups", np.full(days.size, hosts.groups_per_km2)
    total = np.concatenate([[0.0], np.cumsum(1 / hunger_cycle(climate.temperature))])
    return Hunger(total, encounters_a_day(values) if column == "encounter" else values * per_group)


def _from_file(scenario: "Scenario", hosts: HostSettings, days: Integers) -> tuple[str, Floats]:
    assert hosts.file is not None
    dates, column, values = read_hosts(hosts.file, hosts.date_order)
    known = [(day - (scenario.start or dates[0])).days for day in dates]
    if scenario.start is None or known[0] > 0 or known[-1] < scenario.days - 1:
        raise InputError(
            f"the table of hosts covers only {dates[0]} to {dates[-1]}",
            "Give a start, and rows at or beyond both ends of the scenario.",
            place="hosts.file",
        )
    return column, np.interp(days, known, values)
