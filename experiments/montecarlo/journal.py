"""Each finished replicate, stored at once, so that a broken run can carry on.

The file is a series of records: a length, a checksum, and compressed arrays. A record that a crash
cut short fails its check, and it and all after it are run again.
"""

import hashlib
import io
import json
import os
import struct
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from experiments.replicates.invasion import InvasionWatcher
from experiments.replicates.replicate import Replicate
from experiments.storage.folders import JOURNALS, explaining
from glossina.survivors import Survivors
from glossina.world.disease.history import History

_HEAD = struct.Struct("<II")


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
            number = whole = 0
            while len(head := file.read(_HEAD.size)) == _HEAD.size:
                size, checksum = _HEAD.unpack(head)
                record = file.read(size)
                if not size or len(record) < size or zlib.crc32(record) != checksum:
                    break
                whole, replicate = file.tell(), _decode(record)
                if replicate.number == number:  # two runs at once may each have stored it
                    number += 1
                    yield replicate
            file.truncate(whole)

    def add(self, replicate: Replicate) -> None:
        record = _encode(replicate)
        with explaining(self.folder), self.file.open("ab") as file:
            file.write(_HEAD.pack(len(record), zlib.crc32(record)) + record)
            file.flush()
            os.fsync(file.fileno())


def _encode(replicate: Replicate) -> bytes:
    plain: dict[str, Any] = {
        field.name: getattr(replicate, field.name) for field in fields(replicate)
    }
    daily, survivors, invasion = (plain.pop(key) for key in ("daily", "survivors", "invasion"))
    plain["invasion"] = invasion and vars(invasion)
    plain["disease"] = plain["disease"] and vars(plain["disease"])
    buffer, text = io.BytesIO(), json.dumps(plain, default=np.ndarray.tolist)
    np.savez_compressed(buffer, plain=text.encode(), daily=daily, **vars(survivors))
    return buffer.getvalue()


def _decode(record: bytes) -> Replicate:
    with np.load(io.BytesIO(record), allow_pickle=False) as arrays:
        plain = json.loads(arrays["plain"].item())
        plain["invasion"] = plain["invasion"] and InvasionWatcher(**plain["invasion"])
        if course := plain["disease"]:
            plain["disease"] = History(**{key: _as_array(value) for key, value in course.items()})
        plain["infections_without_control"] = _as_array(plain["infections_without_control"])
        survivors = Survivors(arrays["by_cell"], arrays["by_origin"])
        return Replicate(**plain, daily=arrays["daily"], survivors=survivors)


def _as_array(value: Any) -> Any:
    return np.array(value) if isinstance(value, list) else value
