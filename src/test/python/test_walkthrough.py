"""The walk-through from a design with passes, through circuits on Aer, to the result."""

import re
import runpy
import shlex
from pathlib import Path

import pytest

from launcher import ROOT, fit, run


def test_it_prints_what_it_shows_and_finds_the_true_fidelity(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs/walkthroughs/repeated-gate.md").read_text(encoding="utf-8")
    printed = ""
    for kind, block in re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL):
        if kind == "python":
            Path("step.py").write_text(block, encoding="utf-8")
            runpy.run_path("step.py")
        elif kind == "text":
            assert all(line in printed for line in block.splitlines() if line != "..."), printed
        else:
            done = run(*shlex.split(block)[1:])
            printed = done.stdout + done.stderr

    figure = fit(tmp_path / "measured.json", "--target", "sx")["frameFreeFidelity"]

    assert figure["lower"] < 0.999 < figure["upper"]
    assert figure["sd"] == pytest.approx(3.3e-5, rel=0.2)
