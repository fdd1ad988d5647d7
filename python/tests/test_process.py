"""The JVM inside an interpreter: starting it, Ctrl-C, threads, forks and exit."""

import os
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import chifit

FIT = "chifit.fit('examples/t-counts.csv', 't')"


def python(script: str, **environment: str) -> subprocess.CompletedProcess[str]:
    """Runs a new interpreter, which must end by itself."""
    return subprocess.run(
        [sys.executable, "-c", "import chifit\n" + textwrap.dedent(script)],
        env=os.environ | environment,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
    )


def test_an_import_starts_no_jvm_and_a_fit_needs_no_optional_package() -> None:
    done = python(f"""
        import sys
        assert "jpype" not in sys.modules
        {FIT}.chi
        assert not {{"pandas", "qiskit", "qutip"}} & set(sys.modules)
    """)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize(
    ("printed", "cause"),
    [(None, "no bin/java"), ("java.specification.version = 11", "is Java 11"), ("", "not run")],
)
def test_a_missing_or_old_java_is_explained(
    printed: str | None, cause: str, tmp_path: Path
) -> None:
    if printed is not None:
        java = tmp_path / "bin" / "java"
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\necho '{printed}' >&2\n")
        java.chmod(0o755)
    for call in FIT, "from chifit.__main__ import main; raise SystemExit(main())":
        done = python(call, JAVA_HOME=str(tmp_path), XDG_CACHE_HOME=str(tmp_path))
        assert done.returncode == 1 and cause in done.stderr and "Install it with" in done.stderr


@pytest.mark.parametrize(
    "work",
    [
        "chifit.fit(data, 'cnot', bootstrap=100_000)",
        "chifit.sweep(data, 'cnot', methods=['mle'], sizes=[100], trials=100_000)",
    ],
)
def test_ctrl_c_stops_the_work_after_its_bar_and_the_interpreter_goes_on(work: str) -> None:
    done = python(f"""
        import io, os, signal, sys, time

        class Screen(io.StringIO):
            def write(self, text):
                if "% |" in text and not self.tell():
                    os.kill(os.getpid(), signal.SIGINT)
                    super().write(text)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        data = chifit.simulate("cnot", model="circuit")
        sys.stderr = Screen()
        try:
            {work}
        except KeyboardInterrupt:
            print("stopped", {FIT}.verdict)
        import jpype
        stacks = jpype.JClass("java.lang.Thread").getAllStackTraces
        while any("chifit.cli" in str(frame) for stack in stacks().values() for frame in stack):
            time.sleep(0.1)
    """)
    assert (done.returncode, done.stdout) == (0, "stopped certified\n"), done.stderr


def test_threads_fit_their_own_data_at_once() -> None:
    def fidelity(chance: float) -> float:
        data = chifit.simulate("h", model={"dephasing": chance}, exact=True)
        return chifit.fit(data, "h", quiet=True).fidelity

    chances = [k / 100 for k in range(1, 41)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(fidelity, chances)) == pytest.approx(
            [1 - p for p in chances], abs=1e-3
        )


def test_threads_may_be_the_first_to_fit() -> None:
    done = python(f"""
        from concurrent.futures import ThreadPoolExecutor
        with ThreadPoolExecutor(4) as pool:
            print(*set(pool.map(lambda k: str({FIT}.verdict), range(4))))
    """)
    assert (done.returncode, done.stdout) == (0, "certified\n"), done.stderr


def test_a_forked_child_works_before_the_jvm_starts_and_is_refused_after() -> None:
    done = python(f"""
        import gc, os, sys
        kept = []
        for _ in range(2):
            if os.fork() == 0:
                try:
                    print({FIT}.verdict)
                except chifit.EngineError as refusal:
                    print("spawn" in str(refusal), str(kept.pop()).split()[1])
                    gc.collect()
                sys.exit(0)
            assert os.wait()[1] == 0
            kept.append({FIT})
    """)
    assert (done.returncode, done.stdout) == (0, "certified\nTrue certified,\n"), done.stderr


def test_a_jvm_that_the_program_started_is_shared() -> None:
    done = python(f"import jpype; jpype.startJVM(); print({FIT}.verdict)")
    assert (done.returncode, done.stdout) == (0, "certified\n"), done.stderr
