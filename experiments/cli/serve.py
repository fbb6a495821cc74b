"""`app`."""

from pathlib import Path
from typing import Annotated

import typer

from glossina.support.extras import require
from glossina.wording.language import current_language


def app(
    context: typer.Context,
    port: Annotated[int, typer.Option(min=0, max=65535, help="By default the last, if free.")] = 0,
    browser: Annotated[bool, typer.Option(help="Open the page.")] = True,
    folder: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where your work is saved as you type.")
    ] = None,
) -> None:
    """Work in a page in your browser. It needs no network, and only this computer can reach it."""
    require("app")
    from experiments.app.serving import serve

    asked = context.find_root().params["language"]
    serve(port, browser=browser, folder=folder, language=asked and current_language())
