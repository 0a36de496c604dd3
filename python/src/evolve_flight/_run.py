"""Reading a run folder."""

import os
import pathlib

from ._arguments import Path, optional_whole, whole
from ._client import Client
from ._connection import Connection
from ._errors import InputError
from ._results import Champion, Champions, Doubles, Recording, Stage, read_champions, read_recording


class Run(Client):
    """A run's folder, or one seed's, as arrays. It may still be running.

    Without a ``seed``, each method takes the seed with the best champion, as the commands do. A file that is not as the
    run left it gives a warning.
    """

    seeds: tuple[int, ...]
    experiment: pathlib.Path
    """The file with every setting of the run, for a ``Problem`` or a ``VectorEnv``."""

    def __init__(self, folder: Path) -> None:
        self._connection = Connection("open_run", {"path": os.path.abspath(folder)})
        self.seeds = tuple(self._connection.opening["seeds"])
        self.experiment = pathlib.Path(self._connection.opening["experiment"])

    def history(self, seed: int | None = None) -> dict[str, Doubles]:
        """The columns of generations.csv, with NaN for an empty cell."""
        reply = self._connection.call("history", _choice(seed))
        return dict(zip(reply["names"], reply["columns"]))

    def champion(self, seed: int | None = None, *, generation: int | None = None, elite: int | None = None) -> Champion:
        """The latest champion, or that as of a generation, or an elite by its number."""
        return read_champions(self._connection.call("champion", _choice(seed, generation, elite)))[0]

    def champions(self, seed: int | None = None) -> Champions:
        """Every champion that the seed has had, the latest last."""
        return read_champions(self._connection.call("champions", _choice(seed)))

    def stages(self, seed: int | None = None) -> list[Stage]:
        """The stages that the seed has begun. The column ``stage`` of its history counts them from 1."""
        return [Stage(**stage) for stage in self._connection.call("stages", _choice(seed))["stages"]]

    def archive(self, seed: int | None = None) -> Champions:
        """The elites of the seed's archive or front. Elite N is in row N - 1."""
        return read_champions(self._connection.call("archive", _choice(seed)))

    def recording(
        self,
        seed: int | None = None,
        *,
        generation: int | None = None,
        elite: int | None = None,
        episode: int = 1,
        signals: bool = False,
    ) -> Recording:
        """Plays one of the episodes that scored a champion. They count from 1, as for ``replay --episode``.

        ``signals`` adds the inputs, units and outputs of a flyer's controller.
        """
        values = _choice(seed, generation, elite) | {"episode": whole("episode", episode, 1), "signals": bool(signals)}
        return read_recording(self._connection.call("recording", values))

    def export(
        self, path: Path, seed: int | None = None, *, generation: int | None = None, elite: int | None = None
    ) -> None:
        """Writes a champion as ``evolve export`` does, in the format that the file's extension names."""
        self._connection.call("export", _choice(seed, generation, elite) | {"path": os.path.abspath(path)})


def _choice(seed: int | None, generation: int | None = None, elite: int | None = None) -> dict[str, object]:
    if generation is not None and elite is not None:
        raise InputError("Only the latest elites are kept. Leave out generation.")
    return {
        "seed": optional_whole("seed", seed, 0),
        "generation": optional_whole("generation", generation, 0),
        "elite": optional_whole("elite", elite, 1),
    }
