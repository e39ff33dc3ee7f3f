"""The package's exceptions. The native module finds them here by name."""


class Error(Exception):
    """Whatever linkbridge refuses. A sentence that does not parse is no error: its analysis has a status."""

    file: str | None = None
    """The file that the error is in, if that is known."""
    line: int | None = None
    """Its line, counted from 1."""
    hint: str | None = None
    """How to put it right."""


class FileError(Error, OSError):
    """A file or folder cannot be read or written."""


class DictionaryError(Error):
    """A dictionary is missing or malformed."""


class InstallError(DictionaryError):
    """A dictionary cannot be downloaded or installed."""


class RuleError(Error):
    """A rule file or a tiny dictionary has a mistake."""


class InputError(Error, ValueError):
    """A text, a corpus, a guide or a pickle is malformed."""


class SettingError(Error, ValueError):
    """An option has a value that cannot be used."""


class ArgumentError(Error, TypeError):
    """An argument has the wrong type."""
