import subprocess
import sys


def run_beside(folder, code):
    (folder / "script.py").write_text(code)
    return subprocess.run(
        [sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, check=False
    )


def test_a_folder_named_experiments_hides_nothing(tmp_path):
    (tmp_path / "experiments").mkdir()
    ran = run_beside(tmp_path, "import glossina, experiments; print(experiments.__all__)")
    assert ("estimate_risk" in ran.stdout, ran.stderr) == (True, "")


def test_a_file_that_does_hide_a_package_is_named(tmp_path):
    (tmp_path / "experiments.py").touch()
    assert (
        "experiments.py hides Glossina's package" in run_beside(tmp_path, "import glossina").stderr
    )
