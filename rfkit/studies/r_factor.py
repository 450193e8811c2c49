"""R = Ω·R_μ from a pushover (Lee, Song and Kim 2007), under every fit and R-μ-T relation."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from rfkit.errors import AnalysisError, Fault
from rfkit.formulas import bilinear, ductility, overstrength
from rfkit.formulas.bilinear import Bilinear
from rfkit.model.calculation import Line
from rfkit.oscillators import jobs as kernels
from rfkit.runner.job import Job, Plan
from rfkit.spec.studies import RFactor
from rfkit.studies import pushover
from rfkit.studies.curves import ENDS, Curve
from rfkit.studies.design_forces import DesignForces, design_forces
from rfkit.studies.findings import Chart, Findings, Table, row
from rfkit.studies.subject import Modes, Subject, completed
from rfkit.units import digits
from rfkit.units import quantity as q

FITS = {
    "initial-stiffness": (
        "the initial stiffness, up to the base shear at the end",
        "Lee, Song and Kim (2007)",
    ),
    "equal-area": (
        "equal areas, with the first line through the curve at 0.6·V_y",
        "FEMA 356 §3.3.3.2.4",
    ),
    "p695": (
        "V_y = V_max and Δ_y = C_0·(V_max/W)·g·T²/4π², ending by 20% strength loss",
        "FEMA P695 Eq. 6-7",
    ),
}
RELATIONS = {
    "fajfar": ("μ from T_c on, and (μ − 1)·T/T_c + 1 below it", "Fajfar (2000)"),
    "newmark-hall": (
        "√(2μ − 1) from 0.12 to 0.5 s, μ from 1 s, and linear between",
        "Newmark and Hall (1982)",
    ),
    "nassar-krawinkler": (
        "[c·(μ − 1) + 1]^(1/c), with c = T^a/(1 + T^a) + b/T",
        "Nassar and Krawinkler (1991)",
    ),
    "miranda-bertero": ("(μ − 1)/Φ(μ, T, site) + 1", "Miranda and Bertero (1994)"),
    "records": (
        "the mean over the records of elastic over yield strength, at 5% damping",
        "Constant-ductility spectra",
    ),
}


@dataclass(frozen=True)
class Static:
    """The static R, and what it rests on."""

    curve: Curve
    design: DesignForces
    fit: Bilinear
    Omega: float
    R_mu: float
    every_R_mu: dict[str, dict[str, float | None]]
    fits: dict[str, Bilinear]
    parts: overstrength.Parts | None
    variants: list[Curve]

    @property
    def R(self) -> float:
        return self.Omega * self.R_mu


def faults(subject: Subject, name: str, study: RFactor) -> Iterator[Fault]:
    if study.ductility_factor == "fajfar" and not _corner(subject, study):
        yield Fault(
            "fajfar needs the end of the spectral plateau. Add corner_period, or a code under design."
        )


def _corner(subject: Subject, study: RFactor) -> float | None:
    return study.corner_period or (subject.design.corner_period() if subject.has_spectrum else None)


def _ductility_factors(
    subject: Subject, name: str, study: RFactor, fit: Bilinear, T: float
) -> Plan[dict[str, float | None]]:
    mu, Tc, hardening = max(fit.mu, 1.0), _corner(subject, study), min(max(fit.hardening, 0.0), 0.5)
    factors: dict[str, float | None] = {
        "fajfar": ductility.fajfar(mu, T, Tc) if Tc else None,
        "newmark-hall": ductility.newmark_hall(mu, T),
        "nassar-krawinkler": ductility.nassar_krawinkler(mu, T, hardening),
    }
    try:
        factors["miranda-bertero"] = ductility.miranda_bertero(mu, T, study.site, study.site_period)
    except ValueError:
        factors["miranda-bertero"] = None
    if study.motions:
        results = yield [
            Job(kernels.strengths, (r.acceleration, r.dt, [T], [1.0, mu], 0.05, hardening))
            for r in subject.records(name)
        ]
        strengths = np.array(
            [completed(result, "An oscillator")["strengths"][0] for result in results]
        )
        factors["records"] = float((strengths[:, 0] / strengths[:, 1]).mean())
    return factors


def derive(subject: Subject, name: str) -> Plan[Static]:
    """Raises AnalysisError where the pushover does not give an R."""
    study = subject.spec.file.studies[name]
    assert isinstance(study, RFactor)
    modes = yield from subject.modes()
    design, curve = (
        design_forces(subject, modes.T1),
        (yield from pushover.push(subject, study)).whole(),
    )
    fits = {
        "initial-stiffness": bilinear.initial_stiffness(curve.d, curve.V),
        "equal-area": bilinear.equal_area(curve.d, curve.V),
        "p695": bilinear.p695(
            curve.d, curve.V, modes.participation()[0], subject.weight, max(design.T, modes.T1)
        ),
    }
    every = dict(
        zip(
            fits,
            (
                yield [
                    _ductility_factors(subject, name, study, fit, modes.T1) for fit in fits.values()
                ]
            ),
            strict=True,
        )
    )
    fit, R_mu, parts, variants = fits[study.fit], every[study.fit][study.ductility_factor], None, []
    if R_mu is None:
        raise AnalysisError(
            f"{study.ductility_factor} does not hold at a ductility of {fit.mu:.1f}. "
            "Choose another ductility_factor."
        )
    if study.overstrength == "parts":
        for strength in (1.0, 0.9):
            variants.append(
                (
                    yield from pushover.push(
                        subject, study, subject.domain.varied(strength, hardening=False)
                    )
                )
            )
        if not all(variant.yields and variant.yields[0][2] for variant in variants):
            raise AnalysisError(
                "Overstrength in parts needs a first yield during the push. "
                "Set a later stop, or lighten gravity."
            )
        parts = overstrength.parts(
            design.V, variants[1].yields[0][2], variants[0].yields[0][2], float(curve.V.max())
        )
    return Static(
        curve,
        design,
        fit,
        parts.product if parts else fit.V_y / design.V,
        R_mu,
        every,
        fits,
        parts,
        variants,
    )


def run(subject: Subject, name: str, study: RFactor) -> Plan[Findings]:
    static = yield from derive(subject, name)
    found = yield from pushover.describe(subject, study, static.curve)
    modes, curve, fit, V = (yield from subject.modes()), static.curve, static.fit, static.design.V
    Cd = fit.mu * fit.V_y / V
    found.headline = (
        f"R = {digits(static.R)}, from Ω = {digits(static.Omega)} and R_μ "
        f"= {digits(static.R_mu)}; μ = {digits(fit.mu)}, C_d = {digits(Cd)}"
    )
    found.summary = (
        row(
            R=static.R,
            Omega=static.Omega,
            mu=fit.mu,
            R_mu=static.R_mu,
            Cd=Cd,
            T1_s=modes.T1,
            V_design_kN=V,
            V_yield_kN=fit.V_y,
            delta_y_mm=fit.delta_y,
            delta_u_mm=fit.delta_u,
            **(vars(static.parts) if static.parts else {}),
        )
        | found.summary
    )
    found.leading, found.steps = ["R", "Omega", "mu"], _steps(subject, study, static, modes, Cd)
    if not curve.yields:
        found.warnings.append(
            "Nothing has yielded at the stop, so this R is "
            "only the base shear there over the design shear."
        )
    if curve.V[-1] < 0.799 * curve.V.max():
        lost = q(1 - curve.V[-1] / curve.V.max(), "percent")
        found.warnings.append(
            f"The curve has lost {lost} of its peak by the stop, "
            "which R-μ-T relations ignore. Add strength_loss: 20% to the stop."
        )
    if static.Omega < 1:
        found.warnings.append("The building is weaker than its design base shear.")
    found.warnings += [
        f"Without hardening: {variant.shortfall}" for variant in static.variants if not variant.stop
    ]
    found.charts[0].add(
        f"Fit: {study.fit}", [0, fit.delta_y, fit.delta_u], [0, fit.V_y, fit.V_u], "dashed"
    )
    found.charts[0].add("Design base shear", [0, curve.d[-1]], [V, V], "dashed")
    if static.variants:
        chart = Chart(
            "three-pushovers", "The three pushovers", "Roof displacement_mm", "Base shear_kN"
        )
        for label, own in zip(
            ("With hardening", "Without", "Without, strengths × 0.9"),
            (curve, *static.variants),
            strict=True,
        ):
            chart.add(label, own.d, own.V)
        _, displacements, shears = zip(*(own.yields[0] for own in static.variants), strict=True)
        found.charts.append(chart.add("First yield", displacements, shears, "points"))
    rows = []
    for label, own_fit in static.fits.items():
        Omega = static.Omega if static.parts else own_fit.V_y / V
        rows.append(
            row(
                fit=label,
                Omega=Omega,
                mu=own_fit.mu,
                **{k: R_mu and Omega * R_mu for k, R_mu in static.every_R_mu[label].items()},
            )
        )
    found.tables.insert(
        0,
        Table(
            "conventions",
            "R under every fit and R-μ-T relation",
            rows,
            "Published values of R differ largely by these choices.",
        ),
    )
    return found


def _steps(subject: Subject, study: RFactor, static: Static, modes: Modes, Cd: float) -> list[Line]:
    fit, curve, V, Omega = static.fit, static.curve, static.design.V, digits(static.Omega)
    pattern = study.pattern if isinstance(study.pattern, str) else "given"
    storey = int(np.abs(curve.drifts[-1]).argmax())
    end = (
        f"storey {storey + 1} drifts {q(curve.drifts[-1, storey], 'percent')}, "
        f"the roof {q(curve.d[-1], 'mm')}, under {q(curve.V[-1], 'kN')}"
    )
    strength = [
        Line("Overstrength", f"Ω = V_y/V_design = {q(fit.V_y, 'kN')} / {q(V, 'kN')} = {Omega}")
    ]
    if parts := static.parts:
        F1, F2, F3, Vd = (
            q(force, "kN")
            for force in (parts.R_D * V, parts.R_D * parts.R_M * V, parts.product * V, V)
        )
        strength = [
            Line(
                "Design overstrength",
                f"R_D = F_1/V_design = {F1} / {Vd} = {digits(parts.R_D)}",
                "First yield, strengths × 0.9",
            ),
            Line(
                "Material overstrength",
                f"R_M = F_2/F_1 = {F2} / {F1} = {digits(parts.R_M)}",
                "First yield, no hardening",
            ),
            Line(
                "System overstrength",
                f"R_S = F_3/F_2 = {F3} / {F2} = {digits(parts.R_S)}",
                "Peak, with hardening",
            ),
            Line("Overstrength", f"Ω = R_D·R_M·R_S = {Omega}"),
        ]
    (rule, source), Tc = RELATIONS[study.ductility_factor], _corner(subject, study)
    corner = f" and T_c = {q(Tc, 's')}" if Tc and study.ductility_factor == "fajfar" else ""
    return [
        Line("Pushover", f"The {pattern} pattern, to {ENDS[curve.stop]}: {end}"),
        Line(
            "Bilinear fit",
            f"By {FITS[study.fit][0]}: V_y = {q(fit.V_y, 'kN')}, Δ_y = {q(fit.delta_y, 'mm')}",
            FITS[study.fit][1],
        ),
        *strength,
        Line(
            "Ductility",
            f"μ = Δ_u/Δ_y = {q(fit.delta_u, 'mm')} / {q(fit.delta_y, 'mm')} = {digits(fit.mu)}",
        ),
        Line(
            "Ductility factor",
            f"R_μ is {rule}. With T = {q(modes.T1, 's')}{corner}, R_μ = {digits(static.R_mu)}",
            source,
        ),
        Line(
            "Response modification",
            f"R = Ω·R_μ = {Omega} × {digits(static.R_mu)} = {digits(static.R)}",
            "Uang (1991)",
        ),
        Line(
            "Displacement factor",
            f"C_d = μ·V_y/V_design = {digits(fit.mu)} × {digits(fit.V_y / V)} = {digits(Cd)}",
            "Uang (1991)",
        ),
    ]
