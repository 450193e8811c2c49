"""Tables of numbers as people save them: text, CSV or xlsx, with titles and closing lines."""

import io
import math
import re
import warnings
import zipfile
from dataclasses import dataclass
from pathlib import Path

from rfkit import text_files
from rfkit.errors import Fault, InputError
from rfkit.motions.formats.channel import split_numbers
from rfkit.units import plain

LIMIT_MB = 50
MOST_LINES = 1_000_000


@dataclass(frozen=True)
class Table:
    """The lines of text above the numbers, the rows of numbers, and the line that each is on."""

    header: list[str]
    rows: list[list[float]]
    line_numbers: list[int]

    def headings(self, width: int) -> list[str]:
        """The name of each column with the unit line below it, where the header has them."""
        names = [""] * width
        for line in self.header[-2:]:
            cells = re.split(
                r"[,;\t|]" if re.search(r"[,;\t|]", line.strip()) else r"\s+(?![\s(\[])",
                line.strip("#% "),
            )
            cells = [cell.strip(' "') for cell in cells if cell.strip(' "')]
            if len(cells) == width:
                names = [
                    f"{name} ({cell})" if name else cell
                    for name, cell in zip(names, cells, strict=True)
                ]
        return names


def read_lines(path: Path) -> list[str]:
    """The lines of a text file, or the rows of a workbook's one filled sheet joined by tabs."""
    content = text_files.read_bytes(path, LIMIT_MB)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            Fault("this is an old Excel workbook. Save it as .xlsx or CSV.", file=str(path))
        )
    lines = (
        _sheet(content, path)
        if content.startswith(b"PK\x03\x04")
        else text_files.decode(content, path).split("\n")
    )
    if len(lines) > MOST_LINES:
        raise InputError(
            Fault(
                f"more than the limit of {MOST_LINES:,} lines. Trim or resample it.", file=str(path)
            )
        )
    return lines


def _sheet(content: bytes, path: Path) -> list[str]:
    import openpyxl

    try:
        if (
            sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
            > LIMIT_MB * 2e6
        ):
            raise ValueError(f"it unpacks to over the limit of {2 * LIMIT_MB} MB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = [
                [
                    "\t".join("" if cell is None else str(cell) for cell in row)
                    for row in sheet.values
                ]
                for sheet in book.worksheets
            ]
    except Exception as error:  # openpyxl raises whatever its XML and zip libraries do
        raise InputError(
            Fault(f"not a readable workbook ({error}). Save it as CSV.", file=str(path))
        ) from None
    filled = [rows for rows in sheets if any(row.strip() for row in rows)]
    if len(filled) > 1:
        raise InputError(
            Fault("several sheets hold data. Keep one sheet in the workbook.", file=str(path))
        )
    return filled[0] if filled else []


def parse(lines: list[str]) -> Table:
    """The one block of numbers among the lines. Raises ValueError at a gap or a stray word in it."""
    clean = [line if line.isascii() else plain(line) for line in lines]
    commas_part = _commas_separate(
        [line for line in clean if re.fullmatch(r"[-+\d\s.,;|eEdD\"]*\d[\s,;|\"]*", line)]
    )
    table, text_line = Table([], [], []), 0
    for number, line in enumerate(clean, 1):
        if not commas_part:
            line = re.sub(r"(?<![A-Za-z)\]]),(?=\d)", ".", line)
        cells = re.split(r"[,;|\t]", line.replace('"', " ").replace("'", " ").strip(" \t,;|"))
        row = split_numbers(" ".join(cells))
        if row is None:
            if not table.rows:
                table.header.append(line)
            if table.rows or _is_damaged(cells):
                text_line = text_line or number
            starts_as_row = len(cells) > 1 and split_numbers(cells[0])
            if table.rows and (starts_as_row or _is_damaged(cells)):
                raise ValueError(
                    f'line {number}, "{line.strip()[:40]}", is not all numbers. Mend or remove it.'
                )
        elif row:
            if text_line:
                stray = clean[text_line - 1].strip()[:40]
                raise ValueError(
                    f'line {text_line}, "{stray}", is text among the numbers. Mend or remove it.'
                )
            if not all(map(math.isfinite, row)):
                raise ValueError(
                    f"line {number} holds NaN or infinity. Fill the gap at its source."
                )
            if re.search(r"[,;]\s*[,;]", line.strip(" \t,;")):
                raise ValueError(f"line {number} has an empty cell, which is a gap. Fill it.")
            table.rows.append(row)
            table.line_numbers.append(number)
    if not table.rows:
        raise ValueError(
            "no row holds only numbers. Remove any column of text and any unit in a cell."
        )
    return table


def _is_damaged(cells: list[str]) -> bool:
    """A row of numbers with a spreadsheet's mark for a missing value in it, or one such as (0.2) or 0.2-."""
    words = " ".join(cells).split()
    marks = [
        word
        for word in words
        if re.fullmatch(r"#N/A|#\w+[!?]|#DIV/0!|N/?A|null|none|\([\d.]+\)|[\d.]+-", word, re.I)
    ]
    return bool(marks) and all(word in marks or split_numbers(word) for word in words)


def _commas_separate(numeric: list[str]) -> bool:
    """Whether commas part the numbers, or are their decimal marks."""
    rows = [line.strip(" \t,;") for line in numeric if "," in line.strip(" \t,;")]
    if not rows or any("." in line for line in rows):
        return True
    if any(re.search(r'[;|"]|\d[ \t]+[-+\d]', line) for line in rows):
        return False
    if any(line.count(",") > 1 or re.search(r",[-+\s]", line) for line in rows):
        return True
    # One comma a line: a column of decimals, unless whole numbers count up before it.
    firsts = [line.split(",")[0] for line in rows]
    if len(set(firsts)) == len(firsts) > 2:
        raise ValueError("a comma may part two columns or mark decimals here. Use decimal points.")
    return False
