"""Against Gymnasium itself, which .ci/run installs beside MuJoCo."""

import numpy as np
import pytest

from evolve_flight import Env, InputError, VectorEnv

gymnasium = pytest.importorskip("gymnasium", minversion="1")

ID = "Evolve/Flyer-v0"


@pytest.mark.filterwarnings("ignore:.*Box observation space m..imum value is -?infinity")
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("experiment, settings", [("navigate", {"sensors.noise": 0.1}), ("gull", {})])
def test_the_single_environment_passes_gymnasiums_checks(experiment, settings):
    from gymnasium.utils.env_checker import check_env

    with gymnasium.make(ID, experiment=experiment, settings=settings) as env:
        assert isinstance(env.unwrapped, Env)
        check_env(env.unwrapped)


def test_the_single_environment_plays_what_the_vector_plays():
    settings = {"task.steps": 4}
    with Env("navigate", settings) as env, VectorEnv("navigate", 1, settings) as envs:
        assert (env.reset(seed=7)[0] == envs.reset(seed=7)[0][0]).all()
        for _ in range(4):
            action = env.action_space.sample()
            observation, reward, terminated, truncated, info = env.step(action)
            observations, rewards, _, _, infos = envs.step([action])
            assert (observation == observations[0]).all() and reward == rewards[0]
        assert truncated is True and terminated is False and info["failed"] is False
        assert info["measures"]["closest"] == infos["measures"]["closest"][0]
        assert set(info["measures"]) == set(env.measure_names)
        with pytest.raises(InputError, match="Call reset"):
            env.step(action)


@pytest.mark.parametrize("mode", ["vector_entry_point", "sync"])
@pytest.mark.parametrize("limit, length", [(3, 3), (9, 5)])
def test_make_vec_ends_an_episode_at_the_lower_of_two_limits(mode, limit, length):
    envs = gymnasium.make_vec(ID, 2, mode, max_episode_steps=limit, render_mode=None, settings={"task.steps": 5})
    envs = gymnasium.wrappers.vector.RecordEpisodeStatistics(envs)
    envs.reset(seed=[3, None])
    steps = [envs.step(envs.action_space.sample()) for _ in range(length)]
    assert [step[3].all() for step in steps] == [False] * (length - 1) + [True]
    assert (steps[-1][4]["episode"]["l"] == length).all()
    envs.unwrapped.reset(options={"reset_mask": np.array([True, False])})
    assert (envs.unwrapped.step(envs.action_space.sample())[1] != 0).tolist() == [True, False]
    envs.close()


def test_a_render_mode_is_taken_with_a_warning():
    with pytest.warns(UserWarning, match="draw nothing"):
        envs = gymnasium.make_vec(ID, 2, render_mode="rgb_array")
    assert envs.reset(seed=1)[0] in envs.observation_space
    assert envs.render() is None
    envs.close()
