"""Targets mean what they mean in Qiskit, and exported circuits run in Qiskit and in Cirq."""

import csv
import json
from pathlib import Path

import cirq
import numpy as np
import pytest
from cirq.contrib.qasm_import import circuit_from_qasm
from qiskit import QuantumCircuit, qasm2, qasm3, transpile
from qiskit.circuit import Gate
from qiskit.circuit.library import get_standard_gate_name_mapping
from qiskit.quantum_info import Choi, Operator, Statevector
from qiskit_aer import AerSimulator
from qiskit_aer.noise import NoiseModel, ReadoutError, depolarizing_error

from launcher import fit, matrix, run

SHOTS = 100_000
STATEMENTS = "ecr q[0],q[1]; sx q[1]; rzz(0.7) q[0],q[1]; swap q[0],q[1]; t q[0];"


def stated() -> QuantumCircuit:
    circuit = QuantumCircuit(2)
    circuit.ecr(0, 1)
    circuit.sx(1)
    circuit.rzz(0.7, 0, 1)
    circuit.swap(0, 1)
    circuit.t(0)
    return circuit


def counts(tool: str, text: str, seed: int) -> dict[str, int]:
    if tool == "cirq":
        bits = cirq.Simulator(seed=seed).run(circuit_from_qasm(text), repetitions=SHOTS // 10)
        outcomes = 2 * bits.measurements["c_0"] + bits.measurements["c_1"]
        return {f"{k:02b}": int((outcomes == k).sum()) for k in range(4)}
    circuit = (qasm2 if tool == "qasm" else qasm3).loads(text)
    circuit.remove_final_measurements()
    drawn = np.random.default_rng(seed).multinomial(SHOTS, Statevector(circuit).probabilities())
    return {f"{k:02b}": int(n) for k, n in enumerate(drawn)}


@pytest.mark.parametrize("tool", ["qasm", "qasm3", "cirq"])
def test_simulated_counts_of_the_circuits_fit_back_to_the_gate(tool: str, tmp_path: Path) -> None:
    plan, data = tmp_path / "plan.csv", tmp_path / "counts.json"
    run("design", "--readout", "counts", "--qubits", 2, "--minimal", "--process", "--out", plan)
    flags = ["--to", "qasm", "--no-barriers"] if tool == "cirq" else ["--to", tool]
    listed = json.loads(run("convert", plan, *flags, "--gate", STATEMENTS).stdout)
    for seed, circuit in enumerate(listed["circuits"]):
        circuit["counts"] = counts(tool, circuit["qasm"], seed)
    data.write_text(json.dumps(listed))

    fit(data, "--method", "ls")

    # The shot noise of one expectation value is at most 0.01.
    assert np.abs(matrix(data, "choi", "qiskit") - Choi(stated()).data).max() < 0.04


def test_repeated_gates_survive_the_compiler_and_come_back_with_passes(tmp_path: Path) -> None:
    """Aer and chifit simulate the same faulty CNOT, which a compiler would cancel in pairs."""
    model, plan, data = tmp_path / "model.yaml", tmp_path / "plan.csv", tmp_path / "counts.json"
    model.write_text("depolarising: 0.05\nmisread0: 0.01\nmisread1: 0.04\n")
    flags = ["--passes", "0,1,2,5", "--settings", 20, "--shots", SHOTS, "--exact"]
    run("simulate", "--target", "cnot", "--model", model, *flags, "--out", plan)
    listed = json.loads(run("convert", plan, "--to", "qasm", "--target", "cnot").stdout)
    noise = NoiseModel()
    noise.add_all_qubit_quantum_error(depolarizing_error(0.05, 2), "cx")
    noise.add_all_qubit_readout_error(ReadoutError([[0.99, 0.01], [0.04, 0.96]]))
    backend = AerSimulator(method="density_matrix", noise_model=noise, seed_simulator=1)
    circuits = [qasm2.loads(circuit["qasm"]) for circuit in listed["circuits"]]
    compiled = transpile(circuits, basis_gates=["rz", "sx", "cx"], optimization_level=3)
    result = backend.run(compiled, shots=SHOTS // 10).result()
    for k, circuit in enumerate(listed["circuits"]):
        circuit["counts"] = result.get_counts(k)
    data.write_text(json.dumps(listed))

    def shares(text: str, shots: int) -> dict[tuple[str, ...], float]:
        rows = csv.DictReader(line for line in text.splitlines() if not line.startswith("#"))
        keys = "input", "passes", "basis", "outcome"
        return {tuple(row[key] for key in keys): float(row["count"]) / shots for row in rows}

    measured = shares(run("convert", data).stdout, SHOTS // 10)
    assert {key[1] for key in measured} == {"0", "1", "2", "5"}
    # The shot noise of a frequency is at most 0.005.
    assert measured == pytest.approx(shares(plan.read_text(), SHOTS), abs=0.022)


def test_every_standard_gate_is_qiskits_as_a_target_and_in_an_export(tmp_path: Path) -> None:
    """One wrong gate in the circuit, or a wrong phase under its control, changes the state."""
    random = np.random.default_rng(1)
    plain, controlled = QuantumCircuit(5), QuantumCircuit(5)
    calls, controlled_calls = [], []
    for name, gate in get_standard_gate_name_mapping().items():
        if not isinstance(gate, Gate) or gate.num_qubits == 0:
            continue
        angles = random.uniform(-3, 3, len(gate.params)).tolist()
        unitary = Operator(gate.base_class(*angles)).data
        qubits = random.permutation(5)[: gate.num_qubits + 1].tolist()
        for q in qubits:
            turn = random.uniform(-3, 3, 3).tolist()
            for circuit, lines in (plain, calls), (controlled, controlled_calls):
                circuit.u(*turn, q)
                lines.append(f"u3{tuple(turn)} q[{q}];")
        head = f"{name}({','.join(map(str, angles))})" if angles else name
        operands = [f"q[{q}]" for q in qubits]
        plain.unitary(unitary, qubits[1:])
        calls.append(f"{head} {','.join(operands[1:])};")
        idle = np.kron(np.eye(len(unitary)), np.diag([1, 0]))
        controlled.unitary(idle + np.kron(unitary.conj().T, np.diag([0, 1])), qubits)
        controlled_calls.append(f"ctrl @ inv @ {head} {','.join(operands)};")

    plan, file, truth = tmp_path / "plan.csv", tmp_path / "all.qasm", tmp_path / "truth.result"
    plan.write_text("basis,outcome,count\nZZZZZ,00000,\n")
    file.write_text("\n".join(controlled_calls))
    run("simulate", "--target", file, "--design", plan, "--shots", 10, "--save-truth", truth)
    ket = Statevector(controlled).data
    assert np.abs(matrix(truth, "density", "qiskit") - np.outer(ket, ket.conj())).max() < 1e-10

    file.write_text("\n".join(calls))
    for form, language in ("qasm", qasm2), ("qasm3", qasm3):
        listed = json.loads(run("convert", plan, "--to", form, "--target", file).stdout)
        circuit = language.loads(listed["circuits"][1]["qasm"])
        circuit.remove_final_measurements()
        assert Operator(circuit).equiv(Operator(plain), atol=1e-10, rtol=0)
