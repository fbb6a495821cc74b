"""The rules of an adult's day. Both steppers call them, in the order that they stand here."""

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, branch, draw, draw_pace
from abm.rules.pupae import dry_out
from abm.rules.state import BREEDING, HUNGER_CYCLE, MATED, STERILE_MATED, VIRGIN
from glossina.arrays import Floats, Integers, Row, Table
from glossina.biology.hunger import FEEDING_SPAN
from glossina.compiler import rule
from glossina.terms import FEMALE, GENERATION, INFECTIVE_AGE, LATER_GENERATION, MALE, STERILE
from glossina.world.borders import OUTSIDE

_NEXT_HOP = np.uint64(0xD1B54A32D192ED03)  # any odd number with well-mixed bits
_SEARCH_FROM = round(HUNGER_CYCLE * (1 - FEEDING_SPAN))
_HUNGER_PHASE, _EARLIER_SEARCH = np.uint64(4), np.uint64(5)


@rule
def late_in_pregnancy(fly: Row, today: Row) -> bool:
    soon = today.interlarval_soon if fly.cycles else fly.pace * today.first_larva_soon
    return bool(fly.status == BREEDING and fly.clock + soon >= 1)


@rule
def dies_of_spray(fly: Row, here: Row, today: Row) -> bool:
    """Whether this morning's spray kills it. A survivor's exposure rises by one."""
    if (
        draw(fly.identity, today.key[chance.SPRAY])
        < here.pulse_kill[int(late_in_pregnancy(fly, today))]
    ):
        return True
    if here.pulse_kill[0] > 0 and fly.sprays < 255:
        fly.sprays += 1
    return False


@rule
def is_trapped(fly: Row, chances: Floats, caught: Integers, today: Row) -> bool:
    """Released males are marked, so they are caught but not counted."""
    trapped = draw(fly.identity, today.key[chance.TRAP]) < chances[fly.cell]
    caught[0] += trapped and fly.sex != STERILE
    return bool(trapped)


@rule
def seek_mate(fly: Row, here: Row, today: Row) -> None:
    """A mature virgin may mate, once in her life (Vale & Torr 2005)."""
    if (fly.status != VIRGIN) | (fly.age < today.life.female_maturity):
        return
    if draw(fly.identity, today.key[chance.MATING]) < here.mating:
        if draw(fly.identity, today.key[chance.PATERNITY]) < here.fertile:
            fly.wait = today.life.mating_to_larva
            fly.status = MATED if fly.wait else BREEDING
        else:
            fly.status = STERILE_MATED


@rule
def dies(fly: Row, here: Row, ages: Table, today: Row) -> bool:
    """Whether it dies today, of age, habitat, heat and crowding, or on a bait."""
    spared = (1 - ages[fly.sex, fly.age].death * here.death) * (1 - here.daily_kill)
    return bool(draw(fly.identity, today.key[chance.DEATH]) >= spared)


@rule
def starves(fly: Row, here: Row, today: Row) -> bool:
    """Run its hunger clock. A cycle in whose feeding span it met no host is its last (Bursell)."""
    if not today.life.hunger:
        return False
    # Whether a fly is searching cannot be foreseen, so arithmetic is quicker here than branches.
    clock: int = fly.hunger + today.hunger_rate
    searching = max(0, min(clock, HUNGER_CYCLE) - max(clock - today.hunger_rate, _SEARCH_FROM))
    fed = fly.fed | _meets_host(fly, searching, today.key[chance.HOST], here, today)
    ended = clock >= HUNGER_CYCLE
    fly.hunger, fly.fed = clock - ended * HUNGER_CYCLE, fed > ended
    return bool(ended > fed)


@rule
def _meets_host(fly: Row, searching: int, key: Hash, here: Row, today: Row) -> bool:
    """True with a chance of 1 − exp(−encounters), to within 10⁻⁵, but without calling exp."""
    small = today.encounters * here.hosts * searching * (1 / 16)
    odds = 1 + small * (1 + small * (0.5 + small * (1 / 6 + small * (1 / 24))))
    for _ in range(4):
        odds *= odds
    return bool(draw(fly.identity, key) * odds >= 1)


