"""Sentences that any part may need."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "verbatim": "{text}",
    "together": "{sentences:spaced}",
    "error": _("{cause}. {mend}"),
    "error_without_mend": _("{cause}."),
    "error_at": _("{where:comma}: {error}"),
    "warning": _("Warning: {message}"),
    "note": _("Note: {message}"),
    "key": "{key:key}",
    "line": _("line {line}"),
    "did_you_mean": _("Did you mean {nearest:quoted}?"),
    "choose_from": _("Choose from: {names:comma}."),
    "out_of_range": (_("{value:entry} is out of range"), _("Give {low:entry} to {high:entry}.")),
    "percent_for_share": _("For {share:g%}, write {share:share}."),
    "missing": (_("it is missing"), _("Add it.")),
    "no_such_language": _("Glossina has no language {name:quoted}"),
    "no_such_key": _("there is no such key"),
    "needs_extra": (
        _("this needs the extra {extra:quoted}, and {module} is not installed"),
        _('In the folder that you installed Glossina from, run: pip install ".[{extra}]"'),
    ),
    "hidden": _("{file} hides Glossina's package {package:quoted}. Rename it, or work elsewhere."),
    "slow_numba": _("Numba {version} lacks {option}, so Glossina will be slower, but as exact."),
}
