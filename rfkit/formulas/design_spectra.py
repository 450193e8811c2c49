"""Elastic design spectra at 5% damping, in g."""

import math
from collections.abc import Sequence

import numpy as np


def two_parameter(T: float, SDS: float, SD1: float, TL: float = math.inf) -> float:
    """ASCE 7-16 §11.4.6 and KDS 41 17 00; with no TL, IBC 2000 and KBC 2009."""
    Ts = SD1 / SDS
    if 0.2 * Ts > T:
        return SDS * (0.4 + 3 * T / Ts)
    if Ts >= T:
        return SDS
    return SD1 / T if T <= TL else SD1 * TL / T**2


def korea_1988(T: float, A: float, S: float) -> float:
    """A·C·S of the 1988 Korean code, with C = 1/(1.2·√T) ≤ 1.5 and C·S ≤ 1.75."""
    return A * min(S / (1.2 * math.sqrt(max(T, 1e-9))), 1.5 * S, 1.75)


def korea_1988_corner(S: float) -> float:
    """The period at which the plateau of `korea_1988` ends."""
    return (S / (1.2 * min(1.5 * S, 1.75))) ** 2


def tabulated(T: float, periods: Sequence[float], Sa: Sequence[float]) -> float:
    """Linear between the points, level before the first, and falling as 1/T after the last."""
    return Sa[-1] * periods[-1] / T if periods[-1] < T else float(np.interp(T, periods, Sa))


# Fa and Fv at S = 0.1, 0.2 and 0.3.
KBC_2009_SITES = {
    "SA": ((0.8, 0.8, 0.8), (0.8, 0.8, 0.8)),
    "SB": ((1.0, 1.0, 1.0), (1.0, 1.0, 1.0)),
    "SC": ((1.2, 1.2, 1.1), (1.7, 1.6, 1.5)),
    "SD": ((1.6, 1.4, 1.2), (2.4, 2.0, 1.8)),
    "SE": ((2.5, 1.9, 1.3), (3.5, 3.2, 2.8)),
}
KDS_41_SITES = {
    "S1": ((1.12, 1.12, 1.12), (0.84, 0.84, 0.84)),
    "S2": ((1.4, 1.4, 1.3), (1.5, 1.4, 1.3)),
    "S3": ((1.7, 1.5, 1.3), (1.7, 1.6, 1.5)),
    "S4": ((1.6, 1.4, 1.2), (2.2, 2.0, 1.8)),
    "S5": ((1.8, 1.3, 1.3), (3.0, 2.7, 2.4)),
}
KOREA_1988_SITES = {"S1": 1.0, "S2": 1.2, "S3": 1.5}


def korean_design_values(S: float, site: str) -> tuple[float, float]:
    """SDS and SD1 from the zone factor: KBC 2009 for SA to SE, KDS 41 17 00 for S1 to S5."""
    Fa, Fv = (
        float(np.interp(S, (0.1, 0.2, 0.3), row)) for row in (KBC_2009_SITES | KDS_41_SITES)[site]
    )
    return S * 2.5 * Fa * 2 / 3, S * Fv * 2 / 3
