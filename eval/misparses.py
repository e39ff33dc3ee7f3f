#!/usr/bin/env python3
"""Measures how many of the examples that `mine --misparsed` lists are really misparsed, by gold trees."""

from collections.abc import Iterator
from pathlib import Path

from common import data_folder, percent, report, table


def rows(corpora: Path) -> Iterator[list[object]]:
    for name in ("gum-train", "gum-dev"):
        corpus = corpora / f"{name}.conllu"
        parsed = report("eval", corpus)["rules"]
        base_rate = round(100 * (1 - parsed["right"] / parsed["coverage"]), 1)
        # A sentence may be an example of several constructions, and counts once.
        is_right: dict[str, bool] = {}
        for construction in report("mine", "--misparsed", corpus)["constructions"]:
            for example in construction["examples"]:
                is_right[example["text"]] = example["right"]
        wrong = percent(not right for right in is_right.values())
        yield [name, len(is_right), round(wrong, 1), base_rate]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    table(["Corpus", "Examples listed", "Not right, of those", "Not right, of all complete parses"], rows(corpora))


if __name__ == "__main__":
    main()
