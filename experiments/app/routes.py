"""What the page can ask of its server."""

from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, PackageLoader
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import FileResponse, HTMLResponse, JSONResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles

from experiments.app import manual
from experiments.app.downloads import DOWNLOADS
from experiments.app.earth import tile_origins, tiles
from experiments.app.faults import fault
from experiments.app.form.layout import asked_of, on_rivers, species_in, tabs
from experiments.app.form.parts import kind_name
from experiments.app.form.questions import CONTROLS
from experiments.app.form.wording import suited_heading
from experiments.app.preview import preview
from experiments.app.work.saved import FIRST, SavedWork
from experiments.app.work.workspace import Workspace
from experiments.places.climate import monthly_temperatures
from experiments.places.outlines import outlines
from experiments.places.towns import find_places, towns
from experiments.questions.plan.methods import suited
from glossina.controls.control import KINDS
from glossina.errors import InputError
from glossina.loading import EXAMPLES, read_keys
from glossina.readers.text import LARGEST_FILE_MB
from glossina.wording.message import Message

_TEMPLATES = Environment(loader=PackageLoader("experiments.app", "."), autoescape=True)
_TYPES = {".js": "text/javascript; charset=utf-8", ".css": "text/css; charset=utf-8"}
_ACTIONS = ("run", "search", "methods", "track", "play", "cancel", "keep", "undo")
_NAMED_ACTIONS = ("open_example", "open_upload", "use_winner")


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
        examples = {name: read_keys(file)[0]["title"] for name, file in EXAMPLES.items()}
        html = _TEMPLATES.get_template("page.html").render(examples=examples, tiles=tiles())
        return HTMLResponse(html, headers=_policy(tile_origins()))

    def works(request: Request) -> Response:
        if request.method == "POST":
            return JSONResponse({"name": saved.add(request.query_params.get("like"))})
        return JSONResponse({"works": saved.listed()})

    async def form(request: Request) -> Response:
        space = await run_in_threadpool(space_of, request)
        if request.method == "PUT":
            space.edit(await _form_in(request))
        now = space.form
        html = _TEMPLATES.get_template("form.html").render(tabs=tabs(now), kinds=_kinds(now))
        return JSONResponse({"form": now, "html": html})

    def state(request: Request) -> Response:
        edition = request.query_params.get("has", "")
        return JSONResponse(space_of(request).state(edition, compiling=saved.compiling))

    async def upload(request: Request) -> Response:
        name, content = request.query_params.get("name", ""), bytearray()
        async for chunk in request.stream():
            content += chunk
            if len(content) > LARGEST_FILE_MB * 1e6:
                cause = Message("page.file_too_large", most_mb=LARGEST_FILE_MB)
                raise InputError(cause, file=Path(name).name)
        return JSONResponse(
            {"name": saved.uploads.name_of(saved.uploads.keep(name, bytes(content)))}
        )

    def act(request: Request) -> Response:
        if (name := request.path_params["action"]) not in _ACTIONS + _NAMED_ACTIONS:
            return Response(status_code=404)
        space = space_of(request)
        if name == "undo" and space.earlier and space.typed_in:  # what it replaces is kept too
            saved.add(like=space.folder.path.name)
        given = [request.query_params.get("name", "")] if name in _NAMED_ACTIONS else []
        getattr(space, name)(*given)
        return JSONResponse({})

    def report(request: Request) -> Response:
        answer = space_of(request).answer
        return HTMLResponse(
            saved.uploads.hidden(answer.report) if answer else Message("page.no_report")
        )

    def download(request: Request) -> Response:
        if (what := request.path_params["what"]) not in DOWNLOADS:
            return Response(status_code=404)
        name, content = DOWNLOADS[what](space_of(request))
        headers = {"Content-Disposition": f'attachment; filename="{name}"'}
        return Response(content, headers=headers, media_type="application/octet-stream")

    def refuse(request: Request, error: Any) -> Response:
        # A browser would log any other status as a failure of the page.
        space = saved.open.get(request.query_params.get("work", FIRST))
        return JSONResponse({"fault": fault(error, space.form if space else {}, saved.uploads)})

    routes = [
        Route("/", page),
        Route("/works", works, methods=["GET", "POST"]),
        Route("/form", form, methods=["GET", "PUT"]),
        Route("/preview", lambda asked: JSONResponse(preview(space_of(asked).form, saved.uploads))),
        Route("/state", state),
        Route("/files", upload, methods=["PUT"]),
        Route("/do/{action}", act, methods=["POST"]),
        Route("/report.html", report),
        Route("/download/{what}", download),
        Route("/atlas", lambda _: JSONResponse(outlines() | {"towns": towns()})),
        Route("/places", _places),
        Route("/climate", _climate, methods=["POST"]),
        Route("/help/{name:path}", _help),
        Mount("/static", _Assets(directory=Path(__file__).with_name("static"))),
        Mount("/leaflet", _Assets(directory=str(files("xstatic.pkg.leaflet") / "data"))),
    ]
    return Starlette(routes=routes, exception_handlers={InputError: refuse})


def _policy(images: str = "") -> dict[str, str]:
    """The browser may fetch nothing from elsewhere, but for the tiles that a user asks for."""
    rules = f"default-src 'self'; img-src 'self' data: {images}; frame-ancestors 'none'"
    return {"Content-Security-Policy": rules}


def _kinds(form: dict[str, str]) -> dict[str, list[tuple[str, str, dict[str, str]]]]:
    """The controls that can be added, under their headings."""
    species = species_in(form).values()
    first = suited(*species, rivers=on_rivers(form))
    groups = {
        suited_heading(*species, rivers=on_rivers(form)): first,
        "Others": [kind for kind in CONTROLS | KINDS if kind not in first],
    }
    return {
        heading: [(kind, kind_name(kind), asked_of(kind, form)) for kind in kinds]
        for heading, kinds in groups.items()
    }


def _places(request: Request) -> Response:
    found = find_places(request.query_params.get("name", "")[:200])
    return JSONResponse({"places": [(str(one), one.latitude, one.longitude) for one in found]})


def _climate(request: Request) -> Response:
    place = find_places(request.query_params.get("at", ""))[0]
    return JSONResponse({"monthly": monthly_temperatures(place.latitude, place.longitude)})


def _help(request: Request) -> Response:
    if (name := request.path_params["name"] or "index.md") not in manual.FILES:
        return Response(Message("page.no_such_help"), status_code=404)
    if not name.endswith(".md"):
        return FileResponse(manual.FILES[name])
    title, body = manual.as_html(name)
    html = _TEMPLATES.get_template("help.html").render(title=title, body=body)
    return HTMLResponse(html, headers=_policy())


async def _form_in(request: Request) -> dict[str, str]:
    try:
        return {str(key): str(text) for key, text in (await request.json()).items()}
    except (ValueError, AttributeError):
        raise InputError(Message("page.not_the_form")) from None
