#!/usr/bin/env python3
"""Measures what the bundled rules accept: good English that the core fails, and bad English."""

import json
from collections.abc import Iterator
from pathlib import Path

from common import batch, data_folder, lines_of, parse, table

SETTINGS = {"Core": ["--no-rules"], "With rules": [], "`--strict`": ["--strict"]}


def accepted(corpora: Path) -> Iterator[list[object]]:
    constructions = batch(corpora / "constructions.batch")
    sets = {
        "constructions, good": [sentence.text for sentence in constructions if not sentence.starred],
        "constructions, starred": [sentence.text for sentence in constructions if sentence.starred],
    }
    for name in ("blimp-good", "blimp-bad", "cola-good", "cola-bad", "scrambled"):
        sets[name] = lines_of(corpora / f"{name}.txt")
    injected = [json.loads(line) for line in lines_of(corpora / "errors/injected-dev.jsonl")]
    sets["injected, originals"] = [pair["original"] for pair in injected]
    sets["injected, faulty"] = [pair["text"] for pair in injected]
    for name, sentences in sets.items():
        row: list[object] = [name, len(sentences)]
        for options in SETTINGS.values():
            records = parse(sentences, "parse", "--no-nulls", *options)
            passed = sum(record["status"] == "complete" and not record.get("errors") for record in records)
            row.append(f"{100 * passed / len(records):.1f}")
        yield row


def main() -> None:
    table(["Accepted, %", "Sentences", *SETTINGS], accepted(data_folder(__doc__) / "corpora"))


if __name__ == "__main__":
    main()
