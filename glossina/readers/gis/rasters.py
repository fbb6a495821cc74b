"""Habitat from a GeoTIFF, and results as one."""

import warnings
from math import ceil
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from pyproj import CRS
from rasterio.errors import RasterioError
from rasterio.transform import array_bounds, from_origin
from rasterio.warp import Resampling, reproject, transform_bounds

from glossina.errors import InputError
from glossina.readers.gis.projection import Bounds, crs_of, true_to_scale
from glossina.readers.gis.windows import window_of
from glossina.readers.grid import Placement, refuse_too_many
from glossina.readers.tables.headings import Named
from glossina.readers.vegetation import VegetationClass, VegetationMap, classes_and_reading
from glossina.support.arrays import Floats
from glossina.wording.message import Message

Frame = tuple[Placement, float, float]  # a south-west corner, and a width and height in km


def _read(file: Path, stated: str | None, frame: Frame | None = None) -> tuple[Any, Any, Any, Any]:
    """The pixels that are needed, their transform, and the whole file's bounds and system."""
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.open(file, driver="GTiff") as raster,
        ):
            if raster.transform.is_identity:
                raise InputError(Message("gis.image_not_placed"), file=file)
            bounds = _ordered(raster.bounds)
            # With a frame, what is stated is the system of its corner or its outline.
            crs = crs_of(file, raster.crs, None if frame and raster.crs else stated, bounds)
            wanted = frame and transform_bounds(frame[0].crs, crs, *_bounds_of(frame))
            window = window_of(raster, file, wanted)
            pixels = raster.read(1, masked=True, window=window)
            transform = raster.window_transform(window)
    except RasterioError as error:
        raise InputError(Message("gis.not_geotiff", error=error), file=file) from None
    return np.ma.masked_invalid(pixels), transform, bounds, crs


def _ordered(bounds: Bounds) -> Bounds:
    x0, y0, x1, y1 = bounds
    return min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)


def _bounds_of(frame: Frame) -> Bounds:
    corner, width_km, height_km = frame
    return corner.west, corner.south, corner.west + 1e3 * width_km, corner.south + 1e3 * height_km


def pixel_codes(file: Path, stated: str | None) -> list[str]:
    return [_code(value) for value in np.unique(_read(file, stated)[0].compressed())]


def _code(value: float) -> str:
    return f"{value:.10g}"


def read_habitat(
    file: Path,
    classes_file: Path,
    stated: str | None,
    cell_km: float | None,
    named: Named,
    frame: Frame | None = None,
) -> tuple[VegetationMap, Placement]:
    """Each cell takes its commonest class. Pixels with no data are no-go."""
    classes, reading = classes_and_reading(classes_file, named)
    classes += (VegetationClass("no data", "No data", no_go=True),)
    pixels, transform, bounds, crs = _read(file, stated, frame)
    read = _ordered(array_bounds(*pixels.shape, transform))
    target = CRS.from_wkt(frame[0].crs) if frame else true_to_scale(crs, read)
    pixel_km = abs(transform.a) / 1000
    cell_km = cell_km or (pixel_km if target == crs and pixel_km >= 0.5 else 1.0)
    metres, cropped = 1000 * cell_km, not (frame or np.allclose(read, bounds, rtol=1e-9))
    west, south, east, north = read if target == crs else transform_bounds(crs, target, *read)
    if frame:
        west, south, east, north = _bounds_of(frame)
    elif cropped and target == crs:  # the cells lie as they would on the whole of it
        west, south = west - (west - bounds[0]) % metres, south - (south - bounds[1]) % metres
    rows, columns = (ceil(side / metres - 1e-6) for side in (north - south, east - west))
    refuse_too_many(rows * columns)
    grid = np.full((rows, columns), len(classes) - 1, np.uint8)
    reproject(
        _class_numbers(pixels, classes, file, classes_file),
        grid,
        src_transform=transform,
        src_crs=crs,
        dst_transform=from_origin(west, south + metres * rows, metres, metres),
        dst_crs=target,
        resampling=Resampling.mode,
        init_dest_nodata=False,
    )
    if cropped and (mapped := np.argwhere(grid != len(classes) - 1)).size:
        (top, left), (bottom, right) = mapped.min(axis=0), mapped.max(axis=0) + 1
        grid = grid[top:bottom, left:right]
        west, south = west + metres * left, south + metres * (rows - bottom)
    placement = Placement(target.to_wkt(), float(west), float(south))
    return VegetationMap(classes, grid.astype(np.int64), cell_km, of_classes=reading), placement


def _class_numbers(
    pixels: Any, classes: tuple[VegetationClass, ...], file: Path, table: Path
) -> Any:
    codes = [entry.code for entry in classes]
    numbers = np.full(pixels.shape, len(classes) - 1, np.uint8)
    for value in np.unique(pixels.compressed()):
        if (code := _code(value)) not in codes:
            raise InputError(Message("gis.unknown_value", value=code, table=table.name), file=file)
        numbers[(pixels == value).filled(False)] = codes.index(code)
    return numbers


def write_raster(file: Path, bands: dict[str, Floats], grid: dict[str, Any]) -> None:
    """Each band is [row, column], south first, with NaN for no data."""
    rows, columns = next(iter(bands.values())).shape
    metres = 1000 * grid["cell_km"]
    place = from_origin(grid["west"], grid["south"] + rows * metres, metres, metres)
    with rasterio.open(
        file, "w", "GTiff", columns, rows, len(bands), grid["crs"], place, "float32", np.nan
    ) as raster:
        for number, (name, values) in enumerate(bands.items(), 1):
            raster.write(values[::-1].astype(np.float32), number)
            raster.set_band_description(number, name)
