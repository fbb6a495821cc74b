"""Tables and arrays that are given in place of a file.

Each is written to a file for as long as Python runs, so that it is read, checked, stored with the
results and sent to workers just as a user's own file is.
"""

import atexit
import hashlib
import shutil
import sys
import tempfile
import threading
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationInfo

_WRITING = threading.Lock()  # so that no thread reads a file that is half written


@cache
def _folder() -> Path:
    folder = tempfile.mkdtemp(prefix="glossina-")
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


def as_file(given: Any, info: ValidationInfo) -> Any:
    pandas = sys.modules.get("pandas")
    if pandas and isinstance(given, pandas.DataFrame | pandas.Series):
        counted = given.index.names == [None] and given.index.dtype.kind == "i"
        label = [name or "date" for name in given.index.names]
        text = given.to_csv(index=not counted, index_label=label)
    elif isinstance(given, np.ndarray | list) and np.ndim(grid := np.array(given, object)) == 2:
        text = "\n".join(" ".join(map(_code, row)) for row in grid)
    else:
        return given
    return kept_as(f"{info.field_name}.txt", text)


def kept_as(name: str, text: str) -> Path:
    return kept_together({name: text.encode()}) / name


def kept_together(files: Mapping[str, bytes]) -> Path:
    """Their folder, which is the same for the same contents."""
    digest = hashlib.sha256()
    for content in files.values():
        digest.update(content)
    folder = _folder() / digest.hexdigest()[:16]
    with _WRITING:
        folder.mkdir(parents=True, exist_ok=True)
        for name in (one for one in files if not (folder / one).exists()):
            (folder / name).write_bytes(files[name])
    return folder


def _code(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)
