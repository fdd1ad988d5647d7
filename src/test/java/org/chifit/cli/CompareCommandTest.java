package org.chifit.cli;

import static org.chifit.cli.FitCommandTest.CNOT;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareCommandTest {
  private static final String T_GATE =
      "examples/t-counts.csv --target t --method cs --epsilon 0.06";

  @TempDir Path folder;

  @Test
  void eachRunIsAssessedAsFitWouldAssessIt() throws IOException {
    String flags = T_GATE + " --confidence 0.9 --bootstrap 3 --seed 7 --budget";
    JsonNode runs = chifit("compare", flags, "--solvers splitting,ojalgo --json").exits(0).json();
    for (JsonNode run : runs.get("runs")) {
      JsonNode alone = chifit("fit", flags, "--json --solver", run.get("name").textValue()).json();
      for (String key :
          List.of(
              "/fidelityInterval/lower", "/fidelityInterval/confidence", "/bootstrap/fidelitySd")) {
        assertTrue(run.at(key).doubleValue() > 0, key);
        assertEquals(alone.at(key).doubleValue(), run.at(key).doubleValue(), 1e-6, key);
      }
      assertTrue(run.has("budget"));
    }
    Path page = folder.resolve("compare.html");
    String out = chifit("compare", T_GATE, "--solvers splitting,ojalgo --report", page).out();
    assertEquals(1, out.lines().filter(line -> line.contains("certify a fidelity")).count(), out);
    assertTrue(Files.readString(page).contains("certify a fidelity"));
  }

  @Test
  void theThreeBackEndsEachGiveAResultWithTheOutsideSolversOptimum() {
    JsonNode runs = chifit("compare", T_GATE, "--repeat 2 --json").exits(0).json().get("runs");
    assertEquals(List.of("splitting", "ojalgo", "joptimizer"), runs.findValuesAsText("solver"));
    for (JsonNode run : runs) {
      assertEquals("chifit-result/1", run.get("format").textValue());
      // From SCS and CVXOPT.
      assertEquals(1.1666035, run.get("objective").doubleValue(), 3e-5);
      assertEquals(0.9346, run.get("fidelity").doubleValue(), 1e-3);
      assertTrue(run.get("leastEigenvalue").doubleValue() >= -1e-12);
      assertTrue(run.get("traceDefect").doubleValue() <= 1e-12);
      assertTrue(run.at("/distances/splitting").doubleValue() < 1e-2);
    }
  }

  @Test
  void theTableHasAColumnPerBackEndInTheGivenOrder() {
    chifit("compare", T_GATE, "--solvers ojalgo,splitting")
        .exits(0)
        .prints(
            "ojalgo splitting status optimal optimal objective 1.1666",
            "trace defect",
            "distance to ojalgo",
            "iterations",
            "time");
  }

  @Test
  void aBackEndThatRefusesDoesNotCostTheOthersTheirRuns() throws IOException {
    Path data =
        Files.writeString(folder.resolve("3q.csv"), "input,observable,value\n0+r,XYZ,0.2\n");
    JsonNode result =
        chifit("compare", data, "--solvers joptimizer,splitting --json").exits(0).json();
    assertEquals(List.of("splitting"), result.get("runs").findValuesAsText("solver"));
    assertTrue(result.at("/refused/joptimizer").textValue().contains("splitting"));
    chifit("compare", data, "--solvers joptimizer").isRefusedWith("splitting");
  }

  @Test
  void theExitStatusIsTheGravestRuns() {
    Run run = chifit("compare", CNOT, "--solvers splitting --max-iterations 1").exits(3);
    assertTrue(run.err().contains("chifit: splitting: "), run.err());
    chifit("compare", CNOT, "--solvers splitting --method cs --epsilon 0.05").exits(4);
  }

  @Test
  void badSolverListsAndRepeatsAreRefused() {
    chifit("compare", CNOT, "--solvers splitting,magic").isRefusedWith("magic");
    chifit("compare", CNOT, "--solvers splitting,splitting").isRefusedWith("twice");
    chifit("compare", CNOT, "--repeat 0").isRefusedWith("at least 1");
  }
}
