"""Time histories under a scaled suite, with a verdict against the drift capacity."""

from dataclasses import dataclass

import numpy as np

from rfkit.formulas import fema356
from rfkit.motions.record import Record
from rfkit.runner.job import Plan, Result
from rfkit.spec.studies import RFactor, TimeHistory
from rfkit.studies import components, elevation, scale_factors, shaking
from rfkit.studies.design_forces import lateral_system
from rfkit.studies.findings import Chart, Findings, Row, Table, row
from rfkit.studies.subject import Subject
from rfkit.units import quantity as q

DRIFT_CAPACITY = 0.04
_SHOWN = [
    "record",
    "level",
    "scale",
    "status",
    "peak_storey_drift",
    "residual_drift",
    "peak_floor_acceleration_g",
    "connection_ratio",
    "drift_grade",
    "component_grade",
]


@dataclass(frozen=True)
class Run:
    record: Record
    level: str
    scale: float
    result: Result

    @property
    def status(self) -> str:
        return self.result["status"]

    @property
    def drift(self) -> float:
        return max(self.result["peak_drifts"])

    @property
    def gauges(self) -> tuple[list[float], list[float]]:
        return self.result["gauges_low"], self.result["gauges_high"]


def run(subject: Subject, name: str, study: TimeHistory) -> Plan[Findings]:
    modes = yield from subject.modes()
    suite = yield from scale_factors.scaled(subject, subject.records(name), study.scale)
    shaker = shaking.Shaker(
        subject,
        study,
        modes,
        subject.structure,
        3 * modes.T1 if study.free_vibration is None else study.free_vibration,
    )
    asked = [
        (record, level, float(factor))
        for level, factors in suite.levels.items()
        for record, factor in zip(suite.records, factors, strict=True)
    ]
    results = yield [shaker.run(record, factor) for record, _, factor in asked]
    runs = [Run(*request, result) for request, result in zip(asked, results, strict=True)]
    capacity, rows = _drift_capacity(subject, study), [_row(subject, run) for run in runs]
    ended, stood = (
        [run for run in runs if run.status in shaking.ENDED],
        [run for run in runs if run.status == "completed"],
    )
    over, failed = (
        sum(run.status == "collapsed" or run.drift > capacity for run in ended),
        len(runs) - len(ended),
    )
    ratio = max(
        (own["connection_ratio"] for own in rows if own.get("connection_ratio") is not None),
        default=None,
    )
    peak = max((run.drift for run in ended), default=None)
    verdict = (
        f"{over} of {len(ended)} runs exceed" if over else f"All {len(ended)} runs stay within"
    )
    headline = (
        f"{verdict} the drift capacity of {q(capacity, 'percent')}; "
        f"the largest drift is {q(peak, 'percent')}"
        if peak is not None
        else "No verdict"
    )
    headline += f"; {len(ended) - len(stood)} collapsed" if len(stood) < len(ended) else ""
    found = Findings(
        headline + (f". {failed} more gave no result" if failed else ""),
        row(
            passes=False if over else None if failed else True,
            drift_capacity=capacity,
            peak_storey_drift=peak,
            median_storey_drift=_median(ended),
            connection_ratio=ratio,
            runs_completed=len(stood),
            runs_collapsed=len(ended) - len(stood),
            runs_failed=failed,
        )
        | {"runs": rows},
        ["peak_storey_drift", "median_storey_drift"],
        failures=[
            line for run in runs for line in shaking.failure(run.record, run.scale, run.result)
        ],
        steps=[suite.step, *shaker.steps()],
        tables=[
            Table(
                "statistics",
                "Peak storey drift by level",
                _statistics(runs),
                "Means are over completed runs. The median also counts collapses.",
            ),
            Table(
                "runs",
                "Runs",
                rows,
                "Connection ratio is demand over capacity. Grades are those of FEMA 356.",
                _SHOWN,
            ),
            Table(
                "storeys",
                "Peaks by storey",
                [own for run in stood for own in _storeys(run)],
                columns=[],
            ),
        ],
        charts=[
            *_profiles([run for run in stood if run.level == runs[-1].level], capacity),
            suite.chart,
        ],
    )
    if stood:
        low, high = (
            np.min([run.gauges[0] for run in stood], axis=0).tolist(),
            np.max([run.gauges[1] for run in stood], axis=0).tolist(),
        )
        found.warnings = components.doubts(subject.domain, low, high)
        title = f"The worst grade of each component over {len(stood)} completed runs"
        found.charts.append(
            elevation.marked(subject, "grades", title, components.grades(subject.domain, low, high))
        )
        found.tables.append(
            Table(
                "components",
                "Peak deformations over the completed runs",
                components.demands(subject.domain, low, high),
                columns=[],
            )
        )
    if ratio and ratio > 1:
        found.warnings.append(
            f"Connections are asked for up to {ratio:.2f} times their capacity. "
            "The model does not fracture them."
        )
    return found


