"""Which traps stand in land without control, for comparison."""

import re
from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from glossina.readers.tables.headings import heading_of, plain_heading
from glossina.readers.tables.sheet import Sheet
from glossina.support.arrays import Mask
from glossina.wording.message import Message

_UNTREATED = "untreated|nottreated|no(n)?(intervention|control|treatment|traitee?)|reference|temoin"
_TREATED = "treated|treatment|intervention|traitee?|traitement|targets?"
_YES, _NO = "yes|oui|y|o|true|vrai|t|v|1|x", "no|non|n|false|faux|f|0|none|aucun"
_MOST_KINDS = 3  # of word in a column that can only be saying yes or no


def _of_land(words: str) -> str:
    return f"(is|est|sous|under|area|land|zone|site|trap|piege)?({words})(area|land|site|trap)?"


def marked_untreated(
    sheet: Sheet, names: Sequence[str], notes: list[str], doubts: list[str]
) -> Mask:
    """By a column such as `treated`, with yes and no; or by the traps' `names`."""
    traps = np.array(sheet.columns.get("trap", [""] * len(sheet.lines)))
    found = np.isin(np.char.lower(traps), [name.lower() for name in names])
    for label, cells in sheet.unused.items():
        words = {text: plain_heading(text) for text in set(cells)}
        heading = plain_heading(heading_of(label))
        asks = heading not in ("target", "targets") and re.fullmatch(_of_land(_TREATED), heading)
        denies = re.fullmatch(_of_land(_UNTREATED), heading)
        pattern = _UNTREATED + (f"|{_NO}" if asks else f"|{_YES}" if denies else "")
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
        elif (asks or denies) and _are_strange(set(words.values()) - {""}):
            known = sorted(text[:20] for text in words if text)
            doubts.append(Message("catch_doubts.marks_unknown", column=label, words=known))
    return found


def _are_strange(words: set[str]) -> bool:
    known = all(re.fullmatch(f"{_YES}|{_NO}|{_TREATED}", word) for word in words)
    return 1 < len(words) <= _MOST_KINDS and not known


def _by_trap(marked: Mask, given: Mask, traps: NDArray[np.str_]) -> Mask:
    """All of a trap's rows follow most of its later marks, since a baseline may say `no` too."""
    whole, rows = marked.copy(), defaultdict[str, list[int]](list)
    for row, trap in enumerate(traps.tolist()):
        rows[trap].append(row)
    for own in (rows[trap] for trap in set(traps[marked].tolist()) - {""}):
        marks = marked[own][given[own]]
        whole[own] = marks[marks.size // 2 :].mean() > 0.5
    return whole
