"""The name by which a user is told of the part that a column plays."""

from glossina.wording.message import Message

DAY_OF_YEAR = str(Message("roles.day_of_year"))
_NAMES = {
    "date": Message("roles.date"),
    "dates": Message("roles.dates"),
    "year": Message("roles.year"),
    "month": Message("roles.month"),
    "day": Message("roles.day"),
    DAY_OF_YEAR: Message("roles.day_of_year"),
    "day set": Message("roles.day_set"),
    "day emptied": Message("roles.day_emptied"),
    "time": Message("roles.time"),
    "temperature": Message("roles.temperature"),
    "minimum": Message("roles.minimum"),
    "maximum": Message("roles.maximum"),
    "humidity": Message("roles.humidity"),
    "lowest humidity": Message("roles.lowest_humidity"),
    "highest humidity": Message("roles.highest_humidity"),
    "value": Message("roles.value"),
    "unit": Message("roles.unit"),
    "catch": Message("roles.catch"),
    "females": Message("roles.females"),
    "males": Message("roles.males"),
    "days": Message("roles.days"),
    "effort": Message("roles.effort"),
    "species": Message("roles.species"),
    "sex": Message("roles.sex"),
    "trap": Message("roles.trap"),
    "name": Message("roles.name"),
    "position": Message("roles.position"),
    "positions": Message("roles.positions"),
    "point": Message("roles.point"),
    "east": Message("roles.east"),
    "north": Message("roles.north"),
    "longitude": Message("roles.longitude"),
    "latitude": Message("roles.latitude"),
    "easting": Message("roles.easting"),
    "northing": Message("roles.northing"),
    "zone": Message("roles.zone"),
    "river": Message("roles.river"),
    "part": Message("roles.part"),
    "point's number": Message("roles.point_number"),
    "code": Message("roles.code"),
    "mortality": Message("roles.mortality"),
    "hosts": Message("roles.hosts"),
    "groups": Message("roles.groups"),
    "encounter": Message("roles.encounter"),
    "count": Message("roles.count"),
}
_OF_AN_AXIS = {
    "minutes": lambda axis: Message("roles.minutes_of", axis=axis),
    "seconds": lambda axis: Message("roles.seconds_of", axis=axis),
    "side": lambda axis: Message("roles.side_of", axis=axis),
}


def role_name(part: str) -> str:
    """A part that is a message already, or a heading such as `x_km`, stands for itself."""
    if isinstance(part, Message):
        return part
    (role, _, number), (axis, _, piece) = part.rpartition(" "), part.partition("'s ")
    if role in _NAMES and number.isdecimal():
        return Message("roles.numbered", role=_NAMES[role], number=number)
    if axis in _NAMES and piece in _OF_AN_AXIS:
        return _OF_AN_AXIS[piece](_NAMES[axis])
    return _NAMES.get(part, part)
