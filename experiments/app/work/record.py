"""A campaign's versions, and the answers that belong to them."""

import hashlib
import json
from collections.abc import Iterator
from typing import Any, Literal

from pydantic import BaseModel, model_validator

from experiments.app.form.differences import meaning
from experiments.app.form.editing import changes_between, with_changes
from glossina.wording.formats import own_name
from glossina.wording.message import Message
from glossina.wording.voice import worded

Form = dict[str, str]
_MOST_STEPS = 1000
_OF_A_SEARCH = ("page.vary", "page.field", "page.cautious")


class Version(BaseModel):
    """One that is not in the form now. Its `changes` make it from its neighbour."""

    number: int
    first: int
    changes: dict[str, str | None]


class Answered(BaseModel):
    name: str  # of its folder
    question: str  # run, search, methods or track
    number: int  # of its version
    first: int
    form: Form
    beside: str | None = None  # the answer that was kept, to compare it with
    stopped: str | None = None  # the odds of a cancelled run, as HTML; it has no folder
    stopped_in: dict[str, str] = {}  # the same, by language

    def fits(self, form: Form) -> bool:
        unasked = dict.fromkeys(_OF_A_SEARCH if self.question in ("run", "track") else ())
        return meaning(self.form) | unasked == meaning(form) | unasked


class Record(BaseModel):
    form: Form
    format: Literal[2] = 2
    number: int = 1
    first: int = 1  # the version at which another campaign was last opened in its place
    highest: int = 1
    step: str = ""  # the page's name for the edit that made this version, while it may go on
    answers: list[Answered] = []
    shown: str | None = None
    kept: str | None = None
    blank: bool = False  # new, and never touched
    deleted: bool = False
    mended: Literal["", "copied", "rebuilt"] = ""  # since the last edit
    undo: list[Version] = []
    redo: list[Version] = []

    @model_validator(mode="before")
    @classmethod
    def _from_release_0_4(cls, given: Any) -> Any:
        if not (isinstance(given, dict) and "stored" in given and "format" not in given):
            return given
        stored, forms = given["stored"], [*given.get("earlier", ()), given["form"]]
        if (asked := stored.get("form")) and asked not in forms:
            forms.insert(-1, asked)
        record = cls(form=forms[0])
        for form in forms[1:]:
            record.add(form)
        number = forms.index(asked) + 1 if asked else record.number
        # That release kept neither the question, nor the form of the plan that was kept.
        own = {"question": "", "number": number, "first": 1, "form": asked or {}}
        kept, shown = stored.get("kept"), stored.get("answer")
        answers: list[Any] = [own | {"name": kept, "form": {}, "number": 0}] * (
            kept not in (None, shown)
        )
        answers += [own | {"name": shown, "beside": kept if kept != shown else None}] * bool(shown)
        if stopped := given.get("stopped"):
            own |= {"question": "run", "number": record.number, "form": record.form}
            answers.append(own | {"name": (shown := "stopped"), "stopped": stopped})
        return record.model_dump() | {"answers": answers, "kept": kept, "shown": shown}

    @property
    def stamp(self) -> str:
        """By which a page tells whether it shows the saved form."""
        return hashlib.sha256(json.dumps(self.form, sort_keys=True).encode()).hexdigest()[:16]

    @property
    def given_title(self) -> str:
        return self.form.get("title", "").strip() or str(Message("page.untitled"))

    @property
    def title(self) -> str:
        """As the reader sees it."""
        return own_name(self.form.get("title", "").strip()) or worded(Message("page.untitled"))

    def number_of(self, entry: Answered | None = None) -> int:
        """Of an answer's plan, or of the form's. A plan keeps the number first answered."""
        if entry and (entry.number or not entry.fits(self.form)):
            return entry.number
        alike = (one.number for one in self.own_answers() if one.number and one.fits(self.form))
        return next(alike, self.number)

    def name_of(self, entry: Answered | None = None) -> str:
        number = self.number_of(entry)
        question = entry.question if entry else ""
        if question in ("search", "methods"):
            found = question == "search"
            return worded(
                Message(
                    "page.search_of_version" if found else "page.methods_of_version",
                    title=self.title,
                    number=number,
                )
            )
        return worded(Message("page.version", title=self.title, number=number))

    def add(self, form: Form, step: str = "", *, opened: bool = False) -> None:
        if form == self.form:
            return
        self.undo = [*self.undo, self._left_for(form)][-_MOST_STEPS:]
        self.number = self.highest = self.highest + 1
        self.first = self.number if opened else self.first
        self.form, self.step, self.redo = form, step, []
        self.blank = self.deleted = False
        self.mended = ""
        self._follow()

    def take_back(self) -> None:
        """The latest version, so that the rest of a word that is being typed can replace it."""
        self.back()
        self.redo, self.highest = [], self.highest - 1

    def back(self) -> None:
        self._move(self.undo, self.redo)

    def forward(self) -> None:
        self._move(self.redo, self.undo)

    def earlier(self) -> Iterator[Form]:
        """The latest first."""
        form = self.form
        for version in reversed(self.undo):
            yield (form := with_changes(form, version.changes))

    def answered(self, name: str | None) -> Answered | None:
        return next((one for one in self.own_answers() if one.name == name), None)

    def finished(self) -> Answered | None:
        """The answer that is shown; or the latest, if only the odds so far are."""
        own = [*filter(None, [self.answered(self.shown)]), *self.own_answers()]
        return next((one for one in own if not one.stopped), None)

    def own_answers(self) -> list[Answered]:
        """The latest first, without those of a campaign that was in this one's place."""
        return [one for one in reversed(self.answers) if one.first == self.first]

    def add_answer(self, answer: Answered) -> None:
        """It replaces any that asked the same. The odds so far replace no finished answer."""

        def stays(one: Answered) -> bool:
            same = (one.question, one.first) == (answer.question, answer.first)
            needed = one.name in (self.kept, *(other.beside for other in (*self.answers, answer)))
            replaced = same and one.fits(answer.form) and (one.stopped or not answer.stopped)
            return needed or not replaced

        self.answers = [*filter(stays, self.answers), answer]
        self.shown = answer.name if answer.first == self.first else self.shown
        self.blank = False

    def _left_for(self, form: Form) -> Version:
        changes = changes_between(form, self.form)
        return Version(number=self.number, first=self.first, changes=changes)

    def _move(self, towards: list[Version], behind: list[Version]) -> None:
        if towards:
            version = towards.pop()
            behind.append(self._left_for(form := with_changes(self.form, version.changes)))
            self.form, self.number, self.first, self.step = form, version.number, version.first, ""
            self._follow()

    def _follow(self) -> None:
        """Show an answer to the form as it now is, if there is one."""
        shown = self.answered(self.shown)
        own = [*filter(None, [shown]), *self.own_answers()]
        best = next((one for one in own if one.fits(self.form)), next(iter(own), None))
        self.shown = best.name if best else None
