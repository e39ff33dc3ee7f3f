#!/usr/bin/env python3
"""Repeats the experiments of Moreau, and of Watkinson and Manandhar."""

import json
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import PROGRAM, Word, batch, data_folder, is_complete, measure, parse, percent, run, table, written

VARIANTS = [("clg", "rules"), ("clg", "drop"), ("ab", "drop")]
CORE: list[Word] = ["parse", "--no-rules", "--no-nulls", "--no-constraints"]


def plain(sentences: list[tuple[str, bool]], dictionary: list[Word]) -> list[tuple[str, bool]]:
    """Those with no conjunction and no unknown word, whose verdict depends on neither constraints nor costs."""
    texts = [text for text, _ in sentences]
    lax, strict = parse(texts, *CORE, *dictionary), parse(texts, *CORE[:-1], *dictionary)
    costly, nulls = parse(texts, *CORE, *dictionary, "--cost-max", 99), parse(texts, *CORE[:2], *dictionary)
    return [
        sentence
        for sentence, *verdicts, whole in zip(sentences, lax, strict, costly, nulls, strict=True)
        if len(set(map(is_complete, verdicts))) == 1
        and not re.search(r"(?i)\b(and|or|but|nor)\b", sentence[0])
        and not any("[?]" in word["entry"] for word in whole.get("words", []))
    ]


def agreement(sentences: list[tuple[str, bool]], dictionary: list[Word], folder: Path) -> Iterator[list[object]]:
    texts = [text for text, _ in sentences]
    file, options = written(folder / "kept.txt", texts), [*dictionary, "--jobs", 1, "--format", "jsonl"]
    expected = list(map(is_complete, parse(texts, *CORE, *dictionary)))
    core = measure([PROGRAM, *CORE, *options], file).cpu
    for calculus, cycles in VARIANTS:
        command: list[Word] = ["categorial", "parse", "--calculus", calculus, "--cycles", cycles]
        records = parse(texts, *command, *dictionary)
        pairs = list(zip(expected, map(is_complete, records), strict=True))
        refused = sum(not is_complete(record) and "no derivation" not in record["reason"] for record in records)
        seconds = measure([PROGRAM, *command, *options], file).cpu
        errors = [pairs.count((False, True)), pairs.count((True, False)), refused]
        yield [calculus, cycles, percent(a == b for a, b in pairs), *errors, f"{seconds:.1f} s, {seconds / core:.1f}×"]


def main() -> None:
    data = data_folder(__doc__)
    experiments: list[tuple[Path, list[Word]]] = [
        (data / "dictionaries/en-4.1/4.0.batch", ["--dict", data / "dictionaries/en-4.1/en"]),
        (data / "corpora/link-grammar/en-basic.batch", ["--dict", "en"]),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for file, dictionary in experiments:
            kept, size = plain(batch(file), dictionary), json.loads(run("categorial", "export", "--count", *dictionary))
            print(f"\n{file.name}: {len(kept)} of {len(batch(file))} kept, {sum(s for _, s in kept)} starred; {size}")
            heading = ["Calculus", "Cycles", "Agreement, %", "False accepts", "False rejects", "Over a limit", "Time"]
            table(heading, agreement(kept, dictionary, Path(folder)))
    trees = [data / "corpora/gum-train.ptb", "--test", data / "corpora/gum-dev.ptb"]
    print("\n" + run("categorial", "translate", "--paper", "--both", *map(str, trees)))


if __name__ == "__main__":
    main()
