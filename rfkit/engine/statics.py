"""Gravity, modes and linear forces. Like `pushover` and `history`, it is copied into exported scripts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

# Algorithms and their iteration limits, from quick to stubborn.
NEWTON = (("Newton",), 12)
KRYLOV = (("KrylovNewton",), 60)
LINE_SEARCH = (("NewtonLineSearch", "-type", "Bisection"), 40)
INITIAL = (("ModifiedNewton", "-initial"), 3000)
# Over the weight. The norm mixes N and N·mm, so for moments it is very strict.
UNBALANCE = 1e-5


@dataclass(frozen=True)
class Outline:
    """What analyses must know of a model. `floors` starts with the ground.

    A gauge is an element, one of its responses, and a position in that response.
    """

    floors: tuple[int, ...]
    heights: tuple[float, ...]
    masses: tuple[float, ...]
    gauges: tuple[tuple[int, str, int], ...] = ()

    @property
    def weight(self) -> float:
        return sum(self.masses) * 9806.65


class Readout:
    """Reads floors and gauges from memory. Displacements count from when it was made."""

    def __init__(self, ops: Any, outline: Outline) -> None:
        self.ops, self.outline = ops, outline
        self.start = [ops.nodeDisp(floor, 1) for floor in outline.floors]
        self.queries = list(dict.fromkeys(gauge[:2] for gauge in outline.gauges))
        first, length = {}, 0
        for query in self.queries:
            first[query] = length
            length += len(ops.eleResponse(*query))
        self.positions = [
            first[element, response] + position for element, response, position in outline.gauges
        ]

    def displacements(self) -> list[float]:
        read = self.ops.nodeDisp
        return [
            read(floor, 1) - start
            for floor, start in zip(self.outline.floors, self.start, strict=True)
        ]

    def drifts(self, displacements: Sequence[float]) -> list[float]:
        return [
            (above - below) / h
            for (below, above), h in zip(pairwise(displacements), self.outline.heights, strict=True)
        ]

    def gauges(self) -> list[float]:
        values, read = [], self.ops.eleResponse
        for element, response in self.queries:
            values += read(element, response)
        return [values[position] for position in self.positions]


def solve_with(
    ops: Any, outline: Outline, method: tuple[tuple[str, ...], int], general: bool = False
) -> None:
    """Choose the solver. The profile one is quickest; the general one copes with lost strength.

    The test is always on the unbalanced force. One on the displacements lets an accelerated
    algorithm stall far from equilibrium and call that converged.
    """
    ops.system("BandGeneral" if general else "ProfileSPD")
    ops.test("NormUnbalance", UNBALANCE * outline.weight, method[1])
    ops.algorithm(*method[0])


def has_spun(ops: Any) -> bool:
    """Whether a joint whose hinges have all given way has been turned by the solver, and by no load."""
    return any(abs(ops.nodeDisp(node, 3)) > 1 for node in ops.getNodeTags())


def begin(ops: Any, outline: Outline, analysis: str, *integrator: Any) -> None:
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("Plain")
    solve_with(ops, outline, NEWTON)
    ops.integrator(*integrator)
    ops.analysis(analysis)


def apply_gravity(ops: Any, outline: Outline) -> bool:
    begin(ops, outline, "Static", "LoadControl", 0.1)
    for _ in range(10):
        if ops.analyze(1):
            solve_with(ops, outline, KRYLOV, general=True)
            if ops.analyze(1):
                return False
    ops.loadConst("-time", 0.0)
    return True


def load_floors(ops: Any, outline: Outline, tag: int, series: str, forces: Sequence[float]) -> None:
    ops.timeSeries(series, tag)
    ops.pattern("Plain", tag, tag)
    for floor, force in zip(outline.floors[1:], forces, strict=True):
        ops.load(floor, float(force), 0.0, 0.0)


def modes(ops: Any, outline: Outline) -> dict[str, Any]:
    """Every mode, from the floors' flexibility. OpenSees' eigen solvers fail with few masses."""
    count, probe = len(outline.masses), 1e-6 * outline.weight
    begin(ops, outline, "Static", "LoadControl", 0.0)
    ops.algorithm("Linear")
    failed = ops.analyze(1)
    readout, rows = Readout(ops, outline), []
    for floor in range(count):
        load_floors(ops, outline, 10 + floor, "Constant", probe * np.eye(count)[floor])
        failed = failed or ops.analyze(1)
        rows.append(readout.displacements()[1:])
        ops.remove("loadPattern", 10 + floor)
    failed = failed or ops.analyze(1)
    flexibility, root = np.array(rows) / probe, np.sqrt(outline.masses)
    if failed or not np.isfinite(flexibility).all():
        return {"status": "unstable"}
    squares, vectors = np.linalg.eigh(root[:, None] * (flexibility + flexibility.T) / 2 * root)
    if squares[0] <= 0 or 2 * math.pi * math.sqrt(squares[-1]) > 100:
        return {"status": "unstable"}
    shapes = (vectors / root[:, None]).T[::-1]
    # The roof of a very high mode may hardly move.
    scale = np.where(
        np.abs(shapes[:, -1]) > 1e-9 * np.abs(shapes).max(axis=1),
        shapes[:, -1],
        np.abs(shapes).max(axis=1),
    )
    periods = 2 * math.pi * np.sqrt(squares[::-1])
    return {
        "status": "completed",
        "periods": periods.tolist(),
        "shapes": (shapes / scale[:, None]).tolist(),
    }


def linear_forces(ops: Any, outline: Outline, forces: Sequence[float]) -> dict[str, Any]:
    """The gauges of an elastic model under gravity, and what the lateral forces add to them."""
    readout = Readout(ops, outline)
    gravity = readout.gauges()
    load_floors(ops, outline, 2, "Linear", forces)
    begin(ops, outline, "Static", "LoadControl", 1.0)
    solve_with(ops, outline, NEWTON, general=True)
    if ops.analyze(1):
        return {"status": "not-converged"}
    lateral = np.subtract(readout.gauges(), gravity).tolist()
    return {
        "status": "completed",
        "gravity": gravity,
        "lateral": lateral,
        "displacements": readout.displacements(),
    }
