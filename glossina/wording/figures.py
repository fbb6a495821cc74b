"""One function to round each kind of figure, so that it reads the same wherever it stands."""

from itertools import count
from math import floor, log10

from glossina.wording.catalogue import _
from glossina.wording.formats import local, percentage
from glossina.wording.language import translated


def percent(share: float, *goals: float) -> str:
    """A chance. It is never rounded to 0 or 100, nor to the other side of a goal."""
    if 0 < min(share, 1 - share) < 0.01:
        return _beside(min(max(share, 0.001), 0.999), share, 1, goals)
    return _beside(share, share, 0, goals)


def fall_percent(share: float, *goals: float) -> str:
    """The size of a fall in flies. Near 100 %, the figures that matter are the nines."""
    if 0.9999 < share < 1:
        return translated(_("over {share}")).format(share=percentage("99.99"))
    decimals = 2 if 0.999 < share < 1 else 1 if 0.95 < share < 1 else 0
    return _beside(share, share, decimals, goals)


def _beside(near: float, share: float, decimals: int, goals: tuple[float, ...]) -> str:
    """`near` stands for `share`, unless more figures are needed to keep it on each goal's side."""
    for places in count(decimals):
        shown = round((near if places == decimals else share) * 100, places)
        # A goal such as 5 in 6 is itself rounded, so a share that just meets it reads the same.
        met = [g for g in goals if _reaches(share, g) and f"{shown:g}" == _entered(g)]
        if all(g in met or _reaches(shown / 100, g) == _reaches(share, g) for g in goals):
            break
    return percentage(f"{shown:.{places}f}")


def _reaches(share: float, goal: float) -> bool:
    return share >= goal - 1e-12


def small_percent(share: float) -> str:
    """A rate or a prevalence, to two figures."""
    return percentage(f"{float(f'{share * 100:.2g}'):g}") if share < 0.995 else percent(share)


def entered_percent(share: float) -> str:
    """A share that the user typed, with all of its figures. One that was worked out has three."""
    return percentage(_entered(share))


def _entered(share: float) -> str:
    typed = float(f"{share:.6g}")
    return f"{share * 100:.{6 if abs(typed - share) < 1e-12 or share > 0.999 else 3}g}"


def number(value: float) -> str:
    return local(f"{value:,.0f}" if value >= 10 else f"{round(value, 3):.2g}")


def rounded(value: float, *limits: float) -> str:
    """To three figures, which is all that prices and infections bear."""
    return number(nearest(value, *limits))


def nearest(value: float, *limits: float) -> float:
    step = step_of(value, *limits)
    return round(value / step) * step


def step_of(value: float, *limits: float) -> float:
    """That of the third figure; or a finer one, to keep a cost on its side of each limit."""
    step = 10.0 ** (floor(log10(abs(value) or 1)) - 2)
    while step > 1 and any((round(value / step) * step > one) != (value > one) for one in limits):
        step /= 10
    return step
