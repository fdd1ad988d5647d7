"""Writes Python's objects in the forms that the engine reads, checks and interprets."""

import csv
import io
import json
import os
import re
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ._errors import BadInput


def is_a(value: object, module: str, name: str) -> bool:
    """`isinstance` for a class of an optional package, which is not imported for this."""
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], name))


def is_experiment(value: object) -> bool:
    return is_a(value, "qiskit_experiments.framework", "ExperimentData")


def scalar(value: Any) -> Any:
    return value.item() if is_a(value, "numpy", "generic") else value


def items(key: str, value: object) -> list[Any]:
    if not isinstance(value, Iterable):
        raise BadInput(f"{key} takes text, a number or a list, not a {type(value).__name__}")
    return list(value)


def parts(data: Any) -> list[Any]:
    """Data as a list of sources to merge. A list of rows is one source."""

    def is_source(item: object) -> bool:
        return (
            isinstance(item, str | os.PathLike)
            or is_a(item, "pandas", "DataFrame")
            or is_a(item, "chifit", "Table")
            or is_experiment(item)
        )

    several = isinstance(data, list | tuple) and data and all(map(is_source, data))
    return list(data) if several else [data]


def table(data: Any) -> bytes:
    """Data as CSV, or as JSON if they are nested."""
    if is_experiment(data):
        from ._qiskit_objects import records

        return _json(records(data))
    if is_a(data, "pandas", "DataFrame") or is_a(data, "pandas", "Series"):
        text = data.to_csv(index=any(name is not None for name in data.index.names))
        return _comments(data.attrs.get("comments", ())) + _uncommented(text)
    if isinstance(data, Mapping):
        if all(isinstance(key, tuple) or isinstance(data[key], Mapping) for key in data):
            return _json(_nested(data, {}))
        columns = [items(f"the column {key}", value) for key, value in data.items()]
        if len(set(map(len, columns))) > 1:
            raise BadInput("the columns of the data differ in length")
        return _csv([list(data), *zip(*columns, strict=True)])
    rows = list(data) if isinstance(data, Iterable) and not isinstance(data, bytes) else [data]
    if rows and all(isinstance(row, Mapping) for row in rows):
        if any(isinstance(value, Mapping) for value in rows[0].values()):
            return _json(rows)
        header = list({key: None for row in rows for key in row})
        rows = [header, *([row.get(key) for key in header] for row in rows)]
    elif rows and hasattr(rows[0], "_fields"):
        rows = [rows[0]._fields, *rows]
    elif not all(isinstance(row, Iterable) and not isinstance(row, str | bytes) for row in rows):
        raise BadInput(
            "data are a path, a pandas table, a list of rows, count dictionaries or Qiskit's"
            f" ExperimentData, not this {type(data).__name__}"
        )
    return _comments(getattr(data, "comments", ())) + _csv(rows)


def _nested(counts: Mapping[Any, Any], into: dict[str, Any]) -> dict[str, Any]:
    """Adds count dictionaries under text keys, where a tuple stands for several levels."""
    for key, value in counts.items():
        first, *inner = key if isinstance(key, tuple) and key else [key]
        below = {tuple(inner): value} if inner else value
        if isinstance(below, Mapping) and isinstance(into.setdefault(str(first), {}), dict):
            _nested(below, into[str(first)])
        elif str(first) in into:
            raise BadInput(f"the count dictionaries give {first!r} twice")
        else:
            into[str(first)] = value
    return into


def _comments(lines: Sequence[str]) -> bytes:
    return "".join(f"# {line}\n" for line in lines).encode()


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return _uncommented(text.getvalue())


def _uncommented(text: str) -> bytes:
    if hidden := re.search(r'^[", ]*((#|%|//)[^,\n]*)', text, re.MULTILINE):
        raise BadInput(
            f"a row starts with {hidden[1]!r}, which would make it a comment; change that text"
        )
    return text.encode()


def _json(value: object) -> bytes:
    def plain(other: Any) -> object:
        return other.tolist() if hasattr(other, "tolist") else str(other)

    return json.dumps(value, default=plain).encode()


def configuration(value: Any) -> bytes:
    """What a YAML file would hold, or the result of a detector's fit."""
    return _json(value.json if is_a(value, "chifit", "Result") else value)


def operator(value: Any) -> bytes:
    """A gate, state or channel, with the first qubit of its own tool as qubit 1."""
    import numpy as np

    if is_a(value, "chifit", "Result"):
        return _json(value.json)
    try:
        array = np.asarray(_array(value), complex)
    except BadInput:
        raise
    except (TypeError, ValueError):
        raise BadInput(
            "a target is a name, a path, a NumPy array, or an operator, state or channel of Qiskit"
            f" or QuTiP, not this {type(value).__name__}"
        ) from None
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def _array(value: Any) -> Any:
    if isinstance(value, list | tuple):
        return [_array(item) for item in value]
    if is_a(value, "qutip", "Qobj"):
        return (sys.modules["qutip"].to_choi(value) if value.issuper else value).full()
    if any(str(kind.__module__).startswith("qiskit") for kind in type(value).__mro__):
        from ._qiskit_objects import operator as from_qiskit

        return from_qiskit(value)
    return value
