#!/usr/bin/env python3
"""Measures the rules that `suggest` and `learn --dict en` draw from ewt-train, without the bundled ones."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from common import Argument, data_folder, lines_of, parse, percent_complete, run, table, written


def accepted(corpora: Path, *options: Argument) -> list[float]:
    """The coverage of real text, and of word salad."""
    shares = []
    for name in ("ewt-dev", "scrambled"):
        records = parse(lines_of(corpora / f"{name}.txt"), "parse", "--no-nulls", *options)
        shares.append(percent_complete(records))
    return shares


def rows(corpora: Path, folder: Path) -> Iterator[list[object]]:
    yield ["Core", "", "", *accepted(corpora, "--no-rules")]
    train = corpora / "ewt-train.conllu"
    learned = folder / "learned"
    for command in ("suggest", "learn"):
        started = time.monotonic()
        if command == "suggest":
            rules = written(folder / "suggested.toml", [run("suggest", "--no-default-rules", train)])
        else:
            run("learn", "--dict", "en", "--text", train, "--output", learned)
            rules = learned / "learned.toml"
        seconds = round(time.monotonic() - started)
        count = lines_of(rules).count("[[rule]]")
        yield [f"`{command}`", count, seconds, *accepted(corpora, "--no-default-rules", "--rules", rules)]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    with tempfile.TemporaryDirectory() as folder:
        table(["", "Rules", "Seconds", "ewt-dev, %", "scrambled, %"], rows(corpora, Path(folder)))


if __name__ == "__main__":
    main()
