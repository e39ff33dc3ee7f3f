import json
import subprocess
import tomllib
from xml.etree import ElementTree

import conllu
import jsonschema
import pytest
from udapi.core.document import Document


def test_python_readers_take_our_conllu(linkbridge, sample):
    text = linkbridge("parse", "-f", "conllu", "-i", sample, "", "The\tcat  sleeps | # too.")
    sentences, document = conllu.parse(text), Document()
    document.from_conllu_string(text)
    assert len(list(document.trees)) == len(sentences) == 42
    assert all(len(tree.children) == 1 for tree in document.trees)


def test_svg_is_well_formed(linkbridge, sample):
    picture = ElementTree.fromstring(linkbridge("parse", "-f", "svg", "-i", sample, "<a & b> \x01"))
    assert "Condi" in picture.itertext()


def test_the_schema_takes_the_bundled_rules_and_refuses_a_wrong_key(linkbridge, sample):
    schema = json.loads(linkbridge("rules", "schema"))
    for file in [*sample.parent.parent.glob("rules/en/*.toml"), sample.parent.parent / "data/new-rules.toml"]:
        jsonschema.validate(tomllib.loads(file.read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"rule": [{"name": "a", "match": "b", "reed": {}}]}, schema)


@pytest.mark.parametrize("sentence", ["We saw an owl in front of the barn.", "Go home, he said."])
def test_openfst_finds_the_cost_that_we_do(linkbridge, tmp_path, sentence):
    linkbridge("automaton", "export", "--depth", "6", "--output", "a", sentence)
    steps = "fstcompile --isymbols=a.isyms --osymbols=a.osyms a.txt | fstshortestpath | fstprint"
    path = [row.split("\t") for row in subprocess.check_output(steps, shell=True, cwd=tmp_path, text=True).splitlines()]
    ours = json.loads(linkbridge("automaton", "parse", "--depth", "6", "-f", "jsonl", sentence))
    assert len(path) > 20
    assert sum(float(row[4]) for row in path if len(row) == 5) == pytest.approx(ours["cost"], abs=1e-3)


def test_openfst_intersects_the_separate_axioms_to_the_same_language(linkbridge, tmp_path):
    def compiled(name, *subject):
        text = linkbridge("automaton", "export", "--dict", "toy", "--depth", "3", *subject)
        subprocess.run(f"fstcompile | fstarcsort > {name}", shell=True, cwd=tmp_path, input=text, text=True, check=True)

    (tmp_path / "toy").mkdir()
    (tmp_path / "toy/4.0.dict").write_text("x: {@A-} & {B-} & {As+} & {B+}; y: {Ap-} & {@A+ or B-};")
    compiled("lexicon", "--lexicon")
    compiled("whole", "--transducer")
    axioms = [["exclusion"], ["connectivity"], *(["planarity", "--level", level] for level in "123")]
    for number, axiom in enumerate(axioms):
        compiled(number, "--axiom", *axiom)
    # A transducer is compared as an acceptor of its pairs of labels.
    normal = "fstrmepsilon | fstencode --encode_labels {} codes | fstdeterminize | fstminimize"
    composed = "".join(f" | fstcompose - {number}" for number in range(len(axioms)))
    steps = f"cat whole | {normal.format('-')} > a && cat lexicon{composed} | {normal.format('--encode_reuse -')} > b"
    subprocess.run(f"{steps} && fstequivalent a b", shell=True, cwd=tmp_path, check=True)
