"""Tests that need other programs: Chromium, OpenFst, and Python's readers. `.ci/run` installs those and runs them."""

import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent.parent


@pytest.fixture
def program():
    return ROOT / "target/debug/linkbridge"


@pytest.fixture
def sample():
    return ROOT / "corpora/sample.txt"


@pytest.fixture
def linkbridge(program, tmp_path):
    def run(*arguments):
        return subprocess.check_output([program, *arguments], cwd=tmp_path, encoding="utf-8")

    return run
