package org.chifit.solver.csdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chifit.BadInputException;
import org.chifit.experiment.TraceCondition;
import org.chifit.solver.ProgressListener;
import org.chifit.solver.Settings;
import org.chifit.solver.Solution;
import org.chifit.solver.Status;
import org.chifit.solver.Trial;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program that is missing or misbehaves, played by shell scripts. */
@DisabledOnOs(OS.WINDOWS)
class CsdpRunTest {
  private final Trial trial = Trial.qubit(TraceCondition.FIXED, "XYZ", 0.4, -0.6, 1.2);

  @TempDir Path bin;
  @TempDir Path scratch;

  private void install(String script) throws IOException {
    Path program = Files.writeString(bin.resolve("csdp"), "#!/bin/sh\n" + script + "\n");
    assertTrue(program.toFile().setExecutable(true));
  }

  private Solution solve(ProgressListener listener) {
    return new CsdpSolver(Settings.DEFAULT, bin.toString(), scratch)
        .solve(trial.leastSquares(), listener);
  }

  private void assertRefusedWith(String cause) {
    String message =
        assertThrows(BadInputException.class, () -> solve(ProgressListener.NONE)).getMessage();
    assertTrue(message.contains(cause) && message.contains("splitting"), message);
  }

  @AfterEach
  void leavesNoFileBehind() throws IOException {
    try (Stream<Path> files = Files.list(scratch)) {
      assertEquals(List.of(), files.toList());
    }
  }

  @Test
  void aMissingProgramGetsTheCommandThatInstallsIt() {
    assertRefusedWith("apt install coinor-csdp");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "echo Storage allocation failed; exit 205 | status 205 and no solution (Storage allocation",
        "echo 0.1 0.2 > $2 | incomplete",
        "echo a b c d e > $2 | other than numbers"
      })
  void aFailureIsOneLineWithItsCause(String script, String cause) throws IOException {
    install(script);
    assertRefusedWith(cause);
  }

  @ParameterizedTest
  @CsvSource({"0.9 0.9 0.9 0 0", "nan -nan inf 0 0"})
  void aClaimOfSuccessIsNotBelievedWithoutACertificate(String variables) throws IOException {
    install("echo " + variables + " > $2");
    Solution solution = solve(ProgressListener.NONE);
    assertEquals(Status.STALLED, solution.status());
    trial.assertPhysical(solution);
  }

  @Test
  void anInterruptEndsTheProgram() throws IOException {
    Path pid = bin.resolve("pid");
    install("echo $$ > '" + pid + "'; echo 'Iter:  1'; exec sleep 60");
    try {
      assertEquals(
          Status.INTERRUPTED,
          solve((iterations, gap) -> Thread.currentThread().interrupt()).status());
    } finally {
      Thread.interrupted();
    }
    assertTrue(ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).isEmpty());
  }
}
