"""The largest strength at which a ductility is reached.

Ductility does not fall steadily with strength, so bisection can land on a lower root, which is
unsafe. This scans down from the elastic strength and refines the first crossing.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

SPACING = 1.015
BLOCK = 64
REFINEMENT = 8
MOST_BLOCKS = 16  # down to a four-millionth of the elastic strength


def largest_strengths(ductility: Callable[[NDArray], NDArray], elastic: float, targets: Sequence[float]) -> NDArray:
    """For each target, the largest strength whose `ductility` reaches it. NaN if none does."""
    strengths, reached = np.array([elastic]), np.array([1.0])
    while reached.max() < max(targets) and len(strengths) < MOST_BLOCKS * BLOCK:
        block = strengths[-1] / SPACING ** np.arange(1, BLOCK + 1)
        strengths, reached = np.append(strengths, block), np.append(reached, ductility(block))
    first = np.argmax(reached >= np.asarray(targets)[:, None], axis=1)
    fine = strengths[first - 1, None] / SPACING ** (np.arange(1, REFINEMENT + 1) / (REFINEMENT + 1))
    between = ductility(fine.ravel()).reshape(fine.shape)
    answers = []
    for target, i, trial, mu in zip(targets, first, fine, between, strict=True):
        if i == 0:
            answers.append(elastic / target if target <= 1 else math.nan)
            continue
        x, y = [strengths[i - 1], *trial, strengths[i]], [reached[i - 1], *mu, reached[i]]
        k = next(k for k, value in enumerate(y) if value >= target)
        answers.append(x[k - 1] + (x[k] - x[k - 1]) * (target - y[k - 1]) / (y[k] - y[k - 1]))
    return np.array(answers)
