#!/usr/bin/env python3
"""Times linkbridge against link-parser, as whole processes run in turn. Run it on an idle machine."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from common import PROGRAM, Word, batch, data_folder, lines_of, measure, run, table, written

REFERENCE: list[Word] = ["link-parser", "en", "-spell=0", "-timeout=10"]
RULES: list[Word] = [PROGRAM, "parse", "--jobs", 1, "--input-format", "lines"]
CORE: list[Word] = [*RULES, "--no-rules"]


def against_reference(files: list[Path]) -> Iterator[list[object]]:
    for file in files:
        theirs, limited = measure(REFERENCE, file), measure([*REFERENCE, "-limit=100"], file)
        core, rules = measure(CORE, file), measure(RULES, file)
        seconds = [f"{usage.cpu:.1f} s, {usage.megabytes:.0f} MB" for usage in (theirs, core, rules)]
        ratios = [theirs.cpu / core.cpu, limited.cpu / core.cpu, theirs.cpu / rules.cpu]
        yield [file.stem, *seconds, *(f"{ratio:.1f}×" for ratio in ratios)]


def one_sentence(folder: Path) -> Iterator[list[object]]:
    for name, command, sentence in [
        ("core", CORE, "The quick brown fox jumped over the lazy dog."),
        ("rules, none needed", RULES, "The quick brown fox jumped over the lazy dog."),
        ("rules, one needed", RULES, "What if I find certain issues difficult?"),
    ]:
        file = written(folder / "one.txt", [sentence])
        theirs, ours = (sum(measure(each, file).cpu for _ in range(20)) * 50 for each in (REFERENCE, command))
        yield [name, f"{theirs:.0f} ms", f"{ours:.0f} ms", f"{theirs / ours:.1f}×"]


def by_length(sentences: list[str], folder: Path) -> Iterator[list[object]]:
    for least, most in [(1, 10), (11, 20), (21, 30), (31, 40), (41, 60), (61, 200)]:
        band = [sentence for sentence in sentences if least <= len(sentence.split()) <= most]
        file = written(folder / "band.txt", band)
        times = (f"{1000 * measure(command, file).cpu / len(band):.1f} ms" for command in (CORE, RULES))
        yield [f"{least}-{most}", len(band), *times]


def scaling(file: Path, folder: Path) -> Iterator[list[object]]:
    tenfold = written(folder / "tenfold.txt", lines_of(file) * 10)
    once, one = measure(CORE, file), measure(CORE, tenfold)
    two = measure([PROGRAM, "parse", "--no-rules", "--input-format", "lines", "--jobs", 2], tenfold)
    yield ["Two threads against one, wall time", f"{one.wall / two.wall:.2f}× faster"]
    memory = f"{one.megabytes:.0f} MB against {once.megabytes:.0f} MB"
    yield ["Ten times the corpus", f"{one.cpu / once.cpu:.1f}× the time, {memory}"]
    action = 'read = { span = "w", like = "water" }'
    rules = (f'[[rule]]\nname = "r{n}"\nmatch = "w:(zq{n}x) <verb>"\n{action}' for n in range(1000))
    words = ", ".join(f'"zq{n}x"' for n in range(250_000))
    listed = f'[lists]\nbig = [{words}]\n[[rule]]\nname = "big"\nmatch = "w:(@big)"\n{action}'
    plain = measure(RULES, file).cpu
    for name, text in [("1,000 more rules", "\n".join(rules)), ("A list of 250,000 words", listed)]:
        more = measure([*RULES, "--rules", written(folder / "more.toml", [text])], file).cpu
        yield [name, f"{100 * (more / plain - 1):+.0f}% time"]


def main() -> None:
    corpora = data_folder(__doc__) / "corpora"
    hard = [sentence for sentence, _ in batch(corpora / "link-grammar/en-failures.batch")[:300]]
    sets = {name: lines_of(corpora / f"{name}.txt") for name in ("ewt-dev", "gum-dev")} | {"en-failures": hard}
    run("parse", "This fills the cache.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # link-parser takes lines that start with ! or % as commands and comments.
        files = [written(folder / f"{key}.txt", (s for s in lines if s[0] not in "!%")) for key, lines in sets.items()]
        heading = ["Corpus", "link-parser", "Core", "With rules", "Core's lead", "Over -limit=100", "Lead with rules"]
        table(heading, against_reference(files))
        table(["One sentence", "link-parser", "linkbridge", "Lead"], one_sentence(folder))
        table(["Words", "Sentences", "Core", "With rules"], by_length(sets["ewt-dev"] + sets["gum-dev"], folder))
        table(["Scaling, on ewt-dev", ""], scaling(files[0], folder))


if __name__ == "__main__":
    main()
