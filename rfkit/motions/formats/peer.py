"""PEER AT2, old and new."""

import re

from rfkit.motions.formats.channel import (
    NUMBER,
    Channel,
    counted,
    is_vertical,
    not_acceleration,
    numbers,
    stated_units,
)


def read(lines: list[str]) -> list[Channel] | None:
    for index, line in enumerate(lines[:30]):
        match = re.search(
            rf"NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({NUMBER})(?![\d,]\d)", line, re.I
        ) or re.match(rf"\s*(\d+)\s+({NUMBER})\s+NPTS\s*,\s*DT", line, re.I)
        if match:
            header = "\n".join(lines[:index])
            if kind := re.search(r"(velocity|displacement)\s+time", header, re.I):
                raise not_acceleration(kind[1])
            named = re.search(r",([^,\n]+)\n\s*acceleration", header, re.I)
            component = named[1].strip() if named else ""
            values = counted(numbers(lines, index + 1), int(match[1]))
            vertical = is_vertical(component.split("(")[0])
            return [Channel(values, float(match[2]), stated_units(header), component, vertical)]
    return None
