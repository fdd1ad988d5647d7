package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptingTest {
  @Test
  @Tag("slow")
  void theManualsPythonRuns(@TempDir Path folder) throws IOException, InterruptedException {
    Python.require("numpy");
    String page = Files.readString(Path.of("docs/how-to/scripting.md"));
    int start = page.indexOf("```python") + "```python".length();
    Path script = folder.resolve("page.py");
    Files.writeString(script, page.substring(start, page.indexOf("```", start)));
    Files.createDirectory(folder.resolve("examples"));
    Files.copy(Path.of("examples/t-counts.csv"), folder.resolve("examples/t-counts.csv"));
    String java = String.join("' '", Run.java(Main.class.getName()).command());
    Path launcher =
        Files.writeString(folder.resolve("chifit"), "#!/bin/sh\nexec '" + java + "' \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
    ProcessBuilder builder = Python.script(script, folder);
    builder.environment().put("PATH", folder + File.pathSeparator + System.getenv("PATH"));
    Process python = builder.start();
    String printed = new String(python.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, python.waitFor(), printed);
    assertTrue(printed.contains("2.0 (0.24-0.3j)"), printed);
  }
}
