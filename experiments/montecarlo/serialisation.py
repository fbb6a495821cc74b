"""A job as bytes that need nothing of the sender's disk, or even of its kind of system."""

import io
import os
from dataclasses import replace
from pathlib import Path, PurePath
from types import FunctionType, ModuleType
from typing import Any

import cloudpickle

from experiments.montecarlo.job import Task
from experiments.storage.own_code import own_modules
from glossina.readers.companions import with_companions
from glossina.settings.in_memory import kept_together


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
        return _received, _contents(Path(value))


def _contents(file: Path) -> tuple[str, str, dict[str, bytes]]:
    parts = with_companions(file) if file.is_file() else {}
    return file.stem, file.suffix, {ending: part.read_bytes() for ending, part in parts.items()}


def _received(stem: str, suffix: str, contents: dict[str, bytes]) -> Path:
    return kept_together({stem + ending: one for ending, one in contents.items()}) / (stem + suffix)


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


class _NamedFile(str):
    """It arrives as the name of a copy."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _received_name, _contents(Path(self))


def _received_name(stem: str, suffix: str, contents: dict[str, bytes]) -> str:
    return _received(stem, suffix, contents).as_posix()


def with_its_files(task: Any) -> Any:
    """A task's changes to the scenario name their files as text."""
    if isinstance(task, Task):
        return replace(task, changes=with_its_files(task.changes), each=with_its_files(task.each))
    if isinstance(task, dict):
        return {key: with_its_files(one) for key, one in task.items()}
    if isinstance(task, list | tuple):
        return type(task)(map(with_its_files, task))
    is_a_file = type(task) is str and os.path.isabs(task) and os.path.isfile(task)  # noqa: PTH113, PTH117
    return _NamedFile(task) if is_a_file else task
