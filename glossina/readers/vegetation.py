"""A vegetation map, and the table that says what its codes mean for tsetse."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from glossina.errors import InputError
from glossina.readers.reading import NOT_READ, Reading
from glossina.readers.tables.headings import Column, Named, naming
from glossina.readers.tables.rows import is_workbook, readings
from glossina.readers.tables.sheet import Sheet
from glossina.readers.tables.table import each_of, likely_unused, read_table
from glossina.readers.text import read_text
from glossina.support.arrays import Floats, Integers
from glossina.wording.message import Message

NO_GO_PERCENT = 999  # as in rtsetse's tables
MOST_CLASSES, _MOST_MAP_CELLS = 250, 16_000_000
_ESRI_KEY = re.compile(r"ncols|nrows|[xy]ll(corner|center)|cellsize|nodata_value", re.IGNORECASE)
_CLASS_COLUMNS = {
    "code": Column(r"code|letter|lettre|class|classe", "value|id|gridcode"),
    "name": Column(r"name|nom|vegetation|description"),
    "pupmortality": Column(
        r"pup(al|a)?mortality(percent)?|mortalite(des)?pup(es|ale)", "(?=.*pup).*mort.*"
    ),
    "mortality": Column(r"(adult)?mortality(percent)?|mortalite((des)?adultes?)?", ".*mort.*"),
    "temperature_shift": Column(r"(pupal)?temp(erature)?shiftc?|ecart(de)?temperaturec?"),
    "humidity_shift": Column(r"(pupal)?(humidity|rh)shift(percent)?|ecartd?humidite"),
    "hosts": Column(r"(hosts|hotes)(percent)?"),
}


@dataclass(frozen=True)
class VegetationClass:
    code: str
    name: str
    adult_mortality: float = 1.0  # relative to standard habitat
    pupal_mortality: float = 1.0
    no_go: bool = False
    temperature_shift: float = 0.0  # °C at pupal sites, relative to the air
    humidity_shift: float = 0.0  # points of relative humidity, likewise
    hosts: float = 1.0  # groups, relative to standard habitat


@dataclass(frozen=True)
class VegetationMap:
    classes: tuple[VegetationClass, ...]
    grid: Integers  # an index into `classes` for each cell, north first
    cell_size: float | None  # km; but a text header states no unit
    corner: tuple[float, ...] = ()  # as that header gives it
    of_classes: Reading = NOT_READ  # how their table was read


def read_classes(file: Path, named: Named | None = None) -> tuple[VegetationClass, ...]:
    return classes_and_reading(file, named)[0]


def classes_and_reading(
    file: Path, named: Named | None
) -> tuple[tuple[VegetationClass, ...], Reading]:
    columns = naming(_CLASS_COLUMNS, named, "landscape.columns.{}")
    sheet = read_table(file, columns, each_of("code", "mortality", "pupmortality"))
    how = sheet.reading
    if left := likely_unused(sheet, "temp|humid|^rh|host|hote|mort"):
        how = Message("vegetation.columns_not_used", reading=how, columns=left)
    codes = sheet.columns["code"]
    if len(codes) > MOST_CLASSES:
        raise InputError(
            Message("vegetation.too_many_classes", most_classes=MOST_CLASSES), file=file
        )
    adult, pupal = sheet.numbers("mortality"), sheet.numbers("pupmortality")
    for row, code in enumerate(codes):
        if not code or code in codes[:row]:
            raise sheet.refusal(row, Message("vegetation.bad_code", code=code))
        if not (adult[row] >= 10 and pupal[row] >= 0):
            raise sheet.refusal(
                row, Message("vegetation.bad_mortality", code=code, no_go_percent=NO_GO_PERCENT)
            )
    names = sheet.columns.get("name", codes)
    extras = _optional_columns(sheet)
    classes = tuple(
        VegetationClass(
            code,
            names[row],
            float(adult[row]) / 100,
            float(pupal[row]) / 100,
            bool(adult[row] == NO_GO_PERCENT),
            **{
                key: float(values[row])
                for key, values in extras.items()
                if not np.isnan(values[row])
            },
        )
        for row, code in enumerate(codes)
    )
    return classes, Reading(how)


def _optional_columns(sheet: Sheet) -> dict[str, Floats]:
    found = {"hosts": sheet.counts("hosts") / 100} if "hosts" in sheet.columns else {}
    for key, most in (("temperature_shift", 15), ("humidity_shift", 100)):
        if key in sheet.columns:
            found[key] = sheet.numbers(key)
            for row in np.flatnonzero(np.abs(found[key]) > most):
                value, label = found[key][row], sheet.labels[key]
                cause = Message("vegetation.large_shift", value=value, column=label, most=most)
                raise sheet.refusal(row, cause)
    return found


def codes_of(file: Path) -> list[str]:
    header, rows = _header_and_rows(file)
    return sorted({code for _, codes in rows for code in codes} - {header.get("nodata_value")})


def read_map(file: Path, classes_file: Path, named: Named | None = None) -> VegetationMap:
    classes, reading = classes_and_reading(classes_file, named)
    header, rows = _header_and_rows(file)
    if "nodata_value" in header:
        classes += (VegetationClass(header["nodata_value"], "No data", no_go=True),)
    index = {entry.code: number for number, entry in enumerate(classes)}
    width = len(rows[0][1])
    for line, codes in rows:
        if len(codes) != width:
            cause = Message("vegetation.uneven_row", cells=len(codes), first_cells=width)
            raise InputError(cause, file=file, place=Message("general.line", line=line))
        for code in sorted(set(codes) - set(index), key=codes.index):
            cause = Message(
                "vegetation.unknown_code", code=code, table=classes_file.name, codes=list(index)
            )
            place = Message("vegetation.cell", line=line, column=codes.index(code) + 1)
            raise InputError(cause, file=file, place=place)
    try:
        promised = int(header.get("nrows", len(rows))), int(header.get("ncols", width))
        cell_size = float(header["cellsize"].replace(",", ".")) if "cellsize" in header else None
        corner = tuple(
            float(text.replace(",", ".")) for key, text in header.items() if key[1:3] == "ll"
        )
    except ValueError as error:
        raise InputError(Message("vegetation.bad_header", error=error), file=file) from None
    if promised != (len(rows), width):
        cause = Message(
            "vegetation.wrong_size",
            promised_rows=promised[0],
            promised_columns=promised[1],
            rows=len(rows),
            columns=width,
        )
        raise InputError(cause, file=file)
    grid = np.array([[index[code] for code in codes] for _, codes in rows], dtype=np.int64)
    return VegetationMap(classes, grid, cell_size, corner, reading)


def _map_rows(file: Path) -> Iterator[tuple[int, list[str]]]:
    if is_workbook(file):
        for line, cells in next(readings(file))[1]:
            yield line, "\t".join(cells).rstrip().split("\t")
        return
    for line, text in enumerate(read_text(file).split("\n"), 1):
        yield line, re.findall(r'[^\s,;"]+', text)


def _header_and_rows(file: Path) -> tuple[dict[str, str], list[tuple[int, list[str]]]]:
    header: dict[str, str] = {}
    rows: list[tuple[int, list[str]]] = []
    for line, cells in _map_rows(file):
        if cells and not rows and _ESRI_KEY.fullmatch(cells[0]):
            header[cells[0].lower()] = ",".join(cells[1:])
        elif cells and not cells[0].startswith("#"):
            rows.append((line, cells))
            if len(rows) * len(rows[0][1]) > _MOST_MAP_CELLS:
                raise InputError(
                    Message("vegetation.too_many_cells", most_cells=_MOST_MAP_CELLS), file=file
                )
    if not rows:
        raise InputError(Message("vegetation.no_cells"), file=file)
    return header, rows
