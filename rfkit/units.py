"""The unit system, and conversion at input and output.

Inside rfkit everything is in N, mm and s, so stresses are in MPa and masses in tonnes.
Ground and spectral accelerations alone are in g.

Units come from a closed list. A general parser reads `g` as grams, `tonf` as a short ton and `Mm`
as megametres, and each of those would be a silently wrong building.
"""

import math
import re
import unicodedata

GRAVITY = 9806.65
INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2

Dimension = tuple[int, int, int]  # powers of force, length and time

_ATOMS: dict[Dimension, dict[str, float]] = {
    (0, 0, 0): {"rad": 1},
    (0, 1, 0): {"mm": 1, "cm": 10, "m": 1e3, "in": INCH, "inch": INCH, "ft": 12 * INCH},
    (0, 0, 1): {"s": 1, "sec": 1, "ms": 1e-3, "min": 60, "h": 3600},
    (0, 1, -2): {"g": GRAVITY, "gal": 10},
    (1, 0, 0): {"n": 1, "kn": 1e3, "mn": 1e6, "kgf": GRAVITY / 1e3, "tonf": GRAVITY, "tf": GRAVITY}
    | {"lbf": KIP / 1e3, "lb": KIP / 1e3, "kip": KIP, "kips": KIP},
    (1, -1, 0): {"plf": KIP / 12e3 / INCH, "klf": KIP / 12 / INCH},
    (1, 1, 0): {"nmm": 1, "knm": 1e6},
    (1, -2, 0): {"pa": 1e-6, "kpa": 1e-3, "mpa": 1, "gpa": 1e3, "psi": KSI / 1e3, "ksi": KSI}
    | {"psf": KSI / 144e3, "ksf": KSI / 144},
    (1, -3, 0): {"pcf": KIP / 1e3 / (12 * INCH) ** 3},
}
_UNITS = {name: (size, dim) for dim, atoms in _ATOMS.items() for name, size in atoms.items()}

KINDS: dict[str, tuple[Dimension, tuple[str, ...]]] = {
    "length": ((0, 1, 0), ("mm", "cm", "m", "in", "ft")),
    "area": ((0, 2, 0), ("mm2", "cm2", "in2")),
    "section modulus": ((0, 3, 0), ("mm3", "cm3", "in3")),
    "second moment of area": ((0, 4, 0), ("mm4", "cm4", "in4")),
    "time": ((0, 0, 1), ("s", "min", "h")),
    "velocity": ((0, 1, -1), ("m/s", "cm/s", "in/s", "ft/s")),
    "acceleration": ((0, 1, -2), ("g", "m/s2", "cm/s2", "gal", "in/s2")),
    "force": ((1, 0, 0), ("kN", "N", "tonf", "kgf", "kip")),
    "line load": ((1, -1, 0), ("kN/m", "tonf/m", "kip/ft")),
    "stiffness": ((1, -1, 0), ("kN/mm", "kN/m", "kip/in")),
    "moment": ((1, 1, 0), ("kN*m", "N*mm", "tonf*m", "kip*in", "kip*ft")),
    "rotational stiffness": ((1, 1, 0), ("kN*m/rad", "N*mm/rad", "kip*in/rad")),
    "stress": ((1, -2, 0), ("MPa", "GPa", "ksi", "kgf/cm2")),
    "unit weight": ((1, -3, 0), ("kN/m3", "tonf/m3", "pcf")),
}

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"


def plain(text: str) -> str:
    """Text with full-width letters, superscripts and typographic dashes made ordinary."""
    return re.sub("[−–—‐]", "-", unicodedata.normalize("NFKC", text)).replace("∕", "/").strip()


def unit_size(unit: str, kind: str) -> float:
    """One `unit` in internal units. Raises ValueError, with the remedy, if it is not of `kind`."""
    wanted, examples = KINDS[kind]
    remedy = f"Use one of: {', '.join(examples)}."
    size, dimension = 1.0, [0, 0, 0]
    for position, group in enumerate(plain(unit).replace("**", "").replace("^", "").split("/")):
        for term in re.split(r"[\s*·⋅.-]+", group.strip(" ()")):
            match = re.fullmatch(r"([A-Za-z]+)([1-4]?)", term)
            if not match or match[1].lower() not in _UNITS or match[1] in ("mN", "mPa"):
                raise ValueError(f'unknown unit "{unit}". {remedy}')
            atom, powers = _UNITS[match[1].lower()]
            power = int(match[2] or 1) * (-1 if position else 1)
            size *= atom**power
            dimension = [have + power * more for have, more in zip(dimension, powers, strict=True)]
    if tuple(dimension) != wanted:
        raise ValueError(f'"{unit}" is not a unit of {kind}. {remedy}')
    return size


