"""The [landscape] section."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from glossina.errors import suggest
from glossina.settings.drawn import drawn_as_file
from glossina.settings.reaches import Conditions
from glossina.settings.section import (
    File,
    Heading,
    InvalidValue,
    NotNegative,
    Number,
    Positive,
    Section,
    Share,
    Whole,
    as_list,
)
from glossina.wording.message import Message

BANK_KM = 0.1
RASTERS = ".tif", ".tiff"
SIDES = ("east", "west", "north", "south")


def _sides(given: Any) -> Any:
    if isinstance(given, bool) or given in ("all", ["all"]):
        return SIDES if given else ()
    for side in as_list(given):
        if side not in SIDES:
            cause = Message("settings.no_such_side", side=str(side))
            raise InvalidValue(cause, suggest(str(side), [*SIDES, "all"]))
    return tuple(side for side in SIDES if side in as_list(given))


Part = Literal[
    "code",
    "name",
    "mortality",
    "pupmortality",
    "temperature_shift",
    "humidity_shift",
    "hosts",
    "river",
    "x_km",
    "y_km",
]
CellSize = Annotated[Positive, Field(ge=0.05)]
FileOrDrawn = Annotated[File, BeforeValidator(drawn_as_file)]


class LandscapeSettings(Section):
    """A rectangle of standard habitat, a vegetation map, or rivers."""

    width_km: Positive | None = None
    """The west-to-east size of a rectangle, or of the window read from a GeoTIFF."""
    height_km: Positive | None = None
    """The south-to-north size of a rectangle, a transect, or the window read from a GeoTIFF."""
    transect: bool = False
    """Use the 60 km transect of Vale & Torr (2005): past 25 km, mortality rises 5 % a km to 2×."""
    map: File | None = None
    """A grid of vegetation codes, north first, with or without an ESRI header; or a GeoTIFF."""
    map_cell_km: Positive | None = None
    """Side of one cell of the map, where its header does not give it in km."""
    classes: File | None = None
    """A table of adult and pupal mortality for each code, in percent of standard."""
    columns: dict[Part, Heading] = Field(default_factory=dict)
    """Columns of the class or river table, by heading or position, as in `{ mortality = 3 }`."""
    cell_km: CellSize | None = None
    """Side of a simulated cell. By default 1 km or an even split of a map cell; 0.5 on rivers."""
    outline: FileOrDrawn | None = None
    """The edge of the habitat, rivers or GeoTIFF: a GIS file, or its [corners](app.md#drawing)."""
    layer: str | None = None
    """The layer, feature name or condition (`"NAME_2 = Arua"`) in `rivers`, or else `outline`."""
    outline_layer: str | None = None
    """The layer, feature name or condition to read from `outline`, where there are rivers too."""
    margin_km: NotNegative = 0.0
    """The width of land to include round the outline."""
    outside_mortality_percent: Annotated[Positive, Field(ge=10)] = 999.0
    """Adult and pupal mortality outside the outline, in percent of standard. 999 bars flies."""
    crs: str | None = None
    """The coordinate system of `south_west`, or of a file that does not give its own."""
    south_west: tuple[Number, Number] | None = None
    """The south-west corner of a rectangle, grid or GeoTIFF window, in metres east and north."""
    rivers: FileOrDrawn | None = None
    """Lines whose banks are the habitat: a GIS file, a table, or [their points](app.md#drawing)."""
    reaches: Conditions | None = None
    """Keep only rivers whose attributes meet these conditions, as in `"order >= 3"`."""
    join_km: Annotated[Positive, Field(ge=0.05, le=10)] = 0.15
    """The widest gap to join, between a river's end and another piece of river (assumed)."""
    bank_km: Annotated[Positive, Field(le=5)] = BANK_KM
    """Width of the habitat along a river, both banks together (assumed)."""
    open_edges: Annotated[tuple[str, ...], BeforeValidator(_sides)] = ()
    """Sides with untreated standard habitat beyond: `north`, `south`, `east`, `west` or `all`."""
    open_ends: tuple[tuple[Number, Number], ...] = ()
    """Further river ends at which flies come in, each in km from the west and south edges."""
    closed_ends: tuple[tuple[Number, Number], ...] = ()
    """River ends at which no fly comes in, even on an open side; in km from the west and south."""
    leak: Share | None = None
    """How freely flies cross open edges (default 100 %), or any edge of closed land (default 0)."""
    leak_after_days: Annotated[Whole, Field(ge=0)] | None = None
    """The days for which closed land stays shut, before its leak begins. As entered, 0."""
    preferred_vegetation: str | None = None
    """The code of the vegetation that flies are reluctant to leave. By default there is none."""
    vegetation_order: Annotated[tuple[str, ...], BeforeValidator(as_list)] | None = None
    """All vegetation codes, from dense forest to grass. By default in the class table's order."""

    @property
    def is_open(self) -> bool:
        """As mapped, without any leak."""
        return bool(self.open_edges or self.open_ends)

    @property
    def lets_flies_in(self) -> bool:
        return self.is_open or bool(self.leak)

    @property
    def _shut_days(self) -> int:
        """Before a leak begins."""
        return (self.leak_after_days or 0) if self.leak and not self.is_open else 0

    @property
    def layer_of_outline(self) -> str | None:
        return self.outline_layer or (None if self.rivers else self.layer)

    @property
    def has_raster(self) -> bool:
        return bool(self.map and self.map.suffix.lower() in RASTERS)

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if self.vegetation_order and self.preferred_vegetation is None:
            mend = Message("settings.give_preferred")
            raise InvalidValue(Message("general.missing"), mend, "preferred_vegetation")
        if self.is_open and self.leak == 0:
            raise InvalidValue(Message("settings.shut_edges"), key="leak")
        if self.rivers:
            others = "map", "classes", "width_km", "height_km", "south_west", "preferred_vegetation"
            self._refuse_together("rivers", *others)
            if self.transect:
                raise InvalidValue(Message("settings.conflict", key="rivers"), key="transect")
            return self
        for key in ("reaches", "open_ends", "closed_ends"):
            if getattr(self, key):
                raise InvalidValue(Message("settings.no_rivers"), key=key)
        self._refuse_together("outline", "width_km", "height_km", "south_west")
        needed: tuple[str, ...] = ("classes",) if self.map else ("width_km", "height_km")
        if not self.has_raster:
            self._refuse_together("map", "width_km", "height_km", "outline")
            self._refuse_together("outline", "classes")
            self._refuse_together("width_km", "classes", "map_cell_km")
        for key in ("south_west", "width_km", "height_km") if self.has_raster else ():
            if (self.width_km or self.height_km) and getattr(self, key) is None:
                raise InvalidValue(Message("general.missing"), Message("settings.give_window"), key)
        if self.transect:
            for key in ("width_km", "map", "classes", "outline"):
                if getattr(self, key) is not None:
                    raise InvalidValue(Message("settings.conflict", key="transect"), key=key)
        for key in () if self.transect or (self.outline and not self.map) else needed:
            if getattr(self, key) is None:
                raise InvalidValue(Message("general.missing"), Message("settings.give_land"), key)
        if self.south_west and not self.crs:
            raise InvalidValue(Message("general.missing"), Message("settings.give_crs"), "crs")
        return self
