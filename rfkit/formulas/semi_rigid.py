"""The beam line of a semi-rigid connection. Rs is its stiffness over the beam's EI/L."""


def fixity(Rs: float) -> float:
    """The connection's moment over the fixed-end moment."""
    return Rs / (Rs + 2)


def beam_line(M_F: float, Rs: float, EI_over_L: float) -> tuple[float, float]:
    """Moment and rotation of the connection under a load whose fixed-end moment is M_F."""
    moment = M_F * fixity(Rs)
    return moment, moment / (Rs * EI_over_L)


def classify(Rs: float) -> str:
    """Rigid from 90% of the fixed-end moment, pinned up to 20%."""
    return "rigid" if Rs >= 18 else "pinned" if Rs <= 0.5 else "semi-rigid"
