"""What an answer must say of flies that control did not remove."""

from functools import partial

import pandas as pd

from deterministic.untreated import Untreated
from experiments.montecarlo.drawing import REDRAWN
from experiments.montecarlo.unaided import UNAIDED
from glossina.wording.message import Message


def count_of(column: str, replicates: pd.DataFrame) -> int:
    return int(replicates[column].sum()) if column in replicates else 0


def credit_warnings(untreated: Untreated | None, *tables: pd.DataFrame) -> list[str]:
    """Of the `tables` of replicates, it tells of that with most such campaigns."""
    replicates = max(tables, key=partial(count_of, UNAIDED), default=pd.DataFrame())
    found = list[str]()
    if untreated and untreated.collapses:
        found.append(Message("run.collapse_without_control"))
    if unaided := count_of(UNAIDED, replicates):
        found.append(Message("run.unaided", count=unaided, replicates=len(replicates)))
    return found


def redrawn_notes(replicates: pd.DataFrame) -> list[str]:
    if not (count := count_of(REDRAWN, replicates)):
        return []
    return [Message("run.redrawn", count=count, replicates=len(replicates))]
