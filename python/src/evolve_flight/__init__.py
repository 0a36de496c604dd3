"""Evolve from Python. The simulation runs in the program ``evolve``, which each object starts and ends."""

from . import _gymnasium
from ._env import Env
from ._errors import EvolveError, InputError
from ._problem import Problem
from ._results import Champion, Champions, Evaluation, Recording, Stage
from ._run import Run
from ._vector_env import VectorEnv

__all__ = [
    "Champion",
    "Champions",
    "Env",
    "Evaluation",
    "EvolveError",
    "InputError",
    "Problem",
    "Recording",
    "Run",
    "Stage",
    "VectorEnv",
]

_gymnasium.register("Evolve/Flyer-v0", "evolve_flight:Env", "evolve_flight:VectorEnv")
