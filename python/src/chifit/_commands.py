"""The functions, one for each command of the command line."""

import json
from pathlib import Path
from typing import Any, overload

from . import _inputs
from ._job import Job
from ._result import Result
from ._table import Table, from_csv

# These flags of `chifit fit` are the command's own, and no options of an analysis.
_COMMAND_ONLY = ("each", "out", "plot", "report", "sdpa")


@overload
def fit(data: Any, target: Any = None, *, each: str, **options: Any) -> list[Result]: ...
@overload
def fit(data: Any, target: Any = None, *, each: None = None, **options: Any) -> Result: ...
def fit(
    data: Any, target: Any = None, *, quiet: bool = False, **options: Any
) -> Result | list[Result]:
    """Reconstructs a gate or a state, as `chifit fit` does.

    Args:
        data: a path, a pandas table, a list of rows, count dictionaries or Qiskit's
            `ExperimentData`; or a list of paths and tables to merge.
        target: a name such as "cnot", a path, a NumPy array, or an object of Qiskit or QuTiP.
        quiet: whether to leave out the progress bar and the warnings.
        **options: any flag, as in `method="cs", noise=0.02, interval=False, goodness=False`.

    Returns:
        The result; with `each="COLUMN"`, a list of them, each with its value as `each`.

    Raises:
        BadInput: if the data or an option cannot be used.
    """
    job = Job(quiet=quiet)
    options = _with_implied(data, target, options)
    if any(options.get(key) is not None for key in _COMMAND_ONLY):
        printed = job.command("fit", job.data(data), options | {"json": True})
        if options.get("each") is not None:
            return [_result(one) for one in json.loads(printed)["fits"]]
        result = Result(printed)
    else:
        job.java.fit(job.data(data), [word for pair in job.flags(options) for word in pair])
        result = Result(job.finish(), job.java.analysis())
        job.warn(result.warnings)
    # A script that reads only the fidelity would never see the verdict.
    if result.verdict is not None and result.verdict == "suspect":
        job.warn([f"The verdict is suspect. {result.verdict.text}"])
    return result


def simulate(target: Any, *, quiet: bool = False, **options: Any) -> Table:
    """Makes seeded data for a known gate or state, as `chifit simulate` does."""
    return _rows("simulate", Job(quiet=quiet), {"target": target} | options)


def design(target: Any = None, *, quiet: bool = False, **options: Any) -> Table:
    """Plans measurements, as `chifit design` does.

    A plan's rows have empty values, to be filled in. With `check=data` or `all=True` there are no
    rows, and the table's `info` has the findings.
    """
    job, options = Job(quiet=quiet), {"target": target} | options
    if options.get("check") is None and not options.get("all"):
        return _rows("design", job, options)
    return Table(info=json.loads(job.command("design", [], options | {"json": True})))


def sweep(data: Any, target: Any = None, *, quiet: bool = False, **options: Any) -> Table:
    """Fits random subsets, as `chifit sweep` does. There is a row for each method and size.

    It keeps a journal to resume from only if `journal=` names one.
    """
    job, options = Job(quiet=quiet), _with_implied(data, target, options)
    if not any(options.get(key) for key in ("journal", "shard", "merge")):
        options["journal"] = False
    info = json.loads(job.command("sweep", job.data(data), options | {"json": True}))
    return Table(info.pop("points"), info.get("notes", ()), info)


def compare(data: Any, target: Any = None, *, quiet: bool = False, **options: Any) -> Table:
    """Solves one problem on several back ends, as `chifit compare` does.

    There is a row of plain figures for each run, and `info["runs"]` has their whole results.
    """
    job, options = Job(quiet=quiet), _with_implied(data, target, options)
    info = json.loads(job.command("compare", job.data(data), options | {"json": True}))
    rows = [
        {k: v for k, v in run.items() if not isinstance(v, dict | list)} for run in info["runs"]
    ]
    return Table(rows, info=info | {"runs": [_result(run) for run in info["runs"]]})


def _rows(command: str, job: Job, options: dict[str, Any]) -> Table:
    out = options.get("out")
    printed = job.command(command, [], {k: v for k, v in options.items() if k != "json"})
    return from_csv(printed if out is None else Path(out).read_bytes(), job.notes)


def _result(stored: object) -> Result:
    return Result(json.dumps(stored).encode())


def _with_implied(data: Any, target: Any, options: dict[str, Any]) -> dict[str, Any]:
    """The options, over those that the data bring along."""
    given = {
        key: value for key, value in ({"target": target} | options).items() if value is not None
    }
    for part in filter(_inputs.is_experiment, _inputs.parts(data)):
        from ._qiskit_objects import implied_options

        implied = implied_options(part, given.get("qiskit_experiment"))
        # The experiment's target is that of all its qubits.
        if "keep" in given or "gate_on" in given:
            implied.pop("target", None)
        given = implied | given
    return given
