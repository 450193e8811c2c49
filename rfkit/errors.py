"""The errors that rfkit raises on purpose. The command line prints them without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

KeyPath = tuple[str, ...]


class RfkitError(Exception):
    """Base of every error that says what went wrong and how to mend it."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong, or doubtful, in the user's input."""

    message: str
    path: KeyPath = ()
    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (place, ".".join(self.path), self.message) if part)


class InputError(RfkitError):
    """A model file, record or option is wrong. `faults` lists all that was found."""

    def __init__(self, faults: str | Fault | Iterable[Fault]) -> None:
        if isinstance(faults, str):
            faults = Fault(faults)
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(dict.fromkeys(faults))
        super().__init__(self.faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class RunFolderError(RfkitError):
    """The run folder is in use, is not rfkit's, or cannot be read."""


class MachineError(RfkitError):
    """The input is sound but the machine cannot go on: no OpenSees, a full disk, no cluster."""


class AnalysisError(RfkitError):
    """An analysis that a study rests on gave no usable result."""


def suggest(word: str, choices: Iterable[str]) -> str:
    """A remedy for a word that is not among the choices: the nearest, or else all of them."""
    known = {choice.casefold(): choice for choice in choices}
    nearest = get_close_matches(word.casefold(), known, n=1)
    if nearest:
        return f"Did you mean {known[nearest[0]]}?"
    return f"Choose from: {', '.join(known.values())}." if known else "None is defined."
