"""The tables of `track`."""

import numpy as np
import pandas as pd

from experiments.questions.track.assessment import Assessment
from experiments.questions.track.lagging import standings
from experiments.questions.track.planned import ANYWHERE, PLACES, UNTREATED
from experiments.questions.track.rounds import HALF_A_YEAR
from experiments.questions.track.weighing import on_days
from glossina.campaign.tables import cell_table, with_calendar
from glossina.support.arrays import Floats

_ENDS = {"p05": 0.05, "median": 0.5, "p95": 0.95}


def tables_of(found: Assessment) -> dict[str, pd.DataFrame]:
    site, traps = found.simulator.start.site, standings(found.rounds)
    dated = {"catches": _catches(found), "course": _course(found), "forecast": _forecast(found)}
    return {
        **{
            name: with_calendar(table.assign(day=table["day"].round().astype(int)), site)
            for name, table in dated.items()
        },
        "traps": traps.assign(place=np.array(PLACES)[traps["place"]]).drop(
            columns=["cell", "marked", "known", "doubt"]
        ),
        "land": cell_table(site.land).assign(treated=site.treated),
        "field_replicates": found.draws.table.assign(weight=found.final.weights),
    }


def _catches(found: Assessment) -> pd.DataFrame:
    totals = found.rounds.totals
    land = np.where(totals["place"] == UNTREATED, "untreated", "treated")
    rounds = totals.assign(land=land).groupby(["round", "land"])
    table = rounds.agg({"day": "mean", "catch": "sum", "effort": "sum"}).reset_index()
    return table[["day", "land", "catch", "effort"]]


def _course(found: Assessment) -> pd.DataFrame:
    """The treated traps' catch for each unit of effort, without seasons or luck."""
    rounds, planned, days = found.rounds, found.simulator.planned, found.draws.days
    efforts = np.bincount(rounds.samples["trap"], rounds.samples["effort"], len(rounds.traps))
    zones = np.arange(ANYWHERE + 1)[:, None] == rounds.traps["place"].to_numpy()
    mix = (zones * efforts) @ rounds.catching(planned, days)

    def at_traps(shares: Floats) -> Floats:
        return np.asarray((shares * mix).sum(axis=-2) / mix[:, 0].sum())

    now, first = (
        at_traps(found.courses.at_traps),
        at_traps(found.draws.in_sight[: found.draws.unweighted]),
    )
    if rounds.has_baseline:  # which sets the level, however good that year was
        now /= on_days(now, days, rounds.before["day"].to_numpy()).mean(axis=1, keepdims=True)
    shown = rounds.before if rounds.has_baseline else rounds.treated
    left = on_days(np.median(now, axis=0), days, shown["day"].to_numpy())
    rate = max(shown["catch"].sum(), 0.5) / (shown["effort"] @ left)
    table = pd.DataFrame({"day": days, "as_entered": rate * at_traps(planned.shares)})
    for name, shares in (("planned", first), ("updated", now)):
        for end, share in _ENDS.items():
            table[f"{name}_{end}"] = rate * np.quantile(shares, share, axis=0)
    table.loc[0, "day"] = min(0, rounds.totals["day"].min().round())
    return table[table["day"] <= max(rounds.last_day, rounds.first_day) + HALF_A_YEAR + 7]


def _forecast(found: Assessment) -> pd.DataFrame:
    """None where no fly was ever caught, since the traps may not work."""
    catches = found.next_catches.iloc[:, : None if found.caught_any else 0]
    table = pd.DataFrame(
        {"day": catches.columns.astype(float), "effort": round(found.routine.effort, 1)}
    )
    for end, share in _ENDS.items():
        table[end] = np.quantile(catches.to_numpy(), share, axis=0, method="inverted_cdf")
    return table.assign(warning=table["p95"] + 1)
