"""PEER's _SearchResults.csv, read as a suite with its scale factors."""

import csv
from pathlib import Path

from rfkit import text_files
from rfkit.errors import Fault, InputError
from rfkit.motions import tables


def is_search_report(path: Path) -> bool:
    with path.open("rb") as file:
        return b"time series search report" in file.read(2000).replace(b"\x00", b"").lower()


def listed_files(path: Path, vertical: bool) -> list[tuple[Path, float]]:
    """Each acceleration file that the report lists, with its scale factor."""
    lines = text_files.decode(text_files.read_bytes(path, tables.LIMIT_MB), path).split("\n")
    start = next(
        (i for i, line in enumerate(lines) if line.strip(' "').lower().startswith("result id")),
        None,
    )
    if start is None:
        raise InputError(
            Fault("this PEER report has no table of records. Download it again.", file=str(path))
        )
    rows = csv.reader(lines[start:], delimiter=max(",;\t", key=lines[start].count))
    names = [name.strip().lower() for name in next(rows)]
    wanted = ["horizontal-1", "horizontal-2", *(["vertical"] if vertical else [])]
    files = []
    for line, row in enumerate(rows, start + 2):
        if not row or not row[0].strip().isdigit():
            break
        cells = dict(zip(names, map(str.strip, row), strict=False))
        try:
            factor = float(cells["scale factor"].replace(",", "."))
            listed = [cells[f"{component} acc. filename"] for component in wanted]
        except (KeyError, ValueError):
            raise InputError(
                Fault("no scale factor or file name here. Download it again.", (), str(path), line)
            ) from None
        files += [(path.parent / name, factor) for name in listed if name.strip("-")]
    return files
