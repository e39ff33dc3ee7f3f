#!/usr/bin/env python3
"""Measures what the finite-state approximation keeps, its speed, and the sizes of its automata."""

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import (
    PROGRAM,
    Argument,
    data_folder,
    is_complete,
    lines_of,
    measure,
    parse,
    percent,
    percent_complete,
    run,
    table,
    written,
)

CORE: list[Argument] = ["parse", "--no-rules", "--no-nulls", "--no-constraints"]
# A record's count of linkages stops here.
SATURATED = 2**31 - 1


def kept(sentences: list[str]) -> Iterator[list[object]]:
    core_records = [record for record in parse(sentences, *CORE) if is_complete(record)]
    texts = [record["text"] for record in core_records]
    for depth in (2, 3, 4, 5, 6, 7, 8, 10, 12):
        our_records = parse(texts, "automaton", "parse", "--depth", depth)
        shares = []
        same_cost = []
        for core, ours in zip(core_records, our_records, strict=True):
            if core["linkages"] < SATURATED:
                shares.append(ours["linkages"] / core["linkages"])
            same_cost.append(core["cost"] == ours.get("cost"))
        mean_share = round(100 * sum(shares) / len(shares), 1)
        yield [depth, mean_share, percent_complete(our_records), percent(same_cost)]


def speed(sentences: list[str], folder: Path) -> Iterator[list[object]]:
    long = [sentence for sentence in sentences if 38 <= len(sentence.split()) <= 42]
    ratios = []
    memory = 0.0
    for record in parse(long, *CORE):
        if not is_complete(record):
            continue
        file = written(folder / "one.txt", [record["text"]])
        core = measure([PROGRAM, *CORE], file)
        ours = measure([PROGRAM, "automaton", "parse", "--depth", 6], file)
        ratios.append(ours.cpu / core.cpu)
        memory = max(memory, ours.megabytes)
    median = statistics.median_high(ratios)
    yield [len(ratios), f"{median:.1f}×", f"{max(ratios):.1f}×", f"{memory:.0f} MB"]


def main() -> None:
    data = data_folder(__doc__)
    ewt = lines_of(data / "corpora/ewt-dev.txt")
    gum = lines_of(data / "corpora/gum-dev.txt")
    table(["Depth", "Linkages kept, %", "Sentences kept, %", "Best cost kept, %"], kept(ewt))
    with tempfile.TemporaryDirectory() as folder:
        table(["Sentences", "Median time", "Worst time", "Most memory"], speed(ewt + gum, Path(folder)))
    print("\n" + run("automaton", "stats", "--depth", 6, "--dict", data / "dictionaries/en-4.1/en"))


if __name__ == "__main__":
    main()
