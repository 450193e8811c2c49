"""The cost of a time step against the number of storeys."""

from dataclasses import replace
from functools import partial

import rfkit
from benchmarks.measuring import Frame, cpu_seconds

STEPS = 1500


def main() -> None:
    whole = rfkit.read_records("p695-far-field")[0]
    record, first = replace(whole, acceleration=whole.acceleration[: STEPS + 1]), None
    for storeys in (4, 10, 20, 40):
        frame = Frame(
            {
                "building.storeys": {f"1-{storeys}": {"height": "4 m", "weight": "800 kN"}},
                "building.frames.perimeter.columns": "W24x229",
                "building.frames.perimeter.beams": "W27x94",
                "building.frames.perimeter.column_load": "100 kN",
            }
        )
        seconds, result = cpu_seconds(partial(frame.shake, record, 1.0), repeats=5)
        first = first or seconds / storeys
        print(
            f"{storeys:3} storeys, {result['status']}: {seconds / STEPS * 1e6:.0f} µs a step; "
            f"per storey, {seconds / storeys / first:.2f} of the first"
        )


if __name__ == "__main__":
    main()
