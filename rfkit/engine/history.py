"""Nonlinear time histories, by Newmark's average acceleration."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rfkit.engine.statics import (
    INITIAL,
    KRYLOV,
    LINE_SEARCH,
    NEWTON,
    Outline,
    Readout,
    begin,
    has_spun,
    solve_with,
)

# Parts into which what is left of a failed step is cut, and the method. The list bounds the recovery.
RETRIES = (
    (1, KRYLOV),
    (4, NEWTON),
    (4, KRYLOV),
    (20, KRYLOV),
    (20, LINE_SEARCH),
    (100, NEWTON),
    (100, KRYLOV),
    (4, INITIAL),
)
MOST_RETRIED_STEPS = 2000
CHUNK = 500


@dataclass(frozen=True)
class Shake:
    """A run. It ends as collapsed at the drift, or where a gauge passes its (low, high) limits."""

    dt: float
    scale: float
    substeps: int
    rayleigh: tuple[float, float, float, float]
    collapse_drift: float
    free_vibration: float = 0.0
    period: float = 1.0
    gauge_limits: tuple[tuple[float, float], ...] = ()


def recover(ops: Any, outline: Outline, end: float) -> bool:
    """Tries to reach the time `end`, in ever smaller steps."""
    reached = False
    for parts, method in RETRIES:
        solve_with(ops, outline, method, general=True)
        if reached := ops.analyze(parts, (end - ops.getTime()) / parts) == 0:
            break
    solve_with(ops, outline, NEWTON)
    return reached


class Envelope:
    """The least and greatest of each column, over rows that are folded in a chunk at a time."""

    def __init__(self, first: list[float]) -> None:
        self.low, self.high = np.array(first), np.array(first)
        self.rows: list[list[float]] = []

    def fold(self) -> None:
        if self.rows:
            table = np.array(self.rows)
            self.low, self.high = (
                np.minimum(self.low, table.min(axis=0)),
                np.maximum(self.high, table.max(axis=0)),
            )
            self.rows.clear()


def time_history(ops: Any, outline: Outline, ground: NDArray, shake: Shake) -> dict[str, Any]:
    """`ground` is in g. Storey shears are the sums of the inertia forces above."""
    readout, floors, g = Readout(ops, outline), outline.floors[1:], 9806.65
    ops.timeSeries(
        "Path", 2, "-dt", shake.dt, "-values", *ground.tolist(), 0.0, "-factor", shake.scale * g
    )
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    ops.rayleigh(*shake.rayleigh)
    begin(ops, outline, "Transient", "Newmark", 0.5, 0.25)
    dt = shake.dt / shake.substeps
    steps = (len(ground) - 1) * shake.substeps + math.ceil(shake.free_vibration / dt)
    moved, accelerated = np.zeros((steps + 1, len(floors) + 1)), np.zeros((steps + 1, len(floors)))
    gauges, status, retried, done = Envelope(readout.gauges()), "completed", 0, 0
    analyze, acceleration, limits = ops.analyze, ops.nodeAccel, shake.gauge_limits
    while done < steps and status == "completed":
        if analyze(1, dt):
            retried += 1
            if retried > MOST_RETRIED_STEPS or not recover(ops, outline, (done + 1) * dt):
                status = "not-converged"
        done += 1
        moved[done] = displacements = readout.displacements()
        if status == "completed":
            accelerated[done] = [acceleration(floor, 1) for floor in floors]
        drift = max(map(abs, readout.drifts(displacements)))
        if drift >= shake.collapse_drift:
            status = "collapsed"
        if outline.gauges:
            gauges.rows.append(row := readout.gauges())
            if limits and any(
                not low < value < high for value, (low, high) in zip(row, limits, strict=True)
            ):
                status = "collapsed"
            if done % CHUNK == 0:
                gauges.fold()
    gauges.fold()
    moved, times = moved[: done + 1], np.arange(done + 1) * dt
    if not np.isfinite(moved).all() or (status == "completed" and has_spun(ops)):
        return {"status": "not-converged", "time": float(times[-1])}
    drifts = np.diff(moved, axis=1) / outline.heights
    below = (
        np.interp(times, np.arange(len(ground) + 1) * shake.dt, np.append(ground, 0.0))
        * shake.scale
    )
    absolute = accelerated[: done + 1] / g + below[:, None]
    shears = np.cumsum((absolute * outline.masses)[:, ::-1], axis=1)[:, ::-1] * g
    # A Hann window two periods long takes out the free vibration, however lightly it is damped.
    window = np.hanning(max(3, min(round(2 * shake.period / dt) + 1, len(drifts))))
    settled = status == "completed" and shake.free_vibration >= 2 * shake.period
    return {
        "status": status,
        "time": float(times[-1]),
        "retried_steps": retried,
        "peak_drifts": np.abs(drifts).max(axis=0).tolist(),
        "peak_roof": float(np.abs(moved[:, -1] - moved[:, 0]).max()),
        "residual_drifts": np.abs(window @ drifts[-len(window) :] / window.sum()).tolist()
        if settled
        else None,
        "peak_shears": np.abs(shears).max(axis=0).tolist(),
        "peak_accelerations": np.abs(absolute).max(axis=0).tolist(),
        "gauges_low": gauges.low.tolist(),
        "gauges_high": gauges.high.tolist(),
    }
