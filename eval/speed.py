#!/usr/bin/env python3
"""Times linkbridge against link-parser and spaCy, as whole processes run in turn. Run it on an idle machine."""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from common import PROGRAM, SPACY_PYTHON, Argument, batch, data_folder, lines_of, measure, run, table, written

REFERENCE: list[Argument] = ["link-parser", "en", "-spell=0", "-timeout=10"]
PARSE: list[Argument] = [PROGRAM, "parse", "--input-format", "lines"]
RULES: list[Argument] = [*PARSE, "--jobs", 1]
CORE: list[Argument] = [*RULES, "--no-rules"]
ACTION = 'read = { span = "w", like = "water" }'


def spacy_seconds(file: Path, data: Path) -> float:
    """The CPU time of its parsing alone, without loading or printing."""
    with file.open() as text:
        command = [SPACY_PYTHON, str(data / "tools/peer.py"), "en_core_web_sm"]
        done = subprocess.run(command, stdin=text, capture_output=True, text=True, check=True)
    return float(done.stderr.split()[-1])


def against_others(files: list[Path], data: Path) -> Iterator[list[object]]:
    ours: dict[str, list[Argument]] = {
        "Default, JSONL": [*RULES, "--format", "jsonl"],
        "Default, CoNLL-U": [*RULES, "--format", "conllu"],
        "`--no-rules`": CORE,
    }
    for file in files:
        theirs = measure(REFERENCE, file)
        spacy = spacy_seconds(file, data)
        yield [file.stem, "link-parser", f"{theirs.cpu:.1f} s", f"{theirs.megabytes:.0f} MB", "", ""]
        yield ["", "spaCy", f"{spacy:.1f} s", "", "", ""]
        for name, command in ours.items():
            usage = measure(command, file)
            leads = [f"{theirs.cpu / usage.cpu:.1f}×", f"{spacy / usage.cpu:.2f}×"]
            yield ["", name, f"{usage.cpu:.1f} s", f"{usage.megabytes:.0f} MB", *leads]


def mean_milliseconds(command: list[Argument], file: Path) -> float:
    runs = 20
    seconds = sum(measure(command, file).cpu for _ in range(runs))
    return 1000 * seconds / runs


def one_sentence(folder: Path) -> Iterator[list[object]]:
    for name, command, sentence in [
        ("core", CORE, "The quick brown fox jumped over the lazy dog."),
        ("rules, none needed", RULES, "The quick brown fox jumped over the lazy dog."),
        ("rules, one needed", RULES, "What if I find certain issues difficult?"),
    ]:
        file = written(folder / "one.txt", [sentence])
        theirs = mean_milliseconds(REFERENCE, file)
        ours = mean_milliseconds(command, file)
        yield [name, f"{theirs:.0f} ms", f"{ours:.0f} ms", f"{theirs / ours:.1f}×"]


def milliseconds_of_each(sentences: list[str]) -> list[float]:
    """By the clock: from writing a sentence to one running process until its record comes back."""
    command = [*map(str, RULES), "--format", "jsonl"]
    times = []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stdin and process.stdout
        for sentence in ["The process has started.", *sentences]:
            began = time.perf_counter()
            print(sentence, file=process.stdin, flush=True)
            process.stdout.readline()
            times.append(1000 * (time.perf_counter() - began))
    return times[1:]


def spread(name: str, times: list[float]) -> list[object]:
    ordered = sorted(times)
    figures = [sum(times) / len(times), ordered[len(times) // 2], ordered[len(times) * 99 // 100], ordered[-1]]
    return [name, len(times), *(f"{figure:.1f}" for figure in figures)]


def by_length(sentences: list[str]) -> Iterator[list[object]]:
    times = milliseconds_of_each(sentences)
    lengths = [len(sentence.split()) for sentence in sentences]
    for least, most in [(1, 10), (11, 20), (21, 30), (31, 40), (41, 60), (61, 200)]:
        band = [taken for taken, length in zip(times, lengths, strict=True) if least <= length <= most]
        yield spread(f"{least}-{most}", band)
    yield spread("All", times)


def many_rules(count: int) -> str:
    """A rule file whose rules match no real word."""
    rules = []
    for number in range(count):
        rules.append(f'[[rule]]\nname = "r{number}"\nmatch = "w:(zq{number}x) <verb>"\n{ACTION}')
    return "\n".join(rules)


def long_list(count: int) -> str:
    """A rule file with one rule, whose list has no real word."""
    words = ", ".join(f'"zq{number}x"' for number in range(count))
    return f'[lists]\nbig = [{words}]\n[[rule]]\nname = "big"\nmatch = "w:(@big)"\n{ACTION}'


def scaling(file: Path, folder: Path) -> Iterator[list[object]]:
    tenfold = written(folder / "tenfold.txt", lines_of(file) * 10)
    one_thread = measure(RULES, tenfold)
    two_threads = measure([*PARSE, "--jobs", 2], tenfold)
    once = measure([*PARSE, "--jobs", 2], file)
    yield ["Two threads against one, by the clock", f"{one_thread.wall / two_threads.wall:.2f}× faster"]
    memory = f"{two_threads.megabytes:.0f} MB against {once.megabytes:.0f} MB"
    yield ["Ten times the corpus, on two threads", f"{two_threads.cpu / once.cpu:.1f}× the time, {memory}"]
    plain = measure(RULES, file).cpu
    for name, text in [("1,000 more rules", many_rules(1000)), ("A list of 250,000 words", long_list(250_000))]:
        more = measure([*RULES, "--rules", written(folder / "more.toml", [text])], file).cpu
        yield [name, f"{100 * (more / plain - 1):+.0f}% time"]


def main() -> None:
    data = data_folder(__doc__)
    corpora = data / "corpora"
    hard = batch(corpora / "link-grammar/en-failures.batch")[:300]
    sets = {
        "ewt-dev": lines_of(corpora / "ewt-dev.txt"),
        "gum-dev": lines_of(corpora / "gum-dev.txt"),
        "en-failures": [sentence.text for sentence in hard],
    }
    run("parse", "This fills the cache.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files = []
        for corpus, lines in sets.items():
            # link-parser takes lines that start with ! or % as commands and comments.
            sentences = [line for line in lines if line[0] not in "!%"]
            files.append(written(folder / f"{corpus}.txt", sentences))
        heading = ["Corpus", "Parser", "CPU time", "Peak memory", "Against link-parser", "Against spaCy"]
        table(heading, against_others(files, data))
        table(["One sentence", "link-parser", "linkbridge", "Lead"], one_sentence(folder))
        heading = ["Words", "Sentences", "Mean, ms", "Median", "99th percentile", "Slowest"]
        table(heading, by_length(sets["ewt-dev"] + sets["gum-dev"]))
        table(["Scaling, on ewt-dev", ""], scaling(files[0], folder))


if __name__ == "__main__":
    main()
