"""Plain tables: one column, time and acceleration, or several values a line.

SeismoSignal and SeismoMatch exports and FLAC tables are plain tables with a header.
"""

import re

import numpy as np
from numpy.typing import NDArray

from rfkit.motions import tables
from rfkit.motions.formats.channel import (
    NUMBER,
    Channel,
    counted,
    is_vertical,
    not_acceleration,
    stated_units,
)

_TIME = r"^\W*(time|t\b|시간)"
_OTHER = {
    "a spectrum": r"\bperiod\b|spectr(um|a)\b|freq\w*\s*[(\[]|주기|스펙트럼",
    "velocity": r"\bvel(ocity|\b)|(?<!가)속도|[(\[]\s*(c?m|mm|in)/s(ec)?\s*[)\]]",
    "displacement": r"\bdisp(lacement|l?\b)|변위|[(\[]\s*(c?m|mm|in)\s*[)\]]",
}
_ACCELERATION = r"\bacc|가속도"
_COLUMN = r"acc|vel|disp|속도|변위|[(\[]|^(n-?s|e-?w|u-?d|up|[xyz]|h[12])\b"


def read(lines: list[str]) -> list[Channel]:
    table = tables.parse(lines)
    header, rows, places = "\n".join(table.header), table.rows, table.line_numbers
    step = re.search(rf"(?:time\s*step|\bdt)\s*[:=]\s*({NUMBER})(?![\d,.]\d)\s*(ms)?", header, re.I)
    count = re.search(r"\b(?:npts|number of points)\s*[:=]\s*(\d+)", header, re.I)
    dt = float(step[1]) / (1e3 if step[2] else 1) if step else None
    npts = int(count[1]) if count else None
    if (
        len(rows) > 2
        and len(rows[0]) == 2 != len(rows[1])
        and rows[0][0].is_integer()
        and rows[0][0] > 1
    ):
        npts, dt, rows, places = int(rows[0][0]), rows[0][1], rows[1:], places[1:]
    width = len(rows[0])
    for row, place in zip(rows, places, strict=True):
        if len(row) != width and not (row is rows[-1] and len(row) < width):
            raise ValueError(
                f"line {place} has {len(row)} values where others have {width}: a gap. Mend it."
            )
    names = table.headings(width)
    if re.search(_OTHER["a spectrum"], names[0] or "".join(table.header[-1:]), re.I):
        raise not_acceleration("a spectrum")
    if time := next((n for n, name in enumerate(names) if re.search(_TIME, name, re.I)), 0):
        names, rows = names[time:] + names[:time], [row[time:] + row[:time] for row in rows]
    first = np.array([row[0] for row in rows])
    if (
        width > 1
        and len(rows) > 2
        and (re.search(_TIME, names[0], re.I) or (np.diff(first) > 0).mean() > 0.9)
    ):
        if len(rows[-1]) < width:
            raise ValueError(f"line {places[-1]} has a time but lacks a value: a gap. Mend it.")
        return _timed(np.array(rows), places, names, header, dt, npts)
    if (
        width > 1
        and len(rows[-1]) == width
        and all(re.search(_COLUMN, name, re.I) for name in names)
    ):
        return _columns(np.array(rows), names, header, dt)
    if width == 2:
        raise ValueError(
            "there are two columns, but the first is not a time that rises. Keep one, or add the times."
        )
    _refuse_others(names[0] if width == 1 else "", header)
    values = [value for row in rows for value in row]
    return [Channel(counted(values, npts or len(values)), dt, stated_units(header))]


def _refuse_others(name: str, header: str) -> None:
    for text in (name, header):
        if re.search(_ACCELERATION, text, re.I) or stated_units(text):
            return
        for kind, pattern in _OTHER.items():
            if re.search(pattern, text, re.I):
                raise not_acceleration(kind)


def _timed(
    data: NDArray,
    places: list[int],
    names: list[str],
    header: str,
    dt: float | None,
    npts: int | None,
) -> list[Channel]:
    counted(places, npts or len(places))
    times = data[:, 0] / (1e3 if re.search(r"\bms(ec)?\b", names[0], re.I) else 1)
    step = (times[-1] - times[0]) / (len(times) - 1)
    if np.allclose(np.diff(data[:, 0]), 1) and not re.search(_TIME, names[0], re.I):
        if data.shape[1] > 2 and (np.diff(data[:, 1]) > 0).mean() > 0.9:
            return _timed(data[:, 1:], places, names[1:], header, dt, npts)
        return _columns(data[:, 1:], names[1:], header, dt)
    # Rounding moves each time by a part of a step and does not add up; a gap moves one by half or more.
    error = np.abs(times - times[0] - step * np.arange(len(times)))
    if step <= 0 or error.max() > 0.41 * step:
        place = places[1 + int(np.argmax(np.abs(np.diff(times) - np.median(np.diff(times)))))]
        raise ValueError(
            f"the time step is uneven, most of all at line {place}. Fill the gap, or resample evenly."
        )
    step = next(
        s
        for s in (float(f"{step:.{n}g}") for n in range(1, 17))
        if abs(s - step) * len(times) <= error.max() * 2 + 1e-9
    )
    if dt is not None and abs(dt / step - 1) > 1e-3:
        raise ValueError(
            f"the header's time step is {dt:g} s but the time column's is {step:g} s. Mend one."
        )
    return _columns(data[:, 1:], names[1:], header, step)


def _columns(data: NDArray, names: list[str], header: str, dt: float | None) -> list[Channel]:
    if len(names) > 1 and not all(names):
        raise ValueError(
            f"{len(names)} columns of values have no headings. "
            "Name them, or keep only the acceleration."
        )
    channels, refusals = [], []
    for values, name in zip(data.T, names, strict=True):
        try:
            _refuse_others(name, header)
        except ValueError as refusal:
            refusals.append(refusal)
            continue
        vertical = any(map(is_vertical, re.split(r"[\s_()\[\]]+", name)))
        units = stated_units(name) or stated_units(header)
        channels.append(Channel(values.copy(), dt, units, name if len(names) > 1 else "", vertical))
    if not channels:
        raise refusals[0]
    return (
        channels
        if len(channels) > 1
        else [Channel(channels[0].values, dt, channels[0].units, "", channels[0].vertical)]
    )
