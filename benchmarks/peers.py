"""Poses chifit's estimators for its peers, and times the solves without the model building.

The benchmarks start it with a request in JSON, and it prints the answer in JSON.
"""

import itertools
import json
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse as sp

import model
from model import Array

Answer = dict[str, Any]


class Problem:
    """min c.x subject to h - G x in (zero, second-order, complex PSD, exponential) cones."""

    def __init__(
        self, path: Path, method: str, basis: Array | None, epsilon: float | None, free_trace: bool
    ) -> None:
        rows = list(model.read(path))
        d = len(rows[0][1])
        self.v = v = model.Coordinates(d if basis is None else d * d)
        if basis is None:
            self.phi = np.array([v.vec(m) for _, m, _, _ in rows])
            trace = v.vec(np.eye(d))[None]
        else:
            self.phi = np.array(
                [
                    v.vec(model.coefficients(basis, model.projector(i or ""), m))
                    for i, m, _, _ in rows
                ]
            )
            trace = np.array(
                [
                    v.vec(model.coefficients(basis, p, np.eye(d))) / d
                    for p in model.paulis(d.bit_length() - 1)
                ]
            )
        self.b = np.array([r[2] for r in rows])
        counts = np.array([r[3] or 0 for r in rows])
        seen = np.flatnonzero(counts)
        size, pairs = v.k**2, len(v.r)
        n = size + {"ls": 1, "cs": pairs, "trace-min": 0, "mle": len(seen)}[method]

        def wide(a: Array) -> Any:
            return sp.hstack(
                [sp.csr_matrix(np.where(abs(a) < 1e-13, 0, a)), sp.csr_matrix((len(a), n - size))]
            ).tocsr()

        def picks(cols: Array | Sequence[int]) -> Any:
            return sp.csr_matrix(
                (-np.ones(len(cols)), (np.arange(len(cols)), cols)), shape=(len(cols), n)
            )

        self.c: Array = np.zeros(n)
        self.exponential, self.unit = 0, 1.0
        self.q: list[int] = []
        blocks: list[tuple[Any, Any]] = []
        self.zero = 0 if free_trace else len(trace)
        if self.zero:
            blocks.append((wide(trace), np.eye(len(trace))[0]))
        if method != "mle":
            blocks.append(
                (picks([size]), [0]) if method == "ls" else (sp.csr_matrix((1, n)), [epsilon])
            )
            blocks.append((wide(self.phi), self.b))
            self.q.append(len(self.b) + 1)
        if method == "ls":
            self.c[size] = 1
        if method in ("cs", "trace-min"):
            self.c[v.d] = 1
        if method == "cs":
            self.c[size:] = 2**0.5
            blocks.append(
                (
                    picks(np.stack([size + np.arange(pairs), v.r, v.r + 1], 1).ravel()),
                    np.zeros(3 * pairs),
                )
            )
            self.q += [3] * pairs
        blocks.append((picks(np.arange(size)), np.zeros(size)))
        if method == "mle":
            k = self.exponential = len(seen)
            self.unit = counts.sum()
            self.c[size:] = -counts[seen] / self.unit
            stacked = sp.vstack(
                [picks(size + np.arange(k)), sp.csr_matrix((k, n)), wide(-self.phi[seen])]
            ).tocsr()
            blocks.append(
                (stacked[np.arange(3 * k).reshape(3, k).T.ravel()], np.tile([0, 1, 0], k))
            )
        self.G: Any = sp.vstack([g for g, _ in blocks]).tocsc()
        self.h = np.concatenate([h for _, h in blocks]).astype(float)

    def answer(self, x: Array, status: str, iterations: int, started: float) -> Answer:
        return dict(
            objective=float(self.c @ x * self.unit),
            status=status,
            iterations=iterations,
            seconds=time.process_time() - started,
        )

    def scs(self, tolerance: float, seconds: float, factorisation: str) -> Answer:
        import scs

        self.G.sort_indices()
        started = time.process_time()
        r = scs.solve(
            dict(A=self.G, b=self.h, c=self.c),
            dict(z=self.zero, q=self.q, cs=[self.v.k], ep=self.exponential),
            eps_abs=tolerance,
            eps_rel=tolerance,
            max_iters=10**7,
            time_limit_secs=seconds,
            linear_solver=factorisation,
            verbose=False,
        )
        return self.answer(r["x"], r["info"]["status"], r["info"]["iter"], started)

    def real_cone(self) -> Array:
        """The map from a matrix A + iB to [[A, -B], [B, A]], for solvers without a complex cone."""
        if self.v.k > 16:
            sys.exit("it is given no matrices above 16 × 16")
        matrices = map(self.v.mat, np.eye(self.v.k**2))
        return np.array([np.block([[m.real, -m.imag], [m.imag, m.real]]) for m in matrices]).T

    def clarabel(self, tolerance: float, seconds: float) -> Answer:
        import clarabel

        side, end = 2 * self.v.k, self.zero + sum(self.q)
        rows, columns = np.tril_indices(side)
        real = self.real_cone()[rows, columns] * np.where(rows == columns, 1, 2**0.5)[:, None]
        after = end + self.v.k**2
        g = sp.vstack([self.G[:end], sp.csr_matrix(real) @ self.G[end:after], self.G[after:]])
        h = np.r_[self.h[:end], np.zeros(len(real)), self.h[after:]]
        cones = [clarabel.ZeroConeT(self.zero), *map(clarabel.SecondOrderConeT, self.q)]
        cones += [clarabel.PSDTriangleConeT(side)] + self.exponential * [
            clarabel.ExponentialConeT()
        ]
        settings = clarabel.DefaultSettings()
        settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = tolerance
        # With its default of 1e-8, Clarabel fails on the reduced data.
        settings.static_regularization_constant = 1e-7
        settings.verbose, settings.time_limit, settings.max_threads = False, seconds, 1
        no_squares, g = sp.csc_matrix((len(self.c), len(self.c))), g.tocsc()
        started = time.process_time()
        r = clarabel.DefaultSolver(no_squares, self.c, g, h, cones, settings).solve()
        return self.answer(np.array(r.x), str(r.status).lower(), r.iterations, started)

    def cvxopt(self) -> Answer:
        import cvxopt as co

        if self.exponential:
            sys.exit("it is given no likelihoods")
        size = self.v.k**2
        real, z, g = self.real_cone().reshape(-1, size), self.zero, self.G.toarray()
        cone_rows = np.vstack(
            [g[z:-size], np.hstack([-real, np.zeros((len(real), len(self.c) - size))])]
        )
        equalities = dict(A=co.matrix(g[:z]), b=co.matrix(self.h[:z])) if z else {}
        started = time.process_time()
        r = co.solvers.conelp(
            co.matrix(self.c),
            co.matrix(cone_rows),
            co.matrix(np.r_[self.h[z:-size], np.zeros(len(real))]),
            dict(l=0, q=self.q, s=[2 * self.v.k]),
            options=dict(show_progress=False),
            **equalities,
        )
        return self.answer(np.array(r["x"]).ravel(), r["status"], r["iterations"], started)


