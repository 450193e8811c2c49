"""What calculation sheets are made of."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Line:
    """A line of a calculation sheet. `ratio` is demand over capacity, for a line that is a check."""

    title: str
    working: str
    source: str = ""
    ratio: float | None = None
