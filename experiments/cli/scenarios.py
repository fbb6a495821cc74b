"""`check` and `new`."""

from pathlib import Path
from typing import Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    Json,
    Source,
)
from experiments.cli.terminal import tell
from glossina.errors import InputError, suggest


@with_groups()
def check(source: Source, as_json: Json = False) -> None:
    """Validate a scenario, and show how each of its files was read."""
    from experiments.inspection import inspect
    from experiments.report.commands.inspection import inspection_in_words

    scenario = source.load()
    found = inspect(scenario)
    tell(as_json, found, [f"{scenario.title}: valid.", "", *inspection_in_words(found, scenario)])


def new(
    file: Annotated[Path, typer.Argument(help="The file to write.")] = Path("scenario.toml"),
    example: Annotated[str, typer.Option(help="The built-in example to start from.")] = "starter",
    as_json: Json = False,
) -> None:
    """Write a commented scenario to edit."""
    from glossina.loading import EXAMPLES, input_files, load_scenario

    if example not in EXAMPLES:
        raise InputError(
            f"there is no example '{example}'", suggest(example, EXAMPLES), place="--example"
        )
    inputs = input_files(load_scenario(EXAMPLES[example])).values()
    # Its files are copied beside it, wherever they lie among the examples.
    contents = {file: EXAMPLES[example].read_bytes().replace(b'"../', b'"')}
    contents |= {file.with_name(one.name): one.read_bytes() for one in inputs}
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        for copy, content in contents.items():
            if copy == file or not copy.exists() or copy.read_bytes() != content:
                with copy.open("xb") as written:
                    written.write(content)
    except OSError as error:
        raise InputError(
            f"the file cannot be written ({error.strerror})", "Choose another name.", error.filename
        ) from None
    tell(as_json, {"file": str(file)}, [f"Wrote {file}. Edit it, then: glossina run {file}"])
