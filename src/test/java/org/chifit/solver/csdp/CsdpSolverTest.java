package org.chifit.solver.csdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.solver.Settings;
import org.chifit.solver.Solver;
import org.chifit.solver.SolverContract;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Skipped where CSDP is not installed. */
class CsdpSolverTest extends SolverContract {
  private static final String PATH = new CsdpSolver(Settings.DEFAULT).searchPath();

  @TempDir Path scratch;

  @BeforeAll
  static void needsTheProgram() {
    assumeTrue(CsdpRun.find(PATH).isPresent());
  }

  @AfterEach
  void leavesNoFileBehind() throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Override
  protected Solver solver() {
    return new CsdpSolver(Settings.DEFAULT, PATH, scratch);
  }

  @Override
  protected int iterationBound() {
    return 150;
  }

  @Override
  protected int largestState() {
    return 4;
  }

  @Override
  protected boolean takesLikelihood() {
    return false;
  }
}
