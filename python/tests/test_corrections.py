import json

import pytest

from evolve_flight import Run


def test_an_old_run_that_a_correction_touches_warns_and_opens_whole(evolve, root, tmp_path):
    settings = ["physics.engine=jitter", "task.steps=3", "optimiser.population=4", "run.validation_episodes=0"]
    options = [word for setting in settings for word in ("--set", setting)]
    creature = root / "tests" / "Data" / "creatures" / "ornithopter.toml"
    evolve("run", creature, "--generations", 1, "--out", tmp_path / "run", *options)
    path = tmp_path / "run" / "seed-1" / "origin.json"
    origin = json.loads(path.read_text())
    del origin["release"]
    path.write_text(json.dumps(origin))

    with pytest.warns(UserWarning, match='corrected "light parts on Jitter2"'):
        with Run(tmp_path / "run") as run:
            assert len(run.history(1)["generation"]) == 1
