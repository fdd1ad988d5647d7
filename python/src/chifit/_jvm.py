"""Finds Java, and keeps one JVM for the life of the interpreter."""

import gc
import os
import re
import shutil
import subprocess
import threading
from pathlib import Path
from typing import Any

from ._errors import EngineError

ENGINE = Path(__file__).parent / "_engine"

_INSTALL = (
    "chifit needs Java 17 or newer. Install it with `conda install -c conda-forge openjdk`,"
    " `apt install openjdk-17-jre-headless`, `brew install --cask temurin` or from adoptium.net,"
    " and put it on the PATH or set JAVA_HOME."
)

# As the launcher's, and -Xrs leaves all signals to Python.
_OPTIONS = [
    "-Xrs",
    "-XX:MaxRAMPercentage=80",
    "-XX:-UsePerfData",
    "-Djava.awt.headless=true",
    "-Dfile.encoding=UTF-8",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
    "--enable-native-access=ALL-UNNAMED",
]

_lock = threading.Lock()
_job_class: Any = None
_begun = False
_forked = False

# The JVM resolves relative paths against the folder in which it started.
start_folder: str | None = None


def find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        cause = f"JAVA_HOME is {home}, which has no bin/java" if home else "Java was not found"
        raise EngineError(f"{cause}. {_INSTALL}")
    return java


def find_library() -> Path:
    """The JVM's library. A JVM can be started only once, so its version is asked first."""
    java = find_java()
    command = [java, "-XshowSettings:properties", "-version"]
    printed = subprocess.run(command, capture_output=True, text=True, errors="replace").stderr
    settings = dict(re.findall(r"(java\.[\w.]+) = (.*)", printed))
    version = settings.get("java.specification.version")
    if version is None or float(version) < 17:
        cause = "does not run" if version is None else f"is Java {version}"
        raise EngineError(f"{java} {cause}. {_INSTALL}")
    for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
        if (library := Path(settings["java.home"], name)).exists():
            return library
    raise EngineError(f"{settings['java.home']} has no server JVM. {_INSTALL}")


def _start() -> Any:
    global _begun, start_folder
    import jpype

    jar = str(ENGINE / "lib" / "chifit-cli.jar")
    if jpype.isJVMStarted():
        _begun = True
        jpype.addClassPath(jar)
    else:
        library = find_library()
        own = os.environ.get("JAVA_OPTS", "")
        chosen = own + os.environ.get("JAVA_TOOL_OPTIONS", "")
        collector = [] if re.search(r"-XX:\+Use\w+GC", chosen) else ["-XX:+UseSerialGC"]
        lines = (ENGINE / "lib" / "compiler.options").read_text().splitlines()
        options = [*_OPTIONS, *(line for line in lines if line.startswith("-")), *collector]
        _begun = True
        try:
            jpype.startJVM(str(library), *options, *own.split(), classpath=[jar], interrupt=False)
        except (OSError, RuntimeError) as failure:
            raise EngineError(f"Java did not start: {failure}. Check JAVA_OPTS.") from None
        # At exit the JVM would wait for the thread that started it, which may be long gone.
        thread = jpype.JClass("java.lang.Thread")
        thread.detach()
        thread.attachAsDaemon()
    start_folder = str(jpype.JClass("java.lang.System").getProperty("user.dir"))
    return jpype.JClass("org.chifit.cli.Job")


def new_job() -> Any:
    """An `org.chifit.cli.Job`. The first call starts the JVM."""
    global _job_class
    if _forked:
        raise EngineError(
            "chifit's JVM does not survive a fork. Use threads, or start processes with"
            " multiprocessing.get_context('spawn')."
        )
    with _lock:
        _job_class = _job_class or _start()
    return _job_class()


def is_forked() -> bool:
    return _forked


def _after_fork() -> None:
    global _forked, _lock
    _forked, _lock = _begun, threading.Lock()
    if _forked:
        import jpype.config

        # Java's shutdown and its collections would wait for threads that the child lacks.
        jpype.config.onexit = False
        gc.callbacks[:] = [c for c in gc.callbacks if getattr(c, "__module__", "") != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
