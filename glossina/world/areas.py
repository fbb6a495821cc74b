"""The cells that an area of a scenario covers."""

from collections.abc import Callable
from pathlib import Path

import numpy as np

from glossina.errors import InputError, suggest
from glossina.readers.conditions import meeting
from glossina.readers.grid import Placement
from glossina.readers.positions.columns import POSITION_COLUMNS
from glossina.readers.positions.points import read_points
from glossina.readers.reading import Reading, Readings
from glossina.readers.tables.table import each_of, read_table
from glossina.settings.area import Area
from glossina.support.arrays import Floats, Integers, Mask
from glossina.wording.message import Message
from glossina.world.land import Land
from glossina.world.outlines import holds, share_held
from glossina.world.rivers.land import RiverLand

Covering = Callable[[Area, str], Floats]  # as `cover_of` on some land, given an area and its key


def cover_of(area: Area, land: Land, key: str = "area") -> Floats:
    """The share of each cell that lies inside."""
    return cover_and_readings(area, land, key)[0]


def cover_and_readings(area: Area, land: Land, key: str) -> tuple[Floats, Readings]:
    """With how the area's `cells` and `file` were read."""
    on_rivers = _on_banks(area, land, key) if isinstance(land, RiverLand) else None
    share, readings = on_rivers or _on_grid(area, land, key)
    if area.vegetation is not None:
        share *= np.any([cells_of(code, land, key) for code in area.vegetation], axis=0)
    if area.outside:
        share = 1 - share
    if not share[land.habitable].any():
        width, height = land.extent_km
        raise InputError(Message("areas.no_habitat", width_km=width, height_km=height), place=key)
    return share, readings


def _on_grid(area: Area, land: Land, key: str) -> tuple[Floats, Readings]:
    if area.reaches or area.through:
        place = f"{key}.{'reaches' if area.reaches else 'through'}"
        raise InputError(Message("areas.no_rivers"), place=place)
    share = share_held(area, land) if area.polygon or area.line else np.ones(land.cells)
    for span, centres in ((area.x_km, land.x_km), (area.y_km, land.y_km)):
        if span is not None:
            low, high = (np.clip((edge - centres) / land.cell_km, -0.5, 0.5) for edge in span)
            share *= np.round(high - low, 9)
    readings: Readings = {}
    if area.cells is not None:
        listed, readings["cells"] = _listed(area.cells, land)
        share *= listed
    if area.file is not None:
        placement = _placement(land, key)
        from glossina.readers.gis.shapes import read_shape, shape_cover

        shape = read_shape(area.file, area.layer, area.crs, area.buffer_km)
        share *= shape_cover(placement, land.x_km, land.y_km, land.cell_km, shape, area.buffer_km)
        readings["file"] = shape.reading
    return share, readings


def _on_banks(area: Area, land: RiverLand, key: str) -> tuple[Floats, Readings]:
    points = (land.course[:, 1:] + land.course[:, :-1]) / 2
    inside = holds(area, points)
    if area.through:
        cells = _nearest(land, np.array(area.through), f"{key}.through")
        inside &= np.isin(land.reach, land.reach[cells])[:, None]
    for axis, span in enumerate((area.x_km, area.y_km)):
        if span is not None:
            inside &= (span[0] <= points[..., axis]) & (points[..., axis] <= span[1])
    for condition in area.reaches or ():
        inside &= meeting(condition, land.attributes, f"{key}.reaches")[:, None]
    readings: Readings = {}
    if area.cells is not None:
        given = read_points(area.cells, land.placement, land.extent_km)
        readings["cells"] = given.reading
        listed = _nearest(land, given.km, f"{key}.cells")
        inside &= np.isin(np.arange(land.cells), listed)[:, None]
    if area.file is not None:
        placement = _placement(land, key)
        from glossina.readers.gis.shapes import read_shape, shape_holds

        shape = read_shape(area.file, area.layer, area.crs, area.buffer_km)
        inside &= shape_holds(placement, points, shape, area.buffer_km)
        readings["file"] = shape.reading
    return np.asarray(inside.mean(axis=1)), readings


def _nearest(land: RiverLand, points: Floats, place: str) -> Integers:
    cells, km = land.nearest(points)
    for stray in np.flatnonzero(km > 1):
        cause = Message("areas.far_from_river", point_km=points[stray], km=km[stray])
        raise InputError(cause, place=place)
    return cells


def _placement(land: Land, key: str) -> Placement:
    if land.placement is None:
        raise InputError(Message("areas.land_not_placed"), place=f"{key}.file")
    return land.placement


def _listed(file: Path, land: Land) -> tuple[Mask, Reading]:
    axes = ("x_km", "y_km")
    sheet = read_table(file, {axis: POSITION_COLUMNS[axis] for axis in axes}, each_of(*axes))
    column, row = (sheet.numbers(axis) // land.cell_km for axis in axes)
    for wrong in np.flatnonzero(
        ~((column >= 0) & (column < land.columns) & (row >= 0) & (row < land.rows))
    ):
        raise sheet.refusal(wrong, Message("areas.off_the_map"))
    block = _block(np.array([sheet.numbers(axis) for axis in axes]) / land.cell_km)
    rows, columns = np.divmod(np.arange(land.cells), land.columns)
    listed = row // block * land.columns + column // block
    inside = np.isin(rows // block * land.columns + columns // block, listed)
    return inside, Reading(sheet.reading)


def _block(points: Floats) -> int:
    """The side of the listed cells, in ours, if the points are a coarser grid's centres."""
    for block in range(40, 1, -1):
        places = points / block - 0.5
        listed = set(map(tuple, places.round().T.tolist()))
        adjacent = any((x + 1, y) in listed or (x, y + 1) in listed for x, y in listed)
        if adjacent and np.allclose(places, places.round(), atol=1e-4):
            return block
    return 1


def cells_of(code: str, land: Land, key: str) -> Mask:
    codes = [entry.code for entry in land.classes]
    if code not in codes:
        raise InputError(Message("areas.no_vegetation", code=code), suggest(code, codes), place=key)
    mask: Mask = land.vegetation == codes.index(code)
    return mask
