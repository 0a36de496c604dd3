"""Results as arrays."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._protocol import Message

Doubles = NDArray[np.float64]
Floats = NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Evaluation:
    """Each genome's means over its episodes."""

    scores: Doubles
    """Higher is better. NaN where a simulation diverged."""
    success: Doubles
    """The share of episodes in which the task was done."""
    steps: NDArray[np.int64]
    """Physics steps taken, in all."""
    measures: dict[str, Doubles]
    """By name, as in generations.csv. NaN where one does not apply."""


@dataclass(frozen=True, eq=False)
class Champion:
    """A champion or an elite of a run."""

    generation: int
    score: float
    success: float
    measures: dict[str, float]
    genome: Doubles = field(repr=False)
    episodes: NDArray[np.uint64] = field(repr=False)
    """The keys of the episodes whose mean is its score."""
    variant: int = field(repr=False)
    """As in champions.jsonl."""
    stage: str | None = None
    """The name of its stage, if the run has stages."""
    settings: dict[str, object] = field(default_factory=dict, repr=False)
    """With these, ``Problem(run.experiment, settings)`` is its own stage, with the values that its seed chose."""


@dataclass(frozen=True)
class Stage:
    """What one stage came to in one seed."""

    name: str
    first_generation: int
    last_generation: int
    score: float | None
    """Its champion's; None if every genome failed."""
    chosen: dict[str, object]
    """The values of ``vary`` that its champion had."""


@dataclass(frozen=True, eq=False)
class Champions(Evaluation):
    """Champions or elites, one in each row. Indexing gives one of them."""

    generations: NDArray[np.int32]
    genomes: Doubles
    """Those of NEAT, or of different stages, differ in length; the shorter are filled up with NaN."""
    _episodes: list[NDArray[np.uint64]] = field(repr=False)
    _variants: NDArray[np.int32] = field(repr=False)
    stages: tuple[str | None, ...] = ()
    """The name of each one's stage. Scores can be compared only within a stage."""
    _settings: tuple[dict[str, object], ...] = field(default=(), repr=False)

    def __len__(self) -> int:
        return len(self.scores)

    def __iter__(self) -> Iterator[Champion]:
        return (self[row] for row in range(len(self)))

    def __getitem__(self, row: int) -> Champion:
        genes = self.genomes[row]
        return Champion(
            generation=int(self.generations[row]),
            score=float(self.scores[row]),
            success=float(self.success[row]),
            measures={name: float(values[row]) for name, values in self.measures.items()},
            genome=genes[~np.isnan(genes)],
            episodes=self._episodes[row],
            variant=int(self._variants[row]),
            stage=self.stages[row],
            settings=self._settings[row],
        )


@dataclass(frozen=True, eq=False)
class Recording:
    """One episode, in the world frame, which is right-handed with y up. ``recording["y"]`` is a channel."""

    time: Doubles
    channels: dict[str, Doubles]
    """The columns of a replay's CSV file."""
    units: dict[str, str]
    shapes: tuple[str, ...]
    """The names of the rigid parts."""
    positions: Floats
    """Frames × shapes × 3."""
    orientations: Floats
    """Frames × shapes × 4: quaternions as x, y, z, w."""
    forces: Floats
    """Frames × shapes × 3: the air's force, N."""
    markers: Floats
    """Goals × 3."""
    agent_positions: Floats
    """Frames × a swarm's agents × 3."""
    agent_velocities: Floats
    """Frames × a swarm's agents × 3."""

    def __getitem__(self, channel: str) -> Doubles:
        return self.channels[channel]


def read_evaluation(reply: Message) -> Evaluation:
    return Evaluation(**_outcomes(reply))


def read_champions(reply: Message) -> Champions:
    return Champions(
        **_outcomes(reply),
        generations=reply["generations"],
        genomes=reply["genomes"],
        _episodes=np.split(reply["episodes"], np.cumsum(reply["episode_counts"]))[:-1],
        _variants=reply["variants"],
        stages=tuple(reply["stages"]),
        _settings=tuple(reply["settings"]),
    )


def read_recording(reply: Message) -> Recording:
    arrays = ("time", "positions", "orientations", "forces", "markers", "agent_positions", "agent_velocities")
    return Recording(
        channels=dict(zip(reply["channel_names"], reply["channels"].T)),
        units=dict(zip(reply["channel_names"], reply["units"])),
        shapes=tuple(reply["shapes"]),
        **{name: reply[name] for name in arrays},
    )


def _outcomes(reply: Message) -> dict[str, Any]:
    return {
        "scores": reply["scores"],
        "success": reply["success"],
        "steps": reply["steps"],
        "measures": dict(zip(reply["measure_names"], reply["measures"].T)),
    }
