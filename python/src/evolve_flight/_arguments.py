"""Checks users' arguments, and puts them as the protocol wants them."""

import json
import math
import operator
import os
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Path = str | os.PathLike[str]
Settings = Mapping[str, object]

MAX_WHOLE = 2**31 - 1
MAX_THREADS = 1024
MAX_SEED = 2**64 - 1


def whole(name: str, value: Any, least: int, most: int = MAX_WHOLE) -> int:
    try:
        number = operator.index(value)
    except TypeError:
        number = least - 1
    if not least <= number <= most:
        raise InputError(f"{name} is {value!r}, but must be a whole number from {least} to {most}.")
    return number


def optional_whole(name: str, value: Any, least: int, most: int = MAX_WHOLE) -> int | None:
    return None if value is None else whole(name, value, least, most)


def optional_amount(name: str, value: Any) -> float | None:
    if value is None:
        return None
    if not isinstance(value, int | float | np.integer | np.floating) or not 0 <= value < math.inf:
        raise InputError(f"{name} is {value!r}, but must be a finite number of at least 0.")
    return float(value)


def numbers(name: str, values: ArrayLike, dtype: type[Any]) -> NDArray[Any]:
    try:
        return np.asarray(values, dtype=dtype)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be a rectangular array of numbers: {error}") from None


def require_finite(name: str, values: NDArray[Any]) -> None:
    finite = np.isfinite(values)
    if np.count_nonzero(finite) < values.size:
        index = tuple(np.argwhere(~finite)[0])
        raise InputError(f"{name}[{', '.join(map(str, index))}] is {values[index]}, but must be a finite number.")


def genes(name: str, values: ArrayLike, dimensions: int) -> NDArray[np.float64]:
    """The number of genes is left to evolve, since each NEAT genome has its own."""
    array = numbers(name, values, np.float64)
    if array.ndim != dimensions:
        wanted = "a row of genes for each genome" if dimensions == 2 else "one row of genes"
        raise InputError(f"{name} has shape {array.shape}, but must be {dimensions}-dimensional: {wanted}.")
    require_finite(name, array)
    return array


def experiment(name: Path, settings: Settings | None, threads: int | None) -> dict[str, object]:
    """The values of a request that opens an experiment."""
    if not isinstance(settings, Mapping | None):
        raise InputError(f'settings is {settings!r}, but must be a dict such as {{"task.steps": 400}}.')
    return {
        "experiment": os.fspath(name),
        "settings": list(_assignments("", settings or {})),
        "threads": optional_whole("threads", threads, 1, MAX_THREADS),
    }


def _assignments(prefix: str, settings: Settings) -> Iterator[str]:
    # A nested dict changes the keys that it has, and leaves the rest of its table alone.
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield from _assignments(f"{prefix}{key}.", value)
        else:
            yield f"{prefix}{key}={_toml(f'{prefix}{key}', value)}"


def _toml(key: str, value: object) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, bool | str):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, int | float):
        return repr(value)
    if isinstance(value, list | tuple | range):
        return f"[{', '.join(_toml(key, item) for item in value)}]"
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_toml(key, name)} = {_toml(key, item)}" for name, item in value.items()) + "}"
    raise InputError(f"The setting {key} is {value!r}, but must be a number, a bool, text, a list or a dict.")
