"""The rules of a pupa's day. Both steppers call them, in the order that they stand here."""

from abm import chance
from abm.chance import Hash, draw, draw_pace
from abm.state import MATURE_MALE, VIRGIN, YOUNG_MALE
from glossina.age_curves import FEMALE, MALE
from glossina.arrays import Row, Table
from glossina.biology import thermal_survival
from glossina.compiler import rule


@rule
def dies(pupa: Row, here: Row, today: Row) -> bool:
    return bool(
        today.life.pupal_death > 0
        and draw(pupa.identity, today.key[chance.PUPAL_DEATH])
        < today.life.pupal_death * here.pupal_mortality
    )


@rule
def completes_development(pupa: Row, pupal_days: Table, today: Row) -> bool:
    """Run its clock. If the pupa has not finished, it is a day older."""
    pupa.clock += pupa.pace * pupal_days[today.time, pupa.site].rate[pupa.sex]
    if pupa.clock >= 1:
        return True
    pupa.age += 1
    return False


@rule
def emerges(pupa: Row, pupal_days: Table, today: Row) -> bool:
    """Whether it has outlived the mean temperature of its time in the ground."""
    end = today.time + 1
    warmth = (
        pupal_days[end, pupa.site].degree_days - pupal_days[end - pupa.age, pupa.site].degree_days
    )
    viable = thermal_survival(warmth / pupa.age, pupa.age, today.life)
    return bool(draw(pupa.identity, today.key[chance.EMERGENCE]) < viable)


@rule
def take_wing(fly: Row, pupa: Row, pupal_days: Table, today: Row) -> None:
    """Fill in the adult that a pupa becomes."""
    new_adult(fly, pupa.identity, pupa.cell, pupa.sex, 1, today.life)
    fly.origin = pupa.origin
    if fly.sex == FEMALE:
        rate = pupa.pace * pupal_days[today.time, pupa.site].rate[FEMALE]
        fly.pace = draw_pace(fly.identity, today.key[chance.PACE], today.life.first_larva_variation)
        fly.clock = (pupa.clock - 1) / rate * fly.pace * today.first_larva_rate


@rule
def new_adult(fly: Row, identity: Hash, cell: int, sex: int, age: int, life: Row) -> None:
    """A virgin or a male, with no history."""
    fly.identity, fly.cell, fly.sex, fly.age = identity, cell, sex, age
    fly.clock, fly.pace = 0.0, 1.0
    fly.cycles = fly.wait = fly.origin = fly.sprays = 0
    if sex == FEMALE:
        fly.status = VIRGIN
    else:
        status = MATURE_MALE if age >= life.male_maturity else YOUNG_MALE
        fly.status = status if sex == MALE else status + 2  # the same, but sterile
