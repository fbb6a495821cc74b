"""Each command's results have a report of their own."""

from importlib import import_module

from experiments.findings import Findings
from experiments.report.page import Report

# The rest share the command's name.
_MODULES = {
    "run": "risk",
    "expect": "risk",
    "compare": "comparison",
    "plan": "cheapest_plan",
    "elements": "finite_elements",
}


def render(results: Findings) -> Report:
    command = results.summary["command"]
    module = import_module(f"experiments.report.commands.{_MODULES.get(command, command)}")
    report: Report = module.render(results)
    return report
