package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files of a few exact or nearly exact rows. */
class FewRowsTest {
  @TempDir Path folder;

  private Run fit(String flags, String... lines) throws IOException {
    Path file = Files.writeString(folder.resolve("data.csv"), String.join("\n", lines));
    return chifit("fit", file, flags);
  }

  private String onlyWarning(String... lines) throws IOException {
    JsonNode warnings = fit("--json", lines).exits(0).json().get("warnings");
    assertEquals(1, warnings.size(), warnings::toString);
    return warnings.get(0).textValue();
  }

  @Test
  void scatteredUnseenEntriesOfAProcessAreNotListed() throws IOException {
    String warning = onlyWarning("input,observable,value", "Z+,X,0.1", "X+,Y,0.2", "Y+,Z,0.3");
    assertTrue(
        warning.endsWith("3 of 12 parameters, so other estimates may fit them equally well."),
        warning);
  }

  @Test
  void wholeUnseenInputsAndOutputsAreNamed() throws IOException {
    String warning = onlyWarning("input,observable,value", "Z+,IY,0.1", "X+,ZX,0.2");
    assertTrue(warning.contains("input Paulis: Y. "), warning);
    assertTrue(warning.contains("output Paulis: IX, IZ, XI, "), warning);
  }

  @Test
  void theUnseenExpectationsOfAStateAreNamed() throws IOException {
    assertTrue(onlyWarning("observable,value", "Y,0.3").endsWith("Pauli expectations: X, Z."));
  }

  @Test
  void valuesThatAreAllZeroHaveNoMatrixOfLeastTrace() throws IOException {
    fit("--method trace-min", "observable,value", "IY,0", "XI,0", "XY,0")
        .isRefusedWith("every value is 0", "fix the trace");
  }

  @Test
  void aGradientMethodThatRestsAtRoundingHasSolvedTheProblem() throws IOException {
    String[] hadamard = {
      "input,rotation,row,col,re,im",
      "0,Y,1,2,6.6915324078945282e-08,1.2188436051712231e-07",
      "1,X,1,2,-0.50000015143186338,1.7533841175163725e-07",
      "+,I,1,2,1.4425708771903452e-08,-1.9141133048264922e-08"
    };
    JsonNode result = fit("--method projected-gradient --json", hadamard).exits(0).json();
    // No peak of a physical state exceeds 1/2, and the Hadamard gate leaves a residual of 2.8e-7.
    double residual = result.get("residual").doubleValue();
    assertTrue(residual >= 1.5e-7 && residual <= 2.8e-7, result::toString);
  }
}
