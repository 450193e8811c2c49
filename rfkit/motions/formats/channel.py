"""What the readers share. They raise ValueError, and the caller adds the file's name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d+)?"
_UNIT = re.compile(
    r"(?<![a-z0-9/])((?:[cm]?m|in|ft)\s*/\s*s(?:ec)?\s*(?:/\s*s(?:ec)?|(?:\^|\*\*)?\s*2)|gal)(?![a-z])"
    r"|[(\[]\s*(g)\s*[)\]]|(?:units?\s*(?:of|in|are|is|[:=])?|\bin|acc\w*\.?)[\s_]+(g)\b(?!\s*/)",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Channel:
    """Samples as the file gives them. What it does not state is None."""

    values: NDArray
    dt: float | None
    units: str | None
    component: str = ""
    vertical: bool = False


def stated_units(text: str) -> str | None:
    """The unit of acceleration that a header names, unless it names none or several."""
    found = set()
    for match in _UNIT.finditer(text):
        unit = next(filter(None, match.groups())).lower()
        found.add(
            "cm/s2"
            if unit == "gal"
            else unit.split("/")[0].strip() + "/s2"
            if "/" in unit
            else unit
        )
    return found.pop() if len(found) == 1 else None


def is_vertical(component: str) -> bool:
    return bool(
        re.fullmatch(
            r"up|dwn|down|u-?d\d?|v|ver\w*|z|[a-z][nhlg]z", component.strip(), re.IGNORECASE
        )
    )


def not_acceleration(kind: str) -> ValueError:
    return ValueError(
        f"this file holds {kind.lower()}, not an acceleration history. Use the acceleration file."
    )


def to_float(text: str) -> float:
    return float(text.lower().replace("d", "e"))


def split_numbers(text: str) -> list[float] | None:
    """The numbers of a line, also where they touch at a sign; None if it holds anything else."""
    try:
        return [to_float(word) for word in re.sub(r"(?<=[\d.])(?=[-+]\d*\.\d)", " ", text).split()]
    except ValueError:
        return None


def numbers(lines: Sequence[str], start: int, width: int | None = None) -> list[float]:
    """All numbers from the line `start` to the next line of text, by field width if one is given."""
    values: list[float] = []
    for line in lines[start:]:
        fields = (
            [line[i : i + width] for i in range(0, len(line.rstrip()), width)] if width else [line]
        )
        row = split_numbers(" ".join(fields))
        if row is None:
            break
        values += row
    return values


def counted(values: Sequence[float], npts: int) -> NDArray:
    """The values, which must be as many as the header says."""
    if len(values) != npts:
        raise ValueError(
            f"the header says {npts} points but the data has {len(values)}. "
            "The file is cut short or was edited: get it again."
        )
    return np.array(values)


def find(pattern: str, text: str, what: str) -> re.Match[str]:
    match = re.search(pattern, text, re.IGNORECASE | re.MULTILINE)
    if not match:
        raise ValueError(f"the header lacks {what}. Get the file again, unedited.")
    return match
