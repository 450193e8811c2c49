"""Linear oscillators, by the exact recurrence for ground motion that is linear between samples."""

import math

import numpy as np
from numba import njit
from numpy.typing import ArrayLike, NDArray

# A sine sampled this often shows its peak to within 0.5% at worst.
STEPS_PER_PERIOD = 32
# An oscillator that would need more follows the ground, whose peak lies on a sample.
MOST_SUBSTEPS = 64
# The kernel's rows have a fixed length, so that the compiler sees them apart and uses vector registers.
LANES = 32


def pseudo_accelerations(
    ground: ArrayLike, dt: float, periods: ArrayLike, damping: float = 0.05
) -> NDArray:
    """ω² times the peak displacement at each period, in the units of `ground`. Period 0 gives the PGA."""
    return _spectrum(
        np.ascontiguousarray(ground, dtype=float),
        dt,
        np.array(periods, dtype=float, ndmin=1),
        damping,
    )


@njit(cache=True)
def _spectrum(ground: NDArray, dt: float, periods: NDArray, zeta: float) -> NDArray:
    """A short period takes several lanes, each of which looks at its own instant within the time step."""
    lanes = [(0, 0.0) for _ in range(0)]  # empty, with the type that Numba needs
    for index, T in enumerate(periods):
        count = min(math.ceil(STEPS_PER_PERIOD * dt / T), MOST_SUBSTEPS) if dt / 20 < T else 0
        lanes += [(index, (instant + 1) / count) for instant in range(count)]
    Sa = np.where(periods > dt / 20, 0.0, np.abs(ground).max())
    for first in range(0, len(lanes), LANES):
        block, rows = lanes[first : first + LANES], np.zeros((13, LANES))
        for lane, (index, share) in enumerate(block):
            omega = 2 * math.pi / periods[index]
            whole, part = _advance(omega, zeta, dt, 1.0), _advance(omega, zeta, dt, share)
            rows[0:3, lane], rows[3:6, lane] = whole.real, whole.imag
            rows[6:9, lane], rows[9, lane] = part.imag, part[0].real
        for (index, _), peak in zip(block, _peaks(ground, rows.ravel())):  # noqa: B905 (Numba has no strict)
            Sa[index] = max(Sa[index], peak)
    return Sa


@njit(cache=True)
def _advance(omega: float, zeta: float, dt: float, share: float) -> NDArray:
    """Nigam and Jennings (1969), on the complex mode z whose imaginary part is ω² times the displacement.

    After a share of a step, z is these three factors times z, the ground's value and its rise in the step.
    """
    damped, h = omega * math.sqrt(1 - zeta**2), share * dt
    pole = complex(-zeta * omega, damped)
    decay, size = np.exp(pole * h), omega**2 / damped
    return np.array(
        [decay, size * (decay - 1) / pole, size * (decay - 1 - pole * h) / (pole**2 * dt)]
    )


@njit(cache=True, fastmath=True)
def _peaks(ground: NDArray, rows: NDArray) -> NDArray:
    """Rows 0 to 5 advance z by a step, 6 to 9 give the displacement within it, and 10 to 12 hold z and the peak."""
    n, w = LANES, rows.copy()
    for i in range(len(ground) - 1):
        a, rise = (
            ground[i] + 1e-100,
            ground[i + 1] - ground[i],
        )  # the trace keeps z from subnormal numbers
        for j in range(n):
            x, y = w[10 * n + j], w[11 * n + j]
            u = w[6 * n + j] * x + w[9 * n + j] * y + w[7 * n + j] * a + w[8 * n + j] * rise
            w[10 * n + j] = w[j] * x - w[3 * n + j] * y + (w[n + j] * a + w[2 * n + j] * rise)
            w[11 * n + j] = w[3 * n + j] * x + w[j] * y + (w[4 * n + j] * a + w[5 * n + j] * rise)
            w[12 * n + j] = max(w[12 * n + j], abs(u))
    return w[12 * n :]
