"""How the weather is laid on the scenario's days."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "file_needs_start": (
        _("a weather file needs the date of day 0"),
        _("Add {@start} = {first:date}, or any date up to {last:date}, above {@fly:section}."),
    ),
    "months_need_start": (
        _("monthly weather needs the date of day 0"),
        _("Add one, such as {@start} = 2027-06-01, above {@fly:section}."),
    ),
    "beyond_record": (
        _(
            "the scenario runs from {start:date} to {end:date}, but the weather file covers only "
            "{first:date} to {last:date}"
        ),
        _(
            'Change {@start} or {@days}, or set {@weather.beyond_record} = "resample" to draw '
            "whole years from the record."
        ),
    ),
    "beyond_short_record": (
        _(
            "the scenario runs from {start:date} to {end:date}, but the weather file covers only "
            "{first:date} to {last:date}"
        ),
        _(
            "Change {@start} or {@days}, or bring a record with a whole calendar year, which can "
            "then be resampled."
        ),
    ),
    "source": _("The weather is from {source}."),
    "monthly_means": _(
        "Monthly means leave out hot spells and cold ones, and every year is alike."
    ),
    "under_a_year": _("The record is under a year, so the baseline is its mean, {mean_c:.1f} °C."),
    "baseline": _("The population is balanced under the weather of {first:date} to {last:date}."),
    "years_drawn": _("Each replicate has its own years of weather, drawn from the record."),
    "resampled": _("Weather outside the record is resampled: {years:comma}."),
    "year_from": _("{year} from {drawn}"),
}
