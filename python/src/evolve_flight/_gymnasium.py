"""Gymnasium's classes where version 1 or later is installed, and otherwise stand-ins for what is used of them."""

import importlib
from typing import TYPE_CHECKING, Any

import numpy as np

from ._results import Floats


class PlainBox:
    """Arrays of one shape, with each element between two bounds."""

    def __init__(self, low: float, high: float, shape: tuple[int, ...], dtype: type[np.float32]) -> None:
        self.shape = shape
        self.dtype = np.dtype(dtype)
        self.low: Floats = np.full(shape, low, dtype)
        self.high: Floats = np.full(shape, high, dtype)
        self._random = np.random.default_rng()

    def seed(self, seed: int | None = None) -> None:
        self._random = np.random.default_rng(seed)

    def sample(self) -> Floats:
        """Uniform if the box is bounded, and otherwise normal."""
        if np.isfinite(self.low).all():
            return self._random.uniform(self.low, self.high).astype(self.dtype)
        return self._random.normal(size=self.shape).astype(self.dtype)

    def contains(self, x: Any) -> bool:
        return np.shape(x) == self.shape and bool(np.all((self.low <= x) & (x <= self.high)))

    def __contains__(self, x: Any) -> bool:
        return self.contains(x)

    def __repr__(self) -> str:
        return f"Box({self.low.min()}, {self.high.max()}, {self.shape}, {self.dtype})"


class PlainEnv:
    """The attributes that every environment has, whether it is a vector or not."""

    spec = None
    render_mode = None
    closed = False

    def reset(self, *, seed: int | None = None, options: dict[str, Any] | None = None) -> Any:
        """Gymnasium's seeds ``np_random``, which only wrappers use."""

    @property
    def unwrapped(self) -> Any:
        return self


def _import_gymnasium() -> Any:
    try:
        module = importlib.import_module("gymnasium")
    except ImportError:
        return None
    return None if module.__version__.startswith("0.") else module


_gymnasium = _import_gymnasium()

if TYPE_CHECKING or _gymnasium is None:
    Box = PlainBox
    BaseEnv = PlainEnv
    BaseVectorEnv = PlainEnv
    NEXT_STEP: object = "NextStep"
else:
    Box = _gymnasium.spaces.Box
    BaseEnv = _gymnasium.Env
    BaseVectorEnv = _gymnasium.vector.VectorEnv
    # Version 1.0 has no other mode, and no name for this one.
    NEXT_STEP = getattr(_gymnasium.vector, "AutoresetMode", str)("NextStep")


def register(name: str, single: str, vector: str) -> None:
    """Makes two classes known to ``gymnasium.make`` and ``make_vec``, if there is a Gymnasium."""
    if _gymnasium is not None and name not in _gymnasium.registry:
        _gymnasium.register(name, single, vector_entry_point=vector, kwargs={"experiment": "navigate"})
