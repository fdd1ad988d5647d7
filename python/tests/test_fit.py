"""Data, targets and results."""

import json
import pickle
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest
import qutip
from qiskit import QuantumCircuit
from qiskit.circuit.library import CXGate, PauliEvolutionGate
from qiskit.quantum_info import (
    Choi,
    DensityMatrix,
    Kraus,
    Operator,
    SparsePauliOp,
    Statevector,
    SuperOp,
)

import chifit

COUNTS = "examples/t-counts.csv"
CNOT = np.eye(4)[[0, 1, 3, 2]]


def command(*words: object) -> str:
    chifit_command = Path(sys.executable).with_name("chifit")
    done = subprocess.run([chifit_command, *map(str, words)], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


def timeless(result: dict[str, Any]) -> dict[str, Any]:
    return result | {"seconds": 0}


@pytest.mark.parametrize(
    ("making", "options"),
    [
        ({"model": "circuit"}, {"budget": True}),
        ({"readout": "nmr", "model": "nmr", "size": 6}, {"method": "cs", "noise": 0.02}),
        ({"readout": "expectations", "noise": 0.02}, {"bootstrap": 5, "seed": 3}),
        ({"readout": "projectors"}, {"confidence": 0.9}),
        ({"model": "good-gate", "passes": [0, 1, 4, 16]}, {"apparatus": "local"}),
        ({"instrument": "Z"}, {"herald": 0}),
    ],
)
def test_the_json_and_summary_are_the_command_lines(
    making: dict[str, Any], options: dict[str, Any], tmp_path: Path
) -> None:
    data = tmp_path / "données.csv"
    chifit.simulate("t", out=data, **making)
    flags = [f"--{key}" + ("" if value is True else f"={value}") for key, value in options.items()]

    result = chifit.fit(data, "t", quiet=True, **options)

    words = "fit", data, "--target=t", *flags
    assert timeless(result.json) == timeless(json.loads(command(*words, "--json")))
    assert str(result) == command(*words)


def test_every_form_of_data_gives_the_fit_of_the_file(tmp_path: Path) -> None:
    file = tmp_path / "cnot.csv"
    table = chifit.simulate("cnot", model="circuit", out=file)
    frame = pd.DataFrame(table)
    nested: dict[str, Any] = defaultdict(lambda: defaultdict(dict))
    paired: dict[tuple[str, str], Any] = defaultdict(dict)
    for row in table:
        nested[row["input"]][row["basis"]][row["outcome"]] = np.int64(row["count"])
        paired[row["input"], row["basis"]][row["outcome"]] = row["count"]
    forms = [
        table,
        list(table),
        frame,
        frame.set_index(["input", "basis"]),
        pd.read_csv(file, comment="#"),
        [frame[:200], frame[200:]],
        frame.to_dict("list"),
        list(frame.rename(columns={"count": "counts"}).itertuples(index=False)),
        [list(frame.columns), *frame.to_numpy()],
        nested,
        paired,
        frame.groupby(["input", "basis", "outcome"])["count"].sum(),
        frame.groupby(["input", "basis", "outcome"])["count"].sum().to_dict(),
        dict(list(paired.items())[:4]) | nested | {"Z+Z+": dict(list(nested["Z+Z+"].items())[4:])},
    ]
    expected = chifit.fit(file, method="ls").chi
    for form in forms:
        assert chifit.fit(form, method="ls").chi == pytest.approx(expected, abs=1e-9)


def test_simulated_data_stay_labelled_through_pandas() -> None:
    assert "simulated" in str(chifit.fit(chifit.simulate("t").to_pandas()))


def asymmetric() -> tuple[QuantumCircuit, np.ndarray]:
    """A circuit, and its matrix with qubit 0 as the first factor."""
    circuit = QuantumCircuit(2)
    circuit.h(0)
    circuit.cx(0, 1)
    circuit.s(1)
    circuit.ry(0.6, 0)
    turn = np.array([[np.cos(0.3), -np.sin(0.3)], [np.sin(0.3), np.cos(0.3)]])
    hadamard = np.array([[1, 1], [1, -1]]) / np.sqrt(2)
    return circuit, np.kron(turn, np.diag([1, 1j])) @ CNOT @ np.kron(hadamard, np.eye(2))


def exact(target: Any, **options: Any) -> chifit.Result:
    data = chifit.simulate(options.pop("truth", target), exact=True, readout="expectations")
    return chifit.fit(data, target, interval=False, goodness=False, tolerance=1e-9, **options)


def test_each_tools_gate_is_taken_in_its_own_order() -> None:
    circuit, matrix = asymmetric()
    gate = qutip.Qobj(matrix, dims=[[2, 2]] * 2)
    own = [circuit, circuit.to_gate(), Operator(circuit), SuperOp(circuit), Choi(circuit)]
    own += [[Operator(circuit)], Operator(Operator(circuit).data, (4,), (4,))]
    for target in [*own, matrix.tolist(), gate, qutip.to_super(gate), [gate], exact(matrix)]:
        assert exact(target, truth=matrix).fidelity == pytest.approx(1, abs=1e-6)


def test_each_tools_state_is_taken_in_its_own_order() -> None:
    circuit, matrix = asymmetric()
    ket = qutip.Qobj(matrix[:, 0], dims=[[2, 2], [1, 1]])
    initialised = QuantumCircuit(2)
    initialised.initialize(Statevector(circuit))
    for target in (
        circuit,
        initialised,
        SuperOp(circuit),
        Statevector(circuit),
        DensityMatrix(circuit),
        ket,
        ket.proj(),
    ):
        result = exact(target, truth=matrix[:, 0])
        assert result.fidelity == pytest.approx(1, abs=1e-6)
    assert result.density == pytest.approx(ket.proj().full(), abs=1e-6)
    assert result.to_qiskit().data == pytest.approx(DensityMatrix(circuit).data, abs=1e-6)
    assert qutip.expect(result.to_qutip(), ket) == pytest.approx(1, abs=1e-6)


def test_qiskits_library_gates_are_their_exact_matrices() -> None:
    assert exact(CXGate(), truth="cnot").fidelity == pytest.approx(1, abs=1e-6)
    circuit = QuantumCircuit(2)
    circuit.append(PauliEvolutionGate(SparsePauliOp(["XZ", "ZI"], [1, 0.5]), 0.6), [0, 1])
    assert exact(circuit, truth=Operator(circuit)).fidelity == pytest.approx(1, abs=1e-6)


def test_a_simulation_does_not_replace_its_own_input(tmp_path: Path) -> None:
    own = Path(shutil.copy(COUNTS, tmp_path))
    with pytest.raises(chifit.BadInput, match="also an input"):
        chifit.simulate("x", design=own, out=own)
    assert own.read_bytes() == Path(COUNTS).read_bytes()


def test_a_noisy_channel_comes_back_in_each_tools_form() -> None:
    circuit, _ = asymmetric()
    decay = Kraus([np.diag([1, 0.8]), np.array([[0, 0.6], [0, 0]])])
    channel = SuperOp(circuit).compose(decay, qargs=[0])
    operators = [Operator(k).reverse_qargs().data for k in Kraus(channel).data]
    theirs = qutip.kraus_to_choi([qutip.Qobj(k, dims=[[2, 2]] * 2) for k in operators])

    result = exact(channel)

    assert result.to_qiskit().data == pytest.approx(Choi(channel).data, abs=1e-6)
    assert (result.to_qutip() - theirs).norm() < 1e-5
    assert exact(theirs, truth=channel).fidelity == pytest.approx(1, abs=1e-4)


def test_the_matrices_of_a_phase_gate_are_those_of_its_formula() -> None:
    result = exact("s")
    amplitudes = np.array([1, 0, 0, -1j]) / np.sqrt(2)
    assert result.chi == pytest.approx(np.outer(amplitudes, amplitudes.conj()), abs=1e-6)
    assert result.choi == pytest.approx(np.outer([1, 0, 0, 1j], [1, 0, 0, -1j]), abs=1e-6)
    assert result.transfer[1:3, 1:3] == pytest.approx(np.array([[0, -1], [1, 0]]), abs=1e-6)
    assert result.kraus[0] / result.kraus[0, 0, 0] == pytest.approx(np.diag([1, 1j]), abs=1e-6)
    assert result.average_gate_fidelity == pytest.approx(1, abs=1e-6)
    assert result.interval is None and not hasattr(result, "goodness_of_fit")
    with pytest.raises(chifit.BadInput, match="no density"):
        _ = result.density


def test_a_result_is_saved_loaded_pickled_and_shown(tmp_path: Path) -> None:
    result = chifit.fit(COUNTS, "t")
    result.save(tmp_path / "t.json")
    result.save(tmp_path / "t.html")

    for again in chifit.load(tmp_path / "t.json"), pickle.loads(pickle.dumps(result)):
        assert again.json == result.json and repr(again) == repr(result)
        assert np.array_equal(again.choi, result.choi)
        assert result.verdict.text in str(again)
    assert repr(result).startswith("<chifit.Result: certified, 1-qubit process, fidelity 0.9")
    assert result.interval.lower < result.fidelity
    assert "<svg" in (tmp_path / "t.html").read_text(encoding="utf-8")
    assert "&lt;svg" in result._repr_html_()
    assert json.loads(command("convert", tmp_path / "t.json"))["form"] == "chi"


def test_every_result_of_the_first_release_loads() -> None:
    stored = Path("src/test/releases/0.1.0").rglob("*.json")
    results = [file for file in stored if "chifit-result/1" in file.read_text()[:40]]
    assert results
    for file in results:
        assert np.trace(chifit.load(file).choi).real > 0 and repr(chifit.load(file))


def test_suspect_data_warn_at_the_callers_line_and_show_no_interval() -> None:
    with pytest.warns(chifit.ChifitWarning) as caught:
        result = chifit.fit("src/test/resources/lab/reversed-bits.csv", "cnot")
    assert "suspect" in str(caught[-1].message) and caught[-1].filename == __file__
    assert result.interval is None and "fidelity" not in repr(result)
    assert "--bit-order right" in result.diagnoses[0]["remedy"]


def test_a_fit_that_reaches_a_limit_warns_and_says_so() -> None:
    with pytest.warns(chifit.ChifitWarning, match="iteration"):
        assert "iteration-limit" in repr(chifit.fit(COUNTS, "t", max_iterations=1))


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        ("absent.csv", {}, "absent.csv: cannot be read"),
        ([], {}, "data in memory: the file is empty"),
        (3.5, {}, "not this float"),
        ([{"basis": "X", "outcome": "0", "count": -1}], {}, "data in memory line 2"),
        ({"basis": ["X"], "count": []}, {}, "differ in length"),
        (COUNTS, {"target": np.ones((2, 2))}, "target in memory: .*unitary"),
        (COUNTS, {"target": np.eye(8)}, "2 × 2"),
        (COUNTS, {"target": object()}, "not this object"),
        ([{"run": "#2", "basis": "X", "outcome": "0", "count": 1}], {}, "make it a comment"),
        ({("X", "0"): 1, "X": {"0": 2}}, {}, "twice"),
        (COUNTS, {"goodnes": False}, "unknown flag --goodnes"),
        (COUNTS, {"metod": "ls"}, "unknown flag --metod"),
        (COUNTS, {"noise": float("nan")}, "--noise takes a number"),
        (COUNTS, {"device": {"misread0": 2}}, "device in memory"),
    ],
)
def test_bad_input_is_a_value_error_of_one_line(data: Any, options: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message) as raised:
        chifit.fit(data, **options)
    assert raised.type is chifit.BadInput and "\n" not in str(raised.value)
    assert raised.value.__cause__ is None


