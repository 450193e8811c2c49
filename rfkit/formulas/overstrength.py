"""Overstrength: its parts, and what is required and available (Han, Oh and Lee 1997)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Parts:
    """Design, material and system overstrength."""

    R_D: float
    R_M: float
    R_S: float

    @property
    def product(self) -> float:
        return self.R_D * self.R_M * self.R_S


def parts(V_design: float, F1: float, F2: float, F3: float) -> Parts:
    """From first yield at design strength (F1) and at actual strength (F2), and the ultimate shear F3."""
    return Parts(F1 / V_design, F2 / F1, F3 / F2)


def excess(strength: float, design: float) -> tuple[float, float]:
    """Fo = strength − design, and Fo/design. The usual Ω is one more than that ratio."""
    return strength - design, strength / design - 1
