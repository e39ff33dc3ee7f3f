"""The options of a parse."""

import warnings
from dataclasses import dataclass
from typing import get_type_hints

NOT_NEGATIVE = {"verbosity", "linkage_limit", "min_null_count", "max_null_count", "short_length"}
NOT_SUPPORTED = {"all_short_connectors", "spell_guess", "use_sat", "debug", "test"}


@dataclass(kw_only=True)
class ParseOptions:
    """The options of a parse, with the defaults of Link Grammar's bindings. They may be changed between parses."""

    verbosity: int = 0
    linkage_limit: int = 100
    min_null_count: int = 0
    max_null_count: int = 0
    islands_ok: bool = False
    short_length: int = 16
    max_parse_time: int = -1
    """Seconds' worth of work for one sentence. If it is negative, a sentence gets the usual budget."""
    disjunct_cost: float = -10000.0
    """Costlier disjuncts are dropped. The default stands for the dictionary's own limit."""
    display_morphology: bool = True
    dialect: str = ""
    rules: bool = False
    """Whether the bundled rules and the guide are used."""
    repeatable_rand: bool = True
    """Nothing is random, so results repeat whatever this says."""
    all_short_connectors: bool = False
    spell_guess: int = 0
    use_sat: int = 0
    debug: str = ""
    test: str = ""

    def __setattr__(self, name: str, value: object) -> None:
        kind = KINDS.get(name)
        if kind is None:
            raise TypeError(f"unknown parse option `{name}`")
        if not isinstance(value, (int, float) if kind is float else kind):
            raise TypeError(f"{name} must be of the type {kind.__name__}, not {type(value).__name__}")
        if name in NOT_NEGATIVE and isinstance(value, int) and value < 0:
            raise ValueError(f"{name} must not be negative")
        if name in NOT_SUPPORTED and value:
            warnings.warn(f"the parse option `{name}` is not supported, and is ignored", stacklevel=2)
        super().__setattr__(name, value)


KINDS: dict[str, type] = get_type_hints(ParseOptions)
