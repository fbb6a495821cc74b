"""A campaign as its managers see it: a calendar of work, and a budget for each year."""

from collections import defaultdict

import numpy as np
import pandas as pd

from glossina.campaign import Campaign
from glossina.tables import with_calendar

END = "End"


def programme_tables(campaign: Campaign) -> dict[str, pd.DataFrame]:
    """Of a campaign that has run without chance. Costs are as spent, and not discounted."""
    scenario = campaign.site.scenario
    entries: list[tuple[int, int, str, float, str | None]] = []
    spent: dict[tuple[int, int], float] = defaultdict(float)
    for number, operation in enumerate(campaign.operations):
        for day, cost, work in operation.log:
            date = campaign.site.date_of(day)
            spent[date.year if date else day // 365 + 1, number] += cost
            entries += [(day, number, *work)] if work else []
        # Sprays and releases end with the last of them, but cattle and targets must be stopped.
        for day, cost, work in operation.log[-1:]:
            if cost and not work and day < scenario.days - 1:
                entries.append((day, number, END, np.nan, None))
    if not entries:
        return {}
    calendar = pd.DataFrame(
        sorted(entries, key=lambda entry: entry[:2]),
        columns=["day", "control", "action", "quantity", "unit"],
    )
    budget = pd.DataFrame(
        [(*key, cost) for key, cost in sorted(spent.items())], columns=["year", "control", "cost"]
    )
    return {"calendar": with_calendar(calendar, campaign.site), "budget": budget}
