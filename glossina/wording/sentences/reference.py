"""The arguments of `glossina reference`, and the notes on its figures."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "one_effort": (_("one modest value is needed"), _("Give --mortality or one kind of effort.")),
    "one_weather": (_("one source of weather is needed"), _("Give --temperature or --weather.")),
    "one_temperature": (_("one temperature is needed"), _("Give --season or --temperature.")),
    "no_such_season": _("there is no season {name:quoted}"),
    "no_humidity": (_("it is missing"), _("Give it, or a file with that column.")),
    "record_too_short": (_("the record ends before the stages do"), _("Start earlier.")),
    "target_assumed": _("The {mortality_per_day} a day for each target is assumed."),
    "baits_added_up": _(
        "That adds up the baits, as the papers do. A scenario levels it off at "
        "{mortality_per_day:.3g}."
    ),
    "no_emergence": _("Emergence is not given: {cause}."),
    "beyond_temperatures": _(
        "Temperatures are outside the {low_c}-{high_c} °C for which the model was built."
    ),
    "emergence_extrapolated": _(
        "The loss is greater than any measured, so emergence is extrapolated."
    ),
}
