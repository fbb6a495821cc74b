"""The report of `glossina run` and `glossina expect`: the answer first, then the evidence."""

from experiments.findings import ALL_TRAPS, Findings
from experiments.report import answer, figures
from experiments.report.assumptions import answer_page
from experiments.report.commands import doubt
from experiments.report.disease import disease_parts
from experiments.report.page import Part, Report
from experiments.report.words import money

_DAYS_AFTER_SPRAYING = 60


def render(results: Findings) -> Report:
    summary, scenario, tables = results.summary, results.scenario, results.tables
    parts = [
        *doubt.robustness(results),
        _course(results),
        *_suppression(results),
        *disease_parts(results),
        *_sentinels(results),
    ]
    if "penetration" in tables:
        headline, lines = (
            answer.headline(summary, scenario),
            answer.risk_in_words(summary, scenario),
        )
        text = "Clear means that it holds no wild fly or pupa. The band is the 95 % interval."
        charts = [figures.clear_chart(tables["invasion"]), figures.profile(tables["penetration"])]
        parts.insert(0, Part("Keeping flies out", [text], charts))
    elif "elimination" in summary:
        headline, lines = (
            answer.headline(summary, scenario),
            answer.risk_in_words(summary, scenario),
        )
        chart = figures.elimination_chart(tables["elimination"], summary["replicates"])
        text = (
            "Eliminated means that no wild fly or pupa is left. Recovered means that so many "
            "breed that chance can no longer end them. The blue band is the 95 % interval. The "
            "campaigns between the two lines could still go either way."
        )
        if not scenario.landscape.open_edges:
            parts.append(Part("The chance of elimination over time", [text], [chart]))
    else:
        headline = "What happens on average, without chance."
        lines = answer.expectation_in_words(summary, scenario)
    if "elimination" in summary:
        parts += [*doubt.ignorance(results), *doubt.empty_traps(results)]
    moment = "on the last day of control" if scenario.control else "at the end"
    no_go = "" if tables["survivors"]["habitable"].all() else " Flies never enter the grey land."
    parts += [
        Part(
            "Where survivors remain",
            [f"Females and female pupae {moment}, on average.{no_go}"],
            [figures.survivor_map(tables["survivors"])],
        ),
        Part(
            "Where they came from",
            [
                "Original adults were flying when control began, and pre-spray pupae were in the "
                "ground. Their daughters were deposited after that."
                + " Flies from beyond the map count as later generations."
                * bool(scenario.landscape.open_edges)
            ],
            [figures.origin_chart(tables["origins"])],
        ),
        *_spending(results),
    ]
    return answer_page(results, headline, lines, parts)


def _course(results: Findings) -> Part:
    daily, twin = results.tables.get("daily"), results.tables["deterministic"]
    spray_days = results.summary.get("deterministic", results.summary)["spray_days"]
    horizon = results.scenario.days
    text = ["Each line up the scale is ten times the one below."]
    charts = [figures.fan_chart(daily, twin, spray_days, horizon)]
    if daily is not None and len(daily) <= horizon:
        text[0] += (
            f" The fan stops on day {len(daily) - 1:,}, when the first recovered campaign was "
            "ended, since those still running would give too hopeful a picture. Set "
            "outcome.stop_early = false to follow them all."
        )
    if spray_days and (close_up := spray_days[-1] + _DAYS_AFTER_SPRAYING) < horizon / 3:
        text[0] += " The second chart shows the months of spraying."
        charts.append(figures.fan_chart(daily, twin, spray_days, close_up))
    return Part("The population over time", text, charts)


def _suppression(results: Findings) -> list[Part]:
    if (table := results.tables.get("suppression")) is None:
        return []
    text = "Wild adults in the treated land, as a share of those on the same date without control."
    if "ended_early" in table and table["ended_early"].any():
        text += " A few of the campaigns that recovered were followed on, to stand for the rest."
    chart = figures.suppression_chart(table, results.tables.get("deterministic_suppression"))
    return [Part("The fall in flies", [text], [chart])]


def _sentinels(results: Findings) -> list[Part]:
    if (table := results.tables.get("sentinels")) is None:
        return []
    months = [
        m for m in dict.fromkeys((table["month"].min(), 3, 6, 12, 24)) if m in table["month"].array
    ]
    shown = table[table["month"].isin(months)].reset_index(drop=True)
    count = len(shown) // len(months)
    rows = [
        [
            shown["trap"][trap],
            *(f"{row.p05:,.0f} to {row.p95:,.0f}" for row in shown[trap::count].itertuples()),
        ]
        for trap in range(count)
    ]
    text = "Nine monthly catches in ten should lie in these ranges. sentinels.csv has every month."
    chart = figures.catch_chart(table[table["trap"] == ALL_TRAPS])
    return [
        Part("Catches to expect", [text], [chart], ["Trap", *(f"Month {m}" for m in months)], rows)
    ]


def _spending(results: Findings) -> list[Part]:
    if not results.scenario.control:
        return []
    cost, tables = results.summary["cost"], results.tables
    rows = [(one["name"], money(one["cost"], cost["currency"])) for one in cost["by_control"]]
    varies = "replicates" in tables and cost["p95"] > 1.001 * cost["p05"]
    charts = [figures.cost_chart(tables["replicates"], cost["currency"])] if varies else []
    note = "Default prices are old or assumed, and are not raised for inflation."
    parts = [Part("Cost", [note], charts, ("Control", "Mean cost"), rows)]
    if tables["deterministic"]["sterile_males"].any() and not results.scenario.disease:
        text = (
            "The index adds up the days by which flies are older than 14, and so may be infective. "
            "Sterile males bite too, unless drugs in their first meal protect them."
        )
        parts.append(
            Part("The risk of disease", [text], [figures.vector_chart(tables["deterministic"])])
        )
    return parts
