"""What became of one sentence."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NoReturn, cast

from linkbridge import _native
from linkbridge._checks import checked_count
from linkbridge._errors import ArgumentError

Status = Literal["complete", "incomplete", "failed"]
Verdict = Literal["grammatical", "ungrammatical", "unsure"]


@dataclass(frozen=True)
class WritingError:
    """An error that a rule has found at `sentence[start:end]`. It is a finding, and no exception."""

    start: int
    end: int
    kind: str
    """`grammar`, `spelling`, `capitalization`, `punctuation` or `style`."""
    rule: str
    message: str
    replacements: list[str]
    """What could stand there, the best first."""


@dataclass(frozen=True)
class Word:
    """A token, a wall, or a phantom word that a rule put in. A token is `sentence[start:end]`."""

    text: str
    """Empty for walls and phantoms."""
    entry: str
    """The dictionary's entry, as in `cat.n`. A word without links is in square brackets."""
    start: int
    end: int
    disjunct: str
    """The connectors that it uses, as in `Ds- Ss+`."""
    phantom: bool = False


@dataclass(frozen=True)
class Link:
    """A link between two words. `left` and `right` are indices in `Analysis.words`."""

    left: int
    right: int
    label: str
    rule: str | None = None
    """The rule that made the link possible, if the dictionary did not."""
    crossing: bool = False


@dataclass(frozen=True)
class TreeWord:
    """A word of a tree in Universal Dependencies: one row of CoNLL-U. A field with no value holds `_`."""

    form: str
    lemma: str
    upos: str
    xpos: str
    features: str
    head: int
    """The number of its head, counted from 1, or 0 for the root."""
    relation: str
    start: int
    end: int
    continues_token: bool
    """Whether it is a later word of a multiword token, as `n't` is."""


@dataclass(frozen=True)
class Phrase:
    """A constituent, such as an `NP`. It prints in round brackets."""

    label: str
    children: tuple[Phrase | Word, ...]

    def __str__(self) -> str:
        # A long sentence nests deeper than Python may recurse.
        printed = ""
        waiting: list[Phrase | Word | None] = [self]
        while waiting:
            node = waiting.pop()
            if node is None:
                printed += ")"
            elif isinstance(node, Phrase):
                printed += f" ({node.label}"
                waiting.append(None)
                waiting.extend(reversed(node.children))
            else:
                shown = node.text or node.entry
                printed += " " + shown.replace("(", "{").replace(")", "}")
        return printed.lstrip()

    def __repr__(self) -> str:
        return f"<Phrase {self}>"


class Analysis:
    """What became of one sentence. `Parser.parse` makes it. In a notebook it draws itself."""

    def __init__(self, native: _native.Analysis) -> None:
        self._native = native

    @property
    def text(self) -> str:
        """The sentence, as given."""
        return self._native.text()

    @property
    def status(self) -> Status:
        """`complete` if every word is linked, `incomplete` if some are not, and `failed` if there is no linkage."""
        return cast(Status, self._native.status())

    @property
    def reason(self) -> str | None:
        """Why it failed."""
        return self._native.reason()

    @property
    def rules(self) -> list[str]:
        """The names of the rules behind the linkage. Empty if the core parser found it alone."""
        return self._native.rules()

    @property
    def verdict(self) -> Verdict:
        """`grammatical` if it is complete with no guess and no error, `ungrammatical` if it has errors, or `unsure`."""
        return cast(Verdict, self._native.verdict())

    @cached_property
    def errors(self) -> list[WritingError]:
        """Those that are certain enough to tell a writer of, in order."""
        return [WritingError(**fields) for fields in json.loads(self._native.errors_json())]

    @property
    def guesses(self) -> list[str]:
        """Those of its rules that are guesses."""
        return self._native.guesses()

    @property
    def confidence(self) -> float | None:
        """With a guide: the chance that it is complete, with its root and every subject and object right."""
        return self._native.confidence()

    @cached_property
    def words(self) -> list[Word]:
        """The walls and every token. Empty if it failed."""
        return [Word(**fields) for fields in self.to_dict().get("words", [])]

    @cached_property
    def links(self) -> list[Link]:
        """The links between the words. Empty if it failed."""
        return [Link(**fields) for fields in self.to_dict().get("links", [])]

    @cached_property
    def tree(self) -> list[TreeWord] | None:
        """With a guide: the dependency tree, which even a failed sentence has."""
        tree = json.loads(self._native.tree_json())
        if tree is None:
            return None
        return [TreeWord(**fields) for fields in tree["words"]]

    def constituents(self) -> Phrase | None:
        """The phrase that holds the whole sentence, unless it failed."""
        steps = json.loads(self._native.constituents_json())
        if steps is None:
            return None
        # Each step is a word, or makes a phrase of the last few nodes.
        nodes: list[Phrase | Word] = []
        for step in steps:
            if isinstance(step, int):
                nodes.append(self.words[step])
                continue
            label, count = step
            first = len(nodes) - count
            nodes[first:] = [Phrase(label, tuple(nodes[first:]))]
        return cast(Phrase, nodes[0])

    def diagram(self, width: int = 0) -> str:
        """The links as arcs in plain text, wrapped at the column `width` unless that is 0."""
        return self._native.render("diagram", checked_count(width, "width"))

    def conllu(self) -> str:
        """The dependency tree as a block of CoNLL-U. Blocks can be joined into a file."""
        return self._native.render("conllu", 0)

    def svg(self) -> str:
        """The links as a picture."""
        return self._native.render("svg", 0)

    def to_json(self) -> str:
        """The line that `linkbridge parse --format jsonl` prints, without its line end."""
        return self._native.render("jsonl", 0).removesuffix("\n")

    def to_dict(self) -> dict[str, Any]:
        """The record that `linkbridge parse --format jsonl` prints."""
        record: dict[str, Any] = json.loads(self._native.render("jsonl", 0))
        return record

    def _repr_svg_(self) -> str:
        return self.svg()

    def __str__(self) -> str:
        return self.diagram()

    def __repr__(self) -> str:
        return f"<Analysis {self.status}: {self.text!r}>"

    def __reduce__(self) -> NoReturn:
        raise ArgumentError("an Analysis cannot be pickled: keep its to_dict(), words, links or tree instead")
