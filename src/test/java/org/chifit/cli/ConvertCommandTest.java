package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chifit.io.Datasets;
import org.chifit.io.Targets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvertCommandTest {
  private static final Path STORED = Path.of("src/test/resources/org/chifit");

  /** Amplitude damping of 0.36 and then S, as the first format of results stored it. */
  private static final Path RESULT = STORED.resolve("io/result-1.json");

  @TempDir Path folder;

  private static double entry(JsonNode matrix, String part, int row, int col) {
    return matrix.get(part).get(row).get(col).asDouble();
  }

  private static JsonNode matrix(String flags) {
    return chifit("convert", RESULT, flags).exits(0).json().get("matrix");
  }

  @Test
  void dataOfAnyFormBecomeOneCleanTableThatKeepsItsComments() throws IOException {
    String typed = "# Simulated, run 7\r\nCount;Basis;Outcome;Input\r\n2,5;x;1;r\r\n";
    Path sheet = Files.writeString(folder.resolve("a.txt"), typed, UTF_16);
    String records = "[{\"counts\": {\"0\": 4}, \"metadata\": {\"m_idx\": [1], \"p_idx\": [3]}}]";
    Path qiskit = Files.writeString(folder.resolve("b.json"), records);
    Run run = chifit("convert", sheet, qiskit).exits(0);
    assertEquals(
        "# Simulated, run 7\ninput,basis,outcome,count\nY+,X,0,4\nY+,X,1,2.5\n", run.out());
    assertTrue(run.err().contains("Qiskit"), run.err());
    chifit("convert", qiskit, "--qiskit-inputs 6").prints("X-,X,0,4");
  }

  @Test
  void aHeaderThatWasACommentIsNotKeptAsOne() throws IOException {
    Path numpy = Files.writeString(folder.resolve("a.txt"), "# value observable\n0.5 XY\n");
    assertEquals("observable,value\nXY,0.5\n", chifit("convert", numpy).out());
  }

  @Test
  void convertedDataAreTheSameMeasurements() {
    for (String name : List.of("cnot-nmr-44.csv", "t-counts.csv", "w4-counts.csv")) {
      Path original = Path.of("examples", name);
      Path copy = folder.resolve(name);
      chifit("convert", original, "--out", copy).exits(0);
      assertEquals(Datasets.read(original).measurements(), Datasets.read(copy).measurements());
    }
  }

  @Test
  void aStoredResultGivesEveryFormOfItsChannel() {
    assertEquals(-0.09, entry(matrix("--basis pauli-error"), "im", 1, 2), 1e-8);
    // S·diag(1, 0.8) = (1 + 0.8i)/2·I + (1 − 0.8i)/2·Z.
    assertEquals(0.4, entry(matrix("--to chi"), "im", 0, 3), 1e-8);
    assertEquals(0.41, entry(matrix("--target z"), "re", 3, 3), 1e-8);
    assertEquals(-0.8, entry(matrix("--to choi"), "im", 0, 3), 1e-8);
    assertEquals(0.36, entry(matrix("--to choi"), "re", 2, 2), 1e-8);
    assertEquals(0.18, entry(matrix("--to choi --convention pygsti"), "re", 1, 1), 1e-8);
    assertEquals(0.8, entry(matrix("--to ptm"), "re", 2, 1), 1e-8);
    assertEquals(0.36, entry(matrix("--to ptm"), "re", 3, 0), 1e-8);
    JsonNode kraus = chifit("convert", RESULT, "--to kraus").json().get("operators");
    assertEquals(0.8, entry(kraus.get(0), "im", 1, 1), 1e-8);
    assertEquals(0.6, entry(kraus.get(1), "re", 0, 1), 1e-8);
  }

  @Test
  void theFirstFormatOfMatricesKeepsItsKeysAndNumbers() throws IOException {
    JsonNode stored = Run.parse(Files.readString(STORED.resolve("cli/matrix-1.json")));
    JsonNode written = chifit("convert", RESULT, "--basis pauli-error --convention qiskit").json();
    for (Map.Entry<String, JsonNode> key : stored.properties()) {
      assertTrue(
          key.getValue()
              .equals(
                  (a, b) ->
                      a.equals(b) || (a.isNumber() && Math.abs(a.asDouble() - b.asDouble()) < 1e-8)
                          ? 0
                          : 1,
                  written.path(key.getKey())),
          key.getKey());
    }
  }

  @Test
  void anExportedStateOrGateReadsBackAsATarget() {
    Path truth = folder.resolve("truth.json");
    for (String target : List.of("0r", "crx(0.7)")) {
      chifit("simulate --readout counts --model none --target", target, "--save-truth", truth)
          .exits(0);
      boolean state = target.equals("0r");
      for (String name : List.of("m.csv", "m.npy")) {
        Path file = folder.resolve(name);
        chifit("convert", truth, "--to", state ? "density" : "kraus", "--out", file).exits(0);
        if (state || name.endsWith("csv")) {
          assertEquals(
              0, Targets.read("" + file, 0).channel().distance(Targets.read(target, 0)), 1e-12);
        }
      }
    }
    assertTrue(chifit("convert", truth).json().get("simulated").asBoolean());
    assertTrue(chifit("convert", truth, "--to csv").out().startsWith("# simulated\n"));
  }

  @Test
  void anUnfinishedFitSaysSoInItsExport() {
    Path result = folder.resolve("result.json");
    chifit("fit examples/cnot-nmr-44.csv --max-iterations 1 --out", result).exits(3);
    Run run = chifit("convert", result, "--to choi").exits(0);
    assertEquals("iteration-limit", run.json().get("status").asText());
    assertTrue(run.err().contains("warning: from the fit"), run.err());
  }

  @Test
  void mistakesAreRefusedWithTheirRemedyAndCostNoFile() throws IOException {
    Path data = Files.copy(Path.of("examples/t-counts.csv"), folder.resolve("t.csv"));
    Path state = folder.resolve("state.json");
    Path unphysical = Files.writeString(folder.resolve("u.csv"), "observable,value\nX,1\nY,1\nZ,1");
    chifit("fit", unphysical, "--method linear --out", state).exits(0);
    Path out = folder.resolve("out.json");
    chifit("convert", data, "--out", data).isRefusedWith("also an input");
    chifit("convert", state, "--out", state).isRefusedWith("also an input");
    chifit("convert", data, "--to choi").isRefusedWith("t.csv", "chifit fit --out");
    chifit("convert", data, "--out", out).isRefusedWith("CSV, not as json");
    chifit("convert", state, "--to chi --out", out).isRefusedWith("--to density");
    chifit("convert", state, "--to kraus --out", out).isRefusedWith("least eigenvalue");
    chifit("convert", state, "--to ptm --convention qiskit").isRefusedWith("density matrix");
    chifit("convert", RESULT, "--to super").isRefusedWith("chi, choi, ptm");
    chifit("convert", RESULT, "--convention cirq").isRefusedWith("qiskit, qutip or pygsti");
    chifit("convert", RESULT, "--format npy").isRefusedWith("--out");
    chifit("convert", RESULT, "--format csv --out", out).isRefusedWith("csv and json");
    chifit("convert", RESULT, "--to choi --basis pauli-error").isRefusedWith("for chi");
    chifit("convert", RESULT, "--target cnot").isRefusedWith("2-qubit gate");
    chifit("convert", RESULT, "--pygsti-gate Gx").isRefusedWith("--pygsti-gate");
    chifit("convert", RESULT, RESULT).isRefusedWith("one result");
    chifit("convert", STORED.resolve("io/truth-1.json"), "--basis pauli-error")
        .isRefusedWith("--target");
    assertFalse(Files.exists(out));
  }
}
