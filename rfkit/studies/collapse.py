"""What IDA and P695 share: a record's runs at rising intensity, and the fragility from them.

A run without a result is neither a collapse nor a survival, so every figure is found both ways.
`cautious` is the way that counts such a run as a collapse.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np
import scipy

from rfkit.formulas import fragility
from rfkit.model.domain import Component
from rfkit.model.materials import Backbones, Deteriorating
from rfkit.motions.record import Record
from rfkit.runner.job import Plan, Result
from rfkit.spec.studies import Collapse
from rfkit.studies import shaking
from rfkit.studies.findings import Chart, Row, row
from rfkit.studies.shaking import Shaker
from rfkit.studies.subject import Subject

LEAST_INTENSITY = 1e-3
HUNT = 1.6


def _limits(component: Component, name: str) -> tuple[float, float]:
    up, down = math.inf, math.inf
    if name == "CP" and component.limits:
        up, down = component.limits[0][2], component.limits[1][2]
    elif name == "connection_capacity" and component.capacity:
        up = down = component.capacity
    return -component.yields_at[1] - down, component.yields_at[0] + up


def shaker(subject: Subject, study: Collapse, watch: bool) -> Plan[Shaker]:
    """Components are watched only if something depends on them."""
    modes, parts = (yield from subject.modes()), subject.domain.components
    limits = (
        tuple(_limits(part, study.collapse_limit) for part in parts) if study.collapse_limit else ()
    )
    if study.collapse_limit == "connection_capacity":
        drifts = [part.drift_capacity for part in parts if part.drift_capacity]
        study = study.model_copy(update={"collapse_drift": min([study.collapse_drift, *drifts])})
    structure = (
        subject.structure.watching(subject.structure.outline.gauges[: len(parts)])
        if watch or limits
        else subject.unwatched
    )
    return replace(Shaker(subject, study, modes, structure), gauge_limits=limits)


def cannot_collapse(subject: Subject) -> list[str]:
    laws = [law for element in subject.domain.elements for law in element.materials]
    if any(
        isinstance(law, Deteriorating)
        or (isinstance(law, Backbones) and law.positive[-1][1] < max(F for _, F in law.positive))
        for law in laws
    ):
        return []
    but = (
        "only P-Δ or the limit set ends a run"
        if subject.building.p_delta
        else "it cannot collapse, and only the limit set ends a run"
    )
    return [
        f"No component of this model can lose strength, so {but}. "
        "The margin is overstated: use imk hinges."
    ]


@dataclass
class Trace:
    """A record's runs by intensity. `unit` is its intensity when it is not scaled."""

    record: Record
    unit: float
    shaker: Shaker
    runs: dict[float, Result] = field(default_factory=dict)

    def run(self, intensity: float) -> Plan[None]:
        self.runs[intensity] = yield from self.shaker.run(self.record, intensity / self.unit)

    def fell(self, intensity: float, cautious: bool) -> bool:
        status = self.runs[intensity]["status"]
        return status != "completed" if cautious else status == "collapsed"

    def bracket(self, cautious: bool) -> tuple[float, float]:
        """The lowest intensity that collapsed it, after the highest below that; 0 and ∞ if unknown."""
        high = min(
            (intensity for intensity in self.runs if self.fell(intensity, cautious)),
            default=math.inf,
        )
        return max((intensity for intensity in self.runs if intensity < high), default=0.0), high

    def capacity(self, cautious: bool) -> float:
        low, high = self.bracket(cautious)
        return math.sqrt(low * high) if low else high

    def hunt(self, start: float, tolerance: float, most: float) -> Plan[None]:
        """Rises until it collapses, then halves the bracket."""
        for cautious in (True, False):
            while True:
                low, high = self.bracket(cautious)
                if (
                    high <= low * (1 + tolerance) * (1 + 1e-9)
                    or high <= LEAST_INTENSITY
                    or (math.isinf(high) and low >= most)
                ):
                    break
                yield from self.run(
                    min(low * HUNT or start, most)
                    if math.isinf(high)
                    else math.sqrt(low * high) or high / HUNT**2
                )

    def failures(self) -> list[str]:
        return [
            line
            for intensity, result in sorted(self.runs.items())
            for line in shaking.failure(self.record, intensity / self.unit, result)
        ]

    def rows(self) -> list[Row]:
        return [
            row(
                record=self.record.name,
                intensity_g=intensity,
                scale=intensity / self.unit,
                status=result["status"],
                peak_storey_drift=max(result["peak_drifts"])
                if result["status"] in shaking.ENDED
                else None,
            )
            for intensity, result in sorted(self.runs.items())
        ]

    def curve(self, demand: Callable[[Result], float]) -> tuple[list[float], list[float]]:
        """Intensities and demands from the origin, over the completed runs below collapse."""
        high = self.bracket(False)[1]
        stood = sorted(
            intensity
            for intensity, result in self.runs.items()
            if intensity < high and result["status"] == "completed"
        )
        return [0.0, *stood], [0.0, *(demand(self.runs[intensity]) for intensity in stood)]


def fit(traces: list[Trace], cautious: bool) -> tuple[float, float] | None:
    """Median and β. A record that never collapsed counts as stronger than its highest run."""
    capacities = [trace.capacity(cautious) for trace in traces]
    survived = [
        max(trace.runs)
        for trace, capacity in zip(traces, capacities, strict=True)
        if math.isinf(capacity)
    ]
    return fragility.fit_capacities(
        [capacity for capacity in capacities if math.isfinite(capacity)], survived
    )


def fragility_chart(
    axis: str, points: list[tuple[float, float]], curves: dict[str, tuple[float, float] | None]
) -> Chart:
    chart = Chart("fragility", "Collapse fragility", axis, "Probability of collapse")
    for label, fitted in curves.items():
        if fitted:
            x = np.linspace(1e-3, fitted[0] * math.exp(2 * min(fitted[1], 0.7)), 100)
            chart.add(label, x, scipy.special.ndtr(np.log(x / fitted[0]) / fitted[1]))
    return chart.add("Records", [x for x, _ in points], [y for _, y in points], "points")


def counted(traces: list[Trace]) -> list[tuple[float, float]]:
    """The share of the records that have collapsed, at each one's collapse intensity."""
    capacities = sorted(trace.capacity(False) for trace in traces)
    return [
        (capacity, rank / len(traces))
        for rank, capacity in enumerate(capacities, 1)
        if math.isfinite(capacity)
    ]
