import shutil

import pytest

from glossina.wording import language
from tests.languages import made_up


@pytest.fixture(scope="session")
def catalogues(tmp_path_factory):
    folder = shutil.copytree(language.FOLDER, tmp_path_factory.mktemp("made-up") / "locale")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(language, "FOLDER", folder)
        made_up.write_catalogue()
    return folder


@pytest.fixture
def charted(catalogues, monkeypatch):
    """The made-up language is installed, as one catalogue. Gathers the text of every chart."""
    texts = []

    def read(figure):
        texts.extend(made_up.texts_of_figure(figure))
        return "data:,"

    monkeypatch.setattr(language, "FOLDER", catalogues)
    for module in ("experiments.report.page", "experiments.app.preview"):
        monkeypatch.setattr(f"{module}.data_address", read)
    return texts
