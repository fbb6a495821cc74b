"""Which traps stand in land without control, for comparison."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from glossina.readers.tables.headings import heading_of, plain_heading
from glossina.readers.tables.sheet import Sheet
from glossina.support.arrays import Mask
from glossina.wording.message import Message

_UNTREATED = "untreated|nottreated|no(n)?(intervention|control|treatment|traitee?)|reference|temoin"
_TREATED = "treated|treatment|intervention|traitee?|targets?"


def marked_untreated(
    sheet: Sheet, names: Sequence[str], notes: list[str], doubts: list[str]
) -> Mask:
    """By a column such as `treated`, with yes and no; or by the traps' `names`."""
    traps = np.array(sheet.columns.get("trap", [""] * len(sheet.lines)))
    found = np.isin(np.char.lower(traps), [name.lower() for name in names])
    for label, cells in sheet.unused.items():
        words = {text: plain_heading(text) for text in set(cells)}
        pattern, heading = _UNTREATED, plain_heading(heading_of(label))
        if re.fullmatch(f"(is|area|land|zone)?({_TREATED})(area|land)?", heading):
            pattern += "|no|non|n|false|0" * (heading not in ("target", "targets"))
        # "Control" is the untreated arm of a trial, but the treated land of a programme.
        if any(re.fullmatch(_TREATED, word) for word in words.values()):
            pattern += "|controle?"
        marked = np.isin(cells, [text for text in words if re.fullmatch(pattern, words[text])])
        if marked.any():
            whole = _by_trap(marked, np.array(cells) != "", traps)
            notes.append(Message("catches.marked_untreated", column=label, rows=whole.sum()))
            if (odd := (whole != marked) & (np.array(cells) != "")).any():
                rows = sheet.origin.named(odd)
                doubts.append(Message("catch_doubts.marks_disagree", column=label, rows=rows))
            found |= whole
    return found


def _by_trap(marked: Mask, given: Mask, traps: NDArray[np.str_]) -> Mask:
    """All of a trap's rows follow most of its later marks, since a baseline may say `no` too."""
    whole = marked.copy()
    for trap in set(traps[marked].tolist()) - {""}:
        marks = marked[given & (traps == trap)]
        whole[traps == trap] = marks[marks.size // 2 :].mean() > 0.5
    return whole
