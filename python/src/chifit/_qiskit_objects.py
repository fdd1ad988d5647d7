"""Qiskit's operators, bases and experiments in chifit's terms. Its qubit 0 is chifit's qubit 1."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from qiskit import QuantumCircuit, qasm2
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import DensityMatrix, Kraus, Operator, Statevector
from qiskit.quantum_info.operators.channel.quantum_channel import QuantumChannel

from ._errors import BadInput


def operator(value: Any) -> Any:
    """An array, or OpenQASM for a circuit, which the data then make a gate or a state."""
    try:
        if isinstance(value, QuantumCircuit):
            return qasm2.dumps(value.remove_final_measurements(inplace=False)).encode()
        if isinstance(value, Statevector | DensityMatrix):
            return value.reverse_qargs().data
        if isinstance(value, QuantumChannel):
            return [in_chifits_order(k) for k in Kraus(value).data]
        return in_chifits_order(value)
    except QiskitError as failure:
        raise BadInput(f"this {type(value).__name__} is no target: {failure.message}") from None


def in_chifits_order(matrix: Any) -> Any:
    return Operator(matrix).reverse_qargs().data


class Side:
    """The inputs or the read-outs of an experiment, as the cells and labels of chifit's tables."""

    def __init__(self, basis: Any, qubits: Sequence[int], indices: Any) -> None:
        self._basis = basis
        self._qubits = list(qubits)
        self._measures = hasattr(basis, "outcome_shape")
        self.definitions: dict[str, Any] = {}
        settings = {tuple(row) for row in indices.tolist()}
        if self._qubits and set(basis.matrix_shape(self._qubits)) != {2}:
            raise BadInput(f"the basis {basis.name} is not of qubits, which alone chifit fits")
        letters = self._letters() if self._qubits else []
        self.is_local = letters is not None or all(map(self._is_product, settings))
        self.cells = {
            setting: self._cell(setting)
            if letters is None
            else "".join(letters[k] for k in setting)
            for setting in settings
        }

    def _letters(self) -> list[str] | None:
        from qiskit_experiments.library.tomography import basis

        # A mitigated basis has the same class, and a setting to encode.
        for kind, letters in (
            (basis.PauliMeasurementBasis, "Z X Y"),
            (basis.PauliPreparationBasis, "Z+ Z- X+ Y+"),
            (basis.Pauli6PreparationBasis, "Z+ Z- X+ X- Y+ Y-"),
        ):
            if type(self._basis) is kind and not self._basis.__json_encode__():
                return letters.split()
        return None

    def _matrices(self, setting: Sequence[int], qubits: Sequence[int]) -> list[Any]:
        if not self._measures:
            return [self._basis.matrix(setting, qubits)]
        outcomes = int(np.prod(self._basis.outcome_shape(qubits)))
        return [self._basis.matrix(setting, k, qubits) for k in range(outcomes)]

    def _factors(self, setting: Sequence[int]) -> list[list[Any]]:
        return [self._matrices([k], [q]) for k, q in zip(setting, self._qubits, strict=True)]

    def _is_product(self, setting: Sequence[int]) -> bool:
        try:
            factors = self._factors(setting)
        except (TypeError, ValueError, QiskitError):
            return False
        whole = self._matrices(setting, self._qubits)
        product = reduce(lambda low, high: [np.kron(a, b) for a in high for b in low], factors)
        return len(whole) == len(product) and bool(np.allclose(whole, product, 0, 1e-12))

    def _cell(self, setting: Sequence[int]) -> str:
        groups = (
            self._factors(setting) if self.is_local else [self._matrices(setting, self._qubits)]
        )
        return " ".join(map(self._name, groups))

    def _name(self, matrices: list[Any]) -> str:
        texts = [[[f"{z:.15f}" for z in row] for row in in_chifits_order(m)] for m in matrices]
        definition = {"effects": texts} if self._measures else {"matrix": texts[0]}
        known = [name for name, other in self.definitions.items() if other == definition]
        name = known[0] if known else f"{'m' if self._measures else 'p'}_{len(self.definitions)}"
        self.definitions[name] = definition
        return name

    def outcomes(self) -> list[str]:
        """What Qiskit's outcomes 0, 1, … are called."""
        shape = self._basis.outcome_shape(self._qubits) if self._qubits else ()
        if not self.is_local:
            return [str(k) for k in range(int(np.prod(shape)))]
        return ["".join(map(str, digits[::-1])) for digits in np.ndindex(*shape[::-1])]


def implied_options(data: Any, part: object) -> dict[str, Any]:
    """What an `ExperimentData` knows beyond its records: its target, and its bases."""
    found = _tomographies(data.experiment, "")
    experiment = next(iter(found.values())) if len(found) == 1 else found.get(str(part))
    if experiment is None or experiment.analysis is None:
        return {}
    options = experiment.analysis.options
    implied = {} if options.get("conditional_circuit_clbits") else {"target": options.target}
    labels = {}
    for key, basis in (
        ("states", options.preparation_basis),
        ("readouts", options.measurement_basis),
    ):
        if basis is not None:
            # The records' indices count the definitions, and all qubits share those.
            size = basis.index_shape([0])[0]
            sides = [Side(basis, [q], np.arange(size)[:, None]) for q in experiment.physical_qubits]
            own = [[side.definitions.get(side.cells[k,]) for k in range(size)] for side in sides]
            if any(other != own[0] for other in own):
                raise BadInput(
                    f"the basis {basis.name} differs between qubits; fit such an experiment with"
                    " analysis.set_options(fitter=chifit.qiskit.fitter)"
                )
            if sides[0].definitions:
                labels[key] = {f"{key}_{k}": each for k, each in enumerate(own[0])}
            elif key == "states":
                implied["qiskit_inputs"] = size
    return implied | ({"labels": labels} if labels else {})


def _tomographies(experiment: Any, name: str) -> dict[str, Any]:
    """By their names in `--qiskit-experiment`."""
    from qiskit_experiments.library import TomographyExperiment

    if isinstance(experiment, TomographyExperiment):
        return {name: experiment}
    found: dict[str, Any] = {}
    children: list[Any] = getattr(experiment, "component_experiment", list)()
    for k, child in enumerate(children):
        mitigated = type(experiment).__name__.startswith("Mitigated")
        found |= _tomographies(child, name if mitigated else f"{name}.{k}".lstrip("."))
    return found
