"""Draw one replicate's individuals from the expected numbers of the starting population."""

from math import log

import numpy as np

from abm.rules import chance
from abm.rules.chance import Hash, branch, draw, draw_pace
from abm.rules.pupae import new_adult, note_water
from abm.rules.state import BREEDING, FLY, MATED, PUPA, STERILE_MATED
from deterministic.start import STERILE_MATE, WILD_MATE, StartingPopulation
from glossina.arrays import Floats, Integers, Row, Table
from glossina.biology.water_loss_daily import replay_water
from glossina.compiler import loop, rule
from glossina.site import Site
from glossina.terms import FEMALE, MALE

_PHASE, _PACE, _GAP, _ORIGIN = (np.uint64(number) for number in (1, 2, 3, 6))


def draw_population(
    site: Site, expected: StartingPopulation, replicate: Hash, day: int
) -> tuple[Table, Table, Table, Integers]:
    """Females, males, pupae, and yesterday's larvae in each cell. All counts are Poisson."""
    key = np.uint64(chance.purpose_key(replicate, 0, chance.START))
    land, life, time = site.land, expected.life[0], site.climate.zero + day
    clocks, groups = site.clocks, []
    for sex in range(2):
        chosen = expected.fly_classes["sex"].clip(max=MALE) == sex
        numbers = expected.flies[chosen]
        flies = np.empty(_room_for(numbers, land.cells), FLY)
        if site.scenario.fly.founders is None or day:
            count, ends = _scatter(flies, numbers, land.cells, np.uint64(branch(key, sex)))
        else:
            count = round(numbers.sum())
            ends = np.full(len(numbers), count)
            _gather(flies[:count], land.centre, key)
        classes = expected.fly_classes[chosen]
        raise_flies(
            flies, classes, ends, life, clocks.first_larva_total, clocks.interlarval_total, time
        )
        _give_origins(flies, expected.fly_origins[chosen], ends)
        groups.append(flies[:count])
    pupae = np.empty(_room_for(expected.pupae, land.cells), PUPA)
    ends = _scatter(pupae, expected.pupae, land.cells, np.uint64(branch(key, 2)))[1]
    _give_origins(pupae, expected.pupa_origins, ends)
    pupal_site = site.pupal_sites.of_class[land.vegetation]
    count = _raise_pupae(
        pupae, expected.pupa_classes, ends, life, pupal_site, site.pupal_sites.days, time
    )
    larvae = np.random.default_rng(int(key)).poisson(expected.larvae, land.cells)
    return groups[0], groups[1], pupae[:count], larvae


def _room_for(numbers: Floats, cells: int) -> int:
    mean = numbers.sum() * cells / numbers.shape[1]
    return int(mean + 10 * np.sqrt(mean) + 50)  # a Poisson count passes this once in 10²⁰


def _scatter(rows: Table, numbers: Floats, cells: int, key: Hash) -> tuple[int, Integers]:
    """Give rows an identity and a cell. Returns their count, and where each class ends."""
    ends = np.zeros(len(numbers), np.int64)
    return _poisson_process(rows, numbers, cells, key, ends), ends


@loop
def _poisson_process(rows: Table, numbers: Floats, cells: int, key: Hash, ends: Integers) -> int:
    count, everywhere = 0, numbers.shape[1] < cells
    identity = branch(key, 0)
    gap = -log(1 - draw(identity, _GAP))
    for group in range(numbers.shape[0]):
        for cell in range(numbers.shape[1]):
            expected = numbers[group, cell] * (cells if everywhere else 1)
            while gap < expected and count < rows.size:
                rows[count].identity = identity
                rows[count].cell = (
                    min(int(gap / expected * cells), cells - 1) if everywhere else cell
                )
                count += 1
                identity = branch(key, count)
                gap -= log(1 - draw(identity, _GAP))
            gap -= expected
        ends[group] = count
    return count


@loop
def _give_origins(rows: Table, shares: Floats, ends: Integers) -> None:
    for group in range(ends.size):
        for index in range(ends[group - 1] if group else 0, ends[group]):
            left, origin = draw(rows[index].identity, _ORIGIN) - shares[group, 0], 0
            while left >= 0 and origin < shares.shape[1] - 1:
                origin += 1
                left -= shares[group, origin]
            rows[index].origin = origin


@loop
def _gather(rows: Table, cell: int, key: Hash) -> None:
    for index in range(rows.size):
        rows[index].identity, rows[index].cell = branch(key, index), cell


@loop
def raise_flies(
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
            fly = flies[index]
            new_adult(fly, fly.identity, fly.cell, like.sex, like.age, life)
            if like.mate == STERILE_MATE:
                fly.status = STERILE_MATED
            elif like.mate == WILD_MATE:
                fly.status, fly.wait = MATED if like.wait else BREEDING, like.wait
            if like.sex == FEMALE:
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
            pupa.sex, pupa.age, pupa.origin = sex, age, pupae[index].origin
            pupa.pace = draw_pace(identity, _PACE, life.puparial_variation)
            first = days[time - age, pupa.site]
            phase = draw(identity, _PHASE)
            deposited = first.developed[sex] + phase * first.rate[sex]
            pupa.clock = (days[time, pupa.site].developed[sex] - deposited) * pupa.pace
            lost = early = 0.0
            if life.water_loss:
                lost, early = replay_water(
                    days, pupa.site, sex, time - age, time, 1 - phase, pupa.pace, life.water
                )
            note_water(pupa, lost, early)
            kept += pupa.clock < 1
    return kept
