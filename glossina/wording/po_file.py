"""A catalogue is compiled as it is read, so that a user's correction needs no building."""

import logging
import re
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

import polib

_BRACES = re.compile(r"\{[^{}]*\}|[{}]")
_log = logging.getLogger(__name__)


def read_catalogue(file: Path) -> NullTranslations:
    """A slip in a correction must not cost a run, so what cannot be used stays in English."""
    try:
        catalogue = polib.pofile(str(file))
        for entry in catalogue.translated_entries():
            if _unknown_values(entry):
                said = "%s, line %s: the braces differ from the English, so the English is shown."
                _log.warning(said, file, entry.linenum)
                entry.msgstr, entry.msgstr_plural = "", {}
        return GNUTranslations(BytesIO(catalogue.to_binary()))
    except (OSError, ValueError) as error:
        _log.warning("%s cannot be read, so all is shown in English. %s", file, error)
        return NullTranslations()


def _unknown_values(entry: polib.POEntry) -> set[str]:
    if "{ " in entry.msgid:  # a hint that shows a TOML table, and takes no values
        return set()
    texts = entry.msgstr, *entry.msgstr_plural.values()
    own = {one for text in texts for one in _BRACES.findall(text)}
    return own - set(_BRACES.findall(f"{entry.msgid} {entry.msgid_plural}"))
