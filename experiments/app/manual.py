"""The manual as the page's help, which needs no network."""

from pathlib import Path

from markdown import Markdown

from glossina.wording.language import ENGLISH, current_language

_HERE = Path(__file__).parent
# A wheel has its own copy, which setup.py makes. A checkout has the original.
FOLDER = _HERE / "docs" if (_HERE / "docs").is_dir() else _HERE.parent.parent / "docs"
TEMPLATE = FOLDER / "guide" / "catches-template.csv"
FILES = {
    file.relative_to(FOLDER).as_posix(): file
    for ending in ("md", "png", "csv")
    for file in FOLDER.rglob(f"*.{ending}")
}


def in_own_language(page: str) -> str:
    """Only the guide is translated. Its pages keep their names and anchors."""
    own = page.replace("guide/", f"guide/{current_language()}/", 1)
    return own if own.partition("#")[0] in FILES else page


def own_template() -> Path:
    return FILES[in_own_language(TEMPLATE.relative_to(FOLDER).as_posix())]


def language_of(name: str) -> str:
    parts = name.split("/")
    return parts[1] if parts[0] == "guide" and parts[2:] else ENGLISH


def as_html(name: str) -> tuple[str, str]:
    """A page's title and body. MkDocs gives its headings the same anchors."""
    text = FILES[name].read_text(encoding="utf-8")
    body = Markdown(extensions=["tables", "fenced_code", "toc"]).convert(text)
    return text.partition("\n")[0].lstrip("# "), body
