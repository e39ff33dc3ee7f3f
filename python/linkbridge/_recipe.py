"""All that a parser is made from, with no path but the dictionary's. It is what a pickle holds."""

import os
import re
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from linkbridge import _native
from linkbridge._checks import checked_path, checked_text, one_or_many
from linkbridge._errors import InputError

PICKLE_FORMAT = 2

# A line end, a table's heading, or a key with its value.
_LOOKS_LIKE_TOML = re.compile(r"\n|^\s*\[|^\s*\w+\s*=")


@dataclass(frozen=True)
class Recipe:
    dictionary: str
    rules: list[tuple[str, str]]
    """The name and text of each rule file and tiny dictionary."""
    default_rules: bool
    rank: str | None
    guide: bytes | None
    offline: bool
    strict: bool

    def build(self) -> _native.Parser:
        ranks_by_guide = None if self.rank is None else self.rank == "guide"
        return _native.Parser(
            self.dictionary, self.rules, self.default_rules, ranks_by_guide, self.guide, self.offline, self.strict
        )

    def to_state(self, folder: Path | None) -> dict[str, Any]:
        """Only built-in types, so that a pickle names no class but `Parser`."""
        return {"format": PICKLE_FORMAT, "folder": None if folder is None else str(folder), **vars(self)}

    @classmethod
    def from_state(cls, state: dict[str, Any]) -> "Recipe":
        stated = state.get("format")
        if stated == 1:
            state = state | {"strict": False}
        elif stated != PICKLE_FORMAT:
            raise InputError(f"this parser was pickled in format {stated}, but this release reads {PICKLE_FORMAT}")
        recipe = cls(**{field.name: state[field.name] for field in fields(cls)})
        # On a machine that lacks the very folder, the dictionary is looked for by its name.
        if state["folder"] is not None and os.path.isdir(state["folder"]):
            return replace(recipe, dictionary=state["folder"])
        return recipe


def read_rules(rules: object) -> list[tuple[str, str]]:
    """The name and text of each rule file, in the order given. A string of TOML is named by its index."""
    files: list[tuple[str, str]] = []
    paths: list[str] = []
    known = 0
    for index, source in enumerate(one_or_many(rules, "rules")):
        name = f"rules[{index}]"
        if isinstance(source, str) and _is_toml(source):
            files.append((name, checked_text(source, name)))
            continue
        # The paths are read together, since a tiny dictionary that lies beside two of them must come only once.
        paths.append(checked_path(source, name))
        from_disk = _native.read_rules(paths)
        files.extend(from_disk[known:])
        known = len(from_disk)
    return files


def _is_toml(source: str) -> bool:
    return _LOOKS_LIKE_TOML.search(source) is not None and not os.path.exists(source)
