"""What individuals meet each day: the weather, the morning's census and the controls."""

from zlib import crc32

import numpy as np

from abm.rules import chance
from abm.rules.chance import branch, draw
from abm.rules.flies import grow_hungry
from abm.rules.pupae import new_adult
from abm.rules.state import (
    AGE,
    BREEDING,
    FLY,
    MATURE_MALE,
    MATURE_STERILE,
    STATUSES,
    TODAY,
    YOUNG_MALE,
    YOUNG_STERILE,
)
from abm.stepping import places
from abm.stepping.calendar import calendar_of, set_date
from abm.stepping.trap_survey import TrapSurvey
from deterministic.start import StartingPopulation
from glossina.campaign import Campaign
from glossina.campaign.herds import Herds
from glossina.controls.effects import NOTHING, Census, Effects
from glossina.site import Site
from glossina.support.arrays import Floats, Row, Table
from glossina.support.compiler import loop
from glossina.support.terms import STERILE

_NO_FLIES = np.empty(0, FLY)


class Surroundings:
    """One replicate's world. It is also the census that controls see."""

    def __init__(self, site: Site, expected: StartingPopulation, seed: int, replicate: int) -> None:
        self.site, self.day, self.spraying = site, 0, False
        # Work is done only for `occupied` cells. While flies are many, that is all of them.
        self.occupied = self.mothers_cells = self.every_cell = np.arange(
            site.land.cells, dtype=np.uint32
        )
        self.take_luck(seed, replicate)
        self.campaign = Campaign(site, (seed, replicate))
        self.survey, self.trapping = TrapSurvey(site) if site.scenario.surveillance else None, False
        self.places, self.links = places.lay_places(site), places.lay_links(site)
        self._shut_days = site.scenario.landscape._shut_days
        self.pupal_days = site.pupal_sites.days
        self.counts = np.zeros((site.land.cells, len(STATUSES)), np.int32)
        self.expected: Census | None = None  # while all flies are so: `counts` only round them
        self.infective = np.zeros(2, np.int64)
        self.larvae = np.zeros(site.land.cells, np.int32)  # deposited yesterday
        hops_a_day, hop = site.hops
        self.ages = np.zeros(hop.shape, AGE)
        self.ages["death"] = expected.death
        self.ages["per_hop"] = 1 / np.maximum(hop * site.most_ease, 1e-30)
        self.todays = np.zeros(1, TODAY)  # a table, which passes to compiled code faster than a row
        self.today["life"], self.today["hops"] = expected.life[0], hops_a_day
        self._hosts = site.land.by_cell("hosts")
        self.places["hosts"], self._yesterday = self._hosts, NOTHING
        self._flags = False, False
        self.known = np.full((places.KNOWN, 2), -1.0)
        self.calendar = calendar_of(site)
        set_date(self.todays, self.key, 0, self.calendar)
        self.endemic, self.herds = expected.endemic, None
        if self.endemic and (disease := site.scenario.disease):
            self.herds = Herds(site, self.endemic.hosts, (seed, replicate, chance.INFECTION))
            today, parasite = self.today, disease.parasite
            today["feeding"], today["incubation"] = (
                1 / disease.feeding_days,
                parasite.incubation_days,
            )
            today["first_meal"] = parasite.first_meal * self.endemic.transmission
            today["later_meals"] = parasite.later_meals * self.endemic.transmission
        self._other_day = self.todays.copy()

    def take_luck(self, seed: int, replicate: int) -> None:
        """Species share the campaign's luck, but the flies of each have their own."""
        scenario = self.site.scenario
        own = crc32(scenario.fly.species.encode()) << 64 if scenario._among else 0
        self.key = chance.replicate_key(seed, own + int(replicate))

    @property
    def today(self) -> Row:
        return self.todays[0]

    def begin_day(self, effects: Effects, cells: Table | None = None) -> Table:
        """Turn the census into chances for these `cells`, and return the males released."""
        set_date(self.todays, self.key, self.day, self.calendar)
        self._lay_controls(effects)
        if 0 < self._shut_days == self.day:
            places.lay_ease(self.places, self.site, self.day)
        if self.herds:
            self.herds.morning(effects)
        self.trapping = bool(self.survey and self.survey.open_on(self.day, self.campaign))
        if (flags := (self.spraying, self.trapping)) != self._flags:
            self.today["spraying"], self.today["trapping"] = self._flags = flags
        if cells is None:
            cells = self.occupied if effects.release is None else self.every_cell
        census = self.counts, cells, self.larvae, self.site.neighbourhoods
        places.read_census(self.places, *census, self.todays, self.known)
        if effects.release is None:
            return _NO_FLIES
        numbers = np.where(self.site.land.habitable, effects.release, 0.0)
        males = np.empty(int(np.ceil(numbers).sum()), FLY)
        return self.make_hungry(males[: _release(males, numbers, self.todays)])

    def date(self, day: int) -> Table:
        """As `todays`, for another day. It lasts until the next is asked for."""
        set_date(self._other_day, self.key, day, self.calendar)
        return self._other_day

    def _lay_controls(self, effects: Effects) -> None:
        self.spraying = effects.pulse_kill is not None
        if effects.pulse_kill is not None:
            self.places["pulse_kill"][:, 0] = effects.pulse_kill
            self.places["pulse_kill"][:, 1] = effects.pulse_in_pregnancy
        if effects.daily_kill is not self._yesterday.daily_kill:
            self.places["daily_kill"] = 0 if effects.daily_kill is None else effects.daily_kill
        if effects.hosts_left is not self._yesterday.hosts_left:
            left = 1 if effects.hosts_left is None else effects.hosts_left
            self.places["hosts"] = self._hosts * left
        self._yesterday = effects

    def make_hungry(self, flies: Table, day: int | None = None) -> Table:
        """Give flies that join the population, today or on `day`, the hunger of their age."""
        if self.site.hunger:
            todays = self.todays if day is None else self.date(day)
            _make_hungry(flies, self.places, self.site.hunger.total, todays)
        return flies

    @property
    def quiet_until(self) -> int:
        """The first day from now on which a spray, trigger, trap, host or leak needs tending."""
        survey, horizon = self.survey, self.campaign.routine_until
        if self._shut_days and self.day <= self._shut_days:
            horizon = min(horizon, self._shut_days)
        if self.herds or self.spraying or self._yesterday.hosts_left is not None:
            return self.day
        if survey and self.trapping:  # among expected numbers, only its first catch is wanted
            days = survey.days_left(self.day) if self.expected and survey.caught[0] else 0
            return min(self.day + days, horizon)
        if survey and survey.first is None and not self.campaign.over:  # it waits for control's end
            return horizon
        if survey and survey.days_left(self.day):
            return min(max(survey.first or 0, self.day), horizon)
        return horizon

    def act_ahead(self, days: int) -> Floats:
        """The kills of so many quiet days: [day, cell], or one row for all days."""
        kills = self.campaign.act_routinely(self.day, days)
        self._lay_controls(Effects(daily_kill=kills[-1]))
        if self.survey and self.trapping:
            return 1 - (1 - kills) * (1 - self.survey.chance)
        return kills

    @property
    def control_begins(self) -> bool:
        return self.day == self.campaign.first_day

    def forget_larvae(self) -> None:
        places.clear_larvae(self.larvae, self.mothers_cells)
        self.mothers_cells = self.occupied

    def clear_census(self) -> None:
        places.clear_counts(self.counts, self.occupied)
        self.infective.fill(0)
        self.occupied = self.every_cell

    def within(self, cover: Floats) -> tuple[float, float]:
        if self.expected:
            return self.expected.within(cover)
        return places.within(self.counts, self.occupied, cover)

    def _count(self, first: int, last: int) -> Floats:
        total: Floats = self.counts[:, first : last + 1].sum(axis=1, dtype=float)
        return total

    @property
    def females(self) -> Floats:
        return self.expected.females if self.expected else self._count(0, YOUNG_MALE - 1)

    @property
    def breeding_females(self) -> Floats:
        return self._count(BREEDING, BREEDING)

    @property
    def males(self) -> Floats:
        return self.expected.males if self.expected else self._count(YOUNG_MALE, MATURE_MALE)

    @property
    def sterile_males(self) -> Floats:
        return self._count(YOUNG_STERILE, MATURE_STERILE)


@loop
def _release(males: Table, numbers: Floats, todays: Table) -> int:
    today = todays[0]
    count = 0
    for cell in range(numbers.size):
        batch = branch(today.key[chance.RELEASE], cell)
        # A fraction of a fly is released that often.
        for number in range(int(numbers[cell] + draw(batch, today.key[chance.RELEASE]))):
            new_adult(
                males[count],
                branch(batch, number),
                cell,
                STERILE,
                today.life.release_age + 1,
                today.life,
            )
            count += 1
    return count


@loop
def _make_hungry(flies: Table, cells: Table, total: Floats, todays: Table) -> None:
    today = todays[0]
    for index in range(flies.size):
        grow_hungry(flies[index], cells[flies[index].cell], total, today)
