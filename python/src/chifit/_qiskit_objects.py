"""Qiskit's operators, bases and experiments in chifit's terms. Its qubit 0 is chifit's qubit 1."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from qiskit import QuantumCircuit
from qiskit.exceptions import QiskitError
from qiskit.quantum_info import DensityMatrix, Kraus, Operator, Statevector
from qiskit.quantum_info.operators.channel.quantum_channel import QuantumChannel

from ._errors import BadInput


def operator(value: Any) -> Any:
    """An array. A circuit gives Kraus operators, which prepare a state if the data are of one."""
    try:
        if isinstance(value, QuantumCircuit):
            return _circuit(value.remove_final_measurements(inplace=False))
        if isinstance(value, QuantumChannel) or hasattr(value, "to_quantumchannel"):
            return [in_chifits_order(k) for k in Kraus(value).data]
        state = isinstance(value, Statevector | DensityMatrix)
        return in_chifits_order((value if state else Operator(value)).data)
    except (QiskitError, TypeError) as failure:
        cause = getattr(failure, "message", failure)
        raise BadInput(f"this {type(value).__name__} is no target: {cause}") from None


def _circuit(circuit: Any) -> Any:
    names = set(circuit.count_ops())
    if "initialize" in names:
        return operator(DensityMatrix(circuit))
    noisy = names & {"kraus", "quantum_channel", "reset"}
    return operator(Kraus(circuit)) if noisy else [operator(Operator(circuit))]


def in_chifits_order(array: Any) -> Any:
    """With the qubits of each axis reversed. The engine refuses sides that are no powers of 2."""
    for axis, side in enumerate(array.shape):
        if side.bit_count() == 1:
            places = np.arange(side).reshape((2,) * (side.bit_length() - 1))
            array = array.take(places.T.ravel(), axis)
    return array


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


def records(data: Any) -> list[Any]:
    """An `ExperimentData`'s records, with each calibration on its tomography's qubits."""
    return [each | {"metadata": _aligned(each["metadata"], data.metadata)} for each in data.data()]


def _aligned(circuit: Any, experiment: Any, read: Sequence[int] | None = None) -> Any:
    if "state_label" in circuit and read is not None:
        clbits = [list(experiment["physical_qubits"]).index(qubit) for qubit in read]
        label = "".join(circuit["state_label"][-1 - bit] for bit in reversed(clbits))
        return circuit | {"clbits": clbits, "state_label": label}
    parts = experiment.get("component_metadata")
    if "composite_metadata" not in circuit or not parts:
        return circuit
    read = parts[-1].get("m_qubits") if "Mitigated" in circuit.get("experiment_type", "") else None
    children = zip(circuit["composite_metadata"], circuit["composite_index"], strict=True)
    return circuit | {"composite_metadata": [_aligned(own, parts[k], read) for own, k in children]}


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
