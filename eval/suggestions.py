#!/usr/bin/env python3
"""Measures the rules that `suggest` and `learn --dict en` draw from ewt-train, without the bundled ones."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import Argument, data_folder, lines_of, parse, percent_complete, report, run, table, written


def figures(corpora: Path, *rules: Argument) -> list[object]:
    """Coverage and `right` on real text, the share of the rescued that is right, and the coverage of word salad."""
    options = ["--no-default-rules", *rules]
    found = report("eval", corpora / "ewt-dev.conllu", *options)
    rescuers = [rule for rule in found["by_rule"].values() if rule["rescued"]]
    rescues = sum(rule["rescued"] for rule in rescuers)
    right_rescues = sum(rule["rescued"] * rule["right_rescues"] for rule in rescuers)
    share_right = round(right_rescues / rescues, 1) if rescues else ""
    salad = parse(lines_of(corpora / "scrambled.txt"), "parse", "--no-nulls", *options)
    return [found["rules"]["coverage"], found["rules"]["right"], share_right, percent_complete(salad)]


def rows(corpora: Path, folder: Path) -> Iterator[list[object]]:
    yield ["No rules", "", *figures(corpora)]
    train = corpora / "ewt-train.conllu"
    learned = folder / "learned"
    for command in ("suggest", "learn"):
        if command == "suggest":
            rules = written(folder / "suggested.toml", [run("suggest", "--no-default-rules", train)])
        else:
            run("learn", "--dict", "en", "--text", train, "--output", learned)
            rules = learned / "learned.toml"
        count = lines_of(rules).count("[[rule]]")
        yield [f"`{command}`", count, *figures(corpora, "--rules", rules)]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    heading = ["", "Rules", "Complete", "Right", "Right, of the rescued", "Scrambled, complete"]
    with tempfile.TemporaryDirectory() as folder:
        table(heading, rows(corpora, Path(folder)))


if __name__ == "__main__":
    main()
