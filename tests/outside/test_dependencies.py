"""The official validator and scorer of Universal Dependencies, on our CoNLL-U."""

import json
import subprocess

import pytest

ODD_INPUT = [
    "It rained; did you leave?",
    "The of the.",
    "...",
    "If you win then are rich.",
    "I can't, won't and shan't; gonna go.",
    "The\tcat  sleeps | # too.",
    "Cafe\u0301 au\u00a0lait, s\u00ado good \u200b \U0001f600",
    "a\u2028b \x1b[31m c \ufffd",
    "_ _ _",
    "word " * 700,
    "x" * 17_000,
]


def validate(path):
    done = subprocess.run(["udvalidate", "--lang", "en", "--level", "2", path], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "PASSED" in done.stdout + done.stderr


def test_the_validator_passes_the_sample_and_odd_input(linkbridge, sample, tmp_path):
    text = linkbridge("parse", "-f", "conllu", "-n", "2", "-i", sample, *ODD_INPUT)
    assert text.count("# sent_id") > 40 + len(ODD_INPUT)
    (tmp_path / "out.conllu").write_text(text)
    validate(tmp_path / "out.conllu")
    (tmp_path / "kept.conllu").write_text(linkbridge("parse", "-f", "conllu", "--keep-tokens", "-i", "out.conllu"))
    validate(tmp_path / "kept.conllu")


def test_eval_agrees_with_the_official_scorer(linkbridge, sample, tmp_path):
    # The trees that the table of heads makes differ from the guide's, in their tokens too.
    (tmp_path / "gold.conllu").write_text(linkbridge("parse", "-f", "conllu", "--no-rules", "-i", sample))
    (tmp_path / "ours.conllu").write_text(linkbridge("parse", "-f", "conllu", "-i", sample))
    table = subprocess.check_output(["udeval", "-v", "gold.conllu", "ours.conllu"], cwd=tmp_path, text=True)
    rows = [line.split("|") for line in table.splitlines()]
    official = {row[0].strip().lower(): row[3] for row in rows if len(row) > 3}
    ours = json.loads(linkbridge("eval", "gold.conllu", "-f", "json"))["rules"]
    for figure in ("uas", "las"):
        assert 10 < ours[figure] < 95
        assert ours[figure] == pytest.approx(float(official[figure]), abs=0.1)
