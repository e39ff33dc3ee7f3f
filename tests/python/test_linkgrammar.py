"""`linkbridge.linkgrammar`, against Debian's build of the bindings that it stands in for."""

import json
import subprocess
import sys

import pytest
from linkbridge.linkgrammar import Dictionary, LG_DictionaryError, LG_TimerExhausted, ParseOptions, Sentence

# An old script. Each sentence has one best linkage, so that no tie decides what is printed.
SCRIPT = r"""
import json, re
from MODULE import Dictionary, ParseOptions, Sentence
english = Dictionary("en")
seen = []
for text, options in [
    ("Zoë chased a (big) cat.", {}),
    ("Zoë chased a cat.", {}),
    ("The of dog barks.", {}),
    ("The of dog zorbles.", dict(max_null_count=5, display_morphology=False)),
    ("the of", dict(max_null_count=5)),
    ("Dogs of bark the cat sleeps", dict(max_null_count=5, linkage_limit=1000, short_length=8)),
    ("  ", {}),
]:
    sentence = Sentence(text, english, ParseOptions(**options))
    linkages = sentence.parse()
    seen.append([text, bool(linkages), len(linkages), sentence.null_count(), len(sentence)])
    for best in list(linkages)[:1]:
        seen.append([best.unused_word_cost(), round(best.disjunct_cost(), 3), best.link_cost()])
        if text.startswith("Dogs"):
            continue
        seen.append([list(best.words()), best.word(1), best.word(99), best.num_of_links()])
        seen.append([[str(link), len(link), link.left_word, link.right_label] for link in best.links()])
        for word in range(best.num_of_words()):
            seen.append([best.word_char_start(word), best.word_char_end(word)])
            seen.append([best.word_byte_start(word), best.word_byte_end(word)])
        seen.append([best.constituent_tree(mode) for mode in range(5)])
        seen.append(re.sub(r"(\[\d+ \d+) -?\d+ \(", r"\1 (", best.postscript()))
        # The original cuts a label short where its words stand close.
        if best.num_of_links() and "(" not in text:
            seen.append([best.diagram(), best.diagram(True)])
print(json.dumps(seen))
"""


def seen_with(python, module):
    printed = subprocess.check_output([python, "-c", SCRIPT.replace("MODULE", module)], text=True)
    return json.loads(next(line for line in printed.split("\n") if line.startswith("[")))


@pytest.fixture(scope="module")
def english():
    return Dictionary()


def test_a_change_of_import_changes_nothing():
    assert seen_with(sys.executable, "linkbridge.linkgrammar") == seen_with("/usr/bin/python3", "linkgrammar")


def test_options_may_change_between_parses(english):
    options = ParseOptions()
    sentence = Sentence("What if I find certain issues difficult?", english, options)
    assert len(sentence.parse()) == 0
    options.min_null_count, options.max_null_count = 2, len(sentence)
    assert next(sentence.parse()).unused_word_cost() == sentence.null_count() == 2
    best = next(sentence.parse(ParseOptions(rules=True)))
    assert best.unused_word_cost() == 0
    assert "Condi" in best.diagram()


def test_mistakes_raise_what_old_scripts_catch(english, tmp_path):
    with pytest.raises(LG_DictionaryError, match="absent"):
        Dictionary(tmp_path / "absent")
    with pytest.raises(LG_TimerExhausted):
        Sentence("The dog chased a cat.", english, ParseOptions(max_parse_time=0)).parse()
    for wrong in [dict(colour=1), dict(islands_ok=1), dict(linkage_limit="1")]:
        with pytest.raises(TypeError):
            ParseOptions(**wrong)
    with pytest.raises(ValueError, match="min_null_count"):
        ParseOptions().min_null_count = -1
    with pytest.warns(UserWarning, match="spell_guess"):
        ParseOptions(spell_guess=True)
