#!/usr/bin/env python3
"""Measures the sentence splitter on treebank sentences that end in a stop, run together as paragraphs."""

import json
from collections.abc import Iterator
from pathlib import Path

from common import data_folder, lines_of, run, table

SENTENCES_IN_PARAGRAPH = 8


def row(path: Path) -> list[object]:
    sentences = [line for line in lines_of(path) if line.rstrip("\"'”’)]").endswith((".", "?", "!"))]
    text = ""
    gold = set()
    for number, sentence in enumerate(sentences, 1):
        gold.add((len(text), len(text) + len(sentence)))
        text += sentence + ("\n\n" if number % SENTENCES_IN_PARAGRAPH == 0 else " ")
    # With so small a budget each parse gives up at once, and only the records' places are wanted.
    printed = run("parse", "--no-rules", "--budget", "1e-9", "--format", "jsonl", "--input-format", "prose", text=text)
    records = [json.loads(line) for line in printed.split("\n") if line]
    found = {(record["start"], record["end"]) for record in records}
    return [path.stem, len(gold), round(200 * len(gold & found) / (len(gold) + len(found)), 1)]


def rows(corpora: Path) -> Iterator[list[object]]:
    for name in ("gum-dev", "ewt-dev"):
        yield row(corpora / f"{name}.txt")


def main() -> None:
    table(["Corpus", "Sentences", "F1 of whole sentences"], rows(data_folder(__doc__) / "corpora"))


if __name__ == "__main__":
    main()
