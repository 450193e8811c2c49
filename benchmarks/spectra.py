"""Spectra of the far-field set at 50 periods, beside gmspy's, on one core."""

import os

os.environ["NUMBA_NUM_THREADS"] = "1"

import gmspy
import numpy as np

import rfkit
from benchmarks.measuring import cpu_seconds
from rfkit.motions.record import STANDARD_PERIODS

PERIODS, DUCTILITIES, HARDENING = np.array(STANDARD_PERIODS), (2, 4, 6, 8, 10), 0.05


def main() -> None:
    records = rfkit.read_records("p695-far-field")
    contests = {
        "Elastic": (
            lambda record: record.spectrum(PERIODS),
            lambda record: gmspy.elas_resp_spec(
                record.dt, record.acceleration, PERIODS.copy(), damp_ratio=0.05
            ),
        ),
        "Five ductilities": (
            lambda record: record.strength_spectrum(PERIODS, DUCTILITIES, hardening=HARDENING),
            lambda record: [
                gmspy.const_duct_spec(
                    record.dt,
                    record.acceleration,
                    PERIODS.copy(),
                    harden_ratio=HARDENING,
                    damp_ratio=0.05,
                    mu=mu,
                )
                for mu in DUCTILITIES
            ],
        ),
    }
    for label, pair in contests.items():
        times = []
        for spectrum in pair:
            spectrum(records[0])  # compiles
            times.append(
                cpu_seconds(
                    lambda spectrum=spectrum: [spectrum(record) for record in records], repeats=3
                )[0]
            )
        print(
            f"{label}: rfkit {times[0]:.3f} s, gmspy {times[1]:.3f} s; "
            f"{times[1] / times[0]:.1f} times as fast"
        )


if __name__ == "__main__":
    main()
