#!/usr/bin/env python3
"""Repeats the experiments of Moreau, and of Watkinson and Manandhar."""

import json
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import (
    PROGRAM,
    Argument,
    BatchSentence,
    batch,
    data_folder,
    is_complete,
    measure,
    parse,
    percent,
    run,
    table,
    written,
)

VARIANTS = [("clg", "rules"), ("clg", "drop"), ("ab", "drop")]
WITH_NULLS: list[Argument] = ["parse", "--no-rules"]
WITH_CONSTRAINTS: list[Argument] = [*WITH_NULLS, "--no-nulls"]
CORE: list[Argument] = [*WITH_CONSTRAINTS, "--no-constraints"]
CONJUNCTION = re.compile(r"\b(and|or|but|nor)\b", re.IGNORECASE)


def plain(sentences: list[BatchSentence], dictionary: list[Argument]) -> list[BatchSentence]:
    """Those with no conjunction and no unknown word, whose verdict depends on neither constraints nor costs."""
    texts = [sentence.text for sentence in sentences]
    lax = parse(texts, *CORE, *dictionary)
    strict = parse(texts, *WITH_CONSTRAINTS, *dictionary)
    costly = parse(texts, *CORE, *dictionary, "--cost-max", 99)
    # With null links, a sentence has words to look at even where it does not parse.
    with_nulls = parse(texts, *WITH_NULLS, *dictionary)
    kept = []
    for index, sentence in enumerate(sentences):
        same_verdict = is_complete(lax[index]) == is_complete(strict[index]) == is_complete(costly[index])
        words = with_nulls[index].get("words", [])
        has_unknown_word = any("[?]" in word["entry"] for word in words)
        if same_verdict and not has_unknown_word and not CONJUNCTION.search(sentence.text):
            kept.append(sentence)
    return kept


def agreement(sentences: list[BatchSentence], dictionary: list[Argument], folder: Path) -> Iterator[list[object]]:
    texts = [sentence.text for sentence in sentences]
    file = written(folder / "kept.txt", texts)
    timing_options = [*dictionary, "--jobs", 1, "--format", "jsonl"]
    core_records = parse(texts, *CORE, *dictionary)
    core_seconds = measure([PROGRAM, *CORE, *timing_options], file).cpu
    for calculus, cycles in VARIANTS:
        command: list[Argument] = ["categorial", "parse", "--calculus", calculus, "--cycles", cycles]
        our_records = parse(texts, *command, *dictionary)
        agrees = []
        false_accepts = 0
        false_rejects = 0
        over_a_limit = 0
        for core, ours in zip(core_records, our_records, strict=True):
            agrees.append(is_complete(core) == is_complete(ours))
            if is_complete(ours) and not is_complete(core):
                false_accepts += 1
            if is_complete(core) and not is_complete(ours):
                false_rejects += 1
            if not is_complete(ours) and "no derivation" not in ours["reason"]:
                over_a_limit += 1
        seconds = measure([PROGRAM, *command, *timing_options], file).cpu
        time = f"{seconds:.1f} s, {seconds / core_seconds:.1f}×"
        yield [calculus, cycles, percent(agrees), false_accepts, false_rejects, over_a_limit, time]


def main() -> None:
    data = data_folder(__doc__)
    experiments: list[tuple[Path, list[Argument]]] = [
        (data / "dictionaries/en-4.1/4.0.batch", ["--dict", data / "dictionaries/en-4.1/en"]),
        (data / "corpora/link-grammar/en-basic.batch", ["--dict", "en"]),
    ]
    with tempfile.TemporaryDirectory() as folder:
        for file, dictionary in experiments:
            sentences = batch(file)
            kept = plain(sentences, dictionary)
            starred = sum(sentence.starred for sentence in kept)
            size = json.loads(run("categorial", "export", "--count", *dictionary))
            print(f"\n{file.name}: {len(kept)} of {len(sentences)} kept, {starred} starred; {size}")
            heading = ["Calculus", "Cycles", "Agreement, %", "False accepts", "False rejects", "Over a limit", "Time"]
            table(heading, agreement(kept, dictionary, Path(folder)))
    trees = [data / "corpora/gum-train.ptb", "--test", data / "corpora/gum-dev.ptb"]
    print("\n" + run("categorial", "translate", "--paper", "--both", *map(str, trees)))


if __name__ == "__main__":
    main()
