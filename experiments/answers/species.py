"""The tables of an answer that is about several species."""

from collections.abc import Mapping

import pandas as pd

Tables = dict[str, pd.DataFrame]
PREFIX = "species_"  # of a table that has rows for each
_SHARED = "land", "calendar", "budget", "budget_lines"


def stacked(each: Mapping[str, Tables]) -> Tables:
    """From each species' own tables, by its name."""
    names = dict.fromkeys(name for own in each.values() for name in own if name not in _SHARED)
    return {
        PREFIX + name: with_species({k: own[name] for k, own in each.items() if name in own})
        for name in names
    }


def with_species(each: Mapping[str, pd.DataFrame]) -> pd.DataFrame:
    table = pd.concat([one.assign(species=name) for name, one in each.items()], ignore_index=True)
    return table[["species", *table.columns.drop("species")]]


def tables_for(species: str, tables: Tables) -> Tables:
    """As they would be for it alone."""
    found = {name: tables[name] for name in _SHARED if name in tables}
    for name, table in tables.items():
        if name.startswith(PREFIX):
            rows = table[table["species"] == species].drop(columns="species")
            found[name.removeprefix(PREFIX)] = rows.reset_index(drop=True)
    return {name: table for name, table in found.items() if len(table) or name == "forecast"}
