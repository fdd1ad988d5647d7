package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.FitCommandTest.CNOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.chifit.cli.shell.Progress;
import org.chifit.cli.shell.Terminal;
import org.chifit.io.ResultFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Long runs show progress and can be stopped without loss. */
class InterruptTest {
  @TempDir Path folder;

  private final StringWriter err = new StringWriter();
  private final Terminal terminal =
      new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(err), false);

  @Test
  void aStoppedFitStoresAPhysicalEstimateWithStatus3() {
    Path file = folder.resolve("fit.json");
    terminal.requestStop();
    assertEquals(3, Main.run(Run.arguments("fit", CNOT, "--method cs --out", file), terminal));
    ResultFile.Stored stored = ResultFile.read(file);
    assertEquals("interrupted", stored.status());
    assertTrue(stored.channel().leastEigenvalue() >= -1e-12);
    assertTrue(stored.channel().traceDefect() <= 1e-12);
    assertTrue(err.toString().contains("interrupted"), err.toString());
  }

  @Test
  void progressLinesStartLateAndGrowRare() {
    AtomicLong clock = new AtomicLong();
    try (Progress progress = new Progress(terminal, "fit", clock::get)) {
      for (int second = 0; second <= 45; second++) {
        clock.set(TimeUnit.SECONDS.toNanos(second));
        progress.show(0.5, "step " + second);
      }
    }
    assertEquals(
        List.of(
            "fit: step 5 after 5 s",
            "fit: step 10 after 10 s",
            "fit: step 20 after 20 s",
            "fit: step 40 after 40 s"),
        err.toString().lines().toList());
  }

  /** SIGTERM takes the same path as Ctrl-C, and is not ignored by a background job. */
  @Test
  @Tag("slow")
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheProcessWithItsResultAndStatus3() throws IOException, InterruptedException {
    Path out = folder.resolve("out.json");
    Process process =
        Run.java(Main.class.getName(), "compare", CNOT, "--json --repeat 1000000000")
            .redirectOutput(out.toFile())
            .start();
    try (BufferedReader lines = process.errorReader(UTF_8)) {
      String first = lines.readLine();
      assertTrue(first.startsWith("compare: splitting"), first);
      process.toHandle().destroy();
      assertEquals(3, process.waitFor());
      assertEquals("optimal", Run.parse(Files.readString(out)).at("/runs/0/status").textValue());
    } finally {
      process.destroyForcibly();
    }
  }
}
