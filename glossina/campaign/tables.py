"""The tidy tables in which every model reports."""

import numpy as np
import pandas as pd

from glossina.campaign.survivors import Survivors
from glossina.site import Site
from glossina.support.arrays import Floats, days_after
from glossina.support.terms import ORIGINS, STAGES, VECTORS
from glossina.world.land import Land
from glossina.world.rivers.land import RiverLand


def survivor_map(left: Survivors, site: Site) -> pd.DataFrame:
    table = cell_table(site.land).assign(females=left.by_cell[0], female_pupae=left.by_cell[1])
    return table.assign(treated=site.treated) if "reach" in table else table


def survivor_origins(left: Survivors) -> pd.DataFrame:
    flies, pupae = left.by_origin
    return pd.DataFrame({"origin": ORIGINS, "females": flies, "female_pupae_to_emerge": pupae})


def cell_table(land: Land) -> pd.DataFrame:
    codes = np.array([entry.code for entry in land.classes])[land.vegetation]
    table = pd.DataFrame(
        {"x_km": land.x_km, "y_km": land.y_km, "vegetation": codes, "habitable": land.habitable}
    )
    if isinstance(land, RiverLand):
        (x_from, y_from), (x_to, y_to) = land.course[:, 0].T, land.course[:, -1].T
        ends = {"x_from": x_from, "y_from": y_from, "x_to": x_to, "y_to": y_to}
        table = table.assign(reach=land.reach, river_km=land.cell_km, **ends)
    return table


def with_calendar(table: pd.DataFrame, site: Site) -> pd.DataFrame:
    """Put a date beside the column `day`, if the scenario has a start."""
    if site.scenario.start is not None:
        table.insert(1, "date", days_after(site.scenario.start, table["day"]))
    return table


def daily_table(totals: Floats, site: Site) -> pd.DataFrame:
    """From each day's STAGES, and the infective days of its wild and of its sterile flies."""
    table = pd.DataFrame(totals[:, : len(STAGES)], columns=STAGES)
    table.insert(0, "day", np.arange(len(totals)))
    table[list(VECTORS)] = totals[:, len(STAGES) :].cumsum(axis=1) / site.land.habitable_km2
    return with_calendar(table, site)


def plan_table(site: Site) -> pd.DataFrame:
    """The cells, with the share of each that each control covers."""
    covers = {f"control_{n}": one._cover(site) for n, one in enumerate(site.scenario.control)}
    protected = {"protected": site.front.protected} if site.front else {}
    return cell_table(site.land).assign(**covers, **protected)
