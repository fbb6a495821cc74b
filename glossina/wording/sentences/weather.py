"""Reading a weather file."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "read_with": _("The weather was read with {reading}."),
    "outside_record": (
        _("{date:date} is outside the weather record"),
        _("Choose a date from {first:date} to {last:date}."),
    ),
    "monthly_values": (
        _("it holds monthly values, and not daily ones"),
        _("Bring the daily export."),
    ),
    "write_monthly": _(
        "Bring the daily export, or in place of {@weather.file:short_key} write "
        "{@weather.monthly:short_key} = [{means_c:typed:comma:.1f}] under {@weather:section}."
    ),
    "repeated_day": (
        _("{date:date} is also on line {line}, with another value"),
        _("Keep one of the two rows, or give their times of day."),
    ),
    "rows_differ": _(
        "They differ in {columns}. Keep the rows of one station and one measure, or name the time "
        "of day with {@weather.time_column}."
    ),
    "temperature_averaged": _(
        "The temperature was averaged over each day's readings, leaving out partial days."
    ),
    "humidity_averaged": _(
        "The humidity was averaged over each day's readings, leaving out partial days."
    ),
    "no_temperature": (
        _("no day has a temperature"),
        _("Give daily means, or whole days of readings."),
    ),
    "no_humidity": (_("no day has a humidity"), _("Give daily means, or whole days of readings.")),
    "temperature_gap": (
        _("the {days} days before {date:date} have no temperature"),
        _(
            "Only gaps of up to {most_days} days are filled. Fill it from another source, or cut "
            "the file there."
        ),
    ),
    "humidity_gap": (
        _("the {days} days before {date:date} have no humidity"),
        _(
            "Only gaps of up to {most_days} days are filled. Fill it from another source, or cut "
            "the file there."
        ),
    ),
    "temperature_filled": ngettext(
        "{days} missing day of temperature was filled in between its neighbours.",
        "{days} missing days of temperature were filled in between their neighbours.",
        "days",
    ),
    "humidity_filled": ngettext(
        "{days} missing day of humidity was filled in between its neighbours.",
        "{days} missing days of humidity were filled in between their neighbours.",
        "days",
    ),
    "temperature_borrowed": _(
        "{file} has no temperature for {days:,} days, such as {first:date} to {last:date}. They "
        "were filled from the same dates of the nearest year."
    ),
    "humidity_borrowed": _(
        "{file} has no humidity for {days:,} days, such as {first:date} to {last:date}. They were "
        "filled from the same dates of the nearest year."
    ),
    "swapped": _("a minimum above the maximum"),
    "disagreeing": _("another value for the same time"),
    "bad_reading": _("an impossible value under {column}"),
    "beyond_limits": _("a reading under {column} outside the limits of {low_c:g} to {high_c:g} °C"),
    "zero": _("a 0 under {column}, which seems to stand for no reading"),
    "empty_zeros": _("Empty the cells that have no reading."),
    "several_stations": (
        _("it holds {count:,} stations on the same days, such as {stations:and}"),
        _('Choose one, as in {@weather.station} = "{first}".'),
    ),
    "no_such_station": _("it has no station {station:quoted}"),
    "no_stations": (_("it has no column of stations"), _("Remove {@weather.station}.")),
    "extremes": (
        _("{column} holds daily maxima or minima, and not means, since it is marked {text:quoted}"),
        _(
            "A mean needs both. If the file holds both, remove {@weather.temperature_column} and "
            "{@weather.sheet}, and they are joined."
        ),
    ),
    "perhaps_extremes": _(
        "{file}: {column} was used as the daily mean, but {text:quoted} suggests that it holds "
        "maxima or minima. Those lie several degrees from the mean."
    ),
    "power": _("NASA POWER, a project of NASA's Langley Research Center"),
    "minimum_above_maximum": (_("the minimum is above the maximum"), _("Correct the row.")),
    "means_midway": ngettext(
        "{means} mean is midway between the minimum and the maximum.",
        "{means} means are midway between the minimum and the maximum.",
        "means",
    ),
    "temperatures_unused": _("Other temperatures were not used: {columns:comma}."),
    "celsius": _("Celsius"),
    "fahrenheit": _("Fahrenheit"),
    "kelvin": _("Kelvin"),
    "tenths": _("tenths of a degree Celsius"),
    "converted": _("{column} was converted from {unit}."),
    "mixed_units": (_("{column} holds {text}"), _("Keep only temperatures, all in one unit.")),
    "wrong_unit": _("{value:g} under {column} is not possible in {unit}"),
    "set_unit": _('If they are {unit}, set {@weather.unit} = "{choice}".'),
    "set_tenths": _('If they are tenths of a degree, set {@weather.unit} = "tenths".'),
    "set_kelvin": _('If they are kelvin, set {@weather.unit} = "kelvin".'),
    "outliers": (
        ngettext(
            "{value:g} under {column} is not possible in {unit}: one reading lies outside the "
            "limits of {low_c:g} to {high_c:g} °C",
            "{value:g} under {column} is not possible in {unit}: {readings} readings lie outside "
            "the limits of {low_c:g} to {high_c:g} °C",
            "readings",
        ),
        _("Correct it or empty the cell. A logger in the sun can read so high."),
    ),
    "short_humidity": (
        ngettext(
            "it is given only for {days} day from {first:date}",
            "it is given only for {days} days from {first:date}",
            "days",
        ),
        _("Fill it in, cut the file to those days, or set a constant {@weather.humidity}."),
    ),
    "leave_out_humidity": _('To leave it out, set {@weather.humidity_column} = "none".'),
    "humidity_unused": _(
        "No humidity was read, so pupae do not dry out. Not used: {columns:comma}. If one is a "
        "relative humidity, name it with {@weather.humidity_column}."
    ),
    "humidity_as_fraction": _("{columns:and} was read as a fraction, so that 0.7 is 70 %."),
    "mixed_fractions": (
        _("{columns:and} seems to mix fractions with percentages"),
        _("Write them all one way."),
    ),
    "humidity_midway": _("The humidity is midway between {columns:and}."),
}
