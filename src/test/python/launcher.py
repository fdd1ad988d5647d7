"""Runs chifit as a user does: ./chifit, or the command in the environment variable CHIFIT."""

import json
import os
import shlex
import subprocess
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parents[3]
COMMAND = shlex.split(os.environ.get("CHIFIT", "")) or [str(ROOT / "chifit")]


def run(*arguments: object, status: int = 0) -> subprocess.CompletedProcess[str]:
    """Runs chifit, which must exit with this status."""
    done = subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8")
    assert done.returncode == status, done.stdout + done.stderr
    return done


def fit(data: Path, *flags: object) -> dict[str, Any]:
    """The result of a fit, which is also stored beside the data for `matrix`."""
    stored = data.with_suffix(".result")
    done = run("fit", data, *flags, "--json")
    stored.write_text(done.stdout, encoding="utf-8")
    return json.loads(done.stdout)


def matrix(data: Path, form: str, convention: str = "chifit", *flags: object) -> np.ndarray:
    """The last `fit` of these data, in this form and in this tool's convention."""
    out = data.with_suffix(f".{form}.npy")
    stored = data.with_suffix(".result")
    run("convert", stored, "--to", form, "--convention", convention, *flags, "--out", out)
    return np.load(out)
