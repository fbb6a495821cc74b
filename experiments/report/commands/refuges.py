"""The report of `glossina refuges`."""

from typing import Any

from experiments.findings import REFUGE, Findings
from experiments.report.assumptions import answer_page
from experiments.report.figures import table_map
from experiments.report.page import Part, Report


def refuges_in_words(summary: dict[str, Any]) -> list[str]:
    whole = f"{summary['habitable_km2']:,.0f} km²"
    lines = [f"Land where at least half of the pupae emerge at the driest time, of {whole}:"]
    for name, found in summary["species"].items():
        codes = [code for code, share in found["lowest_emergence"].items() if share >= REFUGE]
        where = f" (vegetation {', '.join(codes)})" if codes else ""
        lines.append(f"G. {name}: {found['refuge_km2']:,.0f} km²{where}")
    return lines


def render(results: Findings) -> Report:
    cells, (headline, *lines) = results.tables["refuges"], refuges_in_words(results.summary)
    parts = [
        Part(
            f"G. {name}",
            figures=[table_map(cells, 100 * cells[name], "Pupae that emerge (%)", 100)],
        )
        for name in results.summary["species"]
    ]
    return answer_page(results, headline, lines, parts)
