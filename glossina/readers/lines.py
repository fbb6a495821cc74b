"""Rivers as lines, from a table of their points in km or from a GIS file."""

from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np

from glossina.arrays import Floats
from glossina.errors import InputError
from glossina.extras import require
from glossina.readers.grid import Placement
from glossina.readers.tables.headings import Column, Named, exactly, naming
from glossina.readers.tables.table import each_of, read_table

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")


@dataclass(frozen=True, eq=False)
class Lines:
    courses: list[Floats]  # each [point, axis], in km from the map's south-west corner
    attributes: dict[str, list[str]]  # of each line
    width_km: float
    height_km: float
    placement: Placement | None
    cuts: Floats | None  # [point, axis]: where lines were cut at an outline


def read_lines(
    file: Path,
    wanted: tuple[str, ...],
    layer: str | None,
    crs: str | None,
    outline: Path | None,
    named: Named | None = None,
) -> Lines:
    """With the attributes that are `wanted`, and only what lies inside any outline."""
    if file.suffix.lower() not in TABLES:
        require("gis")
        from glossina.readers.gis.lines import read_courses

        return Lines(*read_courses(file, wanted, layer, crs, outline))
    if outline is not None:
        raise InputError(
            "a table of rivers is not placed on the Earth", "Remove landscape.outline.", file
        )
    usual = {
        "river": Column("river|line|reach|riviere"),
        "x_km": Column("xkm"),
        "y_km": Column("ykm"),
    }
    columns = {name: Column(exactly(name)) for name in wanted if name != "river"}
    columns |= naming(usual, named, "landscape.columns.{}")
    sheet = read_table(file, columns, each_of(*columns))
    points = np.column_stack([sheet.counts("x_km"), sheet.counts("y_km")])
    for row in np.flatnonzero(np.isnan(points).any(axis=1)):
        raise sheet.refusal(row, "the point is incomplete", "Fill it in, or remove the row.")
    for row in np.flatnonzero([not name for name in sheet.columns["river"]]):
        raise sheet.refusal(row, "the point has no river", "Name the river on every row.")
    lines = [
        list(rows) for _, rows in groupby(range(len(points)), sheet.columns["river"].__getitem__)
    ]
    for rows in (rows for rows in lines if len(rows) < 2):
        raise sheet.refusal(rows[0], "this river has one point", "Keep each river's rows together.")
    attributes = {name: [sheet.columns[name][rows[0]] for rows in lines] for name in wanted}
    return Lines(
        [points[rows] for rows in lines],
        attributes,
        points[:, 0].max(),
        points[:, 1].max(),
        None,
        None,
    )
