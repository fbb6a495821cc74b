"""The rules of a pupa's day. Both steppers call them, in the order that they stand here."""

from typing import Any

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, daily_draw, draw_pace
from abm.rules.state import MATURE_MALE, VIRGIN, YOUNG_MALE
from glossina.biology.responses import thermal_survival
from glossina.biology.trypanosomes import UNFED, UNINFECTED
from glossina.biology.water_loss_daily import hydrated_share, lose_water
from glossina.support.arrays import Row, Table
from glossina.support.compiler import rule
from glossina.support.terms import FEMALE, MALE, STERILE

_ONE: Any = np.float32(1)  # plain numbers would double the width of all that they touch
_MG: Any = np.float32(0.001)


@rule
def dies(pupa: Row, here: Row, today: Row) -> bool:
    return bool(
        today.life.pupal_death > 0
        and daily_draw(pupa.identity, today.key[chance.PUPAL_DEATH])
        < today.life.pupal_death * here.pupal_mortality
    )


@rule
def dry_out(
    pupa: Row, since: Any, rate: float, weather: Row, first_humidity: float, today: Row
) -> None:
    """Add the water that it lost today, while its clock ran on from `since` (Childs 2009)."""
    if today.life.water_loss:
        lost, early = lose_water(
            pupa.water, pupa.early_water * _MG, since, pupa.clock, _ONE / rate,
            weather, first_humidity, today.life.water,
        )  # fmt: skip
        pupa.water = lost
        if today.life.water.remembers:
            note_water(pupa, lost, early)


@rule
def note_water(pupa: Row, lost: float, early: float) -> None:
    pupa.water, pupa.early_water = lost, min(round(early * 1000), 65_535)


@rule
def completes_development(pupa: Row, weather: Row, pupal_days: Table, today: Row) -> bool:
    """Run its clock, in today's weather at its site. If it has not finished, it is a day older."""
    clock = pupa.clock
    first_humidity = weather.humidity
    female, male = np.float32(weather.rate[FEMALE]), np.float32(weather.rate[MALE])
    if today.life.water_loss and today.life.water.remembers:
        first_humidity = pupal_days[today.time - np.int64(pupa.age), pupa.site].humidity
    rate = pupa.pace * (female + (male - female) * np.float32(pupa.sex == MALE))
    pupa.clock += rate
    dry_out(pupa, clock, rate, weather, first_humidity, today)
    finished = pupa.clock >= _ONE
    pupa.age += not finished
    return bool(finished)


@rule
def outlives_weather(pupa: Row, pupal_days: Table, today: Row) -> float:
    """Its chance, from the mean temperature of its time here."""
    end = today.time + 1
    warmth = (
        pupal_days[end, pupa.site].degree_days - pupal_days[end - pupa.age, pupa.site].degree_days
    )
    return thermal_survival(warmth / pupa.age, pupa.age, today.life)


@rule
def emerges(pupa: Row, viable: float, today: Row) -> bool:
    """Whether it has outlived its water loss, and the weather that leaves it `viable`."""
    if today.life.water_loss:
        viable *= hydrated_share(pupa.water, today.life.water)
    return bool(daily_draw(pupa.identity, today.key[chance.EMERGENCE]) < viable)


@rule
def take_wing(fly: Row, pupa: Row, pupal_days: Table, today: Row) -> None:
    """Fill in the adult that a pupa becomes."""
    new_adult(fly, pupa.identity, pupa.cell, pupa.sex, 1, today.life)
    fly.origin = pupa.origin
    if today.life.hunger:
        fly.hunger = int(daily_draw(fly.identity, today.key[chance.HOST]) * today.hunger_rate)
    if fly.sex == FEMALE:
        rate = pupa.pace * pupal_days[today.time, pupa.site].rate[FEMALE]
        fly.pace = draw_pace(fly.identity, today.key[chance.PACE], today.life.first_larva_variation)
        fly.clock = (pupa.clock - 1) / rate * fly.pace * today.first_larva_rate


@rule
def new_adult(fly: Row, identity: Hash, cell: int, sex: int, age: int, life: Row) -> None:
    """A virgin or a male, with no history."""
    fly.identity, fly.cell, fly.sex, fly.age = identity, cell, sex, age
    fly.clock, fly.pace = 0.0, 1.0
    fly.fed, fly.infection = False, UNINFECTED if sex == STERILE else UNFED  # they are reared fed
    fly.hunger = fly.cycles = fly.wait = fly.origin = fly.sprays = 0
    if sex == FEMALE:
        fly.status = VIRGIN
    else:
        status = MATURE_MALE if age >= life.male_maturity else YOUNG_MALE
        fly.status = status if sex == MALE else status + 2  # the same, but sterile
