"""Dictionaries, and the sentences that are parsed with them."""

import os
import sys
from dataclasses import replace
from functools import lru_cache

from linkbridge import _native
from linkbridge._errors import Error
from linkbridge.linkgrammar._linkage import Linkage
from linkbridge.linkgrammar._options import ParseOptions

# Scripts often take turns with two sets of options: without null links, and with them.
PARSERS_KEPT = 4


class LG_Error(Error):
    """The base of this module's errors."""


class LG_DictionaryError(LG_Error):
    """A dictionary cannot be opened."""


class LG_TimerExhausted(LG_Error):
    """A parse needed more than `max_parse_time`."""


class Dictionary:
    """The dictionary of a language, or the one in a folder. It is installed if it is missing."""

    def __init__(self, lang: str | os.PathLike[str] = "en") -> None:
        try:
            native = _native.LinkDictionary(lang)
        except Error as error:
            raise LG_DictionaryError(str(error)) from None

        @lru_cache(PARSERS_KEPT)
        def parser(options: tuple[tuple[str, object], ...]) -> _native.LinkParser:
            return native.parser(dict(options))

        self._version = native.version()
        self._parser = parser

    def linkgrammar_get_dict_version(self) -> str | None:
        return self._version

    def _parse(self, text: str, options: ParseOptions) -> tuple[list[_native.Printout], bool, bool]:
        try:
            parser = self._parser(tuple(vars(options).items()))
        except Error as error:
            raise LG_Error(str(error)) from None
        return parser.parse(text)


class Linkages:
    """An iterator with a `len`. It is true if the sentence was searched, even if it has no linkage."""

    def __init__(self, linkages: list[Linkage], was_searched: bool) -> None:
        self._count = len(linkages)
        self._rest = iter(linkages)
        self._was_searched = was_searched

    def __len__(self) -> int:
        return self._count

    def __bool__(self) -> bool:
        return self._was_searched

    def __iter__(self) -> "Linkages":
        return self

    def __next__(self) -> Linkage:
        return next(self._rest)

    next = __next__


class Sentence:
    """A text to parse. Its `len` is its number of words, with the walls."""

    def __init__(self, text: str, lgdict: Dictionary, parse_options: ParseOptions) -> None:
        self.text = text
        self.dict = lgdict
        self.parse_options = parse_options
        self._printouts: list[_native.Printout] = []

    def parse(self, parse_options: ParseOptions | None = None) -> Linkages:
        """The linkages with the fewest null links that the options allow, best first."""
        options = parse_options or self.parse_options
        self._printouts, was_searched, timed_out = self.dict._parse(self.text, options)
        if timed_out and options.max_parse_time >= 0:
            raise LG_TimerExhausted(f"the sentence needs more than {options.max_parse_time} seconds' worth of work")
        linkages = [Linkage(index, self, options) for index in range(len(self._printouts))]
        return Linkages(linkages, was_searched)

    def null_count(self) -> int:
        """That of the last parse's linkages, and 0 if it had none."""
        if not self._printouts:
            return 0
        return self._printouts[0].null_count()

    def __len__(self) -> int:
        printouts = self._printouts
        if not printouts:
            lenient = replace(self.parse_options, min_null_count=0, max_null_count=sys.maxsize, linkage_limit=1)
            printouts, _, _ = self.dict._parse(self.text, lenient)
        return len(printouts[0].words()) if printouts else 0
