"""Prices keep their worth when the currency changes."""

import json
from contextlib import suppress
from typing import Any, NamedTuple

from experiments.app.form.fields import ValueType, as_shown, text_of, value_of
from experiments.app.form.parts import Form
from experiments.report.sentences.labels import holds_money
from glossina.errors import InputError
from glossina.settings.costs import CostSettings
from glossina.wording.message import Message

_AS_GIVEN = ":given"  # follows a converted price's key
_AMOUNTS = ("low", "high", "mode", "mean", "sd", "values")  # of a distribution


class _Given(NamedTuple):
    """A price as it was typed. Converting from it, a corrected rate leaves no error behind."""

    text: str
    currency: str
    per_usd: float | None


def currency_of(form: Form) -> str:
    return form.get("costs.currency", "").strip() or "USD"


def costs_of(form: Form) -> CostSettings | None:
    """Nothing, while a rate is missing or cannot be read."""
    texts = {name: form.get(f"costs.{name}", "").strip() for name in ("per_usd", "usd_per_gbp")}
    with suppress(ValueError, InputError):
        rates = {name: value_of(text, ValueType()) for name, text in texts.items() if text}
        return CostSettings(currency=currency_of(form), **rates)
    return None


def is_price(key: str) -> bool:
    return holds_money(key.removesuffix(_AS_GIVEN))


def with_prices_converted(before: Form, after: Form) -> dict[str, str]:
    """A price that is typed in the same step is in the new currency already."""
    form, currency, per_usd = dict(after), currency_of(after), _per_usd(after)
    for key in _prices(after):
        given, note = _given(after, key), key + _AS_GIVEN
        if after[key] != before.get(key):
            if after.get(note) == before.get(note):  # or else it has only moved, with its control
                form.pop(note, None)
            continue
        given = given or _Given(after[key], currency_of(before), _per_usd(before))
        if given.currency == currency or not (given.per_usd and given.text.strip()):
            form[key] = given.text
            form.pop(note, None)
        else:
            form[key] = _times(given.text, per_usd / given.per_usd) if per_usd else given.text
            form[note] = json.dumps(given)
    return form


def with_prices_as_given(source: Form, plan: Form) -> dict[str, str]:
    """A price that a plan copies from the `source`, or works out, follows a corrected rate too."""
    form, per_usd = dict(plan), _per_usd(plan)
    for key in _prices(plan):
        if plan[key] == source.get(key) and _given(plan, key):
            continue
        form.pop(note := key + _AS_GIVEN, None)
        alike = [one for one in (key, *_prices(source)) if _is_copy(source, one, plan, key)]
        if alike and _given(source, alike[0]):
            form[note] = source[alike[0] + _AS_GIVEN]
        elif not alike and per_usd and currency_of(plan) != "USD" and key.endswith("cost_per_km2"):
            form[note] = json.dumps(_Given(_times(plan[key], 1 / per_usd), "USD", 1.0))
    return form


def _is_copy(source: Form, own: str, plan: Form, key: str) -> bool:
    def amount(text: str) -> Any:
        with suppress(InputError):
            value = value_of(text.strip(), ValueType())
            return [value.get(one) for one in _AMOUNTS] if isinstance(value, dict) else value
        return text

    same_price = own in source and own.rpartition(".")[2] == key.rpartition(".")[2]
    return same_price and amount(source[own]) == amount(plan[key])


def with_note(key: str) -> set[str]:
    return {key, key + _AS_GIVEN}


def _prices(form: Form) -> list[str]:
    return [key for key in form if is_price(key) and not key.endswith(_AS_GIVEN)]


def conversions(form: Form) -> dict[str, str]:
    """A remark for each price that was given in another currency."""
    known = costs_of(form) is not None
    return {
        key: Message(
            "page.converted" if known else "page.not_yet_converted",
            price=as_shown(given.text),
            currency=given.currency,
        )
        for key in form
        if (given := _given(form, key))
    }


def _given(form: Form, key: str) -> _Given | None:
    with suppress(KeyError, ValueError, TypeError):
        return _Given(*json.loads(form[key + _AS_GIVEN]))
    return None


def _per_usd(form: Form) -> float | None:
    if currency_of(form) == "USD":  # whatever rate is left over, or has come before its currency
        return 1.0
    costs = costs_of(form)
    return costs.price(None, usd=1) if costs else None


def _times(text: str, factor: float) -> str:
    def scaled(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: scaled(one) if key in _AMOUNTS else one for key, one in value.items()}
        return [*map(scaled, value)] if isinstance(value, list) else float(f"{value * factor:.7g}")

    with suppress(InputError, TypeError):  # its field says what is wrong with it
        return text_of(scaled(value_of(text.strip(), ValueType())), ValueType())
    return text
