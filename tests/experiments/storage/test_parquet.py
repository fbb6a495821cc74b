import numpy as np
import pandas as pd
import pytest

from experiments.storage.parquet import read_table, write_table
from tests.helpers import ROOT

TABLE = pd.DataFrame(
    {
        "replicate": np.arange(4),
        "females": [1.5, np.nan, 3, 4],
        "share": np.float32([0.5, 0.25, 0, 1]),
        "habitable": [True, False, True, True],
        "trap": ["Piège 1", None, "=2", "007"],
        "date": np.array(["2027-01-01", "2027-01-02", "NaT", "2027-01-04"], "datetime64[ms]"),
        "day": pd.array([1, None, 3, 4], "Int64"),
        "kind": pd.Categorical(["a", "b", "a", "a"]),
    }
)


def test_a_table_that_pyarrow_wrote_opens_whole():
    pd.testing.assert_frame_equal(read_table(ROOT / "tests/fixtures/table-0.4.0.parquet"), TABLE)


def test_a_table_comes_back_and_a_damaged_one_is_refused(tmp_path):
    write_table(table := TABLE.assign(cleared=[True, None, False, True]), file := tmp_path / "t")
    pd.testing.assert_frame_equal(read_table(file), table.astype({"day": float, "kind": "str"}))
    file.write_bytes(file.read_bytes()[:-9])
    with pytest.raises(ValueError, match=r"^t: "):
        read_table(file)
