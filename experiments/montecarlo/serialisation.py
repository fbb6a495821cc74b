"""A job as bytes that need nothing of the sender's disk, or even of its kind of system."""

import atexit
import io
import shutil
import sys
import tempfile
from pathlib import Path, PurePath
from typing import Any

import cloudpickle

from experiments.montecarlo.job import ReplicateJob
from experiments.storage.own_code import own_modules
from glossina.readers.companions import with_companions


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def reducer_override(self, value: Any) -> Any:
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
    """Files travel as their contents, and the user's own classes as their code."""
    kinds: list[type] = []
    if isinstance(job, ReplicateJob):
        kinds = [*job.runner.options.classes.values(), *map(type, job.measures)]
    modules = [sys.modules[name] for name in own_modules(kinds) if name != "__main__"]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        _Pickler(packed := io.BytesIO()).dump(job)
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)
    return packed.getvalue()
