"""A job as bytes that need nothing of the sender's disk, or even of its kind of system."""

import atexit
import io
import shutil
import tempfile
from pathlib import Path, PurePath
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle

from experiments.storage.own_code import own_modules
from glossina.readers.companions import with_companions


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    by_value: set[ModuleType]

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type | FunctionType):
            for module in set(own_modules(value)) - self.by_value:
                if module.__name__ != "__main__":  # which always is
                    cloudpickle.register_pickle_by_value(module)
                    self.by_value.add(module)
        if not isinstance(value, PurePath):
            return super().reducer_override(value)
        parts = with_companions(Path(value)) if Path(value).is_file() else {}
        contents = {ending: part.read_bytes() for ending, part in parts.items()}
        return _received, (value.stem, value.suffix, contents)


def _received(stem: str, suffix: str, contents: dict[str, bytes]) -> Path:
    folder = Path(tempfile.mkdtemp(prefix="glossina-"))
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    for ending, content in contents.items():
        (folder / f"{stem}{ending}").write_bytes(content)
    return folder / f"{stem}{suffix}"


def serialise(job: Any) -> bytes:
    """Files travel as their contents, and the user's own classes and functions as their code."""
    pickler = _Pickler(packed := io.BytesIO())
    pickler.by_value = set()
    try:
        pickler.dump(job)
    finally:
        for module in pickler.by_value:
            cloudpickle.unregister_pickle_by_value(module)
    return packed.getvalue()
