"""`glossina reference NAME`: one closed-form or finite element calculation."""

import typer

from experiments.cli.reference import baits, barrier, population, spraying, stress

app = typer.Typer(help="One closed-form or finite element calculation.", no_args_is_help=True)
for module in (population, spraying, stress, baits, barrier):
    for command in module.COMMANDS:
        app.command()(command)
