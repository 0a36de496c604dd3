"""Stepping simulations with actions from Python."""

import secrets
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments
from ._arguments import Path, Settings
from ._client import Client
from ._connection import Connection
from ._errors import EvolveError, InputError
from ._gymnasium import NEXT_STEP, BaseVectorEnv, Box
from ._protocol import Message
from ._results import Champion, Doubles, Floats

Flags = NDArray[np.bool_]
Info = dict[str, Any]
Seeds = int | Sequence[int | None] | None


class VectorEnv(Client, BaseVectorEnv):
    """Many simulations of one experiment, with Gymnasium's vector API.

    Observations are the sensors, actions the gait's inputs, and an episode's rewards sum to its score. The step after
    an episode's last ignores that environment's action and starts its next episode, with a reward of 0.

    ``max_episode_steps`` lowers ``task.steps``. An episode that fails loses what it had gained, and ``failure_penalty``
    more. Nothing is drawn, whatever the ``render_mode``. The other arguments are those of ``Problem``.
    """

    metadata = {"autoreset_mode": NEXT_STEP, "render_modes": []}

    def __init__(
        self,
        experiment: Path,
        num_envs: int = 1,
        settings: Settings | None = None,
        *,
        threads: int | None = None,
        max_episode_steps: int | None = None,
        failure_penalty: float | None = None,
        render_mode: str | None = None,
    ) -> None:
        self.closed = True
        self.num_envs = _arguments.whole("num_envs", num_envs, 1)
        values = _arguments.experiment(experiment, settings, threads) | {
            "count": self.num_envs,
            "max_steps": _arguments.optional_whole("max_episode_steps", max_episode_steps, 1),
            "failure_penalty": _arguments.optional_amount("failure_penalty", failure_penalty),
        }
        if render_mode is not None:
            warnings.warn(f"render_mode is {render_mode!r}, but Evolve's environments draw nothing.", stacklevel=2)
        self._connection = Connection("open_batch", values)
        if "failure_penalty" not in self._connection.opening:
            self._connection.close()
            raise EvolveError("evolve is older than this evolve_flight. Install both from the same release.")
        self.failure_penalty: float = self._connection.opening["failure_penalty"]
        self._is_started = False
        self.closed = False
        self.observation_names: tuple[str, ...] = tuple(self._connection.opening["observation_names"])
        self.action_names: tuple[str, ...] = tuple(self._connection.opening["action_names"])
        self.measure_names: tuple[str, ...] = tuple(self._connection.opening["measure_names"])
        self._measure_masks = [f"_{name}" for name in self.measure_names]
        self.single_observation_space = Box(-np.inf, np.inf, (len(self.observation_names),), np.float32)
        self.observation_space = Box(-np.inf, np.inf, (self.num_envs, len(self.observation_names)), np.float32)
        self.single_action_space = Box(-1.0, 1.0, (len(self.action_names),), np.float32)
        self.action_space = Box(-1.0, 1.0, (self.num_envs, len(self.action_names)), np.float32)

    def reset(self, *, seed: Seeds = None, options: dict[str, Any] | None = None) -> tuple[Floats, Info]:
        """Starts an episode in every environment, or in those where ``options={"reset_mask": mask}`` is true.

        Environment i draws its episodes from ``seed + i``, or from ``seed[i]``; without a seed it goes on drawing.
        ``options={"champion": champion}`` starts that champion's own episodes in turn, with its body, and until the
        next reset ``info["champion_actions"]`` holds what its network makes of the observations.
        """
        values = self._option_values(options or {})
        seeds = self._seeds(seed)
        if not self._is_started:
            seeds = [secrets.randbits(63) if each is None else each for each in seeds]
        values["seeds"] = np.array([each or 0 for each in seeds], np.uint64)
        values["seeded"] = np.array([each is not None for each in seeds])
        reply = self._connection.call("reset", values)
        super().reset(seed=seeds[0])
        self._is_started = True
        return reply["observations"], self._champion_info(reply)

    def step(self, actions: ArrayLike) -> tuple[Floats, Doubles, Flags, Flags, Info]:
        """Plays one control step, with actions kept within ±1.

        Returns observations, rewards, terminated, truncated and info. If any episode has ended, info has its
        ``success``, whether it ``failed`` by diverging, and its ``measures``.
        """
        if not self._is_started:
            raise InputError("Call reset before the first step.")
        array = _arguments.numbers("actions", actions, np.float32)
        if array.shape != self.action_space.shape:
            raise InputError(f"actions has shape {array.shape}, but must have {self.action_space.shape}.")
        _arguments.require_finite("actions", array)
        reply = self._connection.call("step", {"actions": array}, brief=True)
        info = self._champion_info(reply)
        if "ended" in reply:
            info |= self._ending_info(reply)
        return reply["observations"], reply["rewards"], reply["terminated"], reply["truncated"], info

    def render(self) -> None:
        """Draws nothing."""

    def close(self, **unused: object) -> None:
        """Ends the process. Closing again does nothing."""
        if not self.closed:
            self.closed = True
            super().close()

    def _seeds(self, seed: Seeds) -> list[int | None]:
        if seed is None:
            return [None] * self.num_envs
        if not isinstance(seed, Sequence | np.ndarray):
            first = _arguments.whole("seed", seed, 0, _arguments.MAX_SEED - self.num_envs)
            return list(range(first, first + self.num_envs))
        if len(seed) != self.num_envs:
            raise InputError(f"There are {len(seed)} seeds for {self.num_envs} environments.")
        return [_arguments.optional_whole("A seed", each, 0, _arguments.MAX_SEED) for each in seed]

    def _option_values(self, options: dict[str, Any]) -> dict[str, object]:
        if not options:
            return {}
        if list(options) == ["reset_mask"]:
            return {"mask": self._mask(options["reset_mask"])}
        champion = options.get("champion")
        if len(options) > 1 or not isinstance(champion, Champion):
            raise InputError(
                f'options has {list(options)}, but can have only "reset_mask", or "champion" with a Champion of a Run.'
            )
        return {
            "episodes": np.resize(champion.episodes, self.num_envs),
            "genome": _arguments.genes("The champion's genome", champion.genome, 1),
            "variant": champion.variant,
        }

    def _mask(self, given: ArrayLike) -> Flags:
        mask = np.asarray(given)
        if mask.dtype != np.bool_ or mask.shape != (self.num_envs,):
            raise InputError(f"reset_mask must hold a bool for each of the {self.num_envs} environments.")
        if not self._is_started and not mask.all():
            raise InputError("The first reset must start every environment, so leave out reset_mask.")
        return mask

    def _champion_info(self, reply: Message) -> Info:
        if "genome_actions" not in reply:
            return {}
        return {"champion_actions": reply["genome_actions"], "_champion_actions": np.ones(self.num_envs, np.bool_)}

    def _ending_info(self, reply: Message) -> Info:
        # In Gymnasium's infos, "_key" says which environments have a value under "key".
        mask = reply["terminated"] | reply["truncated"]
        table = np.zeros((len(self.measure_names), self.num_envs))
        table[:, reply["ended"]] = reply["measures"].T
        measures: Info = dict.fromkeys(self._measure_masks, mask)
        measures.update(zip(self.measure_names, table))
        masks = {"_success": mask, "_failed": mask, "_measures": mask}
        return {"success": reply["success"], "failed": reply["failed"], "measures": measures, **masks}
