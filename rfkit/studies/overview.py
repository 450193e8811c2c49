"""What is said of every building before its studies: weights, periods, design forces and code checks."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from rfkit.engine import jobs
from rfkit.formulas import lateral_forces
from rfkit.model import foundations
from rfkit.model.calculation import Line
from rfkit.model.compiler import compile_building
from rfkit.runner.job import Plan
from rfkit.spec.foundations import Base
from rfkit.studies import components, connections, design_forces, elevation, frame_checks, modal
from rfkit.studies.findings import Findings, Row, Table, row
from rfkit.studies.frame_checks import Check, Elastic
from rfkit.studies.subject import Subject, modes_of
from rfkit.units import digits
from rfkit.units import quantity as q

FRAME_SHARE = 0.25


def run(subject: Subject) -> Plan[Findings]:
    modes = yield from subject.modes()
    found = modal.describe(modes, 3)
    found.headline = (
        f"Weight {q(subject.weight, 'kN')}; {found.headline.lower()[0]}{found.headline[1:]}"
    )
    found.summary = row(
        weight_kN=subject.weight,
        height_m=subject.elevations[-1],
        T1_s=modes.T1,
        periods_s=modes.periods,
    )
    found.charts.insert(0, elevation.sections(subject))
    design = design_forces.design_forces(subject, modes.T1) if subject.spec.file.design else None
    # Without a design, a small load still shows how the shear and the drift divide.
    forces = (
        design.forces
        if design
        else design_forces.distribution(subject, modes.T1)[1] * 1e-3 * subject.weight
    )
    elastic, shears = (
        (yield from frame_checks.analyse(subject, forces)),
        lateral_forces.storey_shears(forces),
    )
    storeys = [
        row(
            storey=n,
            height_m=own.height,
            weight_kN=own.weight,
            gravity_kN=own.vertical_load,
            force_kN=F if design else None,
            shear_kN=V if design else None,
        )
        for n, (own, F, V) in enumerate(
            zip(subject.building.storeys, forces, shears, strict=True), 1
        )
    ]
    found.tables.insert(
        0, Table("storeys", "Storeys" + " and design forces" * bool(design), storeys)
    )
    found.warnings += list(
        dict.fromkeys(text for joint in connections.in_building(subject) for text in joint.warnings)
    )
    if design:
        found.headline += f"; design base shear {q(design.V, 'kN')}"
        found.summary |= row(V_design_kN=design.V, design_period_s=design.T)
        found.steps += design.steps
        _checks(found, frame_checks.checks(subject, design, elastic))
    _walls(subject, found, elastic, shears, storeys)
    if any(part.kind == "footing" for part in subject.domain.components):
        yield from _footings(subject, found, elastic, forces, modes.T1)
    return found


def _checks(found: Findings, checks: list[Check]) -> None:
    failed = []
    for name, clause in frame_checks.CLAUSES.items():
        if own := [check for check in checks if check.name == name]:
            worst, count = (
                max(own, key=lambda check: check.ratio),
                sum(check.ratio > 1 for check in own),
            )
            found.steps.append(
                Line(
                    name,
                    f"{worst.working}. The worst of {len(own)}, at {worst.where}",
                    clause,
                    float(worst.ratio),
                )
            )
            failed += [f"{name.lower()} ({count} of {len(own)}, up to {worst.ratio:.2f})"] * bool(
                count
            )
    found.summary |= {"checks_pass": not failed, "failed_checks": failed}
    found.warnings += [f"It fails code checks: {'; '.join(failed)}."] * bool(failed)
    rows = [
        row(
            check=c.name,
            where=c.where,
            ratio=c.ratio,
            passes=c.ratio <= 1,
            doubler_needed_mm=c.doubler,
            working=c.working,
        )
        for c in checks
    ]
    found.tables.append(Table("checks", "Every code check", rows, columns=[]))


def _walls(
    subject: Subject, found: Findings, elastic: Elastic, shears: NDArray, storeys: list[Row]
) -> None:
    """Adds each storey's division of the elastic shear between walls and frames."""
    walls = [part for part in subject.domain.components if part.kind == "wall"]
    if not walls:
        return
    loads = (
        lateral_forces.storey_shears([storey.vertical_load for storey in subject.building.storeys])
        * subject.building.p_delta
    )
    carried = np.bincount(
        [wall.storey - 1 for wall in walls],
        [elastic.gauges[wall.element, "basicForce", 0][1] for wall in walls],
        len(shears),
    )
    shares = np.clip(carried / (shears + loads * elastic.drifts), 0, 1)
    least = subject.design.frame_share if subject.spec.file.design else FRAME_SHARE
    for own, share in zip(storeys, shares, strict=True):
        own |= row(walls_percent=share, frames_percent=1 - share, dual_system=1 - share >= least)
    found.tables[
        0
    ].note = f"A dual system's frames take at least {q(least, 'percent')} of each storey's elastic shear."
    found.summary |= row(wall_shares=shares)
    if short := [str(n) for n, share in enumerate(shares, 1) if 1 - share < least]:
        found.warnings.append(
            f"The frames take under {q(least, 'percent')} of the shear in "
            f"storey {', '.join(short)}, so this is no dual system there."
        )


def _footings(
    subject: Subject, found: Findings, elastic: Elastic, forces: NDArray, T1: float
) -> Plan[None]:
    building, rows = subject.building, []
    for name, frame in building.frames.items():
        for line, base in enumerate(frame.base, 1):
            if k := foundations.springs(base):
                G = foundations.shear_modulus(base.soil) if base.soil else None
                rows.append(
                    row(
                        frame=name,
                        line=line,
                        G_MPa=G,
                        horizontal_kN_per_mm=k.horizontal,
                        vertical_kN_per_mm=k.vertical,
                        rocking_kNm_per_rad=k.rocking,
                    )
                )
    found.tables.append(Table("footings", "Footing springs (FEMA 356 Figure 4-4)", rows))
    frames = {
        name: frame.model_copy(
            update={"base": tuple(Base.model_construct(type=base.type) for base in frame.base)}
        )
        for name, frame in building.frames.items()
    }
    fixed = replace(subject, model=compile_building(building.model_copy(update={"frames": frames})))
    T_fixed = (yield from modes_of(jobs.describe(fixed.domain).watching(()))).T1
    heights, fixed_drifts = (
        subject.domain.heights,
        (yield from frame_checks.analyse(fixed, forces)).drifts,
    )
    rocking = 1 - (fixed_drifts @ heights) / (elastic.drifts @ heights)
    found.summary |= row(
        fixed_base_period_s=T_fixed, period_lengthening=T1 / T_fixed, rocking_share=rocking
    )
    found.steps += [
        Line(
            "Period lengthening",
            f"T_1 over that on rigid ground = {q(T1, 's')} "
            f"/ {q(T_fixed, 's')} = {digits(T1 / T_fixed)}",
        ),
        Line(
            "Rocking",
            "The footings' rocking and settling make "
            f"{q(rocking, 'percent')} of the elastic roof drift",
        ),
    ]
    if subject.spec.file.design:
        gravity, lateral = np.transpose(
            [elastic.gauges[gauge] for gauge in subject.structure.outline.gauges]
        )
        lifts = components.doubts(
            subject.domain,
            (gravity - np.abs(lateral)).tolist(),
            (gravity + np.abs(lateral)).tolist(),
        )
        found.warnings += [
            f"Under the design forces: {text}" for text in lifts if "footing" in text.split("(")[0]
        ]
