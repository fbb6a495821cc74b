"""Removing hosts (Bursell). A fly can feed on the last animal of a group as well as on ten."""

from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from glossina.controls.control import Control
from glossina.controls.effects import Effects, Occasion
from glossina.controls.prices import LABOUR, Tariff
from glossina.errors import InputError
from glossina.settings.section import DateOrder, File, Heading, NotNegative, Share, Whole, as_list
from glossina.support.arrays import Floats
from glossina.wording.message import Message
from glossina.world.environment import Environment


class HostReduction(Control):
    """Fewer hosts, for as long as the control lasts. It needs a `[hosts]` section."""

    _efforts: ClassVar = ("share",)

    kind: Literal["host-reduction"] = "host-reduction"
    removes: Literal["animals", "groups"]
    """Whether `animals` are taken at random, which leaves most groups, or whole `groups`."""
    share: Share | None = None
    """Share of the animals that is removed and kept away."""
    over_days: Annotated[Whole, Field(ge=1)] = 1
    """Days that the removal takes, at a steady rate."""
    file: File | None = None
    """In place of `share`: a table of animals removed from each date until the next."""
    columns: Annotated[tuple[Heading, ...], BeforeValidator(as_list)] = ("removed",)
    """The columns of animals removed, by heading or position. They are added; blanks count as 0."""
    date_column: Heading | None = None
    """The column of dates in the table of removals, by heading or position, if it is not found."""
    date_order: DateOrder | None = None
    """How to read 01/02/2001, where the file's other dates do not settle it."""
    recovery_per_year: Annotated[NotNegative, Field(le=100)] = 0.0
    """The yearly rate at which births and arrivals replace the animals in `file` (assumed)."""
    cost_per_km2_per_day: NotNegative = 0.0
    """The price of host removal, per km² and day. No published figure was found."""

    @model_validator(mode="after")
    def _share_or_file(self) -> Self:
        self._require_one("share", "file")
        return self

    def check(self, site: Environment) -> None:
        hosts = site.scenario.hosts
        if hosts is None or site.hunger is None:
            raise InputError(Message("controls.no_hosts"))
        if self.file is not None:
            if not hosts.groups_per_km2 or site.scenario.start is None:
                raise InputError(Message("controls.removals_need_numbers"), place="file")
            if self not in site.memo:
                site.memo[self] = _removed(self, site)

    def _tariffs(self, with_budget: bool) -> dict[str, Tariff]:
        return {"cost_per_km2_per_day": Tariff(Message("prices.km2_day"), {LABOUR: 1})}

    def effects(self, occasion: Occasion) -> Effects:
        hosts = occasion.site.scenario.hosts
        assert hosts is not None
        if self.share is None:
            gone = occasion.site.memo[self][occasion.day]
        else:
            gone = self.share * min(1.0, (occasion.number + 1) / self.over_days)
        # A group is gone only when every one of its animals is.
        groups_gone = gone**hosts.group_size if self.removes == "animals" else gone
        return Effects(
            hosts_left=1 - groups_gone * occasion.cover,
            cost=self._buy(occasion, cost_per_km2_per_day=occasion.area_km2),
        )


def _removed(control: HostReduction, site: Environment) -> Floats:
    """The share of the area's animals that is missing on each day."""
    hosts, start, land = site.scenario.hosts, site.scenario.start, site.land
    assert control.file and hosts and hosts.groups_per_km2 and start
    dates, counts, _ = site.counts_in(
        control.file, control.columns, control.date_order, control.date_column
    )
    edges = [(day - start).days for day in dates]
    edges.append(2 * edges[-1] - edges[-2] if len(edges) > 1 else edges[0] + 1)
    so_far = np.concatenate([[0], np.cumsum(np.nansum(counts, axis=1))])
    daily = np.diff(np.interp(np.arange(site.scenario.days + 1), edges, so_far))
    daily[: site.day_of(control.start, "start")] = 0
    km2 = (site.cover(control.area) * land.by_cell("hosts"))[land.habitable].sum() * land.cell_km2
    herd = max(1.0, hosts.groups_per_km2 * hosts.group_size * km2)
    gone, share = np.zeros(daily.size), 0.0
    for day, removed in enumerate(daily):
        gone[day] = share = min(
            1.0, share * np.exp(-control.recovery_per_year / 365) + removed / herd
        )
    return gone
