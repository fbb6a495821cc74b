"""One published value beside ours."""

from dataclasses import dataclass

from experiments.answers.evidence import EXPLAINED, HOLDS, MISS, UNEXPLAINED

_DRIFT = 0.025  # some gaps' values are known to only two figures


@dataclass(frozen=True)
class Gap:
    """A known difference from a paper. It excuses only the value that was looked into."""

    value: float
    reason: str
    explained: bool = True

    def excuses(self, computed: float) -> bool:
        return bool(abs(computed - self.value) <= _DRIFT * abs(self.value))


@dataclass(frozen=True)
class Claim:
    quantity: str
    published: float
    computed: float
    tolerance: float = 0.0  # in the quantity's own unit
    relation: str = "="  # "<" or ">" where the paper gives only a bound
    gap: Gap | None = None
    fitted: bool = False  # whether it rests on inputs that were picked to give the paper's answer

    @property
    def holds(self) -> bool:
        if self.relation == "=":
            return bool(abs(self.computed - self.published) <= self.tolerance)
        below = self.computed < self.published
        return bool(below if self.relation == "<" else self.computed > self.published)

    @property
    def status(self) -> str:
        if self.holds:
            return HOLDS
        if self.gap and self.gap.excuses(self.computed):
            return EXPLAINED if self.gap.explained else UNEXPLAINED
        return MISS


def within(
    share: float, quantity: str, published: float, computed: float, gap: Gap | None = None
) -> Claim:
    return Claim(quantity, published, computed, share * abs(published), gap=gap)


def below(quantity: str, bound: float, computed: float, gap: Gap | None = None) -> Claim:
    return Claim(quantity, bound, computed, relation="<", gap=gap)


def above(quantity: str, bound: float, computed: float, gap: Gap | None = None) -> Claim:
    return Claim(quantity, bound, computed, relation=">", gap=gap)
