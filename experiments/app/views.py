"""What the page shows once a run is under way or done."""

import shutil
import tempfile
from pathlib import Path

from htmltools import Tag, TagChild
from matplotlib.figure import Figure
from shiny import ui

from experiments.app.form import PLANS
from experiments.app.job import Job
from experiments.decisions.side_by_side import side_by_side
from experiments.findings import Summary
from experiments.montecarlo.film import Film
from experiments.report import answer, figures
from experiments.report.commands import side_by_side as plans
from experiments.report.commands.side_by_side import COLUMNS, as_cells
from experiments.report.page import data_address
from experiments.report.river_map import river_map
from experiments.report.words import lesser_notes, warnings_of
from experiments.storage.results import Results, store_scenario
from glossina.loading import input_files
from glossina.survivors import cell_table
from glossina.world.rivers.land import RiverLand

WAITING = ui.p("The answer will appear here.", class_="text-muted")
# The button that starts a run is at the foot of the form, far from the answer.
_SHOW = ui.tags.script("document.getElementById('answer').scrollIntoView()")


def picture(figure: Figure, description: str) -> Tag:
    return ui.img(src=data_address(figure), alt=description, class_="figure")


def progress(job: Job) -> Tag:
    text = (
        f"{job.done} of {job.total} campaigns simulated. {job.stage}" if job.done else "Preparing."
    )
    bar = ui.tags.progress(value=job.done, max=job.total, style="width: 100%")
    return ui.div(ui.p("Cancelling." if job.cancelled else text), bar, role="status")


def finished(job: Job) -> TagChild:
    parts = map(_one_plan, PLANS, job.plans, job.films)
    return ui.div(_compared(job.plans) if len(job.plans) > 1 else None, *parts, _SHOW)


def _one_plan(name: str, results: Results, film: Film) -> TagChild:
    summary, scenario, tables = results.summary, results.scenario, results.tables
    lines = [*answer.risk_in_words(summary, scenario), *answer.absence_in_words(summary, scenario)]
    sprays = summary["deterministic"]["spray_days"]
    fan = figures.fan_chart(tables["daily"], tables["deterministic"], sprays, scenario.days)
    playing = ui.AnimationOptions(interval=700)
    return ui.card(
        ui.card_header(f"Plan {name}: {scenario.title}"),
        ui.p(answer.headline(summary, scenario).replace(" %", "\xa0%"), class_="headline"),
        *_warnings(summary),
        *(ui.p(line, class_="mb-0") for line in lines),
        *(ui.p(note, class_="text-muted small mb-0") for note in lesser_notes(summary)),
        ui.div(
            ui.download_button(f"{name}_report", "Download the report"),
            ui.download_button(f"{name}_scenario", "Download the scenario"),
            class_="pair",
        ),
        picture(fan, "The population over time"),
        ui.input_slider(
            f"{name}_frame",
            "Play one simulated campaign",
            0,
            len(film.days) - 1,
            0,
            step=1,
            animate=playing,
        ),
        ui.output_ui(f"{name}_map"),
        fill=False,
    )


def _warnings(summary: Summary) -> list[Tag]:
    return [ui.p(text, class_="alert alert-warning mb-0") for text in warnings_of(summary)]


def _compared(results: list[Results]) -> TagChild:
    compared = side_by_side(results, PLANS)
    rows = [ui.tags.tr(*map(ui.tags.td, row)) for row in as_cells(compared)]
    table = ui.tags.table(
        ui.tags.tr(*map(ui.tags.th, COLUMNS)), *rows, class_="table table-sm small"
    )
    return ui.card(
        ui.card_header("Side by side"),
        ui.p(plans.verdict(compared), class_="headline"),
        *_warnings(compared),
        ui.div(table, class_="table-responsive"),
        ui.p(plans.PAIRED, class_="text-muted small"),
        picture(plans.chances(results, PLANS), "The chance of success over time"),
        fill=False,
    )


def frame(film: Film, index: int) -> Tag:
    land, index = film.land, min(index, len(film.days) - 1)
    if isinstance(land, RiverLand):
        per_km = film.densities * land.bank_km
        figure = river_map(
            cell_table(land), per_km[index], "Females and pupae per km", most=per_km.max()
        )
    else:
        figure = _grid_frame(film, index)
    figure.suptitle(f"Day {film.days[index]:,}")
    return picture(figure, f"The map on day {film.days[index]}")


def _grid_frame(film: Film, index: int) -> Figure:
    land = film.land
    values = film.densities[index].reshape(land.rows, land.columns)
    habitable = land.habitable.reshape(values.shape)
    scale = 0.5 / land.cell_km2, max(film.densities.max(), 1 / land.cell_km2)
    return figures.density_map(
        values, habitable, land.cell_km, "Females and pupae per km²", log_range=scale
    )


def scenario_file(results: Results) -> bytes:
    """The scenario, zipped with its files if it has any."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "scenario")
        folder.mkdir()
        store_scenario(results.scenario, folder)
        file = folder / "scenario.toml"
        if input_files(results.scenario):
            file = Path(shutil.make_archive(str(folder), "zip", folder))
        return file.read_bytes()
