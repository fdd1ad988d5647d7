"""What Qiskit Experiments records on Aer fits back to the channel that Aer was given."""

import json
from pathlib import Path

import numpy as np
import pytest
from qiskit import QuantumCircuit
from qiskit.circuit.library import UGate
from qiskit.quantum_info import PTM, DensityMatrix, Operator
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError
from qiskit_experiments.framework import BaseExperiment, BatchExperiment, ParallelExperiment
from qiskit_experiments.library import (
    T1,
    MitigatedProcessTomography,
    MitigatedStateTomography,
    ProcessTomography,
    StateTomography,
)
from qiskit_experiments.library.tomography.basis import LocalMeasurementBasis, LocalPreparationBasis

import known
from launcher import fit, matrix, run

SHOTS = 4000
# The shot noise of an entry is near 1/√SHOTS = 0.016, and this bounds the worst of 240.
TOLERANCE = 0.1


def noisy_gate() -> QuantumCircuit:
    circuit = known.gate()
    circuit.append(known.damping().to_instruction(), [0])
    return circuit


def simulator(misreads: bool = False) -> AerSimulator:
    noise = NoiseModel()
    if misreads:
        noise.add_readout_error(ReadoutError([[0.98, 0.02], [0.2, 0.8]]), [0])
        noise.add_readout_error(ReadoutError([[0.92, 0.08], [0.03, 0.97]]), [1])
    return AerSimulator(method="density_matrix", noise_model=noise, seed_simulator=1)


def record(experiment: BaseExperiment, backend: AerSimulator, file: Path) -> Path:
    data = experiment.run(backend, analysis=None, shots=SHOTS).block_for_results()
    file.write_text(json.dumps(data.data()))
    return file


def error(file: Path, convention: str = "qiskit") -> float:
    return np.abs(matrix(file, "ptm", convention) - PTM(known.channel()).data).max()


def test_process_tomography_fits_back_to_the_channel(tmp_path: Path) -> None:
    file = record(ProcessTomography(noisy_gate()), simulator(), tmp_path / "records.json")
    fit(file)
    assert error(file) < TOLERANCE


def test_a_mitigated_experiment_brings_its_calibration(tmp_path: Path) -> None:
    backend = simulator(misreads=True)
    experiment = MitigatedProcessTomography(noisy_gate(), backend=backend)
    file = record(experiment, backend, tmp_path / "records.json")

    assert "calibration circuits" in str(fit(file)["notes"])
    assert error(file) < TOLERANCE

    fit(file, "--qubit-order", "right")
    assert error(file, "chifit") < TOLERANCE

    table = tmp_path / "uncalibrated.csv"
    run("convert", file, "--out", table)
    fit(table)
    assert error(table) > 2 * TOLERANCE

    fit(table, "--calibration", file)
    assert error(table) < TOLERANCE


def test_each_part_of_a_nested_experiment_has_its_own_state(tmp_path: Path) -> None:
    single = QuantumCircuit(1)
    single.u(1.0, 0.6, 0, 0)
    batch = BatchExperiment([T1([2], [1e-6, 2e-6, 3e-6]), StateTomography(single, None, [2])])
    experiment = ParallelExperiment([batch, MitigatedStateTomography(noisy_gate())])
    file = record(experiment, simulator(misreads=True), tmp_path / "records.json")

    refusal = run("fit", file, status=2).stderr
    assert "1 (a state on qubits [0, 1]), 0.1 (a state on qubits [2])" in refusal
    for name, circuit in {"0.1": single, "1": noisy_gate()}.items():
        fit(file, "--qiskit-experiment", name)
        difference = matrix(file, "density", "qiskit") - DensityMatrix(circuit).data
        assert np.abs(difference).max() < 0.03


def instrument() -> QuantumCircuit:
    """Two weak measurements of qubit 0, with four unequal branches, and a bit to sum over."""
    circuit = QuantumCircuit(2, 3)
    circuit.u(1.0, 0.6, 0, 0)
    for clbit, bias in ((0, 0.7), (2, 1.3)):
        circuit.ry(bias, 1)
        circuit.cry(1.1, 0, 1)
        circuit.measure(1, clbit)
        circuit.reset(1)
        circuit.rx(0.8, 0)
    circuit.h(1)
    circuit.measure(1, 1)
    return circuit


@pytest.mark.parametrize("form", ["density", "choi"])
def test_conditional_tomography_has_the_branches_of_qiskits_analysis(
    tmp_path: Path, form: str
) -> None:
    options = {"measurement_indices": [0], "conditional_circuit_clbits": [2, 0]}
    experiment = (
        StateTomography(instrument(), **options)
        if form == "density"
        else ProcessTomography(instrument(), preparation_indices=[0], **options)
    )
    data = experiment.run(simulator(), shots=SHOTS).block_for_results()
    file = tmp_path / "records.json"
    file.write_text(json.dumps(data.data()))

    branches = fit(file)["branches"]

    theirs = data.analysis_results("state", dataframe=True)
    assert len(theirs) == len(branches) == 4
    for row in theirs.itertuples():
        herald = f"{row.conditional_circuit_outcome:02b}"
        ours = matrix(file, form, "qiskit", "--herald", herald)
        # The shot noise of a probability is at most 0.5/√SHOTS = 0.008 in each setting.
        assert abs(branches[herald]["probability"] - row.conditional_probability) < 0.008
        assert np.abs(ours - row.conditional_probability * row.value.data).max() < 0.025


def test_custom_bases_are_read_with_labels(tmp_path: Path) -> None:
    tetrahedron = [UGate(0.3, 0, 0), *(UGate(1.9, 0.4 + 2.1 * k, 0) for k in range(3))]
    turns = [UGate(0.4, 0, 0.5), UGate(1.4, 0, 2.8), UGate(1.7, 0, 1.2)]
    experiment = ProcessTomography(
        noisy_gate(),
        preparation_basis=LocalPreparationBasis("tetrahedron", tetrahedron),
        measurement_basis=LocalMeasurementBasis("askew", turns),
    )
    file = record(experiment, simulator(), tmp_path / "records.json")

    def columns(unitary: Operator) -> list[list[str]]:
        return unitary.data.T.astype(str).tolist()

    states = {f"p{k}": {"ket": columns(Operator(u))[0]} for k, u in enumerate(tetrahedron)}
    readouts = {f"m{k}": {"kets": columns(Operator(u).adjoint())} for k, u in enumerate(turns)}
    labels = tmp_path / "labels.json"
    labels.write_text(
        json.dumps({"format": "chifit-labels/1", "states": states, "readouts": readouts})
    )

    assert "p0, p1, p2, p3" in str(fit(file, "--labels", labels)["notes"])
    assert error(file) < TOLERANCE
