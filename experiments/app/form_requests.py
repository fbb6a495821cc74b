"""Reading and editing a campaign's form: whole, as a program does, or by key, as the page does."""

import json
from typing import Any

from pydantic import BaseModel

from experiments.app.form.editing import changes_between, edited
from experiments.app.form.layout import asked_of, on_rivers, species_in, tabs
from experiments.app.form.parts import kind_name
from experiments.app.form.questions import CONTROLS
from experiments.app.form.wording import suited_heading
from experiments.app.manual import in_own_language
from experiments.app.work.workspace import Workspace
from experiments.questions.plan.methods import suited
from experiments.report.page import templates_of
from glossina.controls.control import KINDS
from glossina.errors import InputError
from glossina.wording.message import Message
from glossina.wording.voice import say

TEMPLATES = templates_of("experiments.app")
TEMPLATES.globals["manual"] = in_own_language


class _Edit(BaseModel):
    step: str = ""
    was: dict[str, str]
    changes: dict[str, str | None]
    sure: bool = False


def answer_for(space: Workspace, method: str, body: bytes) -> dict[str, Any]:
    try:
        whole = json.loads(body).items() if method == "PUT" else None
        edit = _Edit.model_validate_json(body) if method == "PATCH" else None
    except (ValueError, AttributeError):
        raise InputError(Message("page.not_the_form")) from None
    if whole is not None:
        space.edit({str(key): str(text) for key, text in whole})
    clashes = space.change(edit.was, edit.changes, edit.step, sure=edit.sure) if edit else []
    record = space.record
    html = TEMPLATES.get_template("form.html").render(
        tabs=tabs(record.form), kinds=_kinds(record.form)
    )
    found = {"form": record.form, "html": html, "stamp": record.stamp, "clashes": clashes}
    if edit:  # with what followed from it, for the edits that wait behind it
        found["made"] = changes_between(edit.was, edited(edit.was, edit.changes, space.uploads))
    return found


def _kinds(form: dict[str, str]) -> dict[str, list[tuple[str, str, dict[str, str]]]]:
    """The controls that can be added, under their headings."""
    species = species_in(form).values()
    first = suited(*species, rivers=on_rivers(form))
    groups = {
        suited_heading(*species, rivers=on_rivers(form)): first,
        say("Others"): [kind for kind in CONTROLS | KINDS if kind not in first],
    }
    # In a running campaign, day 0 would make it work that was done.
    ahead = {"start": today} if (today := form.get("replan_from", "").strip()) else {}
    return {
        heading: [(kind, kind_name(kind), asked_of(kind, form) | ahead) for kind in kinds]
        for heading, kinds in groups.items()
    }
