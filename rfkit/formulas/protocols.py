"""Standard cyclic protocols, as each full cycle's amplitude over the largest."""


def aisc341() -> list[float]:
    """AISC 341-16 §K2.4b, up to its 4% drift."""
    cycles = ((0.375, 6), (0.5, 6), (0.75, 6), (1, 4), (1.5, 2), (2, 2), (3, 2), (4, 2))
    return [drift / 4 for drift, count in cycles for _ in range(count)]


def fema461() -> list[float]:
    """FEMA 461 §2.9.1: ten steps of two cycles, each 1.4 times the last."""
    return [1.4 ** (step - 9) for step in range(10) for _ in range(2)]


def curee() -> list[float]:
    """Krawinkler et al. (2001): each primary cycle is trailed by cycles of three quarters its size."""
    primaries = ((0.075, 6), (0.1, 6), (0.2, 3), (0.3, 3), (0.4, 2), (0.7, 2), (1.0, 2))
    return [0.05] * 6 + [
        size for primary, count in primaries for size in (primary, *[0.75 * primary] * count)
    ]
