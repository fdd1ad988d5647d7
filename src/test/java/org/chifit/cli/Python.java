package org.chifit.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's Python, for checks against other tools. */
final class Python {
  private static final String PROGRAM = "/usr/bin/python3";

  private Python() {}

  /** Skips the test if the module is missing, except in CI, which installs it. */
  static void require(String module) throws IOException, InterruptedException {
    String probe = "import importlib.util as u; exit(u.find_spec('" + module + "') is None)";
    boolean present =
        Files.isExecutable(Path.of(PROGRAM))
            && new ProcessBuilder(PROGRAM, "-c", probe).start().waitFor() == 0;
    assumeTrue(present || System.getenv("CI") != null, "python3-" + module + " is not installed");
    assertTrue(present, "CI must install python3-" + module);
  }

  /** Runs a script in a folder, with its errors among its output. */
  static ProcessBuilder script(Path script, Path folder) {
    return new ProcessBuilder(PROGRAM, script.toAbsolutePath().toString())
        .directory(folder.toFile())
        .redirectErrorStream(true);
  }
}
