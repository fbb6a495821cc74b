import subprocess
import sys

import pytest

ASK = """
import atexit, glossina
from experiments.cli import main
atexit.register(lambda: print(glossina.Scenario.model_fields["days"].description))
main()
"""


@pytest.mark.parametrize(
    ("command", "described"), [("app", "The number of days to simulate."), ("check", "None")]
)
def test_only_the_page_waits_for_the_descriptions_of_keys(command, described):
    printed = subprocess.check_output([sys.executable, "-c", ASK, command, "--help"], text=True)
    assert printed.splitlines()[-1] == described
