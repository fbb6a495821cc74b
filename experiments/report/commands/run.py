"""The report of `glossina run` and `glossina expect`: the answer first, then the evidence."""

from dataclasses import replace

from experiments.answers.answer import Findings
from experiments.answers.expect import ExpectAnswer
from experiments.answers.measured import ALL_TRAPS, MeanCost
from experiments.answers.run import RunAnswer
from experiments.report import doubt
from experiments.report.charts import figures
from experiments.report.charts.aim import aim_chart
from experiments.report.charts.course import course
from experiments.report.charts.disease_charts import disease_parts
from experiments.report.closing import closing_parts
from experiments.report.cover import cover_parts, programme_in_brief
from experiments.report.page import OfFiles, Part, Report
from experiments.report.phases import phase_parts
from experiments.report.sentences.aim import aim_in, record_of_calls
from experiments.report.sentences.lead import in_words
from experiments.report.sentences.words import from_to, money, whole
from experiments.report.species import for_each
from glossina.wording.voice import say, term


def render(results: Findings[RunAnswer | ExpectAnswer]) -> Report:
    answer, scenario, tables = results.answer, results.scenario, results.tables
    parts, first = for_each(results, _over_time), None
    if isinstance(answer, RunAnswer):
        first = aim_chart(aim_in(answer), tables, scenario) if scenario.control else None
        parts = [
            *phase_parts(answer, scenario),
            *parts,
            *doubt.robustness(answer),
            *doubt.variance_split(answer, scenario),
            *doubt.empty_traps(answer, scenario, tables),
        ]
    parts += [*for_each(results, _survivors), *_spending(results)]
    return replace(
        in_words(results),
        parts=[*programme_in_brief(results), *parts, *closing_parts(results)],
        cover=cover_parts(results, first),
    )


def _over_time(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    answer, scenario, tables = results.answer, results.scenario, results.tables
    parts = [course(results), *_suppression(results), *disease_parts(results), *_sentinels(results)]
    if "penetration" in tables:
        text = say("Clear means that it holds no wild fly or pupa. The band is the 95 % interval.")
        charts = [figures.clear_chart(tables["invasion"]), figures.profile(tables["penetration"])]
        parts.insert(0, Part(say("Keeping flies out"), [text], charts))
    elif isinstance(answer, RunAnswer) and not scenario.landscape.lets_flies_in:
        chart = figures.elimination_chart(tables["elimination"], answer.replicates)
        text = say(
            "Eliminated means that no wild fly or pupa is left. Recovered means that so many "
            "breed that chance can no longer end them. The blue band is the 95 % interval. The "
            "campaigns between the two lines could still go either way."
        )
        parts.append(
            Part(
                say("The chance of elimination over time"),
                [text, *[record_of_calls()] * bool(scenario.control)],
                [chart],
            )
        )
    return parts


def _survivors(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    scenario, tables = results.scenario, results.tables
    where = [
        say(
            "Females and female pupae on the last day of control, on average."
            if scenario.fly_controls
            else "Females and female pupae at the end, on average."
        )
    ]
    where += [say("Flies never enter the grey land.")] * (
        not tables["survivors"]["habitable"].all()
    )
    whence = [
        say(
            "Original adults were flying when control began, and original pupae were in the "
            "ground. Their daughters were deposited after that."
        )
    ]
    whence += [
        say("Flies from beyond the map count as later generations.")
    ] * scenario.landscape.is_open
    return [
        Part(
            say("Where survivors remain"),
            [" ".join(where)],
            [figures.survivor_map(tables["survivors"])],
        ),
        Part(
            say("Where they came from"),
            [" ".join(whence)],
            [figures.origin_chart(tables["origins"])],
        ),
    ]


def _suppression(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    if (table := results.tables.get("suppression")) is None:
        return []
    text = say(
        "Wild adults in all the land that the plan ever treats, as a share of those on the same "
        "date without control."
    )
    twin = results.tables.get("deterministic_suppression")
    chart = figures.suppression_chart(*((None, table) if twin is None else (table, twin)))
    if (field := results.tables.get("field_suppression")) is None:
        return [Part(say("The fall in flies"), [text], [chart])]
    drawn = say(
        "Each simulated campaign here has its own growth, mating and kill, and some have a hidden "
        "refuge or flies that come in. The other charts take every input as entered."
    )
    return [
        Part(say("The fall in the field"), [text, drawn], [figures.suppression_chart(field, None)]),
        Part(say("The fall in flies"), [text], [chart]),
    ]


def _sentinels(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    if (table := results.tables.get("sentinels")) is None:
        return []
    months = [
        m for m in dict.fromkeys((table["month"].min(), 3, 6, 12, 24)) if m in table["month"].array
    ]
    shown = table[table["month"].isin(months)].reset_index(drop=True)
    count = len(shown) // len(months)
    rows = [
        [
            term(ALL_TRAPS) if shown["trap"][trap] == ALL_TRAPS else shown["trap"][trap],
            *(from_to(*map(whole, ends)) for ends in shown[trap::count][["p05", "p95"]].to_numpy()),
        ]
        for trap in range(count)
    ]
    text = [say("Nine monthly catches in ten should lie in these ranges.")]
    text.append(OfFiles(say("The file sentinels.csv has every month.")))
    chart = figures.catch_chart(table[table["trap"] == ALL_TRAPS])
    return [
        Part(
            say("Catches to expect"),
            text,
            [chart],
            [say("Trap"), *(say("Month {month}", month=m) for m in months)],
            rows,
        )
    ]


def _spending(results: Findings[RunAnswer | ExpectAnswer]) -> list[Part]:
    if not results.scenario.control:
        return []
    cost, tables = results.answer.cost, results.tables
    parts = []
    if isinstance(cost, MeanCost) and cost.p95 > 1.001 * cost.p05:
        chart = figures.cost_chart(tables["replicates"], cost.currency)
        parts.append(Part(say("How the cost varies"), (), [chart]))
    if "budget" not in tables:  # earlier releases kept only each control's total
        rows = [(term(one.name), money(one.cost, cost.currency)) for one in cost.by_control]
        parts.append(Part(say("Cost"), (), (), (say("Control"), say("Mean cost")), rows))
    if tables["deterministic"]["sterile_males"].any() and not results.scenario.disease:
        text = say(
            "The index adds up the days by which flies are older than 14, and so may be infective. "
            "Sterile males bite too, unless drugs in their first meal protect them."
        )
        parts.append(
            Part(
                say("The risk of disease"), [text], [figures.vector_chart(tables["deterministic"])]
            )
        )
    return parts
