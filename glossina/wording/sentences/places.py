"""Finding a place, and fetching its climate."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "north": _("{degrees:.2f}° N"),
    "south": _("{degrees:.2f}° S"),
    "east": _("{degrees:.2f}° E"),
    "west": _("{degrees:.2f}° W"),
    "position": _("{latitude}, {longitude}"),
    "town": _("{town}, {country:term}"),
    "at_town": _("{position}, at {town}"),
    "near_town": _("{position}, {distance_km:.0f} km from {town}"),
    "no_such_town": (
        _("no town named {name:quoted} is known"),
        _("Try a town nearby, or a latitude and a longitude, as in -15.8, 29.4."),
    ),
    "did_you_mean": _("Did you mean {town}?"),
    "not_coordinates": _("{text:quoted} is not a latitude and a longitude"),
    "outside_africa": _("{position} is not in Africa"),
    "latitude_first": _(
        "Give the latitude first, in degrees, with a minus for south or west: -15.8, 29.4."
    ),
    "title": _("Campaign at {place}"),
    "zone_comment": _("its zone of UTM"),
    "monthly_comment": _("from NASA POWER"),
    "centred": _("The block is centred on {place}."),
    "namesakes": _("That is the largest town of the name. Others: {towns:semicolon}."),
    "temperature_guessed": _("Its temperature is a guess. Give your own, or add --climate."),
    "climate_fetched": _("Its temperatures are from NASA POWER."),
    "climate_not_fetched": _("{error} The file's temperature is a guess."),
    "climate_unfit": (
        _("NASA POWER's months run from {low_c} to {high_c} °C, in which no tsetse live"),
        _("Check the place."),
    ),
    "power_busy": _("NASA POWER is busy"),
    "power_refused": _("NASA POWER refused the request (error {status})"),
    "power_says": _("{refusal}, and says {reason:quoted}"),
    "power_credit": _("{power} (Climatology {version}, fetched on {date})"),
    "power_slow": _("NASA POWER took too long to answer"),
    "power_unreachable": _("NASA POWER cannot be reached"),
    "power_empty": _("NASA POWER's answer holds no temperatures"),
    "power_gaps": _("NASA POWER lacks some months for this place"),
    "type_temperatures": _("Try again later, or type the temperatures yourself."),
}
