"""A stand-in on this computer for NASA POWER and for servers of map tiles."""

import io
import json
import threading
import time
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from PIL import Image

MEANS = [24.51, 25.4, 25.0, 23.6, 22.7, 22.1, 21.5, 21.4, 21.9, 22.0, 22.6, 23.5]
_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_REASONS = {
    "says why": {"header": "It failed", "messages": ["One parameter is wrong."]},
    "gives a detail": {"detail": [{"loc": ["query"], "msg": "Field required"}]},
}


class _Answers(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        mood = self.server.mood
        if mood == "hangs up":
            return
        time.sleep(self.server.slow_seconds * (mood == "slow"))
        months = dict(zip(_MONTHS, MEANS, strict=True)) | {"ANN": 23.0}
        months |= {"JUL": -999.0} if mood == "fill values" else {}
        answer = {
            "properties": {"parameter": {"T2M": months}},
            "header": {"api": {"version": "v2.8"}},
        }
        content = json.dumps(answer).encode()
        if self.path.startswith("/tiles/"):
            Image.new("RGB", (256, 256), "#9db58a").save(picture := io.BytesIO(), "png")
            content = picture.getvalue()
        refusals = {"refused": 403, "busy": 429, "blocks": 403, "broken": 500}
        refusals |= dict.fromkeys(_REASONS, 422)
        refusals |= {"busy at first": 429} if len(self.server.asked) < 3 else {}
        if mood in _REASONS:
            content = json.dumps(_REASONS[mood]).encode()
        elif mood in ("refused", "busy", "broken", "empty", "a login page"):
            content = b"<html>Log in</html>" * (mood == "a login page")
        with suppress(OSError):  # whoever asked may have given up
            self.send_response(refusals.get(mood, 200))
            self.send_header("Cache-Control", "no-store")
            self.send_header("Retry-After", "0")
            self.end_headers()
            self.wfile.write(content)

    def log_message(self, *_):
        pass


class Elsewhere(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Answers)
        self.reset()
        address = f"http://127.0.0.1:{self.server_port}"
        self.environment = {
            "GLOSSINA_POWER_URL": f"{address}/power",
            "GLOSSINA_STREET_TILES": address + "/tiles/street/{z}/{x}/{y}.png",
            "GLOSSINA_SATELLITE_TILES": address + "/tiles/satellite/{z}/{y}/{x}.jpg",
        }
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def reset(self, mood="well", slow_seconds=0):
        self.mood, self.slow_seconds, self.asked = mood, slow_seconds, []
