"""Laying out the grid from a rectangle, a transect, a map, an outline or rivers."""

from dataclasses import replace
from math import ceil
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from glossina.errors import InputError
from glossina.readers.grid import Placement, refuse_too_many
from glossina.readers.reading import Reading
from glossina.readers.vegetation import (
    NO_GO_PERCENT,
    VegetationClass,
    VegetationMap,
    codes_of,
    read_map,
)
from glossina.settings.landscape import RASTERS, LandscapeSettings
from glossina.support.arrays import Integers, Mask
from glossina.support.extras import require
from glossina.wording.message import Message
from glossina.world.land import FINE_CELL_KM, STANDARD_HABITAT, Land

if TYPE_CHECKING:
    from glossina.readers.gis.shapes import Shape

_MOST_UNASKED_CELLS = 250_000  # for which the cohort model needs about 4 GB
_FARTHEST_KM = 20_000  # of any place from any origin


def lay_out(settings: LandscapeSettings, reaches: tuple[str, ...] = ()) -> Land:
    """`reaches` are the conditions by which areas choose rivers."""
    if settings.rivers:
        from glossina.world.rivers.network import lay_rivers

        return lay_rivers(settings, reaches)
    if settings.has_raster:
        land = _from_raster(settings)
    elif settings.outline:
        land = _round_outline(settings)
    else:
        make = _from_map if settings.map else _transect if settings.transect else _rectangle
        land = replace(make(settings), placement=_stated_placement(settings))
    if not land.habitable.any():
        raise InputError(Message("land.all_no_go"), place="landscape")
    return land


def map_codes(file: Path, crs: str | None) -> list[str]:
    """Those that a table of classes must explain."""
    if file.suffix.lower() not in RASTERS:
        return codes_of(file)
    require("gis")
    from glossina.readers.gis.rasters import pixel_codes

    return pixel_codes(file, crs)


def _stated_placement(settings: LandscapeSettings) -> Placement | None:
    if settings.south_west is None:
        return None
    from glossina.readers.gis.projection import crs_of, true_to_scale

    corner = (*settings.south_west, *settings.south_west)
    crs = crs_of(None, None, settings.crs, corner)
    if true_to_scale(crs, corner) != crs:
        raise InputError(Message("land.not_true_metres"), place="landscape.crs")
    return Placement(crs.to_wkt(), *settings.south_west)


def _outline(settings: LandscapeSettings) -> "Shape":
    from glossina.readers.gis.shapes import read_outline

    assert settings.outline is not None
    return read_outline(settings.outline, settings.layer_of_outline, settings.crs)


def _frame(
    settings: LandscapeSettings, outline: "Shape | None"
) -> tuple[Placement, float, float] | None:
    """The corner, width and height of the land that is asked for."""
    from glossina.readers.gis.shapes import frame

    if outline:
        return frame(outline, settings.margin_km)
    corner = _stated_placement(settings) if settings.width_km else None
    return (corner, settings.width_km or 0, settings.height_km or 0) if corner else None


def _inside(outline: "Shape", land: Land) -> Mask:
    from glossina.readers.gis.shapes import shape_cover

    assert land.placement is not None
    cells = land.x_km, land.y_km, land.cell_km
    return shape_cover(land.placement, *cells, outline) >= 0.5


def _round_outline(settings: LandscapeSettings) -> Land:
    outline = _outline(settings)
    frame, cell_km = _frame(settings, outline), settings.cell_km or 1.0
    assert frame is not None
    placement, *sides = frame
    columns, rows = (max(1, ceil(side / cell_km - 1e-6)) for side in sides)
    refuse_too_many(rows * columns)
    percent = settings.outside_mortality_percent
    outside = VegetationClass(
        "O", "Outside", percent / 100, percent / 100, percent == NO_GO_PERCENT
    )
    classes = STANDARD_HABITAT, outside
    land = Land(rows, columns, cell_km, classes, np.zeros(rows * columns, np.int64), placement)
    vegetation = (~_inside(outline, land)).astype(np.int64)
    return replace(land, vegetation=vegetation, readings={"outline": outline.reading})


