"""The tables of `track`."""

import numpy as np
import pandas as pd

from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import ANYWHERE, PLACES, UNTREATED, on_days
from experiments.questions.histories.search import Courses
from experiments.questions.track.lagging import standings
from experiments.questions.track.next_visits import next_catches, shares_ahead
from glossina.campaign.tables import cell_table, with_calendar
from glossina.support.arrays import Floats

_ENDS = {"p05": 0.05, "median": 0.5, "p95": 0.95}


def tables_of(past: Past, futures: Courses, expected: Floats) -> dict[str, pd.DataFrame]:
    """`futures` are the replicates', and `expected` the course that the status goes by."""
    site, traps = past.simulator.site, standings(past.rounds)
    dated = {
        "catches": _catches(past),
        "course": _course(past, futures, expected),
        "forecast": _forecast(past, futures),
    }
    return {
        **{
            name: with_calendar(table.assign(day=table["day"].round().astype(int)), site)
            for name, table in dated.items()
        },
        "traps": traps.assign(place=np.array(PLACES)[traps["place"]]).drop(
            columns=["cell", "marked", "known", "doubt", "in_control"]
        ),
        "land": cell_table(site.land).assign(treated=site.treated),
    }


def _catches(past: Past) -> pd.DataFrame:
    totals = past.rounds.totals
    land = np.where(totals["place"] == UNTREATED, "untreated", "treated")
    rounds = totals.assign(land=land).groupby(["round", "land"])
    table = rounds.agg({"day": "mean", "catch": "sum", "effort": "sum"}).reset_index()
    return table[["day", "land", "catch", "effort"]]


def _course(past: Past, futures: Courses, expected: Floats) -> pd.DataFrame:
    """The treated traps' catch for each unit of effort, without seasons or luck."""
    rounds, planned, weighed = past.rounds, past.simulator.planned, past.weighed
    later, drawn = past.days_ahead > past.today, weighed.trappings[0].planned.days
    days = np.append(planned.days, past.days_ahead[later])
    efforts = np.bincount(rounds.samples["trap"], rounds.samples["effort"], len(rounds.traps))
    zones = np.arange(ANYWHERE + 1)[:, None] == rounds.traps["place"].to_numpy()
    mix = (zones * efforts) @ rounds.catching(planned, days)

    def at_traps(shares: Floats) -> Floats:
        """As far as the shares go."""
        found = (shares * mix[:, : shares.shape[-1]]).sum(axis=-2) / mix[:, 0].sum()
        return np.pad(found, [(0, 0), (0, days.size - shares.shape[-1])], constant_values=np.nan)

    so_far = past.courses.in_sight[past.evenly, : ANYWHERE + 1]
    both = np.concatenate([so_far, shares_ahead(past, futures)[..., later]], axis=-1)
    now = at_traps(both * np.exp(on_days(past.strayed.at_traps[past.evenly], drawn, days)))
    if rounds.has_baseline:  # which sets the level, however good that year was
        now /= on_days(now, days, rounds.before["day"].to_numpy()).mean(axis=1, keepdims=True)
    shown = rounds.before if rounds.has_baseline else rounds.treated
    left = on_days(np.median(now, axis=0), days, shown["day"].to_numpy())
    rate = max(shown["catch"].sum(), 0.5) / (shown["effort"] @ left)
    plan = at_traps((planned.shares * expected / planned.shares[ANYWHERE].clip(1e-300))[None])
    table = pd.DataFrame({"day": days, "as_entered": rate * plan[0]})
    first = at_traps(weighed.courses[: past.draws.unweighted])
    for name, shares in (("planned", first), ("updated", now)):
        for end, share in _ENDS.items():
            table[f"{name}_{end}"] = rate * np.quantile(shares, share, axis=0)
    table.loc[0, "day"] = min(0, rounds.totals["day"].min().round())
    return table


def _forecast(past: Past, futures: Courses) -> pd.DataFrame:
    """None where no fly was ever caught, since the traps may not work."""
    catches = next_catches(past, futures).iloc[:, : None if past.rounds.caught_any else 0]
    table = pd.DataFrame(
        {"day": catches.columns.astype(float), "effort": round(past.routine.effort, 1)}
    )
    for end, share in _ENDS.items():
        table[end] = np.quantile(catches.to_numpy(), share, axis=0, method="inverted_cdf")
    return table.assign(warning=table["p95"] + 1)
