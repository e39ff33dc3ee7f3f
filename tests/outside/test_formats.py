import json
import subprocess
import tomllib
from collections.abc import Callable
from pathlib import Path
from xml.etree import ElementTree

import conllu
import jsonschema
import pytest
from udapi.core.document import Document


def shell(pipeline, folder, text=""):
    """Runs a pipeline, which fails if any of its programs does, and returns what it prints."""
    command = ["bash", "-o", "pipefail", "-c", pipeline]
    return subprocess.check_output(command, cwd=folder, input=text, text=True)


def test_python_readers_take_our_conllu(linkbridge, sample):
    text = linkbridge("parse", "-f", "conllu", "-i", sample, "", "The\tcat  sleeps | # too.")
    sentences = conllu.parse(text)
    document = Document()
    document.from_conllu_string(text)
    assert len(list(document.trees)) == len(sentences) == 42
    assert all(len(tree.children) == 1 for tree in document.trees)


def test_svg_is_well_formed(linkbridge, sample):
    picture = ElementTree.fromstring(linkbridge("parse", "-f", "svg", "-i", sample, "<a & b> \x01"))
    assert "Condi" in picture.itertext()


def test_the_schema_takes_the_bundled_rules_and_refuses_a_wrong_key(linkbridge, sample):
    schema = json.loads(linkbridge("rules", "schema"))
    root = sample.parent.parent
    bundled = list(root.glob("rules/en/*.toml"))
    assert bundled
    for file in [*bundled, root / "data/new-rules.toml"]:
        jsonschema.validate(tomllib.loads(file.read_text()), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"rule": [{"name": "a", "match": "b", "reed": {}}]}, schema)


def rule(keys: str, name: str = "'a'", match: str = "'w:(p:(hark)) gap:()'") -> str:
    return f"[[rule]]\nname = {name}\nmatch = {match}\n{keys}\n"


CUT: str = "cut = { span = 'w', at = '/' }"

GOOD_RULE_FILES: list[str] = [
    "",
    "format = 1",
    "format = 1.0",
    "rule = []",
    "language = 'en'\ndisable = 'what-if'",
    "[lists]\none = 'a'\nmany = ['a', 'b c']",
    "[classes]\none = { has = 'S+', listed = true }\nmany = [{ like = ['cat'] }, {}]",
    "[fragments]\nmine = 'Wd+'\n[anchors]\none = 'S+'\nmany = ['S+', 'O-']",
    rule(CUT).replace("[[rule]]", "[rule]"),
    rule(CUT, match="['w:(a)', 'w:(b)']"),
    rule(f"{CUT}\ncost = 0"),
    rule(f"{CUT}\ncost = 20.0"),
    rule(f"{CUT}\nwhen = 'always'\nguess = true\nabout = ''\ntags = 'a'\nunless = []\nrejects = 'a'"),
    rule(f"{CUT}\nparses = ['a', {{ text = 'b', links = 'a B c' }}]"),
    rule(f"{CUT}\nparses = {{ text = 'b' }}"),
    rule("split = { span = 'w', links = 'CO+', to = ['next', 'wall'] }"),
    rule("split = { span = 'w', parse = 'p', as = 'clause', entry = 'what_if' }"),
    rule("split = { span = 'w', as = [], like = ['this'] }"),
    rule("read = { span = 'w', like = ['water', 'the cat'] }"),
    rule("read = { span = 'w', respell = ['a', 'b'] }"),
    rule("read = { span = 'w', respell = ['a', 'b'], case = 'lower' }"),
    rule("read = { span = 'w', case = 'title' }"),
    rule("insert = { at = 'gap', like = 'you' }"),
    rule("move = { span = 'w', to = 'gap' }"),
    rule(f"{CUT}\nwhen = 'competes'\nbonus = 2.5\nmin_words = 12"),
    rule("read = { span = 'w', misspelt = true }"),
    rule("cut = { span = 'w', into = 'words' }"),
    rule(f"{CUT}\nmove = {{ span = 'w', to = 'gap' }}"),
    rule("read = [{ span = 'w', like = 'water', head = 'first' }]\nsplit = []"),
    rule("prefer = [{ from = 'w', to = 'gap', as = 'object', weight = 2 }]\nforbid = { from = 'w', to = 'p' }"),
    "[roles]\nmine = ['S-', 'SI+']\n[classes]\nmine = { words = ['a', 'b'] }",
]

