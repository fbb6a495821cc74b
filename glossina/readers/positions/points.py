"""Places such as traps and targets, from a handheld GPS, a form, a table or a GIS file."""

import re
from dataclasses import dataclass, replace
from itertools import compress
from pathlib import Path
from typing import Self

import numpy as np

from glossina.errors import InputError
from glossina.readers.bad_rows import Origin
from glossina.readers.conditions import attribute_of, meeting, name_and_conditions
from glossina.readers.features import POINTS, simple_parts
from glossina.readers.grid import Placement
from glossina.readers.positions.columns import (
    POINT_COLUMN,
    POSITION_COLUMNS,
    POSITIONS,
    positions_in,
)
from glossina.readers.positions.placing import DEGREES, Positions, moved, on_the_map
from glossina.readers.reading import Reading
from glossina.readers.tables.headings import (
    Column,
    Named,
    exactly,
    heading_of,
    naming,
    plain_heading,
)
from glossina.readers.tables.rows import is_table
from glossina.readers.tables.table import each_of, read_table
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message

_NAME = Column(
    "name|nom|id|trap|site|piege",
    "(trap|target|piege|site|station)(id|no|number|code|name)?",
    optional=True,
)
_ROUND = "^(round|deployment|campaign|campagne|phase|tour|passage|year|annee|status|statut)"
_NAMED = "name", "longitude", "latitude", "x_km", "y_km"


@dataclass(frozen=True, eq=False)
class Points:
    names: list[str]
    km: Floats  # [point, axis], from the map's south-west corner
    origin: Origin | None = None  # if they are from a file
    doubts: tuple[str, ...] = ()
    how: str = ""  # that file was read

    @property
    def reading(self) -> Reading:
        return Reading(self.how, self.doubts)

    @property
    def repeats(self) -> Mask:
        """Those that stand just where an earlier one does."""
        repeats = np.ones(len(self.km), bool)
        repeats[np.unique(self.km, axis=0, return_index=True)[1]] = False
        return repeats

    def only(self, kept: Mask) -> Self:
        names, origin = list(compress(self.names, kept)), self.origin and self.origin.only(kept)
        return replace(self, names=names, km=self.km[kept], origin=origin)


def read_points(
    file: Path,
    placement: Placement | None,
    extent_km: tuple[float, float],
    layer: str | None = None,
    named: Named | None = None,
) -> Points:
    """`layer` may be a workbook's sheet. `named` is None where no key can name columns."""
    names, positions, (how, doubts) = (
        _table(file, layer, named) if is_table(file) else _features(file, layer)
    )
    fault, mend = Message("positions.unreadable"), Message("positions.fill_in")
    left_out = positions.origin.left_out(positions.missing, fault, mend)
    kept = np.flatnonzero(~positions.missing).tolist()
    km, guesses = on_the_map(positions := positions.only(kept), placement, extent_km)
    names = [names[row] or str(row + 1) for row in kept]
    return Points(names, km, positions.origin, (*doubts, *left_out, *guesses), how)


def _table(
    file: Path, layer: str | None, named: Named | None
) -> tuple[list[str], Positions, Reading]:
    name, conditions = name_and_conditions(layer)
    wanted = {attribute: Column(exactly(attribute)) for attribute in map(attribute_of, conditions)}
    columns = POSITION_COLUMNS | {"name": _NAME, "point": POINT_COLUMN} | wanted
    if named is not None:
        columns |= naming({part: columns[part] for part in _NAMED}, named, "sentinels.columns.{}")
    needs = {"positions": POSITIONS, **each_of(*wanted)}
    sheet = read_table(file, wanted | columns, needs, sheet=name or None)
    for condition in conditions:
        if not (
            sheet := sheet.only(np.flatnonzero(meeting(condition, sheet.columns)).tolist())
        ).lines:
            raise InputError(Message("positions.no_row_left", condition=condition), file=file)
    positions = positions_in(sheet, ("longitude", "latitude") * ("longitude" in (named or ())))
    if positions is None:
        raise InputError(Message("positions.no_positions"), file=file)
    rounds = _rounds(file, {heading_of(label): cells for label, cells in sheet.unused.items()})
    names = sheet.columns.get("name", [""] * len(sheet.lines))
    return names, positions, Reading(sheet.reading, tuple(rounds))


def _rounds(file: Path, attributes: dict[str, list[str]]) -> list[str]:
    """A programme's list often holds every deployment, which would all stand at once."""
    return [
        Message("positions.several_kinds", file=file.name, attribute=name, value=max(values))
        for name, values in attributes.items()
        if re.search(_ROUND, plain_heading(name)) and 1 < len(set(values) - {""}) <= len(values) / 3
    ]


def _features(file: Path, layer: str | None) -> tuple[list[str], Positions, Reading]:
    import shapely

    from glossina.readers.gis.features import read_features

    found = read_features(file, layer, None, POINTS)
    points, owners = simple_parts(found.shapes, POINTS)
    if not points.size:
        raise InputError(Message("positions.no_points"), file=file)
    label = next((name for name in found.fields if name.lower() == "name"), None)
    names = found.texts(label) if label else [""] * found.shapes.size
    degrees = moved(shapely.get_coordinates(points), found.crs, DEGREES)
    positions = Positions(degrees, found.origin.only(owners))
    rounds = _rounds(file, {name: found.texts(name) for name in found.fields})
    reading = Reading(found.reading, (*found.doubts, *rounds))
    return [names[owner] for owner in owners], positions, reading
