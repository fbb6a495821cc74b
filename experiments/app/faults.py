"""Errors and other messages, as the page says them."""

from pathlib import Path
from typing import Any

from experiments.app.form.drawn import WAYS
from experiments.app.form.fields import in_brackets, text_of
from experiments.app.form.layout import tabs, way
from experiments.app.form.parts import Field, Form, fields_in
from experiments.app.form.questions import OWN_NAMES
from experiments.app.form.uploads import Uploads
from experiments.report.sentences.names import capital
from experiments.report.sentences.page_voice import PageVoice
from glossina.errors import InputError
from glossina.settings.drawn import DRAWN_FILES
from glossina.wording.message import Message
from glossina.wording.voice import Voice

Fault = dict[str, Any]
_UNANSWERED = ("page.needed", "page.not_drawn")
_PAGE = PageVoice()


def said(text: str, uploads: Uploads, voice: Voice = _PAGE) -> str:
    return uploads.hidden(voice.say(text))


def _list_for(error: InputError, file: Field, shown: list[Field]) -> Fault:
    """The values that would mend a file's fault, for the field beside it that takes them."""
    if not (choice := error._choice):
        return {}
    name = choice.key.rpartition(".")[2].removeprefix("--").replace("-", "_")
    section = "catches" if file.key == OWN_NAMES["catches.file"] else file.key.rpartition(".")[0]
    # Rivers and points have a layer, where other tables have a sheet.
    keys = [f"{section}.{one}" for one in (name, *["layer"] * (name == "sheet"))]
    field = next((one for key in keys for one in shown if one.key == OWN_NAMES.get(key, key)), None)
    if not (field and choice.values) or ".columns." in choice.key:
        return {}
    options = [
        (text_of(one, field.takes), field.options.get(str(one), str(one))) for one in choice.values
    ]
    label = _PAGE.say(Message("page.choose", label=field.label))
    return {"choice": {"key": field.key, "label": label, "options": options}}


def fault(error: InputError, form: Form, uploads: Uploads) -> Fault:
    """Its message, the field or group beside which it belongs, and if that is only unanswered."""
    shown = list(fields_in(tabs(form)))
    for field in (one for one in shown if one.takes.kind == "file" and form.get(one.key)):
        if error.file and uploads.place_for(form[field.key]) == Path(error.file):
            voice: Voice = PageVoice(at_fault=field.key, percent=False)
            found: Fault = {"key": field.key, "message": said(error.message, uploads, voice)}
            return found | _list_for(error, field, shown)
    if way(form, "landscape") in WAYS and Path(error.file or "").name in DRAWN_FILES:
        return {"key": "page.landscape", "message": capital(said(error.what, uploads))}
    keys = {field.key for field in shown} | {"page.replicates"}
    own = f"page.{error.place.removeprefix('--')}"
    key = own if own in keys else OWN_NAMES.get(error.place, error.place)
    key = key.replace("fly.0.", "fly.")
    # An entry of a list, or an end of a range, has no field of its own.
    key = next((one for one in keys if key.startswith(f"{one}.")), key)
    as_in_a_file = key == "page.vary" or in_brackets(form.get(key, ""))
    voice = PageVoice(at_fault=key, percent=not as_in_a_file)
    if Path(error.file or "").suffix.lower() == ".toml":  # it is to be mended there, by its keys
        text = said(error.message, uploads, Voice())
    elif any(f"{one}.".startswith(f"{key}.") for one in keys):
        text = capital(said(error.what, uploads, voice))
    else:
        text = said(error.message, uploads, voice)
    return {
        "key": key,
        "message": text,
        "unanswered": error.code in _UNANSWERED,
        "code": error.code,
    }
