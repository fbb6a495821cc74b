"""Files that cannot be read, their bad rows, and conditions on their attributes."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "too_large": (
        _("the file is larger than the limit of {limit_mb} MB"),
        _("Cut it down to the place and period that you need."),
    ),
    "unreadable": (
        _("the file cannot be read ({reason:term})"),
        _("Check that it exists, and close any program that holds it."),
    ),
    "not_text": (_("this is not a text file"), _("Save it as CSV, text or .xlsx.")),
    "archive_too_large": (
        _("it unpacks to over {limit_mb} MB or {most_files:,} files"),
        _("Save only what is needed."),
    ),
    "archive_unreadable": (
        _("the archive cannot be read ({reason:term})"),
        _("Unzip it yourself, and give the file inside."),
    ),
    "columns": "{columns:and}",
    "lines": ngettext("line {numbers:and}", "lines {numbers:and}", "count"),
    "features": ngettext("feature {numbers:and}", "features {numbers:and}", "count"),
    "many_lines": _("lines {numbers:comma} and {more:,} more"),
    "many_features": _("features {numbers:comma} and {more:,} more"),
    "all_lines_bad": ngettext(
        "{count:,} of its {total:,} lines has {fault}",
        "{count:,} of its {total:,} lines have {fault}",
        "count",
    ),
    "all_features_bad": ngettext(
        "{count:,} of its {total:,} features has {fault}",
        "{count:,} of its {total:,} features have {fault}",
        "count",
    ),
    "too_many_bad_lines": _(
        "{count:,} of its {total:,} lines have {fault}, which is too many to leave out"
    ),
    "too_many_bad_features": _(
        "{count:,} of its {total:,} features have {fault}, which is too many to leave out"
    ),
    "lines_left_out": ngettext(
        "{file}: {count:,} of its {total:,} lines has {fault}, and was left out ({rows}).",
        "{file}: {count:,} of its {total:,} lines have {fault}, and were left out ({rows}).",
        "count",
    ),
    "features_left_out": ngettext(
        "{file}: {count:,} of its {total:,} features has {fault}, and was left out ({rows}).",
        "{file}: {count:,} of its {total:,} features have {fault}, and were left out ({rows}).",
        "count",
    ),
    "no_condition": (
        _("{condition:quoted} is no condition"),
        _('Write it as "order >= 3" or "name = Enyau, Oluffe".'),
    ),
    "compared_with_text": (
        _("{value:quoted} is not a number"),
        _("Only numbers can follow {sign}."),
    ),
    "no_such_value": _("nothing on the map has {attribute} = {value:quoted}"),
    "values_include": _("Its values include {known:comma}."),
}
