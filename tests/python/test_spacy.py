"""The spaCy component, which spaCy must find without an import of linkbridge."""

import pickle
import random

import pytest
import spacy
from spacy import displacy
from spacy.matcher import DependencyMatcher
from spacy.tokens import Doc


@pytest.fixture(scope="module")
def nlp():
    pipeline = spacy.blank("en")
    pipeline.add_pipe("linkbridge", config={"offline": True})
    return pipeline


def test_it_annotates_spacys_own_tokens(nlp):
    doc = nlp("The cats didn't chase mice.")
    assert [token.text for token in doc] == ["The", "cats", "did", "n't", "chase", "mice", "."]
    cats = doc[1]
    assert (cats.head.text, cats.dep_, cats.pos_, cats.tag_, cats.lemma_) == ("chase", "nsubj", "NOUN", "NNS", "cat")
    assert cats.morph.get("Number") == ["Plur"]
    assert doc[4].dep_ == "ROOT"


def test_the_matcher_and_displacy_work(nlp):
    doc = nlp("The cat chased a mouse. A dog ate the bone.")
    matcher = DependencyMatcher(nlp.vocab)
    verb = {"RIGHT_ID": "verb", "RIGHT_ATTRS": {"POS": "VERB"}}
    thing = {"LEFT_ID": "verb", "REL_OP": ">", "RIGHT_ID": "thing", "RIGHT_ATTRS": {"DEP": "obj"}}
    matcher.add("object", [[verb, thing]])
    found = [[doc[index].lemma_ for index in indices] for _, indices in matcher(doc)]
    assert found == [["chase", "mouse"], ["eat", "bone"]]
    assert "nsubj" in displacy.render(doc, jupyter=False)


def test_sentences_and_spaces(nlp):
    doc = nlp('  He said "Go  home." "Why?" she asked.\nA title\n\nIt rains.')
    texts = [sentence.text.strip() for sentence in doc.sents]
    assert texts == ['He said "Go  home."', '"Why?" she asked.', "A title", "It rains."]
    assert {token.tag_ for token in doc if token.is_space} == {"_SP"}


def test_earlier_boundaries_are_kept(nlp):
    doc = nlp(Doc(nlp.vocab, words=["It", "rains", "we", "stay"], sent_starts=[True, False, True, False]))
    assert [sentence.root.text for sentence in doc.sents] == ["rains", "stay"]


def test_every_token_of_any_text_is_annotated(nlp):
    chance = random.Random(1)
    pieces = ["the ", "cat ", "runs", " ", "\n\n", "\0", "\u200b", "e\u0301", "😀", "(", '"', ". ", "can't ", "-"]
    texts = ["".join(chance.choices(pieces, k=chance.randrange(12))) for _ in range(150)]
    for doc in nlp.pipe([*texts, "word " * 1000]):
        assert all(token.dep_ and token.pos_ and token.tag_ and token.lemma_ for token in doc), doc.text
        for sentence in doc.sents:
            assert [token.dep_ for token in sentence].count("ROOT") == 1, doc.text


def test_a_pipeline_is_saved_and_pickled(nlp, tmp_path):
    nlp.to_disk(tmp_path / "pipeline")
    for copy in (spacy.load(tmp_path / "pipeline"), pickle.loads(pickle.dumps(nlp))):
        assert copy("Dogs bark.")[0].dep_ == "nsubj"
