"""The files that a GIS reads beside the one that is named."""

import shutil
from pathlib import Path

# What follows the stem; {} stands for the named file's own suffix.
_RASTER = (".tfw", "{}w", ".wld", ".tab", ".xml", "{}.aux.xml", ".aux", "{}.aux", "{}.msk")
SHAPEFILE = (".shx", ".dbf", ".prj", ".cpg")
_ENDINGS = {
    ".shp": SHAPEFILE,
    ".gpkg": ("{}-wal",),
    ".tif": _RASTER,
    ".tiff": _RASTER,
}


def with_companions(file: Path) -> dict[str, Path]:
    """The file and its companions, each under what follows the stem in its name."""
    parts, suffix = {file.suffix: file}, file.suffix.lower()
    if suffix in _ENDINGS:
        beside = {other.name.lower(): other for other in sorted(file.parent.iterdir())}
        for ending in _ENDINGS[suffix]:
            name = file.stem + ending.format(file.suffix)
            other = file.with_name(name)
            other = other if other.exists() else beside.get(name.lower(), other)
            if other.is_file():
                parts[other.name[len(file.stem) :]] = other
    return parts


def copy_whole(file: Path, folder: Path, stem: str) -> Path:
    """Copy a file with its companions, under another stem."""
    folder.mkdir(parents=True, exist_ok=True)
    for ending, part in with_companions(file).items():
        shutil.copyfile(part, folder / f"{stem}{ending}")
    return folder / f"{stem}{file.suffix}"
