"""Filling the form from an example, a saved scenario or a folder of results."""

from pathlib import Path
from typing import Any

from experiments.answers.run import RunAnswer, SideBySide
from experiments.app.form.drawn import redrawable
from experiments.app.form.layout import tabs
from experiments.app.form.parts import Field, Form, fields_in
from experiments.app.form.translation import form_of
from experiments.app.form.uploads import Uploads
from experiments.storage.folders import SUMMARY
from experiments.storage.hashes import file_hash
from experiments.storage.results import Results, load_results
from glossina.errors import InputError
from glossina.loading import (
    example_catches,
    find_example,
    input_files,
    load_scenario,
    read_keys,
    scenario_keys,
)
from glossina.readers.archives import unpack
from glossina.scenario import Scenario
from glossina.settings.drawn import OUTLINE, RIVERS, file_of
from glossina.settings.keys import override, walk
from glossina.wording.message import Message


def form_from(scenario: Scenario, uploads: Uploads, like: Form | None = None) -> dict[str, str]:
    """A file keeps the name that it has in the form that this is `like`."""
    own = (uploads.place_for(like[one.key]) for one in _files_in(like)) if like else ()
    known = {file_hash(file): uploads.name_of(file) for file in own if file.is_file()}
    names = {
        key: known.get(file_hash(file)) or uploads.copy(file)
        for key, file in input_files(scenario).items()
    }
    return redrawable(form_of(scenario_keys(scenario, names)), uploads)


def open_example(name: str, uploads: Uploads) -> dict[str, str]:
    form = form_from(load_scenario(file := find_example(name)), uploads)
    for table in example_catches(file):
        form["page.catches"] = uploads.copy(table)
    return form


def open_upload(batch: str, uploads: Uploads) -> tuple[dict[str, str], Results[Any] | None]:
    """A scenario with whichever of its files came too, or results; perhaps in a zip."""
    folder = uploads.place_for(batch or "none")
    for archive in [] if any(folder.rglob("*.toml")) else list(folder.rglob("*.zip")):
        for name, content in unpack(archive).items():
            uploads.keep(f"{batch}/{name}", content)
    files = sorted((one for one in folder.rglob("*") if one.is_file()), key=lambda f: len(f.parts))
    scenarios = [one for one in files if one.suffix.lower() == ".toml"]
    if not scenarios:
        raise InputError(Message("page.no_scenario"))
    if others := [one for one in scenarios[1:] if len(one.parts) == len(scenarios[0].parts)]:
        raise InputError(
            Message("page.several_scenarios", files=[scenarios[0].name, others[0].name])
        )
    form = _form_in(scenarios[0], files, uploads)
    if not scenarios[0].with_name(SUMMARY).exists():
        return form, None
    results = load_results(scenarios[0].parent)
    if isinstance(answer := results.answer, SideBySide):
        raise InputError(Message("page.several_plans"))
    if isinstance(answer, RunAnswer):
        form |= {"page.replicates": str(answer.replicates), "page.seed": str(answer.seed)}
    return form, results


def _form_in(scenario: Path, files: list[Path], uploads: Uploads) -> dict[str, str]:
    try:
        keys, drawn = read_keys(scenario)[0], dict[str, str]()
        for key, value in walk(keys):
            if key in (OUTLINE, RIVERS) and isinstance(value, list):
                override(keys, key, drawn.setdefault(key, uploads.copy(file_of(key, value))))
        form = form_of(keys)
    except InputError as error:
        error.file = scenario
        raise
    except (TypeError, ValueError):
        raise InputError(Message("page.not_a_scenario"), file=scenario) from None
    for key in {one.key for one in _files_in(form)} - drawn.keys():
        # A file that is missing keeps its name, and its field asks for it.
        wanted = uploads.place_for(f"{uploads.name_of(scenario.parent)}/{form[key]}")
        alike = [one for one in files if one.name == wanted.name]
        form[key] = uploads.name_of(alike[0] if len(alike) == 1 else wanted)
    return redrawable(form, uploads)


def _files_in(form: Form) -> list[Field]:
    return [one for one in fields_in(tabs(form)) if one.takes.kind == "file" and form.get(one.key)]
