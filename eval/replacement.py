#!/usr/bin/env python3
"""Compares what `linkbridge link-parser` prints with what link-parser prints."""

import re
import subprocess
from collections.abc import Iterator
from pathlib import Path

from common import data_folder, lines_of, run, table

LAYOUTS = {
    "Link list": "-links=1",
    "PostScript": "-postscript=1",
    "Disjuncts": "-disjuncts=1",
    "Indented tree": "-constituents=1",
    "Labelled tree": "-constituents=2",
    "Diagram": "-graphics=1",
}
# It is printed between two sentences' answers.
DIVIDER = "!spell=0"
DIVIDED = "spell set to 0\n"
COSTS = re.compile(r"cost vector = \((UNUSED=\d+ DIS= *\S+) LEN=\d+\)\n")


def sentences_of(batch: Path) -> list[str]:
    return [line.lstrip("*:") for line in lines_of(batch) if line.strip() and line[0] not in "!%"]


def answers(printed: str) -> list[str]:
    return printed.split(DIVIDED)[1:-1]


def both(sentences: list[str], *options: str) -> list[tuple[str, str]]:
    """For each sentence, link-parser's answer and ours."""
    text = "".join(f"{DIVIDER}\n{sentence}\n" for sentence in sentences) + DIVIDER + "\n"
    arguments = ["en", "-graphics=0", *options]
    theirs = subprocess.run(["link-parser", *arguments], input=text, capture_output=True, text=True, check=True).stdout
    return list(zip(answers(theirs), answers(run("link-parser", *arguments, text=text)), strict=True))


def costs(answer: str) -> str | None:
    found = COSTS.search(answer)
    return found[1] if found else None


def layout(answer: str) -> str:
    """Without what is known to differ: the serial numbers of idioms' links, and PostScript's heights."""
    printed = COSTS.split(answer)[-1]
    printed = re.sub(r"(\[\d+ \d+) -?\d+ \(", r"\1 (", printed)
    printed = re.sub(r"-_I[A-Z]*-*", "-_I-", printed)
    return re.sub(r"_I[A-Z]* *", "_I ", printed)


def linkage(postscript: str) -> set[str]:
    """The words in their order, and the links in any."""
    words, _, links = layout(postscript).replace("\n", "").partition(")][")
    return {words, *re.findall(r"\d+ \d+ \([^)]*\)", links)}


def row(name: str, agreements: list[bool]) -> list[object]:
    return [name, len(agreements), sum(agreements), round(100 * sum(agreements) / len(agreements), 1)]


def rows(sentences: list[str]) -> Iterator[list[object]]:
    first = both(sentences, "-postscript=1", "-walls=1")
    yield row("Null count and best cost", [costs(theirs) == costs(ours) for theirs, ours in first])
    # Above its limit link-parser draws linkages at random, and may miss the cheapest.
    unsampled = both(sentences, "-limit=100000", "-timeout=300")
    yield row("The same at `-limit=100000`", [costs(theirs) == costs(ours) for theirs, ours in unsampled])
    alike = [linkage(theirs) == linkage(ours) for theirs, ours in first]
    yield row("Best linkage", alike)
    same = [sentence for sentence, is_alike in zip(sentences, alike, strict=True) if is_alike]
    for name, option in LAYOUTS.items():
        yield row(name, [layout(theirs) == layout(ours) for theirs, ours in both(same, option)])


def main() -> None:
    batch = data_folder(__doc__) / "corpora/link-grammar/en-basic.batch"
    table(["What", "Sentences", "Agree", "%"], rows(sentences_of(batch)))


if __name__ == "__main__":
    main()
