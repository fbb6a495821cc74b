"""Each finished replicate, stored at once, so that a broken run can carry on.

The file is a series of entries: a length, a checksum, and compressed arrays. An entry that a crash
cut short fails its check, and it and all after it are run again.
"""

import hashlib
import io
import json
import os
import struct
import zlib
from collections.abc import Iterator, Mapping
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from experiments.measures.measure import MeasureError, Replicate
from experiments.storage.folders import JOURNALS, explaining
from glossina.wording.message import Message

_HEAD = struct.Struct("<II")
_ARRAY, _DATE, _REPLICATE = "$array", "$date", "$replicate"


class Journal:
    def __init__(self, folder: Path, name: int | str = 0) -> None:
        self.folder, self.file = folder, folder / JOURNALS / f"{name}.replicates"

    def of_variant(self, changes: Mapping[str, Any]) -> "Journal":
        digest = hashlib.sha256(repr(sorted(changes.items())).encode()).hexdigest()[:12]
        return Journal(self.folder, f"{self.file.stem}-{digest}") if changes else self

    def stored(self) -> Iterator[Replicate]:
        """Read them all before adding any: that is when a broken end is cut off."""
        if not self.file.exists():
            return
        with explaining(self.folder), self.file.open("r+b") as file:
            whole = 0
            while len(head := file.read(_HEAD.size)) == _HEAD.size:
                size, checksum = _HEAD.unpack(head)
                entry = file.read(size)
                if not size or len(entry) < size or zlib.crc32(entry) != checksum:
                    break
                whole = file.tell()
                yield _decode(entry)
            file.truncate(whole)

    def add(self, replicate: Replicate) -> None:
        entry = _encode(replicate)
        with explaining(self.folder), self.file.open("ab") as file:
            file.write(_HEAD.pack(len(entry), zlib.crc32(entry)) + entry)
            file.flush()
            os.fsync(file.fileno())


def _encode(replicate: Replicate) -> bytes:
    """No pickle, so that opening somebody's folder runs none of their code."""
    arrays: list[Any] = []

    def plain(value: Any) -> Any:
        if isinstance(value, np.ndarray) and value.dtype != object:
            arrays.append(value)
            return {_ARRAY: len(arrays) - 1}
        if isinstance(value, Replicate):
            return {_REPLICATE: vars(value)}
        if type(value) is date:
            return {_DATE: value.isoformat()}
        if isinstance(value, np.generic):
            return value.item()
        raise MeasureError(Message("measures.cannot_be_stored", type=type(value).__name__))

    buffer, text = io.BytesIO(), json.dumps(vars(replicate), default=plain)
    np.savez(buffer, *arrays, plain=text.encode())
    return zlib.compress(buffer.getvalue(), level=1)


def _decode(entry: bytes) -> Replicate:
    with np.load(io.BytesIO(zlib.decompress(entry)), allow_pickle=False) as arrays:

        def whole(part: dict[str, Any]) -> Any:
            if _ARRAY in part:
                return arrays[f"arr_{part[_ARRAY]}"]
            if _REPLICATE in part:
                return Replicate(**part[_REPLICATE])
            return date.fromisoformat(part[_DATE]) if _DATE in part else part

        return Replicate(**json.loads(arrays["plain"].item(), object_hook=whole))
