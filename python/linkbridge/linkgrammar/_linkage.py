"""A linkage and its links."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from linkbridge.linkgrammar._options import ParseOptions

if TYPE_CHECKING:
    from linkbridge.linkgrammar._sentence import Sentence


@dataclass(frozen=True)
class Link:
    """Two words, and the connectors that join them. Its `len` is the distance between the words."""

    left_word: str
    left_label: str
    right_label: str
    right_word: str
    index: int = field(compare=False)
    _length: int = field(compare=False, repr=False)

    def __len__(self) -> int:
        return self._length

    def __str__(self) -> str:
        if self.left_label == self.right_label:
            return f"{self.left_word}-{self.left_label}-{self.right_word}"
        return f"{self.left_word}-{self.left_label}-{self.right_label}-{self.right_word}"


class Linkage:
    """The linkage at `idx` among those of a sentence's last parse. Words are counted from the left wall."""

    def __init__(self, idx: int, sentence: "Sentence", parse_options: ParseOptions | None = None) -> None:
        self.sentence = sentence
        self.parse_options = parse_options or sentence.parse_options
        self._text = sentence.text
        self._printout = sentence._printouts[idx]
        self._words = self._printout.words()
        self._links = self._printout.links()

    def num_of_words(self) -> int:
        return len(self._words)

    def word(self, i: int) -> str | None:
        """The word as a diagram shows it, or `None` if there is no such word."""
        if not 0 <= i < len(self._words):
            return None
        return self._words[i][0]

    def words(self) -> Iterator[str]:
        for name, _start, _end in self._words:
            yield name

    def num_of_links(self) -> int:
        return len(self._links)

    def link(self, i: int) -> Link:
        left, left_label, right_label, right = self._links[i]
        return Link(self._words[left][0], left_label, right_label, self._words[right][0], i, right - left)

    def links(self) -> Iterator[Link]:
        for index in range(len(self._links)):
            yield self.link(index)

    def word_char_start(self, w: int) -> int:
        return self._words[w][1]

    def word_char_end(self, w: int) -> int:
        return self._words[w][2]

    def word_byte_start(self, w: int) -> int:
        """In UTF-8."""
        return len(self._text[: self.word_char_start(w)].encode())

    def word_byte_end(self, w: int) -> int:
        """In UTF-8."""
        return len(self._text[: self.word_char_end(w)].encode())

    def unused_word_cost(self) -> int:
        return self._printout.costs()[0]

    def disjunct_cost(self) -> float:
        return self._printout.costs()[1]

    def link_cost(self) -> int:
        return self._printout.costs()[2]

    def violation_name(self) -> None:
        """A linkage that breaks a constraint is never returned, so there is none."""

    def diagram(self, display_walls: bool = False, screen_width: int = 180) -> str:
        return self._printout.diagram(bool(display_walls), screen_width)

    def postscript(self, display_walls: bool = True, print_ps_header: bool = False) -> str:
        if print_ps_header:
            raise ValueError("the PostScript header is not supported; `linkbridge parse --format svg` draws a picture")
        return self._printout.postscript(bool(display_walls))

    def constituent_tree(self, mode: int = 1) -> str | None:
        """Mode 1 is indented, 2 has square brackets, and 3 is on one line. Any other gives `None`."""
        return self._printout.tree(mode)
