"""Builds the Java engine of this checkout into the package, laid out like the zip."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The launcher fits two examples once, to learn which classes to archive.
COPIED = {
    "LICENSE": ".",
    "THIRD-PARTY-NOTICES.md": ".",
    "examples/cnot-nmr-44.csv": "examples",
    "examples/t-counts.csv": "examples",
    "src/dist/bin/chifit.bat": "bin",
    "src/dist/lib/compiler.options": "lib",
    "src/dist/lib/launch.sh": "lib",
}


class EngineHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).parent
        engine = Path(self.root, "src", "chifit", "_engine")
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError(
                "Building chifit needs JDK 17 and Maven, with mvn on the PATH. A wheel that was"
                " built elsewhere needs only Java."
            )
        with tempfile.TemporaryDirectory() as built:
            flags = ["--batch-mode", "--quiet", "-Plauncher", f"-Dlauncher.directory={built}"]
            subprocess.run([maven, *flags, "package"], cwd=checkout, check=True)
            shutil.rmtree(engine, ignore_errors=True)
            shutil.copytree(Path(built, "lib"), engine / "lib")
            for jar in Path(built).glob("*.jar"):
                name = "chifit-cli.jar" if jar.name.endswith("-cli.jar") else jar.name
                shutil.copy(jar, engine / "lib" / name)
        for source, folder in COPIED.items():
            (engine / folder).mkdir(exist_ok=True)
            shutil.copy(checkout / source, engine / folder)
