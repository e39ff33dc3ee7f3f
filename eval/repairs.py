#!/usr/bin/env python3
"""Measures how often the first repair of `why` completes a failing sentence, how often rightly, and how fast."""

import json
import random
import statistics
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from accuracy import scored
from common import (
    Argument,
    Record,
    blocks,
    data_folder,
    is_complete,
    lines_of,
    parse,
    percent_complete,
    run,
    table,
    text_of,
    written,
)

SAMPLE = 100
MOST_WORDS = 25


def failing(treebank: Path, options: list[Argument]) -> list[str]:
    """A seeded sample of the treebank's short sentences that are not complete."""
    short = [block for block in blocks(treebank) if len(text_of(block).split()) <= MOST_WORDS]
    records = parse(map(text_of, short), "parse", *options)
    found = [block for block, record in zip(short, records, strict=True) if not is_complete(record)]
    return random.Random(1).sample(found, min(SAMPLE, len(found)))


def timed(*arguments: Argument) -> tuple[str, float]:
    started = time.perf_counter()
    printed = run(*arguments)
    return printed, time.perf_counter() - started


def row(data: Path, corpus: str, options: list[Argument], folder: Path) -> list[object]:
    sample = failing(data / f"corpora/{corpus}.conllu", options)
    salad = lines_of(data / "corpora/scrambled.txt")
    unrepaired = percent_complete(parse(salad, "parse", "--no-nulls", *options))
    repaired: list[Record] = []
    ratios: list[float] = []
    let_in: list[float] = []
    for block in sample:
        text = text_of(block)
        _, parse_seconds = timed("parse", *options, "--", text)
        printed, why_seconds = timed("why", "--format", "json", *options, "--", text)
        ratios.append(why_seconds / parse_seconds)
        repairs = json.loads(printed)["repairs"]
        rules = written(folder / "repair.toml", [repair["rule"] for repair in repairs[:1]])
        repaired += parse([text], "parse", "--rules", rules, *options)
        if repairs:
            accepted = percent_complete(parse(salad, "parse", "--no-nulls", "--rules", rules, *options))
            let_in.append(accepted - unrepaired)
    right = scored(repaired, written(folder / "gold.conllu", sample), data)["right"]
    times = round(statistics.median(ratios), 1)
    salad_points = f"{statistics.mean(let_in):.2f} / {max(let_in):.2f}"
    return [corpus, " ".join(map(str, options)), len(sample), percent_complete(repaired), right, times, salad_points]


def rows(data: Path, folder: Path) -> Iterator[list[object]]:
    for corpus in ("gum-dev", "ewt-dev"):
        yield row(data, corpus, ["--no-default-rules"], folder)
    yield row(data, "gum-dev", [], folder)


def main() -> None:
    data = data_folder(__doc__)
    heading = ["Corpus", "Options", "Sentences", "Complete, %", "Right, %", "Time over `parse`'s", "Salad, mean / most"]
    with tempfile.TemporaryDirectory() as folder:
        table(heading, rows(data, Path(folder)))


if __name__ == "__main__":
    main()
