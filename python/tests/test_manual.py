"""The manual's Python and the example notebook run."""

import re
import runpy
from pathlib import Path

import nbclient
import nbformat
import pytest


@pytest.mark.filterwarnings("ignore::chifit.ChifitWarning")
def test_the_page_runs(tmp_path: Path) -> None:
    page = Path("docs/how-to/python.md").read_text(encoding="utf-8")
    script = tmp_path / "page.py"
    script.write_text(
        "".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), encoding="utf-8"
    )
    names = runpy.run_path(str(script))
    assert names["result"].verdict == "certified" and not names["done"].errors()


def test_the_notebook_runs_and_shows_the_report() -> None:
    notebook = nbclient.execute(nbformat.read("examples/tomography.ipynb", 4), timeout=300)
    shown = str([cell.get("outputs") for cell in notebook.cells])
    assert "<iframe" in shown and "--bit-order right" in shown
