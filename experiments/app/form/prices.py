"""The form's prices, each with its default in the user's currency."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from experiments.app.form.currency import costs_of, currency_of
from experiments.app.form.parts import (
    Form,
    Group,
    choice,
    item_of,
    items_of,
    kind_name,
    kinds_of,
    model_of,
    section_group,
)
from experiments.app.form.wording import BUDGET_COVERS, itemised_hint, priced_hint
from experiments.report.sentences.labels import section_name
from glossina.campaign import budget
from glossina.controls.control import KINDS
from glossina.controls.prices import ASSUMED, MANDOUL
from glossina.wording.formats import currency_sign


def tariffs_of(kind: str, form: Form) -> dict[str, Any]:
    return KINDS[kind].model_construct(kind=kind)._tariffs(form.get("page.budget") == "yes")


def in_currency(item: Any, form: Form) -> Any:
    return _priced(item, currency_of(form), {})


def budget_groups(form: Form) -> list[Any]:
    currency = currency_of(form)
    asked = "currency" + " per_usd" * (currency != "USD")
    groups, tariffs = [section_group("costs", asked, look="open")], dict[str, Any]()
    for number, kind in enumerate(kinds_of(form)):
        if own := tariffs_of(kind, form):
            key, title = f"control.{number}", f"{number + 1}. {kind_name(kind)}"
            *items, parts = (item_of(KINDS[kind], key, name) for name in (*own, "price_of"))
            first = next(iter(own.values()))
            parts = replace(parts, hint=itemised_hint(first.unit))
            groups.append(Group(title, f"{key}:prices", [*items, parts]))
            tariffs |= {
                f"{key}.price_of.{item}": replace(
                    first, usd=first.usd * share, gbp=first.gbp * share, source=ASSUMED
                )
                for item, share in first.shares.items()
            }
            tariffs |= {f"{key}.{name}": tariff for name, tariff in own.items()}
    covers: list[Any] = [choice("page.budget", *BUDGET_COVERS)]
    if form.get("page.budget") == "yes":
        covers += items_of(model_of("budget"), "budget", "")
        tariffs |= {f"budget.{key}": tariff for key, tariff in budget.TARIFFS.items()}
    groups.append(Group(section_name("budget"), "budget", covers))
    groups.append(section_group("benefit"))
    defaults = {"budget.administration": (budget.ADMINISTRATION_SHARE * 100, MANDOUL)}
    if costs := costs_of(form):  # without a rate, no default can be shown
        for key, one in tariffs.items():
            defaults[key] = costs.price(None, usd=one.usd, gbp=one.gbp), one.source
    return [_priced(group, currency, defaults) for group in groups]


def _priced(item: Any, currency: str, defaults: Mapping[str, tuple[float, str]]) -> Any:
    if isinstance(item, Group):
        return replace(item, items=[_priced(one, currency, defaults) for one in item.items])
    item = replace(item, label=item.label.replace("¤", currency_sign(currency)))
    price, source = defaults.get(item.key, (0, ""))
    if not price:
        return item
    shown = f"{float(f'{price:.3g}'):.10g}"
    return replace(item, default=shown, hint=priced_hint(item.hint, source))
