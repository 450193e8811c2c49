"""The plan of a whole run: every study of every case, side by side."""

from collections.abc import Sequence
from dataclasses import replace

from rfkit.errors import AnalysisError
from rfkit.runner.job import Plan
from rfkit.spec import defaults
from rfkit.studies import overview
from rfkit.studies.findings import Case, Findings, Table, row
from rfkit.studies.registry import PROCEDURES
from rfkit.studies.subject import Subject

# Later cases keep their numbers and tables, but not their charts.
DETAILED_CASES = 12
_FACTORS = {
    "r-factor": ("R", "Static: Ω·R_μ"),
    "mmdof": ("R_dynamic", "Static over M_MDOF"),
    "ida": ("R_ida", "Dynamic: the median record"),
}


def run(subjects: Sequence[Subject], only: Sequence[str] | None) -> Plan[list[Case]]:
    """`only` names the studies to run; None runs them all."""
    return (
        yield [
            _case(subject, only, number < DETAILED_CASES) for number, subject in enumerate(subjects)
        ]
    )


def _guarded(plan: Plan[Findings], name: str, kind: str, detailed: bool) -> Plan[Findings]:
    try:
        found = yield from plan
    except AnalysisError as error:
        found = Findings("No result", failures=[str(error)])
    return (
        replace(found, name=name, type=kind)
        if detailed
        else replace(found, name=name, type=kind, charts=[], steps=[], sheets=[])
    )


def _case(subject: Subject, only: Sequence[str] | None, detailed: bool) -> Plan[Case]:
    file = subject.spec.file
    chosen = {name: study for name, study in file.studies.items() if only is None or name in only}
    building = (
        (yield from _guarded(overview.run(subject), "building", "building", detailed))
        if file.building
        else None
    )
    studies: list[Findings] = yield [
        _guarded(PROCEDURES[study.type].run(subject, name, study), name, study.type, detailed)
        for name, study in chosen.items()
    ]
    for found in studies:
        if getattr(chosen[found.name], "motions", None):
            found.warnings += [
                text for record in subject.records(found.name) for text in record.warnings
            ]
    factors = [
        (found, *_FACTORS[found.type])
        for found in studies
        if found.type in _FACTORS and found.summary.get(_FACTORS[found.type][0])
    ]
    for found, _, _ in factors if building and building.summary.get("failed_checks") else ():
        assert building is not None
        found.headline += (
            ". The frame fails code checks: "
            f"{', '.join(text.split(' (')[0] for text in building.summary['failed_checks'])}"
        )
    if len(factors) > 1:
        rows = [
            row(study=found.name, basis=basis, R=found.summary[key])
            for found, key, basis in factors
        ]
        factors[-1][0].tables.insert(0, Table("factors", "R on each basis", rows))
    left_out = defaults.assumed(file.model_copy(update={"studies": chosen}))
    return Case(
        subject.spec.name,
        {name: defaults.flow(value) for name, value in subject.spec.parameters.items()},
        list(file.notes or ()),
        list(subject.domain.assumptions) if subject.model else [],
        dict(left_out) if detailed else {},
        building,
        studies,
        detailed,
    )
