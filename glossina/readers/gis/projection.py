"""Coordinate systems."""

from contextlib import suppress
from math import isfinite
from pathlib import Path
from typing import Any, NamedTuple

from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import CRSError, ProjError

from glossina.errors import InputError
from glossina.wording.message import Message

Bounds = tuple[float, float, float, float]
_SAME_PLACE_DEGREES = 0.005  # about 500 m, within which datums differ


class Window(NamedTuple):
    """The part of a file that is wanted."""

    bounds: Bounds
    crs: CRS

    def bounds_in(self, crs: CRS) -> Bounds | None:
        with suppress(ProjError):
            found = Transformer.from_crs(self.crs, crs, always_xy=True).transform_bounds(
                *self.bounds
            )
            return found if all(map(isfinite, found)) else None
        return None


def crs_of(file: Path | None, marked: Any, stated: str | None, bounds: Bounds) -> CRS:
    """The system that the file is marked with, or else the one that the scenario states."""
    mend = Message("gis.state_crs")
    if not (stated or marked):
        raise InputError(Message("gis.no_crs"), mend, file)
    try:
        crs = CRS.from_user_input(stated or marked)
    except CRSError:
        raise InputError(Message("gis.unknown_crs", crs=stated or marked), mend, file) from None
    if stated and marked:
        _refuse_contradiction(file, CRS.from_user_input(marked), crs, bounds)
    if not _possible(crs, bounds):
        raise InputError(Message("gis.not_degrees"), mend, file)
    if not (crs.is_geographic or crs.is_projected):
        raise InputError(Message("gis.not_tied"), mend, file)
    return crs


def _possible(crs: CRS, bounds: Bounds) -> bool:
    west, south, east, north = bounds
    return not crs.is_geographic or (-180 <= west <= east <= 360 and -90 <= south <= north <= 90)


def _refuse_contradiction(file: Path | None, marked: CRS, stated: CRS, bounds: Bounds) -> None:
    """A mark that cannot be true may be overruled, as may one that gives the same place."""
    if not (_possible(marked, bounds) and (marked.is_geographic or marked.is_projected)):
        return
    if not (stated.is_geographic or stated.is_projected):
        return
    (x, y), (other_x, other_y) = (
        Transformer.from_crs(crs, 4326, always_xy=True).transform(*bounds[:2])
        for crs in (marked, stated)
    )
    if not abs(x - other_x) + abs(y - other_y) < _SAME_PLACE_DEGREES:
        own, other = (
            ":".join(crs.to_authority(min_confidence=25) or ()) or crs.name
            for crs in (marked, stated)
        )
        raise InputError(Message("gis.other_crs", marked=own, stated=other), file=file)


def true_to_scale(crs: CRS, bounds: Bounds, within: float = 0.01) -> CRS:
    """`crs` if it counts true metres east and north here; or else a local equal-area one."""
    middle = (bounds[0] + bounds[2]) / 2, (bounds[1] + bounds[3]) / 2
    try:
        longitude, latitude = Transformer.from_crs(crs, 4326, always_xy=True).transform(
            *middle, errcheck=True
        )
    except ProjError:
        raise InputError(Message("gis.off_the_earth")) from None
    if (
        crs.is_projected
        and crs.axis_info[0].unit_conversion_factor == 1
        and _north_up(crs, longitude, latitude)
    ):
        scale = Proj(crs).get_factors(longitude, latitude)
        if max(abs(scale.meridional_scale - 1), abs(scale.parallel_scale - 1)) < within:
            return crs
    return CRS.from_proj4(f"+proj=laea +lat_0={latitude:.2f} +lon_0={longitude:.2f} +datum=WGS84")


def _north_up(crs: CRS, longitude: float, latitude: float) -> bool:
    """South Africa's Lo grids count west and south, and some others swap their axes."""
    move = Transformer.from_crs(4326, crs, always_xy=True).transform
    x, y = move([longitude, longitude + 0.01, longitude], [latitude, latitude, latitude + 0.01])
    return bool(x[1] - x[0] > abs(y[1] - y[0]) and y[2] - y[0] > abs(x[2] - x[0]))