class PauliProblem(Problem):
    """ls and trace-min in Pauli coordinates, whose sparse rows suit SCS best on large data."""

    def __init__(self, path: Path, method: str, epsilon: float | None, free_trace: bool) -> None:
        def sparse(v: Array) -> Any:
            return sp.csr_matrix(np.where(abs(v) < 1e-13, 0, v))

        rows, b = [], []
        for label, m, value, _ in model.read(path):
            effect = sparse(model.to_pauli(m) / len(m))
            rows.append(
                effect
                if label is None
                else sp.kron(sparse(model.to_pauli(model.projector(label).T)), effect)
            )
            b.append(value)
        phi, outputs = sp.vstack(rows).tocsr(), len(m) ** 2
        size = phi.shape[1]
        self.v = v = model.Coordinates(round(size**0.5))
        strings = model.words("IXYZ", v.k.bit_length() - 1)
        to_cone = sp.vstack(
            [sparse(v.vec(model.kron([model.PAULI[c] for c in w])) / v.k) for w in strings]
        ).T
        fixed = sp.eye(size, format="csr")[: 0 if free_trace else size : outputs]
        self.zero, self.q, self.exponential, self.unit = fixed.shape[0], [len(b) + 1], 0, 1.0
        radius = sp.csr_matrix([[-1.0 if method == "ls" else 0.0]])
        self.G = sp.bmat([[fixed, None], [None, radius], [phi, None], [-to_cone, None]]).tocsc()
        self.h = np.r_[np.eye(1, self.zero).ravel(), epsilon or 0, b, np.zeros(size)]
        self.c = np.eye(1, size + 1, size if method == "ls" else 0).ravel()


def pose(case: dict[str, Any], folder: Path) -> Problem:
    """The problem of one entry of an expected.json."""
    path, method, epsilon = folder / case["file"], case["method"], case.get("epsilon")
    label, observable, _, _ = next(model.read(path))
    qubits = len(observable).bit_length() - 1
    free = method == "trace-min" or case.get("trace") == "free"
    if method in ("ls", "trace-min") and qubits > (4 if label is None else 2):
        return PauliProblem(path, method, epsilon, free)
    if label is None:
        return Problem(path, method, None, epsilon, free)
    target = model.gate(case["target"], folder)
    basis = model.operator_basis(case.get("basis", "pauli"), target)
    return Problem(path, method, basis, epsilon, free)


def main() -> None:
    request = json.loads(sys.argv[1])
    problem = pose(request["case"], Path(request["folder"]))
    tolerance, seconds = request["tolerance"], request["seconds"]
    # Either of SCS's sparse factorisations can be the faster, so repeats take them in turn.
    factorisations = itertools.cycle(["auto", "qdldl"])
    ways: dict[str, Callable[[], Answer]] = {
        "scs": lambda: problem.scs(tolerance, seconds, next(factorisations)),
        "cvxopt": problem.cvxopt,
        "clarabel": lambda: problem.clarabel(tolerance, seconds),
    }
    answers = [ways[request["solver"]]() for _ in range(request["repeats"])]
    print(json.dumps(min(answers, key=lambda answer: answer["seconds"])))


if __name__ == "__main__":
    main()
