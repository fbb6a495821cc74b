"""Finding a scenario, reading it, and overriding its keys."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "no_such_example": _("there is no example {name:quoted}"),
    "no_such_scenario": (
        _("there is no such scenario file or built-in example"),
        _("Check the path. As for examples: {suggestion}"),
    ),
    "not_a_scenario": (
        _("a value of type {type} is not a scenario"),
        _("Give a file's path, an example's name, a dict of keys, or a loaded scenario."),
    ),
    "not_overrides": (
        _("the overrides are not a dict of dotted keys"),
        _("Give them as in {example}."),
    ),
    "too_long": (_("it has over {most:,} characters"), _("Is it a scenario?")),
    "not_toml": (
        _("this is not valid TOML: {reason:term}"),
        _("Put text in straight quotes, use a point for decimals, and write / in paths."),
    ),
    "zipped": (_("this is a zip file"), _("Unpack it, and give the scenario that it holds.")),
    "overridden": _("{key:key} (as overridden)"),
    "on_line": _("line {line}, {key:key}"),
    "no_such_entry": (
        ngettext(
            "{key:quoted_key} has {count} entry, and none is number {number:quoted}",
            "{key:quoted_key} has {count} entries, and none is number {number:quoted}",
            "count",
        ),
        _("Count from 0, as in {key}.0."),
    ),
    "not_a_section": (_("{key:quoted_key} is a value, not a section"), _("Set it whole.")),
}
