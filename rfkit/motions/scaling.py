"""Scale factors that bring records to a target spectrum."""

import numpy as np
from numpy.typing import ArrayLike, NDArray


def period_range(shortest: float, longest: float) -> NDArray:
    """Fifty periods, evenly spaced in their logarithm."""
    return np.geomspace(shortest, longest, 50)


def geometric_mean(values: ArrayLike, axis: int = -1) -> NDArray:
    return np.exp(np.log(values).mean(axis=axis))


def least_squares(spectra: NDArray, target: NDArray) -> NDArray:
    """For each spectrum (a row), the factor with the least squared error of logarithms."""
    return geometric_mean(target / spectra)


def misfit(spectra: NDArray, target: NDArray, factors: NDArray) -> NDArray:
    """The mean squared error of logarithms of each scaled spectrum."""
    return (np.log(spectra * factors[:, None] / target) ** 2).mean(axis=1)


def lift_mean(spectra: NDArray, target: NDArray, factors: NDArray, share: float = 1.0) -> NDArray:
    """The factors times the one number that keeps the suite's mean from falling below the target."""
    return factors * (share * target / (spectra * factors[:, None]).mean(axis=0)).max()


def select(
    spectra: NDArray, target: NDArray, factors: NDArray, count: int, cap: float
) -> list[int]:
    """The rows, in their order, of up to `count` best fits whose factors are within the cap."""
    ranked = np.argsort(misfit(spectra, target, factors), kind="stable")
    return sorted([int(row) for row in ranked if factors[row] <= cap][:count])
