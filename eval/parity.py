#!/usr/bin/env python3
"""Compares the core parser with the C parser's answers, which reference/ holds as JSON Lines."""

import json
from collections.abc import Iterator
from pathlib import Path

from common import Argument, Record, data_folder, lines_of, parse, percent, table

COST_TOLERANCE = 0.005
# With more linkages than this, the C parser looks at a sample of them.
SAMPLING_LIMIT = 1000


def dictionary_for(name: str, data: Path) -> Argument:
    """The name of a file of answers starts with its dictionary's, as in `en-4.1-batch` or `de-basic`."""
    for folder in (data / "dictionaries").iterdir():
        if name.startswith(folder.name):
            return folder / "en"
    for language in ("de", "ru", "lt"):
        if name.startswith(f"{language}-"):
            return language
    return "en"


def agreement(our_records: list[Record], answers: list[Record]) -> list[float]:
    same_status = []
    same_nulls = []
    cost_no_higher = []
    same_cost = []
    for ours, theirs in zip(our_records, answers, strict=True):
        same_status.append(ours["status"] == theirs["status"])
        nulls_agree = ours.get("null_count") == theirs["null_count"]
        same_nulls.append(nulls_agree)
        # Costs can be compared only between linkages with equally many null links.
        if not nulls_agree:
            continue
        cost_no_higher.append(ours["cost"] <= theirs["cost"] + COST_TOLERANCE)
        if theirs["linkages"] <= SAMPLING_LIMIT:
            same_cost.append(abs(ours["cost"] - theirs["cost"]) <= COST_TOLERANCE)
    return [percent(same_status), percent(same_nulls), percent(cost_no_higher), percent(same_cost)]


def rows(data: Path) -> Iterator[list[object]]:
    for file in sorted((data / "reference").glob("*.jsonl")):
        # These were recorded without null links.
        if file.stem.startswith(("scrambled", "blimp")):
            continue
        records = [json.loads(line) for line in lines_of(file)]
        answers = [record for record in records if record["status"] != "failed"]
        texts = [answer["text"] for answer in answers]
        ours = parse(texts, "parse", "--no-rules", "--dict", dictionary_for(file.stem, data))
        yield [file.stem, len(answers), *agreement(ours, answers)]


if __name__ == "__main__":
    heading = ["Corpus", "Sentences", "Same status", "Same nulls", "Cost no higher", "Same cost"]
    table(heading, rows(data_folder(__doc__)))
