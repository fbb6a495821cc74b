"""The answer of `check`."""

from experiments.answers.answer import Answer, AnswerPart, Cautioned, Many


class FlyAsRead(AnswerPart):
    """As the scenario has them, or by default."""

    species: str
    life_history: str


class ClassAsRead(AnswerPart):
    """Mortalities and hosts are relative to standard habitat."""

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
    """Of a river. One that is `probably_cut` is closed, but seems to run on beyond the map."""

    x_km: float
    y_km: float
    open: bool
    probably_cut: bool


class GapAsRead(AnswerPart):
    """Its middle and its width, between pieces of river that nearly meet."""

    x_km: float
    y_km: float
    km: float


class NetworkAsRead(AnswerPart):
    """No river leads from one of its `pieces` to another."""

    pieces: int
    ends: Many[EndAsRead]
    gaps: Many[GapAsRead]


class LandAsRead(AnswerPart):
    """`river_km` is null on a grid, which has no `network`."""

    columns: int
    rows: int
    cell_km: float
    habitable_km2: float
    river_km: float | None
    classes: Many[ClassAsRead]
    network: NetworkAsRead | None = None


class WeatherAsRead(AnswerPart):
    """ISO dates, which are null without a file; °C; and percent."""

    first: str | None
    last: str | None
    days: int | None
    mean_temperature: float
    mean_humidity: float | None = None


class ControlAsRead(AnswerPart):
    """A day is null where a trigger decides it."""

    kind: str
    area_km2: float
    first_day: int | None
    last_day: int | None
    spray_days: Many[int] | None = None


class CatchesAsRead(AnswerPart):
    """`catch` and `effort` are sums."""

    first: str
    last: str
    rows: int
    catch: float
    effort: float


class Inspection(Cautioned):
    title: str
    days: int
    fly: FlyAsRead
    """Which flies."""
    landscape: LandAsRead
    """The cells."""
    weather: WeatherAsRead
    """For the whole file."""
    controls: Many[ControlAsRead]
    """In the scenario's order."""
    individuals: int
    """Roughly, at the start."""
    memory_gb_per_worker: float
    """Roughly."""
    catches: CatchesAsRead | None = None
    """With `--catches`."""


class CheckAnswer(Inspection, Answer):
    """`check`"""
