"""Each command's results have a report of their own."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from experiments.results import Results

_MODULES = {"run": "risk", "expect": "risk", "compare": "comparison"}  # the rest share its name


def render(results: "Results") -> str:
    command = results.summary["command"]
    module = import_module(f"experiments.report.{_MODULES.get(command, command)}")
    return str(module.render(results))
