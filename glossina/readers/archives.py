"""Zip archives, opened within a bound on what they unpack to."""

import io
import zipfile
import zlib
from pathlib import Path, PurePosixPath

from glossina.errors import InputError
from glossina.readers import text
from glossina.wording.message import Message

_MOST_MEMBERS = 10_000


def open_archive(file: Path) -> zipfile.ZipFile:
    """Reading a member stops at its stated size, so a false one cannot pass the bound."""
    archive = zipfile.ZipFile(io.BytesIO(text.read_bytes(file)))
    members = archive.infolist()
    if (
        len(members) > _MOST_MEMBERS
        or sum(m.file_size for m in members) > text.LARGEST_FILE_MB * 1e6
    ):
        cause = Message(
            "files.archive_too_large", limit_mb=text.LARGEST_FILE_MB, most_files=_MOST_MEMBERS
        )
        raise InputError(cause, file=file)
    return archive


def unpack(file: Path) -> dict[PurePosixPath, bytes]:
    """In memory. The names are the archive's own, and are never to be used as paths."""
    try:
        with open_archive(file) as archive:
            return {
                name: archive.read(member)
                for member in archive.infolist()
                for name in [PurePosixPath(member.filename.replace("\\", "/"))]
                if not (member.is_dir() or name.name.startswith("._"))  # macOS adds those
            }
    except (zipfile.BadZipFile, zlib.error, RuntimeError, OSError, EOFError, ValueError) as error:
        raise InputError(Message("files.archive_unreadable", reason=error), file=file) from None
