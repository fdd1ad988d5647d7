"""The result of a fit."""

from __future__ import annotations

import html
import io
import json
import os
import re
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _jvm
from ._errors import BadInput
from ._job import Job

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    Matrix = NDArray[np.complex128]


class Verdict(str):
    """The verdict's kind, such as "certified" or "suspect".

    Attributes:
        text: what the data allow one to say.
        next: what to do next.
        range: for a suspect verdict, a range for the fidelity that allows for the misfit.
    """

    text: str
    next: list[str]
    range: Interval | None


class Interval(NamedTuple):
    lower: float
    upper: float


class Result:
    """A fit with its assessments. Read `verdict` first.

    Every key of the command line's JSON is an attribute, as `average_gate_fidelity` is for
    `averageGateFidelity`. Matrices have qubit 1 as their first factor.
    """

    __module__ = "chifit"

    def __init__(self, stored: bytes, analysis: Any = None) -> None:
        self._stored = stored
        self._analysis = analysis
        self.json: dict[str, Any] = json.loads(stored)

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self._stored,)

    def __getattr__(self, name: str) -> Any:
        key = re.sub(r"_(\w)", lambda letter: letter[1].upper(), name)
        if name.startswith("_") or key not in self.json:
            raise AttributeError(f"this result has no {name}", name=name, obj=self)
        return _with_arrays(self.json[key])

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *(_snake(key) for key in self.json)})

    @property
    def verdict(self) -> Verdict | None:
        """What the data allow one to say. Only a result stored by version 0.1.0 has none."""
        found = self.json.get("verdict")
        if found is None:
            return None
        verdict = Verdict(found["kind"])
        verdict.text, verdict.next, verdict.range = found["text"], found["next"], _interval(found)
        return verdict

    @property
    def fidelity(self) -> float | None:
        """The estimate's process or state fidelity to the target, if there is one."""
        return self.json.get("fidelity")

    @property
    def interval(self) -> Interval | None:
        """The interval for the true fidelity. Suspect data have none; see `verdict.range`."""
        return None if self.verdict == "suspect" else _interval(self.json.get("fidelityInterval"))

    @cached_property
    def chi(self) -> Matrix:
        """χ in the Pauli basis, with trace 1. `matrix` is χ in the basis of the fit."""
        return self.export("chi")

    @cached_property
    def choi(self) -> Matrix:
        """The Choi matrix, input ⊗ output."""
        return self.export("choi")

    @cached_property
    def transfer(self) -> NDArray[np.float64]:
        """The Pauli transfer matrix."""
        return self.export("ptm").real

    @cached_property
    def kraus(self) -> Matrix:
        """The Kraus operators, largest first, in an array of shape (k, d_out, d_in)."""
        return self.export("kraus")

    @cached_property
    def density(self) -> Matrix:
        """The density matrix of a state."""
        return self.export("density")

    def export(self, form: str, convention: str = "chifit", herald: object = None) -> Matrix:
        """A matrix as `chifit convert` gives it with --to, --convention and --herald."""
        import numpy as np

        job = Job()
        name = job.hold("result", self._stored)
        job.java.matrix(name, form, convention, None if herald is None else str(herald))
        return np.load(io.BytesIO(job.finish()))

    def to_qiskit(self) -> Any:
        """A `Choi` or a `DensityMatrix`, in which qubit 1 is Qiskit's qubit 0."""
        from qiskit.quantum_info import Choi, DensityMatrix

        matrix, (inputs, outputs) = self.export("choi", "qiskit"), self._dims()
        return Choi(matrix, tuple(inputs), tuple(outputs)) if inputs else DensityMatrix(matrix)

    def to_qutip(self) -> Any:
        """A `Qobj`: a superoperator in the Choi representation, or a density matrix."""
        from qutip import Qobj

        matrix, (inputs, outputs) = self.export("choi", "qutip"), self._dims()
        if not inputs:
            return Qobj(matrix, dims=[outputs, outputs])
        return Qobj(matrix, dims=[[inputs, outputs]] * 2, superrep="choi")

    def _dims(self) -> tuple[list[int], list[int]]:
        return [2] * self.json["inputQubits"], [2] * self.json["outputQubits"]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Stores the JSON of `--out`, or the page of `--report` if the name ends in .html."""
        is_page = Path(path).suffix.lower() in (".html", ".htm")
        Path(path).write_bytes(self.page.encode() if is_page else self._stored)

    def _is_live(self) -> bool:
        return self._analysis is not None and not _jvm.is_forked()

    @cached_property
    def page(self) -> str:
        """The report, as HTML."""
        if not self._is_live():
            raise BadInput(
                "a report needs the data, which this result has not kept; fit them again"
            )
        job = Job()
        job.java.page(self._analysis)
        return job.finish().decode()

    def __str__(self) -> str:
        """The command line's summary or, where the data were not kept, its verdict."""
        if self._is_live():
            return str(self._analysis.summary())
        return repr(self) + ("" if self.verdict is None else f"\n{self.verdict.text}")

    def __repr__(self) -> str:
        facts = [] if self.verdict is None else [str(self.verdict)]
        facts.append(f"{self.json['outputQubits']}-qubit {self.json['kind']}")
        if self.json["status"] != "optimal":
            facts.append(self.json["status"])
        elif self.verdict == "estimated" and (free := self.json.get("frameFreeFidelity")):
            facts.append(f"frame-free fidelity {free['value']:.6f} ± {free['sd']:.2g}")
        elif self.verdict != "suspect" and self.fidelity is not None:
            facts.append(f"fidelity {self.fidelity:.4f}")
        if self.interval is not None:
            facts.append("interval {:.4f} to {:.4f}".format(*self.interval))
        return f"<chifit.Result: {', '.join(facts)}>"

    def _repr_html_(self) -> str:
        if not self._is_live():
            return f"<pre style='white-space: pre-wrap'>{html.escape(str(self))}</pre>"
        # A frame keeps the page's styles to itself. Its links must not lead to the notebook.
        style = "width: 100%; height: 48em; border: 0; resize: vertical"
        page = html.escape(self.page.replace('<a href="#', '<a href="about:srcdoc#'))
        return f'<iframe sandbox title="chifit report" style="{style}" srcdoc="{page}"></iframe>'


def load(path: str | os.PathLike[str]) -> Result:
    """Opens what `Result.save` or `chifit fit --out` of any release stored."""
    job = Job()
    job.java.matrix(*job.data(path), "", "chifit", None)
    job.finish()
    result = Result(Path(path).read_bytes())
    if "status" not in result.json:
        raise BadInput(f"{path}: the truth of a simulation, not a result; give it as a target")
    return result


def _interval(found: dict[str, Any] | None) -> Interval | None:
    return Interval(found["lower"], found["upper"]) if found and "lower" in found else None


def _snake(key: str) -> str:
    return re.sub("[A-Z]", lambda letter: "_" + letter[0].lower(), key)


def _with_arrays(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if value.keys() == {"re", "im"}:
        import numpy as np

        return np.array(value["re"]) + 1j * np.array(value["im"])
    return {key: _with_arrays(inner) for key, inner in value.items()}
