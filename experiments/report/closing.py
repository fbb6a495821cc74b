"""What every report says was assumed, and should be doubted."""

import textwrap
from collections.abc import Sequence
from typing import Any

from experiments.answers.answer import Answer, Findings, Sampled
from experiments.report.page import Advice, Part, Report
from experiments.report.programme import programme_parts
from experiments.report.sentences.words import growth_in_words, lesser_notes, warnings_of
from glossina.loading import input_files, scenario_keys
from glossina.scenario import Scenario
from glossina.settings.set_keys import OPEN_KEYS


def answer_page(
    results: Findings[Answer], headline: str, lines: Sequence[str | Advice], parts: Sequence[Part]
) -> Report:
    """With the warnings beside the answer."""
    title, parts = results.scenario.title, [*parts, *closing_parts(results)]
    return Report(title, headline, lines, parts, warnings=warnings_of(results.answer))


def closing_parts(results: Findings[Answer]) -> list[Part]:
    return [_assumptions(results.scenario, results.answer), *programme_parts(results)]


def _assumptions(scenario: Scenario, answer: Answer) -> Part:
    names = {key: file.name for key, file in input_files(scenario).items()}
    keys = scenario_keys(scenario, names)
    chosen = dict(_chosen(keys, scenario)) | scenario.uncertain
    rows = [
        (key, textwrap.shorten(str(value), 200, placeholder=" …"))
        for key, value in chosen.items()
        if key not in ("title", "uncertain")
    ]
    if isinstance(answer, Sampled):
        rows += [("replicates", str(answer.replicates)), ("seed", str(answer.seed))]
    rows.append(("Glossina version", answer.provenance.versions["glossina"]))
    edges = "another edge" if scenario.landscape.is_open else "the map's edge"
    text = (
        f"The answer holds only if these inputs do, and no flies come in over {edges}. "
        "The file scenario.toml beside this report also lists the defaults."
    )
    return Part(
        "What was assumed", [text, *growth_in_words(answer), *lesser_notes(answer)], rows=rows
    )


def _chosen(keys: dict[str, Any], section: Any, prefix: str = "") -> list[tuple[str, Any]]:
    """The dotted keys that differ from their defaults, and those that name what was run."""
    rows = []
    for key, value in keys.items():
        held, field = getattr(section, key), type(section).model_fields[key]
        if key == "control":
            for index, control in enumerate(held):
                rows += _chosen(value[index], control, f"control.{index}.")
        elif hasattr(type(held), "model_fields"):
            rows += _chosen(value, held, f"{prefix}{key}.")
        elif (
            prefix + key in (*OPEN_KEYS, "fly.species", "fly.life_history")
            or key == "kind"
            or held != field.get_default(call_default_factory=True)
        ):
            rows.append(
                (prefix + key, ", ".join(map(str, value)) if isinstance(value, list) else value)
            )
    return rows
