"""Sizes and checks a connection. The model and the calculation sheet both take it from here."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache

from rfkit.formulas import aisc360, rbs, retrofit, semi_rigid
from rfkit.formulas.sections import Section
from rfkit.spec.joints import Connection
from rfkit.spec.sections import Steel
from rfkit.spec.values import Relative
from rfkit.units import digits
from rfkit.units import quantity as q

# Plastic rotation, total drift angle, and where the figure is from.
CAPACITIES = {
    "rigid": (0.01, None, "Kim and Oh (2008), the unretrofitted specimen"),
    "rbs": (None, 0.04, "AISC 341-16 §E3.6b; Lee, Song and Kim (2007)"),
    "sr": (0.03, None, "Kim and Oh (2008), specimen SR"),
    "lh": (0.03, None, "Kim and Oh (2008), specimen LH"),
    "semi-rigid": (0.035, None, "FEMA 356 Table 5-6, clip angles at CP"),
    "pinned": (None, None, ""),
}


@dataclass(frozen=True)
class Line:
    """A line of a calculation sheet. `ratio` is demand over capacity, for a line that is a check."""

    title: str
    working: str
    source: str = ""
    ratio: float | None = None


@dataclass(frozen=True)
class Setting:
    """A beam, the column it meets, the span between column faces, and the gravity load on it."""

    beam: Section
    steel: Steel
    column: Section
    column_steel: Steel
    clear_span: float
    load: float


@dataclass(frozen=True)
class Designed:
    """A connection with every dimension known. Its hinge, of modulus Z, is s from the column face."""

    keys: Connection
    setting: Setting
    Z: float
    s: float = 0.0
    a: float = 0.0
    b: float = 0.0
    c: float = 0.0
    e: float = 0.0
    flexibility: float = 0.0  # rotation per unit moment, beyond the plain beam's
    lines: tuple[Line, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def type(self) -> str:
        return self.keys.type

    @property
    def ratio(self) -> float:
        return max((line.ratio or 0.0 for line in self.lines), default=0.0)

    @property
    def capacity(self) -> tuple[float | None, float | None, str]:
        own = self.keys.capacity
        return (own.plastic_rotation, own.drift_angle, "the model file") if own else CAPACITIES[self.type]

    @property
    def strength(self) -> float:
        """The yield moment of a semi-rigid connection; infinite if it has none."""
        return self.keys.strength.resolve(Mp=self.Z * self.setting.steel.Fye) if self.keys.strength else math.inf

    def probable_forces(self, gravity: int = 1) -> rbs.FaceForces:
        """What the hardened hinge puts on the column (AISC 358-16 Eq. 2.4-1), with gravity or against it."""
        M_pr = min(_peak_factor(self.setting.steel) * self.setting.steel.Fye * self.Z, self.strength)
        return rbs.face_forces(M_pr, self.setting.clear_span, self.s, gravity * self.setting.load)


@lru_cache(maxsize=4096)
def design(keys: Connection, setting: Setting, span: float) -> Designed:
    """Raises ValueError, with the remedy, for a connection that cannot be built."""
    if keys.type == "semi-rigid":
        return _semi_rigid(keys, setting, span)
    if keys.type in ("rigid", "pinned"):
        return Designed(keys, setting, setting.beam.Z)
    beam = setting.beam
    if not beam.is_strong_h:
        raise ValueError(f"{keys.type} needs an H beam on its strong axis, which {beam.name} is not. Change one of them.")
    a, b = {"lee2007": (0.25 * beam.d, 0.75 * beam.d)}.get(keys.method, (0.625 * beam.bf, 0.75 * beam.d))
    a, b = _size(keys.a, beam) or a, _size(keys.b, beam) or b
    if 2 * (a + b) >= 0.95 * setting.clear_span:
        raise ValueError(f"a + b = {a + b:.0f} mm at each end leaves nothing of the clear span of {setting.clear_span:.0f} mm. Shorten them.")
    return _rbs(keys, setting, a, b) if keys.type == "rbs" else _retrofit(keys, setting, a, b)


def _size(dimension: Relative | None, beam: Section) -> float | None:
    return dimension.resolve(bf=beam.bf, d=beam.d) if dimension else None


def _peak_factor(steel: Steel) -> float:
    return max(rbs.peak_strength_factor(steel.Fyn, steel.Fu), 1.0) if steel.Fu else 1.2


def _smallest(build: Callable[[float], Designed], least: float, most: float) -> Designed:
    """The first whole millimetre at which every check passes; else the one that comes nearest."""
    tried = []
    for size in range(math.ceil(least - 1e-9), math.floor(most + 1e-9) + 1):
        tried.append(build(float(size)))
        if tried[-1].ratio <= 1:
            return tried[-1]
    best = min(tried or [build(least)], key=lambda trial: [-1, *sorted((line.ratio or 0 for line in trial.lines), reverse=True)])
    return replace(best, warnings=(*best.warnings, "No size within the limits passes every check; the nearest is used."))


def _within(name: str, value: float, low: float, high: float, rule: str, source: str) -> Line:
    working = f"{rule}: {q(low, 'mm')} ≤ {q(value, 'mm')} ≤ {q(high, 'mm')}"
    return Line(f"Limits on {name}", working, source, round(max(low / value, value / high), 9))


def _cut(keys: Connection, setting: Setting, a: float, b: float, c: float, Z: float, flanges: int) -> Designed:
    beam, s = setting.beam, a + b / 2
    if not 0 < c < min((beam.bf - beam.tw) / 2, b / 2):
        raise ValueError(f"a cut {c:.0f} mm deep and {b:.0f} mm long does not fit the {beam.bf:.0f} mm flange of {beam.name}. Change c or b.")
    flexibility = rbs.cut_flexibility(beam, setting.steel.E, b, c, setting.clear_span - 2 * s, flanges)
    if Z <= 0 or math.isinf(flexibility):
        raise ValueError(f"the cut takes more than the Z or I given for {beam.name}. Check them against its dimensions.")
    return Designed(keys, setting, Z, s, a, b, c, flexibility=flexibility)


def _rbs(keys: Connection, setting: Setting, a: float, b: float) -> Designed:
    beam, width = setting.beam, _size(keys.flange_width, setting.beam)
    c = _size(keys.c, beam) if width is None else (beam.bf - width) / 2
    build = _lee if keys.method == "lee2007" else _aisc358
    if c is not None:
        return build(keys, setting, a, b, c)
    least, most = (1.0, 0.4 * beam.bf) if keys.method == "lee2007" else (0.1 * beam.bf, 0.25 * beam.bf)
    return _smallest(lambda c: build(keys, setting, a, b, c), least, min(most, 0.49 * b, 0.49 * (beam.bf - beam.tw)))


def _lee(keys: Connection, setting: Setting, a: float, b: float, c: float) -> Designed:
    beam, source, L = setting.beam, "Lee, Song and Kim (2007)", setting.clear_span
    width, limit = beam.bf - 2 * c, rbs.lee_flange_limit(beam, L, a, b)
    cut = _cut(keys, setting, a, b, c, rbs.lee_plastic_modulus(beam, width), 2)
    lines = (
        Line("Between hinges", f"L′ = L_b − 2(a + b/2) = {q(L, 'mm')} − 2 × {q(cut.s, 'mm')} = {q(L - 2 * cut.s, 'mm')}", source),
        Line(
            "Remaining flange",
            f"b_RBS = {q(width, 'mm')} ≤ [0.80·Z·L′/L_b − t_w(d/2 − t_f)²] / [t_f(d − t_f)] = {q(limit, 'mm')}, with Z = {q(beam.Z, 'cm3')}",
            source,
            width / max(limit, 1e-3),
        ),
        Line("Modulus at the cut", f"Z_RBS = b_RBS·t_f(d − t_f) + t_w(d/2 − t_f)² = {q(cut.Z, 'cm3')}", source),
    )
    return replace(cut, lines=lines)


def _aisc358(keys: Connection, setting: Setting, a: float, b: float, c: float) -> Designed:
    beam, steel, code = setting.beam, setting.steel, "AISC 358-16"
    cut = _cut(keys, setting, a, b, c, rbs.plastic_modulus(beam, c), 2)
    Cpr, forces, Lh = _peak_factor(steel), cut.probable_forces(), setting.clear_span - 2 * cut.s
    M_pr, M_pe, V_n = Cpr * steel.Fye * cut.Z, steel.Fye * beam.Z, aisc360.shear(beam, steel.Fyn)
    V, M_f, V_u = q(forces.V_hinge, "kN"), q(forces.M_face, "kNm"), q(forces.V_face, "kN")
    lines = (
        _within("a", a, 0.5 * beam.bf, 0.75 * beam.bf, "0.5·b_f ≤ a ≤ 0.75·b_f", f"{code} Eq. 5.8-1"),
        _within("b", b, 0.65 * beam.d, 0.85 * beam.d, "0.65·d ≤ b ≤ 0.85·d", f"{code} Eq. 5.8-2"),
        _within("c", c, 0.1 * beam.bf, 0.25 * beam.bf, "0.1·b_f ≤ c ≤ 0.25·b_f", f"{code} Eq. 5.8-3"),
        Line(
            "Modulus at the cut",
            f"Z_RBS = Z − 2·c·t_f(d − t_f) = {q(beam.Z, 'cm3')} − 2 × {q(c, 'mm')} × {q(beam.tf, 'mm')} × {q(beam.d - beam.tf, 'mm')} = {q(cut.Z, 'cm3')}",
            f"{code} Eq. 5.8-4",
        ),
        Line("Probable moment", f"M_pr = C_pr·R_y·F_y·Z_RBS = {digits(Cpr)} × {q(steel.Fye, 'MPa')} × {q(cut.Z, 'cm3')} = {q(M_pr, 'kNm')}", f"{code} Eq. 5.8-5"),
        Line("Shear at the cut", f"V_RBS = 2·M_pr/L_h + w·L_h/2 = {V}, with L_h = {q(Lh, 'mm')} and w = {q(setting.load, 'kN_per_m')}", f"{code} §5.8 step 4"),
        Line(
            "Moment at the face",
            f"M_f = M_pr + V_RBS·S_h = {q(M_pr, 'kNm')} + {V} × {q(cut.s, 'mm')} = {M_f} ≤ R_y·F_y·Z = {q(M_pe, 'kNm')}",
            f"{code} Eqs. 5.8-6 to 5.8-8",
            forces.M_face / M_pe,
        ),
        Line("Shear at the face", f"V_u = V_RBS + w·S_h = {V_u} ≤ 0.6·F_y·d·t_w = {q(V_n, 'kN')}", f"{code} Eq. 5.8-9", forces.V_face / V_n),
    )
    return replace(cut, lines=lines)


def _retrofit(keys: Connection, setting: Setting, a: float, b: float) -> Designed:
    """Left open, c has the tested proportion and e is searched. For sr with e given, c is searched."""
    beam, column = setting.beam, setting.column
    if column.shape != "box":
        raise ValueError(f"{keys.type} is a retrofit for box columns, which {column.name} is not. Use rbs, or a box column.")
    if (keys.diaphragm or beam.tf) >= beam.d / 2 or 2 * keys.scallop >= beam.d - 2 * beam.tf or column.bf <= beam.bf:
        raise ValueError(f"the diaphragm, scallops or flange of {beam.name} do not fit {column.name}. Check their sizes.")
    c, e = _size(keys.c, beam), _size(keys.e, beam)
    if keys.type == "sr" and c is None and e is not None:
        return _smallest(lambda c: _stiffened(keys, setting, a, b, c, e), 1, min(0.25 * beam.bf, 0.49 * b))
    width = c or float(round(beam.bf / (5 if keys.type == "sr" else 8)))
    if e is not None:
        return _stiffened(keys, setting, a, b, width, e)
    return _smallest(lambda e: _stiffened(keys, setting, a, b, width, e), width if keys.type == "lh" else 1, (column.bf - beam.bf) / 2)


def _stiffened(keys: Connection, setting: Setting, a: float, b: float, c: float, e: float) -> Designed:
    beam, column, source = setting.beam, setting.column, "Kim and Oh (2008)"
    Fy, Fyc, L = setting.steel.Fye, setting.column_steel.Fye, setting.clear_span / 2
    if keys.type == "sr":
        joint = _cut(keys, setting, a, b, c, retrofit.critical_modulus(beam, -2 * c), 1)
    else:
        s = a + (_size(keys.transition, beam) or 0.0)
        if s >= 0.9 * L:
            raise ValueError("a and the transition reach the middle of the beam. Shorten them.")
        joint = Designed(keys, setting, retrofit.critical_modulus(beam, 2 * c), s, a, b, c)
    M_Cr = retrofit.HARDENING * joint.Z * Fy
    M_F, fM = retrofit.face_demand(M_Cr, L, joint.s), retrofit.flange_capacity(beam, e, Fy)
    face = column.bf, column.tf, keys.diaphragm or beam.tf, keys.scallop, Fyc, Fy
    N_ow = retrofit.web_line_strength(beam.tw, Fy, column.tf, Fyc, keys.weld or math.inf, keys.weld_Fy or Fy)
    web = retrofit.web_capacity(beam, *face, N_ow)
    valid = f"{q(web.X_range[0], 'mm')} < X < {q(web.X_range[1], 'mm')}"
    b_low, b_high = (0.65, 0.85) if keys.type == "sr" else (0.75, 1.0)
    proportions = 0.499 <= a / beam.bf <= 0.751 and b_low - 0.001 <= b / beam.d <= b_high + 0.001
    lines = (
        Line("Critical section", f"s = {q(joint.s, 'mm')} from the face; Z_Cr = {q(joint.Z, 'cm3')}, bottom flange altered by c = {q(c, 'mm')} at each edge", source),
        Line("Hinge moment", f"M_Cr = 1.1·Z_Cr·F_ye = 1.1 × {q(joint.Z, 'cm3')} × {q(Fy, 'MPa')} = {q(M_Cr, 'kNm')}", source),
        Line("Demand at the face", f"M_F = M_Cr·L/L′ = {q(M_Cr, 'kNm')} × {q(L, 'mm')} / {q(L - joint.s, 'mm')} = {q(M_F, 'kNm')}", source),
        Line(
            "Flanges",
            f"fM = F_ye·t_f(d − t_f)(b_f + e) = {q(Fy, 'MPa')} × {q(beam.tf, 'mm')} × {q(beam.d - beam.tf, 'mm')} × {q(beam.bf + e, 'mm')} = {q(fM, 'kNm')}",
            f"{source}; the two flanges' widths are averaged",
        ),
        Line("Effective web depth", f"X = (−C2 − √(C2² − 4·C1·C3)) / 2·C1 = {q(web.X, 'mm')}, valid for {valid}", f"{source}, with the derived C2"),
        Line("Web", f"wM = (X − S_r)(h_w − X − S_r)·N_ow = {q(web.moment, 'kNm')}, with S_r = {q(keys.scallop, 'mm')} and N_ow = {q(N_ow, 'kN_per_mm')}", source),
        Line("Web, for comparison", f"m·Z_wpe·F_yw = {q(retrofit.aij_web_moment(beam, *face), 'kNm')}", "AIJ connection guideline"),
        Line("Moment at the face", f"M_F = {q(M_F, 'kNm')} ≤ fM + wM = {q(fM + web.moment, 'kNm')}", source, M_F / (fM + web.moment)),
        Line("Room on the column", f"b_f + 2·e = {q(beam.bf + 2 * e, 'mm')} ≤ D = {q(column.bf, 'mm')}", "Geometry", (beam.bf + 2 * e) / column.bf),
    )
    warnings = [] if web.in_range else [f"X = {q(web.X, 'mm')} is outside its range, {valid}; {q(web.X_used, 'mm')} is used."]
    warnings += [] if proportions else [f"a or b is outside the recommended 0.5 to 0.75·b_f and {b_low} to {b_high}·d."]
    return replace(joint, e=e, lines=lines, warnings=tuple(warnings))


def _semi_rigid(keys: Connection, setting: Setting, span: float) -> Designed:
    assert keys.stiffness is not None
    EI_L = setting.steel.E * setting.beam.I / span
    k = keys.stiffness.resolve(**{"EI/L": EI_L})
    Rs = k / EI_L
    lines = (
        Line("Stiffness ratio", f"R_s = R_k/(EI/L) = {q(k, 'kNm_per_rad')} / {q(EI_L, 'kNm_per_rad')} = {digits(Rs)}", "Kim et al. (2015)"),
        Line("Beam line", f"M_c/M_F = R_s/(R_s + 2) = {digits(semi_rigid.fixity(Rs))}, so it classes as {semi_rigid.classify(Rs)}", "Kim et al. (2015)"),
    )
    return Designed(keys, setting, setting.beam.Z, flexibility=1 / k, lines=lines)
