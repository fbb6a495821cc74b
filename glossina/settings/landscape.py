"""The [landscape] section."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from glossina.settings.section import File, Misfit, Positive, Section

CellSize = Annotated[Positive, Field(ge=0.05)]


class LandscapeSettings(Section):
    """A rectangle of standard habitat, or a vegetation map. Flies never cross its edge."""

    width_km: Positive | None = None
    """West to east, for a rectangle."""
    height_km: Positive | None = None
    """South to north, for a rectangle or a transect."""
    transect: bool = False
    """The 60 km of Vale & Torr (2005): from 25 km, mortality rises 5 % a km to double."""
    map: File | None = None
    """A grid of vegetation codes, north first, with or without an ESRI ASCII header."""
    map_cell_km: Positive | None = None
    """Side of one cell of the map, where its header does not give it in km."""
    classes: File | None = None
    """A table of adult and pupal mortality for each code, in percent of standard."""
    cell_km: CellSize | None = None
    """Side of a simulated cell. By default the map's own, or 1 km for a rectangle."""

    @model_validator(mode="after")
    def _rectangle_or_map(self) -> Self:
        if self.transect:
            for key in ("width_km", "map", "classes", "map_cell_km"):
                if getattr(self, key) is not None:
                    raise Misfit("it cannot be used with 'transect'", "Keep one of the two.", key)
            return self
        self._refuse_together("map", "width_km", "height_km")
        self._refuse_together("width_km", "classes", "map_cell_km")
        for key in ("classes",) if self.map else ("width_km", "height_km"):
            if getattr(self, key) is None:
                raise Misfit(
                    "it is missing", "Give width_km and height_km, or map and classes.", key
                )
        return self
