"""The sweep uses vector instructions, and their width changes no result."""

import os
import platform
import re
import subprocess
import sys

import pytest

PROGRAM = """
import hashlib, re
from abm.compiled import flies, pupae
from benchmarks.stepper import ours

model = ours(20_000)
for _ in range(60):
    model.step()
print(hashlib.sha256(b"".join(rows.tobytes() for rows in model.rows())).hexdigest())
for loop in (flies.mark_flies, flies.mark_restless, flies.age_flies, pupae.mark_pupae):
    print(*set(re.findall(r"[yz]mm", "".join(loop.inspect_asm().values()))))
"""


@pytest.mark.slow
@pytest.mark.skipif(platform.machine() != "x86_64", reason="it names x86 processors")
def test_results_do_not_depend_on_the_vector_width(tmp_path):
    def run(processor):
        settings = {"NUMBA_CACHE_DIR": str(tmp_path / processor)}
        if processor != "own":
            settings |= {"NUMBA_CPU_NAME": processor, "NUMBA_CPU_FEATURES": ""}
        command = [sys.executable, "-c", PROGRAM]
        return subprocess.check_output(command, env=os.environ | settings, text=True).split("\n")

    own, sse2, avx2 = map(run, ("own", "x86-64", "haswell"))
    assert own[0] == sse2[0] == avx2[0]
    assert not any(sse2[1:])
    assert all(re.search("ymm", registers) for registers in avx2[1:5])
