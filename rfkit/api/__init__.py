"""The Python interface."""

import os
from collections.abc import Iterable
from pathlib import Path

from rfkit.api.results import Results
from rfkit.api.running import load, run
from rfkit.motions.record import Record
from rfkit.report import files
from rfkit.spec import suites
from rfkit.spec.model_file import Spec

__all__ = ["Record", "Results", "Spec", "load", "open_run", "read_records", "run"]


def open_run(folder: str | os.PathLike[str]) -> Results:
    """The results of an earlier run."""
    return Results(Path(folder), *files.read_run(Path(folder)))


def read_records(
    source: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    *,
    dt: float | None = None,
    units: str | None = None,
    vertical: bool = False,
) -> list[Record]:
    """The records of files, folders, globs, suite files or named sets such as "p695-far-field".

    `dt` (in seconds) and `units` supply what a file does not state.
    """
    return suites.read_records(
        [source] if isinstance(source, str | os.PathLike) else source, dt, units, vertical
    )
