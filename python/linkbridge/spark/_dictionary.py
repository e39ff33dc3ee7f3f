"""Packs the files of a dictionary, and lays them out again on another machine."""

from __future__ import annotations

import os
import re
import zlib
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

# The files that are read by their names: Link Grammar's, and the one of a learned grammar.
_OWN_FILES = (
    "4.0.dict",
    "4.0.affix",
    "4.0.regex",
    "4.0.dialect",
    "4.0.knowledge",
    "4.0.constituent-knowledge",
    "grammar.tsv",
)

# These find all that may name a file. They find more too, as in comments, which does no harm.
_REFERENCES = (
    re.compile(rb'#include\s*"([^"\n]+)"'),
    re.compile(rb'#include\s+([^\s";%]+)'),
    re.compile(rb'"(/[^"\n]+)"'),
    re.compile(rb'(?<![^\s;"\xbf])(/[^\s":;%]+)'),  # \xbf ends a byte-order mark.
)


@dataclass(frozen=True)
class PackedDictionary:
    """The files that a dictionary is compiled from, and nothing else that lies in its folder."""

    # A dictionary that declares no locale takes its language from this.
    folder_name: str
    # Compressed contents, by their paths from the folder's parent.
    files: dict[str, bytes]

    @staticmethod
    def of(folder: Path) -> PackedDictionary:
        """Reads a dictionary's own files, and then every file that those name."""
        folder = folder.resolve()
        files: dict[str, bytes] = {}
        waiting = [folder / name for name in _OWN_FILES if (folder / name).is_file()]
        while waiting:
            path = waiting.pop()
            name = path.relative_to(folder.parent).as_posix()
            if name in files:
                continue
            contents = path.read_bytes()
            files[name] = zlib.compress(contents)
            waiting.extend(_files_named_in(contents, folder))
        return PackedDictionary(folder.name, files)

    def unpack(self, parent: Path) -> Path:
        """Writes the files under `parent`, and returns the dictionary's folder."""
        for name, compressed in self.files.items():
            path = parent / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(zlib.decompress(compressed))
        return parent / self.folder_name


def _files_named_in(contents: bytes, folder: Path) -> list[Path]:
    paths = []
    for pattern in _REFERENCES:
        for reference in pattern.findall(contents):
            path = _locate(reference.decode(errors="replace"), folder)
            if path is not None:
                paths.append(path)
    return paths


def _locate(reference: str, folder: Path) -> Path | None:
    """Looks for `/en/words/nouns` as the dictionary's reader does: in the folder itself, and then from its parent."""
    parts = PurePosixPath(reference.lstrip("/")).parts
    if not parts or ".." in parts:
        return None
    without_language = parts[1:] if len(parts) > 1 else parts
    for path in (folder.joinpath(*without_language), folder.parent.joinpath(*parts)):
        # Unlike `Path.is_file`, this takes a name that no file could have, such as a very long one.
        if os.path.isfile(path):
            return path
    return None
