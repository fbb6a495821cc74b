"""What control leaves: on its last day, or at the horizon if there is none."""

from collections.abc import Sequence
from typing import Any, NotRequired, TypedDict, cast

from abm.stepping.stepper import Stepper
from experiments.answers.measured import AfterSpray, SurvivorPart
from experiments.measures.measure import FinishedRun, Measure, Tables
from glossina.campaign.survivors import Survivors
from glossina.campaign.tables import survivor_map, survivor_origins
from glossina.support.arrays import Floats


class SurvivorRecord(TypedDict):
    survivors: int
    by_cell: Floats
    by_origin: Floats
    after_last_spray_females: NotRequired[int]
    after_last_spray_female_pupae_to_emerge: NotRequired[int]


class SurvivorMeasure(Measure[SurvivorRecord]):
    needed_by_variants = _on_any_cells = True
    _left: Survivors | None = None
    _after_spray: Survivors | None = None
    _sum: Survivors | None = None

    def morning(self, model: Stepper) -> None:
        self._acting = not model.surroundings.campaign.over

    def controls_acted(self, model: Stepper) -> None:
        campaign = model.surroundings.campaign
        ends, sprayed = self._acting and campaign.over, campaign.sprayed_last_on(model.day)
        if ends or sprayed:
            left = model.survivors()
            self._left = left if ends else self._left
            self._after_spray = left if sprayed else self._after_spray

    def _next_morning(self, model: Stepper) -> int:
        return self.setting.site.scenario.days

    def _watching(self, model: Stepper) -> bool:
        return not model.surroundings.campaign.over

    def record(self, model: Stepper) -> SurvivorRecord:
        left = self._left or model.survivors()
        record = SurvivorRecord(
            survivors=round(left.by_cell.sum()), by_cell=left.by_cell, by_origin=left.by_origin
        )
        if self._after_spray:
            flies, pupae = map(round, self._after_spray.totals().values())
            record["after_last_spray_females"] = flies
            record["after_last_spray_female_pupae_to_emerge"] = pupae
        return record

    def _together(self, records: Sequence[SurvivorRecord]) -> SurvivorRecord:
        """Species may be on cells of different sizes, but only where no map is wanted."""
        each, shape = cast(Sequence[dict[str, Any]], records), records[0]["by_cell"].shape
        sums = {key: sum(one[key] for one in each) for key in each[0] if key != "by_cell"}
        maps = (one["by_cell"] for one in records if one["by_cell"].shape == shape)
        return cast(SurvivorRecord, sums | {"by_cell": sum(maps)})

    def add(self, record: SurvivorRecord) -> None:
        left = Survivors(record["by_cell"], record["by_origin"])  # too large to keep each
        self._sum = left if self._sum is None else self._sum + left

    def tables(self, run: FinishedRun) -> Tables:
        assert self._sum
        mean = self._sum / len(run.tables["replicates"])
        return {"survivors": survivor_map(mean, run.site), "origins": survivor_origins(mean)}

    def summary(self, run: FinishedRun) -> SurvivorPart | None:
        if "after_last_spray_females" not in (table := run.tables["replicates"]):
            return None
        means = {key: table[f"after_last_spray_{key}"].mean() for key in AfterSpray.model_fields}
        return SurvivorPart(after_last_spray=AfterSpray(**means))
