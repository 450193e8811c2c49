"""The design base shear and its distribution, by the equivalent lateral force procedure."""

from dataclasses import dataclass

from numpy.typing import NDArray

from rfkit.formulas import lateral_forces
from rfkit.model.calculation import Line
from rfkit.spec.building import Building
from rfkit.spec.design import Design
from rfkit.studies.subject import Subject
from rfkit.units import digits
from rfkit.units import quantity as q

CODES = {
    "asce7-16": "ASCE 7-16 §12.8",
    "ibc2000": "IBC 2000 §1617.4",
    "kbc2009": "KBC 2009 §0306.5",
    "kds41": "KDS 41 17 00 §7.2",
    "korea1988": "Korean code of 1988",
}


@dataclass(frozen=True)
class DesignForces:
    """`drift_share` is the part of the forces for which the code checks drift."""

    T: float
    V: float
    forces: NDArray
    drift_share: float
    steps: list[Line]


def lateral_system(building: Building, design: Design | None) -> str:
    if design and design.system:
        return design.system
    frames = building.frames.values()
    braces = [brace for frame in frames for storey in frame.braces for brace in storey if brace]
    if any(wall for frame in frames for storey in frame.walls for wall in storey):
        return "other"
    return (
        "moment-frame"
        if not braces
        else "buckling-restrained"
        if all(b.buckling_restrained for b in braces)
        else "other"
    )


def coefficient(design: Design, T: float, least: bool = True) -> float:
    """Cs, with or without its general lower limit."""
    assert design.code is not None and design.R is not None
    if design.code in ("korea1988", "table"):
        return design.Sa(max(T, design.corner_period())) * design.Ie / design.R
    (SDS, SD1), S1 = design.parameters(), design.S1 or 0.0
    floor = lateral_forces.near_fault_coefficient(design.R, design.Ie, S1)
    floor = (
        lateral_forces.minimum_coefficient(design.code, SDS, design.R, design.Ie, S1)
        if least
        else floor
    )
    return max(
        lateral_forces.response_coefficient(T, SDS, SD1, design.R, design.Ie, design.long_period),
        floor,
    )


def distribution(subject: Subject, T1: float) -> tuple[float, NDArray, list[Line]]:
    """The design period, and each floor's share of the base shear. Without a code, ASCE 7's rules hold."""
    design = subject.spec.file.design
    code = design.code if design and design.code in CODES else "asce7-16"
    if design and design.period:
        T, working = design.period, f"T = {q(design.period, 's')}, as given"
    else:
        system, height = lateral_system(subject.building, design), subject.elevations[-1]
        Ta = lateral_forces.approximate_period(code, system, height)
        Cu = lateral_forces.period_limit(
            code, subject.design.parameters()[1] if subject.has_spectrum else 1.0
        )
        T = min(T1, Cu * Ta)
        working = (
            f"T = min(T_1, C_u·T_a) = min({q(T1, 's')}, {digits(Cu)} × {q(Ta, 's')}) "
            f"= {q(T, 's')}; system {system}, height {q(height, 'm')}"
        )
    k = lateral_forces.height_exponent(T, code)
    steps = [
        Line("Design period", working, CODES[code]),
        Line("Distribution", f"F_x = V·w_x·h_xᵏ / Σw·hᵏ, with k = {digits(k)}", CODES[code]),
    ]
    return (
        T,
        lateral_forces.vertical_distribution(subject.domain.masses, subject.elevations, k),
        steps,
    )


def design_forces(subject: Subject, T1: float) -> DesignForces:
    design, W = subject.design, subject.weight
    T, shares, (period, spread) = distribution(subject, T1)
    steps, V, drift_share = [period], design.base_shear or 0.0, 1.0
    if design.code and design.R:
        Cs, source = coefficient(design, T), CODES.get(design.code, "The given spectrum")
        rule = (
            f"S_a(T)·I_e/R = {q(Cs * design.R / design.Ie, 'g')} "
            f"× {digits(design.Ie)} / {digits(design.R)}"
        )
        if design.code not in ("korea1988", "table"):
            SDS, SD1 = design.parameters()
            rule = (
                f"min(S_DS, S_D1/T)·I_e/R = min({digits(SDS)}, {digits(SD1)} "
                f"/ {digits(T)}) × {digits(design.Ie)} / {digits(design.R)}"
            )
            rule += (
                "" if Cs == min(SDS, SD1 / T) * design.Ie / design.R else ", then the code's limits"
            )
            # Drift may be checked at the computed period, and without the least base shear (§12.8.6).
            drift_share = coefficient(design, max(T, T1), False) / coefficient(
                design, T, not design.base_shear
            )
        steps += [Line("Response coefficient", f"C_s = {rule}: {digits(Cs)}", source)]
        steps += [
            Line(
                "Base shear of the code",
                f"V = C_s·W = {digits(Cs)} × {q(W, 'kN')} = {q(Cs * W, 'kN')}",
                source,
            )
        ]
        V = V or Cs * W
    steps += (
        [Line("Base shear used", f"V_design = {q(V, 'kN')}", "Given in the model file")]
        if design.base_shear
        else []
    )
    return DesignForces(T, V, V * shares, drift_share, [*steps, spread])
