import numpy as np
import pytest

from evolve_flight import Problem, Run

STAGED = """
base = "navigate"
task.steps = 30
optimiser.population = 8
run.validation_episodes = 2

[[stages]]
name = "small"
generations = 2
vary = { "task.start_speed" = [0, 1, 9] }
set = { "network.hidden" = [2], "measures.top" = "max(y)" }

[[stages]]
name = "large"
generations = 2
"""


@pytest.fixture(scope="module")
def run(evolve, tmp_path_factory):
    folder = tmp_path_factory.mktemp("stages")
    (folder / "staged.toml").write_text(STAGED)
    evolve("run", folder / "staged.toml", "--out", folder / "run")
    with Run(folder / "run") as opened:
        yield opened


def test_a_run_tells_its_stages(run):
    small, large = run.stages()
    assert (small.name, small.first_generation, small.last_generation) == ("small", 1, 2)
    assert large.score == run.champion().score
    assert small.chosen["task.start_speed"] in (0, 1, 9)
    assert run.history()["stage"].tolist() == [1, 1, 2, 2]
    champions = run.champions()
    assert np.isnan(champions.measures["top"]).tolist() == [stage == "large" for stage in champions.stages]


@pytest.mark.parametrize("generation", [2, 4])
def test_a_champions_settings_give_the_problem_that_scored_it(run, generation):
    champion = run.champion(generation=generation)
    with Problem(run.experiment, champion.settings) as problem:
        assert problem.validate([champion.genome]).scores[0] == champion.score
