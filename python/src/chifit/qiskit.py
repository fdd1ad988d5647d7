"""chifit as a fitter of Qiskit Experiments.

>>> experiment = ProcessTomography(circuit)
>>> experiment.analysis.set_options(fitter=chifit.qiskit.fitter)
"""

import time
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._commands import fit
from ._errors import BadInput
from ._qiskit_objects import Side, in_chifits_order
from ._result import Result

__all__ = ["fitter"]


def fitter(
    outcome_data: NDArray[Any],
    shot_data: NDArray[Any],
    measurement_data: NDArray[Any],
    preparation_data: NDArray[Any],
    measurement_basis: Any = None,
    preparation_basis: Any = None,
    measurement_qubits: Sequence[int] | None = None,
    preparation_qubits: Sequence[int] | None = None,
    conditional_measurement_indices: Sequence[int] | None = None,
    conditional_preparation_indices: Sequence[int] | None = None,
    **options: Any,
) -> tuple[Any, dict[str, Any]]:
    """Fits state or process tomography, by maximum likelihood unless `method` says otherwise.

    Qiskit passes its `fitter_options` on, and they are the keywords of `chifit.fit`. As in Qiskit,
    the sum of a circuit's counts is its number of trials. The metadata have the verdict of each fit
    under `chifit`.
    """
    started = time.time()
    fixed_in = list(conditional_preparation_indices or [])
    fixed_out = list(conditional_measurement_indices or [])
    inputs = _Register(preparation_basis, preparation_qubits, preparation_data, fixed_in)
    readouts = _Register(measurement_basis, measurement_qubits, measurement_data, fixed_out)
    if not inputs.width and not readouts.width:
        raise BadInput("every qubit is conditional, so there is nothing to fit")
    counts = readouts.by_condition(outcome_data)
    branches = list(np.ndindex(counts.shape[1:3]))
    groups = defaultdict(list)
    for row, pair in enumerate(zip(inputs.conditions, readouts.conditions, strict=True)):
        groups[pair].append(row)

    fits = []
    facts: dict[str, list[Any]] = defaultdict(list)
    for (prepared, measured), rows in sorted(groups.items()):
        result = _fit(inputs, readouts, rows, counts, options)
        facts["chifit"].append({key: result.json[key] for key in ("verdict", "status", "warnings")})
        for herald, (circuit_outcome, outcome) in enumerate(branches):
            fits.append(_matrix(result, str(herald) if len(branches) > 1 else None))
            for key, value, applies in (
                ("circuit_outcome", circuit_outcome, counts.shape[1] > 1),
                ("measurement_outcome", outcome, fixed_out),
                ("measurement_index", measured, fixed_out),
                ("preparation_index", prepared, fixed_in),
            ):
                if applies:
                    facts[f"conditional_{key}"].append(value)
    return fits[0] if len(fits) == 1 else fits, {
        "fitter": "chifit",
        "fitter_time": time.time() - started,
        "input_dims": (2,) * inputs.width or (1,),
        "output_dims": (2,) * readouts.width or (1,),
        **facts,
    }


class _Register:
    """The prepared or the measured qubits: those to fit, and those that are conditions."""

    def __init__(
        self, basis: Any, qubits: Sequence[int] | None, indices: NDArray[Any], fixed: list[int]
    ) -> None:
        qubits = qubits or range(indices.shape[1])
        self._fixed = fixed
        self._free = [k for k in range(len(qubits)) if k not in fixed]
        self._shape = basis.outcome_shape(qubits) if hasattr(basis, "outcome_shape") else ()
        self.width = len(self._free)
        self.side = Side(basis, [qubits[k] for k in self._free], indices[:, self._free])
        self.cells = [self.side.cells[tuple(row)] for row in indices[:, self._free].tolist()]
        self.conditions = [tuple(row) for row in indices[:, fixed].tolist()]

    def by_condition(self, outcome_data: NDArray[Any]) -> NDArray[Any]:
        """The counts by circuit, its own outcome, the conditions' outcome and the others'."""
        own, circuits, _ = outcome_data.shape
        if not self._fixed:
            return outcome_data.transpose(1, 0, 2)[:, :, None, :]
        # The first qubit is the last digit of an outcome.
        axes = [1 + len(self._shape) - k for k in self._fixed[::-1] + self._free[::-1]]
        digits = outcome_data.reshape(own, circuits, *self._shape[::-1]).transpose(1, 0, *axes)
        return digits.reshape(circuits, own, -1, len(self.side.outcomes()))


def _fit(
    inputs: _Register,
    readouts: _Register,
    rows: list[int],
    counts: NDArray[Any],
    options: dict[str, Any],
) -> Result:
    """The herald numbers the branches. With no qubit read, they are a detector's outcomes."""
    outcomes = readouts.side.outcomes()
    heralds = counts.shape[1] * counts.shape[2]
    names = {
        "input": [inputs.cells[row] for row in rows for _ in range(heralds * len(outcomes))],
        "basis": [readouts.cells[row] for row in rows for _ in range(heralds * len(outcomes))],
        "outcome": outcomes * (heralds * len(rows)),
        "herald": [str(herald) for herald in range(heralds) for _ in outcomes] * len(rows),
    }
    if not readouts.width:
        names = {"input": names["input"], "outcome": names["herald"]}
    elif heralds == 1:
        del names["herald"]
    if not inputs.width:
        del names["input"]
    labels = {"states": inputs.side.definitions, "readouts": readouts.side.definitions}
    defaults = {"labels": labels if any(labels.values()) else None, "detector": not readouts.width}
    return fit(names | {"count": counts[rows].ravel().tolist()}, each=None, **defaults | options)


def _matrix(result: Result, herald: str | None) -> Any:
    if "effects" not in result.json:
        return result.export("choi", "qiskit", herald)
    # Qiskit holds an effect as a Choi matrix, which is its transpose.
    return in_chifits_order(result.effects[herald]).T
