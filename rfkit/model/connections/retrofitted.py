"""The SR and LH retrofits of a beam on a box column (Kim and Oh 2008)."""

import math
from dataclasses import replace

from rfkit.formulas import retrofit
from rfkit.model.calculation import Line
from rfkit.model.connections.designed import Designed, Setting, size_of, smallest, with_cut
from rfkit.spec.joints import Connection
from rfkit.units import quantity as q


def design(keys: Connection, setting: Setting, a: float, b: float) -> Designed:
    """Left open, c has the tested proportion and e is searched. For sr with e given, c is searched."""
    beam, column = setting.beam, setting.column
    if column.shape != "box":
        raise ValueError(
            f"{keys.type} is a retrofit for box columns, "
            f"which {column.name} is not. Use rbs, or a box column."
        )
    if (
        (keys.diaphragm or beam.tf) >= beam.d / 2
        or 2 * keys.scallop >= beam.d - 2 * beam.tf
        or column.bf <= beam.bf
    ):
        raise ValueError(
            f"the diaphragm, scallops or flange of {beam.name} "
            f"do not fit {column.name}. Check their sizes."
        )
    c, e = size_of(keys.c, beam), size_of(keys.e, beam)
    if keys.type == "sr" and c is None and e is not None:
        return smallest(
            lambda c: _stiffened(keys, setting, a, b, c, e), 1, min(0.25 * beam.bf, 0.49 * b)
        )
    width = c or float(round(beam.bf / (5 if keys.type == "sr" else 8)))
    if e is not None:
        return _stiffened(keys, setting, a, b, width, e)
    return smallest(
        lambda e: _stiffened(keys, setting, a, b, width, e),
        width if keys.type == "lh" else 1,
        (column.bf - beam.bf) / 2,
    )


def _stiffened(
    keys: Connection, setting: Setting, a: float, b: float, c: float, e: float
) -> Designed:
    beam, column, source = setting.beam, setting.column, "Kim and Oh (2008)"
    Fy, Fyc, L = setting.steel.Fye, setting.column_steel.Fye, setting.clear_span / 2
    if keys.type == "sr":
        joint = with_cut(keys, setting, a, b, c, retrofit.critical_modulus(beam, -2 * c), 1)
    else:
        s = a + (size_of(keys.transition, beam) or 0.0)
        if s >= 0.9 * L:
            raise ValueError("a and the transition reach the middle of the beam. Shorten them.")
        joint = Designed(keys, setting, retrofit.critical_modulus(beam, 2 * c), s, a, b, c)
    M_Cr = retrofit.HARDENING * joint.Z * Fy
    M_F, fM = retrofit.face_demand(M_Cr, L, joint.s), retrofit.flange_capacity(beam, e, Fy)
    face = column.bf, column.tf, keys.diaphragm or beam.tf, keys.scallop, Fyc, Fy
    N_ow = retrofit.web_line_strength(
        beam.tw, Fy, column.tf, Fyc, keys.weld or math.inf, keys.weld_Fy or Fy
    )
    web = retrofit.web_capacity(beam, *face, N_ow)
    valid = f"{q(web.X_range[0], 'mm')} < X < {q(web.X_range[1], 'mm')}"
    b_low, b_high = (0.65, 0.85) if keys.type == "sr" else (0.75, 1.0)
    proportions = 0.499 <= a / beam.bf <= 0.751 and b_low - 0.001 <= b / beam.d <= b_high + 0.001
    lines = (
        Line(
            "Critical section",
            f"s = {q(joint.s, 'mm')} from the face; Z_Cr = {q(joint.Z, 'cm3')}, "
            f"bottom flange altered by c = {q(c, 'mm')} at each edge",
            source,
        ),
        Line(
            "Hinge moment",
            f"M_Cr = 1.1·Z_Cr·F_ye = 1.1 × {q(joint.Z, 'cm3')} × {q(Fy, 'MPa')} = {q(M_Cr, 'kNm')}",
            source,
        ),
        Line(
            "Demand at the face",
            f"M_F = M_Cr·L/L′ = {q(M_Cr, 'kNm')} × {q(L, 'mm')} "
            f"/ {q(L - joint.s, 'mm')} = {q(M_F, 'kNm')}",
            source,
        ),
        Line(
            "Flanges",
            f"fM = F_ye·t_f(d − t_f)(b_f + e) = {q(Fy, 'MPa')} × {q(beam.tf, 'mm')} × "
            f"{q(beam.d - beam.tf, 'mm')} × {q(beam.bf + e, 'mm')} = {q(fM, 'kNm')}",
            f"{source}; the two flanges' widths are averaged",
        ),
        Line(
            "Effective web depth",
            f"X = (−C2 − √(C2² − 4·C1·C3)) / 2·C1 = {q(web.X, 'mm')}, valid for {valid}",
            f"{source}, with the derived C2",
        ),
        Line(
            "Web",
            f"wM = (X − S_r)(h_w − X − S_r)·N_ow = {q(web.moment, 'kNm')}, "
            f"with S_r = {q(keys.scallop, 'mm')} and N_ow = {q(N_ow, 'kN_per_mm')}",
            source,
        ),
        Line(
            "Web, for comparison",
            f"m·Z_wpe·F_yw = {q(retrofit.aij_web_moment(beam, *face), 'kNm')}",
            "AIJ connection guideline",
        ),
        Line(
            "Moment at the face",
            f"M_F = {q(M_F, 'kNm')} ≤ fM + wM = {q(fM + web.moment, 'kNm')}",
            source,
            M_F / (fM + web.moment),
        ),
        Line(
            "Room on the column",
            f"b_f + 2·e = {q(beam.bf + 2 * e, 'mm')} ≤ D = {q(column.bf, 'mm')}",
            "Geometry",
            (beam.bf + 2 * e) / column.bf,
        ),
    )
    warnings = (
        []
        if web.in_range
        else [f"X = {q(web.X, 'mm')} is outside its range, {valid}; {q(web.X_used, 'mm')} is used."]
    )
    warnings += (
        []
        if proportions
        else [f"a or b is outside the recommended 0.5 to 0.75·b_f and {b_low} to {b_high}·d."]
    )
    return replace(joint, e=e, lines=lines, warnings=tuple(warnings))
