"""Positions as a file gives them, and where on the map they are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from glossina.errors import InputError
from glossina.readers.bad_rows import Origin
from glossina.readers.grid import Placement
from glossina.support.arrays import Floats, Mask
from glossina.wording.message import Message

DEGREES = "EPSG:4326"
_BESIDE_KM = 5  # within which of the map a point is not taken for a slip
_SOUTHERN = 5e6  # metres. No tsetse lives so far north, so such a northing is of the south.
_SWAPPED = (0, 1), (1, 0)
_SLIPS = {
    _SWAPPED: Message("positions.swapped"),
    ((1, 0), (0, -1)): Message("positions.latitude_sign"),
    ((-1, 0), (0, 1)): Message("positions.longitude_sign"),
    ((-1, 0), (0, -1)): Message("positions.both_signs"),
}


@dataclass(frozen=True, eq=False)
class Positions:
    given: Floats  # [row; east, north], with NaN where there is none
    origin: Origin
    in_km: bool = False  # from the map's south-west corner; or else in degrees or metres
    zones: Floats | None = None  # of UTM, with NaN where none is given
    guessed: bool = False  # from headings such as X and Y, which may mean something else

    @property
    def missing(self) -> Mask:
        return np.asarray(np.isnan(self.given).any(axis=1))

    @property
    def in_metres(self) -> bool:
        return not self.in_km and bool(np.nanmedian(np.abs(self.given).max(axis=1)) > 10_000)

    def only(self, rows: Mask | Sequence[int]) -> Self:
        zones = None if self.zones is None else self.zones[rows]
        return replace(self, given=self.given[rows], origin=self.origin.only(rows), zones=zones)

    def in_degrees(self, crs: Any = None) -> Floats:
        """Metres are of their own zone, or else of `crs`."""
        if not self.in_metres:
            return self.given
        zones = np.zeros(len(self.given)) if self.zones is None else np.nan_to_num(self.zones)
        zones = np.where(zones > 0, zones, zones.max())
        codes = (_utm(zones, self.given[:, 1]) * (zones > 0)).astype(np.int64)
        found = np.full(self.given.shape, np.nan)
        for code in np.unique(codes).tolist():
            found[codes == code] = moved(self.given[codes == code], code or crs, DEGREES)
        return found

    @property
    def lacks_a_zone(self) -> bool:
        return self.in_metres and (self.zones is None or bool(np.isnan(self.zones).all()))


def moved(points: Floats, source: Any, target: Any) -> Floats:
    """From one coordinate system to another. What lies off the Earth is infinitely far."""
    from pyproj import Transformer

    move = Transformer.from_crs(source, target, always_xy=True).transform
    return np.column_stack(move(*points.T.tolist()))


def _utm(zone: Any, northing: Any) -> Any:
    """Its EPSG code, on the datum that GPS units use."""
    return np.where(northing > _SOUTHERN, 32700, 32600) + np.clip(zone, 1, 60)


def utm_at(longitude: float, latitude: float) -> int:
    """The EPSG code of the zone that holds a place."""
    return int(_utm((longitude + 180) // 6 + 1, 1e7 if latitude < 0 else 0))


def on_the_map(
    positions: Positions, placement: Placement | None, extent_km: tuple[float, float]
) -> tuple[Floats, list[str]]:
    """In km from its south-west corner; and warnings of what had to be guessed or put right."""
    if positions.in_km:
        return positions.given, []
    if placement is None:
        raise InputError(Message("positions.land_not_placed"), file=positions.origin.file)
    corner, half = np.array([placement.west, placement.south]), np.array(extent_km) / 2

    def laid(slip: Any, crs: Any) -> tuple[Floats, Mask]:
        degrees = replace(positions, given=positions.given @ np.array(slip)).in_degrees(crs)
        km = np.nan_to_num((moved(degrees, DEGREES, placement.crs) - corner) / 1e3, nan=np.inf)
        return km.clip(-1e5, 1e5), (np.abs(km - half) < half + _BESIDE_KM).all(axis=1)

    crs, doubts, name = None, list[str](), positions.origin.file.name
    if positions.lacks_a_zone:
        tried = np.eye(2), _SWAPPED
        systems = _likely_systems(placement, corner + 1e3 * half)
        crs = max(systems, key=lambda one: max(laid(slip, one)[1].sum() for slip in tried))
        doubts.append(Message("positions.no_zone", file=name, crs=crs.name))
    elif (
        len(positions.given) > 2
        and (positions.given.round(2) == positions.given).all()
        and not positions.in_metres
    ):
        doubts.append(Message("positions.two_decimals", file=name))
    km, near = laid(np.eye(2), crs)
    for slip, fault in _SLIPS.items() if not near.all() else ():
        other, now_near = laid(slip, crs)
        if (mended := now_near & ~near).any():
            km[mended], near = other[mended], near | mended
            doubts.append(
                Message(
                    "positions.slip_throughout" if mended.all() else "positions.slip",
                    file=name,
                    fault=fault,
                    rows=positions.origin.named(mended),
                )
            )
    return km, doubts


def _likely_systems(placement: Placement, middle: Floats) -> Iterator[Any]:
    """The map's own, and the zones of UTM round it."""
    ((longitude, latitude),) = moved(middle[None], placement.crs, DEGREES)
    from pyproj import CRS

    if (own := CRS.from_wkt(placement.crs)).name != "unknown":
        yield own
    for step in (0, -1, 1):
        for northing in (0, 1e7) if latitude >= 0 else (1e7, 0):
            yield CRS.from_epsg(int(_utm((longitude + 180) // 6 + 1 + step, northing)))
