"""The fields that the page shows, given its answers so far. Only these make the scenario."""

from collections.abc import Iterator
from dataclasses import replace

from experiments.app.form.fields import ValueType, takes
from experiments.app.form.parts import (
    Field,
    Form,
    Group,
    area_group,
    choice,
    item_of,
    items_of,
    kind_name,
    kinds_of,
    model_of,
    own_choice,
    own_field,
    section_group,
)
from experiments.app.form.past import is_done
from experiments.app.form.prices import budget_groups, in_currency, tariffs_of
from experiments.app.form.questions import CONTROLS, GOALS, ISOLATION, LANDS, WEATHERS
from experiments.app.form.wording import OWN_CHOICES
from experiments.report.sentences.labels import LABELS, section_name
from experiments.report.sentences.terms import CHOICES
from glossina.controls.control import KINDS
from glossina.readers.tables.spellings import ORDERS
from glossina.scenario import Scenario
from glossina.settings.area import Area
from glossina.settings.fly import FlySettings
from glossina.wording.catalogue import _
from glossina.wording.language import translated
from glossina.wording.voice import say


def way(form: Form, name: str) -> str:
    """How the land or the weather is given."""
    ways = LANDS if name == "landscape" else WEATHERS
    return chosen if (chosen := form.get(f"page.{name}", "")) in ways else next(iter(ways))


def on_rivers(form: Form) -> bool:
    return way(form, "landscape") in ("rivers", "traced")


def isolation(form: Form) -> str:
    listed = form.get("landscape.open_edges") or form.get("landscape.open_ends")
    return form.get("page.isolated") or ("sides" if listed else "yes")


def _one_way(name: str, form: Form, hint: str, also: str = "") -> Group:
    ways = LANDS if name == "landscape" else WEATHERS
    others = " ".join(keys for _name, keys in ways.values()) + " transect open_edges"
    if way(form, name) == "map" and form.get("landscape.south_west"):  # they give a window of it
        others = others.replace("width_km", "").replace("height_km", "")
    group = section_group(name, f"{ways[way(form, name)][1]} {also}", others, "open")
    given_as = choice(
        f"page.{name}", _("Given as"), {key: one[0] for key, one in ways.items()}, hint
    )
    return replace(group, items=[given_as, *group.items])


def _land(form: Form) -> Group:
    hint = _("Find a town above the map, and draw there. Or give a file.")
    group = _one_way("landscape", form, hint, "open_edges")
    *asked, sides, more = group.items
    doubt = _("If flies can come in, they can be kept down but not eliminated.")
    isolated = choice("page.isolated", _("Is the area isolated?"), ISOLATION, doubt)
    asked.append(replace(isolated, default=isolation(form)))
    return replace(group, items=[*asked, *[sides] * (isolation(form) == "sides"), more])


def species_in(form: Form) -> dict[str, str]:
    """By the key of each. The first keeps the keys of a single species."""
    found = {"fly": form.get("fly.species") or "morsitans"}
    while name := form.get(f"fly.{len(found)}.species"):
        found[f"fly.{len(found)}"] = name
    return found


def density_key(fly: str) -> str:
    return fly.replace("fly", "page.density")


def _flies(form: Form) -> Iterator[Group]:
    ways, catch = (
        {"density": _("A density"), "catch": _("A trap catch")},
        "catch_per_trap_day trap_efficiency",
    )
    density, usual = (
        "females_per_km" if on_rivers(form) else "females_per_km2",
        form.get("page.density"),
    )
    for fly in (listed := species_in(form)):
        known = choice(
            density_key(fly), _("Their number is known as"), ways, _("Most surveys give a catch.")
        )
        known = replace(known, default=usual or "density") if fly != "fly" else known
        asked = catch if (form.get(known.key) or known.default) == "catch" else density
        name, *others = items_of(
            FlySettings,
            fly,
            f"species {asked}",
            "females_per_km females_per_km2 catch_per_trap_day",
        )
        title = section_name("fly") if fly == "fly" else say("Another species")
        yield Group(title, fly, [name if fly == "fly" else _another(fly), known, *others])
    yield Group(say("Another species"), fly := f"fly.{len(listed)}", [_another(fly)])


def _another(fly: str) -> Field:
    options = {"": _("None")} | OWN_CHOICES["fly.species"]
    hint = _("If it shares the land, the campaign must deal with both.")
    return choice(f"{fly}.species", _("Species"), options, hint)


def _disease(form: Form) -> Group:
    group = section_group("disease", "trypanosome", "people cattle wild", "open")
    if not form.get("disease.trypanosome"):
        return replace(group, items=group.items[:1])
    density = "per_km" if on_rivers(form) else "per_km2"
    hosts = [
        section_group(f"disease.{name}", f"{density} meals prevalence")
        for name in ("people", "cattle", "wild")
    ]
    return replace(group, items=[group.items[0], *hosts, *group.items[1:]])


def asked_of(kind: str, form: Form) -> dict[str, str]:
    """A control's first keys, and the values that it starts from."""
    required = (name for name, one in KINDS[kind].model_fields.items() if one.is_required())
    pairs = (text.partition("=") for text in CONTROLS.get(kind, " ".join(required)).split())
    asked = {name: value for name, _equals, value in pairs}
    if kind == "tiny-targets":
        del asked["per_km2" if on_rivers(form) else "per_km"]
    return asked


