"""Zip archives, opened within a bound on what they unpack to."""

import io
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from glossina.errors import InputError
from glossina.readers import text
from glossina.wording.message import Message

Members = dict[PurePosixPath, Callable[[], IO[bytes]]]  # each opens its file
_SHAPES = ".geojson", ".gpkg", ".shp", ".kml", ".kmz", ".gpx"
_MOST_MEMBERS, _DEEPEST = 10_000, 2  # the second is of zips within the zip


def open_archive(file: Path) -> zipfile.ZipFile:
    """Reading a member stops at its stated size, so a false one cannot pass the bound."""
    archive = zipfile.ZipFile(io.BytesIO(text.read_bytes(file)))
    _refuse_too_much(archive.infolist(), text.LARGEST_FILE_MB, file)
    return archive


def _refuse_too_much(members: list[zipfile.ZipInfo], limit_mb: int, file: Path) -> None:
    if len(members) > _MOST_MEMBERS or sum(one.file_size for one in members) > limit_mb * 1e6:
        cause = Message("files.archive_too_large", limit_mb=limit_mb, most_files=_MOST_MEMBERS)
        raise InputError(cause, file=file)


@contextmanager
def _explaining(file: Path) -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError, ValueError) as error:
        raise InputError(Message("files.archive_unreadable", reason=error), file=file) from None


def _files_in(archive: zipfile.ZipFile) -> Iterator[tuple[PurePosixPath, zipfile.ZipInfo]]:
    """The names are the archive's own, and are never to be used as paths."""
    for member in archive.infolist():
        name = PurePosixPath(member.filename.replace("\\", "/"))
        if not (member.is_dir() or name.name.startswith("._")):  # macOS adds those
            yield name, member


def unpack(file: Path) -> dict[PurePosixPath, bytes]:
    """In memory."""
    with _explaining(file), open_archive(file) as archive:
        return {name: archive.read(member) for name, member in _files_in(archive)}


@contextmanager
def members_of(file: Path, limit_mb: int) -> Iterator[Members]:
    """A zip within it counts as a folder, and towards the same bound."""
    found, seen = Members(), list[zipfile.ZipInfo]()

    def add(archive: zipfile.ZipFile, folder: PurePosixPath, depth: int) -> None:
        seen.extend(archive.infolist())
        _refuse_too_much(seen, limit_mb, file)
        for name, member in _files_in(archive):
            inner = name.suffix.lower() == ".zip" and depth < _DEEPEST
            if inner and member.file_size <= text.LARGEST_FILE_MB * 1e6:
                add(zipfile.ZipFile(io.BytesIO(archive.read(member))), folder / name, depth + 1)
            else:
                found[folder / name] = partial(archive.open, member)

    with _explaining(file), zipfile.ZipFile(file) as outer:
        add(outer, PurePosixPath(), 0)
        yield found


def holds_shapes(file: Path) -> bool:
    """Whether it is a GIS file or a zip of them. JSON in a zip may only describe a table."""
    if file.suffix.lower() != ".zip":
        return file.suffix.lower() in (*_SHAPES, ".json")
    with members_of(file, text.LARGEST_FILE_MB) as members:
        return any(name.suffix.lower() in (*_SHAPES, ".gdbtable") for name in members)
