"""Serve the page to this computer, and to no other site that its browser has open."""

import signal
import socket
import sys
import tempfile
import threading
import webbrowser
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import uvicorn

from experiments.app.routes import build_app
from experiments.app.workspace import Workspace
from experiments.questions.run.estimate import estimate_risk
from glossina.compiler import while_compiling
from glossina.errors import InputError
from glossina.loading import load_scenario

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


def serve(port: int, *, browser: bool) -> None:
    try:
        listener = socket.create_server((_HOST, port))
    except OSError as error:
        mend = "Choose another, or 0 for any free one."
        raise InputError(
            f"port {port} cannot be used ({error.strerror})", mend, place="--port"
        ) from None
    port = listener.getsockname()[1]
    address = f"http://{_HOST}:{port}"
    print(f"Glossina is at {address}\nPress Ctrl-C to stop it.", flush=True)
    if browser:
        threading.Timer(1, webbrowser.open, [address]).start()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # so that the uploads are removed
    with tempfile.TemporaryDirectory(prefix="glossina-", ignore_cleanup_errors=True) as folder:
        space = Workspace(Path(folder))
        app = OwnPagesOnly(build_app(space), port)
        with while_compiling(lambda busy: setattr(space, "compiling", busy)):
            threading.Thread(target=_warm_up, daemon=True).start()
            try:
                config = uvicorn.Config(app, log_level="warning", ws="none")
                uvicorn.Server(config).run([listener])
            finally:
                space.cancel()
                if space.job:
                    space.job.join(_PARTING_SECONDS)


def _warm_up() -> None:
    """Load or compile the models while the form is being filled in."""
    small = {"days": 100, "landscape.width_km": 2, "landscape.height_km": 2}
    estimate_risk(load_scenario("starter", small), replicates=1, workers=1, as_given=True)
