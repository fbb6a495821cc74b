"""Numbers, dates and currencies as the reader writes them.

`make catalogues` fills these entries of each catalogue from Babel. Babel's data for every language
takes 33 MB, so users need not install it.
"""

import re
from datetime import date

from glossina.wording.language import translated

FORMAT, MONTH, CURRENCY, NAME = "format", "month", "currency", "name"  # gettext's contexts
DECIMAL_SIGN, GROUP_SIGN, PERCENTAGE = ".", ",", "{figure} %"
DATE, MONTH_OF_YEAR, LANGUAGE_NAME = "{day} {month} {year}", "{month} {year}", "English"
FIRST_OF_THE_MONTH = "1"  # as in 1er mai
MONTHS = "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"
CURRENCIES = "USD", "EUR", "GBP", "XAF", "XOF"  # any other keeps its code


def local(figure: str) -> str:
    """A number that Python has formatted."""
    return re.sub(r"[.,]", lambda sign: translated(sign[0], FORMAT), figure)


def percentage(figure: str) -> str:
    return translated(PERCENTAGE, FORMAT).format(figure=local(figure))


def month_name(month: int) -> str:
    return translated(MONTHS[month - 1], MONTH)


def date_text(when: date, pattern: str = DATE) -> str:
    day = translated(FIRST_OF_THE_MONTH, FORMAT) if when.day == 1 else when.day
    parts = {"day": day, "month": month_name(when.month), "year": when.year}
    return translated(pattern, FORMAT).format_map(parts)


def currency_sign(currency: str) -> str:
    return translated(currency, CURRENCY)


def own_name(name: str) -> str:
    """A user's stays as it is. Those in our examples, and of countries, are translated."""
    return translated(name, NAME)
