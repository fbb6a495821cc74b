"""The language of each request, and what the page's scripts need to write as its reader does."""

from typing import Any

from starlette.requests import Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Receive, Scope, Send

from experiments.report.sentences.terms import SIDES, WEEKDAYS
from glossina.loading import EXAMPLES, read_keys
from glossina.scenario import Scenario
from glossina.wording.formats import DATE, FORMAT, LANGUAGE_NAME, local, own_name
from glossina.wording.language import (
    ENGLISH,
    current_language,
    first_known,
    languages,
    speaking,
    translated,
)
from glossina.wording.voice import worded

COOKIE = "glossina-language"


class InTheReadersLanguage:
    """A page names its own in each request. A new one takes the last chosen, or the browser's."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with speaking(_language_of(Request(scope)) if scope["type"] == "http" else ENGLISH):
            await self.app(scope, receive, send)


def _language_of(request: Request) -> str:
    chosen = request.query_params.get("language", ""), request.cookies.get(COOKIE, "")
    liked = request.headers.get("accept-language", "").split(",")
    return first_known([*chosen, *liked]) or ENGLISH


class Worded(JSONResponse):
    """With every message in the reader's language."""

    def render(self, content: Any) -> bytes:
        return super().render(_worded(content))


def _worded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _worded(one) for key, one in value.items()}
    if isinstance(value, list | tuple) and not (value and isinstance(value[0], float)):
        return [_worded(one) for one in value]
    return worded(value) if hasattr(value, "code") else value


def language_names() -> dict[str, str]:
    """Each in its own language."""
    names = {}
    for language in languages():
        with speaking(language):
            names[language] = translated(LANGUAGE_NAME, FORMAT)
    return names


def example_names() -> list[str]:
    """Their titles and the names of their controls, and the title of a scenario that has none."""
    examples = [read_keys(file)[0] for file in EXAMPLES.values()]
    controls = (one for keys in examples for one in keys.get("control", ()))
    return [
        Scenario.model_fields["title"].default,
        *(keys["title"] for keys in examples),
        *(one["name"] for one in controls if "name" in one),
    ]


def notation() -> dict[str, Any]:
    """For static/work/notation.js."""
    return {
        "decimal": local("."),
        "range": translated("{low} to {high}"),
        "dayFirst": current_language() != ENGLISH and translated(DATE, FORMAT).startswith("{day}"),
        "words": {word: translated(word) for word in (*SIDES, *WEEKDAYS)},
        "names": {name: own_name(name) for name in example_names()},
    }
