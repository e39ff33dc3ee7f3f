"""The parser."""

import os
from collections.abc import Generator, Iterable
from pathlib import Path
from typing import Any, Literal

from linkbridge import _native
from linkbridge._analysis import Analysis
from linkbridge._checks import (
    StrPath,
    checked_count,
    checked_flag,
    checked_items,
    checked_jobs,
    checked_path,
    checked_text,
    one_or_many,
    wrong_type,
)
from linkbridge._errors import SettingError
from linkbridge._recipe import Recipe, read_rules
from linkbridge._reports import Coverage, Diagnosis
from linkbridge._streaming import parse_on_this_thread, parse_on_threads


class Parser:
    """Parses sentences. Threads may share one, and it can be pickled.

    Args:
        dictionary: A language, which is installed at its first use; a dictionary's folder; or `starter`.
        rules: Rule files, folders of them, and strings of TOML.
        default_rules: Whether the bundled rules apply too. With no rules at all, the core parses alone.
        rank: `guide` or `cost`. By default a guide ranks, if there is one for the dictionary's language.
        model: The file of a guide to use in place of the bundled one.
        offline: Whether a missing dictionary is an error, and not downloaded.
        strict: Whether a complete sentence fails unless it is grammatical.
    """

    # Pickles name the class by this module, which stays the same whatever becomes of this file.
    __module__ = "linkbridge"

    def __init__(
        self,
        dictionary: StrPath = "en",
        rules: StrPath | Iterable[StrPath] | None = None,
        default_rules: bool = True,
        rank: Literal["guide", "cost"] | None = None,
        model: StrPath | None = None,
        *,
        offline: bool = False,
        strict: bool = False,
    ) -> None:
        if rank not in (None, "guide", "cost"):
            raise SettingError(f"rank must be 'guide' or 'cost', not {rank!r}")
        recipe = Recipe(
            dictionary=checked_path(dictionary, "dictionary"),
            rules=[] if rules is None else read_rules(rules),
            default_rules=checked_flag(default_rules, "default_rules"),
            rank=rank,
            guide=None if model is None else _native.read_guide(checked_path(model, "model")),
            offline=checked_flag(offline, "offline"),
            strict=checked_flag(strict, "strict"),
        )
        self._build(recipe)

    def _build(self, recipe: Recipe) -> None:
        self._recipe = recipe
        self._native = recipe.build()
        # It is made absolute now, since the working directory may change.
        folder = self._native.dictionary_folder()
        self._folder = None if folder is None else folder.absolute()

    @property
    def language(self) -> str:
        """The dictionary's language, such as `en`."""
        return self._native.language()

    @property
    def dictionary_folder(self) -> Path | None:
        """The folder that the dictionary was read from. The starter grammar has none."""
        return self._folder

    @property
    def has_guide(self) -> bool:
        """Whether a guide ranks the linkages, and so gives each analysis a confidence and a tree."""
        return self._native.has_guide()

    def parse(self, text: str) -> Analysis:
        """Finds the best linkage of one sentence. A sentence that does not parse raises nothing: see its `status`."""
        return Analysis(self._native.parse(checked_text(text, "text"), 1))

    def parse_many(self, texts: Iterable[str], jobs: int | None = None) -> Generator[Analysis, None, None]:
        """Yields an analysis for each sentence, in order, from `jobs` threads: by default one for each core.

        It reads only a little ahead, so `texts` may be endless. What `texts` raises comes after the earlier results.
        """
        items = checked_items(texts, "texts")
        threads = checked_jobs(jobs)
        if threads == 1:
            return parse_on_this_thread(self._native, items)
        return parse_on_threads(self._native, items, threads)

    def parse_words(self, text: str, words: Iterable[tuple[str, int, int]]) -> Analysis:
        """Like `parse`, but the `tree` is over your own words: each a spelling, with its start and end in `text`."""
        cuts = []
        for index, word in enumerate(checked_items(words, "words")):
            name = f"words[{index}]"
            if not isinstance(word, tuple | list) or len(word) != 3:
                raise wrong_type(name, "a tuple of a spelling, a start and an end", word)
            form, start, end = word
            cuts.append((checked_text(form, name), checked_count(start, name), checked_count(end, name)))
        return Analysis(self._native.parse_words(checked_text(text, "text"), cuts))

    def why(self, text: str, want: str | Iterable[str] = ()) -> Diagnosis:
        """Says why a sentence is not complete, or lacks a link such as `stir object oil`, and writes repairs."""
        links = [checked_text(link, "want") for link in one_or_many(want, "want")]
        record, printed = self._native.why(checked_text(text, "text"), links)
        return Diagnosis(record, printed)

    def evaluate(
        self, corpus: StrPath | Iterable[StrPath], jobs: int | None = None, *, column: str | None = None
    ) -> Coverage:
        """Measures the coverage of a corpus: a file or folder in any input format, or an iterable of sentences.

        In an iterable a `str` is a sentence, and a `Path` is a file. `column` names the text of a table or of JSON.
        """
        paths = []
        texts = []
        if isinstance(corpus, str):
            corpus = Path(corpus)
        for index, item in enumerate(one_or_many(corpus, "corpus")):
            if isinstance(item, os.PathLike):
                paths.append(checked_path(item, "corpus"))
            else:
                texts.append(checked_text(item, f"corpus[{index}]"))
        if column is not None:
            checked_text(column, "column")

        evaluation = _native.Evaluation(self._native, paths, texts, column, checked_jobs(jobs))
        # Python answers Ctrl-C between the steps.
        while evaluation.advance():
            pass
        return Coverage(evaluation.json(), evaluation.report())

    def __getstate__(self) -> dict[str, Any]:
        return self._recipe.to_state(self._folder)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._build(Recipe.from_state(state))

    def __repr__(self) -> str:
        names = [name for name, _text in self._recipe.rules]
        return f"<Parser dictionary={self._recipe.dictionary!r} rules={names}>"
