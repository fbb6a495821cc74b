"""How to run replicates: their seed, what steps them and by whose rules, and where."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from glossina.errors import InputError, suggest
from glossina.wording.message import Message

if TYPE_CHECKING:
    from abm import Fly, Pupa

ENGINES, MODELS = ("compiled", "mesa"), ("cohort", "kpp", "fisher")


def check_model(model: str) -> None:
    if model not in MODELS:
        raise InputError(
            Message("options.no_such_model", name=model), suggest(model, MODELS), place="model"
        )


@dataclass(frozen=True)
class RunOptions:
    """A user's classes need Mesa: from the start, or once `agents_below` individuals are left."""

    seed: int = 0
    workers: int | None = None
    engine: str = "compiled"
    exact: bool = False
    fly_class: "type[Fly] | None" = None
    pupa_class: "type[Pupa] | None" = None
    agents_below: int | None = None
    scheduler: str | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "seed", int(self.seed))  # Mesa and JSON refuse NumPy's
        if self.seed < 0:
            raise InputError(Message("options.negative_seed", seed=self.seed), place="seed")
        if self.workers is not None and self.workers < 1 and not self.scheduler:
            raise InputError(Message("options.no_workers", workers=self.workers), place="workers")
        if self.engine not in ENGINES:
            cause = Message("options.no_such_engine", name=self.engine)
            raise InputError(cause, suggest(self.engine, ENGINES), place="engine")
        if self.agents_below is not None and self.agents_below < 1:
            cause = Message("options.too_few_agents", individuals=self.agents_below)
            raise InputError(cause, place="agents-below")
        if self.classes:
            from abm.model import check_classes

            check_classes(**self.classes)

    @property
    def classes(self) -> dict[str, Any]:
        """Those that the user gave, as TsetseModel takes them."""
        given = {"fly_class": self.fly_class, "pupa_class": self.pupa_class}
        return {key: kind for key, kind in given.items() if kind is not None}

    @property
    def class_names(self) -> list[str]:
        return [kind.__name__ for kind in self.classes.values()]

    @property
    def first_engine(self) -> str:
        """The stepper that a replicate begins on."""
        return "compiled" if self.agents_below else self.last_engine

    @property
    def last_engine(self) -> str:
        return "mesa" if self.classes or self.agents_below else self.engine


@dataclass(frozen=True)
class Progress:
    """Who is told how many replicates have finished, and what else is being done."""

    on_count: Callable[[int], None] | None = None
    on_stage: Callable[[str], None] | None = None

    def count(self, done: int) -> None:
        if self.on_count:
            self.on_count(done)

    def stage(self, text: str) -> None:
        if self.on_stage:
            self.on_stage(text)


SILENT = Progress()
