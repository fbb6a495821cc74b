"""Each field checked by itself, so that one bad value hides no other."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import create_model

from experiments.app.form.layout import tabs
from experiments.app.form.parts import Field, Form, fields_in
from experiments.app.form.questions import OWN_NAMES
from experiments.app.form.translation import REPLICATES, value_in
from experiments.app.form.uploads import Uploads
from glossina.errors import InputError
from glossina.loading import build_section, check_may_vary
from glossina.settings.keys import walk
from glossina.settings.section import Section

_KEYS = {name: key for key, name in OWN_NAMES.items()}


def errors_of_fields(form: Form, uploads: Uploads) -> Iterator[InputError]:
    for field in (*fields_in(tabs(form)), REPLICATES):
        try:
            if text := form.get(field.key, "").strip():
                _check(field, value_in(field, text, uploads))
        except InputError as error:
            error.place = field.key
            yield error


def _check(field: Field, value: Any) -> None:
    if not field.source or field.options or field.takes.kind == "file":
        return
    model, name = _alone(*field.source), field.source[1]
    if not any(key.endswith("distribution") for key, _ in walk(value)):
        build_section(model, {name: value})
        return
    check_may_vary(_KEYS.get(field.key, field.key))
    # The whole scenario judges any other range, since a key of whole numbers rounds its draws.
    ends = [value.get(end) for end in ("low", "high")] if isinstance(value, dict) else []
    for end in (one for one in ends if type(one) is int):
        build_section(model, {name: end})


@cache
def _alone(section: type[Section], name: str) -> type[Section]:
    about = section.model_fields[name]
    fields: Any = {name: (about.annotation, about)}
    model: type[Section] = create_model(section.__name__, __base__=Section, **fields)
    return model
