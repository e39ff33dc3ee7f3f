"""The `linkbridge` command, which is also `python -m linkbridge`."""

import signal
import sys
from pathlib import Path

from linkbridge._native import run_command


def main() -> int:
    """Runs the command on the process's arguments, and returns its exit status."""
    # Python's own handler only sets a flag, which the command would never look at.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    name, *arguments = sys.argv
    if Path(name).name == "__main__.py":
        name = "linkbridge"
    return run_command([name, *arguments])


if __name__ == "__main__":
    sys.exit(main())
