"""One published value beside ours."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Claim:
    quantity: str
    published: float
    computed: float
    tolerance: float = 0.0  # in the quantity's own unit
    relation: str = "="  # "<" or ">" where the paper gives only a bound
    reason: str = ""  # why it is known not to hold

    @property
    def holds(self) -> bool:
        if self.relation == "=":
            return bool(abs(self.computed - self.published) <= self.tolerance)
        below = self.computed < self.published
        return bool(below if self.relation == "<" else self.computed > self.published)


def within(
    share: float, quantity: str, published: float, computed: float, reason: str = ""
) -> Claim:
    return Claim(quantity, published, computed, share * abs(published), reason=reason)


def below(quantity: str, bound: float, computed: float, reason: str = "") -> Claim:
    return Claim(quantity, bound, computed, relation="<", reason=reason)


def above(quantity: str, bound: float, computed: float, reason: str = "") -> Claim:
    return Claim(quantity, bound, computed, relation=">", reason=reason)
