"""The files that the page was given. The form can name no others."""

import re
import threading
from pathlib import Path, PurePosixPath

from markupsafe import escape

from experiments.storage.hashes import file_hash
from glossina.errors import InputError
from glossina.readers.companions import copy_whole
from glossina.wording.message import Message

_COPYING = threading.Lock()


class Uploads:
    """Files that came together share a folder, so that a shapefile finds its companions."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()

    def place_for(self, name: str) -> Path:
        """Under its own name, made harmless, so that messages and the report can show it."""
        parts = PurePosixPath(name.replace("\\", "/").lstrip("/")).parts[:8]
        return self.folder.joinpath(
            *(re.sub(r"[^\w. -]", "_", part)[-100:].strip(". ") or "file" for part in parts)
        )

    def keep(self, name: str, content: bytes) -> Path:
        try:
            (file := self.place_for(name)).parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(content)
        except OSError as error:
            cause = Message("page.file_not_kept", reason=error.strerror)
            raise InputError(cause, file=name) from None
        return file

    def copy(self, file: Path) -> str:
        """Its name in the form. The same file is kept only once."""
        with _COPYING:  # a copy that is half made must not be read
            digest = file_hash(file)
            kept = self.place_for(f"{digest[:12]}/{file.name}")
            if not (kept.is_file() and file_hash(kept) == digest):
                kept = copy_whole(file, kept.parent, kept.stem)
        return self.name_of(kept)

    def name_of(self, file: Path) -> str:
        return file.relative_to(self.folder).as_posix()

    def path(self, name: str) -> str:
        if not (file := self.place_for(name)).is_file():
            raise InputError(Message("page.file_missing", file=file.name))
        return str(file)

    def hidden(self, text: str) -> str:
        """With files under their bare names, even in HTML or in a library's own error."""
        folder = str(self.folder)
        spellings = {folder, self.folder.as_posix(), repr(folder)[1:-1], str(escape(folder))}
        anyhow = "|".join(map(re.escape, spellings))
        return re.sub(rf"(?:{anyhow})(?:[\\/]+[\w. -]+)*[\\/]+", "", text)
