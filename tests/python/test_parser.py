"""`Parser` and what it returns, against the command that the same wheel installs."""

import itertools
import json
import os
import pickle
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
from pathlib import Path
from xml.etree import ElementTree

import linkbridge
import pytest
from linkbridge import Parser

ROOT = Path(__file__).parent.parent.parent
SENTENCES = (ROOT / "corpora/sample.txt").read_text(encoding="utf-8").splitlines()[:40]
COMMAND = Path(sys.executable).with_name("linkbridge")
RULE = """
[[rule]]
name = "conscience-is-uncountable"
match = "word:(conscience)"
when = "always"
read = { span = "word", like = "water" }
"""
NEEDS_RULE = "Conscience is rare, and he has conscience."


@pytest.fixture(scope="module")
def parser():
    return Parser(offline=True)


def printed(*arguments, text=""):
    command = [COMMAND, "--offline", *arguments]
    return subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=True).stdout


@pytest.mark.parametrize(
    "options, flags",
    [({}, []), ({"rank": "cost"}, ["--rank", "cost"]), ({"default_rules": False}, ["--no-rules"])],
)
def test_records_equal_the_commands(options, flags):
    lines = printed("parse", "-f", "jsonl", "--input-format", "lines", *flags, text="\n".join(SENTENCES))
    analyses = Parser(offline=True, **options).parse_many(SENTENCES, jobs=2)
    assert [analysis.to_dict() for analysis in analyses] == [json.loads(line) for line in lines.splitlines()]


def test_views_equal_the_commands(parser):
    text = "What if it rains?"
    analysis = parser.parse(text)
    assert (analysis.status, analysis.rules, analysis.reason) == ("complete", ["what-if"], None)
    assert 0 < analysis.confidence < 1
    assert analysis.diagram() == printed("parse", text)
    assert analysis.conllu() == printed("parse", "-f", "conllu", text)
    assert ElementTree.fromstring(analysis._repr_svg_()).tag.endswith("svg")


def test_a_verdict_has_its_errors_and_guesses_and_strict_survives_a_pickle(parser):
    faulty = parser.parse("The guests has arrived.")
    assert (faulty.verdict, faulty.guesses) == ("ungrammatical", [])
    [error] = faulty.errors
    assert (faulty.text[error.start:error.end], error.replacements, error.kind) == ("has", ["have"], "grammar")
    guessed = "I always get super nervous."
    assert (parser.parse(guessed).verdict, parser.parse(guessed).guesses) == ("unsure", ["any-adverb"])
    strict = pickle.loads(pickle.dumps(Parser(offline=True, strict=True)))
    assert [strict.parse(text).status for text in (guessed, "It rains.")] == ["failed", "complete"]


def test_words_links_trees_and_constituents(parser):
    analysis = parser.parse("The cat chased a mouse.")
    subject = next(link for link in analysis.links if link.label.startswith("S"))
    assert [analysis.words[subject.left].text, analysis.words[subject.right].text] == ["cat", "chased"]
    assert [(word.lemma, word.head, word.relation) for word in analysis.tree[1:3]] == [
        ("cat", 3, "nsubj"),
        ("chase", 0, "root"),
    ]
    assert str(analysis.constituents()) == "(S (NP The cat) (VP chased (NP a mouse)) .)"


def test_a_failure_is_no_error(parser):
    analysis = parser.parse("word " * 1000)
    assert (analysis.status, analysis.words, analysis.links, analysis.constituents()) == ("failed", [], [], None)
    assert analysis.reason


def test_any_text_has_every_view(parser):
    chance = random.Random(1)
    pieces = ["the", "cat", "runs", " ", " ", "\n", "\0", "é", "e\u0301", "😀", "\u2028", "(", '"', ".", "n't"]
    for _ in range(100):
        text = "".join(chance.choices(pieces, k=chance.randrange(10)))
        analysis = parser.parse(text)
        assert analysis.to_dict()["text"] == text
        assert analysis.diagram() and ElementTree.fromstring(analysis.svg()) is not None
        assert all(word.end <= len(text) for word in analysis.words + (analysis.tree or []))
        analysis.constituents()


def test_the_deepest_sentence_fits_a_threads_stack(parser):
    text = "I think " * 195 + "it works."
    [analysis] = parser.parse_many([text], jobs=2)
    assert analysis.to_dict() == json.loads(printed("parse", "-f", "jsonl", text))
    assert str(analysis.constituents()).count("think") == 195


def test_why_writes_a_rule_that_the_parser_takes(parser):
    text = "I saw the man with the telescope."
    want = "man _ with"
    diagnosis = parser.why(text, want=want)
    assert diagnosis.to_dict() == json.loads(printed("why", text, "--want", want, "-f", "json"))
    assert str(diagnosis) == printed("why", text, "--want", want)
    assert Parser(rules=[diagnosis.repairs[0].rule], offline=True).parse(text).rules


