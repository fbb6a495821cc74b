"""What the page can ask of its server."""

import unicodedata
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from experiments.app import manual
from experiments.app.downloads import DOWNLOADS, download, report_of
from experiments.app.faults import fault
from experiments.app.form.differences import differences
from experiments.app.form.opening import open_example, open_upload
from experiments.app.form_requests import TEMPLATES, answer_for
from experiments.app.preview import preview
from experiments.app.reader import COOKIE, InTheReadersLanguage, Worded, language_names, notation
from experiments.app.tiles import check_not_blocked, tile_origins, tiles
from experiments.app.work.saved import FIRST, SavedWork
from experiments.app.work.workspace import Workspace
from experiments.places.climate import monthly_temperatures
from experiments.places.outlines import outlines
from experiments.places.towns import find_places, towns
from glossina.errors import InputError
from glossina.loading import EXAMPLES, read_keys
from glossina.readers.text import LARGEST_FILE_MB
from glossina.wording.formats import own_name
from glossina.wording.language import current_language, speaking
from glossina.wording.message import Message
from glossina.wording.voice import worded

_TYPES = {".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}
_YEAR_SECONDS = 365 * 86_400
_ACTIONS = (
    *("run", "search", "methods", "track", "play", "cancel", "keep"),
    *("undo", "redo", "revert", "delete", "restore"),
)
_NAMED_ACTIONS = ("open_example", "open_upload", "use_winner", "rename", "show")


class _Assets(StaticFiles):
    """Python takes types from Windows' registry, which may call a script plain text."""

    def file_response(self, full_path: Any, *given: Any, **named: Any) -> Response:
        response = super().file_response(full_path, *given, **named)
        if kind := _TYPES.get(Path(full_path).suffix):
            response.headers["content-type"] = kind
        return response


def build_app(saved: SavedWork) -> Starlette:
    def space_of(request: Request) -> Workspace:
        return saved[request.query_params.get("work")]

    def page(request: Request) -> Response:
        examples = {name: own_name(read_keys(file)[0]["title"]) for name, file in EXAMPLES.items()}
        html = TEMPLATES.get_template("page.html").render(
            examples=examples, tiles=tiles(), languages=language_names(), notation=notation()
        )
        response = HTMLResponse(html, headers=_policy(tile_origins()))
        if "language" in request.query_params:
            response.set_cookie(
                COOKIE, current_language(), max_age=_YEAR_SECONDS, samesite="strict"
            )
        return response

    def works(request: Request) -> Response:
        asked = request.query_params
        if request.method == "GET":
            return Worded({"works": saved.listed(), "deleted": saved.listed(deleted=True)})
        if like := asked.get("like") or asked.get("copy"):
            return Worded({"name": saved.copy(like, renamed="copy" in asked)})
        if "example" in asked:
            return Worded({"name": saved.add(open_example(asked["example"], saved.uploads))})
        if "upload" in asked:
            return Worded({"name": saved.add(*open_upload(asked["upload"], saved.uploads))})
        return Worded({"name": saved.add()})

    async def form(request: Request) -> Response:
        body = await request.body()
        return Worded(await run_in_threadpool(answer_for, space_of(request), request.method, body))

    def state(request: Request) -> Response:
        edition = request.query_params.get("has", "")
        return Worded(space_of(request).state(edition, compiling=saved.compiling))

    async def upload(request: Request) -> Response:
        name, content = request.query_params.get("name", ""), bytearray()
        async for chunk in request.stream():
            content += chunk
            if len(content) > LARGEST_FILE_MB * 1e6:
                cause = Message("page.file_too_large", most_mb=LARGEST_FILE_MB)
                raise InputError(cause, file=Path(name).name)
        return Worded({"name": saved.uploads.name_of(saved.uploads.keep(name, bytes(content)))})

    def act(request: Request) -> Response:
        if (name := request.path_params["action"]) not in _ACTIONS + _NAMED_ACTIONS:
            return Response(status_code=404)
        space = space_of(request)
        given = [request.query_params.get("name", "")] if name in _NAMED_ACTIONS else []
        before = _as_seen(space, request)
        getattr(space, name)(*given)
        told = "seen" in request.query_params
        return Worded({"changes": differences(before, space.form)} if told else {})

    def report(request: Request) -> Response:
        space = space_of(request)
        return HTMLResponse(
            report_of(space, space.record) if space.answer else worded(Message("page.no_report"))
        )

    def hand_over(request: Request) -> Response:
        if (what := request.path_params["what"]) not in DOWNLOADS:
            return Response(status_code=404)
        _as_seen(space := space_of(request), request)
        name, content = download(what, space)
        plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
        names = f'filename="{plain}"' + f"; filename*=UTF-8''{quote(name)}" * (plain != name)
        headers = {"Content-Disposition": f"attachment; {names}"}
        return Response(content, headers=headers, media_type="application/octet-stream")

    def refuse(request: Request, error: Any) -> Response:
        # A browser would log any other status as a failure of the page.
        space = saved.open.get(request.query_params.get("work", FIRST))
        return Worded({"fault": fault(error, space.form if space else {}, saved.uploads)})

    routes = [
        Route("/", page),
        Route("/works", works, methods=["GET", "POST"]),
        Route("/form", form, methods=["GET", "PUT", "PATCH"]),
        Route("/preview", lambda asked: Worded(preview(space_of(asked).form, saved.uploads))),
        Route("/state", state),
        Route("/files", upload, methods=["PUT"]),
        Route("/do/{action}", act, methods=["POST"]),
        Route("/report.html", report),
        Route("/download/{what}", hand_over),
        Route("/atlas", lambda _: JSONResponse(outlines() | {"towns": towns()})),
        Route("/places", _places),
        Route("/climate", _climate, methods=["POST"]),
        Route("/ground", _ground, methods=["POST"]),
        Route("/help/{name:path}", _help),
        Mount("/static", _Assets(directory=Path(__file__).with_name("static"))),
        Mount("/leaflet", _Assets(directory=str(files("xstatic.pkg.leaflet") / "data"))),
    ]
    return Starlette(
        routes=routes,
        middleware=[Middleware(InTheReadersLanguage)],
        exception_handlers={InputError: refuse},
    )


def _policy(images: str = "") -> dict[str, str]:
    """The browser may fetch nothing from elsewhere, but for the tiles that a user asks for."""
    rules = f"default-src 'self'; img-src 'self' data: {images}; frame-ancestors 'none'"
    return {"Content-Security-Policy": rules}


def _places(request: Request) -> Response:
    found = find_places(request.query_params.get("name", "")[:200])
    return Worded({"places": [(str(one), one.latitude, one.longitude) for one in found]})


def _climate(request: Request) -> Response:
    place = find_places(request.query_params.get("at", ""))[0]
    monthly, source = monthly_temperatures(place.latitude, place.longitude)
    return Worded({"monthly": monthly, "source": source})


def _ground(request: Request) -> Response:
    check_not_blocked(request.query_params.get("name", ""), request.headers.get("referer", ""))
    return Worded({})


def _help(request: Request) -> Response:
    if (name := request.path_params["name"] or "index.md") not in manual.FILES:
        return Response(worded(Message("page.no_such_help")), status_code=404)
    if not name.endswith(".md"):
        return FileResponse(manual.FILES[name])
    title, body = manual.as_html(name)
    written_in = manual.language_of(name)
    with speaking(written_in if name.startswith("guide/") else current_language()):
        html = TEMPLATES.get_template("help.html").render(
            title=title, body=body, written_in=written_in
        )
    return HTMLResponse(html, headers=_policy())


def _as_seen(space: Workspace, request: Request) -> dict[str, str]:
    """The form, unless the page that asks has `seen` another."""
    record = space.record
    if request.query_params.get("seen", record.stamp) != record.stamp:
        raise InputError(Message("page.not_as_seen"))
    return record.form
