"""What the benchmark scripts share: running chifit and its peers, and printing tables."""

import json
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CHIFIT = HERE.parent / "chifit"
TOLERANCE = 1e-6
ONE_THREAD = "-XX:ActiveProcessorCount=1"

Json = dict[str, Any]


class NoResult(Exception):
    """The solver refused the case or failed; the message says why."""


def execute(
    command: Sequence[object],
    statuses: Sequence[int] = (0,),
    java: str = ONE_THREAD,
) -> tuple[Json, float]:
    """The JSON that a command prints, and the peak resident megabytes of its largest process."""
    environment = os.environ | {
        "OPENBLAS_NUM_THREADS": "1",
        "OMP_NUM_THREADS": "1",
        "MKL_NUM_THREADS": "1",
        "JAVA_OPTS": f"{java} {os.environ.get('JAVA_OPTS', '')}",
    }
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        process = subprocess.Popen(list(map(str, command)), stdout=out, stderr=err, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        if process.returncode not in statuses:
            lines = err.read().decode(errors="replace").strip().splitlines()
            raise NoResult(lines[-1] if lines else f"exit status {process.returncode}")
        return json.load(out), usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def fit_with_peer(solver: str, case: Json, repeats: int, options: Namespace) -> tuple[Json, float]:
    request = {
        "folder": str(options.cases.parent),
        "case": case,
        "solver": solver,
        "repeats": repeats,
        "tolerance": TOLERANCE,
        "seconds": options.time_limit,
    }
    return execute([options.python, "-B", HERE / "peers.py", json.dumps(request)])


def install_peers() -> Path:
    """The interpreter of target/peers, which gets requirements.txt from PyPI on first use."""
    home, wanted = HERE.parent / "target/peers", (HERE / "requirements.txt").read_text()
    python, installed = home / "bin/python", home / "requirements.txt"
    if not installed.is_file() or installed.read_text() != wanted:
        print(f"Installing the peers from PyPI into {home}", file=sys.stderr)
        install = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r"]
        for command in [sys.executable, "-m", "venv", home], [*install, HERE / "requirements.txt"]:
            if subprocess.run(list(map(str, command)), check=False).returncode:
                sys.exit("the peers could not be installed; name an interpreter with --python")
        installed.write_text(wanted)
    return python


def why_absent(peer: str, options: Namespace) -> str | None:
    if peer == "csdp":
        return None if shutil.which("csdp") else "csdp is not on the PATH"
    options.python = options.python or install_peers()
    try:
        execute([options.python, "-c", f"import numpy, scipy, {peer}; print({{}})"])
    except (NoResult, OSError):
        return f"{options.python} cannot import numpy, scipy and {peer}"
    return None


def present_peers(options: Namespace) -> list[str]:
    """Those of --peers that can run. The others are reported."""
    peers = []
    for peer in options.peers:
        if reason := why_absent(peer, options):
            print(f"{peer} is left out: {reason}", file=sys.stderr)
        else:
            peers.append(peer)
    return peers


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---" * len(cells) + "|")


def processor() -> str:
    info = Path("/proc/cpuinfo")
    for line in info.read_text().splitlines() if info.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.machine()
