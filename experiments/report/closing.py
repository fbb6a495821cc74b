"""What every report says was assumed, and should be doubted."""

import re
import textwrap
from collections.abc import Sequence
from datetime import date
from typing import Any

from experiments.answers.answer import Answer, Findings, Sampled
from experiments.report.cover import cover_parts, programme_in_brief
from experiments.report.page import Advice, OfFiles, Part, Report
from experiments.report.programme import programme_parts
from experiments.report.sentences.labels import SECTIONS, label_of, section_name
from experiments.report.sentences.names import capital, control_names, range_of
from experiments.report.sentences.terms import value_name
from experiments.report.sentences.words import from_to, growth_in_words, lesser_notes, warnings_of
from glossina.loading import input_files, scenario_keys
from glossina.scenario import Scenario
from glossina.settings.section import is_share
from glossina.settings.set_keys import OPEN_KEYS
from glossina.settings.species import Flies
from glossina.wording.figures import entered_percent
from glossina.wording.formats import local
from glossina.wording.voice import Voice, say, worded


def answer_page(
    results: Findings[Answer], headline: str, lines: Sequence[str | Advice], parts: Sequence[Part]
) -> Report:
    """With the warnings beside the answer."""
    title, parts = (
        results.scenario.title,
        [*programme_in_brief(results), *parts, *closing_parts(results)],
    )
    warnings = warnings_of(results.answer)
    return Report(title, headline, lines, parts, warnings=warnings, cover=cover_parts(results))


def closing_parts(results: Findings[Answer]) -> list[Part]:
    return [_assumptions(results.scenario, results.answer), *programme_parts(results)]


def _assumptions(scenario: Scenario, answer: Answer) -> Part:
    names = {key: file.name for key, file in input_files(scenario).items()}
    keys = scenario_keys(scenario, names)
    rows = [
        (_name(key, scenario), textwrap.shorten(value, 200, placeholder=" …"))
        for key, value in _chosen(keys, scenario, scenario)
        if key not in ("title", "uncertain", "replicates", "seed")
    ]
    if isinstance(answer, Sampled):
        rows += [
            (say("Campaigns simulated"), str(answer.replicates)),
            (say("Seed"), str(answer.seed)),
        ]
    rows.append((say("Glossina version"), answer.provenance.versions["glossina"]))
    text = (
        say(
            "The answer holds only if these inputs do, and no flies come in over another edge."
            if scenario.landscape.is_open
            else "The answer holds only if these inputs do, and no flies come in over the map's "
            "edge."
        ),
        OfFiles(say("The file scenario.toml beside this report also lists the defaults.")),
    )
    return Part(
        say("What was assumed"), [*text, *growth_in_words(answer), *lesser_notes(answer)], rows=rows
    )


def _name(key: str, scenario: Scenario) -> str:
    """Its label, after those of the sections that hold it."""
    *owners, name = key.split(".")
    if owners[:1] == ["control"]:
        owners[:2] = [capital(control_names(scenario)[int(owners[1])])]
    elif owners[:1] == ["fly"] and owners[1:]:
        owners[:2] = [f"G. {scenario._species[int(owners[1])]}"]
    if "by_species" in owners:
        owners[-2:], key = [f"G. {owners[-1]}"], re.sub(r"by_species\.\w+\.", "", key)
    label = label_of(key, scenario.costs.currency) or capital(name.replace("_", " "))
    return " › ".join([*(section_name(one) if one in SECTIONS else one for one in owners), label])


def _value(value: Any, share: bool) -> str:
    if isinstance(value, list):
        items = [_value(one, share) for one in value]
        pairs = any(isinstance(one, list) for one in value)
        if local(".") == "," and not any(isinstance(one, str) for one in value):
            # A decimal comma would run into the list's own.
            return Voice().write([f"({one})" for one in items] if pairs else items, "semicolon")
        return Voice().write(items, "semicolon" if pairs else "comma")
    if isinstance(value, bool):
        return say("yes" if value else "no")
    if isinstance(value, float):
        return (
            entered_percent(value) if share else local(f"{value:,.{4 if abs(value) < 1e3 else 9}g}")
        )
    return say("{value:date}", value=value) if isinstance(value, date) else value_name(str(value))


def _chosen(
    keys: dict[str, Any], section: Any, scenario: Scenario, prefix: str = ""
) -> list[tuple[str, str]]:
    """The dotted keys that differ from their defaults, and those that name what was run."""
    rows, unsure = [], scenario.uncertain
    for name, field in type(section).model_fields.items():
        key, held, share = prefix + name, getattr(section, name), is_share(field)
        if ranges := [one for own, one in unsure.items() if re.fullmatch(rf"{key}(\.\d+)?", own)]:
            ends = (
                from_to(*(_value(float(end), share) for end in range_of(one))) for one in ranges
            )
            rows.append((key, f"{', '.join(ends)} ({value_name(ranges[0].distribution)})"))
        elif name not in keys:
            continue
        elif name in ("control", "by_species") or isinstance(held, Flies):
            for index, one in held.items() if isinstance(held, dict) else enumerate(held):
                rows += _chosen(keys[name][index], one, scenario, f"{key}.{index}.")
        elif hasattr(type(held), "model_fields"):
            rows += _chosen(keys[name], held, scenario, f"{key}.")
        elif name in ("x_km", "y_km") and held:
            rows.append((key, from_to(*(_value(float(end), share) for end in held))))
        elif name == "kind":
            rows.append((key, worded(type(section).model_construct(kind=held)._label)))
        elif re.sub(r"\.\d+", "", key) in (
            *OPEN_KEYS,
            "fly.species",
            "fly.life_history",
        ) or held != field.get_default(call_default_factory=True):
            rows.append((key, _value(keys[name], share)))
    return rows
