"""Results on disk, a file for each job. A file is whole or it is not read."""

import contextlib
import gzip
import json
import zlib
from pathlib import Path

from rfkit.errors import MachineError
from rfkit.runner.job import Result


def write_atomically(path: Path, content: bytes) -> None:
    """The file appears complete or not at all. The run folder's lock keeps writers apart."""
    partial = path.with_name(f".{path.name}.rfkit-partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        partial.write_bytes(content)
        partial.replace(path)
    except OSError as error:
        with contextlib.suppress(OSError):
            partial.unlink()
        raise MachineError(
            f"{path}: cannot be written ({error.strerror}). "
            "Free some space, or close the file if it is open, "
            "then run the same command again. Finished analyses are kept."
        ) from None


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _path(self, key: str) -> Path:
        return self.folder / key[:2] / f"{key[:32]}.json.gz"

    def get(self, key: str) -> Result | None:
        """None if it is absent, fails gzip's checksum, or is another job's."""
        try:
            stored = json.loads(gzip.decompress(self._path(key).read_bytes()))
            return stored["result"] if stored["key"] == key else None
        except (OSError, EOFError, zlib.error, ValueError, KeyError, TypeError):
            return None

    def put(self, key: str, result: Result) -> None:
        text = json.dumps({"key": key, "result": result}, separators=(",", ":"))
        write_atomically(self._path(key), gzip.compress(text.encode(), compresslevel=3, mtime=0))