BAD_RULE_FILES: list[str] = [
    "format = 2",
    "format = '1'",
    "rules = []",
    "language = ['en']",
    "lists = ['a']",
    "[lists]\nnested = [['a']]",
    "[classes]\nmine = { haz = 'S+' }",
    "[classes]\nmine = { has = 'S' }",
    "[fragments]\nmine = ['Wd+']",
    "[anchors]\nmine = 'S'",
    f"[[rule]]\nmatch = 'w:(a)'\n{CUT}",
    f"[[rule]]\nname = 'a'\n{CUT}",
    rule(CUT, name="''"),
    rule(CUT, name="' '"),
    rule(CUT, match="''"),
    rule(CUT, match="[]"),
    rule(CUT, match="['w:(a)', ' ']"),
    rule(f"{CUT}\nunless = ''"),
    rule(f"{CUT}\ncost = -0.1"),
    rule(f"{CUT}\ncost = 21"),
    rule(f"{CUT}\nguess = 'yes'"),
    rule(f"{CUT}\nwhen = 'never'"),
    rule(f"{CUT}\nwhen = {{ always = {{}} }}"),
    rule(f"{CUT}\nparses = 1"),
    rule(f"{CUT}\nparses = {{ links = 'a B c' }}"),
    rule(f"{CUT}\nparses = {{ text = 'a', link = 'a B c' }}"),
    rule(""),
    rule("reed = { span = 'w', like = 'water' }"),
    rule("read = []"),
    rule("prefer = { from = 'w' }"),
    rule("forbid = { from = 'w', to = 'gap', weight = -1 }"),
    rule("read = { span = 'w', like = 'water', head = 1 }"),
    "[roles]\nmine = 'S'",
    rule("split = { span = 'w' }"),
    rule("split = { span = 'w', links = 'CO+', like = 'this' }"),
    rule("split = { span = 'w', as = 'clause', links = 'CO+' }"),
    rule("split = { span = 'w', like = ['this', 'that'] }"),
    rule("split = { span = 'w', like = 'the cat' }"),
    rule("read = { span = 'w' }"),
    rule("read = { span = 'w', like = 'water', case = 'lower' }"),
    rule("read = { span = 'w', case = 'mixed' }"),
    rule("read = { span = 'w', respell = 'a' }"),
    rule("read = { span = 'w', respell = ['a'] }"),
    rule("read = { span = 'w', respell = ['a', 'b', 'c'] }"),
    rule("insert = { at = 'gap' }"),
    rule("insert = { at = 'gap', links = 'S+', entry = 'what_if' }"),
    rule("move = { span = 'w' }"),
    rule("move = ['w', 'gap']"),
    rule(f"{CUT}\nbonus = -1"),
    rule(f"{CUT}\nmin_words = 1.5"),
    rule(f"{CUT}\nmin_words = -1"),
    rule("read = { span = 'w', misspelt = false }"),
    rule("cut = { span = 'w', into = 'words', at = '/' }"),
]


@pytest.mark.parametrize("text", GOOD_RULE_FILES + BAD_RULE_FILES)
def test_the_schema_and_the_reader_agree(
    linkbridge: Callable[..., str], program: Path, tmp_path: Path, text: str
) -> None:
    is_good = text in GOOD_RULE_FILES
    schema = json.loads(linkbridge("rules", "schema"))
    assert jsonschema.Draft7Validator(schema).is_valid(tomllib.loads(text)) == is_good

    (tmp_path / "mine.toml").write_text(text)
    command = [program, "rules", "list", "--rules", "mine.toml"]
    reader = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert (reader.returncode == 0) == is_good, reader.stderr
    assert is_good or "mine.toml:" in reader.stderr


@pytest.mark.parametrize("sentence", ["We saw an owl in front of the barn.", "Go home, he said."])
def test_openfst_finds_the_cost_that_we_do(linkbridge, tmp_path, sentence):
    linkbridge("automaton", "export", "--depth", "6", "--output", "a", sentence)
    pipeline = "fstcompile --isymbols=a.isyms --osymbols=a.osyms a.txt | fstshortestpath | fstprint"
    path = [row.split("\t") for row in shell(pipeline, tmp_path).splitlines()]
    ours = json.loads(linkbridge("automaton", "parse", "--depth", "6", "-f", "jsonl", sentence))
    assert len(path) > 20
    assert sum(float(row[4]) for row in path if len(row) == 5) == pytest.approx(ours["cost"], abs=1e-3)


def test_openfst_intersects_the_separate_axioms_to_the_same_language(linkbridge, tmp_path):
    def compiled(name, *subject):
        text = linkbridge("automaton", "export", "--dict", "toy", "--depth", "3", *subject)
        shell(f"fstcompile | fstarcsort > {name}", tmp_path, text)

    (tmp_path / "toy").mkdir()
    (tmp_path / "toy/4.0.dict").write_text("x: {@A-} & {B-} & {As+} & {B+}; y: {Ap-} & {@A+ or B-};")
    compiled("lexicon", "--lexicon")
    compiled("whole", "--transducer")
    axioms = [["exclusion"], ["connectivity"]]
    for level in "123":
        axioms.append(["planarity", "--level", level])
    for number, axiom in enumerate(axioms):
        compiled(number, "--axiom", *axiom)
    composed = "cat lexicon"
    for number in range(len(axioms)):
        composed += f" | fstcompose - {number}"

    # A transducer is compared as an acceptor of its pairs of labels. Both sides number the pairs by one table.
    minimal = "fstdeterminize | fstminimize"
    shell(f"fstrmepsilon whole | fstencode --encode_labels - codes | {minimal} > a", tmp_path)
    shell(f"{composed} | fstrmepsilon | fstencode --encode_labels --encode_reuse - codes | {minimal} > b", tmp_path)
    # Two empty languages would be equivalent too.
    assert len(shell("fstprint a", tmp_path).splitlines()) > 20
    shell("fstequivalent a b", tmp_path)
