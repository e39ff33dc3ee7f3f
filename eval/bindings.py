#!/usr/bin/env python3
"""Compares the Python package with the command on EWT's dev sentences: their records, and their CPU time."""

import sys
from pathlib import Path

import common
import linkbridge

ROUNDS = 3

# A whole process, as the command is, and one that makes every record, as the command does.
PARSE_STANDARD_INPUT = """
import sys
import linkbridge

sys.stdin.reconfigure(encoding="utf-8")
texts = (line.strip() for line in sys.stdin if line.strip())
for analysis in linkbridge.Parser().parse_many(texts, jobs=int(sys.argv[1])):
    analysis.to_dict()
"""


def count_equal_records(sentences: list[str]) -> int:
    records = common.parse(sentences, "parse")
    analyses = linkbridge.Parser().parse_many(sentences)
    return sum(analysis.to_dict() == record for analysis, record in zip(analyses, records, strict=True))


def cpu_times(corpus: Path, jobs: int) -> list[object]:
    """The least of some rounds, in which the two take turns so that a busy spell slows both."""
    command: list[common.Argument] = [common.PROGRAM, "parse", "--format", "jsonl", "--input-format", "lines"]
    of_command = []
    of_package = []
    for _ in range(ROUNDS):
        of_command.append(common.measure([*command, "--jobs", jobs], corpus).cpu)
        of_package.append(common.measure([sys.executable, "-c", PARSE_STANDARD_INPUT, jobs], corpus).cpu)
    ratio = min(of_package) / min(of_command)
    return [jobs, f"{min(of_command):.2f}", f"{min(of_package):.2f}", f"{ratio:.2f}"]


def main() -> None:
    corpus = common.data_folder(__doc__) / "corpora/ewt-dev.txt"
    sentences = common.lines_of(corpus)
    common.table(["Sentences", "Equal records"], [[len(sentences), count_equal_records(sentences)]])
    heading = ["Jobs", "Command, CPU seconds", "parse_many, CPU seconds", "Ratio"]
    common.table(heading, (cpu_times(corpus, jobs) for jobs in (1, 2)))


if __name__ == "__main__":
    main()
