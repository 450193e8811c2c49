"""The compiled model: frozen, hashable and picklable."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

from rfkit.model.materials import Elastic, Material

Offsets = tuple[float, float, float, float]
Limits = tuple[float, float, float]
Kind = Literal[
    "beam", "column", "connection", "panel zone", "brace", "wall", "footing", "column axial"
]


@dataclass(frozen=True)
class Node:
    """`shares` ties degrees of freedom (1 x, 2 y, 3 rotation) to those of other nodes."""

    tag: int
    x: float
    y: float
    fixed: tuple[int, ...] = ()
    shares: tuple[tuple[int, int], ...] = ()
    vertical_mass: float = 0.0


@dataclass(frozen=True)
class Element:
    """`materials` holds a member's hinges or steels, a spring's laws, or a bar's one law."""

    tag: int
    nodes: tuple[int, int]
    label: str
    materials: tuple[Material, ...]


@dataclass(frozen=True)
class Member(Element):
    """An elastic member between rigid offsets, with a hinge at each end; or with none, pinned."""

    A: float
    E: float
    I: float
    offsets: Offsets = (0.0, 0.0, 0.0, 0.0)
    load: float = 0.0
    p_delta: bool = False


@dataclass(frozen=True)
class FibreMember(Member):
    """A fibre section near each end, as (distance from the end, hinge length, fibres of y and area)."""

    ends: tuple[tuple[float, float, tuple[tuple[float, float], ...]], ...] = ()
    length: float = 0.0
    GA: float = 0.0  # none: rigid in shear


@dataclass(frozen=True)
class Spring(Element):
    directions: tuple[int, ...]


@dataclass(frozen=True)
class Bar(Element):
    """Its law is force against strain."""


@dataclass(frozen=True)
class Component:
    """Something whose deformation (or force) is watched, and its role in the building.

    Pairs are for the positive and the negative direction. `limits` (IO, LS, CP), `failure` and
    `capacity` are deformations beyond yield. `drift_capacity` is a total storey drift.
    """

    kind: Kind
    frame: str
    storey: int
    where: str
    x: float
    y: float
    element: int
    slot: int
    yields_at: tuple[float, float]
    limits: tuple[Limits, Limits] | None = None
    failure: tuple[float, float] | None = None
    capacity: float | None = None
    drift_capacity: float | None = None

    @property
    def name(self) -> str:
        storey = f"storey {self.storey}, " if self.storey else ""
        return f"{self.frame}: {self.kind}, {storey}{self.where}"


@dataclass(frozen=True)
class Domain:
    """`floors` starts with the ground. Floors carry all the horizontal mass."""

    nodes: tuple[Node, ...]
    elements: tuple[Element, ...]
    floors: tuple[int, ...]
    heights: tuple[float, ...]
    masses: tuple[float, ...]
    gravity: tuple[tuple[int, float, float], ...] = ()  # node, vertical force, moment
    components: tuple[Component, ...] = ()
    assumptions: tuple[str, ...] = field(default=(), compare=False)

    def varied(self, strength: float, hardening: bool) -> "Domain":
        """With every strength scaled, and perhaps no hardening."""
        scaled = [
            replace(c, yields_at=(c.yields_at[0] * strength, c.yields_at[1] * strength))
            for c in self.components
        ]
        return replace(
            self._with_materials(lambda law: law.varied(strength, hardening)),
            components=tuple(scaled),
        )

    def elastic(self) -> "Domain":
        return self._with_materials(lambda law: Elastic(law.k))

    def _with_materials(self, change: Callable[[Material], Material]) -> "Domain":
        return replace(
            self,
            elements=tuple(
                replace(e, materials=tuple(map(change, e.materials))) for e in self.elements
            ),
        )
