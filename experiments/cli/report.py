"""`report`."""

from pathlib import Path
from typing import Annotated

import typer

from experiments.cli.options import Details
from experiments.cli.terminal import tell, titled
from glossina.wording.language import ENGLISH, choose
from glossina.wording.voice import say


def report(
    folder: Annotated[Path, typer.Argument(help="One that holds results.")],
    details: Details = False,
) -> None:
    """Show a stored answer, and write its report in your language. Nothing is run again."""
    from experiments.storage.results import load_results
    from experiments.storage.rewording import write_reports

    results = load_results(folder)
    if results.summary.get("command") == "compare":  # which is for modellers
        choose(ENGLISH)
    shown, files = write_reports(results, folder)
    tell(False, results.answer, titled(shown, details), notes=details)
    print("\n" + say("Report: {file}", file=files[0]))
    for file in files[1:]:
        print(say("Budget: {file}", file=file))
