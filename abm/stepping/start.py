"""Draw one replicate's individuals from the expected numbers of the starting population."""

from math import log, sqrt

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, branch, draw, draw_pace
from abm.rules.pupae import new_adult, note_water
from abm.rules.state import BREEDING, FLY, MATED, PUPA, STERILE_MATED
from deterministic.start import STERILE_MATE, WILD_MATE, StartingPopulation
from glossina.biology.water_loss_daily import replay_water
from glossina.site import Site
from glossina.support.arrays import Floats, Integers, Row, Table
from glossina.support.compiler import loop, rule
from glossina.support.terms import FEMALE, MALE, PRE_SPRAY_PUPA

_PHASE, _PACE, _GAP, _ORIGIN = (np.uint64(number) for number in (1, 2, 3, 6))


def draw_population(
    site: Site, expected: StartingPopulation, replicate: Hash
) -> tuple[Table, Table, Table, Integers]:
    """Females, males, pupae, and yesterday's larvae in each cell. All counts are Poisson."""
    key = np.uint64(chance.purpose_key(replicate, 0, chance.START))
    land, life, time = site.land, expected.life[0], site.climate.zero
    clocks, groups = site.clocks, []
    for sex in range(2):
        chosen = expected.fly_classes["sex"].clip(max=MALE) == sex
        numbers = expected.flies[chosen]
        flies = np.empty(room_for(numbers.sum() * land.cells / numbers.shape[1]), FLY)
        if site.scenario.fly.founders is None:
            count, ends = _scatter(flies, numbers, land.cells, np.uint64(branch(key, sex)))
        else:
            count = round(numbers.sum())
            ends = np.full(len(numbers), count)
            _gather(flies[:count], land.centre, key)
        classes = expected.fly_classes[chosen]
        _raise_flies(
            flies, classes, ends, life, clocks.first_larva_total, clocks.interlarval_total, time
        )
        groups.append(flies[:count])
    pupae = np.empty(room_for(expected.pupae.sum() * land.cells / expected.pupae.shape[1]), PUPA)
    ends = _scatter(pupae, expected.pupae, land.cells, np.uint64(branch(key, 2)))[1]
    pupal_site = site.pupal_sites.of_class[land.vegetation]
    count = _raise_pupae(
        pupae, expected.pupa_classes, ends, life, pupal_site, site.pupal_sites.days, time
    )
    larvae = np.random.default_rng(int(key)).poisson(expected.larvae, land.cells)
    return groups[0], groups[1], pupae[:count], larvae


def room_for(mean: float) -> int:
    return int(mean + 10 * sqrt(mean) + 50)  # a Poisson count passes this once in 10²⁰


@rule
def next_gap(key: Hash, count: int) -> float:
    """Of a Poisson process, before the point that has `count` before it."""
    return -log(1 - draw(branch(key, count), _GAP))


def _scatter(rows: Table, numbers: Floats, cells: int, key: Hash) -> tuple[int, Integers]:
    """Give rows an identity and a cell. Returns their count, and where each class ends."""
    ends = np.zeros(len(numbers), np.int64)
    return _poisson_process(rows, numbers, cells, key, ends), ends


@loop
def _poisson_process(rows: Table, numbers: Floats, cells: int, key: Hash, ends: Integers) -> int:
    count, everywhere = 0, numbers.shape[1] < cells
    gap = next_gap(key, 0)
    for group in range(numbers.shape[0]):
        for cell in range(numbers.shape[1]):
            expected = numbers[group, cell] * (cells if everywhere else 1)
            while gap < expected and count < rows.size:
                rows[count].identity = branch(key, count)
                rows[count].cell = (
                    min(int(gap / expected * cells), cells - 1) if everywhere else cell
                )
                count += 1
                gap += next_gap(key, count)
            gap -= expected
        ends[group] = count
    return count


@rule
def pick(shares: Floats, luck: float) -> int:
    left, chosen = luck - shares[0], 0
    while left >= 0 and chosen < shares.size - 1:
        chosen += 1
        left -= shares[chosen]
    return chosen


