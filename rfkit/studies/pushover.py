"""A pushover curve, with the order in which hinges yield."""

import numpy as np

from rfkit.model.domain import Domain
from rfkit.runner.job import Plan
from rfkit.spec.studies import Pushover
from rfkit.studies import components, curves, elevation
from rfkit.studies.curves import Curve
from rfkit.studies.findings import Chart, Findings, Table, row
from rfkit.studies.subject import Subject
from rfkit.units import quantity as q


def run(subject: Subject, name: str, study: Pushover) -> Plan[Findings]:
    curve = yield from push(subject, study)
    return (yield from describe(subject, study, curve))


def sign(study: Pushover) -> int:
    return 1 if study.direction == "right" else -1


def push(subject: Subject, study: Pushover, domain: Domain | None = None) -> Plan[Curve]:
    limits = curves.stops(domain or subject.domain, study.stop)
    return curves.push(subject, study.pattern, limits, study.time_limit, sign(study), domain)


def curve_chart(curve: Curve, title: str = "Pushover curve") -> Chart:
    return Chart("pushover", title, "Roof displacement_mm", "Base shear_kN").add(
        "Pushover", curve.d, curve.V
    )


def describe(subject: Subject, study: Pushover, curve: Curve) -> Plan[Findings]:
    forces = yield from curves.floor_forces(subject, study.pattern)
    drifts, storeys, events = curve.drifts[-1], range(1, len(forces) + 1), curve.yields
    critical = int(np.abs(drifts).argmax())
    found = Findings(
        f"V_max = {q(curve.V.max(), 'kN')}; it ends by {curves.ENDS[curve.stop]}, "
        f"at {q(curve.V[-1], 'kN')} and {q(curve.d[-1], 'mm')}",
        row(
            V_max_kN=curve.V.max(),
            V_end_kN=curve.V[-1],
            delta_end_mm=curve.d[-1],
            peak_storey_drift=abs(drifts[critical]),
            critical_storey=critical + 1,
            V_first_yield_kN=events[0][2] if events else None,
            stop=curve.stop or "not-converged",
        ),
        ["V_max_kN", "delta_end_mm"],
        components.doubts(subject.domain, *curve.envelope()),
    )
    if curve.shortfall:
        (found.warnings if curve.stop else found.failures).append(curve.shortfall)
    if events and not events[0][1]:
        found.warnings.append(f"Gravity alone makes a hinge yield ({events[0][0].name}).")
    profile = Chart(
        "drifts", "Storey drifts at the end", "Storey drift_percent", "Storey", "profile"
    ).add("Pushover", drifts, storeys, "marked")
    if study.stop.storey_drift:
        profile.add("Limit", [study.stop.storey_drift] * 2, [0.5, len(forces) + 0.5], "dashed")
    marks = {
        component: "First to yield" if order == 0 else "Yielded"
        for order, (component, _, _) in reversed(list(enumerate(events)))
    }
    found.charts = [
        curve_chart(curve),
        elevation.marked(subject, "hinges", "What has yielded at the end", marks),
        profile,
    ]
    order = [
        row(order=n, component=c.name, roof_displacement_mm=d, base_shear_kN=V)
        for n, (c, d, V) in enumerate(events, 1)
    ]
    steps = [
        row(roof_displacement_mm=d, base_shear_kN=V, peak_storey_drift=np.abs(x).max())
        for d, V, x in zip(curve.d, curve.V, curve.drifts, strict=True)
    ]
    by_storey = [
        row(storey=n, force_share_percent=F, end_drift_percent=x)
        for n, F, x in zip(storeys, forces, drifts, strict=True)
    ]
    found.tables = [
        Table("storeys", "Load pattern and final drifts", by_storey),
        Table("first-hinges", "The first to yield", order[:8]),
        Table("hinge-order", "Order of yielding", order, columns=[]),
        Table(
            "components",
            "Deformations at the end",
            components.demands(subject.domain, *curve.envelope()),
            columns=[],
        ),
        Table("curve", "Pushover curve", steps, columns=[]),
    ]
    return found
