"""`glossina reference NAME`: one closed-form or finite element calculation."""

import typer

from experiments.cli.reference import baits, barrier, population, spraying, stress
from experiments.cli.reference.shared import printing

app = typer.Typer(help="One closed-form or finite element calculation.", no_args_is_help=True)
for module in (population, spraying, stress, baits, barrier):
    for calculation in module.COMMANDS:
        app.command()(printing(calculation))
