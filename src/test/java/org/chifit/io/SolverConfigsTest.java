package org.chifit.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.BadInputException;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolverConfigsTest {
  @TempDir Path folder;

  @Test
  void everyBackEndHasAFastAndAPreciseConfiguration() {
    for (String name : Solvers.names()) {
      Solver plain = SolverConfigs.read(name);
      Solver fast = SolverConfigs.read(name + "-fast");
      Solver precise = SolverConfigs.read(name + "-precise");
      assertEquals(name, plain.name());
      assertEquals(name, fast.name());
      assertEquals(name, precise.name());
      assertTrue(fast.settings().tolerance() > plain.settings().tolerance());
      assertTrue(precise.settings().tolerance() < plain.settings().tolerance());
    }
  }

  @Test
  void aBareConfigurationNameMeansTheDefaultBackEnd() {
    Solver precise = SolverConfigs.read("precise");
    assertEquals(Solvers.names().get(0), precise.name());
    assertEquals(1e-8, precise.settings().tolerance());
  }

  @Test
  void theStoredFirstVersionOpens() {
    Solver solver = SolverConfigs.read("src/test/resources/org/chifit/io/solver-1.yaml");
    assertEquals("joptimizer", solver.name());
    assertEquals(new Settings(2e-5, 321, 4.5), solver.settings());
  }

  @Test
  void keysLeftOutKeepTheirDefaults() throws IOException {
    Path file = Files.writeString(folder.resolve("mine.json"), "{\"maxSeconds\": 2}");
    Solver solver = SolverConfigs.read(file.toString());
    assertEquals(Solvers.names().get(0), solver.name());
    assertEquals(Settings.DEFAULT.withMaxSeconds(2), solver.settings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "tolerence: 1e-3 | unknown key \"tolerence\"",
        "tolerance: 2 | between 0 and 1",
        "maxIterations: 0 | at least 1",
        "maxSeconds: soon | a finite number",
        "solver: scs | ojalgo",
        "format: chifit-solver/2 | reads chifit-solver/1"
      })
  void aBadEntryIsRefusedAtItsLine(String entry, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("bad.yaml"), "# mine\n" + entry + "\n");
    String message =
        assertThrows(BadInputException.class, () -> SolverConfigs.read(file.toString()))
            .getMessage();
    assertTrue(message.contains("bad.yaml line 2") && message.contains(cause), message);
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    String message =
        assertThrows(BadInputException.class, () -> SolverConfigs.read("quick")).getMessage();
    assertTrue(message.contains("joptimizer, ") && message.contains("ojalgo-fast"), message);
  }
}
