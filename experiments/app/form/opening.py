"""Filling the form from an example, a saved scenario or a folder of results."""

from pathlib import Path
from typing import Any

from experiments.answers.run import RunAnswer, SideBySide
from experiments.app.form.layout import tabs
from experiments.app.form.parts import fields_in
from experiments.app.form.translation import form_of
from experiments.app.form.uploads import Uploads
from experiments.storage.folders import SUMMARY
from experiments.storage.results import Results, load_results
from glossina.errors import InputError
from glossina.loading import input_files, read_keys, scenario_keys
from glossina.readers.archives import unpack
from glossina.scenario import Scenario
from glossina.wording.message import Message


def form_from(scenario: Scenario, uploads: Uploads) -> dict[str, str]:
    copies = {key: uploads.copy(file) for key, file in input_files(scenario).items()}
    return form_of(scenario_keys(scenario, copies))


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
        form = form_of(read_keys(scenario)[0])
    except InputError as error:
        error.file = scenario
        raise
    except (TypeError, ValueError):
        raise InputError(Message("page.not_a_scenario"), file=scenario) from None
    for field in fields_in(tabs(form)):
        if field.takes.kind == "file" and field.key in form:
            # A file that is missing keeps its name, and its field asks for it.
            wanted = uploads.place_for(f"{uploads.name_of(scenario.parent)}/{form[field.key]}")
            alike = [one for one in files if one.name == wanted.name]
            form[field.key] = uploads.name_of(alike[0] if len(alike) == 1 else wanted)
    return form
