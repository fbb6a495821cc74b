import pytest

from experiments.app.form.questions import first_form
from tests.experiments.app.planner import Planner, serving
from tests.experiments.app.routes import Program


@pytest.fixture(scope="session")
def server(tmp_path_factory, elsewhere):
    with serving(tmp_path_factory.mktemp("app"), elsewhere) as started:
        yield started


@pytest.fixture
def program(tmp_path, no_charts):
    return Program(tmp_path / "saved")


@pytest.fixture
def newcomer(server, page, tmp_path):
    """At an empty page."""
    page.goto(f"{server[1]}/?work=")
    (someone := Planner(page, tmp_path)).settle()
    yield someone
    page.request.post(page.url.replace("/?", "/do/cancel?"))


@pytest.fixture
def planner(newcomer):
    """With a plain rectangle filled in."""
    newcomer.page.request.put(newcomer.page.url.replace("/?", "/form?"), data=first_form())
    newcomer.page.reload()
    newcomer.settle()
    return newcomer
