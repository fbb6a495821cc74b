"""The rows of one station, where a weather file holds several."""

import re
from collections.abc import Sequence
from datetime import date

from glossina.errors import InputError
from glossina.readers.conditions import nearest_value
from glossina.readers.tables.headings import heading_of, plain_heading
from glossina.readers.tables.sheet import Sheet, as_number
from glossina.readers.tables.table import likely_unused
from glossina.wording.message import Message

_PLACE = "station|stn|site|poste|locat|localit|name|nom$|town|ville|city|district|wmo|eggh|^id$"
_PERSON = "observ|user|agent|officer|staff"
_MOST_LISTED = 6


def _station_columns(sheet: Sheet) -> list[list[str]]:
    """Names come before codes. A column with a new value in most rows only numbers them."""
    labels = likely_unused(sheet, f"^(?!.*({_PERSON})).*({_PLACE})")
    labels.sort(key=lambda one: bool(re.search("id$|code|no$", plain_heading(heading_of(one)))))
    columns = sorted((sheet.unused[one] for one in labels), key=_is_coded)
    return [cells for cells in columns if len(set(cells)) <= max(len(cells) / 2, 1)]


def _is_coded(cells: list[str]) -> bool:
    return as_number(cells[0]) is not None or any(map(str.isdecimal, cells[0]))


def of_station(sheet: Sheet, station: str) -> Sheet:
    columns = _station_columns(sheet)
    for cells in columns:
        own = {text for text in set(cells) if plain_heading(text) == plain_heading(station)}
        if own:
            return sheet.only([row for row, text in enumerate(cells) if text in own])
    if not columns:
        raise InputError(Message("weather.no_stations"), file=sheet.file)
    known = sorted(set(columns[0]) - {""})
    cause = Message("weather.no_such_station", station=station)
    raise InputError(cause, nearest_value(station, known), sheet.file)._offering("station", known)


def refuse_several(sheet: Sheet, dates: Sequence[date]) -> None:
    """One station may follow another, but two on the same days would be mixed."""
    for cells in _station_columns(sheet):
        named = {(day, text) for day, text in zip(dates, cells, strict=True) if text}
        if len(named) > len({day for day, _ in named}) + 1:  # a day may be shared at a handover
            known = sorted({text for _, text in named})
            cause = Message(
                "weather.several_stations",
                count=len(known),
                stations=[text[:40] for text in known[:_MOST_LISTED]],
                first=known[0][:80],
            )
            raise InputError(cause, file=sheet.file)._offering("station", known)
