"""A point's monthly temperatures from NASA POWER. Call it only when the user has asked.

The request and its errors follow power.larc.nasa.gov/docs/services/api/temporal/climatology.
"""

import json
import os
import time
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

import glossina
from glossina.errors import InputError
from glossina.wording.message import Message

ADDRESS = "https://power.larc.nasa.gov/api/temporal/climatology/point"
PATIENCE_SECONDS = 30
MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_LARGEST_BYTES = 1_000_000
_BY_HAND = Message("places.type_temperatures")


def monthly_temperatures(latitude: float, longitude: float) -> list[float]:
    """Long-term means of the air at 2 m, in °C from January, for a cell some 55 km wide."""
    asked = {"parameters": "T2M", "community": "AG", "format": "JSON"}
    place = {"latitude": round(latitude, 2), "longitude": round(longitude, 2)}
    address = f"{os.environ.get('GLOSSINA_POWER_URL', ADDRESS)}?{urlencode(asked | place)}"
    try:
        by_month = _fetch(address)["properties"]["parameter"]["T2M"]
        means = [float(by_month[month]) for month in MONTHS]
    except HTTPError as error:
        cause = Message(
            "places.power_busy" if error.code == 429 else "places.power_refused", status=error.code
        )
        raise InputError(cause, _BY_HAND) from None
    except (OSError, HTTPException) as error:
        slow = isinstance(getattr(error, "reason", error), TimeoutError)
        cause = Message("places.power_slow" if slow else "places.power_unreachable")
        raise InputError(cause, _BY_HAND) from None
    except (ValueError, KeyError, TypeError):
        raise InputError(Message("places.power_empty"), _BY_HAND) from None
    if not all(-60 < mean < 60 for mean in means):  # it writes -999 for a gap
        raise InputError(Message("places.power_gaps"), _BY_HAND)
    return [round(mean, 1) for mean in means]


def _fetch(address: str) -> Any:
    request = Request(address, headers={"User-Agent": f"Glossina/{glossina.__version__}"})
    deadline, content = time.monotonic() + PATIENCE_SECONDS, b""
    with urlopen(request, timeout=PATIENCE_SECONDS) as response:
        while len(content) < _LARGEST_BYTES and (part := response.read1()):
            if time.monotonic() > deadline:  # it may trickle
                raise TimeoutError
            content += part
    return json.loads(content)
