#!/usr/bin/env python3
"""Measures how often the parse is right, beside link-parser and spaCy, and how well the confidence predicts that."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import SPACY_PYTHON, Argument, Record, data_folder, lines_of, parse, percent_complete, run, table, written

CORPORA = ["ewt-dev", "gum-dev", "atis-dev"]


def output_of(command: list[Argument], source: Path) -> list[Record]:
    with source.open() as text:
        lines = subprocess.check_output(list(map(str, command)), stdin=text, encoding="utf-8")
    return [json.loads(line) for line in lines.split("\n") if line]


def scored(records: list[Record], gold: Path, data: Path) -> Record:
    """The figures of the outside scorer, which reads links alone."""
    with tempfile.TemporaryDirectory() as folder:
        path = written(Path(folder, "records.jsonl"), map(json.dumps, records))
        figures = subprocess.check_output([sys.executable, data / "tools/roles.py", path, gold])
    return dict(json.loads(figures)["all"])


def systems(data: Path) -> Iterator[list[object]]:
    settings: dict[str, list[Argument]] = {
        "linkbridge": [],
        "linkbridge, dictionary 5.12.8": ["--dict", data / "dictionaries/en-5.12.8/en"],
        "`--no-pruning`": ["--no-pruning"],
        "`--rank cost`": ["--rank", "cost"],
        "`--no-rules --rank guide`": ["--no-rules", "--rank", "guide"],
        "`--no-rules`": ["--no-rules"],
    }
    others: dict[str, list[Argument]] = {
        "link-parser": [sys.executable, data / "tools/reference.py"],
        "spaCy, `en_core_web_sm`": [SPACY_PYTHON, data / "tools/peer.py", "en_core_web_sm"],
    }
    for name in [*settings, *others]:
        row: list[object] = [name]
        for corpus in CORPORA:
            text = data / f"corpora/{corpus}.txt"
            if name in settings:
                records = parse(lines_of(text), "parse", *settings[name])
            else:
                records = output_of(others[name], text)
            figures = scored(records, text.with_suffix(".conllu"), data)
            row.append(f"{figures['right']} / {figures['roles']} / {percent_complete(records):.1f}")
        yield row


def area_under_curve(right: list[float], wrong: list[float]) -> float:
    """The chance that a right sentence has a higher confidence than a wrong one."""
    wins = 0.0
    for higher in right:
        for lower in wrong:
            wins += (higher > lower) + (higher == lower) / 2
    return wins / (len(right) * len(wrong))


def confidence(data: Path) -> Iterator[list[object]]:
    sys.path.insert(0, str(data / "tools"))
    roles = __import__("roles")
    for corpus in CORPORA:
        records = parse(lines_of(data / f"corpora/{corpus}.txt"), "parse")
        right: list[float] = []
        wrong: list[float] = []
        for record, tree in zip(records, roles.read_gold(data / f"corpora/{corpus}.conllu"), strict=True):
            if roles.roles([record], [tree])["right"] == 100:
                right.append(record["confidence"])
            else:
                wrong.append(record["confidence"])
        mean = sum(right + wrong) / len(records)
        yield [corpus, f"{area_under_curve(right, wrong):.3f}", f"{mean:.3f}", f"{len(right) / len(records):.3f}"]


def trees(data: Path) -> Iterator[list[object]]:
    # On so small a budget no linkage is found, so the tree is the network's own.
    settings: dict[str, list[Argument]] = {"": [], ", without links": ["--budget", "1e-9"]}
    for corpus in CORPORA[:2]:
        for name, options in settings.items():
            text = data / f"corpora/{corpus}.txt"
            with tempfile.TemporaryDirectory() as folder:
                ours = Path(folder, "ours.conllu")
                ours.write_text(run("parse", "-f", "conllu", "--input-format", "lines", "-i", text, *options))
                subprocess.run(["udvalidate", "--quiet", "--lang", "en", "--level", "2", ours], check=True)
                printed = subprocess.check_output(["udeval", "-v", text.with_suffix(".conllu"), ours], text=True)
            rows = [line.split("|") for line in printed.splitlines()]
            scores = {row[0].strip(): row[3].strip() for row in rows if len(row) > 3}
            yield [corpus + name, *(scores[metric] for metric in ("Tokens", "UPOS", "XPOS", "Lemmas", "UAS", "LAS"))]


def main() -> None:
    data = data_folder(__doc__)
    table(["Right / roles / coverage", *CORPORA], systems(data))
    table(["Corpus", "AUC", "Mean confidence", "Share that is right"], confidence(data))
    table(["Corpus", "Tokens", "UPOS", "XPOS", "Lemmas", "UAS", "LAS"], trees(data))


if __name__ == "__main__":
    main()
