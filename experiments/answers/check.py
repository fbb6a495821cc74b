"""The answer of `check`."""

from experiments.answers.answer import Answer, AnswerPart, Cautioned, Many


class FlyAsRead(AnswerPart):
    """The species and life history, from the scenario or by default."""

    species: str
    life_history: str


class ClassAsRead(AnswerPart):
    """A vegetation class. Mortalities and hosts are relative to standard habitat."""

    code: str
    name: str
    adult_mortality: float
    pupal_mortality: float
    no_go: bool
    temperature_shift: float
    humidity_shift: float
    hosts: float
    cells: int


class EndAsRead(AnswerPart):
    """A river's end. If `probably_cut`, it is closed but the river seems to run on off the map."""

    x_km: float
    y_km: float
    open: bool
    probably_cut: bool


class GapAsRead(AnswerPart):
    """The midpoint and width of a gap between pieces of river that nearly meet."""

    x_km: float
    y_km: float
    km: float


class NetworkAsRead(AnswerPart):
    """The river network. `pieces` counts its unconnected parts."""

    pieces: int
    ends: Many[EndAsRead]
    gaps: Many[GapAsRead]


class LandAsRead(AnswerPart):
    """The map. On a grid, `river_km` is null and there is no `network`."""

    columns: int
    rows: int
    cell_km: float
    habitable_km2: float
    river_km: float | None
    classes: Many[ClassAsRead]
    network: NetworkAsRead | None = None


class WeatherAsRead(AnswerPart):
    """Dates are ISO, or null without a file. Temperature is in °C, and humidity in percent."""

    first: str | None
    last: str | None
    days: int | None
    mean_temperature: float
    mean_humidity: float | None = None


class ControlAsRead(AnswerPart):
    """A control. Its first or last day is null if a trigger decides that day."""

    kind: str
    area_km2: float
    first_day: int | None
    last_day: int | None
    spray_days: Many[int] | None = None


class CatchesAsRead(AnswerPart):
    """The table of catches. `catch` and `effort` are sums over its rows."""

    first: str
    last: str
    rows: int
    catch: float
    effort: float


class SpeciesAsRead(AnswerPart):
    """One of several species. Its density is of standard habitat, which on rivers is the banks."""

    name: str
    life_history: str
    females_per_km2: float
    catches: CatchesAsRead | None = None


class Inspection(Cautioned):
    title: str
    days: int
    fly: FlyAsRead
    """The species and life history."""
    landscape: LandAsRead
    """The map's size, cells and vegetation classes."""
    weather: WeatherAsRead
    """The dates and means of the whole weather file."""
    controls: Many[ControlAsRead]
    """Each control's area and days, in the scenario's order."""
    individuals: int
    """The rough number of flies and pupae at the start."""
    memory_gb_per_worker: float
    """The rough memory that each worker needs, in GB."""
    catches: CatchesAsRead | None = None
    """With `--catches`: a summary of the table of catches."""
    species: Many[SpeciesAsRead] | None = None
    """With several species: each of them. `fly` is then the first."""


class CheckAnswer(Inspection, Answer):
    """`check`"""
