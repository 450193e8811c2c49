"""Periods and mode shapes."""

from rfkit.runner.job import Plan
from rfkit.spec.studies import Modal
from rfkit.studies.findings import Chart, Findings, Table, row
from rfkit.studies.subject import Modes, Subject
from rfkit.units import quantity as q


def run(subject: Subject, name: str, study: Modal) -> Plan[Findings]:
    modes = yield from subject.modes()
    return describe(modes, study.modes)


def describe(modes: Modes, count: int) -> Findings:
    periods, floors = modes.periods[:count], range(len(modes.masses) + 1)
    chart, rows = (
        Chart(
            "mode-shapes",
            "Mode shapes after gravity",
            "Displacement over the roof's",
            "Floor",
            "profile",
        ),
        [],
    )
    for mode, T in enumerate(periods):
        Gamma, share = modes.participation(mode)
        rows.append(row(mode=mode + 1, period_s=T, participation=Gamma, mass_share_percent=share))
        chart.add(f"Mode {mode + 1}, {q(T, 's')}", [0.0, *modes.shapes[mode]], floors, "marked")
    shapes = [
        row(floor=n, **{f"mode_{m + 1}": modes.shapes[m, n - 1] for m in range(len(periods))})
        for n in floors[1:]
    ]
    return Findings(
        "Periods " + ", ".join(q(T, "s") for T in periods[:3]),
        row(T1_s=modes.T1, periods_s=periods),
        ["T1_s"],
        tables=[
            Table("modes", "Modes after gravity", rows),
            Table("mode-shapes", "Mode shapes", shapes, columns=[]),
        ],
        charts=[chart],
    )
