"""A column of totals, checked against its parts, since it may count other flies too."""

import re
from dataclasses import replace
from itertools import chain, combinations, islice

import numpy as np

from glossina.readers.catches.count_headings import ALL_TSETSE, CATCH, UNSEXED, count_columns
from glossina.readers.tables.headings import heading_of, plain_heading
from glossina.readers.tables.sheet import Sheet, as_number
from glossina.readers.tables.table import likely_unused
from glossina.support.arrays import Floats
from glossina.wording.message import Message

_BARE = "(grand)?totale?(general|catch|count|flies|mouches|captures?)?"  # that names no kind
_MOST_TRIED = 200  # sets of columns
_MOST = 0.8  # of the rows, so that a few slips in adding up decide nothing (assumed)


def with_total_checked(sheet: Sheet, of_our_species: list[str]) -> Sheet:
    """Where the total proves to hold other flies, its parts for tsetse take its place."""
    if "catch" not in sheet.columns:
        return sheet
    total, label = _counts(sheet.columns["catch"]), sheet.labels["catch"]
    counts = {one: own for one, cells in sheet.unused.items() if (own := _counts(cells)).any()}
    if not (parts := _tsetse_among(sheet, of_our_species)):
        summed = (
            _making_up(total, counts)
            if re.fullmatch(_BARE, plain_heading(heading_of(label)))
            else []
        )
        if len(summed) < 2:
            return sheet
        doubt = Message("catch_doubts.total_of_unknowns", total=label, parts=summed[:8])
        return replace(sheet, doubts=(*sheet.doubts, doubt))
    excess = total - sum(_counts(sheet.unused[one]) for one in parts)
    unsexed = [one for one in likely_unused(sheet, f"^({UNSEXED})$") if one in counts]
    for one in unsexed:  # unless they are among the males and females too
        if (counts[one] <= excess)[counts[one] > 0].mean() >= _MOST and parts[1:]:
            parts, excess = [*parts, one], excess - counts[one]
    if not (wrong := (excess != 0) & (np.array(sheet.columns["catch"]) != "")).any():
        return sheet
    others = _making_up(excess, {k: one for k, one in counts.items() if k not in parts})
    if not others:
        rows = sheet.origin.named(wrong)
        doubt = Message("catch_doubts.total_differs", total=label, parts=parts, rows=rows)
        return replace(sheet, doubts=(*sheet.doubts, doubt))
    sheet.release("catch")
    for number, one in enumerate(parts, 1):
        sheet.adopt(one, "catch" if number == 1 else f"catch {number}")
    doubt = Message("catch_doubts.total_of_others", total=label, others=others[:6], parts=parts)
    return replace(sheet, doubts=(*sheet.doubts, doubt))


def _counts(cells: list[str]) -> Floats:
    """A blank or a word is none."""
    known = {text: as_number(text) or 0 for text in set(cells)}
    return np.nan_to_num([known[text] for text in cells])


def _tsetse_among(sheet: Sheet, of_our_species: list[str]) -> list[str]:
    """The labels of the unused columns that together hold our flies."""
    sexes = (one.loose for part, one in count_columns(CATCH, set()).items() if part != "catch")
    each = [likely_unused(sheet, f"^({pattern})$") for pattern in sexes]
    return (
        [one for one in sheet.unused if heading_of(one) in of_our_species]
        or likely_unused(sheet, f"^({ALL_TSETSE})$")[:1]
        or [labels[0] for labels in each if all(len(one) == 1 for one in each)]
    )


def _making_up(excess: Floats, counts: dict[str, Floats]) -> list[str]:
    """The columns that add up to it in most rows. One may be the subtotal of the others."""
    within = [k for k, one in counts.items() if (one <= excess)[one > 0].mean() >= _MOST]
    # One or two may be small by chance, such as a number of days.
    sizes = dict.fromkeys(n for n in (len(within), len(within) - 1, len(within) - 2, 1) if n > 0)
    tried = chain.from_iterable(combinations(within, size) for size in sizes)
    for labels in islice(tried, _MOST_TRIED) if (excess > 0).any() else ():
        if (np.sum([counts[one] for one in labels], axis=0) == excess)[excess > 0].mean() >= _MOST:
            return list(labels)
    return []
