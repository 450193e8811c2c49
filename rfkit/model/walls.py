"""Wall panels as shear springs between floors, and the shear buildings that M_MDOF compares."""

from collections.abc import Sequence

from rfkit.model.assembly import Assembly
from rfkit.model.domain import Component, Domain
from rfkit.model.layout import FrameLayout
from rfkit.model.materials import ENDLESS_ENERGY, Material, Pinching
from rfkit.spec.panels import Panel
from rfkit.units import GRAVITY


def pinching(panel: Panel) -> Pinching:
    rules: list[float] = []
    for side in (panel.pinching, panel.negative_pinching or panel.pinching):
        rules += [side.reload_displacement, side.reload_force, side.unload_force]
    wear = panel.degradation
    # Once its energy capacity is used, OpenSees puts every index at its limit, whatever its factors.
    indices = wear.unloading_stiffness, wear.reloading_stiffness, wear.strength
    for index in indices:
        rules += [
            index.deformation,
            index.energy,
            index.deformation_exponent,
            index.energy_exponent,
        ]
        rules.append(index.limit if index.deformation or index.energy else 0.0)
    by_energy = wear.damage == "energy" and any(index.energy for index in indices)
    rules.append(
        wear.energy_capacity if by_energy or wear.given("energy_capacity") else ENDLESS_ENERGY
    )
    return Pinching(
        panel.backbone, panel.negative_backbone or panel.backbone, tuple(rules), wear.damage
    )


def add_walls(model: Assembly, frame: FrameLayout, panels: dict[str, Panel]) -> None:
    for (storey, bay), beam in frame.beams.items():
        wall = frame.keys.walls[storey - 1][bay - 1]
        if wall is None or bay not in (wall.bays or [bay]):
            continue
        law = pinching(panels[wall.panel]).scaled(1.0, wall.count * frame.keys.count)
        tag = model.storey_spring(storey, f"wall, storey {storey}, bay {bay}", law)
        x, y = (
            frame.x[bay - 1] + beam.span / 2,
            model.levels[storey] - model.heights[storey - 1] / 2,
        )
        yields = law.positive[0][0], law.negative[0][0]
        last = law.positive[-1][0] - yields[0], law.negative[-1][0] - yields[1]
        model.components.append(
            Component("wall", frame.name, storey, f"bay {bay}", x, y, tag, 0, yields, failure=last)
        )
        model.assume(
            "Walls are shear springs between floors. "
            "Their overturning moment does NOT reach the columns or footings."
        )


def shear_building(laws: Sequence[Material], height: float, mass: float, p_delta: bool) -> Domain:
    """Equal storeys, each with one spring and the given floor mass."""
    model = Assembly([height] * len(laws), [mass] * len(laws))
    for storey, law in enumerate(laws, 1):
        model.storey_spring(storey, f"storey {storey}", law)
    if p_delta:
        model.leaning_column([mass * GRAVITY] * len(laws))
    return model.domain()
