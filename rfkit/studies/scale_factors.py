"""A study's `scale`, turned into a factor for each record and level."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from rfkit.errors import AnalysisError
from rfkit.model.calculation import Line
from rfkit.motions import scaling
from rfkit.motions.record import Record
from rfkit.runner.job import Plan
from rfkit.spec.loading import Scale
from rfkit.studies import r_factor
from rfkit.studies.findings import Chart
from rfkit.studies.subject import Subject
from rfkit.units import digits, spell
from rfkit.units import quantity as q

MOST_DRAWN = 50
_NAMES = {
    "factor": "factor",
    "pga": "PGA",
    "pgv": "PGV",
    "arias": "Arias intensity",
    "sa": "Sa",
    "sa_average": "average Sa",
}


@dataclass(frozen=True)
class Scaled:
    """`levels` has the records' factors under each level's label."""

    records: list[Record]
    levels: dict[str, NDArray]
    step: Line
    chart: Chart


def intensity(
    record: Record, measure: str, T: float, periods: tuple[float, float] | None = None
) -> float:
    if measure == "sa":
        return float(record.spectrum(T)[0])
    if measure == "sa_average":
        return float(
            scaling.geometric_mean(
                record.spectrum(scaling.period_range(*(periods or (0.2 * T, min(3 * T, 100)))))
            )
        )
    return (
        1.0
        if measure == "factor"
        else getattr(record, "arias_intensity" if measure == "arias" else measure)
    )


def scaled(subject: Subject, records: list[Record], scale: Scale) -> Plan[Scaled]:
    T1 = (yield from subject.modes()).T1
    method, T, size = scale.method, scale.period or T1, 1.5 if scale.spectrum == "mce" else 1.0
    if scale.spectrum:
        records, factors, step = _fitted(subject, records, scale, size, T1)
        levels = {f"{scale.spectrum} spectrum": factors}
    else:
        targets, working = (
            getattr(scale, method),
            f"Each record is scaled by its {_NAMES.get(method)}"
            + (f" at {q(T, 's')}" if method == "sa" else ""),
        )
        if scale.elastic_base_shear:
            static = yield from r_factor.derive(subject, scale.elastic_base_shear)
            method, targets = "sa", [static.R * static.design.V / subject.weight]
            working = (
                f"S_a(T_1) = R·V_design/W = {digits(static.R)} × {q(static.design.V, 'kN')} "
                f"/ {q(subject.weight, 'kN')} = {q(targets[0], 'g')}"
            )
        own = np.array([intensity(record, method, T, scale.periods) for record in records])
        unit = {"pgv": "cm_per_s", "arias": "m_per_s"}.get(method, "g")
        labels = [
            f"factor {target:g}"
            if method == "factor"
            else f"{_NAMES[method]} {spell(q(target, unit))}"
            for target in targets
        ]
        labels = (
            labels
            if len(set(labels)) == len(labels)
            else [f"{label} ({n})" for n, label in enumerate(labels, 1)]
        )
        levels = {
            label: (target / own) ** (0.5 if method == "arias" else 1)
            for label, target in zip(labels, targets, strict=True)
        }
        step = Line("Scaling", working)
    label, periods = list(levels)[-1], np.geomspace(0.04, min(max(4.0, 3 * T1), 100), 60)
    # The chart of a very large suite shows an even sample of it.
    drawn = list(zip(records, levels[label], strict=True))[:: -(-len(records) // MOST_DRAWN)]
    spectra = np.array([record.spectrum(periods) * factor for record, factor in drawn])
    chart = Chart(
        "spectra",
        f"Spectra of {len(drawn)} records at {label}, 5% damped",
        "Period_s",
        "Spectral acceleration_g",
        "log",
    )
    for spectrum in spectra:
        chart.add("Records", periods, spectrum, "faint")
    chart.add("Mean", periods, spectra.mean(axis=0))
    if subject.has_spectrum:
        chart.add(
            "MCE spectrum" if size > 1 else "Design spectrum",
            periods,
            [size * subject.design.Sa(T) for T in periods],
            "dashed",
        )
    return Scaled(
        records,
        levels,
        step,
        chart.add("First period", [T1, T1], [spectra.min(), spectra.max()], "dashed"),
    )


def _fitted(
    subject: Subject, records: list[Record], scale: Scale, size: float, T1: float
) -> tuple[list[Record], NDArray, Line]:
    periods = scaling.period_range(*(scale.periods or (0.2 * T1, min(2 * T1, 100))))
    target, spectra = (
        size * np.array([subject.design.Sa(T) for T in periods]),
        np.array([record.spectrum(periods) for record in records]),
    )
    factors, chosen = scaling.least_squares(spectra, target), list(range(len(records)))
    working = f"Least squares on logarithms, from {q(periods[0], 's')} to {q(periods[-1], 's')}"
    if scale.select:
        chosen = scaling.select(spectra, target, factors, scale.select, scale.max_factor or np.inf)
        if len(chosen) < scale.select:
            raise AnalysisError(
                f"Only {len(chosen)} records can be selected, not {scale.select}. "
                "Raise max_factor, or add records."
            )
        working += f"; the best {len(chosen)} of {len(records)} records"
    factors = factors[chosen]
    if scale.rule == "asce7":
        factors = scaling.lift_mean(spectra[chosen], target, factors)
        working += "; then all together, so that their mean is nowhere below the target"
        if factors.max() > (scale.max_factor or np.inf):
            raise AnalysisError(
                f"Lifting the mean needs a factor of {factors.max():.2f}, "
                "above max_factor. Raise it, or select fewer."
            )
    return (
        [records[i] for i in chosen],
        factors,
        Line("Scaling", working, "ASCE 7-10 §16.1.3.1" if scale.rule == "asce7" else ""),
    )
