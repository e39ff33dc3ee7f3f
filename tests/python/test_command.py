"""The `linkbridge` command that the wheel installs, and the dictionary's installation."""

import hashlib
import io
import os
import signal
import subprocess
import sys
import tarfile
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import linkbridge
import pytest

COMMAND = Path(sys.executable).with_name("linkbridge")
TOY = b"tick: A+; tock: A-;"


@pytest.mark.parametrize("command", [[COMMAND], [sys.executable, "-m", "linkbridge"]])
def test_exit_statuses_and_usage(command):
    version = subprocess.run([*command, "--version"], capture_output=True, text=True)
    assert (version.returncode, version.stdout) == (0, f"linkbridge {linkbridge.__version__}\n")
    misuse = subprocess.run([*command, "parse", "--nonsense"], capture_output=True, text=True)
    assert misuse.returncode == 2 and "Usage: linkbridge parse" in misuse.stderr
    missing = subprocess.run([*command, "--offline", "eval", b"missing\xff.txt"], capture_output=True, text=True)
    assert missing.returncode == 2 and "missing" in missing.stderr and "Traceback" not in missing.stderr


def test_ctrl_c_ends_the_command():
    process = subprocess.Popen(
        [COMMAND, "parse", "--dict", "starter", "-f", "jsonl", "--input-format", "lines"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        process.stdin.write(b"The cat sleeps.\n")
        process.stdin.flush()
        assert b'"complete"' in process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(timeout=60) == -signal.SIGINT
    finally:
        process.kill()


def test_the_first_parser_installs_the_dictionary(tmp_path):
    with tarfile.open(tmp_path / "toy.tar.gz", "w:gz") as archive:
        member = tarfile.TarInfo("release/data/en/4.0.dict")
        member.size = len(TOY)
        archive.addfile(member, io.BytesIO(TOY))
    server = HTTPServer(("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=tmp_path))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    environment = os.environ | {
        "LINKBRIDGE_DATA": str(tmp_path / "data"),
        "LINKBRIDGE_CACHE": str(tmp_path / "cache"),
        "LINKBRIDGE_SYSTEM_PATH": str(tmp_path / "nowhere"),
        "LINKBRIDGE_DICT_URL": f"http://127.0.0.1:{server.server_port}/toy.tar.gz",
        "LINKBRIDGE_DICT_SHA256": hashlib.sha256(b"4.0.dict\n%d\n%s" % (len(TOY), TOY)).hexdigest(),
        "NO_PROXY": "127.0.0.1",
    }
    program = "import linkbridge; print(linkbridge.Parser().parse('tick tock').status)"
    ran = subprocess.run([sys.executable, "-c", program], env=environment, capture_output=True, text=True)
    server.shutdown()
    assert ran.stdout == "complete\n" and "LGPL" in ran.stderr
    assert (tmp_path / "data/dictionaries/en/4.0.dict").read_bytes() == TOY
