#!/usr/bin/env python3
"""Compares the Python package with the command, in records and CPU time, and with Link Grammar's own bindings."""

import json
import subprocess
import sys
from pathlib import Path

import common
import linkbridge
from replacement import sentences_of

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

# For each sentence: the null count and the best cost; the words and the links' labels; and the links as they print.
OLD_SCRIPT = r"""
import json, re, sys
from MODULE import Dictionary, ParseOptions, Sentence

english = Dictionary("en")
options = ParseOptions(max_null_count=100, linkage_limit=int(sys.argv[1]))
for line in sys.stdin:
    sentence = Sentence(line.strip(), english, options)
    best = next(sentence.parse())
    costs = [sentence.null_count(), round(best.disjunct_cost(), 3)]
    linkage = re.sub(r"-?\d+ \(|(?<=_I)[A-Z]+", "", best.postscript())
    print(json.dumps([costs, linkage, [re.sub("_I[A-Z]+", "_I", str(link)) for link in best.links()]]))
"""
# Debian's bindings are installed for this one alone.
SYSTEM_PYTHON = "/usr/bin/python3"


def answers_of(python: str, module: str, sentences: list[str], limit: int) -> list[list[object]]:
    command = [python, "-c", OLD_SCRIPT.replace("MODULE", module), str(limit)]
    printed = subprocess.check_output(command, input="\n".join(sentences), text=True)
    return [json.loads(line) for line in printed.split("\n") if line.startswith("[")]


def agreement(sentences: list[str], limit: int) -> list[object]:
    theirs = answers_of(SYSTEM_PYTHON, "linkgrammar", sentences, limit)
    ours = answers_of(sys.executable, "linkbridge.linkgrammar", sentences, limit)
    costs = linkages = links = 0
    for one, other in zip(theirs, ours, strict=True):
        costs += one[0] == other[0]
        linkages += one[1] == other[1]
        links += one[1:] == other[1:]
    return [limit, len(sentences), costs, linkages, links]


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
    corpora = common.data_folder(__doc__) / "corpora"
    batch = sentences_of(corpora / "link-grammar/en-basic.batch")
    heading = ["Limit", "Sentences", "Same null count and cost", "Same best linkage", "Same links, of those"]
    common.table(heading, (agreement(batch, limit) for limit in (1000, 100_000)))

    corpus = corpora / "ewt-dev.txt"
    sentences = common.lines_of(corpus)
    common.table(["Sentences", "Equal records"], [[len(sentences), count_equal_records(sentences)]])
    heading = ["Jobs", "Command, CPU seconds", "parse_many, CPU seconds", "Ratio"]
    common.table(heading, (cpu_times(corpus, jobs) for jobs in (1, 2)))


if __name__ == "__main__":
    main()
