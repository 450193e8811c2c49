"""The kernels as jobs for workers. Each imports Numba only when it runs."""

from collections.abc import Sequence
from typing import Any

from numpy.typing import NDArray

from rfkit.formulas import mmdof
from rfkit.oscillators import search


def strengths(
    ground: NDArray,
    dt: float,
    periods: Sequence[float],
    targets: Sequence[float],
    damping: float,
    hardening: float,
) -> dict[str, Any]:
    """Constant-ductility strengths, a row for each period."""
    from rfkit.oscillators import inelastic

    return {
        "status": "completed",
        "strengths": [
            inelastic.strengths(ground, dt, T, targets, damping, hardening).tolist()
            for T in periods
        ],
    }


def shear_building(
    ground: NDArray,
    dt: float,
    storeys: int,
    T: float,
    damping: float,
    hardening: float,
    targets: Sequence[float],
    given: Sequence[float],
) -> dict[str, Any]:
    """What `search.storey_rules` finds for a bilinear tuned building."""
    from rfkit.oscillators.shear_building import storey_ductilities

    building = mmdof.tuned_building(storeys, T)
    return search.storey_rules(
        lambda base: storey_ductilities(building, ground, dt, base, damping, hardening),
        targets,
        given,
        search.FINE,
    )
