#!/usr/bin/env python3
"""Compares the core parser with the C parser's answers, which reference/ holds as JSON Lines."""

import json
from collections.abc import Iterator
from pathlib import Path

from common import data_folder, lines_of, parse, percent, table


def rows(data: Path) -> Iterator[list[object]]:
    for file in sorted((data / "reference").glob("*.jsonl")):
        if file.stem.startswith(("scrambled", "blimp")):
            continue
        versioned = [folder / "en" for folder in (data / "dictionaries").iterdir() if file.stem.startswith(folder.name)]
        dictionary = versioned[0] if versioned else file.stem[:2] if file.stem[:3] in ("de-", "ru-", "lt-") else "en"
        answers = [answer for line in lines_of(file) if (answer := json.loads(line))["status"] != "failed"]
        ours = parse((answer["text"] for answer in answers), "parse", "--no-rules", "--dict", dictionary)
        pairs = list(zip(ours, answers, strict=True))
        alike = [(a, b) for a, b in pairs if a.get("null_count") == b["null_count"]]
        yield [
            file.stem,
            len(pairs),
            percent(a["status"] == b["status"] for a, b in pairs),
            percent(a.get("null_count") == b["null_count"] for a, b in pairs),
            percent(a["cost"] <= b["cost"] + 0.005 for a, b in alike),
            percent(abs(a["cost"] - b["cost"]) <= 0.005 for a, b in alike if b["linkages"] <= 1000),
        ]


if __name__ == "__main__":
    heading = ["Corpus", "Sentences", "Same status", "Same nulls", "Cost no higher", "Same cost"]
    table(heading, rows(data_folder(__doc__)))
