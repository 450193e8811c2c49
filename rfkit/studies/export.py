"""A building as a standalone script, with the pushover of its first study that has one."""

from rfkit.engine import script
from rfkit.runner.job import Plan
from rfkit.spec.studies import Pushover
from rfkit.studies import curves, pushover, shaking
from rfkit.studies.subject import Subject


def run(subject: Subject) -> Plan[str]:
    pushovers = (
        study for study in subject.spec.file.studies.values() if isinstance(study, Pushover)
    )
    study = next(pushovers, None) or Pushover.model_validate({"type": "pushover"}, context={})
    modes, pattern = (
        (yield from subject.modes()),
        (yield from curves.floor_forces(subject, study.pattern)),
    )
    limits, damping = (
        curves.stops(subject.domain, study.stop),
        shaking.rayleigh(subject.building.damping, modes),
    )
    return script.script(
        subject.spec.name, subject.domain, pattern, pushover.sign(study), limits, damping
    )
