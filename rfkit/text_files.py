"""The one place where users' files are read and their encoding is found."""

import codecs
import re
from pathlib import Path

from rfkit.errors import Fault, InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, limit_mb: float) -> bytes:
    """The file's content, or an InputError that says why it cannot be had."""
    try:
        if path.is_dir():
            problem = "this is a folder. Name a file."
        else:
            with path.open("rb") as file:
                content = file.read(int(limit_mb * 1e6) + 1)
            if len(content) <= limit_mb * 1e6:
                return content
            problem = f"the file is over the limit of {limit_mb:g} MB. Is it the right one?"
    except FileNotFoundError:
        problem = "no such file. Check the name and the folder."
    except (OSError, ValueError) as error:
        problem = f"cannot be read ({error}). Close it elsewhere and check its permissions."
    raise InputError(Fault(problem, file=str(path)))


def decode(content: bytes, path: Path) -> str:
    """Text with Unix line ends, from UTF-8, UTF-16, UTF-32, Korean CP949 or Western CP1252."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and content[:400].count(0) > len(content[:400]) / 4:
        encodings = [
            "utf-16-le" if content[1:400:2].count(0) > content[:400:2].count(0) else "utf-16-be"
        ]
    for encoding in encodings or ["utf-8", "cp949", "cp1252"]:
        try:
            text = content.decode(encoding).rstrip("\x00\x1a")
        except UnicodeDecodeError:
            continue
        if encoding == "cp949" and _is_western(text, content):
            continue
        if "\x00" not in text:
            return text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "")
    raise InputError(
        Fault("this is not text in a known encoding. Save it as UTF-8.", file=str(path))
    )


def _is_western(korean: str, content: bytes) -> bool:
    """An accented letter and the letter after it also decode as one rare Korean syllable."""
    common = re.sub(rb"[\xa1-\xfe]{2}", b"", content)
    rare = sum(byte > 127 for byte in common)
    return rare > sum(ord(letter) > 127 for letter in korean) / 2
