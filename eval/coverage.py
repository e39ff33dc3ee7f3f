#!/usr/bin/env python3
"""Measures what the bundled rules rescue, and what they let through."""

import re
from collections.abc import Iterator
from pathlib import Path

from common import (
    batch,
    blocks,
    data_folder,
    is_complete,
    lines_of,
    parse,
    percent,
    percent_complete,
    report,
    table,
    text_of,
)


def coverage(data: Path) -> Iterator[list[object]]:
    corpora = data / "corpora"
    newer = data / "dictionaries/en-5.12.8/en"
    edited = [block for block in blocks(corpora / "gum-train.conllu") if re.search("GUM_(news|bio|academic)", block)]
    constructions = batch(corpora / "constructions.batch")
    sets: list[tuple[str, list[str], list[str]]] = [
        ("ewt-dev", lines_of(corpora / "ewt-dev.txt"), []),
        ("ewt-dev, dictionary 5.12.8", lines_of(corpora / "ewt-dev.txt"), ["--dict", str(newer)]),
        ("gum-dev", lines_of(corpora / "gum-dev.txt"), []),
        ("gum-train: news, biography, academic", [text_of(block) for block in edited], []),
        ("constructions, good", [sentence.text for sentence in constructions if not sentence.starred], []),
        ("constructions, starred", [sentence.text for sentence in constructions if sentence.starred], []),
        ("scrambled", lines_of(corpora / "scrambled.txt"), []),
        ("blimp-bad", lines_of(corpora / "blimp-bad.txt"), []),
        ("blimp-bad, `--skip-tag repair`", lines_of(corpora / "blimp-bad.txt"), ["--skip-tag", "repair"]),
    ]
    for name, sentences, options in sets:
        records = parse(sentences, "parse", "--no-nulls", *options)
        in_core = []
        core_failures = []
        for record in records:
            core_is_complete = is_complete(record) and record["via"] == "core"
            in_core.append(core_is_complete)
            if not core_is_complete:
                core_failures.append(record)
        yield [name, len(records), percent(in_core), percent_complete(records), percent_complete(core_failures)]


def attachment(corpora: Path) -> Iterator[list[object]]:
    for name in ("ewt-dev", "gum-dev"):
        figures = report("eval", corpora / f"{name}.conllu")
        yield [name, figures["rescued"], figures["rescued_f1_before"], figures["rescued_f1"]]


def main() -> None:
    data = data_folder(__doc__)
    table(["Corpus", "Sentences", "Core, %", "With rules, %", "Failures rescued, %"], coverage(data))
    table(["Corpus", "Rescued", "Their F1 in the core", "Their F1 with rules"], attachment(data / "corpora"))


if __name__ == "__main__":
    main()
