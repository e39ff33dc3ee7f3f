"""What the measuring scripts share. README.md beside this file says which data they need."""

import argparse
import json
import os
import random
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Record = dict[str, Any]
Argument = str | Path | int
PROGRAM = os.environ.get("LINKBRIDGE", str(Path(__file__).parent.parent / "target/release/linkbridge"))
SPACY_PYTHON = os.environ.get("SPACY_PYTHON", sys.executable)


@dataclass
class Usage:
    """What a process took. Times are in seconds, and memory is the peak."""

    cpu: float
    wall: float
    megabytes: float


@dataclass
class BatchSentence:
    text: str
    starred: bool


def data_folder(description: str | None) -> Path:
    command_line = argparse.ArgumentParser(description=description)
    command_line.add_argument("data", type=Path, help="the folder that holds corpora/ and dictionaries/")
    return Path(command_line.parse_args().data).resolve()


def run(*arguments: Argument, text: str = "") -> str:
    """What linkbridge prints, with `text` as its standard input."""
    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout


def report(*arguments: Argument) -> Record:
    return dict(json.loads(run(*arguments, "--format", "json")))


def parse(sentences: Iterable[str], *arguments: Argument) -> list[Record]:
    """One record a sentence, from a command such as `parse` or `automaton parse`."""
    lines = run(*arguments, "--format", "jsonl", "--input-format", "lines", text="\n".join(sentences) + "\n")
    # Not splitlines(), which also breaks at characters that a JSON string may hold.
    return [json.loads(line) for line in lines.split("\n") if line]


def measure(command: Sequence[Argument], source: Path) -> Usage:
    """Runs a whole process on a file, dropping its output."""
    with source.open() as text:
        started = os.times().elapsed
        quiet = subprocess.DEVNULL
        process = subprocess.Popen(list(map(str, command)), stdin=text, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{command} failed with status {status}")
    return Usage(usage.ru_utime + usage.ru_stime, os.times().elapsed - started, usage.ru_maxrss / 1024)


def lines_of(path: Path) -> list[str]:
    return [line.strip() for line in path.read_text(encoding="utf-8").split("\n") if line.strip()]


def written(path: Path, lines: Iterable[str]) -> Path:
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")
    return path


def batch(path: Path) -> list[BatchSentence]:
    """The sentences of a batch file, without its comments (%), commands (!) and marks (* and :)."""
    sentences = []
    for line in lines_of(path):
        mark = line[0]
        if mark in "%!":
            continue
        text = line[1:].strip() if mark in "*:" else line
        sentences.append(BatchSentence(text, starred=mark == "*"))
    return sentences


def blocks(conllu: Path) -> list[str]:
    return [block + "\n" for block in conllu.read_text(encoding="utf-8").strip().split("\n\n")]


def text_of(block: str) -> str:
    prefix = "# text = "
    for line in block.split("\n"):
        if line.startswith(prefix):
            return line.removeprefix(prefix).strip()
    raise SystemExit(f"this CoNLL-U block has no `{prefix}` line:\n{block}")


def shuffled(sentences: Iterable[str]) -> list[str]:
    """The words of each sentence of 8 to 20 in a random order, the final stop kept last."""
    chance = random.Random(1)
    salads = []
    for sentence in sentences:
        words = sentence.rstrip(".?!").split()
        if 8 <= len(words) <= 20:
            reordered = chance.sample(words, len(words))
            salads.append(" ".join(reordered) + ".")
    return salads


def is_complete(record: Record) -> bool:
    return bool(record["status"] == "complete")


def percent(flags: Iterable[bool]) -> float:
    verdicts = list(flags)
    return round(100 * sum(verdicts) / max(len(verdicts), 1), 2)


def percent_complete(records: Iterable[Record]) -> float:
    return percent(is_complete(record) for record in records)


def table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, a row as soon as it is measured."""
    print("\n| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
