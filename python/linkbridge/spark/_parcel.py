"""Carries a parser from the driver to the executors, with all the files that it was made from."""

from __future__ import annotations

import hashlib
import os
import pickle
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from linkbridge import Parser
from linkbridge.spark._dictionary import PackedDictionary

# A worker outlives its jobs, so it keeps only the parsers that it used last.
_PARSERS_KEPT = 4
# By their parcels' digests, the one used longest ago first.
_parsers: dict[str, Parser] = {}


@dataclass(frozen=True)
class Parcel:
    """A parser as plain data. Spark unpickles this for every task, which is cheap, whereas making a parser is not."""

    # What a parser's pickle holds: its options, its rules and its guide, but only the name of its dictionary.
    state: dict[str, Any]
    # The built-in dictionary has no files.
    dictionary: PackedDictionary | None
    digest: str

    @staticmethod
    def of(parser: Parser) -> Parcel:
        """Packs a parser, on the driver."""
        state = parser.__getstate__()
        folder = parser.dictionary_folder
        dictionary = None if folder is None else PackedDictionary.of(folder)
        digest = hashlib.sha256(pickle.dumps((state, dictionary))).hexdigest()
        return Parcel(state, dictionary, digest)

    def parser(self) -> Parser:
        """This process's parser for the parcel, which is made when it is first asked for."""
        parser = _parsers.pop(self.digest, None)
        if parser is None:
            parser = self._unpack()
        _parsers[self.digest] = parser
        if len(_parsers) > _PARSERS_KEPT:
            del _parsers[next(iter(_parsers))]
        return parser

    def _unpack(self) -> Parser:
        state = {**self.state, "offline": True}
        parser = Parser.__new__(Parser)
        # The folder is this worker's alone, so workers on one machine cannot clash. Once made, a parser needs no file.
        with tempfile.TemporaryDirectory(prefix="linkbridge-", dir=_spark_scratch()) as name:
            scratch = Path(name).absolute()
            if self.dictionary is not None:
                state["dictionary"] = str(self.dictionary.unpack(scratch / "dictionaries"))
            with _cache_in(scratch / "cache"):
                parser.__setstate__(state)
        return parser


def _spark_scratch() -> str | None:
    """A folder that Spark clears after the application, even if the worker is killed. None means the system's."""
    first = os.environ.get("SPARK_LOCAL_DIRS", "").split(",")[0]
    return first if os.path.isdir(first) else None


@contextmanager
def _cache_in(folder: Path) -> Iterator[None]:
    """Has the compiled dictionary written to `folder`, where it would otherwise go under the home folder."""
    before = os.environ.get("LINKBRIDGE_CACHE")
    os.environ["LINKBRIDGE_CACHE"] = str(folder)
    try:
        yield
    finally:
        if before is None:
            del os.environ["LINKBRIDGE_CACHE"]
        else:
            os.environ["LINKBRIDGE_CACHE"] = before
