"""The report of `glossina refuges`."""

from typing import TYPE_CHECKING

from experiments.decisions.refuges import refuges_in_words
from experiments.report.commands.risk import assumptions
from experiments.report.figures import table_map
from experiments.report.page import Part, page

if TYPE_CHECKING:
    from experiments.storage.results import Results


def render(results: "Results") -> str:
    cells, (headline, *lines) = results.tables["refuges"], refuges_in_words(results.summary)
    parts = [
        Part(
            f"G. {name}",
            figures=[table_map(cells, 100 * cells[name], "Pupae that emerge (%)", 100)],
        )
        for name in results.summary["species"]
    ]
    parts.append(assumptions(results.scenario, results.summary))
    return page(results.scenario.title, headline, lines, parts)
