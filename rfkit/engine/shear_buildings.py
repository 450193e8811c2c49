"""Tuned shear buildings in OpenSees, for the storeys that the kernel lacks: pinching, and P-Δ."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from rfkit.engine import history, jobs
from rfkit.formulas import dynamics, mmdof
from rfkit.model import walls
from rfkit.model.materials import Bilinear, Pinching
from rfkit.oscillators import search
from rfkit.units import GRAVITY

# A storey this far past yield has collapsed, and the whole building counts as having this ductility.
COLLAPSE = 200.0
STEPS_PER_PERIOD = 100


class NotConverged(Exception):
    """A run of the search failed, and with it the search."""


def storey_ductilities(
    building: mmdof.ShearBuilding,
    ground: NDArray,
    dt: float,
    strength: float,
    damping: float,
    law: float | Pinching,
    height: float | None,
) -> NDArray:
    """`law` is a hardening ratio, or a panel to scale. With a storey `height`, P-Δ acts."""
    count, V, T = len(building.shears), strength * GRAVITY, building.periods[0]
    yields = V / building.stiffnesses[0]
    laws = [
        law.scaled(yields / law.positive[0][0], V * v / law.positive[0][1])
        if isinstance(law, Pinching)
        else Bilinear(k, V * v, law)
        for k, v in zip(building.stiffnesses, building.shears, strict=True)
    ]
    h = height or 1000.0
    structure = jobs.describe(walls.shear_building(laws, h, 1 / count, p_delta=bool(height)))
    a, b = dynamics.rayleigh(damping, T, building.periods[:2][-1])
    for finer in (1, 4):
        shake = history.Shake(
            dt,
            1.0,
            finer * math.ceil(STEPS_PER_PERIOD * dt / T),
            (a, 0.0, b, 0.0),
            COLLAPSE * yields / h,
        )
        result = jobs.analyse(structure, history.time_history, ground, shake)
        if result["status"] != "not-converged":
            return (
                np.array(result["peak_drifts"]) * h / yields
                if result["status"] == "completed"
                else np.full(count, COLLAPSE)
            )
    raise NotConverged


def shear_building(
    ground: NDArray,
    dt: float,
    storeys: int,
    T: float,
    damping: float,
    law: float | Pinching,
    height: float | None,
    targets: Sequence[float],
    given: Sequence[float],
) -> dict[str, Any]:
    """What `search.storey_rules` finds for the building."""
    building = mmdof.tuned_building(storeys, T)

    def ductilities(strengths: NDArray) -> NDArray:
        return np.transpose(
            [
                storey_ductilities(building, ground, dt, float(strength), damping, law, height)
                for strength in strengths
            ]
        )

    try:
        return search.storey_rules(ductilities, targets, given, search.COARSE)
    except NotConverged:
        return {"status": "not-converged"}
