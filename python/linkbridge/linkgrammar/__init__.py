"""Stands in for Link Grammar's own Python bindings: write `from linkbridge.linkgrammar import …`.

The answers are the core parser's, unless `ParseOptions(rules=True)` turns on the rules and the guide.
"""

from linkbridge.linkgrammar._linkage import Link, Linkage
from linkbridge.linkgrammar._options import ParseOptions
from linkbridge.linkgrammar._sentence import Dictionary, LG_DictionaryError, LG_Error, LG_TimerExhausted, Sentence

__all__ = [
    "Dictionary",
    "LG_DictionaryError",
    "LG_Error",
    "LG_TimerExhausted",
    "Link",
    "Linkage",
    "ParseOptions",
    "Sentence",
]
