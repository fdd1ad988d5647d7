"""chifit and the Kwiat group's Quantum-Tomography find the same state in the latter's files."""

import json
from functools import reduce
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from qiskit.quantum_info import DensityMatrix
from QuantumTomography import Tomography

import known
from launcher import fit, matrix

STATE = DensityMatrix.from_label("++").evolve(known.channel()).data * 0.9 + np.eye(4) / 40
HALF = np.sqrt(0.5)
KETS = {"H": [1, 0], "V": [0, 1], "D": [HALF, HALF], "R": [HALF, HALF * 1j]}
CROSSTALK = np.kron([[0.9, 0.1], [0.04, 0.96]], [[0.97, 0.03], [0.15, 0.85]])
EFFICIENCY = np.array([1, 0.7, 0.9, 0.5])
PAIRS = 100_000


def probabilities(names: tuple[str, ...]) -> np.ndarray:
    """Of the four coincidences of ideal detectors."""
    kets = [KETS[name] for name in names]
    basis = reduce(np.kron, [np.array([[a, b], [np.conj(b), -np.conj(a)]]) for a, b in kets])
    return np.einsum("ki,ij,kj->k", basis.conj(), STATE, basis).real


def assert_agreement(file: Path, theirs: np.ndarray) -> None:
    ours = matrix(file, "density")
    assert np.abs(ours - STATE).max() < 0.015
    # Their fit minimises χ², which is the likelihood only to first order.
    assert np.abs(ours - theirs).max() < 1e-3


@pytest.mark.parametrize("detectors", [1, 2])
def test_text_files_with_crosstalk_efficiencies_and_drift(tmp_path: Path, detectors: int) -> None:
    random = np.random.default_rng(1)
    settings = list(product("HVDR" if detectors == 1 else "HDR", repeat=2))
    intensity = random.uniform(0.5, 1.5, len(settings))
    rows = []
    for names, flux in zip(settings, intensity, strict=True):
        counts = random.poisson(PAIRS * flux * EFFICIENCY * (CROSSTALK @ probabilities(names)))
        kets = [*KETS[names[0]], *KETS[names[1]]]
        rows.append([1, *[0] * 2 * detectors, *counts[: detectors**2], *kets])
    tomography = Tomography(2)
    tomography.conf["NDetectors"] = detectors
    tomography.conf["Crosstalk"] = CROSSTALK
    tomography.conf["Efficiency"] = EFFICIENCY
    theirs = tomography.StateTomography_Matrix(np.array(rows), intensity)[0]

    whole, data, conf = (tmp_path / name for name in ("eval.txt", "data.txt", "conf.txt"))
    tomography.exportToEval(whole)
    fit(whole)
    assert_agreement(whole, theirs)

    tomography.exportToData_web(data)
    tomography.exportToConf_web(conf)
    fit(data, conf)
    assert_agreement(data, theirs)


def test_a_json_file(tmp_path: Path) -> None:
    random = np.random.default_rng(1)
    file = tmp_path / "data.json"
    content = {
        "n_qubits": 2,
        "n_detectors_per_qubit": 1,
        "n_measurements_per_qubit": 4,
        "coincidence_window": [0],
        "measurement_states": {"H": [1, 0], "V": [0, 1], "D": [1, 1], "R": [1, "1j"]},
        "data": [
            {"basis": names, "counts": [0, 0, random.poisson(PAIRS * probabilities(names)[0])]}
            for names in product(KETS, repeat=2)
        ],
    }
    file.write_text(json.dumps(content))
    tomography = Tomography()
    tomography.import_data(file)

    fit(file)

    assert_agreement(file, tomography.run_tomography()[0])


@pytest.mark.parametrize("detectors", [1, 2])
def test_accidentals_from_singles_and_the_window(tmp_path: Path, detectors: int) -> None:
    random = np.random.default_rng(1)
    windows = np.array([[0, 5, 0, 3], [0, 0, 0, 0], [0, 8, 0, 4], [0, 0, 0, 0]])
    seconds = 2
    entries = []
    for names in product("HVDR" if detectors == 1 else "HDR", repeat=2):
        singles = random.integers(1_000_000, 4_000_000, 4)
        for first, second in product(range(detectors), repeat=2):
            used = [2 * first, 2 * second + 1]
            accidentals = singles[used].prod() * windows[tuple(used)] * 1e-9 / seconds
            count = random.poisson(PAIRS * probabilities(names)[2 * first + second] + accidentals)
            entries.append(
                {
                    "basis": [names[0] + "'" * first, names[1] + "'" * second],
                    "counts": [*singles[used].tolist(), count],
                    "detectors_used": used,
                    "integration_time": seconds,
                }
            )
    states = {"H": [1, 0], "V": [0, 1], "D": [1, 1], "R": [1, "1j"]}
    if detectors == 2:
        del states["V"]
        states |= {"H'": [0, 1], "D'": [1, -1], "R'": [1, "-1j"]}
    content = {
        "n_qubits": 2,
        "n_detectors_per_qubit": detectors,
        "n_measurements_per_qubit": len(states),
        "coincidence_window": [5] if detectors == 1 else windows.tolist(),
        "measurement_states": states,
        "data": entries,
    }
    file, text = tmp_path / "data.json", tmp_path / "eval.txt"
    file.write_text(json.dumps(content))
    tomography = Tomography()
    tomography.import_data(file)
    assert np.abs(tomography.run_tomography()[0] - STATE).max() > 0.05
    tomography.conf["DoAccidentalCorrection"] = 1
    theirs = tomography.run_tomography()[0]
    tomography.exportToEval(text)

    for saved in (file, text):
        fit(saved)
        assert_agreement(saved, theirs)
