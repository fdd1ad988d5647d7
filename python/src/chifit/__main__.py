"""The `chifit` command. It runs the launcher of the zip, and so behaves exactly like that."""

import os
import subprocess
import sys
import zlib
from pathlib import Path

from ._errors import EngineError
from ._jvm import ENGINE, find_java, find_library

_LAUNCH = 'home=$1 lib=$1/lib scripts=$1/lib cache=$2; shift 2; . "$lib/launch.sh"; launch "$@"'


def main() -> int:
    # A class archive belongs to one installation, whose own folder may be read-only.
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    cache = Path(caches, "chifit", f"{zlib.crc32(bytes(ENGINE)):08x}")
    try:
        find_java() if cache.exists() else find_library()
    except EngineError as missing:
        print(f"chifit: {missing}", file=sys.stderr)
        return 1
    if os.name == "nt":
        return subprocess.call([ENGINE / "bin" / "chifit.bat", *sys.argv[1:]])
    os.execv("/bin/sh", ["sh", "-c", _LAUNCH, "chifit", str(ENGINE), str(cache), *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
