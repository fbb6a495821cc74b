"""One angle or point, in the ways that people, phones and GPS units write it."""

import math
import re

from glossina.readers.tables.sheet import as_number

_NUMBER = r"\d+(?:[.,]\d+)?"
_MARK = r"""(?:[\s°º˚'′’‘´`"″”“:_-]|(?i:deg|min|sec)|[dms])"""
_ANGLE = re.compile(
    rf"(?P<before>[NSEWO]?)\s*(?P<minus>[-−–]?)\+?(?P<degrees>{_NUMBER})"
    rf"(?:{_MARK}+(?P<minutes>{_NUMBER}))?(?:{_MARK}+(?P<seconds>{_NUMBER}))?"
    rf"{_MARK}*(?P<after>[NSEWO]?)"
)
_SIDE = re.compile(r"(?<![a-zA-Z])(n(ort|ord)h?|s(outh|ud)|ea?st|w(est)?|ouest|[neo])\b", re.I)
_DECIMAL = r"[-−]?\d+\.\d+"
_WKT = re.compile(r"(?:SRID=\d+;)?(?:MULTI)?POINT\s*Z?M?\s*\(+\s*(\S+)\s+([^\s)]+)[^,]*", re.I)
_UTM = re.compile(r"(\d\d?)\s*[C-X]?[\s,;]+(\d{6,7}[.\d]*)\s*m?E?[\s,;]+(\d{1,8}[.\d]*)\s*m?N?")
_GEOPOINT = re.compile(
    rf"[(\[]?({_DECIMAL})°?[\s,;/]+({_DECIMAL})°?(?:[\s,;]+-?[\d.]+){{0,2}}[)\]]?"
)
_HALVES = re.compile(r"([NS][^NSEWO]+?|[^NSEWO]+[NS])[\s,;/]*([EWO][^NSEWO]+|[^NSEWO]+[EWO])")
_NARROW = {wide: wide - 0xFEE0 for wide in range(0xFF01, 0xFF5F)}  # as Asian keyboards type them
_LONGEST = 100
Point = tuple[float, float, float]  # east, north, and any zone of UTM
NOWHERE: Point = math.nan, math.nan, math.nan


def coordinate(text: str) -> float:
    """A number, or an angle in degrees, minutes and seconds; or else NaN."""
    text = text.translate(_NARROW).strip()
    # Spaces may part thousands of metres, but minutes and seconds have only two digits.
    if (number := as_number(re.sub(r"((?<=\d{5}) ?m?|(?<=\d{3}) ?m)[EN]?$", "", text))) is not None:
        return number
    if not (found := _ANGLE.fullmatch(_with_letters(text))):
        return math.nan
    degrees, minutes, seconds = (
        float((found[part] or "0").replace(",", ".")) for part in ("degrees", "minutes", "seconds")
    )
    # In 4 02 34 s the last letter is the south, and in 4d02m34s it is the seconds.
    side = found["before"] or found["after"] or "S" * bool(re.fullmatch(r"[^m]*s", text))
    sign = -1 if found["minus"] or side in ("S", "W", "O") else 1
    return in_degrees(math.copysign(degrees, sign), minutes, seconds)


def _with_letters(text: str) -> str:
    return _SIDE.sub(lambda side: side[0][0].upper(), text[:_LONGEST].strip())


def in_degrees(degrees: float, minutes: float, seconds: float) -> float:
    """The sign is that of the degrees, even if they are 0."""
    if max(abs(minutes), abs(seconds)) > 60 or (minutes and degrees % 1):
        return math.nan
    sign = min(math.copysign(1, part) for part in (degrees, minutes, seconds))
    return sign * (abs(degrees) + abs(minutes) / 60 + abs(seconds) / 3600)


def point(text: str) -> Point:
    """Both coordinates in one cell. A latitude comes first, but for well-known text."""
    text = text[:_LONGEST]
    if found := _WKT.fullmatch(text):
        return coordinate(found[1]), coordinate(found[2]), math.nan
    if found := _UTM.fullmatch(text):
        return coordinate(found[2]), coordinate(found[3]), float(found[1])
    if found := _GEOPOINT.fullmatch(text) or _HALVES.fullmatch(_with_letters(text)):
        return coordinate(found[2]), coordinate(found[1]), math.nan
    return NOWHERE
