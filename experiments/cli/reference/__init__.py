"""`glossina reference NAME`: one closed-form calculation."""

import typer

from experiments.cli.reference import population, spraying, stress

app = typer.Typer(help="One closed-form calculation.", no_args_is_help=True)
for module in (population, spraying, stress):
    for command in module.COMMANDS:
        app.command()(command)
