"""Each command's results have a report of their own."""

from importlib import import_module

from experiments.answers.answer import Answer, Cautioned, Findings
from experiments.report.page import Report


def render(results: Findings[Cautioned]) -> Report:
    command = results.answer.command if isinstance(results.answer, Answer) else "side_by_side"
    name = "run" if command == "expect" else command
    report: Report = import_module(f"experiments.report.commands.{name}").render(results)
    return report
