"""Bytes to text, however the file was saved."""

import codecs
from contextlib import suppress
from pathlib import Path

from glossina.errors import InputError
from glossina.wording.message import Message

LARGEST_FILE_MB = 200


def read_bytes(file: Path) -> bytes:
    try:
        if file.stat().st_size > LARGEST_FILE_MB * 1e6:
            raise InputError(Message("files.too_large", limit_mb=LARGEST_FILE_MB), file=file)
        return file.read_bytes()
    except OSError as error:
        raise InputError(Message("files.unreadable", reason=error.strerror), file=file) from None


def digest_of(file: Path) -> int:
    """It tells, within one process, whether a file has changed."""
    with suppress(OSError):
        if (about := file.stat()).st_size > LARGEST_FILE_MB * 1e6 / 10:  # too slow to read often
            return hash((about.st_size, about.st_mtime_ns))
    return hash(read_bytes(file))


def read_text(file: Path) -> str:
    if "\0" in (text := decoded(read_bytes(file))):
        raise InputError(Message("files.not_text"), file=file)
    return text


def decoded(content: bytes) -> str:
    """With plain line ends."""
    return (
        _decode(content).replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    )


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    # Unmarked UTF-16 shows itself by a zero in every other byte.
    for encoding, high_bytes in (("utf-16-le", content[1:200:2]), ("utf-16-be", content[:200:2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return content.decode(encoding, "replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        # Numbers and dates read alike in every Windows code page; only names could differ.
        return content.decode("cp1252", "replace")
