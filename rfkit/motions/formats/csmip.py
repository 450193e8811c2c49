"""CSMIP Volume 2: acceleration, velocity and displacement for each channel."""

import re

from rfkit.motions.formats.channel import (
    NUMBER,
    Channel,
    counted,
    is_vertical,
    numbers,
    stated_units,
)

_DATA = re.compile(rf"\s*(\d+) points of accel data equally spaced at\s*({NUMBER})", re.I)


def read(lines: list[str]) -> list[Channel] | None:
    if not any(_DATA.match(line) for line in lines[:80]):
        return None
    channels, name = [], ""
    for index, line in enumerate(lines):
        if re.match(r"chan\s+\d+:", line, re.I):
            name = " ".join(line.split())
        elif data := _DATA.match(line):
            values = counted(numbers(lines, index + 1, 10), int(data[1]))
            vertical = any(map(is_vertical, name.split()[2:3]))
            channels.append(Channel(values, float(data[2]), stated_units(line), name, vertical))
    return channels
