"""Darwin Core, as GBIF gives it: a row is an occurrence, and one visit may have many."""

import numpy as np

from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import likely_unused
from glossina.support.arrays import Floats
from glossina.wording.message import Message


def lists_occurrences(sheet: Sheet) -> bool:
    return bool(likely_unused(sheet, "^(gbifid|occurrenceid|basisofrecord)$"))


def prefer_the_filled_count(sheet: Sheet) -> None:
    """It has two columns for the count, of which a publisher fills one."""
    for label in likely_unused(sheet, "^organismquantity$"):
        if not any(sheet.columns.get("catch", "x")) and any(sheet.unused[label]):
            sheet.release("catch")
            sheet.adopt(label, "catch")


def with_statuses(sheet: Sheet, counts: Floats, doubts: list[str]) -> Floats:
    """An absence is 0. A presence with no count is one fly, if no row counts more."""
    for label in likely_unused(sheet, "^occurrencestatus$"):
        status = np.char.lower(sheet.unused[label])
        counts = np.where(np.isnan(counts) & (status == "absent"), 0, counts)
        if (uncounted := np.isnan(counts) & (status == "present")).any():
            rows, single = sheet.origin.named(uncounted), not (counts > 1).any()
            counts = np.where(uncounted & single, 1, counts)
            doubts.append(
                Message("catch_doubts.one_each" if single else "catch_doubts.uncounted", rows=rows)
            )
    return counts
