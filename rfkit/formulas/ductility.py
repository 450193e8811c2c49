"""R-μ-T relations: the strength reduction R_μ that a ductility μ allows at the period T."""

import math

import numpy as np


def fajfar(mu: float, T: float, Tc: float) -> float:
    """Fajfar (2000). Tc ends the spectral plateau."""
    return mu if Tc <= T else (mu - 1) * T / Tc + 1


def newmark_hall(mu: float, T: float) -> float:
    """Newmark and Hall (1982), linear in T between its three ranges."""
    energy = math.sqrt(2 * mu - 1)
    return float(np.interp(T, (0.03, 0.12, 0.5, 1.0), (1, energy, energy, mu)))


def nassar_krawinkler(mu: float, T: float, hardening: float = 0.0) -> float:
    """Nassar and Krawinkler (1991). a and b are interpolated for 0 to 10% hardening."""
    a = float(np.interp(hardening, (0, 0.02, 0.1), (1, 1, 0.8)))
    b = float(np.interp(hardening, (0, 0.02, 0.1), (0.42, 0.37, 0.29)))
    c = T**a / (1 + T**a) + b / T
    return (c * (mu - 1) + 1) ** (1 / c)


def miranda_bertero(mu: float, T: float, site: str = "alluvium", Tg: float | None = None) -> float:
    """Miranda and Bertero (1994), for rock, alluvium, or soft soil of predominant period Tg.

    Raises ValueError at a ductility where the relation has no meaning.
    """
    if site == "soft":
        if Tg is None:
            raise ValueError("soft soil needs its predominant period")
        phi = 1 + Tg / (3 * T) - 3 * Tg / (4 * T) * math.exp(-3 * (math.log(T / Tg) - 0.25) ** 2)
    else:
        pole, size, width, centre = {"rock": (10, 0.5, 1.5, 0.6), "alluvium": (12, 0.4, 2, 0.2)}[
            site
        ]
        if mu >= pole:
            raise ValueError(
                f"the Miranda-Bertero relation for {site} needs a ductility below {pole}"
            )
        phi = 1 + 1 / (T * (pole - mu)) - size / T * math.exp(-width * (math.log(T) - centre) ** 2)
    return max(1.0, (mu - 1) / phi + 1)