def _drift_capacity(subject: Subject, study: TimeHistory) -> float:
    """As given; else where the R being verified was read; else the least that a connection has."""
    studies = subject.spec.file.studies
    statics = (
        [studies[study.scale.elastic_base_shear]]
        if study.scale.elastic_base_shear
        else studies.values()
    )
    stops = [
        static.stop.storey_drift
        for static in statics
        if isinstance(static, RFactor) and static.stop.storey_drift
    ]
    own = [
        component.drift_capacity
        for component in subject.domain.components
        if component.drift_capacity
    ]
    return study.drift_capacity or min(stops or own or [DRIFT_CAPACITY])


def _row(subject: Subject, run: Run) -> Row:
    head = row(
        record=run.record.name,
        group=run.record.group,
        level=run.level,
        scale=run.scale,
        status=run.status,
        peak_storey_drift=None,
        peak_roof_drift=None,
    )
    if run.status not in shaking.ENDED:
        return head | {"message": run.result.get("message", "")}
    result, stood = run.result, run.status == "completed"
    residual = max(result["residual_drifts"]) if result["residual_drifts"] else None
    transient, permanent = components.drift_limits(
        lateral_system(subject.building, subject.spec.file.design)
    )
    graded = components.grades(subject.domain, *run.gauges)
    by_drift = [
        fema356.grade(run.drift, transient),
        *([] if residual is None else [fema356.grade(residual, permanent)]),
    ]
    rotations = [
        own["plastic_rotation_rad"] or 0.0
        for own in components.demands(subject.domain, *run.gauges)
    ]
    return head | row(
        peak_storey_drift=run.drift,
        peak_roof_drift=result["peak_roof"] / subject.elevations[-1],
        critical_storey=int(np.argmax(result["peak_drifts"])) + 1,
        residual_drift=residual,
        peak_base_shear_kN=result["peak_shears"][0],
        peak_floor_acceleration_g=max(result["peak_accelerations"]),
        peak_plastic_rotation_rad=max(rotations, default=0.0),
        connection_ratio=components.connection_ratio(
            subject.domain, *run.gauges, result["peak_drifts"]
        ),
        drift_grade=components.worst(by_drift) if stood else fema356.LEVELS[-1],
        component_grade=components.worst(list(graded.values())) if graded else None,
    )


def _storeys(run: Run) -> list[Row]:
    result = run.result
    columns = (
        result["peak_drifts"],
        result["residual_drifts"] or [None] * len(result["peak_drifts"]),
        result["peak_shears"],
        result["peak_accelerations"],
    )
    return [
        row(
            record=run.record.name,
            level=run.level,
            storey=n,
            peak_drift=drift,
            residual_drift=left,
            shear_kN=V,
            floor_acceleration_g=a,
        )
        for n, (drift, left, V, a) in enumerate(zip(*columns, strict=True), 1)
    ]


def _median(ended: list[Run]) -> float | None:
    """Infinite once half of the runs have collapsed."""
    return (
        float(np.median([run.drift if run.status == "completed" else np.inf for run in ended]))
        if ended
        else None
    )


def _statistics(runs: list[Run]) -> list[Row]:
    sets: dict[tuple[str, str | None], list[Run]] = {}
    for run in runs:
        for group in dict.fromkeys([None, run.record.group or None]):
            sets.setdefault((run.level, group), []).append(run)
    rows = []
    for (level, group), own in sets.items():
        drifts, ended = (
            [run.drift for run in own if run.status == "completed"],
            [run for run in own if run.status in shaking.ENDED],
        )
        rows.append(
            row(
                level=level,
                group=group,
                completed=len(drifts),
                collapsed=len(ended) - len(drifts),
                failed=len(own) - len(ended),
                median_drift=_median(ended),
                mean_drift=np.mean(drifts) if drifts else None,
                largest_drift=max((run.drift for run in ended), default=None),
            )
        )
    return rows


def _profiles(runs: list[Run], capacity: float) -> list[Chart]:
    charts = []
    for key, name, axis in (
        ("peak_drifts", "drifts", "Peak storey drift_percent"),
        ("residual_drifts", "residual-drifts", "Residual storey drift_percent"),
        ("peak_shears", "shears", "Peak storey shear_kN"),
        ("peak_accelerations", "accelerations", "Peak absolute floor acceleration_g"),
    ):
        if profiles := [run.result[key] for run in runs if run.result[key]]:
            chart = Chart(
                name,
                f"{axis.split('_')[0]} in {len(profiles)} completed runs at {runs[0].level}",
                axis,
                "Storey",
                "profile",
            )
            storeys = range(1, len(profiles[0]) + 1)
            for profile in profiles[:: -(-len(profiles) // scale_factors.MOST_DRAWN)]:
                chart.add("Records", profile, storeys, "faint")
            chart.add("Mean", np.mean(profiles, axis=0), storeys, "marked")
            charts.append(
                chart.add("Capacity", [capacity] * 2, [0.5, storeys[-1] + 0.5], "dashed")
                if name == "drifts"
                else chart
            )
    return charts
