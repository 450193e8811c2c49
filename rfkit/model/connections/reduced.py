"""Reduced beam sections, by AISC 358 or by Lee, Song and Kim (2007)."""

from dataclasses import replace

from rfkit.formulas import aisc360, rbs
from rfkit.model.calculation import Line
from rfkit.model.connections.designed import (
    Designed,
    Setting,
    peak_factor,
    size_of,
    smallest,
    with_cut,
)
from rfkit.spec.joints import Connection
from rfkit.units import digits
from rfkit.units import quantity as q


def design(keys: Connection, setting: Setting, a: float, b: float) -> Designed:
    beam, width = setting.beam, size_of(keys.flange_width, setting.beam)
    c = size_of(keys.c, beam) if width is None else (beam.bf - width) / 2
    build = _lee if keys.method == "lee2007" else _aisc358
    if c is not None:
        return build(keys, setting, a, b, c)
    least, most = (
        (1.0, 0.4 * beam.bf) if keys.method == "lee2007" else (0.1 * beam.bf, 0.25 * beam.bf)
    )
    return smallest(
        lambda c: build(keys, setting, a, b, c),
        least,
        min(most, 0.49 * b, 0.49 * (beam.bf - beam.tw)),
    )


def _lee(keys: Connection, setting: Setting, a: float, b: float, c: float) -> Designed:
    beam, source, L = setting.beam, "Lee, Song and Kim (2007)", setting.clear_span
    width, limit = beam.bf - 2 * c, rbs.lee_flange_limit(beam, L, a, b)
    cut = with_cut(keys, setting, a, b, c, rbs.lee_plastic_modulus(beam, width), 2)
    lines = (
        Line(
            "Between hinges",
            f"L′ = L_b − 2(a + b/2) = {q(L, 'mm')} − 2 × {q(cut.s, 'mm')} = {q(L - 2 * cut.s, 'mm')}",
            source,
        ),
        Line(
            "Remaining flange",
            f"b_RBS = {q(width, 'mm')} ≤ [0.80·Z·L′/L_b − t_w(d/2 − t_f)²] / "
            f"[t_f(d − t_f)] = {q(limit, 'mm')}, with Z = {q(beam.Z, 'cm3')}",
            source,
            width / max(limit, 1e-3),
        ),
        Line(
            "Modulus at the cut",
            f"Z_RBS = b_RBS·t_f(d − t_f) + t_w(d/2 − t_f)² = {q(cut.Z, 'cm3')}",
            source,
        ),
    )
    return replace(cut, lines=lines)


def _within(name: str, value: float, low: float, high: float, rule: str, source: str) -> Line:
    working = f"{rule}: {q(low, 'mm')} ≤ {q(value, 'mm')} ≤ {q(high, 'mm')}"
    return Line(f"Limits on {name}", working, source, round(max(low / value, value / high), 9))


def _aisc358(keys: Connection, setting: Setting, a: float, b: float, c: float) -> Designed:
    beam, steel, code = setting.beam, setting.steel, "AISC 358-16"
    cut = with_cut(keys, setting, a, b, c, rbs.plastic_modulus(beam, c), 2)
    Cpr, forces, Lh = peak_factor(steel), cut.probable_forces(), setting.clear_span - 2 * cut.s
    M_pr, M_pe, V_n = Cpr * steel.Fye * cut.Z, steel.Fye * beam.Z, aisc360.shear(beam, steel.Fyn)
    V, M_f, V_u = q(forces.V_hinge, "kN"), q(forces.M_face, "kNm"), q(forces.V_face, "kN")
    lines = (
        _within(
            "a", a, 0.5 * beam.bf, 0.75 * beam.bf, "0.5·b_f ≤ a ≤ 0.75·b_f", f"{code} Eq. 5.8-1"
        ),
        _within("b", b, 0.65 * beam.d, 0.85 * beam.d, "0.65·d ≤ b ≤ 0.85·d", f"{code} Eq. 5.8-2"),
        _within(
            "c", c, 0.1 * beam.bf, 0.25 * beam.bf, "0.1·b_f ≤ c ≤ 0.25·b_f", f"{code} Eq. 5.8-3"
        ),
        Line(
            "Modulus at the cut",
            f"Z_RBS = Z − 2·c·t_f(d − t_f) = {q(beam.Z, 'cm3')} − 2 × {q(c, 'mm')} × "
            f"{q(beam.tf, 'mm')} × {q(beam.d - beam.tf, 'mm')} = {q(cut.Z, 'cm3')}",
            f"{code} Eq. 5.8-4",
        ),
        Line(
            "Probable moment",
            f"M_pr = C_pr·R_y·F_y·Z_RBS = {digits(Cpr)} × "
            f"{q(steel.Fye, 'MPa')} × {q(cut.Z, 'cm3')} = {q(M_pr, 'kNm')}",
            f"{code} Eq. 5.8-5",
        ),
        Line(
            "Shear at the cut",
            f"V_RBS = 2·M_pr/L_h + w·L_h/2 = {V}, with L_h "
            f"= {q(Lh, 'mm')} and w = {q(setting.load, 'kN_per_m')}",
            f"{code} §5.8 step 4",
        ),
        Line(
            "Moment at the face",
            f"M_f = M_pr + V_RBS·S_h = {q(M_pr, 'kNm')} + {V} × {q(cut.s, 'mm')} "
            f"= {M_f} ≤ R_y·F_y·Z = {q(M_pe, 'kNm')}",
            f"{code} Eqs. 5.8-6 to 5.8-8",
            forces.M_face / M_pe,
        ),
        Line(
            "Shear at the face",
            f"V_u = V_RBS + w·S_h = {V_u} ≤ 0.6·F_y·d·t_w = {q(V_n, 'kN')}",
            f"{code} Eq. 5.8-9",
            forces.V_face / V_n,
        ),
    )
    return replace(cut, lines=lines)
