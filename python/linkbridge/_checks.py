"""Checks of arguments, whose errors name the argument."""

import os
import sys
from collections.abc import Iterable, Iterator

from linkbridge._errors import ArgumentError, InputError, SettingError

StrPath = str | os.PathLike[str]

MAX_JOBS = 1024


def wrong_type(name: str, wanted: str, value: object) -> ArgumentError:
    return ArgumentError(f"{name} must be {wanted}, not {type(value).__name__}")


def checked_text(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a str", value)
    try:
        value.encode()
    except UnicodeEncodeError as cause:
        code = ord(value[cause.start])
        raise InputError(f"{name} has a lone surrogate, U+{code:04X}, at character {cause.start}") from None
    return value


def checked_path(value: object, name: str) -> str:
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "a str or a path", value)
    path = os.fsdecode(value)
    try:
        os.fsencode(path)
    except UnicodeEncodeError:
        raise InputError(f"{name} has a character that no file's name can have: {path!r}") from None
    return path


def checked_flag(value: object, name: str) -> bool:
    if not isinstance(value, bool):
        raise wrong_type(name, "True or False", value)
    return value


def checked_count(value: object, name: str) -> int:
    if not isinstance(value, int):
        raise wrong_type(name, "an int", value)
    if value < 0:
        raise SettingError(f"{name} must not be negative, but is {value}")
    return min(value, sys.maxsize)


def checked_jobs(jobs: object) -> int:
    """A number of threads. None and 0 mean one for each core."""
    count = 0 if jobs is None else checked_count(jobs, "jobs")
    if count > 0:
        return min(count, MAX_JOBS)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def checked_items(value: object, name: str) -> Iterator[object]:
    """Refuses a lone string, whose letters would otherwise pass for its items."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        raise wrong_type(name, "a list or another iterable", value)
    return iter(value)


def one_or_many(value: object, name: str) -> list[object]:
    if isinstance(value, str | os.PathLike):
        return [value]
    return list(checked_items(value, name))
