"""A value that no key of its type could take."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "not_allowed": _("{text} is not allowed here"),
    "number_not_allowed": _("{value:entry} is not allowed here"),
    "not_a_section": (
        _("this must be a section"),
        _("Write its keys under a heading in brackets."),
    ),
    "above": _("It should be greater than {bound:entry}."),
    "at_least": _("It should be greater than or equal to {bound:entry}."),
    "below": _("It should be less than {bound:entry}."),
    "at_most": _("It should be less than or equal to {bound:entry}."),
    "at_most_millions": _("It should be less than or equal to {bound:.0f}."),
    "number": _("It should be a valid number."),
    "finite": _("It should be a finite number."),
    "whole_number": _("It should be a valid integer."),
    "text": _("It should be a valid string."),
    "true_or_false": _("It should be a valid boolean."),
    "unread_true_or_false": _("It should be a valid boolean, unable to interpret input."),
    "date": _("It should be a valid date."),
    "unread_date": _("It should be a valid date or datetime, {reason:term}."),
    "list": _("It should be a valid tuple."),
    "table": _("It should be a valid dictionary."),
    "one_of": _("It should be {choices:or:quoted}."),
    "too_few": _("Give at least {least:,}, and not {count:,}."),
    "too_many": _("Give at most {most:,}, and not {count:,}."),
    "vast": (_("the number is too large"), _("Give one under {most:g}.")),
    "minute": (_("the number is too small"), _("Give one over {least:g}.")),
    "too_short": ngettext(
        "String should have at least {least} character.",
        "String should have at least {least} characters.",
        "least",
    ),
    "too_long": ngettext(
        "String should have at most {most} character.",
        "String should have at most {most} characters.",
        "most",
    ),
    "other_rule": _("{text}."),
    "percent_for_share": _("{value:entry} is not a share between {low:share} and {high:share}"),
    "not_a_share": (
        _("{value:entry} is not a share"),
        _("Give a number between {low:share} and {high:share}."),
    ),
    "no_file": (
        _("there is no file {file:quoted}"),
        _("Check the name. A path is relative to the scenario file."),
    ),
    "geodatabase": (
        _("{file:quoted} is a geodatabase, which is a folder"),
        _("Zip the folder, and give the zip."),
    ),
    "not_a_day": (
        _("{text} is neither a day nor a date"),
        _("Give a day counted from 0, or a date as 2001-06-01."),
    ),
    "not_a_date": (_("{value} is not a date"), _("Write it as 2001-06-01.")),
}
