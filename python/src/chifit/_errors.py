"""What chifit raises, and how it warns."""

import inspect
import warnings
from pathlib import Path


class BadInput(ValueError):
    """The data or an option cannot be used. The message is the command line's."""

    __module__ = "chifit"


class EngineError(RuntimeError):
    """The Java engine cannot run here, or has failed by a fault of its own."""

    __module__ = "chifit"


class ChifitWarning(UserWarning):
    """What the command line would print as a warning."""

    __module__ = "chifit"


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and Path(frame.f_code.co_filename).parent == Path(__file__).parent:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ChifitWarning, stacklevel=level)
