"""The small scenarios of these tests."""

from tests.glossina.world.test_rivers import on, write_rivers

TINY = {"kind": "tiny-targets", "per_km": 20}
CATTLE = {"kind": "treated-cattle", "daily_kill": 0.1}


def along(folder, rivers=10, landscape=(), **keys):
    """On these rivers, or on a straight one of so many km."""
    rivers = rivers if isinstance(rivers, dict) else {"Amber": [(0, 1), (rivers, 1)]}
    return on(write_rivers(folder, rivers) | dict(landscape), **keys)


def square(km):
    return {"width_km": km, "height_km": km}


def fall(summary, month=12):
    return next(row for row in summary["suppression"] if row["month"] == month)
