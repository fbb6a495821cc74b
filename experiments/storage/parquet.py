"""Large tables, as Parquet files that any reader of that format opens."""

import io
import json
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from arro3.core import Array, DataType, Table
from arro3.io import read_parquet, write_parquet

_BY_CONTENT = {
    "boolean": DataType.bool,
    "integer": DataType.int64,
    "floating": DataType.float64,
    "mixed-integer-float": DataType.float64,
}


def write_table(table: pd.DataFrame, file: Path) -> None:
    columns: Any = {str(name): _as_array(column) for name, column in table.items()}
    with file.open("wb") as written:
        write_parquet(Table.from_pydict(columns), written, compression="snappy")


def _as_array(column: "pd.Series[Any]") -> Array:
    """What is missing is stored as null."""
    kind = pd.api.types.infer_dtype(column, skipna=True)
    if kind in ("datetime64", "datetime", "date"):
        times = pd.to_datetime(column).astype("datetime64[ms]")
        counts = times.astype("int64").astype("Int64").mask(times.isna())
        return _as_array(counts).cast(DataType.timestamp("ms"))
    if kind in _BY_CONTENT and column.dtype != object and not column.hasnans:
        return Array.from_numpy(np.ascontiguousarray(column.to_numpy()))
    values = column.astype(object) if kind in _BY_CONTENT else column.astype(object).map(str)
    listed = [None if gone else one for one, gone in zip(values, column.isna(), strict=True)]
    return Array(listed, _BY_CONTENT.get(kind, DataType.string)())


def read_table(file: Path) -> pd.DataFrame:
    content = file.read_bytes()
    try:
        if not content.endswith(b"PAR1"):
            raise ValueError("cut short")
        table = read_parquet(io.BytesIO(content)).read_all()
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a damaged file makes the library panic, which is no Exception
        raise ValueError(f"{file.name}: {error}") from None
    found = pd.DataFrame({name: _as_column(table.column(name)) for name in table.column_names})
    # Earlier releases wrote through pandas, which noted its own types.
    for noted in json.loads(table.schema.metadata.get(b"pandas", "{}")).get("columns", ()):
        if noted["pandas_type"] == "categorical":
            found = found.astype({noted["name"]: "category"})
        elif noted["numpy_type"] in ("Int64", "boolean"):
            found = found.astype({noted["name"]: noted["numpy_type"]})
    return found


def _as_column(stored: Any) -> Any:
    numeric = DataType.is_numeric(stored.type)
    if not stored.null_count and (numeric or DataType.is_boolean(stored.type)) and len(stored):
        return stored.to_numpy().copy()
    if DataType.is_temporal(stored.type):
        return np.array(stored.to_pylist(), "datetime64[ms]")
    return pd.Series(stored.to_pylist(), dtype=float if numeric else None)
