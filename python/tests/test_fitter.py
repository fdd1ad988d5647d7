"""Qiskit Experiments on Aer, with chifit's fitter beside its own CVXPY fitter."""

from typing import Any

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit.library import UGate
from qiskit.quantum_info import Choi, DensityMatrix, Kraus, Operator, Statevector, random_unitary
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError
from qiskit_experiments.framework import BatchExperiment
from qiskit_experiments.library import (
    MitigatedProcessTomography,
    MitigatedStateTomography,
    ProcessTomography,
    StateTomography,
)
from qiskit_experiments.library.tomography.basis import (
    LocalMeasurementBasis,
    LocalPreparationBasis,
    Pauli6PreparationBasis,
)

import chifit
import chifit.qiskit

SHOTS = 10_000
# The shot noise of a matrix's entry is up to about 1/√SHOTS, and this bounds the worst of 256.
NOISE = 0.04

CUSTOM = {
    "preparation_basis": LocalPreparationBasis(
        "tetrahedron", [UGate(0, 0, 0), *(UGate(1.9, 2.1 * k, 0) for k in range(3))]
    ),
    "measurement_basis": LocalMeasurementBasis(
        "askew", [UGate(0.2, 0, 0), UGate(1.4, 0, 0.3), UGate(1.7, 0, 1.8)]
    ),
}


def gate(noisy: bool = True, qubits: int = 2) -> QuantumCircuit:
    """It has complex entries, and changes if qubits are exchanged."""
    circuit = QuantumCircuit(qubits)
    for qubit in range(qubits - 1):
        circuit.rx(0.7 + qubit, qubit)
        circuit.cx(qubit, qubit + 1)
        circuit.t(qubit + 1)
        circuit.ry(0.4, qubit + 1)
    if noisy:
        circuit.append(Kraus([np.diag([1, 0.9]), [[0, 0.19**0.5], [0, 0]]]).to_instruction(), [0])
    return circuit


def record(experiment: Any, misreads: bool = False) -> Any:
    noise = NoiseModel()
    if misreads:
        noise.add_readout_error(ReadoutError([[0.98, 0.02], [0.2, 0.8]]), [0])
        noise.add_readout_error(ReadoutError([[0.92, 0.08], [0.03, 0.97]]), [1])
    backend = AerSimulator(method="density_matrix", noise_model=noise, seed_simulator=1)
    return experiment.run(backend, analysis=None, shots=SHOTS).block_for_results()


def states(experiment: Any, data: Any, fitter: Any, **options: Any) -> Any:
    experiment.analysis.set_options(fitter=fitter, **options)
    done = experiment.analysis.run(data).block_for_results()
    assert not done.errors()
    return done.analysis_results("state", dataframe=True)


def agreed(experiment: Any, misreads: bool = False, **options: Any) -> Any:
    """chifit's states, after comparing each with Qiskit's."""
    data = record(experiment, misreads)
    ours = states(experiment, data, chifit.qiskit.fitter, **options)
    theirs = states(experiment, data, "cvxpy_linear_lstsq", **options)
    assert len(ours) == len(theirs)
    for (_, own), (_, other) in zip(ours.iterrows(), theirs.iterrows(), strict=True):
        assert type(own.value) is type(other.value) and own.value.dim == other.value.dim
        weighed = [row.value.data * row.conditional_probability for row in (own, other)]
        assert np.abs(weighed[0] - weighed[1]).max() < NOISE
        for key in other.index:
            if key.startswith("conditional") and key != "conditional_probability":
                assert own[key] == other[key]
    return ours


@pytest.mark.parametrize("bases", [{}, {"preparation_basis": Pauli6PreparationBasis()}, CUSTOM])
def test_a_gate_agrees_with_cvxpy_and_the_truth(bases: dict[str, Any]) -> None:
    found = agreed(ProcessTomography(gate(), **bases)).iloc[0]
    assert np.abs(found.value.data - Choi(gate()).data).max() < NOISE
    assert found.fitter_metadata["chifit"][0]["status"] == "optimal"


def test_a_three_qubit_state_agrees_with_cvxpy_and_the_truth() -> None:
    found = agreed(StateTomography(gate(qubits=3))).iloc[0]
    assert np.abs(found.value.data - DensityMatrix(gate(qubits=3)).data).max() < NOISE / 2


