"""A program at the page's routes, with the server in this process."""

import io
import re
import secrets
import zipfile

from starlette.testclient import TestClient

from experiments.app.form.questions import first_form
from experiments.app.routes import build_app
from experiments.app.work.saved import SavedWork

SMALL = first_form() | {"days": "100", "landscape.width_km": "3", "landscape.height_km": "2"}
SMALL |= {"start": "2027-01-01", "fly.females_per_km2": "30", "page.replicates": "2"}
BAITED = SMALL | {"control.0.kind": "targets", "control.0.per_km2": "4"}
BAITED |= {"page.goal": "fall", "page.suppression": "50", "page.by-month": "2"}
CATCHES = "date,flies,trap-days\n" + "".join(
    f"2027-{month:02}-15,{catch},10\n" for month, catch in enumerate((90, 80, 30, 9, 3), 1)
)


class Program:
    def __init__(self, folder, work="mine"):
        self.folder, self.work = folder, work
        self.restart()

    def restart(self):
        self.saved = SavedWork(self.folder)
        self.client = TestClient(build_app(self.saved))

    def ask(self, path, method="GET", *, json=None, content=None, **query):
        query = {"work": self.work} | query
        return self.client.request(method, path, params=query, json=json, content=content)

    @property
    def form(self):
        return self.ask("/form").json()["form"]

    @property
    def state(self):
        return self.ask("/state").json()

    @property
    def results(self):
        return self.saved[self.work].answer.results

    def put(self, form):
        return self.ask("/form", "PUT", json=form).json()

    def change(self, changes, *, was=None, step="", sure=False):
        """As the page does."""
        edit = {"was": was or self.form, "changes": changes, "sure": sure}
        return self.ask("/form", "PATCH", json=edit | {"step": step or secrets.token_hex()}).json()

    def upload(self, name, content):
        return self.ask("/files", "PUT", content=content, name=name).json()["name"]

    def start(self, action, **query):
        return self.ask(f"/do/{action}", "POST", **query).json()

    def wait(self):
        if job := self.saved[self.work].job:
            job.join()

    def do(self, action, **query):
        assert self.start(action, **query) == {}
        self.wait()
        state = self.state
        assert state.get("fault") is None
        return state

    def download(self, what, folder):
        """Its name, and the file; or of a zip, the scenario in it. Nothing, if it is refused."""
        reply = self.ask(f"/download/{what}")
        if "content-disposition" not in reply.headers:
            return None, None
        name = re.search('"(.*)"', reply.headers["content-disposition"])[1]
        (folder := folder / secrets.token_hex(4)).mkdir()
        if name.endswith(".zip"):
            zipfile.ZipFile(io.BytesIO(reply.content)).extractall(folder)
            return name, folder / "scenario.toml"
        (folder / name).write_bytes(reply.content)
        return name, folder / name

    def open(self, what, folder):
        """Its download, in another program's empty folder."""
        reply, other = self.ask(f"/download/{what}"), Program(folder)
        other.upload("sent/" + reply.headers["content-disposition"].split('"')[1], reply.content)
        other.work = other.ask("/works", "POST", upload="sent").json()["name"]
        return other
