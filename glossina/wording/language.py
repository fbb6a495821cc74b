"""The reader's language, and its gettext catalogue."""

import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from gettext import NullTranslations
from pathlib import Path

ENGLISH = "en"
FOLDER = Path(__file__).parent.parent / "locale"
_FILE = "LC_MESSAGES/glossina.po"
_SETTINGS = "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"  # in gettext's order
_current = ContextVar("language", default=ENGLISH)


def languages() -> list[str]:
    return [ENGLISH, *sorted(file.parent.parent.name for file in FOLDER.glob(f"*/{_FILE}"))]


def file_of(language: str) -> Path:
    return FOLDER / language / _FILE


def current_language() -> str:
    return _current.get()


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """It holds for this thread or request alone."""
    token = _current.set(language)
    try:
        yield
    finally:
        _current.reset(token)


def choose(language: str) -> None:
    """Until the end of the `speaking` that is under way."""
    _current.set(language)


def first_known(tags: Iterable[str]) -> str | None:
    """Of tags such as fr-CD and fr_FR.UTF-8, in order of preference."""
    known = {one.lower(): one for one in languages()}
    for tag in tags:
        parts = re.split(r"[-_]", re.split(r"[.@;]", tag.strip().lower())[0])
        if found := known.get("_".join(parts)) or known.get(parts[0]):
            return found
    return None


def system_language() -> str:
    setting = next(filter(None, map(os.environ.get, _SETTINGS)), "") or _of_windows()
    return first_known(setting.split(":")) or ENGLISH


def _of_windows() -> str:
    if sys.platform != "win32":
        return ""
    import ctypes
    import locale

    return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")


def translations() -> NullTranslations:
    return _catalogue(_current.get())


@cache
def _catalogue(language: str) -> NullTranslations:
    if language == ENGLISH:
        return NullTranslations()
    from glossina.wording.po_file import read_catalogue

    return read_catalogue(file_of(language))


def translated(text: str, context: str = "") -> str:
    """Text that the catalogue lacks stays as it is."""
    if not text:  # gettext would give the catalogue's header
        return text
    return translations().pgettext(context, text) if context else translations().gettext(text)
