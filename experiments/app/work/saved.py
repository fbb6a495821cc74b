"""Every campaign that the page has worked on, each in a folder that outlasts the server."""

import re
import secrets
import shutil
import threading
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from experiments.app.form.questions import new_form
from experiments.app.form.uploads import Uploads
from experiments.app.work.record import Answered, Form, Record
from experiments.app.work.recovery import question_of
from experiments.app.work.workspace import Workspace
from experiments.storage.results import Results
from glossina.errors import InputError
from glossina.wording.formats import date_text, own_name
from glossina.wording.message import Message
from glossina.wording.voice import say, worded

FIRST = "main"  # for a request that names no work
_NAME = r"[a-z0-9]{1,20}"


class SavedWork:
    """The campaigns share the uploaded files."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.uploads = folder, Uploads(folder / "files")
        self.compiling = False
        self.open: dict[str, Workspace] = {}
        self._lock = threading.Lock()

    def __getitem__(self, name: str | None) -> Workspace:
        if not re.fullmatch(_NAME, name := name or FIRST):
            raise InputError(Message("page.bad_address"))
        with self._lock:
            if name not in self.open:
                self.open[name] = Workspace(self.folder / "work" / name, self.uploads)
            return self.open[name]

    def add(self, form: Form | None = None, results: Results[Any] | None = None) -> str:
        """With no form it is a new campaign, which is listed once it is changed."""
        space, new = self[name := secrets.token_hex(4)], new_form()
        new["title"] = self._free_title(new["title"]) if form is None else ""
        space.folder.write(Record(form=form or new, blank=form is None))
        if form and results:
            question = question_of(results.summary)
            space.add_answer(
                Answered(name="", question=question, number=1, first=1, form=form), results
            )
        return name

    def copy(self, like: str, *, renamed: bool) -> str:
        """With its versions and its answers."""
        original, space = self[like], self[name := secrets.token_hex(4)]
        with original.changing() as record:
            only = shutil.ignore_patterns("lock", "form.*")
            shutil.copytree(original.folder.path, space.folder.path, ignore=only)
        own = (
            {"title": self._free_title(worded(Message("page.copy", title=record.title)))}
            if renamed
            else {}
        )
        fresh = {"form": record.form | own, "blank": False, "deleted": False, "step": ""}
        space.folder.write(record.model_copy(update=fresh))
        return name

    def listed(self, *, deleted: bool = False) -> list[dict[str, Any]]:
        """The latest first."""
        names = {file.parent.name for file in self.folder.glob("work/*/form.*json")}
        records = {name: self[name].record for name in names if re.fullmatch(_NAME, name)}
        times = {
            name: max(file.stat().st_mtime for file in self[name].folder.path.glob("form.*json"))
            for name, record in records.items()
            if record.deleted == deleted and not record.blank
        }
        return [
            {
                "name": name,
                "title": records[name].title,
                "when": _moment(datetime.fromtimestamp(times[name])),
            }
            for name in sorted(times, key=times.__getitem__, reverse=True)
        ]

    def _free_title(self, title: str) -> str:
        taken = {one["title"] for one in self.listed()}
        titles = (f"{own_name(title)} {number}" if number > 1 else title for number in count(1))
        return next(one for one in titles if own_name(one) not in taken)


def _moment(when: datetime) -> str:
    return say(
        "{date}, {hour}:{minute}", date=date_text(when), hour=f"{when:%H}", minute=f"{when:%M}"
    )