def _from_raster(settings: LandscapeSettings) -> Land:
    require("gis")
    outline = _outline(settings) if settings.outline else None
    frame = _frame(settings, outline)
    from glossina.readers.gis.rasters import read_habitat

    assert settings.map is not None and settings.classes is not None
    found, placement = read_habitat(
        settings.map, settings.classes, settings.crs, settings.cell_km, settings.columns, frame
    )
    map_km = found.cell_size or FINE_CELL_KM
    cell_km = settings.cell_km or _fine(map_km, found.grid.size)
    grid = _resample(found.grid[::-1], map_km, cell_km)
    readings = {"classes": found.of_classes} | ({"outline": outline.reading} if outline else {})
    rows, columns = grid.shape
    land = Land(rows, columns, cell_km, found.classes, grid.ravel(), placement, readings)
    if not outline or settings.margin_km:
        return land
    beyond = VegetationClass("outside", str(Message("land.outside_the_outline")), no_go=True)
    vegetation = np.where(_inside(outline, land), land.vegetation, len(land.classes))
    return replace(land, classes=(*land.classes, beyond), vegetation=vegetation)


def _from_map(settings: LandscapeSettings) -> Land:
    assert settings.map is not None and settings.classes is not None
    found = read_map(settings.map, settings.classes, settings.columns)
    map_km = settings.map_cell_km or _stated_km(found, settings.map)
    cell_km = settings.cell_km or _fine(map_km, found.grid.size)
    grid = _resample(found.grid[::-1], map_km, cell_km)
    readings = {"classes": found.of_classes}
    if not settings.map_cell_km:
        readings["map"] = Reading(Message("land.size_from_header", cell_km=map_km))
    rows, columns = grid.shape
    return Land(rows, columns, cell_km, found.classes, grid.ravel(), readings=readings)


def _stated_km(found: VegetationMap, file: Path) -> float:
    """A header's cell size has no unit, so it counts as km only where nothing suggests another."""
    size, far = found.cell_size, max(map(abs, found.corner), default=0)
    cause = Message("land.no_cell_size")
    if size and (far > _FARTHEST_KM or size > 10):
        cause = Message("land.header_in_metres", size=size, cell_km=size / 1000)
    elif size and (
        size < 0.25 or (size <= 1 and far <= 180 and any(x % 1 or x < 0 for x in found.corner))
    ):
        cause = Message("land.header_in_degrees", size=size)
    elif size and not file.with_suffix(".prj").exists():
        return size
    raise InputError(cause, place="landscape.map_cell_km")


def _fine(map_km: float, map_cells: int) -> float:
    """A whole fraction of the map's cell, fine enough unless that makes too many."""
    parts = min(ceil(map_km / FINE_CELL_KM - 1e-3), int((_MOST_UNASKED_CELLS / map_cells) ** 0.5))
    return map_km / max(parts, 1)


def _rectangle(settings: LandscapeSettings) -> Land:
    cell_km, sides = settings.cell_km or 1.0, []
    for key in ("height_km", "width_km"):
        cells = getattr(settings, key) / cell_km
        refuse_too_many(cells)
        if not _whole(cells):
            cause = Message("land.not_whole_cells", side_km=getattr(settings, key), cell_km=cell_km)
            raise InputError(cause, place=f"landscape.{key}")
        sides.append(round(cells))
    rows, columns = sides
    refuse_too_many(rows * columns)
    return Land(rows, columns, cell_km, (STANDARD_HABITAT,), np.zeros(rows * columns, np.int64))


def _transect(settings: LandscapeSettings) -> Land:
    height = settings.height_km or settings.cell_km or 1.0
    land = _rectangle(settings.model_copy(update={"width_km": 60.0, "height_km": height}))
    classes = tuple(
        VegetationClass(str(percent), f"{percent} % mortality", percent / 100, percent / 100)
        for percent in range(100, 201, 5)
    )
    steps = np.clip(np.ceil(land.x_km - 25), 0, 20).astype(np.int64)
    return replace(land, classes=classes, vegetation=steps)


def _resample(grid: Integers, map_km: float, cell_km: float) -> Integers:
    """Split each cell of the map, or merge blocks of them into their commonest class."""
    refuse_too_many(grid.size * (map_km / cell_km) ** 2)
    if _whole(map_km / cell_km):
        parts = round(map_km / cell_km)
        return grid.repeat(parts, axis=0).repeat(parts, axis=1)
    block = round(cell_km / map_km)
    if not _whole(cell_km / map_km) or any(side % block for side in grid.shape):
        rows, columns = grid.shape
        cause = Message(
            "land.cells_do_not_tile", cell_km=cell_km, columns=columns, rows=rows, map_km=map_km
        )
        raise InputError(cause, place="landscape.cell_km")
    blocks = grid.reshape(grid.shape[0] // block, block, -1, block)
    votes = [(blocks == index).sum(axis=(1, 3)) for index in range(grid.max() + 1)]
    commonest: Integers = np.argmax(votes, axis=0)
    return commonest


def _whole(ratio: float) -> bool:
    return ratio > 0.5 and abs(ratio - round(ratio)) < 1e-6 * ratio
