"""A fast Link Grammar parser, which bridges the gaps in the grammar with rules written in TOML.

>>> import linkbridge
>>> linkbridge.Parser().parse("What if it rains?").rules
['what-if']
"""

from linkbridge._analysis import Analysis, Link, Phrase, Status, TreeWord, Verdict, Word, WritingError
from linkbridge._errors import (
    ArgumentError,
    DictionaryError,
    Error,
    FileError,
    InputError,
    InstallError,
    RuleError,
    SettingError,
)
from linkbridge._native import VERSION
from linkbridge._parser import Parser
from linkbridge._reports import Blamed, Clash, Coverage, Diagnosis, Repair

__version__ = VERSION

__all__ = [
    "Analysis",
    "ArgumentError",
    "Blamed",
    "Clash",
    "Coverage",
    "Diagnosis",
    "DictionaryError",
    "Error",
    "FileError",
    "InputError",
    "InstallError",
    "Link",
    "Parser",
    "Phrase",
    "Repair",
    "RuleError",
    "SettingError",
    "Status",
    "TreeWord",
    "Verdict",
    "Word",
    "WritingError",
]
