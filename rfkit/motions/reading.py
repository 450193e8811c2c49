"""From a file to records: find its format, settle units and time step, and check the result."""

import os
from pathlib import Path

import numpy as np

from rfkit import units as unit_system
from rfkit.errors import Fault, InputError
from rfkit.motions import tables
from rfkit.motions.formats import READERS, plain
from rfkit.motions.formats.channel import Channel
from rfkit.motions.record import Record

MOST_POINTS = 500_000
PLAUSIBLE_PGA = (0.002, 4.5)


def read_file(
    path: str | os.PathLike[str], dt: float | None = None, units: str | None = None
) -> list[Record]:
    """Every component in a file. `dt` (s) and `units` supply what the file does not state."""
    path = Path(path)
    lines = tables.read_lines(path)
    try:
        channels = _channels(lines)
        return [_record(path, channel, dt, units, len(channels) > 1) for channel in channels]
    except ValueError as error:
        raise InputError(Fault(str(error), file=str(path))) from None
    except (IndexError, ZeroDivisionError):
        raise InputError(
            Fault("the header is incomplete. Get the file again, unedited.", file=str(path))
        ) from None


def _channels(lines: list[str]) -> list[Channel]:
    start = next((index for index, line in enumerate(lines) if line.strip()), None)
    if start is None:
        raise ValueError("the file is empty.")
    return next(filter(None, (read(lines[start:]) for read in READERS)), None) or plain.read(lines)


def _record(
    path: Path, channel: Channel, dt: float | None, units: str | None, several: bool
) -> Record:
    step, unit = channel.dt or dt, channel.units or units
    if step is None or unit is None:
        lacking = {
            "units (such as --units g, or units: g)": unit,
            "time step (such as --dt 0.01, or dt: 0.01 s)": step,
        }
        raise ValueError(
            "the file does not state its "
            f"{' or '.join(k for k, v in lacking.items() if v is None)}. Supply that."
        )
    size = unit_system.unit_size(unit, "acceleration")
    if dt is not None and not abs(dt / step - 1) <= 1e-3:
        raise ValueError(
            f"the file's time step is {step:g} s, but {dt:g} s was given. "
            "Leave it out, or mend the file."
        )
    if units is not None and abs(unit_system.unit_size(units, "acceleration") / size - 1) > 1e-6:
        raise ValueError(
            f"the file's units are {unit}, but {units} was given. Leave them out, or mend the file."
        )
    if not 1e-5 <= step <= 0.5:
        raise ValueError(
            f"a time step of {step:g} s cannot be an accelerogram's. Give it in seconds."
        )
    if not 2 <= len(channel.values) <= MOST_POINTS:
        raise ValueError(
            f"{len(channel.values):,} points; "
            f"the limit is from 2 to {MOST_POINTS:,}. Trim or resample it."
        )
    if not np.isfinite(channel.values).all():
        raise ValueError("the data holds NaN or infinity. Fill the gap at its source.")
    acceleration = channel.values * (size / unit_system.GRAVITY)
    pga = np.abs(acceleration).max()
    if pga == 0:
        raise ValueError("every value is zero. Is it the right file?")
    name = f"{path.name} {channel.component}" if several else path.name
    plausible = PLAUSIBLE_PGA[0] <= pga <= PLAUSIBLE_PGA[1]
    warnings = (
        ()
        if plausible
        else (
            f"{name}: a PGA of {pga:.3g} g is implausible for strong motion. Is {unit} the right unit?",
        )
    )
    return Record(
        name,
        step,
        acceleration,
        channel.component,
        channel.vertical,
        source=str(path),
        warnings=warnings,
    )
