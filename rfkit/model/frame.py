"""The joints, columns and beams of one frame."""

import math
from dataclasses import replace
from statistics import fmean
from typing import Any

from rfkit.formulas import panel_zone
from rfkit.model import braces, foundations, hinges, members
from rfkit.model.assembly import Assembly
from rfkit.model.domain import Component, Kind, Spring
from rfkit.model.hinges import Hinge
from rfkit.model.layout import Beam, Column, FrameLayout
from rfkit.model.materials import Bilinear, Elastic, Material, Parallel
from rfkit.model.members import End, Piece
from rfkit.units import GRAVITY


class FrameBuilder:
    """Adds a frame to the model. `elements` then gives each member's tags, by kind, storey and place."""

    def __init__(self, model: Assembly, frame: FrameLayout) -> None:
        self.model, self.frame, self.count = model, frame, frame.keys.count
        self.has_offsets = frame.keys.panel_zones.type != "none"
        self.joints = {
            (0, line): foundations.add_base(model, frame, line)
            for line in range(1, len(frame.x) + 1)
        }
        self.beam_joints: dict[tuple[int, int], int] = {}
        self.midspans: dict[tuple[int, int], int] = {}
        self.elements: dict[tuple[str, int, int], tuple[int, ...]] = {}
        for place in sorted(frame.columns):
            self._joint(*place)
        try:
            for _, column in sorted(frame.columns.items()):
                self._column(column)
            for beam in frame.beams.values():
                self._beam(beam)
        except ValueError as error:
            raise frame.fault("hinges", str(error)) from None
        for place, beam in frame.beams.items():
            if beam.brace:
                self.elements["brace", *place] = braces.add(
                    model, frame, beam, self.joints, self.midspans
                )

    def _watch(
        self,
        kind: Kind,
        storey: int,
        where: str,
        at: tuple[float, float],
        tag: int,
        slot: int,
        yields: float,
        hinge: Hinge,
        **more: Any,
    ) -> None:
        if math.isfinite(hinge.My):
            limits = (hinge.limits, hinge.limits) if hinge.limits else None
            failure = (hinge.failure, hinge.failure) if hinge.failure else None
            self.model.components.append(
                Component(
                    kind,
                    self.frame.name,
                    storey,
                    where,
                    *at,
                    tag,
                    slot,
                    (yields, yields),
                    limits,
                    failure,
                    **more,
                )
            )

    def _joint(self, storey: int, line: int) -> None:
        """A scissors panel zone: columns meet one node and beams another, with one rotation between."""
        frame, model, x = self.frame, self.model, self.frame.x[line - 1]
        joint = self.joints[storey, line] = self.beam_joints[storey, line] = model.floor_node(
            storey, x
        )
        if load := frame.keys.column_load[storey - 1][line - 1]:
            model.gravity.append((joint, -self.count * load, 0.0))
        beams, column, keys = (
            frame.moment_beams(storey, line),
            frame.columns[storey, line],
            frame.keys.panel_zones,
        )
        if keys.type != "krawinkler" or not beams:
            return
        alpha = column.section.depth / fmean(beam.span for beam in beams)
        beta = 2 * column.faces[1] / fmean(model.heights[storey - 1 : storey + 1])
        if column.section.shape == "pipe" or alpha + beta > 0.8:
            raise frame.fault(
                "panel_zones",
                "Krawinkler's panel fits neither pipes nor joints that fill most of a bay. Use rigid.",
            )
        doubler, G = keys.doubler[storey - 1][line - 1] or 0.0, column.steel.G
        panel = panel_zone.scissors(
            panel_zone.krawinkler(
                column.section, doubler, 2 * column.faces[1], column.steel.Fye, G
            ),
            alpha,
            beta,
        )
        gamma_y, K_e = panel.M_y / panel.K_e, self.count * panel.K_e
        K_h = max(keys.hardening, 1e-6) * K_e
        K_p = min(max(self.count * panel.K_p, K_h), 0.95 * K_e)
        law: Material = Parallel(
            (
                Bilinear(K_e - K_p, (K_e - K_p) * gamma_y, 0.0),
                Bilinear(K_p, 4 * K_p * gamma_y, K_h / K_p),
            )
        )
        elastic = (column.hinges.columns.type or column.hinges.type) == "elastic"
        self.beam_joints[storey, line] = model.floor_node(storey, x, rises_with=joint)
        label = f"panel zone, floor {storey}, line {line}"
        tag = model.add(
            Spring,
            (joint, self.beam_joints[storey, line]),
            label,
            [Elastic(K_e) if elastic else law],
            (3,),
        )
        hinge = (
            Hinge() if elastic else Hinge(panel.M_y, limits=(gamma_y, 8 * gamma_y, 11 * gamma_y))
        )  # FEMA 356 Table 5-6
        self._watch(
            "panel zone", storey, f"line {line}", (x, model.levels[storey]), tag, 0, gamma_y, hinge
        )

    def _column(self, column: Column) -> None:
        storey, line, model = column.storey, column.line, self.model
        x, y = self.frame.x[line - 1], model.levels[storey - 1]
        below, above = column.faces if self.has_offsets else (0.0, 0.0)
        pinned = storey == 1 and self.frame.keys.base[line - 1].type == "pinned"
        bottom = End(
            Hinge() if pinned else hinges.column_hinge(column, column.lower_section), below, below
        )
        top = End(hinges.column_hinge(column, column.section), above, above)
        nodes = self.joints[storey - 1, line], self.joints[storey, line]
        whole = Piece(
            nodes,
            f"column {column.section.name}, storey {storey}, line {line}",
            column.section,
            column.steel,
            column.height,
            self.count,
            True,
        )
        parts = [(whole, (bottom, top))]
        if column.lower_section != column.section:
            height = self.frame.keys.column_splice or 0.0
            splice = model.node(storey, x, y + height)
            parts = [
                (
                    replace(
                        whole, nodes=(nodes[0], splice), section=column.lower_section, length=height
                    ),
                    (bottom, End(Hinge())),
                ),
                (
                    replace(whole, nodes=(splice, nodes[1]), length=column.height - height),
                    (End(top.hinge), top),
                ),
            ]
        add = (
            members.add_fibre
            if (column.hinges.columns.type or column.hinges.type) == "fibre"
            else members.add_hinged
        )
        added = [add(model, piece, ends) for piece, ends in parts]
        self.elements["column", storey, line] = tuple(tag for tag, _ in added)
        watched = [
            (0, 0, "bottom", y + column.faces[0], bottom),
            (-1, 1, "top", y + column.height - column.faces[1], top),
        ]
        watched += [(1, 0, "splice", y + parts[0][0].length, top)] if len(parts) > 1 else []
        for part, slot, name, level, end in watched:
            self._watch(
                "column",
                storey,
                f"line {line}, {name}",
                (x, level),
                added[part][0],
                slot,
                added[part][1][slot],
                end.hinge,
            )
        if column.hinges.type == "fema356" or any(beam.brace for beam in self.frame.beams.values()):
            tension, compression = (
                column.section.A * column.steel.Fye,
                hinges.lower_bound_strength(column, column.section),
            )
            strengths = self.count * tension, self.count * compression
            model.components.append(
                Component(
                    "column axial",
                    self.frame.name,
                    storey,
                    f"line {line}",
                    x,
                    y + column.height / 2,
                    added[-1][0],
                    0,
                    strengths,
                )
            )

    def _beam(self, beam: Beam) -> None:
        storey, bay, model, joint = beam.storey, beam.bay, self.model, beam.connection
        left, y = self.frame.x[bay - 1], model.levels[storey]
        pinned, fibre = (
            joint.type == "pinned",
            (beam.hinges.beams.type or beam.hinges.type) == "fibre",
        )
        if fibre and joint.type not in ("rigid", "rbs", "pinned"):
            raise ValueError(
                f"fibre hinges cannot stand for a {joint.type} connection. "
                f"Add beams: {{type: bilinear}}."
            )
        joints = self.joints if pinned else self.beam_joints
        nodes = joints[storey, bay], joints[storey, bay + 1]
        whole = Piece(
            nodes,
            f"beam {beam.section.name}, floor {storey}, bay {bay}",
            beam.section,
            beam.steel,
            beam.span,
            self.count,
            load=beam.load,
        )
        above = self.frame.beams.get((storey + 1, bay))
        split = (beam.brace and beam.brace.type == "inverted-v") or (
            above and above.brace and above.brace.type == "v"
        )
        if pinned and not split:
            self.elements["beam", storey, bay] = (members.add_pinned(model, whole),)
            return
        if pinned:
            ends, fibre = (
                [End(Hinge(), flexibility=1e6 * beam.span / (beam.steel.E * beam.section.I))] * 2,
                False,
            )
        else:
            hinge, cut = hinges.beam_hinge(beam), (joint.c, joint.b)
            ends = [
                End(
                    hinge,
                    face * self.has_offsets,
                    face + joint.s if self.has_offsets or joint.s else 0.0,
                    joint.flexibility,
                    joint.Z,
                    cut,
                )
                for face in beam.faces
            ]
        parts = [(whole, (ends[0], ends[1]))]
        if split:
            middle, end = (
                model.floor_node(storey, left + beam.span / 2),
                End(hinges.beam_hinge(beam, at_column=False)),
            )
            self.midspans[storey, bay] = middle
            # Without inertia here, a brace's drop in strength lets a time step leap to a false equilibrium.
            carried = self.count * beam.load * beam.span / 2 / GRAVITY
            model.weigh_down(middle, max(carried, 0.01 * model.masses[storey - 1]))
            half = replace(whole, length=beam.span / 2)
            parts = [
                (replace(half, nodes=(nodes[0], middle)), (ends[0], end)),
                (replace(half, nodes=(middle, nodes[1])), (end, ends[1])),
            ]
        added = [
            (members.add_fibre if fibre else members.add_hinged)(model, piece, pair)
            for piece, pair in parts
        ]
        self.elements["beam", storey, bay] = tuple(tag for tag, _ in added)
        plastic, drift, _ = joint.capacity
        # Tests measure plastic rotation about the column face; a hinge further out must turn more to give it.
        capacity = plastic and plastic * beam.clear_span / (beam.clear_span - 2 * joint.s)
        kind: Kind = "connection" if ends[0].hinge.is_connection else "beam"
        for slot, side, x in (
            (0, "left", left + beam.faces[0] + joint.s),
            (1, "right", left + beam.span - beam.faces[1] - joint.s),
        ):
            tag, yields = added[-slot]
            self._watch(
                kind,
                storey,
                f"bay {bay}, {side}",
                (x, y),
                tag,
                slot,
                yields[slot],
                ends[slot].hinge,
                capacity=capacity,
                drift_capacity=drift,
            )
        for (tag, yields), slot, side in zip(
            added if split else [], (1, 0), ("left", "right"), strict=False
        ):
            self._watch(
                "beam",
                storey,
                f"bay {bay}, {side} of the middle",
                (left + beam.span / 2, y),
                tag,
                slot,
                yields[slot],
                parts[0][1][1].hinge,
            )
