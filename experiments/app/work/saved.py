"""Every campaign that the page has worked on, each in a folder that outlasts the server."""

import re
import secrets
import threading
from datetime import datetime
from pathlib import Path
from typing import Any

from experiments.app.form.questions import new_form
from experiments.app.form.uploads import Uploads
from experiments.app.work.folder import FORM, WorkFolder
from experiments.app.work.workspace import Workspace
from glossina.errors import InputError
from glossina.wording.message import Message

FIRST = "main"  # for a request that names no work


class SavedWork:
    """Each tab of the browser has a workspace of its own. They share the uploaded files."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.uploads = folder, Uploads(folder / "files")
        self.compiling = False
        self.open: dict[str, Workspace] = {}
        self._lock = threading.Lock()

    def __getitem__(self, name: str | None) -> Workspace:
        if not re.fullmatch(r"[a-z0-9]{1,20}", name := name or FIRST):
            raise InputError(Message("page.bad_address"))
        with self._lock:
            if name not in self.open:
                self.open[name] = Workspace(self.folder / "work" / name, self.uploads)
            return self.open[name]

    def add(self, like: str | None = None) -> str:
        """A new campaign, which is saved once it is changed; or a copy, which is saved at once."""
        space = self[name := secrets.token_hex(4)]
        if like:
            space.edit(self[like].form)
        else:
            space.form = new_form()
        return name

    def listed(self) -> list[dict[str, Any]]:
        """The latest first."""
        files = [(file.stat().st_mtime, file) for file in self.folder.glob(f"work/*/{FORM}")]
        return [
            {
                "name": file.parent.name,
                "title": saved["form"].get("title") or "Untitled",
                "when": f"{datetime.fromtimestamp(time):%d %b %Y, %H:%M}",
            }
            for time, file in sorted(files, reverse=True)
            if (saved := WorkFolder(file.parent).read())
        ]
