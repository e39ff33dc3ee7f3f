"""`linkbridge link-parser` against the real program."""

import re
import subprocess

import pytest

# Each has one best linkage, so that no tie decides what is printed.
SENTENCES = """\
The dog chased a cat.
The man who I think you met yesterday zorbled an extraordinarily-long-winded speech and left.
The of dog barks.
We are building a mall
the of
"""


def printed(command, *options):
    said = subprocess.check_output([*command, "en", "-spell=0", *options], input=SENTENCES, text=True)
    lines = [line for line in said.split("\n") if not line.startswith(("Debug:", "Found "))]
    # link-parser prints whatever was in memory for the height of an arc.
    return re.sub(r"(\[\d+ \d+) -?\d+ \(", r"\1 (", "\n".join(lines))


@pytest.mark.parametrize(
    "options",
    [
        "-links -disjuncts -postscript -graphics=0",
        "-walls -postscript -graphics=0 -echo",
        "-constituents=1 -graphics=0 -verbosity=0",
        "-constituents=2 -graphics=0",
        "-constituents=3 -graphics=0 -morphology",
        "-null=0",
        "-batch -echo",
    ],
)
def test_the_layouts_are_link_parsers(program, options):
    assert printed([program, "link-parser"], *options.split()) == printed(["link-parser"], *options.split())
