"""Linear oscillators, by the exact recurrence for ground motion that is linear between samples."""

import math

import numpy as np
from numba import njit
from numpy.typing import ArrayLike, NDArray

# A sine sampled this often shows its peak to within 0.5% at worst.
STEPS_PER_PERIOD = 32
# An oscillator that would need more follows the ground, whose peak lies on a sample.
MOST_SUBSTEPS = 64
LANES = 8


def pseudo_accelerations(ground: ArrayLike, dt: float, periods: ArrayLike, damping: float = 0.05) -> NDArray:
    """ω² times the peak displacement at each period, in the units of `ground`. Period 0 gives the PGA."""
    a, T = np.ascontiguousarray(ground, dtype=float), np.atleast_1d(np.asarray(periods, dtype=float))
    Sa = np.full(len(T), np.abs(a).max())
    moving = dt / 20 < T
    substeps = np.minimum(np.ceil(STEPS_PER_PERIOD * dt / np.where(moving, T, 1)), MOST_SUBSTEPS)
    # Powers of two keep the groups few, and make a period's result independent of its company.
    substeps = 2 ** np.ceil(np.log2(substeps))
    for count in np.unique(substeps[moving]):
        group = moving & (substeps == count)
        omega = 2 * math.pi / T[group]
        padded = np.resize(omega, -(-len(omega) // LANES) * LANES)
        Sa[group] = omega**2 * _peaks(a, dt / count, int(count), padded, damping)[: len(omega)]
    return Sa


@njit(cache=True, fastmath=True)
def _peaks(ground: NDArray, h: float, substeps: int, omega: NDArray, zeta: float) -> NDArray:
    """Nigam and Jennings (1969), on the complex mode z whose imaginary part is the displacement."""
    damped = omega * math.sqrt(1 - zeta**2)
    pole = -zeta * omega + 1j * damped
    decay = np.exp(pole * h)
    level = (decay - 1) / pole / damped
    ramp = (decay - 1 - pole * h) / (pole**2 * h) / damped
    dr, di, lr, li = decay.real.copy(), decay.imag.copy(), level.real.copy(), level.imag.copy()
    rr, ri = ramp.real.copy(), ramp.imag.copy()
    n = len(omega)
    zr, zi, peak = np.zeros(n), np.zeros(n), np.zeros(n)
    for i in range(len(ground) - 1):
        rise = (ground[i + 1] - ground[i]) / substeps
        for step in range(substeps):
            a = ground[i] + step * rise
            for j in range(n):
                x, y = zr[j], zi[j]
                zr[j] = dr[j] * x - di[j] * y + lr[j] * a + rr[j] * rise
                u = di[j] * x + dr[j] * y + li[j] * a + ri[j] * rise
                zi[j] = u
                peak[j] = max(peak[j], abs(u))
    return peak
