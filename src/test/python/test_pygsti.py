"""Data that pyGSTi simulates and writes fit back to the channel that it was given."""

from pathlib import Path

import numpy as np
import pygsti
from pygsti.modelpacks import smq2Q_XYCNOT
from qiskit.quantum_info import PTM

import known
from launcher import fit, matrix


def test_a_data_set_fits_back_to_the_models_gate(tmp_path: Path) -> None:
    # pyGSTi's first qubit is the leftmost, and Qiskit's is the rightmost.
    truth = PTM(known.channel()).data.real.reshape(4, 4, 4, 4).transpose(1, 0, 3, 2).reshape(16, 16)
    model = smq2Q_XYCNOT.target_model("full")
    model.operations["Gcnot", 0, 1] = truth
    tested = pygsti.circuits.Circuit([("Gcnot", 0, 1)], line_labels=(0, 1))
    circuits = [
        before + tested + after
        for before in smq2Q_XYCNOT.prep_fiducials()
        for after in smq2Q_XYCNOT.meas_fiducials()
    ]
    file = tmp_path / "dataset.txt"
    pygsti.io.write_dataset(str(file), pygsti.data.simulate_data(model, circuits, 20_000, seed=1))

    fit(file)

    # An entry's shot noise is up to 2/√20000 = 0.014.
    assert np.abs(matrix(file, "ptm", "pygsti") - truth).max() < 0.04
