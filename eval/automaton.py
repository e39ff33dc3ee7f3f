#!/usr/bin/env python3
"""Measures what the finite-state approximation keeps, its speed, and the sizes of its automata."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import PROGRAM, Word, data_folder, is_complete, lines_of, measure, parse, percent, run, table, written

CORE: list[Word] = ["parse", "--no-rules", "--no-nulls", "--no-constraints"]
SATURATED = 2**31 - 1


def kept(sentences: list[str]) -> Iterator[list[object]]:
    core = [record for record in parse(sentences, *CORE) if is_complete(record)]
    for depth in (2, 3, 4, 5, 6, 7, 8, 10, 12):
        ours = parse((record["text"] for record in core), "automaton", "parse", "--depth", depth)
        pairs = list(zip(core, ours, strict=True))
        shares = [b["linkages"] / a["linkages"] for a, b in pairs if a["linkages"] < SATURATED]
        best = percent(a["cost"] == b.get("cost") for a, b in pairs)
        yield [depth, round(100 * sum(shares) / len(shares), 1), percent(map(is_complete, ours)), best]


def speed(sentences: list[str], folder: Path) -> Iterator[list[object]]:
    long = [sentence for sentence in sentences if 38 <= len(sentence.split()) <= 42]
    ratios, memory = [], 0.0
    for record in filter(is_complete, parse(long, *CORE)):
        file = written(folder / "one.txt", [record["text"]])
        core, ours = measure([PROGRAM, *CORE], file), measure([PROGRAM, "automaton", "parse", "--depth", 6], file)
        ratios.append(ours.cpu / core.cpu)
        memory = max(memory, ours.megabytes)
    yield [len(ratios), f"{sorted(ratios)[len(ratios) // 2]:.1f}×", f"{max(ratios):.1f}×", f"{memory:.0f} MB"]


def main() -> None:
    data = data_folder(__doc__)
    ewt, gum = (lines_of(data / f"corpora/{name}-dev.txt") for name in ("ewt", "gum"))
    table(["Depth", "Linkages kept, %", "Sentences kept, %", "Best cost kept, %"], kept(ewt))
    with tempfile.TemporaryDirectory() as folder:
        table(["Sentences", "Median time", "Worst time", "Most memory"], speed(ewt + gum, Path(folder)))
    print("\n" + run("automaton", "stats", "--depth", 6, "--dict", data / "dictionaries/en-4.1/en"))


if __name__ == "__main__":
    main()
