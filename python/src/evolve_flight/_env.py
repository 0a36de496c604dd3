"""Stepping one simulation with actions from Python."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments
from ._arguments import Path, Settings
from ._errors import InputError
from ._gymnasium import BaseEnv
from ._results import Floats
from ._vector_env import Info, VectorEnv

_Self = TypeVar("_Self", bound="Env")


class Env(BaseEnv):
    """One simulation of an experiment, with Gymnasium's API.

    It is a ``VectorEnv`` of one, with the same arguments, except that only ``reset`` starts an episode.
    """

    metadata: dict[str, Any] = {"render_modes": []}

    def __init__(
        self,
        experiment: Path,
        settings: Settings | None = None,
        *,
        threads: int | None = None,
        max_episode_steps: int | None = None,
        failure_penalty: float | None = None,
        render_mode: str | None = None,
    ) -> None:
        self._envs = VectorEnv(
            experiment,
            1,
            settings,
            threads=threads,
            max_episode_steps=max_episode_steps,
            failure_penalty=failure_penalty,
            render_mode=render_mode,
        )
        self._has_ended = False
        self.observation_names = self._envs.observation_names
        self.action_names = self._envs.action_names
        self.measure_names = self._envs.measure_names
        self.failure_penalty = self._envs.failure_penalty
        self.observation_space = self._envs.single_observation_space
        self.action_space = self._envs.single_action_space

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> tuple[Floats, Info]:
        """Starts an episode. ``options={"champion": champion}`` starts the first of those that scored a champion."""
        seed = _arguments.optional_whole("seed", seed, 0, _arguments.MAX_SEED)
        observations, info = self._envs.reset(seed=[seed], options=options)
        super().reset(seed=seed)
        self._has_ended = False
        return observations[0], _first(info)

    def step(self, action: ArrayLike) -> tuple[Floats, float, bool, bool, Info]:
        """Plays one control step. The last step's info has ``success``, ``failed`` and ``measures``."""
        if self._has_ended:
            raise InputError("The episode has ended. Call reset before the next step.")
        array = _arguments.numbers("action", action, np.float32)
        if array.shape != self.action_space.shape:
            raise InputError(f"action has shape {array.shape}, but must have {self.action_space.shape}.")
        _arguments.require_finite("action", array)
        observations, rewards, terminated, truncated, info = self._envs.step(array[np.newaxis])
        self._has_ended = bool(terminated[0] or truncated[0])
        return observations[0], float(rewards[0]), bool(terminated[0]), bool(truncated[0]), _first(info)

    def render(self) -> None:
        """Draws nothing."""

    def close(self) -> None:
        """Ends the process. Closing again does nothing."""
        self._envs.close()

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _first(info: Info) -> Info:
    """The first environment's part of a vector's info, without the masks."""
    masks = {f"_{key}" for key in info}
    return {key: _first_of(value) for key, value in info.items() if key not in masks}


def _first_of(value: Any) -> Any:
    if isinstance(value, dict):
        return _first(value)
    return value[0].item() if value.ndim == 1 else value[0]
