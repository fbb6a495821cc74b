"""`check` and `new`."""

import time
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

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
from glossina.wording.formats import own_name
from glossina.wording.message import Message, as_message
from glossina.wording.voice import say

if TYPE_CHECKING:
    from glossina.scenario import Scenario

_STAND_IN = 100  # females per km or km², while the scenario gives no number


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

    began, lacking = time.time(), list[str]()
    scenario = source.load() if output.out else _loaded(source, bool(catches), lacking)
    output.check()
    site = build_site(scenario)
    flags = {key: one for key, one in reading.keywords().items() if one and one != "km"}
    found = inspect(site, *(series := catches_in(site, catches, flags)))
    verdict = Message(
        "check.unfinished" if lacking else "check.valid", title=own_name(scenario.title)
    )
    lines = [verdict, "", *inspection_in_words(found, scenario)]
    if output.out is None:
        tell(output.as_json, found.with_cautions(lacking), lines)
        return
    from experiments.answers.check import CheckAnswer
    from experiments.storage.provenance import header
    from experiments.storage.results import Results

    answer = CheckAnswer.model_validate({**header("check", site, began), **dict(found)})
    output.deliver(Results.of(scenario, answer, as_read(site, *series)), lines)


def _loaded(source: Source, with_catches: bool, warnings: list[str]) -> "Scenario":
    """A programme has its files before it knows how many flies there are."""
    from glossina.loading import input_files

    try:
        return source.load()
    except InputError as error:
        key = as_message(error.place).values.get("key", error.place)
        if error.code != "general.missing" or not key.startswith("fly.females_per_km"):
            raise
        scenario = replace(source, settings=[*(source.settings or ()), f"{key}={_STAND_IN}"]).load()
        if not (with_catches or input_files(scenario)):
            raise
    warnings.append(Message("check.no_density", key=key, females=_STAND_IN))
    return scenario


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
    said = say("Wrote {file}. Edit it, then: glossina run {file}", file=file)
    for table in (file.with_name(one.name) for one in example_catches(source)):
        said = say(
            "Wrote {file} and its catches. Try: glossina track {file} --catches {table}",
            file=file,
            table=table,
        )
    found = {"file": str(file)} | ({"notes": notes} if notes else dict[str, object]())
    tell_plainly(as_json, found, [*notes, said])
