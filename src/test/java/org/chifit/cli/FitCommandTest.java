package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitCommandTest {
  static final String CNOT = "examples/cnot-nmr-44.csv --target cnot";

  /** χ in the Pauli-error basis: diagonal (0.81, 0.09, 0.09, 0.01), IZ 0.09, XY −0.09i. */
  static final String DAMPED_S = "src/test/resources/org/chifit/io/damped-s.csv --target s";

  @TempDir Path folder;

  @Test
  void theJsonHasTheContractsKeysAndTheOutsideSolversOptimum() {
    JsonNode result = chifit("fit", CNOT, "--method cs --epsilon 0.2 --json").exits(0).json();
    assertEquals(
        List.of("chifit-result/1", "process", "cs", "pauli-error", "splitting", "optimal"),
        List.of("format", "kind", "method", "basis", "solver", "status").stream()
            .map(key -> result.get(key).textValue())
            .toList());
    assertEquals(2, result.get("qubits").intValue());
    assertEquals(240, result.get("parameters").intValue());
    assertTrue(result.get("rank").intValue() <= 88);
    // From SCS and CVXOPT.
    assertEquals(1.0350718, result.get("objective").doubleValue(), 3e-5);
    assertEquals(0.9329, result.get("fidelity").doubleValue(), 1e-3);
    assertEquals(0.9991, result.get("overlap").doubleValue(), 1e-3);
    assertEquals(0.2, result.get("epsilon").doubleValue());
    assertEquals(0.2, result.get("residual").doubleValue(), 1e-5);
    assertTrue(result.get("gap").isNumber() && result.get("gap").doubleValue() < 2e-6);
    assertTrue(result.get("iterations").intValue() > 0 && result.get("seconds").doubleValue() > 0);
    assertEquals(16, result.at("/matrix/im/15").size());
    assertEquals(result.get("fidelity").asDouble(), result.at("/matrix/re/0/0").asDouble(), 1e-12);
    assertTrue(result.get("warnings").isArray());
  }

  @Test
  void theSummaryLabelsChiAndShowsFidelityBesideOverlap() {
    chifit("fit", DAMPED_S, "--basis pauli-error --details")
        .exits(0)
        .prints(
            "fidelity 0.8100",
            "overlap 0.9648",
            "average gate fidelity 0.8733",
            "purity 0.7048",
            "12 expectation values see all 12 free parameters",
            "I I 0.8100",
            "I Z 0.0900 0.0000",
            "X Y 0.0000 -0.0900",
            "status optimal");
  }

  @Test
  void entriesInThePauliBasisStandBesideTheTargets() {
    // S = ((1 + i)I + (1 − i)Z)/2, and damping shrinks its χ_IZ = 0.5i by 0.8.
    chifit("fit", DAMPED_S, "--details")
        .exits(0)
        .prints("target re im", "I Z 0.0900 0.4000 0.0000 0.5000");
  }

  @Test
  void theSummaryIsTheSameInEveryLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      chifit("fit", DAMPED_S, "--method LINEAR --basis PAULI").exits(0).prints("fidelity 0.8100");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void thePauliErrorBasisIsTheDefaultOnlyForCsWithATarget() {
    assertEquals("pauli", chifit("fit", DAMPED_S, "--json").json().get("basis").textValue());
    JsonNode blind = chifit("fit examples/cnot-nmr-44.csv --method cs --epsilon 0.2 --json").json();
    assertEquals("pauli", blind.get("basis").textValue());
    assertEquals(3.5279466, blind.get("objective").doubleValue(), 1e-4);
    assertFalse(blind.has("fidelity") || blind.has("overlap"));
  }

  @Test
  void filesOfAStateAreMergedIntoOneDensityMatrix() throws IOException {
    Path first = Files.writeString(folder.resolve("a b.csv"), "observable,value\nX,0.48\nY,0.6\n");
    Path second = Files.writeString(folder.resolve("c.csv"), "observable,value\nZ,0.64\n");
    JsonNode result = chifit("fit", first, second, "--target r --json").exits(0).json();
    assertEquals("state", result.get("kind").textValue());
    assertEquals(0.8, result.get("fidelity").doubleValue(), 1e-5);
    assertEquals(0.24, result.at("/matrix/re/0/1").doubleValue(), 1e-5);
    assertEquals(-0.3, result.at("/matrix/im/0/1").doubleValue(), 1e-5);
    chifit("fit", first, second, "--details").prints("0 1 0.2400 -0.3000", "--target");
    chifit("fit", first, second, "--target r --details")
        .prints("0 1 0.2400 -0.3000 0.0000 -0.5000");
  }

  @Test
  void aTargetStateMayStartWithAMinus() throws IOException {
    Path data = Files.writeString(folder.resolve("a.csv"), "observable,value\nXI,-1\nIY,1\n");
    chifit("fit", data, "--target -r").exits(0).prints("fidelity 1.0000");
  }

  @Test
  void warningsGoToStandardErrorAndTheJsonAndQuietSilencesOnlyTheFirst() {
    Run loud = chifit("fit", CNOT, "--json").exits(0);
    String warning = loud.json().at("/warnings/0").textValue();
    assertTrue(loud.err().contains("warning: " + warning), loud.err());
    Run quiet = chifit("fit", CNOT, "--json --quiet").exits(0);
    assertEquals("", quiet.err());
    assertEquals(loud.json().get("warnings"), quiet.json().get("warnings"));
  }

  @Test
  void aLimitGivesStatus3AndStillWritesTheEstimate() throws IOException {
    Path file = folder.resolve("fit.json");
    Run run = chifit("fit", CNOT, "--max-iterations 1 --quiet --out", file).exits(3);
    assertTrue(run.err().startsWith("chifit: ") && run.err().contains("iteration limit"));
    assertEquals("iteration-limit", Run.parse(Files.readString(file)).get("status").textValue());
    chifit("fit", CNOT, "--time-limit 1e-9").exits(3).prints("time-limit");
  }

  @Test
  void anEpsilonThatNothingMeetsGivesStatus4AndOneThatWouldDo() {
    Run run = chifit("fit", CNOT, "--method cs --epsilon 0.05 --json").exits(4);
    assertEquals("infeasible", run.json().get("status").textValue());
    Matcher least = Pattern.compile("would do is ([0-9.]+[0-9])").matcher(run.err());
    assertTrue(least.find(), run.err());
    // The least-squares residual, from SCS and CVXOPT.
    assertEquals(0.095646344, Double.parseDouble(least.group(1)), 2e-4);
  }

  @Test
  void aSummaryThatIsNotOptimalSaysSoBeforeAnyFigure() {
    Run run = chifit("fit", CNOT, "--max-iterations 1").exits(3);
    assertTrue(run.out().lines().findFirst().orElseThrow().contains("not converged"), run.out());
  }

  @Test
  void outStoresWhatJsonPrintsAndLeavesNoOtherFile() throws IOException {
    Path file = Files.writeString(folder.resolve("fit.json"), "an earlier result");
    Run run = chifit("fit", DAMPED_S, "--json --out", file).exits(0);
    assertEquals(run.out(), Files.readString(file));
    assertEquals(List.of("fit.json"), List.of(folder.toFile().list()));
  }
}
