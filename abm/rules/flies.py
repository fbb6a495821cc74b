"""The rules of an adult's day. Both steppers call them, in the order that they stand here."""

from typing import Any

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, branch, daily_draw, draw, draw_pace
from abm.rules.state import BREEDING, HUNGER_CYCLE, MATED, STERILE_MATED, VIRGIN
from glossina.biology.hunger import FEEDING_SPAN
from glossina.biology.water_loss_daily import first_hours_loss
from glossina.support.arrays import Floats, Integers, Row, Table
from glossina.support.compiler import rule
from glossina.support.terms import (
    FEMALE,
    GENERATION,
    INFECTIVE_AGE,
    LATER_GENERATION,
    MALE,
    STERILE,
)
from glossina.world.borders import OUTSIDE

_NEXT_HOP = np.uint64(0xD1B54A32D192ED03)  # any odd number with well-mixed bits
_SEARCH_FROM = round(HUNGER_CYCLE * (1 - FEEDING_SPAN))
_ONE = np.float32(1)  # a plain 1 would double the width of all that it touches
WAYS, _ALONG = np.float32(4), np.float32(2)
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
def is_receptive(fly: Row, today: Row) -> bool:
    return bool((fly.status == VIRGIN) & (fly.age >= today.life.female_maturity))


@rule
def seek_mate(fly: Row, here: Row, today: Row) -> None:
    """A mature virgin may mate, once in her life (Vale & Torr 2005)."""
    if not is_receptive(fly, today):
        return
    if draw(fly.identity, today.key[chance.MATING]) < here.mating:
        if draw(fly.identity, today.key[chance.PATERNITY]) < here.fertile:
            fly.wait = today.life.mating_to_larva
            fly.status = MATED if fly.wait else BREEDING
        else:
            fly.status = STERILE_MATED


@rule
def dies(fly: Row, here: Row, at_its_age: Row, today: Row) -> bool:
    """Whether it dies today, of age, habitat, heat and crowding, or on a bait."""
    spared = (_ONE - at_its_age.death * here.death) * (_ONE - here.daily_kill)
    return bool(daily_draw(fly.identity, today.key[chance.DEATH]) >= spared)


@rule
def dies_on_bait(fly: Row, here: Row, today: Row) -> bool:
    """The part of `dies` that is due to daily controls."""
    return bool(daily_draw(fly.identity, today.key[chance.DEATH]) >= _ONE - here.daily_kill)


@rule
def dies_naturally(fly: Row, here: Row, at_its_age: Row, today: Row) -> bool:
    """The other part. The two share one draw, and overlap just as independent causes would."""
    if not dies_on_bait(fly, here, today):
        return dies(fly, here, at_its_age, today)
    both = at_its_age.death * here.death * here.daily_kill
    return bool(daily_draw(fly.identity, today.key[chance.DEATH]) >= _ONE - both)


@rule
def starves(fly: Row, here: Row, today: Row) -> bool:
    """Run its hunger clock. A cycle in whose feeding span it met no host is its last (Bursell)."""
    if not today.life.hunger:
        return False
    # Whether a fly is searching cannot be foreseen, so arithmetic is quicker here than branches.
    clock = np.int32(fly.hunger + today.hunger_rate)
    fed = bool(fly.fed) | finds_host(fly, here, today)
    ended = clock >= HUNGER_CYCLE
    fly.hunger, fly.fed = clock - ended * HUNGER_CYCLE, fed > ended
    return bool(ended > fed)


@rule
def finds_host(fly: Row, here: Row, today: Row) -> bool:
    """In whatever part of today falls within its feeding span."""
    clock = np.int32(fly.hunger + today.hunger_rate)
    span = min(clock, np.int32(HUNGER_CYCLE)) - max(np.int32(fly.hunger), np.int32(_SEARCH_FROM))
    return _meets_host(fly, max(np.int32(0), np.int32(span)), today.key[chance.HOST], here, today)


@rule
def _meets_host(fly: Row, searching: Any, key: Hash, here: Row, today: Row) -> bool:
    """True with a chance of 1 − exp(−encounters), to within 10⁻⁵, but without calling exp."""
    small = np.float32(today.encounters / 16) * here.hosts * np.float32(searching)
    odds = _ONE
    for term in (4, 3, 2, 1):
        odds = _ONE + odds * small * np.float32(1 / term)
    for _ in range(4):
        odds *= odds
    return bool(daily_draw(fly.identity, key) * odds >= _ONE)


