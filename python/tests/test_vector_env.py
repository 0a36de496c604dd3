import numpy as np
import pytest

from evolve_flight import EvolveError, InputError, Run, VectorEnv

STEPS = 5


@pytest.fixture(scope="module")
def envs():
    with VectorEnv("navigate", num_envs=300, settings={"task.steps": STEPS}, threads=3) as opened:
        yield opened


def play(envs, seed, actions):
    """Every observation and reward, as steps × environments × numbers."""
    envs.reset(seed=seed)
    return np.array([np.column_stack(envs.step(each)[:2]) for each in actions])


def test_a_champions_actions_sum_to_its_score(short_run):
    with Run(short_run) as run:
        champion = run.champion()
    assert champion.variant != 0
    with VectorEnv(run.experiment, num_envs=len(champion.episodes)) as envs:
        for scale in (1.0, 0.9):
            _, info = envs.reset(options={"champion": champion})
            returns = np.zeros(envs.num_envs)
            closest = np.full(envs.num_envs, np.nan)
            while (flying := np.isnan(closest)).any():
                _, rewards, _, _, info = envs.step(scale * info["champion_actions"])
                returns += flying * rewards
                if "measures" in info:
                    closest = np.where(flying & info["_measures"], info["measures"]["closest"], closest)
            assert (returns.mean() == pytest.approx(champion.score, rel=1e-12)) == (scale == 1)
            assert (closest.mean() == pytest.approx(champion.measures["closest"], rel=1e-12)) == (scale == 1)
        assert envs.reset()[1] == {}


def test_the_step_after_the_last_resets(envs):
    first, _ = envs.reset(seed=3)
    assert first in envs.observation_space and first.dtype == np.float32
    assert first[0] in envs.single_observation_space
    speeds = [i for i, name in enumerate(envs.observation_names) if name.startswith("flap_changes")]
    for step in range(1, 2 * (STEPS + 1) + 1):
        observations, rewards, terminated, truncated, info = envs.step(envs.action_space.sample())
        is_last, is_reset = step % (STEPS + 1) == STEPS, step % (STEPS + 1) == 0
        assert not terminated.any()
        assert (truncated == is_last).all() and ("success" in info) == is_last
        assert ((rewards == 0) == is_reset).all()
        assert (observations[:, speeds] == 0).all() == is_reset
    assert (observations != first).any(axis=1).all()


def test_an_environment_depends_on_its_seed_and_its_actions_alone(envs):
    actions = np.random.default_rng(1).uniform(-1, 1, (3 * STEPS, *envs.action_space.shape))
    chosen = [0, 127, 128, 299]
    together = play(envs, 10, actions)
    assert (play(envs, 10, actions) == together).all()
    with VectorEnv("navigate", len(chosen), {"task.steps": STEPS}, threads=1) as few:
        assert (play(few, [10 + i for i in chosen], actions[:, chosen]) == together[:, chosen]).all()
        assert (play(few, 1, 5 * np.sign(actions[:, chosen])) == play(few, 1, np.sign(actions[:, chosen]))).all()


@pytest.mark.parametrize(
    "settings, failed",
    [({"task.end_when": "time > 0.04"}, False), ({"formulas.bad": "sqrt(0.04 - time)", "fitness.bad": 1}, True)],
)
def test_an_early_end_terminates(settings, failed):
    with VectorEnv("navigate", settings=settings) as envs:
        with pytest.raises(InputError, match="Call reset"):
            envs.step(envs.action_space.sample())
        envs.reset()
        for step in (1, 2, 3):
            observations, rewards, terminated, truncated, info = envs.step(envs.action_space.sample())
            assert terminated[0] == (step == 3) and not truncated[0]
        assert info["failed"][0] == failed
        assert np.isfinite(observations).all() and np.isfinite(rewards).all()
    assert envs.closed
    with pytest.raises(EvolveError, match="closed"):
        envs.reset()


@pytest.mark.parametrize("settings", [{}, {"fitness.survival": 1000}])
def test_an_episode_that_diverges_earns_less_than_any_sound_one(settings):
    random = np.random.default_rng(1)
    failed, sound = [], []
    with VectorEnv("wing-shape", 64, {"air.model": "blade", "physics.substeps": 2, **settings}) as envs:
        envs.reset(seed=1)
        returns = np.zeros(envs.num_envs)
        for _ in range(500):
            actions = random.uniform(-1, 1, envs.action_space.shape)
            observations, rewards, terminated, truncated, info = envs.step(actions)
            assert np.isfinite(observations).all() and np.isfinite(rewards).all()
            returns += rewards
            for i in np.flatnonzero(terminated | truncated):
                (failed if info["failed"][i] else sound).append(returns[i])
                returns[i] = 0
    assert max(failed) < min(sound)


