"""The part of a raster that is read."""

from math import ceil, floor
from pathlib import Path
from typing import Any

from rasterio.windows import Window, union

from glossina.errors import InputError
from glossina.readers.gis.projection import Bounds
from glossina.wording.message import Message

MOST_PIXELS = 200_000_000
_MOST_BLOCKS, _PLAIN = 100_000, 0.02  # a block of one value is packed into less than this share


def window_of(raster: Any, file: Path, bounds: Bounds | None) -> Window:
    """That round these `bounds`; or else all of it, less the empty part of a large one."""
    whole = window = Window(0, 0, raster.width, raster.height)
    if bounds:
        west, south, east, north = bounds
        places = ((x, y) for x in (west, east) for y in (south, north))
        corners = [raster.index(*place, op=float)[::-1] for place in places]
        columns, rows = (
            (max(0, floor(min(axis))), min(size, ceil(max(axis))))
            for axis, size in zip(
                zip(*corners, strict=True), (whole.width, whole.height), strict=True
            )
        )
        if columns[0] >= columns[1] or rows[0] >= rows[1]:
            raise InputError(Message("gis.window_outside"), file=file)
        window = Window.from_slices(rows, columns)
    elif _too_large(whole):
        window = _with_data(raster, file) or whole
    if _too_large(window):
        cause = Message(
            "gis.too_many_pixels", pixels=window.width * window.height, most_pixels=MOST_PIXELS
        )
        raise InputError(
            cause, Message("gis.shrink_window" if bounds else "gis.choose_window"), file
        )
    return window


def _too_large(window: Window) -> bool:
    return bool(window.width * window.height > MOST_PIXELS)


def _with_data(raster: Any, file: Path) -> Window | None:
    """Empty blocks are not stored, or are all stored alike, so few need be unpacked."""
    (height, width), found = raster.block_shapes[0], None
    if raster.nodata is None or raster.width * raster.height > _MOST_BLOCKS * height * width:
        return None
    empty = {b"": True}  # by a block's bytes
    with file.open("rb") as stored:
        for (row, column), block in raster.block_windows(1):
            start, size = (
                int(raster.get_tag_item(f"BLOCK_{name}_{column}_{row}", "TIFF", bidx=1) or 0)
                for name in ("OFFSET", "SIZE")
            )
            if size < _PLAIN * height * width:
                stored.seek(start)
                if (content := stored.read(size)) not in empty:
                    empty[content] = not raster.read_masks(1, window=block).any()
                if empty[content]:
                    continue
            if _too_large(found := union(found, block) if found else block):
                return None
    return found
