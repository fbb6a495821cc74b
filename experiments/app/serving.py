"""Serve the page to this computer, and to no other site that its browser has open."""

import asyncio
import signal
import socket
import sys
import threading
import webbrowser
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import uvicorn
from platformdirs import user_data_path

from experiments.app.routes import build_app
from experiments.app.work.saved import SavedWork
from experiments.questions.run.estimate import estimate_risk
from glossina.errors import InputError
from glossina.loading import load_scenario
from glossina.support.compiler import while_compiling
from glossina.wording.message import Message
from glossina.wording.voice import worded

_HOST = "127.0.0.1"
_PARTING_SECONDS = 5  # for a run to stop its workers and remove its files


class OwnPagesOnly:
    """Another site could otherwise drive the app, directly or by a name that points here."""

    def __init__(self, app: Any, port: int) -> None:
        self.app, self.names = app, {f"{_HOST}:{port}", f"localhost:{port}"}

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        headers = {name: value.decode("latin-1") for name, value in scope.get("headers", ())}
        host = headers.get(b"host")
        origin = urlsplit(headers[b"origin"]).netloc if b"origin" in headers else host
        if scope["type"] == "lifespan" or (host in self.names and origin == host):
            await self.app(scope, receive, send)
        else:
            await send({"type": "http.response.start", "status": 403, "headers": []})
            await send({"type": "http.response.body", "body": b"Forbidden"})


def serve(
    port: int, *, browser: bool, folder: Path | None = None, language: str | None = None
) -> None:
    """Without a `language`, the page follows the browser."""
    folder = (folder or user_data_path("glossina", appauthor=False)).resolve()
    try:
        (folder / "work").mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        cause = Message("page.bad_folder", reason=error.strerror)
        raise InputError(cause, file=folder) from None
    try:
        listener = _listener(port, folder / "port")
    except OSError as error:
        cause = Message("page.bad_port", port=port, reason=error.strerror)
        raise InputError(cause, place="--port") from None
    port = listener.getsockname()[1]
    address = f"http://{_HOST}:{port}" + f"/?language={language}" * bool(language)
    print(worded(Message("page.serving", address=address, folder=folder)), flush=True)
    if browser:
        threading.Timer(1, webbrowser.open, [address]).start()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # so that runs are stopped in good order
    saved = SavedWork(folder)
    app = OwnPagesOnly(build_app(saved), port)
    with while_compiling(lambda busy: setattr(saved, "compiling", busy)):
        threading.Thread(target=_warm_up, daemon=True).start()
        try:
            listen(uvicorn.Server(uvicorn.Config(app, log_level="warning", ws="none")), listener)
        finally:
            for space in saved.open.values():
                space.cancel()
            for job in [space.job for space in saved.open.values() if space.job]:
                job.join(_PARTING_SECONDS)


def listen(server: uvicorn.Server, listener: socket.socket) -> None:
    """Windows' usual loop stops accepting once a connection is dropped (CPython issue 93821)."""
    with asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as runner:
        runner.run(server.serve([listener]))


def _listener(port: int, last: Path) -> socket.socket:
    """By default on the last port again, so that a page left open finds it and sends its edits."""
    if not port:
        with suppress(OSError, ValueError, OverflowError):
            return socket.create_server((_HOST, int(last.read_text(encoding="utf-8"))))
    listener = socket.create_server((_HOST, port))
    with suppress(OSError):
        last.write_text(str(listener.getsockname()[1]), encoding="utf-8")
    return listener


def _warm_up() -> None:
    """Load or compile the models while the form is being filled in."""
    small = {"days": 100, "landscape.width_km": 2, "landscape.height_km": 2}
    estimate_risk(load_scenario("starter", small), replicates=1, workers=1, as_given=True)