def _controls(form: Form) -> Iterator[Group]:
    for number, kind in enumerate(kinds_of(form)):
        key, prices = f"control.{number}", " ".join(tariffs_of(kind, form))
        asked = " ".join([*asked_of(kind, form), "start"])
        if kind == "sterile-males" and len(species_in(form)) > 1:
            asked = f"species {asked}"
        if form.get(f"{key}.end"):  # as in a control that `track` has split
            asked = asked.replace("duration_days", "") + " end"
        items = items_of(KINDS[kind], key, asked, f"kind area price_of {prices}")
        area = area_group(f"{key}.area", form.get(f"{key}.area.line", ""))
        title = f"{number + 1}. {kind_name(kind)}"
        yield Group(title, key, [area, *items], "control", done=is_done(form, key))


def _invasion(form: Form) -> Group:
    ways = {"no": _("No"), "yes": _("Yes: ask whether land can be kept clear")}
    question, hint = _("Is there a source of flies that is never treated?"), _("Such as a reserve.")
    items: list[Field | Group] = [choice("page.invasion", question, ways, hint)]
    if form.get("page.invasion") == "yes":
        for key in ("invasion.source", "invasion.protected"):
            items.append(area_group(key, form.get(f"{key}.line", "")))
        items += items_of(model_of("invasion"), "invasion", "starts_clear", "source protected")
    return Group(say("Invasion"), "invasion", items)


def _aim(form: Form) -> Group:
    hint = _("Every answer is judged by it.")
    fields: list[Field | Group] = [own_choice("goal", GOALS, hint)]
    where = list[Group]()
    if form.get("page.goal", "") in ("", "fall"):
        fields += [
            own_field(
                "suppression", _("In Uganda, 72 % was estimated to be enough."), default="90"
            ),
            own_field("by-month", _("From the start of control."), default="12"),
        ]
        where = [
            Group(
                translated(LABELS["aim"]["area"]),
                "aim.area",
                items_of(Area, "aim.area", ""),
                "folded",
            )
        ]
    money = in_currency(item_of(model_of("aim"), "aim", "money"), form)
    seldom = _(
        "In the field, few eliminations pass 70. If empty, a search within a sum asks for 95."
    )
    if len(species_in(form)) > 1 or form.get("aim.species"):
        fields.append(item_of(model_of("aim"), "aim", "species"))
    fields += [own_field("confidence", seldom, default="70"), money, *where]
    return Group(section_name("aim"), "aim", fields)


def _search() -> Group:
    chances = {"true": _("In the field"), "false": _("As entered")}
    unmeasured = _("The chance in the field allows for what nobody has measured.")
    worst, vary = _("With each doubt at its worst."), _("Leave it empty to vary doses and lengths.")
    fields: list[Field | Group] = [
        own_choice("field", chances, unmeasured),
        own_choice("cautious", {"false": _("No"), "true": _("Yes")}, worst),
        own_field("vary", vary, ValueType(parted_by=";", words=True)),
    ]
    return Group(section_name("search"), "search", fields, "folded")


def _tracking() -> list[Field | Group]:
    text = ValueType("text")
    orders = {"": _("As the dates show")} | {one: CHOICES[one] for one in ORDERS}
    columns = ("column", "date-column", "effort-column", "trap-column")
    others = "species_column", "sex_column", "position", "position_unit", "by_species"
    reading: list[Field | Group] = [
        own_choice("date-order", orders, _("For dates like 01/02/2027.")),
        *(
            own_field(name, _("Its heading, or its position from 1."), ValueType())
            for name in columns
        ),
        own_field("species", _("As the table writes it."), text),
        own_field("sheet", _("Its name, if there are several."), text),
        *(item_of(model_of("catches"), "catches", name) for name in others),
    ]
    every = _("Every visit to every trap, with those before control. Write 0 for an empty trap.")
    apart = _("Their names, unless the table or the map shows them. They allow for the seasons.")
    return [
        own_field("catches", every, ValueType("file")),
        own_field("untreated", apart, takes(model_of("catches"), "untreated")),
        Group(say("If the table is misread"), "page:reading", reading, "folded"),
    ]


def tabs(form: Form) -> list[Group]:
    def top(names: str) -> list[Field | Group]:
        return [item_of(Scenario, "", name) for name in names.split()]

    weather = _one_way("weather", form, _("Monthly means are better where there are seasons."))
    more: list[Field | Group] = [
        *top("field_doubt replan_from"),
        section_group("surveillance", "traps duration_days"),
        *map(
            section_group,
            ("sentinels", "hosts", "refuge", "work", "pockets", "outcome", "large_numbers"),
        ),
        section_group("first_forecast"),
        *top("published_errors"),
        own_field("seed", _("The same seed gives the same answer."), default="0"),
    ]
    return [
        Group(say("Aim"), "aim", [*top("title"), _aim(form)]),
        Group(
            say("Place"),
            "place",
            [_land(form), weather, Group(say("When"), "time", top("start days"))],
        ),
        Group(say("Flies"), "flies", [*_flies(form), _invasion(form), _disease(form)]),
        Group(say("Plan"), "plan", [*_controls(form), _search()]),
        Group(say("Budget"), "budget", budget_groups(form)),
        Group(say("Track"), "track", _tracking()),
        Group(say("More"), "more", more),
    ]
