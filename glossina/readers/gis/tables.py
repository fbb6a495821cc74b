"""A GIS layer of points, read as any table is."""

from dataclasses import replace
from pathlib import Path

import shapely

from glossina.errors import InputError
from glossina.readers.features import POINTS
from glossina.readers.gis.features import read_features
from glossina.readers.positions.columns import GEOMETRY
from glossina.readers.positions.placing import DEGREES, moved
from glossina.readers.tables.headings import Columns
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import Needs, read_table


def read_layer(file: Path, columns: Columns, needs: Needs, layer: str | None) -> Sheet:
    """Each attribute is a column, and the last holds the point."""
    found = read_features(file, layer, None, POINTS, key="--sheet")
    degrees = moved(shapely.get_coordinates(shapely.centroid(found.shapes)), found.crs, DEGREES)
    table = {name: found.texts(name) for name in found.fields}
    table[GEOMETRY] = [f"POINT ({east:.8f} {north:.8f})" for east, north in degrees]
    rows = zip(found.origin.numbers, map(list, zip(*table.values(), strict=True)), strict=True)
    try:
        sheet = read_table(file, columns, needs, rows=[(0, list(table)), *rows])
    except InputError as error:
        error.place = ""  # it has no lines
        raise
    return replace(sheet, unit="feature", doubts=found.doubts)
