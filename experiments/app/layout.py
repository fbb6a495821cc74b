"""The page: the place and the plans on one side, and the answer on the other."""

from datetime import date
from typing import Any

from htmltools import Tag, TagChild
from shiny import ui

from experiments.app.form import METHODS, OWN, PLANS, SIDES, SLOTS, TIMING, Question, field_id
from glossina.biology.species import SPECIES
from glossina.loading import EXAMPLES, load_scenario

_WIDTHS: Any = {"sm": (12, 12), "lg": (5, 7)}
_STYLE = """
.shiny-input-container { width: 100% !important; margin-bottom: .6rem; }
.pair { display: grid; grid-template-columns: 1fr 1fr; column-gap: .8rem; align-items: end; }
img.figure { width: 100%; max-width: 44rem; display: block; }
.headline { font-size: 1.25rem; font-weight: 600; }
#answer table { min-width: 36rem; }
details { margin-bottom: .6rem; }
"""


def layout() -> Tag:
    return ui.page_fluid(
        ui.tags.style(_STYLE),
        ui.head_content(ui.tags.link(rel="icon", href="data:,")),
        ui.h1("Glossina", class_="h3 mt-3"),
        ui.p("How likely is a campaign to eliminate tsetse?"),
        ui.layout_columns(
            ui.div(_place(), *map(_plan, PLANS), _running()),
            ui.output_ui("answer"),
            col_widths=_WIDTHS,
        ),
        title="Glossina",
        lang="en",
    )


def _pairs(*inputs: TagChild) -> Tag:
    return ui.div(*inputs, class_="pair")


def _folded(summary: str, *content: TagChild) -> Tag:
    return ui.tags.details(ui.tags.summary(summary), *content)


def _place() -> TagChild:
    examples = {name: f"Example: {load_scenario(file).title}" for name, file in EXAMPLES.items()}
    orders = {"": "As the file shows", "day-first": "Day first", "month-first": "Month first"}
    own = (
        ui.input_text("title", "Title", "My campaign"),
        _pairs(
            ui.input_select("species", "Species", list(SPECIES), selected="morsitans"),
            ui.input_numeric("females_per_km2", "Females per km²", 200),
            ui.input_date("start", "Start", value=date.today()),
            ui.input_numeric("years", "Years to follow", 5),
        ),
        ui.input_file("map", "Vegetation map (letters or GeoTIFF)"),
        ui.input_file("classes", "Its class table"),
        _pairs(
            ui.input_numeric("map_cell_km", "Side of a map cell (km)", 1),
            ui.div(),
            ui.input_numeric("width_km", "With no map: width (km)", 20),
            ui.input_numeric("height_km", "and height (km)", 20),
        ),
        ui.input_file("weather", "Weather (CSV or xlsx)"),
        _pairs(
            ui.input_select("date_order", "Its dates", orders),
            ui.input_numeric("temperature", "With no file: mean °C", 24),
        ),
        ui.input_checkbox("resample", "Beyond its dates, draw whole years from it"),
    )
    return ui.card(
        ui.card_header("1. The place"),
        ui.input_select("source", None, {OWN: "My own"} | examples, selected=OWN),
        ui.panel_conditional(f"input.source === '{OWN}'", *own),
        fill=False,
    )


def _plan(plan: str) -> TagChild:
    keep = ui.input_checkbox(f"{plan}_keep", "Keep the example's own controls", True)
    hint = "One for each line, such as control.0.missed_swaths = 0.01"
    content = (
        ui.panel_conditional(f"input.source !== '{OWN}'", keep),
        *(_slot(plan, slot) for slot in range(SLOTS)),
        _folded("Other scenario keys", ui.input_text_area(f"{plan}_settings", hint)),
    )
    if plan == PLANS[0]:
        return ui.card(ui.card_header(f"2. Plan {plan}"), *content, fill=False)
    wanted = ui.input_checkbox("compare", f"Compare it with a plan {plan}")
    return ui.card(wanted, ui.panel_conditional("input.compare", *content), fill=False)


def _slot(plan: str, slot: int) -> TagChild:
    def ask(group: str, questions: tuple[Question, ...]) -> Tag:
        numbers = (
            ui.input_numeric(field_id(plan, slot, group, q.key), q.label, q.default)  # type: ignore[arg-type]
            for q in questions
        )
        return _pairs(*numbers)

    kind, kinds = field_id(plan, slot, "kind"), {key: label for key, (label, _) in METHODS.items()}
    return ui.panel_conditional(
        f"input.{field_id(plan, slot - 1, 'kind')} || input.{kind}" if slot else "true",
        ui.input_select(kind, "And" if slot else "Add a control", {"": "Nothing"} | kinds),
        *(
            ui.panel_conditional(f"input.{kind} === '{key}'", ask(key, METHODS[key][1]))
            for key in kinds
        ),
        ui.panel_conditional(
            f"input.{kind}",
            _folded("When", ask("any", TIMING)),
            _folded(
                "Where (km from the south-west corner; blank is everywhere)", ask("any", SIDES)
            ),
        ),
    )


def _running() -> TagChild:
    return ui.card(
        ui.card_header("3. Run"),
        _pairs(
            ui.input_numeric("replicates", "Simulated campaigns", 100),
            ui.input_numeric("seed", "Seed", 0),
        ),
        _pairs(
            ui.input_action_button("run", "Run", class_="btn-primary"),
            ui.input_action_button("cancel", "Cancel"),
        ),
        ui.output_ui("status"),
        fill=False,
    )