@rule
def pick_origin(identity: Hash, shares: Floats) -> int:
    return pick(shares, draw(identity, _ORIGIN))


@loop
def _gather(rows: Table, cell: int, key: Hash) -> None:
    for index in range(rows.size):
        rows[index].identity, rows[index].cell = branch(key, index), cell


@loop
def _raise_flies(
    flies: Table,
    classes: Table,
    ends: Integers,
    life: Row,
    first_larva: Floats,
    interlarval: Floats,
    time: int,
) -> None:
    for group in range(classes.size):
        like = classes[group]
        for index in range(ends[group - 1] if group else 0, ends[group]):
            raise_fly(
                flies[index],
                like.sex,
                like.age,
                like.mate,
                like.wait,
                life,
                first_larva,
                interlarval,
                time,
            )


@rule
def raise_fly(
    fly: Row,
    sex: int,
    age: int,
    mate: int,
    wait: int,
    life: Row,
    first_larva: Floats,
    interlarval: Floats,
    time: int,
) -> None:
    """Fill in all but its identity and cell."""
    new_adult(fly, fly.identity, fly.cell, sex, age, life)
    if mate == STERILE_MATE:
        fly.status = STERILE_MATED
    elif mate == WILD_MATE:
        fly.status, fly.wait = MATED if wait else BREEDING, wait
    if sex == FEMALE:
        fly.pace = draw_pace(fly.identity, _PACE, life.first_larva_variation)
        _set_clock(fly, first_larva, interlarval, time)


@rule
def _set_clock(fly: Row, first_larva: Floats, interlarval: Floats, time: int) -> None:
    """Replay her clock through the weather since she emerged."""
    day = time - np.int64(fly.age)
    emerged = first_larva[day] + draw(fly.identity, _PHASE) * (
        first_larva[day + 1] - first_larva[day]
    )
    due = emerged + 1 / fly.pace
    if due > first_larva[time]:
        fly.clock = (first_larva[time] - emerged) * fly.pace
        return
    while first_larva[day + 1] < due:
        day += 1
    share_of_day = (due - first_larva[day]) / (first_larva[day + 1] - first_larva[day])
    cycles = (
        interlarval[time]
        - interlarval[day]
        - share_of_day * (interlarval[day + 1] - interlarval[day])
    )
    fly.cycles, fly.clock = int(cycles) + 1, cycles - int(cycles)


@loop
def _raise_pupae(
    pupae: Table,
    classes: Integers,
    ends: Integers,
    life: Row,
    pupal_site: Integers,
    days: Table,
    time: int,
) -> int:
    """Set each clock, and drop the pupae that would by now have emerged."""
    kept = 0
    for group in range(classes.shape[0]):
        sex, age = classes[group, 0], classes[group, 1]
        for index in range(ends[group - 1] if group else 0, ends[group]):
            identity, cell, pupa = pupae[index].identity, pupae[index].cell, pupae[kept]
            pupa.identity, pupa.cell, pupa.site = identity, cell, pupal_site[cell]
            pupa.sex, pupa.age, pupa.origin = sex, age, PRE_SPRAY_PUPA
            kept += raise_pupa(pupa, life, days, time)
    return kept


@rule
def raise_pupa(pupa: Row, life: Row, days: Table, time: int) -> bool:
    """Set its clock and its water from its age, and say whether it is still in the ground."""
    born, sex, phase = time - int(np.int64(pupa.age)), pupa.sex, draw(pupa.identity, _PHASE)
    pupa.pace = draw_pace(pupa.identity, _PACE, life.puparial_variation)
    first = days[born, pupa.site]
    deposited = first.developed[sex] + phase * first.rate[sex]
    pupa.clock = (days[time, pupa.site].developed[sex] - deposited) * pupa.pace
    lost = early = 0.0
    if life.water_loss:
        lost, early = replay_water(
            days, pupa.site, sex, born, time, 1 - phase, pupa.pace, life.water
        )
    note_water(pupa, lost, early)
    return bool(pupa.clock < 1)
