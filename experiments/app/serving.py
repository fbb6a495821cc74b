"""Serve the page to this computer, and to no other site that its browser has open."""

import socket
import threading
import webbrowser
from typing import Any
from urllib.parse import urlsplit

import uvicorn
from shiny import App

from experiments.app.layout import layout
from experiments.app.session import serve_session
from glossina.errors import InputError

_HOST = "127.0.0.1"


class OwnPagesOnly:
    """Another site could otherwise drive the app, by a WebSocket or by a name that points here."""

    def __init__(self, app: Any, port: int) -> None:
        self.app, self.names = app, {f"{_HOST}:{port}", f"localhost:{port}"}

    async def __call__(self, scope: dict[str, Any], receive: Any, send: Any) -> None:
        headers = {name: value.decode("latin-1") for name, value in scope.get("headers", ())}
        host = headers.get(b"host")
        origin = urlsplit(headers[b"origin"]).netloc if b"origin" in headers else host
        if scope["type"] == "lifespan" or (host in self.names and origin == host):
            await self.app(scope, receive, send)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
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
    app = OwnPagesOnly(App(layout(), serve_session), port)
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
