"""Parses a stream of texts on several threads, and gives the results in order."""

from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor

from linkbridge import _native
from linkbridge._analysis import Analysis
from linkbridge._checks import checked_text

# Enough that the other threads have work while one of them is held up by a hard sentence.
TEXTS_AHEAD_PER_JOB = 64


def parse_on_this_thread(parser: _native.Parser, texts: Iterator[object]) -> Generator[Analysis, None, None]:
    for index, text in enumerate(texts):
        yield Analysis(parser.parse(checked_text(text, f"texts[{index}]"), index + 1))


def parse_on_threads(parser: _native.Parser, texts: Iterator[object], jobs: int) -> Generator[Analysis, None, None]:
    """Only the caller's thread reads `texts`, since some iterables, such as a database's cursor, allow no other."""
    pending: deque[Future[_native.Analysis]] = deque()
    failure: Exception | None = None
    count = 0
    threads = ThreadPoolExecutor(jobs, thread_name_prefix="linkbridge")
    try:
        while True:
            try:
                text = checked_text(next(texts), f"texts[{count}]")
            except StopIteration:
                break
            except Exception as error:
                # It comes in its own place, after the results of the texts before it.
                failure = error
                break
            count += 1
            pending.append(threads.submit(parser.parse, text, count))
            while pending and (pending[0].done() or len(pending) >= jobs * TEXTS_AHEAD_PER_JOB):
                yield Analysis(pending.popleft().result())
        while pending:
            yield Analysis(pending.popleft().result())
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
    if failure is not None:
        raise failure
