"""The report of `glossina sweep`."""

from collections.abc import Iterator, Mapping
from itertools import cycle

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from experiments.answers.answer import Findings
from experiments.answers.decisions import SweepAnswer, SweepRow
from experiments.report.charts.drawing import COLOURS, legend_below, new_figure
from experiments.report.closing import answer_page
from experiments.report.page import Part, Report
from experiments.report.sentences.aim import aim_in, aims_in_words
from experiments.report.sentences.fall import after, fall_after
from experiments.report.sentences.field import falls_to_compare, where_of
from experiments.report.sentences.names import capital, headings, plain_settings
from experiments.report.sentences.words import when, with_interval
from glossina.scenario import Scenario
from glossina.wording.catalogue import _
from glossina.wording.figures import percent, rounded
from glossina.wording.formats import local
from glossina.wording.voice import say

_MOST_CHARTS = 8
_TWIN = _("Deterministic model")
_DASHES = _(
    "The deterministic model takes every input as entered and ignores chance, so it can only say "
    "yes or no. Its line is at 100 % where it falls below one female, and otherwise at 0 %."
)


def _table(results: Findings[SweepAnswer]) -> pd.DataFrame:
    """With the chance of the aim, and what the undecided leave open."""
    rows = results.answer.rows
    chances = list(map(aim_in, rows))
    table = results.tables["sweep"].assign(
        **{key: [getattr(one, key) for one in chances] for key in ("probability", "low", "high")},
        at_most=[one.most for one in chances],
        at_most_high=[one.at_most_high or one.high for one in chances],
        **pd.DataFrame(results.answer.beside_the_twin()).to_dict("series"),  # type: ignore[arg-type]
    )
    # A row with no control has no chance in the field.
    return table[[bool(row.field) or not any(one.field for one in rows) for row in rows]]


def as_table(answer: SweepAnswer, scenario: Scenario) -> tuple[list[str], list[list[str]]]:
    both = any(row.field and not row.field.drawn_throughout for row in answer.rows)
    heading, falls = falls_to_compare(answer.rows)
    rows = [
        [
            *map(_as_given, row.values_of(answer.varied).values()),
            with_interval(aim),
            str(round((aim.most - aim.probability) * row.replicates)),
            *[with_interval(aim.as_entered or row.success)] * both,
            *own_fall,
            _twin(row, twin, scenario),
            say(
                "{cost}, over the money" if aim.overspends else "{cost}",
                cost=rounded(row.cost.mean),
            ),
        ]
        for row, own_fall, twin in zip(answer.rows, falls, answer.beside_the_twin(), strict=True)
        for aim in [aim_in(row)]
    ]
    first = say("Chance {where}", where=where_of(answer.rows))
    chances = [first, say("Undecided"), *[say("Chance as entered")] * both, *heading, say(_TWIN)]
    names = headings(answer.varied, scenario).values()
    return [
        *names,
        *chances,
        say("Cost ({currency:currency})", currency=answer.rows[0].cost.currency),
    ], rows


def _twin(row: SweepRow, columns: Mapping[str, float | None], scenario: Scenario) -> str:
    twin, expected = row.deterministic, columns.get("deterministic_fall")
    if twin.invasion:
        return say("flies reach {km:g} km", km=twin.invasion.penetration_km)
    if twin.below_one_female_day is not None:
        return say("gone by {date}", date=when(twin.below_one_female_day, scenario))
    if expected is not None and scenario.landscape.lets_flies_in:
        return fall_after(expected, int(columns["fall_month"] or 0))
    return say(
        "never under {females:number} females, counting pupae",
        females=twin.lowest_females_and_pupae,
    )


def _as_given(value: object) -> str:
    return local(str(value)) if isinstance(value, float) else str(value)


def _chance(answer: SweepAnswer) -> str:
    field = any(row.field for row in answer.rows)
    return say("The chance of success in the field" if field else "The chance of success")


def sweep_in_words(answer: SweepAnswer, scenario: Scenario) -> list[str]:
    return [*aims_in_words(answer.rows), *_best_in_the_field(answer, scenario)]


def _best_in_the_field(answer: SweepAnswer, scenario: Scenario) -> list[str]:
    aims = ((n, row, aim_in(row)) for n, row in enumerate(answer.rows) if row.field)
    ranked = [(aim.probability, -row.cost.mean, n) for n, row, aim in aims if not aim.overspends]
    if not (ranked and max(ranked)[0]):
        return []
    best = answer.rows[max(ranked)[2]].values_of(answer.varied)
    values = capital(plain_settings(best, scenario))
    return [
        say(
            "The cheapest that did best in the field, within the money, has these values. {values}."
            if any(aim_in(row).overspends for row in answer.rows)
            else "The cheapest that did best in the field has these values. {values}.",
            values=values,
        )
    ]