@rule
def grow_hungry(fly: Row, here: Row, total: Floats, today: Row) -> None:
    """Set the hunger of a fly that joins the population at its present age."""
    day = today.time - np.int64(fly.age)
    emerged = total[day] + draw(fly.identity, _HUNGER_PHASE) * (total[day + 1] - total[day])
    fly.hunger = int((total[today.time] - emerged) % 1 * HUNGER_CYCLE)
    fly.fed = _meets_host(fly, max(0, int(fly.hunger) - _SEARCH_FROM), _EARLIER_SEARCH, here, today)


@rule
def falls_due(fly: Row, today: Row) -> bool:
    """Run a female's clock, and say whether her cycle ends today."""
    rate = today.interlarval_rate if fly.cycles else fly.pace * today.first_larva_rate
    clock = fly.clock + rate
    if clock < 1:
        fly.clock = clock
        return False
    fly.clock = (clock - 1) / rate * today.interlarval_rate  # the rest of the day counts
    fly.cycles += 1
    return True


@rule
def larviposits(fly: Row, here: Row, today: Row) -> bool:
    """Whether a female who has fallen due bears a larva."""
    return bool(
        fly.status == BREEDING
        and draw(fly.identity, today.key[chance.MISCARRIAGE]) >= here.miscarriage
    )


@rule
def pupates(larva: Row, mother: Row, here: Row, pupal_days: Table, today: Row) -> bool:
    """Fill in the pupa that a larva becomes, and say whether it escapes predators."""
    larva.identity = branch(mother.identity, mother.cycles)
    larva.cell, larva.site, larva.age = mother.cell, here.pupal_site, 1
    larva.sex = FEMALE if draw(larva.identity, today.key[chance.SEX]) < 0.5 else MALE
    larva.origin = min(mother.origin + GENERATION, LATER_GENERATION)
    larva.pace = draw_pace(larva.identity, today.key[chance.PACE], today.life.puparial_variation)
    rest_of_day = mother.clock / today.interlarval_rate
    larva.clock = rest_of_day * larva.pace * pupal_days[today.time, larva.site].rate[larva.sex]
    larva.water, larva.early_water = 0.0, 0
    dry_out(larva, 0.0, today.time, pupal_days, today)
    return bool(draw(larva.identity, today.key[chance.PUPAL_LOSS]) >= here.pupal_loss)


@rule
def wanders_off(fly: Row, hops: int, places: Table, links: Table, ages: Table, today: Row) -> bool:
    """Hop between cells with the variance of its diffusion coefficient, perhaps off the map."""
    per_hop, cell, key = ages[fly.sex, fly.age].per_hop, fly.cell, today.key[chance.HOP]
    for _ in range(hops):
        urge = min(draw(fly.identity, key) * per_hop, 4.0)
        way, here = np.uint32(urge), places[cell]
        # What is left of the draw decides whether it crosses into worse cover.
        cell, key = here.beyond[way] if urge - way < here.ease[way] else cell, key + _NEXT_HOP
        if links.size and 2 <= urge < 4:  # on a river, north and south stand for its further ways
            for index in range(here.links[0], here.links[1]):
                urge -= links[index].ease
                if urge < 2:
                    cell = links[index].target
                    break
        if cell == OUTSIDE:
            return True
    fly.cell = cell
    return False


@rule
def grow_older(fly: Row, today: Row) -> None:
    """A male may mature, and a mated female begin to breed: each is the next status."""
    fly.age += 1
    waiting = fly.status == MATED
    fly.wait -= waiting
    matures = (fly.sex != FEMALE) & (fly.age == today.life.male_maturity)
    fly.status += matures | (waiting & (fly.wait == 0))


@rule
def be_counted(fly: Row, counts: Table, infective: Integers, today: Row) -> None:
    """Join tomorrow's census, and add to the infective days of wild or of sterile flies."""
    counts[fly.cell, fly.status] += 1
    sterile = np.uint8(fly.sex == STERILE)
    infective[sterile] += max(0, fly.age - INFECTIVE_AGE - sterile * today.life.release_age)
