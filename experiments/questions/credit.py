"""What an answer must say of flies that control did not remove."""

from functools import partial

import pandas as pd

from deterministic.untreated import Untreated
from experiments.montecarlo.drawing import REDRAWN
from experiments.montecarlo.unaided import UNAIDED


def count_of(column: str, replicates: pd.DataFrame) -> int:
    return int(replicates[column].sum()) if column in replicates else 0


def credit_warnings(untreated: Untreated | None, *tables: pd.DataFrame) -> list[str]:
    """Of the `tables` of replicates, it tells of that with most such campaigns."""
    replicates = max(tables, key=partial(count_of, UNAIDED), default=pd.DataFrame())
    found = []
    if untreated and untreated.collapses:
        found.append(
            "Even without control, the weather or your own inputs remove over nine tenths of the "
            "flies. That is no success of the control, and is not counted in the fall."
        )
    if unaided := count_of(UNAIDED, replicates):
        found.append(
            f"In {unaided:,} of {len(replicates):,} simulated campaigns, the flies die out "
            "even without control. Those are not counted as successes."
        )
    return found


def redrawn_notes(replicates: pd.DataFrame) -> list[str]:
    if not (count := count_of(REDRAWN, replicates)):
        return []
    return [
        f"In {count:,} of {len(replicates):,} campaigns in the field, flies could not have lived "
        "on this land under the biology that was first drawn, so it was drawn again."
    ]