@rule
def grow_hungry(fly: Row, here: Row, total: Floats, today: Row) -> None:
    """Set the hunger of a fly that joins the population at its present age."""
    day = today.time - np.int64(fly.age)
    emerged = total[day] + draw(fly.identity, _HUNGER_PHASE) * (total[day + 1] - total[day])
    fly.hunger = int((total[today.time] - emerged) % 1 * HUNGER_CYCLE)
    fly.fed = _meets_host(fly, max(0, int(fly.hunger) - _SEARCH_FROM), _EARLIER_SEARCH, here, today)


@rule
def falls_due(fly: Row, today: Row) -> bool:
    """Run a female's clock, and say whether her cycle ends today. A male's stands still."""
    later = np.float32(today.interlarval_rate)
    rate = later if fly.cycles else fly.pace * np.float32(today.first_larva_rate)
    clock = fly.clock + rate * np.float32(fly.sex == FEMALE)
    due = clock >= _ONE
    fly.clock = (clock - _ONE) / rate * later if due else clock  # the rest of the day counts
    fly.cycles += due
    return bool(due)


@rule
def larviposits(fly: Row, here: Row, today: Row) -> bool:
    """Whether a female who has fallen due bears a larva."""
    return bool(
        (fly.status == BREEDING)
        & (daily_draw(fly.identity, today.key[chance.MISCARRIAGE]) >= here.miscarriage)
    )


@rule
def pupates(larva: Row, mother: Row, here: Row, pupal_days: Table, today: Row) -> bool:
    """Fill in the pupa that a larva becomes, and say whether it escapes predators."""
    larva.identity = branch(mother.identity, mother.cycles)
    larva.cell, larva.site, larva.age = mother.cell, here.pupal_site, 1
    larva.sex = FEMALE if daily_draw(larva.identity, today.key[chance.SEX]) < 0.5 else MALE
    larva.origin = min(mother.origin + GENERATION, LATER_GENERATION)
    larva.pace = draw_pace(larva.identity, today.key[chance.PACE], today.life.puparial_variation)
    rest_of_day = mother.clock * (1 / today.interlarval_rate)
    weather = pupal_days[today.time, larva.site]
    rate = weather.rate[larva.sex]
    larva.clock = rest_of_day * larva.pace * rate
    larva.water = first_hours_loss(rest_of_day, weather) * today.life.water_loss
    larva.early_water = 0
    return bool(daily_draw(larva.identity, today.key[chance.PUPAL_LOSS]) >= here.pupal_loss)


@rule
def urge_to_hop(fly: Row, hop: int, at_its_age: Row, today: Row) -> Any:
    """Below WAYS, its whole part is the way taken. This gives the variance of its diffusion."""
    key = today.key[chance.HOP] + np.uint64(hop) * _NEXT_HOP
    return min(daily_draw(fly.identity, key) * at_its_age.per_hop, WAYS)


@rule
def hop_from(cell: Any, urge: Any, places: Table, links: Table) -> Any:
    """Where it lands, which may be OUTSIDE."""
    way, here = np.uint32(np.int32(urge)), places[cell]
    left = urge - _ALONG
    if abs(left - here.half_linked) < here.half_linked:  # on a river, for north and south
        for index in range(here.links[0], here.links[1]):
            left -= np.float32(links[index].ease)
            if left < 0:
                return np.uint32(links[index].target)
    # What is left of the draw decides whether it crosses into worse cover.
    stays = urge - np.float32(np.int32(way)) >= here.ease[way]
    return here.beyond[np.uint32(way | stays << 2)]  # arithmetic, since luck defeats a branch


@rule
def wanders_off(
    fly: Row, hops: int, places: Table, links: Table, at_its_age: Row, today: Row
) -> bool:
    """Make the day's hops, and say whether one took it off the map."""
    cell = fly.cell
    for hop in range(hops):
        cell = hop_from(cell, urge_to_hop(fly, hop, at_its_age, today), places, links)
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
def is_sterile(fly: Row) -> bool:
    return bool(fly.sex == STERILE)


@rule
def infective_days(fly: Row, today: Row) -> int:
    """Its part in the vectorial index (Vale & Torr 2005)."""
    return int(max(0, fly.age - INFECTIVE_AGE - is_sterile(fly) * today.life.release_age))
