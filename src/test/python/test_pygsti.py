"""Data that pyGSTi simulates and writes fit back to the channel that it was given."""

import csv
from pathlib import Path

import numpy as np
import pygsti
import pytest
from pygsti.modelpacks import smq1Q_XYI, smq2Q_XYCNOT
from qiskit.quantum_info import PTM

import known
from launcher import fit, matrix, run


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


@pytest.mark.parametrize(
    ("label", "target", "settings"),
    [("Gcnot:0:1", "cnot", 144), ("[]", "i", 18), ("Gxpi2:0", "rx(pi/2)", 14)],
)
def test_a_gate_sets_circuits_are_cut_into_their_passes(
    label: str, target: str, settings: int, tmp_path: Path
) -> None:
    """Only the gate under test is faulty, so a circuit with the wrong passes has other counts."""
    pack = smq2Q_XYCNOT if target == "cnot" else smq1Q_XYI
    model = pack.target_model("full")
    gate = pygsti.circuits.Circuit(label)[0]
    # A pulse is a fiducial too, so it stays ideal. Its angle shows its passes.
    error = 0.0 if label == "Gxpi2:0" else 0.01
    model.operations[gate].depolarize(error)
    design = pack.create_gst_experiment_design(8)
    circuits = [c for c in design.all_circuits_needing_data if len(c) < 6 or f"({label})" in c.str]
    file, table, noise = tmp_path / "dataset.txt", tmp_path / "table.csv", tmp_path / "noise.yaml"
    pygsti.io.write_dataset(
        str(file), pygsti.data.simulate_data(model, circuits, 1000, sample_error="none")
    )
    noise.write_text(f"depolarising: {error}\n")

    run("convert", file, "--pygsti-gate", label, "--passes", "auto", "--out", table)
    expected = run("simulate", "--target", target, "--design", table, "--model", noise, "--exact")

    read, simulated = (
        list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))
        for text in (table.read_text(), expected.stdout)
    )
    # Of the pulse's 18 settings, three repeat another's circuit and one can be read as 4 passes.
    outcomes = 4 if target == "cnot" else 2
    assert sum(row["passes"] == "8" for row in read) == settings * outcomes
    counts = np.array([[float(row["count"]) for row in rows] for rows in (read, simulated)])
    shares = counts.reshape(2, -1, outcomes) / counts.reshape(2, -1, outcomes).sum(2, keepdims=True)
    assert np.abs(shares[0] - shares[1]).max() < 1e-5
