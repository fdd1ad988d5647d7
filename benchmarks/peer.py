"""Solves one case on SCS or CVXOPT for benchmarks/run. Takes a JSON request and prints a JSON answer."""

import importlib
import json
import sys
from pathlib import Path


def solve_with_cvxopt(problem) -> dict:
    import cvxopt.solvers

    if problem.v.k > 16 or problem.exponential:
        sys.exit("it is given no likelihoods and no matrices above 16 × 16")
    conelp, counts = cvxopt.solvers.conelp, {}

    # The models' answer leaves out the number of iterations.
    def counting(*args, **keywords):
        solution = conelp(*args, **keywords)
        counts["iterations"] = solution["iterations"]
        return solution

    cvxopt.solvers.conelp = counting
    try:
        return problem.cvxopt() | counts
    finally:
        cvxopt.solvers.conelp = conelp


def main() -> None:
    request = json.loads(sys.argv[1])
    models = Path(request["models"])
    sys.path.insert(0, str(models.parent))
    problem, _ = importlib.import_module(models.stem).pose(request["case"], Path(request["folder"]))

    def solve() -> dict:
        if request["solver"] == "scs":
            return problem.scs(request["tolerance"], request["seconds"])
        return solve_with_cvxopt(problem)

    best = min((solve() for _ in range(request["repeats"])), key=lambda answer: answer["seconds"])
    print(json.dumps({key: best[key] for key in ("seconds", "iterations", "objective", "status")}))


if __name__ == "__main__":
    main()
