"""The report of `glossina refuges`."""

from experiments.answers.answer import Findings
from experiments.answers.maps import REFUGE, RefugesAnswer
from experiments.report.charts.figures import table_map
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report


def refuges_in_words(answer: RefugesAnswer) -> list[str]:
    whole = f"{answer.habitable_km2:,.0f} km²"
    lines = [f"Land where at least half of the pupae emerge at the driest time, of {whole}:"]
    for name, found in answer.species.items():
        codes = [code for code, share in found.lowest_emergence.items() if share >= REFUGE]
        where = f" (vegetation {', '.join(codes)})" if codes else ""
        lines.append(f"G. {name}: {found.refuge_km2:,.0f} km²{where}")
    return lines


def render(results: Findings[RefugesAnswer]) -> Report:
    cells, (headline, *lines) = results.tables["refuges"], refuges_in_words(results.answer)
    parts = [
        Part(
            f"G. {name}",
            figures=[table_map(cells, 100 * cells[name], "Pupae that emerge (%)", 100)],
        )
        for name in results.answer.species
    ]
    return answer_page(results, headline, lines, parts)
