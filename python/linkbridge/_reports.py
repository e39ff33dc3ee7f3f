"""The answers of `Parser.why` and `Parser.evaluate`."""

import json
from dataclasses import dataclass
from typing import Any

from linkbridge._analysis import Status


@dataclass(frozen=True)
class Blamed:
    """A word of the sentence: `sentence[start:end]`."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Clash:
    """Words that do not go together, and the sentence with one of them changed."""

    about: str
    correction: str


@dataclass(frozen=True)
class Repair:
    """What would mend a sentence. `rule` is a whole rule file, which `Parser(rules=[...])` takes."""

    about: str
    rule: str
    confidence: float | None = None


class _Report:
    """One of the command's answers, both as JSON and as text."""

    def __init__(self, record: str, printed: str) -> None:
        self._record = record
        self._printed = printed

    def to_dict(self) -> dict[str, Any]:
        """What the command prints with `--format json`."""
        record: dict[str, Any] = json.loads(self._record)
        return record

    def __str__(self) -> str:
        return self._printed


class Diagnosis(_Report):
    """What is wrong with one sentence. It prints as `linkbridge why` does."""

    def __init__(self, record: str, printed: str) -> None:
        super().__init__(record, printed)
        fields = self.to_dict()
        self.text: str = fields["text"]
        self.status: Status = fields["status"]
        """How far it parses without any repair."""
        self.blamed = [Blamed(**word) for word in fields["blamed"]]
        """The words that the best repair acts on, or else those without links."""
        self.clashes = [Clash(**clash) for clash in fields["clashes"]]
        self.repairs = [Repair(**repair) for repair in fields["repairs"]]
        """The best first. Any one of them is enough."""
        self.notes: list[str] = fields["notes"]

    def __repr__(self) -> str:
        return f"<Diagnosis {self.status}, {len(self.repairs)} repairs: {self.text!r}>"


class Coverage(_Report):
    """How much of a corpus parses. It prints as `linkbridge eval` does, and `to_dict()` has every figure."""

    def __init__(self, record: str, printed: str) -> None:
        super().__init__(record, printed)
        fields = self.to_dict()
        self.sentences: int = fields["rules"]["sentences"]
        self.complete: int = fields["rules"]["complete"]
        self.percent: float = fields["rules"]["coverage"]
        """The share of complete sentences, from 0 to 100."""
        self.rescued: int = fields["rescued"]
        """How many are complete only with rules."""

    def __repr__(self) -> str:
        return f"<Coverage: {self.complete} of {self.sentences} complete>"
