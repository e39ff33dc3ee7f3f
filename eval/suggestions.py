#!/usr/bin/env python3
"""Measures the rules that `suggest` and `learn --dict en` draw from ewt-train, without the bundled ones."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from common import data_folder, is_complete, lines_of, parse, percent, run, table, written


def rows(corpora: Path, folder: Path) -> Iterator[list[object]]:
    def accepted(*options: str | Path) -> list[float]:
        sets = [lines_of(corpora / f"{name}.txt") for name in ("ewt-dev", "scrambled")]
        return [percent(map(is_complete, parse(each, "parse", "--no-nulls", *options))) for each in sets]

    yield ["Core", "", "", *accepted("--no-rules")]
    train, learned = corpora / "ewt-train.conllu", folder / "learned"
    for command in ("suggest", "learn"):
        started = time.monotonic()
        if command == "suggest":
            rules = written(folder / "suggested.toml", [run("suggest", "--no-default-rules", train)])
        else:
            run("learn", "--dict", "en", "--text", train, "--output", learned)
            rules = learned / "learned.toml"
        seconds, count = round(time.monotonic() - started), lines_of(rules).count("[[rule]]")
        yield [f"`{command}`", count, seconds, *accepted("--no-default-rules", "--rules", rules)]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    with tempfile.TemporaryDirectory() as folder:
        table(["", "Rules", "Seconds", "ewt-dev, %", "scrambled, %"], rows(corpora, Path(folder)))


if __name__ == "__main__":
    main()
