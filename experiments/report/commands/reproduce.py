"""The report of `glossina reproduce`."""

from collections import Counter
from collections.abc import Sequence

from experiments.answers.evidence import EXPLAINED, HOLDS, MISS, UNEXPLAINED, ReproducedRow
from experiments.report.page import Part, Report

COLUMNS = ("Paper", "Quantity", "Published", "Computed", "Tolerance", "Verdict")


_VERDICTS = {HOLDS: "holds", EXPLAINED: "differs: ", UNEXPLAINED: "unexplained: ", MISS: "MISS"}


def as_cells(row: ReproducedRow) -> list[str]:
    exact = row.relation == "="
    return [
        row.paper,
        row.quantity,
        f"{row.published:,.6g}" if exact else f"{row.relation} {row.published:,.6g}",
        f"{row.computed:,.5g}",
        f"± {row.tolerance:,.3g}" if exact else "",
        _VERDICTS[row.status] + row.reason + " (inputs picked to fit)" * row.fitted,
    ]


def headline(rows: Sequence[ReproducedRow]) -> str:
    count = Counter(row.status for row in rows)
    fitted = sum(row.fitted and row.holds for row in rows)
    picked = f" ({fitted} of them on tables picked to fit, so these check only the solver)"
    return (
        f"{count[HOLDS]} of {len(rows)} rows hold{picked * bool(fitted)}. Differences explained: "
        f"{count[EXPLAINED]}; unexplained: {count[UNEXPLAINED]}; new misses: {count[MISS]}."
    )


def render(rows: Sequence[ReproducedRow], parts: list[Part]) -> Report:
    table = Part("Every row", columns=COLUMNS, rows=[as_cells(row) for row in rows])
    return Report("Published results, computed afresh", headline(rows), [], [*parts, table])
