"""`glossina reference NAME`: one closed-form calculation."""

import typer

from experiments.cli.reference import baits, population, spraying, stress

app = typer.Typer(help="One closed-form calculation.", no_args_is_help=True)
for module in (population, spraying, stress, baits):
    for command in module.COMMANDS:
        app.command()(command)
