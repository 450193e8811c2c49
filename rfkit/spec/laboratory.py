"""A laboratory's file of displacement and force."""

import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from rfkit import units
from rfkit.errors import Fault, InputError
from rfkit.motions import tables

LEAST_POINTS = 20


def read(path: Path, given: tuple[str, str] | None) -> tuple[NDArray, NDArray]:
    """Displacements and forces. Headings with units pick the columns; else there are two, in that order."""
    lines = tables.read_lines(path)
    try:
        table = tables.parse(lines)
        width = len(table.rows[0])
        for cells, line in zip(table.rows, table.line_numbers, strict=True):
            if len(cells) != width:
                raise ValueError(
                    f"line {line} has {len(cells)} values where others have {width}. Mend it."
                )
        d, F = (
            _column(np.array(table.rows), table.headings(width), position, given)
            for position in (0, 1)
        )
        if len(d) < LEAST_POINTS or min(d.max(), -d.min(), F.max(), -F.min()) <= 0 or d @ F <= 0:
            raise ValueError(
                f"this is no cyclic test. It needs {LEAST_POINTS} points or more, "
                "in both directions, with force and displacement of one sign."
            )
    except ValueError as error:
        raise InputError(Fault(str(error), file=str(path))) from None
    return d, F


def _stated(heading: str, kind: str) -> float | None:
    match = re.search(r"[(\[]([^()\[\]]+)[\s)\]]+$|[_ ]([A-Za-z]+)$", heading)
    try:
        return units.unit_size(match[1] or match[2], kind) if match else None
    except ValueError:
        return None


def _column(
    data: NDArray, headings: list[str], position: int, given: tuple[str, str] | None
) -> NDArray:
    kind, words = (("length", "disp|변위"), ("force", "force|load|shear|하중"))[position]
    sizes = [_stated(heading, kind) for heading in headings]
    found = [n for n, size in enumerate(sizes) if size] or [
        n for n, heading in enumerate(headings) if re.search(words, heading, re.I)
    ]
    if len(found) != 1 and len(headings) != 2:
        raise ValueError(
            f"it is unclear which of {len(headings)} columns is the {kind}. "
            "Keep two: displacement, then force."
        )
    column = found[0] if len(found) == 1 else position
    size, other = sizes[column], units.unit_size(given[position], kind) if given else None
    if size and other and size != other:
        raise ValueError(f'the heading "{headings[column]}" disagrees with test_units. Remove one.')
    if not (size or other):
        raise ValueError(
            f"the file does not state its unit of {kind}. Add test_units, such as [mm, kN]."
        )
    return data[:, column] * (size or other or 1.0)
