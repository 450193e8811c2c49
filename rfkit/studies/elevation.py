"""The frames drawn side by side, with their sections or with marks at their components."""

from collections.abc import Mapping

from rfkit.formulas import fema356
from rfkit.model import braces
from rfkit.model.domain import Component
from rfkit.studies.findings import Chart
from rfkit.studies.subject import Subject
from rfkit.units import quantity as q

GAP = 5000.0
BREAK = (None, None)


def _lefts(subject: Subject) -> dict[str, float]:
    lefts, x = {}, 0.0
    for frame in subject.compiled.frames:
        lefts[frame.name], x = x, x + frame.x[-1] + GAP
    return lefts


def outline(subject: Subject, name: str, title: str) -> Chart:
    chart, levels, lefts = (
        Chart(name, title, "x", "y", "drawing"),
        [0.0, *subject.elevations],
        _lefts(subject),
    )
    lines: list[tuple[float | None, float | None]] = []
    for frame in subject.compiled.frames:
        x = [lefts[frame.name] + at for at in frame.x]
        lines += [(x[0] - 800, 0), (x[-1] + 800, 0), BREAK]
        lines += [point for at in x for point in ((at, 0), (at, levels[-1]), BREAK)]
        lines += [point for y in levels[1:] for point in ((x[0], y), (x[-1], y), BREAK)]
        for (storey, bay), beam in frame.beams.items():
            for foot, head in braces.BARS[beam.brace.type] if beam.brace else ():
                lines += [
                    (x[bay - 1] + foot * beam.span, levels[storey - 1]),
                    (x[bay - 1] + head * beam.span, levels[storey]),
                    BREAK,
                ]
        count = f" × {frame.keys.count}" if frame.keys.count > 1 else ""
        chart.labels.append(((x[0] + x[-1]) / 2, -0.06 * levels[-1] - 300, frame.name + count))
    for wall in (component for component in subject.domain.components if component.kind == "wall"):
        at, low, high = lefts[wall.frame] + wall.x, levels[wall.storey - 1], levels[wall.storey]
        chart.add("", [at - 500, at + 500, at + 500, at - 500], [low, low, high, high], "shape")
    return chart.add("", [x for x, _ in lines], [y for _, y in lines], "member")


def sections(subject: Subject) -> Chart:
    """A section is named where it differs from the one below it or to its left."""
    chart = outline(
        subject,
        "elevation",
        "Elevation. A member without a name repeats the one to its left, or else the one below.",
    )
    levels, lefts = [0.0, *subject.elevations], _lefts(subject)
    for frame in subject.compiled.frames:
        x = [lefts[frame.name] + at for at in frame.x]
        for members, upright in ((frame.columns, True), (frame.beams, False)):
            names = {place: member.section.name for place, member in members.items()}
            for (storey, place), name in names.items():
                same_as_below = all(
                    names.get((storey - 1, n)) == own
                    for (s, n), own in names.items()
                    if s == storey
                )
                if not same_as_below and names.get((storey, place - 1)) != name:
                    at = (
                        (x[place - 1], (levels[storey - 1] + levels[storey]) / 2)
                        if upright
                        else ((x[place - 1] + x[place]) / 2, levels[storey])
                    )
                    chart.labels.append((*at, name))
        for (storey, bay), beam in frame.beams.items():
            below = frame.beams.get((storey - 1, bay))
            if beam.brace and beam.brace != (below and below.brace):
                chart.labels.append(
                    (
                        x[bay - 1] + beam.span / 2,
                        0.8 * levels[storey - 1] + 0.2 * levels[storey],
                        beam.brace.section.properties.name,
                    )
                )
        chart.labels += [
            ((x[bay] + x[bay + 1]) / 2, -0.02 * levels[-1] - 150, q(span, "m"))
            for bay, span in enumerate(frame.keys.bays)
        ]
    return chart


def marked(subject: Subject, name: str, title: str, marks: Mapping[Component, str]) -> Chart:
    """Marks that are FEMA 356 levels get the report's symbols for them."""
    chart, lefts = outline(subject, name, title), _lefts(subject)
    for label in dict.fromkeys([*fema356.LEVELS, *marks.values()]):
        if own := [component for component, mark in marks.items() if mark == label]:
            chart.add(
                label,
                [lefts[c.frame] + c.x for c in own],
                [c.y for c in own],
                "grade" if label in fema356.LEVELS else "points",
            )
    return chart
