"""A point's monthly temperatures from NASA POWER. Call it only when the user has asked.

The request and its errors follow power.larc.nasa.gov/docs/services/api/temporal/climatology.
"""

import json
import os
import time
from contextlib import suppress
from datetime import date
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

import glossina
from glossina.errors import InputError
from glossina.wording.message import Message

ADDRESS = "https://power.larc.nasa.gov/api/temporal/climatology/point"
PATIENCE_SECONDS, RETRY_SECONDS = 30, (1, 4)
HEADERS = {"User-Agent": f"Glossina/{glossina.__version__}"}
_PASSING = 429, 500, 502, 503, 504
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_LARGEST_BYTES = 1_000_000
_BY_HAND = Message("places.type_temperatures")


def monthly_temperatures(latitude: float, longitude: float) -> tuple[list[float], str]:
    """Long-term means of the air at 2 m, in °C from January, for a cell some 55 km wide.

    With them comes their credit, which is to give the service, its version and the date.
    """
    asked = {"parameters": "T2M", "community": "AG", "format": "JSON"}
    place = {"latitude": round(latitude, 2), "longitude": round(longitude, 2)}
    address = f"{os.environ.get('GLOSSINA_POWER_URL', ADDRESS)}?{urlencode(asked | place)}"
    try:
        by_month = (answer := _fetch_patiently(address))["properties"]["parameter"]["T2M"]
        means = [float(by_month[month]) for month in MONTHS]
    except HTTPError as error:
        cause = Message(
            "places.power_busy" if error.code == 429 else "places.power_refused", status=error.code
        )
        if reason := _reason_in(error):
            cause = Message("places.power_says", refusal=cause, reason=reason)
        raise InputError(cause, _BY_HAND) from None
    except (OSError, HTTPException) as error:
        slow = isinstance(getattr(error, "reason", error), TimeoutError)
        cause = Message("places.power_slow" if slow else "places.power_unreachable")
        raise InputError(cause, _BY_HAND) from None
    except (ValueError, KeyError, TypeError):
        raise InputError(Message("places.power_empty"), _BY_HAND) from None
    if not all(-60 < mean < 60 for mean in means):  # it writes -999 for a gap
        raise InputError(Message("places.power_gaps"), _BY_HAND)
    credit = Message(
        "places.power_credit",
        power=Message("weather.power"),
        version=_version_in(answer),
        date=date.today(),
    )
    return [round(mean, 1) for mean in means], credit


def _version_in(answer: Any) -> str:
    with suppress(KeyError, TypeError):
        return str(answer["header"]["api"]["version"])[:20]
    return "v2"  # that of the address


def _reason_in(error: HTTPError) -> str:
    """POWER lists `messages`. The framework beneath it gives a `detail`."""
    with suppress(OSError, HTTPException, ValueError, KeyError, TypeError, AttributeError), error:
        said = json.loads(error.read(_LARGEST_BYTES))
        found = said.get("messages") or said.get("detail") or said["message"]
        each = found if isinstance(found, list) else [found]
        return " ".join(one["msg"] if isinstance(one, dict) else one for one in each).strip()
    return ""


def _fetch_patiently(address: str) -> Any:
    """A server that is busy is asked again after a while, or when it says."""
    for seconds in RETRY_SECONDS:
        try:
            return _fetch(address)
        except HTTPError as error:
            told = error.headers.get("Retry-After", "")
            wait = int(told) if told.isdecimal() else seconds
            if error.code not in _PASSING or wait > PATIENCE_SECONDS:
                raise
            error.close()
            time.sleep(wait)
    return _fetch(address)


def _fetch(address: str) -> Any:
    request = Request(address, headers=HEADERS)
    deadline, content = time.monotonic() + PATIENCE_SECONDS, b""
    with urlopen(request, timeout=PATIENCE_SECONDS) as response:
        while len(content) < _LARGEST_BYTES and (part := response.read1()):
            if time.monotonic() > deadline:  # it may trickle
                raise TimeoutError
            content += part
    return json.loads(content)