@pytest.mark.parametrize(
    ("kind", "truth"),
    [(MitigatedProcessTomography, Choi), (MitigatedStateTomography, DensityMatrix)],
)
def test_a_mitigated_experiment_undoes_each_qubits_misreading(kind: Any, truth: Any) -> None:
    found = agreed(kind(gate()), misreads=True).iloc[0]
    assert np.abs(found.value.data - truth(gate()).data).max() < 1.5 * NOISE


@pytest.mark.parametrize(
    ("kind", "qubits", "options", "parts"),
    [
        (StateTomography, 3, {"conditional_measurement_indices": [2, 0]}, 36),
        (ProcessTomography, 2, {"conditional_measurement_indices": [0]}, 6),
        (ProcessTomography, 2, {"conditional_measurement_indices": True}, 36),
        (ProcessTomography, 2, {"conditional_preparation_indices": [1]}, 4),
        (ProcessTomography, 2, {"conditional_preparation_indices": True}, 16),
    ],
)
def test_conditions_on_qubits_give_qiskits_parts(
    kind: Any, qubits: int, options: dict[str, Any], parts: int
) -> None:
    assert len(agreed(kind(gate(qubits=qubits)), **options)) == parts


@pytest.mark.parametrize("kind", [StateTomography, ProcessTomography])
def test_a_measurement_inside_the_circuit_gives_qiskits_branches(kind: Any) -> None:
    circuit = QuantumCircuit(1, 1)
    circuit.rx(0.7, 0)
    circuit.measure(0, 0)
    circuit.u(0.4, 0.5, 0.6, 0)
    assert len(agreed(kind(circuit, conditional_circuit_clbits=True))) == 2


def test_an_entangled_read_out_is_taken_as_a_whole() -> None:
    frames = {(j, k): random_unitary(4, seed=3 * j + k).data for j in range(3) for k in range(3)}
    kets = {key: [Statevector(ket) for ket in frame.T] for key, frame in frames.items()}
    basis = LocalMeasurementBasis("joint", qubit_povms={(0, 1): kets})
    truth = DensityMatrix(gate())
    chances = [
        [truth.expectation_value(ket.to_operator()).real for ket in k] for k in kets.values()
    ]

    found, _ = chifit.qiskit.fitter(
        np.rint(1e7 * np.array([chances])),
        np.full(9, 10**7),
        np.array(list(frames)),
        np.zeros((9, 0), int),
        measurement_basis=basis,
    )

    assert np.abs(found - truth.data).max() < 1e-3


def test_fitter_options_are_those_of_a_fit() -> None:
    experiment = ProcessTomography(gate(noisy=False))
    options = {"method": "cs", "target": Operator(gate(noisy=False))}
    found = states(experiment, record(experiment), chifit.qiskit.fitter, fitter_options=options)
    assert found.iloc[0].fitter_metadata["chifit"][0]["verdict"]["kind"] == "certified"


@pytest.mark.parametrize("bases", [{}, {"preparation_basis": Pauli6PreparationBasis()}, CUSTOM])
def test_experiment_data_bring_their_bases_and_their_target(bases: dict[str, Any]) -> None:
    result = chifit.fit(record(ProcessTomography(gate(noisy=False), **bases)))
    assert result.verdict == "certified" and result.fidelity > 0.99
    assert np.abs(result.to_qiskit().data - Choi(gate(noisy=False)).data).max() < NOISE


def test_mitigated_and_batched_experiment_data_are_fitted_too() -> None:
    ideal = gate(noisy=False)
    assert chifit.fit(record(MitigatedStateTomography(ideal), misreads=True)).fidelity > 0.98
    second = StateTomography(ideal, measurement_basis=CUSTOM["measurement_basis"])
    data = record(BatchExperiment([StateTomography(QuantumCircuit(2)), second]))
    assert chifit.fit(data, qiskit_experiment=1).fidelity > 0.99
    with pytest.raises(chifit.BadInput, match="--qiskit-experiment"):
        chifit.fit(data)


@pytest.mark.parametrize("indices", [[1, 0], [1]])
def test_a_calibration_follows_the_measured_qubits(indices: list[int]) -> None:
    circuit = QuantumCircuit(2)
    circuit.x(0)
    data = record(MitigatedStateTomography(circuit, measurement_indices=indices), misreads=True)
    device = chifit.fit(data, quiet=True).device
    assert np.ravel(device["misread0"]) == pytest.approx([0.08, 0.02][: len(indices)], abs=0.01)


def test_a_map_between_unequal_widths_has_its_default_target() -> None:
    data = record(ProcessTomography(gate(noisy=False), preparation_indices=[1]))
    assert chifit.fit(data, quiet=True).fidelity > 0.99
