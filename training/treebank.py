"""Sentences as the teacher reads and writes them: CoNLL-U, and raw text cut into the treebank's tokens."""
import re
from dataclasses import dataclass, field
from pathlib import Path

ABBREVIATIONS = "Mr|Mrs|Ms|Dr|St|Jr|Sr|Prof|Gen|Gov|Sen|Rep|Inc|Corp|Co|Ltd|vs|etc|Jan|Feb|Aug|Sept|Oct|Nov|Dec"
# The treebank cuts words at their hyphens, except after these.
PREFIXES = "e|anti|non|re|co|pre|post|mid|multi|semi|ex|de|sub|inter|pro|un|counter|over|bi|neo"
TOKEN = re.compile(
    rf"""(?:https?://|www\.)\S*[\w/] | [\w.+-]+@[\w.-]*\w
      | (?:[A-Za-z]\.){{2,}} | (?:{ABBREVIATIONS}|[A-HJ-Z])\.(?=.)
      | (?i: \w+(?=n['’]t\b) | n['’]t\b | (?<=\w)['’](?:s|m|d|re|ve|ll)\b )
      | (?i: can(?=not\b) | gon(?=na\b) | wan(?=na\b) | got(?=ta\b) )
      | \d+(?:[.,:/]\d+)+
      | (?i:(?:{PREFIXES})-)?\w+(?:&\w+|['’](?!(?i:s|m|d|re|ve|ll)\b)\w+)?
      | [.?!]+ | -+ | \*+ | =+ | \S""",
    re.VERBOSE,
)


@dataclass
class Word:
    form: str
    word_class: str = "_"
    tag: str = "_"
    head: int = 0
    relation: str = "_"


@dataclass
class Sentence:
    text: str
    words: list[Word] = field(default_factory=list)


def read_conllu(path: Path) -> list[Sentence]:
    sentences = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        sentence = Sentence("")
        for line in block.split("\n"):
            cells = line.split("\t")
            if line.startswith("# text = "):
                sentence.text = line.removeprefix("# text = ")
            elif cells[0].isdigit():
                sentence.words.append(Word(cells[1], cells[3], cells[4], int(cells[6]), cells[7]))
        sentences.append(sentence)
    return sentences


def read_raw(path: Path) -> list[Sentence]:
    """One sentence a line. Text that was rejoined from tokens gets its contractions and hyphens back."""
    sentences = []
    for line in dict.fromkeys(path.read_text(encoding="utf-8").split("\n")):
        text = re.sub(r"(?<=\w) ?(['’]) (s|t|m|d|re|ve|ll)\b", r"\1\2", " ".join(line.split()))
        words = [Word(form) for form in TOKEN.findall(text)]
        if 2 <= len(words) <= 70:
            sentences.append(Sentence(text, words))
    return sentences


def is_tree(sentence: Sentence) -> bool:
    heads = [word.head for word in sentence.words]
    for start in range(1, len(heads) + 1):
        at = start
        for _ in heads:
            if at != 0:
                at = heads[at - 1]
        if at != 0:
            return False
    return heads.count(0) == 1


def as_conllu(sentence: Sentence) -> str:
    lines = [f"# text = {sentence.text}"]
    for number, word in enumerate(sentence.words, 1):
        cells = [number, word.form, "_", word.word_class, word.tag, "_", word.head, word.relation, "_", "_"]
        lines.append("\t".join(map(str, cells)))
    return "\n".join(lines) + "\n\n"
