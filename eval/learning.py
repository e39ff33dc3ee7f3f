#!/usr/bin/env python3
"""Learns German from de-gsd-dev, and scores it on every fourth sentence, which learning never sees."""

import re
import tempfile
import time
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from common import (
    Argument,
    blocks,
    data_folder,
    parse,
    percent_complete,
    report,
    run,
    shuffled,
    table,
    text_of,
    written,
)

FUNCTION_TAGS = {"ADP", "AUX", "CCONJ", "SCONJ", "PART", "DET", "PUNCT"}
# The columns of CoNLL-U that are read.
ID = 0
TAG = 3
HEAD = 6


def content_heads(block: str) -> dict[str, str]:
    """The id of each content word's head, by the word's own id, in the order of the sentence."""
    heads = {}
    for line in block.split("\n"):
        row = line.split("\t")
        if row[ID].isdigit() and row[TAG] not in FUNCTION_TAGS:
            heads[row[ID]] = row[HEAD]
    return heads


def neighbour_f1(sentences: list[str]) -> float:
    """What linking each word to the next scores: content words are then joined in a row."""
    right = 0
    total = 0
    for block in sentences:
        heads = content_heads(block)
        # Arcs are undirected, so each is a set of two ids.
        wanted = {frozenset((word, head)) for word, head in heads.items() if head in heads}
        proposed = {frozenset(neighbours) for neighbours in pairwise(heads)}
        right += len(wanted & proposed)
        total += len(wanted) + len(proposed)
    return round(200 * right / total, 1)


def scores(dictionary: Argument, test: Path, salad: list[str]) -> list[object]:
    core = report("eval", test, "--dict", dictionary)["core"]
    accepted = percent_complete(parse(salad, "parse", "--no-nulls", "--dict", dictionary))
    return [core["coverage"], core["attachment_f1"], accepted]


def rows(corpora: Path, folder: Path) -> Iterator[list[object]]:
    sentences = blocks(corpora / "de-gsd-dev.conllu")
    held = sentences[3::4]
    rest = [block for index, block in enumerate(sentences) if index % 4 != 3]
    test = written(folder / "test.conllu", held)
    seed = written(folder / "seed.conllu", rest)
    salad = shuffled(map(text_of, held))
    grammar = folder / "grammar"

    for size, scoring in [(50, "membership"), (50, "frequency"), (200, "frequency"), (500, "frequency")]:
        raw = written(folder / "raw.txt", map(text_of, rest[size:]))
        options: list[Argument] = ["--seed", seed, "--seed-size", size, "--tagger-data", corpora / "de-pud.conllu"]
        options += ["--scoring", scoring, "--test", test, "--output", grammar]
        for reads_raw_text in (False, True):
            raw_options: list[Argument] = []
            raw_count = 0
            if reads_raw_text:
                raw_options = ["--text", raw, "--input-format", "lines"]
                raw_count = len(rest) - size
            started = time.monotonic()
            printed = run("learn", *options, *raw_options)
            seconds = round(time.monotonic() - started)
            accuracy = re.findall(r"accuracy: ([\d.]+)", printed)[0]
            yield [scoring, size, raw_count, accuracy, *scores(grammar, test, salad), seconds]
    yield ["Each word to the next", "", "", "", "", neighbour_f1(held), "", ""]
    yield ["Link Grammar's `de`", "", "", "", *scores("de", test, salad), ""]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    heading = ["Scoring", "Seed", "Raw", "Tagger, %", "Coverage, %", "F1", "Shuffled accepted, %", "Seconds"]
    with tempfile.TemporaryDirectory() as folder:
        table(heading, rows(corpora, Path(folder)))


if __name__ == "__main__":
    main()
