import re
import runpy

import pytest

from evolve_flight import Run


def test_the_package_has_the_programs_version(root):
    version = re.search("<Version>(.*)</Version>", (root / "Directory.Build.props").read_text("utf-8"))[1]
    assert f'\nversion = "{version}"\n' in (root / "python" / "pyproject.toml").read_text("utf-8")


def test_deap_evolves_a_navigator_that_reaches_goals(root, tmp_path, monkeypatch):
    pytest.importorskip("deap")
    example = root / "python" / "examples" / "deap_navigator.py"
    assert len(example.read_text().splitlines()) <= 30
    monkeypatch.chdir(tmp_path)
    runpy.run_path(str(example))
    with Run("runs/deap-navigator") as run:
        assert run.champion().success >= 0.75
