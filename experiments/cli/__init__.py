"""The `glossina` command. Commands import the heavy libraries only when they run."""

import _thread
import atexit
import gc
import sys
import threading
from pathlib import Path
from typing import Annotated, Any

import typer

import glossina
from experiments.cli import (
    decide,
    evidence,
    expect,
    maps,
    plugins,
    reference,
    report,
    run,
    scenarios,
    serve,
    track,
)
from experiments.cli.terminal import complain
from experiments.cli.usage import Commands
from glossina.errors import InputError
from glossina.support import descriptions
from glossina.wording.language import ENGLISH, choose, speaking, system_language
from glossina.wording.message import Message

_FOR_MODELLERS = "compare", "reproduce", "study", "reference"  # and so in English
_lost_interrupts: list[threading.Timer] = []
app = typer.Typer(
    cls=Commands,
    help="The odds that a campaign against tsetse reaches its aim.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    scenarios.new,
    scenarios.check,
    run.run,
    track.track,
    report.report,
    expect.expect,
    maps.refuges,
    maps.connectivity,
    serve.app,
):
    app.command()(command)
for question in (decide.sweep, decide.sensitivity, decide.plan, decide.fit):
    app.command(rich_help_panel="Decisions")(question)
for check in (evidence.compare, evidence.reproduce, evidence.study):
    app.command(rich_help_panel="Evidence")(check)
app.add_typer(reference.app, name="reference", rich_help_panel="Evidence")


def _show_version(asked: bool) -> None:
    if asked:
        print(glossina.__version__)
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
    plugin: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE.py", help="Use a file's controls, agents and measures."),
    ] = None,
    language: Annotated[
        str | None,
        typer.Option(metavar="en|fr", help="Of answers and reports. By default, the system's."),
    ] = None,
) -> None:
    if context.invoked_subcommand in _FOR_MODELLERS:
        choose(ENGLISH)
    context.obj = plugin or []
    for file in context.obj:
        plugins.load(file)


def _note_lost_interrupt(lost: Any) -> None:
    """Ctrl-C cannot be raised within the compiler, so it is raised again a moment later."""
    if lost.exc_type is KeyboardInterrupt:
        _lost_interrupts.append(again := threading.Timer(0.1, _thread.interrupt_main))
        again.start()
    else:
        sys.__unraisablehook__(lost)


def _refuse(error: InputError) -> None:
    complain(Message("commands.error", error=error.message))
    sys.exit(2)


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # an old Windows console lacks some signs
            stream.reconfigure(errors="replace")
    if arguments is None:  # the libraries load a million objects, which need no constant checking
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
        descriptions.wanted = "app" in sys.argv
        sys.unraisablehook = _note_lost_interrupt
    with speaking(system_language()):
        _answer(arguments)


def _answer(arguments: list[str] | None) -> None:
    try:
        app(arguments, prog_name="glossina")
    except InputError as error:
        _refuse(error)
    except RuntimeError:  # the compiler may fail first, for want of what it was doing
        if not _lost_interrupts:
            raise
        _lost_interrupts[-1].cancel()
        complain(Message("commands.stopped"))
        sys.exit(130)
    except MemoryError:
        _refuse(InputError(Message("commands.out_of_memory")))
