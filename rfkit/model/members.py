"""A beam or column as one element, whose hinges lie inside it and add no equation."""

from dataclasses import dataclass

from rfkit.formulas.sections import Section
from rfkit.model import hinges
from rfkit.model.assembly import Assembly
from rfkit.model.domain import FibreMember, Member
from rfkit.model.hinges import Hinge
from rfkit.model.materials import Bilinear, Elastic
from rfkit.spec.sections import Steel

# A hinge needs some elastic flexibility, which it borrows from its member: one part in this many.
# The sum is exact in double curvature, and 1% too stiff for a cantilever.
BORROWED = 50
# A fibre hinge counts as yielded once its plastic rotation passes this.
FIBRE_YIELD = 2e-4


@dataclass(frozen=True)
class End:
    """From the node: how far the member is rigid, and how far to its hinge."""

    hinge: Hinge
    rigid: float = 0.0
    at: float = 0.0
    flexibility: float = 0.0
    Z: float = 0.0  # of a fibre hinge, where it is not the section's
    cut: tuple[float, float] = (0.0, 0.0)  # its depth and length


@dataclass(frozen=True)
class Piece:
    """A straight member of `count` frames, drawn to the right or upward."""

    nodes: tuple[int, int]
    label: str
    section: Section
    steel: Steel
    length: float
    count: int
    upright: bool = False
    load: float = 0.0


def _offsets(
    model: Assembly, piece: Piece, first: float, second: float
) -> tuple[float, float, float, float]:
    """The offsets, with the load that lies over them handed to the nodes."""
    w = piece.load * piece.count
    for node, length, side in zip(piece.nodes, (first, second), (-1, 1), strict=True):
        if w and length:
            model.gravity.append((node, -w * length, side * w * length**2 / 2))
    return (0.0, first, 0.0, -second) if piece.upright else (first, 0.0, -second, 0.0)


def add_pinned(model: Assembly, piece: Piece) -> int:
    n, section = piece.count, piece.section
    return model.add(
        Member,
        piece.nodes,
        piece.label,
        [],
        n * section.A,
        piece.steel.E,
        n * section.I,
        load=n * piece.load,
    )


def add_hinged(model: Assembly, piece: Piece, ends: tuple[End, End]) -> tuple[int, list[float]]:
    """The element's tag, and the rotation at which each of its springs yields.

    The element runs from hinge to hinge. What bends between a hinge and its joint (the stub before
    a cut, the cut itself, a semi-rigid connection) is the elastic part of the hinge's spring.
    """
    n, EI = piece.count, piece.steel.E * piece.section.I
    half = (piece.length - ends[0].at - ends[1].at) / 2
    whole = half / (3 * EI)
    outside = [
        end.flexibility + whole * ((1 + (end.at - end.rigid) / half) ** 3 - 1) for end in ends
    ]
    if model.shear_deformation:
        # Taking one such flexibility from the member and giving three to each spring is exact for any end moments.
        shear = (piece.length - ends[0].rigid - ends[1].rigid) / (
            piece.steel.G * piece.section.shear_area * (2 * half) ** 2
        )
        moved = min(shear, whole / 2)
        whole, outside = whole - moved, [own + 2 * shear + moved for own in outside]
    borrowed = max(whole / BORROWED - min(outside), 0.0)
    springs = [
        end.hinge.spring(own + borrowed, whole - borrowed, n)
        for end, own in zip(ends, outside, strict=True)
    ]
    tag = model.add(
        Member,
        piece.nodes,
        piece.label,
        springs,
        A=n * piece.section.A * 2 * half / piece.length,  # the offsets stretch too
        E=piece.steel.E,
        I=n * half / (3 * piece.steel.E * (whole - borrowed)),
        offsets=_offsets(model, piece, ends[0].at, ends[1].at),
        load=n * piece.load,
    )
    return tag, [end.hinge.My * (own + borrowed) for end, own in zip(ends, outside, strict=True)]


def add_fibre(model: Assembly, piece: Piece, ends: tuple[End, End]) -> tuple[int, list[float]]:
    """A force-based element with a fibre section at each hinge, half the depth long or two thirds of the cut."""
    n, section, steel = piece.count, piece.section, piece.steel
    length = piece.length - ends[0].rigid - ends[1].rigid
    places, laws = [], []
    for end in ends:
        layers = hinges.fibres(section, end.Z or section.Z, end.cut[0])
        hinge_length = 2 / 3 * end.cut[1] or min(section.depth / 2, length / 10)
        places.append(
            (end.at - end.rigid, hinge_length, tuple((y, n * area) for y, area in layers))
        )
        elastic = end.hinge == Hinge()
        laws.append(
            Elastic(steel.E)
            if elastic
            else Bilinear(steel.E, steel.Fye, max(end.hinge.hardening, 1e-5))
        )
    # The elastic part also stands in for the shear of the fibre sections, which have none.
    GA = (
        n * steel.G * section.shear_area * (1 - (places[0][1] + places[1][1]) / length)
        if model.shear_deformation
        else 0.0
    )
    tag = model.add(
        FibreMember,
        piece.nodes,
        piece.label,
        laws,
        n * section.A * length / piece.length,
        steel.E,
        n * section.I,
        _offsets(model, piece, ends[0].rigid, ends[1].rigid),
        n * piece.load,
        ends=tuple(places),
        length=length,
        GA=GA,
    )
    return tag, [FIBRE_YIELD, FIBRE_YIELD]
