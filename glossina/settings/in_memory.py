"""Tables and arrays that are given in place of a file.

Each is written to a file for as long as Python runs, so that it is read, checked, stored with the
results and sent to workers just as a user's own file is.
"""

import atexit
import hashlib
import shutil
import sys
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationInfo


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
    file = _folder() / hashlib.sha256(text.encode()).hexdigest()[:16] / name
    if not file.exists():
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(text, encoding="utf-8", newline="")
    return file


def _code(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value)