def parse(value: object, kind: str) -> float:
    """A value such as "3.6 m" in internal units. Raises ValueError with the remedy."""
    examples = KINDS[kind][1]
    text = plain(str(value))
    if re.match(r"[-+]?[\d.]*\d,\d", text):
        raise ValueError(f'the comma in "{text}" is ambiguous. Write 3.6 or 3600, with no comma.')
    match = re.fullmatch(rf"({NUMBER})\s*([A-Za-z].*)?", text)
    if not match or not math.isfinite(float(match[1])):
        raise ValueError(f'"{text[:60]}" is not a number with a unit, such as "3 {examples[0]}".')
    if not match[2]:
        raise ValueError(f"{text} has no unit. Add one of: {', '.join(examples)}.")
    return float(match[1]) * unit_size(match[2], kind)


# Units of output: size in internal units, SI label, US label, and US units in one SI unit.
# A key or column whose name ends in _kN, _mm and so on holds values in that unit.
OUTPUT: dict[str, tuple[float, str, str, float]] = {
    "kN_per_mm": (1e3, "kN/mm", "kip/in", 1e3 * INCH / KIP),
    "kN_per_m": (1, "kN/m", "kip/ft", 12 * INCH / KIP),
    "kNm_per_rad": (1e6, "kN·m/rad", "kip·ft/rad", 1e6 / KIP / INCH / 12),
    "cm_per_s": (10, "cm/s", "in/s", 10 / INCH),
    "m_per_s": (1e3, "m/s", "ft/s", 1e3 / INCH / 12),
    "kNm": (1e6, "kN·m", "kip·ft", 1e6 / KIP / INCH / 12),
    "kN": (1e3, "kN", "kip", 1e3 / KIP),
    "mm": (1, "mm", "in", 1 / INCH),
    "m": (1e3, "m", "ft", 1e3 / INCH / 12),
    "cm3": (1e3, "cm³", "in³", 1e3 / INCH**3),
    "MPa": (1, "MPa", "ksi", 1 / KSI),
    "percent": (0.01, "%", "%", 1),
    "rad": (1, "rad", "rad", 1),
    "s": (1, "s", "s", 1),
    "g": (1, "g", "g", 1),
}
_MARK = re.compile(rf"⟦({NUMBER})\|({'|'.join(OUTPUT)})⟧")


def quantity(value: float, unit: str) -> str:
    """An internal value, marked so that `spell` can later print it in SI or US units."""
    return f"⟦{value / OUTPUT[unit][0]:.8g}|{unit}⟧"


def displayed(unit: str, system: str) -> tuple[str, float]:
    """The label of an output unit in the system "si" or "us", and the factor to it."""
    _, si, us, factor = OUTPUT[unit]
    return (us, factor) if system == "us" else (si, 1.0)


def digits(value: float) -> str:
    """A number to three significant digits, and whole numbers in full."""
    size = abs(value)
    if size == 0 or not math.isfinite(size):
        return f"{size if size == 0 else value:g}"
    if not 1e-4 <= size < 1e8:
        return f"{value:.3g}"
    return f"{value:,.{max(0, 2 - math.floor(math.log10(float(f'{size:.3g}'))))}f}"


def spell(text: str, system: str = "si") -> str:
    """Text with each marked `quantity` written out in the given system."""

    def write(match: re.Match[str]) -> str:
        label, factor = displayed(match[2], system)
        return digits(float(match[1]) * factor) + ("%" if label == "%" else f" {label}")

    return _MARK.sub(write, text)


def split_unit(key: str) -> tuple[str, str]:
    """ "V_max_kN" as ("V_max", "kN"). The unit is empty for a key without one."""
    unit = next((unit for unit in OUTPUT if key.endswith(f"_{unit}")), "")
    return (key[: -len(unit) - 1] if unit else key), unit
