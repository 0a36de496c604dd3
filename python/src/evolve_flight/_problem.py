"""Scoring genomes."""

import os

from numpy.typing import ArrayLike

from . import _arguments
from ._arguments import Path, Settings
from ._client import Client
from ._connection import Connection
from ._results import Doubles, Evaluation, Recording, read_evaluation, read_recording


class Problem(Client):
    """Scores genomes of an experiment, to the same bits as a run of it would.

    ``experiment`` is a preset's name or a TOML file, and ``settings`` override it as ``--set`` does. ``threads`` is by
    default one for each processor; results do not depend on it.
    """

    genes: int
    """How many genes a genome has."""
    lower: Doubles
    """Each gene's least value."""
    upper: Doubles
    """Each gene's greatest value."""
    gene_names: tuple[str, ...]
    """Such as ``up[0] -> tempo`` for a weight, and a parameter's own name for a body."""
    input_names: tuple[str, ...]
    """The network's inputs, without the bias. Empty if the genome is no network."""
    output_names: tuple[str, ...]
    measure_names: tuple[str, ...]

    def __init__(self, experiment: Path, settings: Settings | None = None, *, threads: int | None = None) -> None:
        self._connection = Connection("open_problem", _arguments.experiment(experiment, settings, threads))
        self.lower = self._connection.opening["lower"]
        self.upper = self._connection.opening["upper"]
        self.genes = len(self.lower)
        self.gene_names = tuple(self._connection.opening["gene_names"])
        self.input_names = tuple(self._connection.opening["input_names"])
        self.output_names = tuple(self._connection.opening["output_names"])
        self.measure_names = tuple(self._connection.opening["measure_names"])

    @property
    def bounds(self) -> tuple[Doubles, Doubles]:
        """``lower`` and ``upper``. Genes beyond them are played as they are, but a body stays within its ranges."""
        return self.lower, self.upper

    def evaluate(self, genomes: ArrayLike, seed: int = 0, *, generation: int = 1) -> Evaluation:
        """Plays every row of ``genomes`` on the same episodes: those of this generation of this seed of a run."""
        values = _episodes(seed, generation) | {"genomes": _arguments.genes("genomes", genomes, 2)}
        return read_evaluation(self._connection.call("evaluate", values))

    def validate(self, genomes: ArrayLike) -> Evaluation:
        """The same on the episodes that choose a run's champions, and that give a saved genome its score."""
        return read_evaluation(self._connection.call("validate", {"genomes": _arguments.genes("genomes", genomes, 2)}))

    def record(self, genome: ArrayLike, seed: int = 0, *, generation: int = 1, signals: bool = False) -> Recording:
        """Plays the first of the episodes that ``evaluate`` would, and keeps what happened.

        ``signals`` adds the inputs, units and outputs of a flyer's controller.
        """
        values = _episodes(seed, generation) | {
            "genome": _arguments.genes("genome", genome, 1),
            "signals": bool(signals),
        }
        return read_recording(self._connection.call("record", values))

    def save(self, genome: ArrayLike, folder: Path) -> None:
        """Writes a run with this champion, for ``replay``, ``verify`` and ``export``, into a new or empty folder."""
        values = {"genome": _arguments.genes("genome", genome, 1), "folder": os.path.abspath(folder)}
        self._connection.call("save", values)


def _episodes(seed: int, generation: int) -> dict[str, object]:
    return {"seed": _arguments.whole("seed", seed, 0), "generation": _arguments.whole("generation", generation, 1)}
