"""What these catches cannot tell, and how each trap was used."""

import numpy as np
import pandas as pd

from experiments.questions.histories.future import CARRIED
from experiments.questions.histories.past import Past
from experiments.questions.histories.planned import ANYWHERE, BESIDE, UNTREATED
from experiments.questions.histories.rounds import Rounds, sudden_zeros, unread_traps
from experiments.questions.histories.visits import Visits
from glossina.readers.bad_rows import rows_named
from glossina.wording.message import Message
from glossina.world.traps import OFF_THE_MAP

_MOST_NAMED, _YEAR_DAYS, _FEW_DRAWS = 6, 300, 10
_ODD_TIMES, _ODD_FLIES = 8, 20


def odd_rows(visits: Visits) -> list[str]:
    """One slip of the pen can change the status."""
    rows, warnings = visits.rows.sort_values("day", kind="stable"), list[str]()
    rates = rows["catch"].clip(lower=1) / rows["effort"]
    by_trap = rates.groupby(rows["trap"])
    around = pd.concat([by_trap.shift(step) for step in (-3, -2, -1, 1, 2, 3)], axis=1)
    odd = (rates > _ODD_TIMES * around.max(axis=1)) & (around.count(axis=1) > 2)
    others = rates.groupby(rows["day"]).transform(lambda own: own.nlargest(2)[1:].sum())
    odd &= rates > 2 * others  # or it was just a good day
    if lines := rows["line"][odd & (rows["catch"] >= _ODD_FLIES)].tolist():
        named = [rows_named([line], visits.unit) for line in lines[:_MOST_NAMED]]
        warnings.append(Message("track.odd_catch", times=_ODD_TIMES, rows=named))
    days = np.unique(rows["day"])
    last = rows[rows["day"] == days[-1]]
    alone = len(last) <= min(2, rows.groupby("day").size().median() / 2)
    if alone and days.size > 2 and days[-1] - days[-2] > max(45, 1.5 * np.diff(days[:-1]).max()):
        row = rows_named([last["line"].iloc[0]], visits.unit)
        warnings.append(Message("track.late_catch", row=row, days=days[-1] - days[-2]))
    return warnings


def warnings_on(past: Past) -> list[str]:
    rounds, site = past.rounds, past.simulator.site
    warnings = [*past.visits.warnings, *odd_rows(past.visits)]
    if sudden := sudden_zeros(rounds, past.simulator.planned):
        warnings.append(
            Message("track.sudden_zeros", flies=sudden[0], date=site.date_of(sudden[1]))
        )
    if not rounds.caught_any:
        warnings.append(Message("track.never_caught"))
    elif not rounds.has_baseline:
        warnings.append(Message("track.no_baseline", began=site.date_of(rounds.first_day)))
    elif past.telling and not past.shows_a_fall and not rounds.since.empty:
        warnings.append(Message("track.no_fall_shown"))
    if unread := unread_traps(rounds):
        warnings.append(Message("track.unread_traps", traps=unread[:_MOST_NAMED]))
    marked = rounds.traps[rounds.traps["marked"] & (rounds.traps["cell"] != OFF_THE_MAP)]
    if len(within := marked["trap"][site.treated[marked["cell"]] >= 0.5]):
        warnings.append(Message("track.marked_but_treated", traps=within))
    if past.telling and not (past.model_fits or sudden):
        warnings.append(Message("track.no_fit"))
    elif past.telling and past.effective < _FEW_DRAWS:
        warnings.append(Message("track.few_alike"))
    if any(one.together == CARRIED for one in site.scenario.uncertain.values()):
        warnings.append(Message("track.counted_twice"))
    return warnings


def notes_on(past: Past) -> list[str]:
    rounds, notes = past.rounds, list[str]()
    if apart := _names(rounds, UNTREATED):
        notes.append(Message("track.untreated_traps", traps=apart))
    elif rounds.has_baseline and rounds.first_day - rounds.before["day"].min() < _YEAR_DAYS:
        notes.append(Message("track.seasons_partly_known"))
    if beside := _names(rounds, BESIDE):
        notes.append(Message("track.traps_beside", traps=beside))
    if unplaced := _names(rounds, ANYWHERE):
        every = (rounds.traps["place"] >= ANYWHERE).all()
        notes.append(
            Message("track.all_unplaced" if every else "track.some_unplaced", traps=unplaced)
        )
    if past.telling:
        count = len(past.draws.replicates)
        notes.append(Message("track.rests_on", replicates=count, effective=past.effective))
    return [*notes, *past.visits.notes]


def _names(rounds: Rounds, place: int) -> str:
    names = rounds.traps.loc[rounds.traps["place"] == place, "trap"].tolist()
    if (more := len(names) - _MOST_NAMED) > 0:
        return Message("track.many_traps", names=names[:_MOST_NAMED], more=more)
    return Message("track.traps", names=names) if names else ""
