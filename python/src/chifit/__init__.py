"""Quantum process and state tomography. See docs/how-to/python.md.

>>> result = chifit.fit("counts.csv", target="cnot")
>>> result.verdict, result.fidelity, result.interval

Keywords are the flags of the command line, with `_` for `-`.
"""

from ._commands import compare, design, fit, simulate, sweep
from ._errors import BadInput, ChifitWarning, EngineError
from ._result import Interval, Result, Verdict, load
from ._table import Table

__all__ = [
    "BadInput",
    "ChifitWarning",
    "EngineError",
    "Interval",
    "Result",
    "Table",
    "Verdict",
    "compare",
    "design",
    "fit",
    "load",
    "simulate",
    "sweep",
]
