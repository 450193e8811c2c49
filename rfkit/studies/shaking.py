"""One time history of a building, as every study that shakes it asks for one."""

import math
from dataclasses import dataclass, replace

from rfkit.engine import history
from rfkit.engine.history import Shake
from rfkit.engine.jobs import Structure
from rfkit.formulas import dynamics
from rfkit.model.calculation import Line
from rfkit.motions.record import Record
from rfkit.runner.job import Plan, Result
from rfkit.spec.building import Damping
from rfkit.spec.studies import Shaking
from rfkit.studies.subject import Modes, Subject, ending, job
from rfkit.units import quantity as q

STEPS_PER_PERIOD = 50
FINER = 4
ENDED = ("completed", "collapsed")


def damped_periods(damping: Damping, modes: Modes) -> tuple[float, float]:
    first, second = damping.modes or (1, min(3, len(modes.periods)))
    return damping.periods or (float(modes.periods[first - 1]), float(modes.periods[second - 1]))


def rayleigh(damping: Damping, modes: Modes) -> tuple[float, float, float, float]:
    """OpenSees' factors on mass, and on the current, initial and committed stiffness."""
    a, b = (
        float(f"{factor:.9g}")
        for factor in dynamics.rayleigh(damping.ratio, *damped_periods(damping, modes))
    )
    return (a, 0.0, b, 0.0) if damping.stiffness == "initial" else (a, 0.0, 0.0, b)


@dataclass(frozen=True)
class Shaker:
    subject: Subject
    study: Shaking
    modes: Modes
    structure: Structure
    free_vibration: float = 0.0
    gauge_limits: tuple[tuple[float, float], ...] = ()

    @property
    def longest_step(self) -> float:
        return self.study.time_step or self.modes.T1 / STEPS_PER_PERIOD

    def run(self, record: Record, scale: float) -> Plan[Result]:
        """A run that does not converge is made once more, from its start, in smaller steps."""
        shake = Shake(
            record.dt,
            float(f"{scale:.8g}"),
            math.ceil(record.dt / self.longest_step - 1e-9),
            rayleigh(self.subject.building.damping, self.modes),
            self.study.collapse_drift,
            round(self.free_vibration, 6),
            round(self.modes.T1, 6),
            self.gauge_limits,
        )
        for attempt in (shake, replace(shake, substeps=FINER * shake.substeps)):
            steps = record.npts * attempt.substeps
            result = yield job(
                self.structure,
                history.time_history,
                record.acceleration,
                attempt,
                steps=steps,
                time_limit=self.study.time_limit,
            )
            if result["status"] != "not-converged":
                break
        return result

    def steps(self) -> list[Line]:
        damping = self.subject.building.damping
        first, second = (q(T, "s") for T in damped_periods(damping, self.modes))
        return [
            Line(
                "Damping",
                f"Rayleigh, {q(damping.ratio, 'percent')} at {first} and {second}, "
                f"on mass and {damping.stiffness} stiffness",
            ),
            Line(
                "Integration",
                "Average acceleration, at the record's step "
                f"divided to at most {q(self.longest_step, 's')}. "
                f"A run has collapsed at a storey drift of {q(self.study.collapse_drift, 'percent')}",
                "Newmark (1959)",
            ),
        ]


def failure(record: Record, scale: float, result: Result) -> list[str]:
    """A line for a run that gave no result, and none for one that did."""
    if result["status"] in ENDED:
        return []
    reached = (
        f" It had reached {q(result['time'], 's')} and "
        f"{q(max(result['peak_drifts']), 'percent')} drift."
        if "peak_drifts" in result
        else ""
    )
    return [f"{record.name} × {scale:.3g} {ending(result)}{reached}"]
