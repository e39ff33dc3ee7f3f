#!/usr/bin/env python3
"""Measures what the bundled rules accept: good English that the core fails, and bad English."""

from collections.abc import Iterator
from pathlib import Path

from common import batch, data_folder, lines_of, parse, percent_complete, table

SETTINGS = {"Core": ["--no-rules"], "With rules": [], "`--skip-tag repair`": ["--skip-tag", "repair"]}


def accepted(corpora: Path) -> Iterator[list[object]]:
    constructions = batch(corpora / "constructions.batch")
    sets = {
        "constructions, good": [sentence.text for sentence in constructions if not sentence.starred],
        "constructions, starred": [sentence.text for sentence in constructions if sentence.starred],
    }
    for name in ("blimp-good", "blimp-bad", "cola-good", "cola-bad", "scrambled"):
        sets[name] = lines_of(corpora / f"{name}.txt")
    for name, sentences in sets.items():
        row: list[object] = [name, len(sentences)]
        for options in SETTINGS.values():
            records = parse(sentences, "parse", "--no-nulls", *options)
            row.append(f"{percent_complete(records):.1f}")
        yield row


def main() -> None:
    table(["Accepted, %", "Sentences", *SETTINGS], accepted(data_folder(__doc__) / "corpora"))


if __name__ == "__main__":
    main()