def test_options_that_are_files_may_be_objects() -> None:
    errors = {"misread0": 0.02, "misread1": 0.1}
    data = chifit.simulate("h", model=errors, exact=True)
    calibration = chifit.simulate("i", model=errors, exact=True, inputs="01")
    for known in {"device": errors}, {"calibration": [r for r in calibration if r["basis"] == "Z"]}:
        assert chifit.fit(data, "h", quiet=True, **known).fidelity == pytest.approx(1, abs=1e-3)


def test_paths_follow_a_change_of_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    expected = chifit.fit(COUNTS, "t").fidelity
    shutil.copy(COUNTS, tmp_path / "here.csv")
    monkeypatch.chdir(tmp_path)
    np.save("t.npy", np.diag([1, np.exp(1j * np.pi / 4)]))
    chifit.fit("here.csv", "t.npy", out="t.json", plot="t.svg")
    assert chifit.load("t.json").fidelity == pytest.approx(expected)
    assert Path("t.svg").exists()


def test_each_value_of_a_column_is_fitted_apart() -> None:
    rows = [
        row | {"chance": chance}
        for chance in (0.1, 0.2)
        for row in chifit.simulate("h", model={"dephasing": chance}, exact=True)
    ]
    fits = chifit.fit(rows, "h", each="chance", quiet=True)
    found = {result.each: result.fidelity for result in fits}
    assert found == pytest.approx({0.1: 0.9, 0.2: 0.8}, abs=1e-3)


def test_a_plan_is_filled_in_and_checked() -> None:
    plan = chifit.design(readout="counts", qubits=1, minimal=True)
    assert chifit.design(check=plan).info["complete"]
    for row in plan:
        assert row["count"] is None
        row["count"] = 50 if row["basis"] != "X" else 100 * (row["outcome"] == "0")
    assert chifit.fit(plan, "+", quiet=True).fidelity == pytest.approx(1, abs=1e-4)
    assert {row["passes"] for row in chifit.design("sx", passes=[0, 1, 4, 16, 64])} >= {0, 64}


def test_a_sweep_and_a_comparison_are_tables() -> None:
    data = chifit.simulate("t", readout="nmr", noise=1e-4)
    points = pd.DataFrame(chifit.sweep(data, "t", methods=["ls"], sizes=[2, 8], trials=3))
    assert list(points["size"]) == [2, 8] and points["fidelityMean"][1] > 0.999
    runs = chifit.compare(data, "t", solvers=["splitting", "ojalgo"])
    assert list(runs.to_pandas()["solver"]) == ["splitting", "ojalgo"]
    assert runs.info["runs"][0].chi == pytest.approx(runs.info["runs"][1].chi, abs=1e-4)
    assert not list(Path().glob("chifit-sweep-*"))
