package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DesignCommandTest {
  @TempDir Path folder;

  @Test
  void thePublishedSixteenPulsesMissTwoPaulisWhichOneMorePulseSees() throws IOException {
    JsonNode json =
        chifit("design --json --check models/readouts/nmr-4-published.yaml").exits(0).json();
    assertEquals("[\"YZZZ\",\"ZZYZ\"]", json.get("unseen").toString());
    assertEquals(253, json.get("rank").asInt());
    assertEquals(255, json.get("parameters").asInt());
    Path more =
        Files.writeString(
            folder.resolve("more.yaml"),
            "format: chifit-readouts/1\nkind: nmr\nreadouts: [IIII]\n");
    chifit("design --check nmr-4-published", more).exits(0).prints("Complete design");
  }

  @Test
  void checkAndFitBothNameWhatIncompleteProjectorsMiss() throws IOException {
    String rows = "HH HV VH VV HA HL DH AH DA AL DD AA DV AV VA VL ".replace(" ", ",50\n");
    Path file = Files.writeString(folder.resolve("photons.csv"), "projector,count\n" + rows);
    JsonNode check = chifit("design --json --check", file).exits(0).json();
    assertEquals("[\"YI\",\"YX\",\"YY\",\"YZ\"]", check.get("unseen").toString());
    Run fit = chifit("fit --json", file).exits(0);
    assertTrue(fit.err().contains("YI, YX, YY, YZ"), fit.err());
    assertEquals(fit.json().get("rank"), check.get("rank"));
    assertEquals(fit.json().get("parameters"), check.get("parameters"));
  }

  @Test
  void aReducedProcessGetsABoundThatIsLabelledAsSampled() {
    Path out = folder.resolve("check.json");
    chifit("design --check examples/cnot-nmr-44.csv --target cnot --out", out)
        .exits(0)
        .prints("Incomplete design for a process", "sampled lower bound", "pauli-error");
    assertTrue(Files.exists(out));
    assertFalse(
        chifit("design --json --check examples/t-counts.csv").json().has("restrictedIsometry"));
  }

  @ParameterizedTest
  @CsvSource({
    "nmr --per-spin, 160",
    "nmr, 256",
    "counts, 576",
    "expectations, 240",
    "projectors, 256"
  })
  void aMinimalPlanFilledInDeterminesAGate(String readout, int rows) throws IOException {
    Run run = chifit("design --minimal --process --qubits 2 --readout " + readout).exits(0);
    assertTrue(run.err().contains("proven smallest"), run.err());
    assertEquals(rows + 1, run.out().lines().count());
    Path plan = Files.writeString(folder.resolve("plan.csv"), run.out());
    Path data = folder.resolve("data.csv");
    chifit("simulate --target crx(0.7) --exact --design", plan, "--out", data).exits(0);
    JsonNode fit = chifit("fit --target crx(0.7) --method linear --json", data).exits(0).json();
    assertEquals(1, fit.get("fidelity").asDouble(), 1e-9);
  }

  @Test
  void aSetThatTheSolverHadNoTimeForIsCalledUnproven() {
    Run run = chifit("design --minimal --qubits 2 --time-limit 0 --json").exits(0);
    assertEquals(4, run.json().get("size").asInt());
    assertFalse(run.json().get("proven").asBoolean());
    assertTrue(run.err().contains("unproven"), run.err());
  }

  @Test
  void allSeventyTwoSetsAreListed() {
    Run run = chifit("design --minimal --qubits 2 --per-spin --all").exits(0);
    assertEquals(72, run.out().lines().distinct().count());
    run.prints("II:1 IX:1 IY:2 XI:2 XY:1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "design | needs one of --check, --minimal",
        "design --minimal | --qubits",
        "design --minimal --qubits 0 | 1 to 7",
        "design --minimal --qubits 8 | 1 to 7",
        "design --minimal --qubits 3 --per-spin --all | ask for one set",
        "design --minimal --qubits 2 --readout counts --per-spin | is for NMR",
        "design --minimal --qubits 2 --readout esr | choose nmr",
        "design --minimal --qubits 2 --time-limit -1 | --time-limit",
        "design --check nmr-2 --minimal | --minimal does not go with --check",
        "design --check nmr-2 --target bell | unitary gate",
        "design --check nmr-2 nmr-3 | nmr-3 does not go with nmr-2",
        "design --check nmr-22 | nmr-22",
        "design --check examples/t-counts.csv --sparsity 0 | 1 to 64",
        "design --check examples/t-counts.csv --out examples/t-counts.csv | t-counts.csv"
      })
  void badUsageIsRefusedInOneLine(String command, String message) {
    chifit(command).isRefusedWith(message);
  }
}
