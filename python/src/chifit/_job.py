"""Runs one piece of work in the JVM, and turns its end into values, warnings and exceptions."""

import os
from collections.abc import Mapping
from numbers import Number
from typing import Any

from . import _inputs, _jvm
from ._errors import BadInput, EngineError, warn

_POLL_MS = 50
# A stage that does not listen for a stop is left to finish on its own thread.
_PATIENCE_MS = 2000

# The flags that the command line has only as --no-….
_NEGATED = {"interval", "goodness", "journal"}
_OUTPUTS = {"out", "report", "plot", "sdpa", "journal", "save_truth", "save_calibration"}
_OPERATORS = {"target", "truth"}
_TABLES = {"calibration", "design", "check", "assignment"}
_CONFIGURATIONS = {"labels", "device", "model", "solver", "readout"}


class Job:
    """Takes its files and flags, and is then run once."""

    def __init__(self, *, quiet: bool = False) -> None:
        self.java = _jvm.new_job()
        self.notes: list[str] = []
        self._quiet = quiet

    def hold(self, name: str, content: bytes) -> str:
        """The name under which the engine finds this content, and speaks of it."""
        name += " in memory"
        self.java.hold(name, content)
        return name

    def data(self, data: object, name: str = "data") -> list[str]:
        """The names of one or several files of data."""
        parts = _inputs.parts(data)
        return [
            _path(part)
            if isinstance(part, str | os.PathLike)
            else self.hold(name if len(parts) == 1 else f"{name} {k + 1}", _inputs.table(part))
            for k, part in enumerate(parts)
        ]

    def flags(self, options: Mapping[str, object]) -> list[tuple[str, str]]:
        """Each keyword's flag, with its value."""
        flags = []
        for key, given in options.items():
            name = key.rstrip("_").replace("_", "-")
            value = _inputs.scalar(given)
            if key in _NEGATED and value in (False, True):
                flags.append((f"--no-{name}", str(not value).lower()))
            elif isinstance(value, bool):
                if key in _OUTPUTS:
                    raise BadInput(f"{key} takes the name of a file, not {value}")
                flags.append((f"--{name}", str(value).lower()))
            elif key in _TABLES and value is not None:
                flags += [(f"--{name}", file) for file in self.data(value, key)]
            elif value is not None:
                flags.append((f"--{name}", self._text(key, value)))
        return flags

    def _text(self, key: str, value: object) -> str:
        if isinstance(value, os.PathLike) or (key in _OUTPUTS and isinstance(value, str)):
            return _path(value)
        if isinstance(value, str):
            return _path(value) if os.path.isfile(value) and not value.isalnum() else value
        if key in _OPERATORS:
            return self.hold(key, _inputs.operator(value))
        if key in _CONFIGURATIONS:
            return self.hold(key, _inputs.configuration(value))
        if isinstance(value, Number):
            return str(value)
        if isinstance(value, Mapping):
            return ",".join(f"{name}={own}" for name, own in value.items())
        return ",".join(map(str, _inputs.items(key, value)))

    def command(self, name: str, files: list[str], options: Mapping[str, object]) -> bytes:
        """Runs a command of the command line, and returns what it prints."""
        if "help" in options or "version" in options:
            raise BadInput(f"for the flags, run chifit {name} --help in a shell")
        flags = [f"{flag}={text}" for flag, text in self.flags(options)]
        self.java.command([name, *flags, *(["--", *files] if files else [])])
        return self.finish()

    def finish(self) -> bytes:
        """Waits for the work that was started, and returns its output."""
        try:
            if not self.java.await_(_POLL_MS):
                self._follow()
        except BaseException:
            self.java.stop()
            self.java.await_(_PATIENCE_MS)
            raise
        status, output = self.java.status(), bytes(self.java.output())
        warnings = []
        for line in str(self.java.messages()).splitlines():
            kind, _, text = line.partition(": ")
            if kind == "chifit" and (status in (1, 2) or not output):
                raise (EngineError if status == 1 else BadInput)(text)
            if kind in ("chifit", "warning"):
                warnings.append(text)
            else:
                self.notes.append(line)
        self.warn(warnings)
        return output

    def warn(self, messages: list[str]) -> None:
        for message in [] if self._quiet else messages:
            warn(message)

    def _follow(self) -> None:
        bar: Any = None
        try:
            while not self.java.await_(_POLL_MS):
                step = None if self._quiet else self.java.step()
                if step is not None:
                    words = f"{step.task()}: {step.detail()}"
                    bar = _bar(words, step.fraction()) if bar is None else bar
                    bar.set_description_str(words, refresh=False)
                    bar.n = step.fraction()
                    bar.update(0)
        finally:
            if bar is not None:
                bar.close()


def _bar(words: str, fraction: float) -> Any:
    from tqdm import tqdm

    layout = "{percentage:3.0f}% |{bar:20}| {desc}"
    return tqdm(desc=words, initial=fraction, total=1, leave=False, miniters=0, bar_format=layout)


def _path(path: str | os.PathLike[str]) -> str:
    """The path as it was given, unless the JVM would look for it in another folder."""
    text = os.fspath(path)
    return text if text != "-" and os.getcwd() == _jvm.start_folder else os.path.abspath(text)