def test_evaluation_equals_the_commands(parser):
    corpus = ROOT / "corpora/kitchen.txt"
    report = json.loads(printed("eval", corpus, "-f", "json"))
    assert parser.evaluate(str(corpus)).to_dict() == report
    coverage = parser.evaluate(["The cat sleeps.", "the the the"], jobs=1)
    assert (coverage.sentences, coverage.complete, coverage.percent) == (2, 1, 50)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_stream_is_lazy(parser, jobs):
    numbers = itertools.count(2)
    analyses = parser.parse_many((f"I have {number} cats." for number in numbers), jobs=jobs)
    assert [next(analyses).text for _ in range(2)] == ["I have 2 cats.", "I have 3 cats."]
    analyses.close()
    assert next(numbers) < 200


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_iterables_exception_comes_after_the_earlier_results(parser, jobs):
    def texts():
        yield from SENTENCES[:5]
        raise KeyError("mine")

    seen = []
    with pytest.raises(KeyError, match="mine"):
        for analysis in parser.parse_many(texts(), jobs=jobs):
            seen.append(analysis.text)
    assert seen == SENTENCES[:5]


def test_the_iterable_is_read_on_the_callers_thread(parser):
    rows = sqlite3.connect(":memory:").execute("select 'It works.' union all select 'It fails.'")
    assert len(list(parser.parse_many((text for (text,) in rows), jobs=2))) == 2


def test_other_threads_run_during_a_parse(parser):
    parsed = []
    thread = threading.Thread(target=lambda: parsed.append(parser.parse(" and ".join(SENTENCES[:12]))))
    interval = sys.getswitchinterval()
    # Now the thread gives way only where it releases the lock itself.
    sys.setswitchinterval(1000)
    try:
        thread.start()
        ran_meanwhile = not parsed
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile and parsed


@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_a_stream(jobs):
    program = f"""
import itertools, linkbridge
analyses = linkbridge.Parser("starter").parse_many(itertools.repeat("The cat sleeps."), jobs={jobs})
print(next(analyses).status, flush=True)
for analysis in analyses: pass
"""
    process = subprocess.Popen(
        [sys.executable, "-c", program],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert process.stdout.readline() == b"complete\n"
        process.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in process.communicate(timeout=60)[1]
    finally:
        process.kill()


def test_a_pickle_outlives_the_files_of_its_rules_and_guide(tmp_path):
    folder = tmp_path / "mine"
    folder.mkdir()
    (folder / "a.toml").write_text('[[rule]]\nname = "a"\nmatch = "w:(the)"\nread = { span = "w", entry = "zorp" }')
    (folder / "b.toml").write_text(RULE)
    (folder / "tiny.dict").write_text("zorp: O-;")
    shutil.copy(ROOT / "crates/guide/en.guide", folder)
    parser = Parser(rules=[folder / "a.toml", str(folder / "b.toml")], model=folder / "en.guide", offline=True)
    pickled = pickle.dumps(parser)
    shutil.rmtree(folder)
    analysis = pickle.loads(pickled).parse(NEEDS_RULE)
    assert "conscience-is-uncountable" in analysis.rules
    assert analysis.to_dict() == parser.parse(NEEDS_RULE).to_dict()


def test_a_pickle_of_format_1_opens_and_a_later_one_is_refused():
    state = {"format": 1, "folder": "/no/such/folder", "dictionary": "en", "rules": [("rules[0]", RULE)]}
    state |= {"default_rules": False, "rank": "cost", "guide": None, "offline": True}
    parser = Parser.__new__(Parser)
    parser.__setstate__(state)
    assert parser.parse(NEEDS_RULE).rules == ["conscience-is-uncountable"]
    with pytest.raises(linkbridge.InputError, match="format 3"):
        parser.__setstate__(state | {"format": 3})


def test_a_mistake_in_a_rule_names_its_place():
    with pytest.raises(linkbridge.RuleError) as caught:
        Parser(rules=["format = 1", RULE.replace("word:(conscience)", "word:(")], offline=True)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line) == ("rules[1]", 4)


@pytest.mark.parametrize(
    "call, error, words",
    [
        (lambda parser: parser.parse(None), linkbridge.ArgumentError, "text must be a str, not NoneType"),
        (lambda parser: parser.parse("a \ud800"), linkbridge.InputError, "U.D800, at character 2"),
        (lambda parser: parser.parse_many("a text"), linkbridge.ArgumentError, "texts must be a list"),
        (lambda parser: list(parser.parse_many(["a", b"b"])), linkbridge.ArgumentError, r"texts\[1\]"),
        (lambda parser: parser.parse_many([], jobs=-1), linkbridge.SettingError, "jobs"),
        (lambda parser: parser.parse_words("a", ["a"]), linkbridge.ArgumentError, r"words\[0\]"),
        (lambda parser: parser.evaluate("missing.txt"), linkbridge.FileError, "missing.txt"),
        (lambda parser: parser.why("It works.", want="cat"), linkbridge.Error, "cat"),
        (lambda _: Parser(rules=["missing.toml"], offline=True), linkbridge.FileError, "missing.toml"),
        (lambda _: Parser(rank="best", offline=True), linkbridge.SettingError, "best"),
        (lambda _: Parser("xx", offline=True), linkbridge.DictionaryError, "xx"),
        (lambda _: Parser(model=os.devnull, offline=True), linkbridge.InputError, "guide"),
    ],
)
def test_bad_arguments_get_clear_errors(parser, call, error, words):
    with pytest.raises(error, match=words):
        call(parser)
