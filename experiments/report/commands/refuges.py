"""The report of `glossina refuges`."""

from experiments.answers.answer import Findings
from experiments.answers.maps import REFUGE, RefugesAnswer
from experiments.report.charts.figures import table_map
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from glossina.wording.voice import say


def refuges_in_words(answer: RefugesAnswer) -> list[str]:
    lines = [
        say(
            "Land where at least half of the pupae emerge at the driest time, of {km2:,.0f} km²:",
            km2=answer.habitable_km2,
        )
    ]
    for name, found in answer.species.items():
        codes = [code for code, share in found.lowest_emergence.items() if share >= REFUGE]
        lines.append(
            say(
                "G. {species}: {km2:,.0f} km² (vegetation {codes:comma})"
                if codes
                else "G. {species}: {km2:,.0f} km²",
                species=name,
                km2=found.refuge_km2,
                codes=codes,
            )
        )
    return lines


def render(results: Findings[RefugesAnswer]) -> Report:
    cells, (headline, *lines) = results.tables["refuges"], refuges_in_words(results.answer)
    parts = [
        Part(
            f"G. {name}",
            figures=[table_map(cells, 100 * cells[name], say("Pupae that emerge (%)"), 100)],
        )
        for name in results.answer.species
    ]
    return answer_page(results, headline, lines, parts)