def test_a_penalty_of_ones_own_is_used_and_too_small_a_one_is_warned_of():
    failing = {"formulas.bad": "sqrt(0.04 - time)", "fitness.bad": 1}
    with VectorEnv("navigate", settings=failing, failure_penalty=7) as envs:
        assert play(envs, 1, np.zeros((3, 1, 9)))[:, 0, -1].sum() == pytest.approx(-7)
    costly = {"task.steps": 2, "fitness.survival": -1e4}
    with VectorEnv("navigate", settings=costly, failure_penalty=7) as envs:
        with pytest.warns(UserWarning, match="failure_penalty"):
            play(envs, 1, np.zeros((2, 1, 9)))


def test_a_sensor_that_is_undefined_is_observed_as_zero_and_fails_the_episode():
    with VectorEnv("navigate", settings={"formulas.bad": "sqrt(-1 - time)", "sensors.inputs": ["bad"]}) as envs:
        assert envs.reset(seed=1)[0].tolist() == [[0]]
        observations, rewards, terminated, _, info = envs.step(envs.action_space.sample())
        assert observations.tolist() == [[0]] and terminated[0] and info["failed"][0]
        assert rewards[0] == -envs.failure_penalty


@pytest.mark.parametrize("steps, falls", [(26, False), (27, True), (28, True)])
def test_a_fall_terminates_even_on_the_last_step(steps, falls):
    with VectorEnv("navigate", 1, {"task.steps": steps, "task.floor": 19, "air.density": 0}) as envs:
        envs.reset(seed=1)
        ends = [envs.step(np.zeros((1, 9)))[2:4] for _ in range(min(steps, 27))]
    assert np.array(ends).tolist() == [[[False], [False]]] * (len(ends) - 1) + [[[falls], [not falls]]]


def test_a_masked_reset_starts_some_afresh_and_leaves_the_others_as_they_were():
    count = 150
    settings = {"task.steps": 6, "sensors.noise": 0.1, "air.gust_speed": 1}
    mask = np.arange(count) % 7 == 0
    with VectorEnv("navigate", count, settings, threads=2) as envs:
        actions = np.random.default_rng(1).uniform(-1, 1, (10, *envs.action_space.shape))
        undisturbed = play(envs, 1, actions)
        fresh = play(envs, 500, actions[3:])
        first, _ = envs.reset(seed=500)
        before = play(envs, 1, actions[:3])[-1, :, :-1]
        observations, _ = envs.reset(seed=500, options={"reset_mask": mask})
        after = np.array([np.column_stack(envs.step(each)[:2]) for each in actions[3:]])
    assert (observations == np.where(mask[:, None], first, before)).all()
    assert (after[:, mask] == fresh[:, mask]).all()
    assert (after[:, ~mask] == undisturbed[3:, ~mask]).all()


def test_a_list_of_seeds_may_leave_some_out():
    with VectorEnv("navigate", 2) as envs:
        first, _ = envs.reset(seed=[4, None])
        envs.reset(seed=[None, 9])
        second, _ = envs.reset()
        envs.reset(seed=[None, 9])
        assert (envs.reset(seed=[4, None])[0] == [first[0], second[1]]).all()


def test_bad_arguments_are_refused_and_nothing_moves(envs):
    actions = envs.action_space.sample()
    expected = play(envs, 1, [actions])[0]
    envs.reset(seed=1)
    with pytest.raises(InputError, match=r"shape \(9,\), but must have \(300, 9\)"):
        envs.step(actions[0])
    with pytest.raises(InputError, match=r"actions\[299, 4\] is nan"):
        envs.step(np.where(actions == actions[299, 4], np.nan, actions))
    with pytest.raises(InputError, match="2 seeds for 300"):
        envs.reset(seed=[1, 2])
    with pytest.raises(InputError, match="reset_mask"):
        envs.reset(options={"reset_mask": np.ones(299, bool)})
    assert (np.column_stack(envs.step(actions)[:2]) == expected).all()


@pytest.mark.parametrize(
    "experiment, count, cause", [("xor", 1, "cannot be stepped"), ("xor", 0, "num_envs"), ("xor", 10**6, "65536")]
)
def test_what_cannot_be_stepped_is_refused(experiment, count, cause):
    with pytest.raises(InputError, match=cause):
        VectorEnv(experiment, count)
