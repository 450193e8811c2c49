"""What the gauges say of hinges, braces and walls: yield, grades, capacities and doubts."""

from collections import Counter
from collections.abc import Sequence

from rfkit.formulas import fema356
from rfkit.model.domain import Component, Domain
from rfkit.studies.findings import Row, row

Gauges = Sequence[float]


def deforms(component: Component) -> bool:
    return component.kind not in ("footing", "column axial")


def plastic(component: Component, low: float, high: float) -> tuple[float, float]:
    """Deformation beyond yield, in the positive and the negative direction."""
    return max(high - component.yields_at[0], 0.0), max(-low - component.yields_at[1], 0.0)


def grades(domain: Domain, low: Gauges, high: Gauges) -> dict[Component, str]:
    """The FEMA 356 level of each component that has limits. Overloaded columns are beyond CP."""
    found = {}
    for component, least, most in zip(domain.components, low, high, strict=False):
        beyond = plastic(component, least, most)
        if component.limits:
            found[component] = worst(
                [fema356.grade(*side) for side in zip(beyond, component.limits, strict=True)]
            )
        elif component.kind == "column axial" and beyond[1]:
            found[component] = fema356.LEVELS[-1]
    return found


def worst(levels: Sequence[str]) -> str:
    return max(levels, key=fema356.LEVELS.index, default=fema356.LEVELS[0])


def grade_counts(graded: dict[Component, str]) -> Row:
    counts = Counter(graded.values())
    return {level: counts[level] for level in fema356.LEVELS}


def drift_limits(system: str) -> tuple[Sequence[float], Sequence[float]]:
    """Transient and residual. Systems with walls take those of braced frames."""
    return fema356.DRIFT_LIMITS["moment-frame" if system == "moment-frame" else "braced-frame"]


def connection_ratio(
    domain: Domain, low: Gauges, high: Gauges, drifts: Sequence[float]
) -> float | None:
    """The largest demand over capacity of any connection, each by its own measure."""
    ratios = []
    for component, least, most in zip(domain.components, low, high, strict=False):
        if component.capacity:
            ratios.append(max(plastic(component, least, most)) / component.capacity)
        if component.drift_capacity:
            ratios.append(abs(drifts[component.storey - 1]) / component.drift_capacity)
    return max(ratios, default=None)


def demands(domain: Domain, low: Gauges, high: Gauges) -> list[Row]:
    """A row for each component that has yielded."""
    graded, rows = grades(domain, low, high), []
    for component, least, most in zip(domain.components, low, high, strict=False):
        beyond, linear = max(plastic(component, least, most)), component.kind in ("brace", "wall")
        if beyond and deforms(component):
            values = {
                "plastic_rotation_rad": None if linear else beyond,
                "plastic_deformation_mm": beyond if linear else None,
            }
            rows.append(row(component=component.name, **values, grade=graded.get(component)))
    return rows


def doubts(domain: Domain, low: Gauges, high: Gauges) -> list[str]:
    """Warnings where the model has been taken past what it can stand for."""
    found: dict[str, list[Component]] = {}
    for component, least, most in zip(domain.components, low, high, strict=False):
        beyond, text = plastic(component, least, most), ""
        if component.kind == "footing":
            text = (
                "A footing would lift off, which its linear springs do not model"
                if most > 0
                else ""
            )
        elif component.kind == "column axial":
            text = (
                "A force-controlled column passes its axial strength, which the model does not limit"
                if any(beyond)
                else ""
            )
        elif component.limits and not component.limits[0][2] and any(beyond):
            text = "A column that is force-controlled (over half its axial strength) yields"
        elif component.failure and any(
            value > limit for value, limit in zip(beyond, component.failure, strict=True)
        ):
            text = (
                f"A {component.kind} is past the last point of its backbone, "
                "where the model's remaining strength is not to be trusted"
            )
        if text:
            found.setdefault(text, []).append(component)
    return [
        f"{text} ({where[0].name}{f', and {len(where) - 1} more' if where[1:] else ''})."
        for text, where in found.items()
    ]
