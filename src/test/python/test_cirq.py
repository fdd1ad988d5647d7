"""What Cirq samples and saves fits back to the state or gate that it simulated."""

from itertools import product
from pathlib import Path

import cirq
import numpy as np
from cirq.work import observable_measurement as measurement
from cirq.work.observable_measurement_data import flatten_grouped_results

from launcher import fit, matrix

QUBITS = cirq.GridQubit.rect(1, 2)
CIRCUIT = cirq.Circuit(
    cirq.rx(0.7)(QUBITS[0]), cirq.CNOT(*QUBITS), cirq.T(QUBITS[1]), cirq.ry(0.4)(QUBITS[1])
)
SHOTS = 10_000


def assert_fits_to_the_state(file: Path) -> None:
    fit(file)
    assert np.abs(matrix(file, "density") - cirq.final_density_matrix(CIRCUIT)).max() < 0.02


def test_the_sweep_of_a_state_tomography_experiment(tmp_path: Path) -> None:
    experiment = cirq.experiments.StateTomographyExperiment(QUBITS)
    circuit = CIRCUIT + experiment.rot_circuit + cirq.measure(*QUBITS, key="z")
    file = tmp_path / "sweep.json"
    cirq.to_json(cirq.Simulator(seed=1).run_sweep(circuit, experiment.rot_sweep, SHOTS + 1), file)
    assert_fits_to_the_state(file)


def test_a_data_frame_of_observables(tmp_path: Path) -> None:
    paulis = ["".join(pair) for pair in product("IXYZ", repeat=2)][1:]
    observables = [
        cirq.DensePauliString(pauli, coefficient=factor).on(*QUBITS)
        for pauli, factor in zip(paulis, [1, -1, 0.5] * 5, strict=True)
    ]
    stop = measurement.RepetitionsStoppingCriteria(SHOTS)
    frame = measurement.measure_observables_df(CIRCUIT, observables, cirq.Simulator(seed=1), stop)
    frame.to_csv(tmp_path / "frame.csv")
    assert_fits_to_the_state(tmp_path / "frame.csv")


def test_observables_of_several_inputs_give_the_gate(tmp_path: Path) -> None:
    qubit = cirq.NamedQubit("a")
    circuit = cirq.Circuit(cirq.rx(0.7)(qubit), cirq.T(qubit))
    settings = [
        cirq.work.InitObsSetting(state(qubit), pauli(qubit))
        for state in (cirq.KET_ZERO, cirq.KET_ONE, cirq.KET_MINUS, cirq.KET_IMAG)
        for pauli in (cirq.X, cirq.Y, cirq.Z)
    ]
    results = measurement.measure_grouped_settings(
        circuit,
        cirq.work.group_settings_greedy(settings),
        cirq.Simulator(seed=1),
        measurement.RepetitionsStoppingCriteria(SHOTS),
    )
    file = tmp_path / "results.json"
    cirq.to_json(flatten_grouped_results(results), file)

    fit(file)

    ket = cirq.unitary(circuit).T.reshape(4)
    assert np.abs(matrix(file, "choi") - np.outer(ket, ket.conj())).max() < 0.03
