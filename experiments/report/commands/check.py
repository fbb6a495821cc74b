"""The report of `glossina check`: the inputs, drawn as they were read."""

from experiments.answers.answer import Findings
from experiments.answers.check import CheckAnswer
from experiments.report.charts.inputs import catches_chart, land_map, weather_chart
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from experiments.report.sentences.as_read import inspection_in_words
from experiments.report.sentences.names import capital, control_names
from experiments.report.species import of_species
from glossina.wording.voice import say


def render(results: Findings[CheckAnswer]) -> Report:
    answer, tables, scenario = results.answer, results.tables, results.scenario
    land, classes = tables["land"], answer.landscape.classes
    names = list(map(capital, control_names(scenario)))
    parts = [
        Part(
            say("The map"),
            [say("North is up.")],
            [land_map(land, classes, names, answer.landscape.network)],
            file="map",
        ),
        Part(say("The weather"), (), [weather_chart(tables["weather"])], file="weather"),
    ]
    if answer.species and "catches" in tables:
        for name, own in tables["catches"].groupby("species", sort=False):
            parts.append(
                of_species(
                    Part(say("The catches"), (), [catches_chart(own)], file=str(name)), str(name)
                )
            )
    elif "catches" in tables:
        parts.append(
            Part(say("The catches"), (), [catches_chart(tables["catches"])], file="catches")
        )
    lines = inspection_in_words(answer, scenario)
    return answer_page(results, say("The scenario is valid. Is this what you meant?"), lines, parts)
