"""Rows that the engine wrote."""

import csv
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _inputs

# Every other column holds labels, in which a leading zero matters.
_NUMBERS = set("background col count im passes probability re row shots sigma time value".split())


class Table(list[dict[str, Any]]):
    """A list of rows, each a dictionary. `pandas.DataFrame(table)` and `chifit.fit` take it.

    Attributes:
        comments: the lines that head the table's file, such as that it is simulated.
        info: what else the command gave, under the keys of its JSON.
    """

    __module__ = "chifit"

    def __init__(
        self,
        rows: Iterable[dict[str, Any]] = (),
        comments: Iterable[str] = (),
        info: dict[str, Any] | None = None,
    ) -> None:
        super().__init__(rows)
        self.comments = list(comments)
        self.info = info or {}

    def to_pandas(self) -> Any:
        """A `DataFrame`, whose `attrs` keep the comments."""
        import pandas

        frame = pandas.DataFrame(self)
        frame.attrs["comments"] = self.comments
        return frame

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes CSV."""
        Path(path).write_bytes(_inputs.table(self))

    def __repr__(self) -> str:
        rows = [str(row) for row in self[:5]] + (["…"] if len(self) > 5 else [])
        comments = [f"# {line}" for line in self.comments]
        findings = (
            [] if self else [f"{key}: {str(value)[:200]}" for key, value in self.info.items()]
        )
        return "\n".join([f"<chifit.Table of {len(self)} rows>", *comments, *rows, *findings])


def from_csv(text: bytes, notes: list[str]) -> Table:
    lines = text.decode().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return Table(
        ({key: _value(key, cell) for key, cell in row.items()} for row in rows),
        (line[1:].strip() for line in lines if line.startswith("#")),
        {"notes": notes},
    )


def _value(column: str, cell: str) -> str | float | None:
    if column not in _NUMBERS:
        return cell
    return None if not cell else int(cell) if cell.isdigit() else float(cell)
