#!/usr/bin/env python3
"""Learns German from de-gsd-dev, and scores it on every fourth sentence, which learning never sees."""

import re
import tempfile
import time
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from common import (
    Word,
    blocks,
    data_folder,
    is_complete,
    parse,
    percent,
    report,
    run,
    shuffled,
    table,
    text_of,
    written,
)

FUNCTION_TAGS = {"ADP", "AUX", "CCONJ", "SCONJ", "PART", "DET", "PUNCT"}


def neighbour_f1(sentences: list[str]) -> float:
    """What linking each word to the next scores: content words are then joined in a row."""
    right = total = 0
    for block in sentences:
        words = [row for line in block.split("\n") if (row := line.split("\t"))[0].isdigit()]
        heads = {row[0]: row[6] for row in words if row[3] not in FUNCTION_TAGS}
        wanted = {frozenset(arc) for arc in heads.items() if arc[1] in heads}
        proposed = set(map(frozenset, pairwise(heads)))
        right, total = right + len(wanted & proposed), total + len(wanted) + len(proposed)
    return round(200 * right / total, 1)


def rows(corpora: Path, folder: Path) -> Iterator[list[object]]:
    sentences = blocks(corpora / "de-gsd-dev.conllu")
    held, rest = sentences[3::4], [block for index, block in enumerate(sentences) if index % 4 != 3]
    test, seed = written(folder / "test.conllu", held), written(folder / "seed.conllu", rest)
    salad = shuffled(map(text_of, held))

    def scores(dictionary: Word) -> list[object]:
        core = report("eval", test, "--dict", dictionary)["core"]
        accepted = percent(map(is_complete, parse(salad, "parse", "--no-nulls", "--dict", dictionary)))
        return [core["coverage"], core["attachment_f1"], accepted]

    for size, scoring in [(50, "membership"), (50, "frequency"), (200, "frequency"), (500, "frequency")]:
        raw = written(folder / "raw.txt", map(text_of, rest[size:]))
        options: list[Word] = ["--seed", seed, "--seed-size", size, "--tagger-data", corpora / "de-pud.conllu"]
        options += ["--scoring", scoring, "--test", test, "--output", folder / "grammar"]
        texts: list[list[Word]] = [[], ["--text", raw, "--input-format", "lines"]]
        for text in texts:
            started = time.monotonic()
            accuracy = re.findall(r"accuracy: ([\d.]+)", run("learn", *options, *text))[0]
            seconds = round(time.monotonic() - started)
            yield [scoring, size, len(rest) - size if text else 0, accuracy, *scores(folder / "grammar"), seconds]
    yield ["Each word to the next", "", "", "", "", neighbour_f1(held), "", ""]
    yield ["Link Grammar's `de`", "", "", "", *scores("de"), ""]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    heading = ["Scoring", "Seed", "Raw", "Tagger, %", "Coverage, %", "F1", "Shuffled accepted, %", "Seconds"]
    with tempfile.TemporaryDirectory() as folder:
        table(heading, rows(corpora, Path(folder)))


if __name__ == "__main__":
    main()
