"""Each type of study: its procedure, and what it needs of the model file."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from rfkit.errors import Fault
from rfkit.runner.job import Plan
from rfkit.studies import (
    connections,
    cyclic,
    ida,
    mmdof,
    modal,
    p695,
    performance_point,
    pushover,
    r_factor,
    required_overstrength,
    time_history,
)
from rfkit.studies.findings import Findings
from rfkit.studies.subject import Subject


@dataclass(frozen=True)
class Procedure:
    """`needs` names building, design or spectrum. `faults` finds whatever else would stop it."""

    run: Callable[[Subject, str, Any], Plan[Findings]]
    needs: tuple[str, ...] = ("building",)
    faults: Callable[[Subject, str, Any], Iterable[Fault]] | None = None


PROCEDURES = {
    "modal": Procedure(modal.run),
    "pushover": Procedure(pushover.run),
    "cyclic": Procedure(cyclic.run, (), cyclic.faults),
    "r-factor": Procedure(r_factor.run, ("building", "design"), r_factor.faults),
    "time-history": Procedure(time_history.run),
    "required-overstrength": Procedure(
        required_overstrength.run, ("building", "design"), required_overstrength.faults
    ),
    "mmdof": Procedure(mmdof.run, (), mmdof.faults),
    "performance-point": Procedure(performance_point.run, ("building", "spectrum")),
    "connections": Procedure(connections.run, (), connections.faults),
    "ida": Procedure(ida.run),
    "p695": Procedure(p695.run, ("building", "design")),
}
