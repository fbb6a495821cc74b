"""`check` and `new`."""

import time
from pathlib import Path
from typing import Annotated

import typer

from experiments.cli.groups import with_groups
from experiments.cli.options import (
    CatchOptions,
    Json,
    Output,
    Source,
)
from experiments.cli.terminal import tell, tell_plainly
from glossina.errors import InputError
from glossina.wording.message import Message


@with_groups()
def check(
    *,
    source: Source,
    catches: Annotated[Path | None, typer.Option(metavar="FILE", help="Read these too.")] = None,
    reading: CatchOptions,
    output: Output,
) -> None:
    """Validate a scenario, and show how each of its files was read. --out draws them."""
    from experiments.questions.check import as_read, catches_in, inspect
    from experiments.report.sentences.as_read import inspection_in_words
    from glossina.site import build_site

    began, scenario = time.time(), source.load()
    output.check()
    site = build_site(scenario)
    flags = {key: one for key, one in reading.keywords().items() if one and one != "km"}
    found = inspect(site, *(series := catches_in(site, catches, flags)))
    lines = [f"{scenario.title}: valid.", "", *inspection_in_words(found, scenario)]
    if output.out is None:
        tell(output.as_json, found, lines)
        return
    from experiments.answers.check import CheckAnswer
    from experiments.storage.provenance import header
    from experiments.storage.results import Results

    answer = CheckAnswer.model_validate({**header("check", site, began), **dict(found)})
    output.deliver(Results.of(scenario, answer, as_read(site, *series)), lines)


def new(
    file: Annotated[Path, typer.Argument(help="The file to write.")] = Path("scenario.toml"),
    example: Annotated[str, typer.Option(help="The built-in example to start from.")] = "starter",
    at: Annotated[
        str | None, typer.Option(metavar="LAT,LON", help="Centre the block here, or on a town.")
    ] = None,
    climate: Annotated[
        bool, typer.Option("--climate", help="Fetch that place's temperatures from NASA POWER.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Write a commented scenario to edit."""
    from glossina.loading import example_catches, find_example, input_files, load_scenario

    source = find_example(example, "--example")
    notes = list[Message]()
    text = source.read_text(encoding="utf-8").replace("\n# [budget]", "\n[budget]")
    if at is not None and source.stem != "starter":
        raise InputError(Message("commands.example_has_land"), place="--at")
    if at is not None:
        from experiments.places.starter import placed

        text, notes = placed(text, at, climate=climate)
    elif climate:
        raise InputError(Message("commands.needs_place"), place="--climate")
    inputs = [*input_files(load_scenario(source)).values(), *example_catches(source)]
    # Its files are copied beside it, wherever they lie among the examples.
    contents = {file: text.replace('"../', '"').encode()}
    contents |= {file.with_name(one.name): one.read_bytes() for one in inputs}
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        for copy, content in contents.items():
            if copy == file or not copy.exists() or copy.read_bytes() != content:
                with copy.open("xb") as written:
                    written.write(content)
    except OSError as error:
        cause = Message("commands.cannot_write", reason=error.strerror)
        raise InputError(cause, file=error.filename) from None
    said = f"Wrote {file}. Edit it, then: glossina run {file}"
    for table in (file.with_name(one.name) for one in example_catches(source)):
        said = f"Wrote {file} and its catches. Try: glossina track {file} --catches {table}"
    found = {"file": str(file)} | ({"notes": notes} if notes else dict[str, object]())
    tell_plainly(as_json, found, [*notes, said])
