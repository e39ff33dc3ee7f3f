"""The spaCy component `linkbridge`. spaCy finds it by an entry point: `nlp.add_pipe("linkbridge")`."""

from spacy.language import Language
from spacy.tokens import Doc, MorphAnalysis, Span, Token

from linkbridge import Parser, SettingError, TreeWord

_STOPS = frozenset(".!?…")


class Component:
    """Sets the head, label, tags, features and lemma of each of spaCy's own tokens."""

    def __init__(self, parser: Parser) -> None:
        if not parser.has_guide:
            raise SettingError("the spaCy component needs a guide, since the dependency tree comes from it")
        self.parser = parser

    def __call__(self, doc: Doc) -> Doc:
        # The index of each token's head. Setting `token.head` would go over the whole document every time.
        heads = list(range(len(doc)))
        for sentence in _sentences(doc):
            self._annotate_words(sentence, heads)
            _annotate_spaces(sentence, heads)
        _set_heads(doc, heads)
        return doc

    def _annotate_words(self, sentence: Span, heads: list[int]) -> None:
        tokens = [token for token in sentence if not token.is_space]
        if not tokens:
            return
        words = []
        for token in tokens:
            start = token.idx - sentence.start_char
            words.append((token.text, start, start + len(token)))
        tree = self.parser.parse_words(sentence.text, words).tree or []
        for token, word in zip(tokens, tree, strict=True):
            _label(token, word)
            if word.head != 0:
                heads[token.i] = tokens[word.head - 1].i


def _label(token: Token, word: TreeWord) -> None:
    token.dep_ = "ROOT" if word.head == 0 else word.relation
    token.pos_ = "X" if word.upos == "_" else word.upos
    token.tag_ = "XX" if word.xpos == "_" else word.xpos
    token.lemma_ = token.text if word.lemma == "_" else word.lemma
    token.morph = MorphAnalysis(token.vocab, word.features)


def _annotate_spaces(sentence: Span, heads: list[int]) -> None:
    """As in spaCy's own parsers, a space hangs from the word before it, or else from the word after it."""
    head = next((token for token in sentence if not token.is_space), sentence[0])
    for token in sentence:
        if not token.is_space:
            head = token
            continue
        heads[token.i] = head.i
        token.dep_ = "ROOT" if head.i == token.i else "dep"
        token.pos_ = "SPACE"
        token.tag_ = "_SP"
        token.lemma_ = token.text
        token.morph = MorphAnalysis(token.vocab, "")


def _set_heads(doc: Doc, heads: list[int]) -> None:
    """This also sets the sentences' boundaries."""
    columns: list[int | str] = ["HEAD", "DEP"]
    table = doc.to_array(columns)
    for index, head in enumerate(heads):
        # spaCy keeps the signed distance to the head in an unsigned column.
        table[index, 0] = (head - index) % 2**64
    doc.from_array(columns, table)  # type: ignore[arg-type]  # spaCy's stub says that to_array gives floats.


def _sentences(doc: Doc) -> list[Span]:
    """Those that an earlier component found, or else those that stops and blank lines mark."""
    if len(doc) == 0:
        return []
    if any(token.is_sent_start is not None for token in doc[1:]):
        return list(doc.sents)

    sentences = []
    start = 0
    has_word = False
    has_ended = False
    for token in doc:
        if token.is_space:
            if has_word and token.text.count("\n") > 1:
                has_ended = True
            continue
        if has_ended and not _trails_a_stop(token):
            sentences.append(doc[start : token.i])
            start = token.i
            has_ended = False
        has_word = True
        if _STOPS.issuperset(token.text) and not _continues_in_lower_case(token):
            has_ended = True
    sentences.append(doc[start:])
    return sentences


def _trails_a_stop(token: Token) -> bool:
    """Whether it is a mark, such as a closing quote, that touches the token before it."""
    before = token.nbor(-1)
    return token.is_punct and not before.whitespace_ and not before.is_space


def _continues_in_lower_case(stop: Token) -> bool:
    """As after the question in `"Why?" she asked`. A full stop ends a sentence whatever follows it."""
    if stop.text == ".":
        return False
    for token in stop.doc[stop.i + 1 :]:
        if not token.is_punct and not token.is_space:
            return token.text[0].islower()
    return False


@Language.factory(
    "linkbridge",
    default_config={"dictionary": "en", "rules": [], "default_rules": True, "model": None, "offline": False},
    assigns=["token.head", "token.dep", "token.pos", "token.tag", "token.morph", "token.lemma", "doc.sents"],
)
def make_component(
    nlp: Language,
    name: str,
    dictionary: str,
    rules: list[str],
    default_rules: bool,
    model: str | None,
    offline: bool,
) -> Component:
    """Makes the component from the `config` of `add_pipe`, whose keys are those of `Parser`."""
    return Component(Parser(dictionary, rules, default_rules, "guide", model, offline=offline))
