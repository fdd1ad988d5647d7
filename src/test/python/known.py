"""A noisy two-qubit gate with complex entries, which changes if its qubits are exchanged."""

import numpy as np
from qiskit import QuantumCircuit
from qiskit.quantum_info import Kraus, Operator, SuperOp


def gate() -> QuantumCircuit:
    circuit = QuantumCircuit(2)
    circuit.rx(0.7, 0)
    circuit.cx(0, 1)
    circuit.t(1)
    circuit.ry(0.4, 1)
    return circuit


def damping() -> Kraus:
    """The decay of qubit 0 after the gate."""
    return Kraus([np.diag([1, np.sqrt(0.85)]), np.array([[0, np.sqrt(0.15)], [0, 0]])])


def channel() -> SuperOp:
    """The gate and its noise, in Qiskit's order of qubits."""
    return SuperOp(Operator(gate())).compose(damping(), qargs=[0])