def render(results: Findings[SweepAnswer]) -> Report:
    names = headings(results.answer.varied, results.scenario)
    names = {key: name.replace("$", "") for key, name in names.items()}
    table, keys = _table(results).rename(columns=names), list(names.values())
    table = table.replace(r"\$", r"\\$", regex=True)  # or Matplotlib would read it as mathematics
    slices = list(table.groupby(keys[2:], sort=False)) if keys[2:] else [((), table)]
    parts, by_fall = [], "fall" in table and not table["probability"].any()
    to_the_last_fly = all(aim_in(row).goal == "eliminate" for row in results.answer.rows)
    by_fall |= "fall" in table and any(aim_in(row).fall for row in results.answer.rows)
    drawn = any(row.field and row.field.drawn_throughout for row in results.answer.rows)
    for fixed, part in slices[:_MOST_CHARTS]:
        charts = [
            _curves(part, keys, to_the_last_fly),
            *([_heat_map(part, keys)] if keys[1:] else []),
        ]
        at = "".join(
            ". " + say("{name}: {value}", name=key, value=_as_given(value))
            for key, value in zip(keys[2:], fixed, strict=True)
        )
        text = [say(_DASHES)] * to_the_last_fly
        parts.append(Part(_chance(results.answer) + at, text, charts))
        if by_fall:
            month = after(int(table["fall_month"].max()))
            how = say("in the field" if drawn else "as entered")
            text = [say("The deterministic model takes every input as entered.")] * drawn
            parts.append(
                Part(
                    say("The fall in flies {after}, {where}", after=month, where=how) + at,
                    text,
                    [_falls(part, keys)],
                )
            )
    columns, rows = as_table(results.answer, results.scenario)
    parts += [
        Part(say("Every combination"), (), (), columns, rows),
    ]
    low, high = percent(table["probability"].min()), percent(table["at_most"].max())
    headline = say(
        "{event} is {low} in every combination."
        if low == high
        else "{event} runs from {low} to {high}.",
        event=_chance(results.answer),
        low=low,
        high=high,
    )
    lines = [
        *sweep_in_words(results.answer, results.scenario),
        say("Every combination met the same random events."),
    ]
    if (table["at_most"] > table["probability"]).any():
        lines.append(
            say(
                "Some campaigns were undecided. Lines and colours count those that had succeeded, "
                "and hollow marks add the undecided. A longer run may settle them."
            )
        )
    return answer_page(results, headline, lines, parts)


def _curves(table: pd.DataFrame, keys: list[str], with_twin: bool) -> Figure:
    twin = "deterministic_elimination" if with_twin else None
    figure, axes = _beside_the_twin(table, keys, "probability", twin)
    for _name, rows, colour, mark in _groups(table, keys):
        axes.vlines(rows[keys[0]], rows["low"], rows["at_most_high"], color=colour, alpha=0.4)
        still_open = rows[rows["at_most"] > rows["probability"]]
        axes.plot(still_open[keys[0]], still_open["at_most"], mark, color=colour, mfc="white")
    axes.set(ylabel=say("Chance of success"), ylim=(-0.02, 1.02))
    return figure


def _falls(table: pd.DataFrame, keys: list[str]) -> Figure:
    figure, axes = _beside_the_twin(table, keys, "fall", "deterministic_fall")
    axes.set_ylabel(say("Fall in the treated land"))
    return figure


def _groups(table: pd.DataFrame, keys: list[str]) -> Iterator[tuple[str, pd.DataFrame, str, str]]:
    """The rows of each curve, with its name, colour and mark."""
    groups = list(table.groupby(keys[1], sort=False)) if keys[1:] else [(say("Simulated"), table)]
    for (value, rows), colour, mark in zip(groups, cycle(COLOURS), cycle("osD^vPX")):
        yield _as_given(value), rows, colour, mark


def _beside_the_twin(
    table: pd.DataFrame, keys: list[str], own: str, twin: str | None
) -> tuple[Figure, Axes]:
    figure, axes = new_figure()
    for name, rows, colour, mark in _groups(table, keys):
        axes.plot(rows[keys[0]], rows[own], f"{mark}-", color=colour, label=name)
        if twin:
            shade = colour if keys[1:] else "black"
            axes.plot(rows[keys[0]], rows[twin].astype(float), "x--", color=shade, lw=1)
    if twin:
        axes.plot([], [], "x--", color="black", lw=1, label=say(_TWIN))
    axes.set_xlabel(keys[0])
    axes.yaxis.set_major_formatter(PercentFormatter(1))
    legend_below(figure, 4, keys[1] if keys[1:] else None)
    return figure, axes


def _heat_map(table: pd.DataFrame, keys: list[str]) -> Figure:
    grid = 100 * table.pivot_table("probability", keys[1], keys[0], sort=False)
    figure, axes = new_figure()
    image = axes.imshow(grid, cmap="cividis", vmin=0, vmax=100, origin="lower", aspect="auto")
    most = 100 * table.pivot_table("at_most", keys[1], keys[0], sort=False).to_numpy()
    for row, column in zip(*(most > grid.to_numpy()).nonzero(), strict=True):
        label = {"ha": "center", "va": "center", "fontsize": 7, "backgroundcolor": "white"}
        axes.text(column, row, say("up to {percent:.0f}", percent=most[row, column]), label)
    axes.set_xticks(range(grid.shape[1]), map(str, grid.columns))
    axes.set_yticks(range(grid.shape[0]), map(str, grid.index))
    axes.set(xlabel=keys[0], ylabel=keys[1])
    figure.colorbar(image, label=say("Chance of success (%)"))
    return figure
