"""The joint panel of Krawinkler (1978), and the scissors spring that stands for it."""

from dataclasses import dataclass

from rfkit.formulas.sections import Section


@dataclass(frozen=True)
class Trilinear:
    """Moment against distortion: K_e up to M_y, then K_p up to four times the yield distortion."""

    M_y: float
    K_e: float
    K_p: float


def web_thickness(column: Section) -> float:
    """Thickness of the plates that take the panel's shear."""
    return column.tw if column.is_strong_h else 2 * (column.tf if column.weak_axis else column.tw)


def krawinkler(column: Section, doubler: float, db: float, Fy: float, G: float) -> Trilinear:
    """The parallelogram panel between beams of depth db."""
    area = column.depth * (web_thickness(column) + doubler)
    flanges = 0.0 if column.weak_axis else 1.095 * G * column.bf * column.tf**2
    return Trilinear(0.55 * Fy * area * db, 0.95 * G * area * db, flanges)


def scissors(panel: Trilinear, alpha: float, beta: float) -> Trilinear:
    """Charney and Marshall (2006). α is column depth over span, β beam depth over storey height."""
    shrink = 1 - alpha - beta
    return Trilinear(panel.M_y / shrink, panel.K_e / shrink**2, panel.K_p / shrink**2)
