"""One function to round each kind of figure."""


def percent(share: float) -> str:
    """Never rounds a risk away to 0 or 100."""
    near_an_end = 0 < min(share, 1 - share) < 0.01
    return f"{min(max(share, 0.001), 0.999) * 100:.1f} %" if near_an_end else f"{share * 100:.0f} %"


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{round(value, 3):.2g}"


def rounded(value: float) -> str:
    """To three figures, which is all that prices and infections bear."""
    return number(float(f"{value:.3g}"))
