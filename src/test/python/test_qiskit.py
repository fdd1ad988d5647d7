"""What Qiskit Experiments records on Aer fits back to the channel that Aer was given."""

import json
from pathlib import Path

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import PTM, DensityMatrix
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
