package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chifit.cli.shell.Terminal;
import org.chifit.validation.Validation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidateCommandTest {
  /** T = cos(π/8) I − i sin(π/8) Z up to a phase, so its χ has four entries. */
  private static final String STUDY =
      """
      format: chifit-validation/1
      kind: reduced-process
      title: A dephased T gate
      source: nowhere
      simulation: All of it.
      settings:
        threshold: 0.9
        trials: 6
        sizes: [3, 8]
        quickTrials: 2
        quickSizes: [8]
        tolerance: 1e-6
        processes:
          T <&>:
            gate: t
            readouts: nmr-1
            noise: {dephasing: 0.1, gaussian: 1e-5}
            plotted: true
            rows: 8
            nonZero: 4
            reduced: {cs-peb: [7, 0.95, 0.01]}
            full: {ls-pb: 0.97}
      """;

  @TempDir Path folder;

  private Path study(String from, String to) throws IOException {
    assertTrue(STUDY.contains(from));
    return Files.writeString(folder.resolve("t.yaml"), STUDY.replace(from, to));
  }

  @Test
  @Tag("slow")
  void everyBuiltInStudyPassesInQuickMode() {
    JsonNode studies = chifit("validate --quick --json").exits(0).json().get("studies");
    assertEquals(Validation.names().size(), studies.size());
    studies.forEach(study -> assertFalse(study.get("checks").isEmpty()));
  }

  @Test
  void everyBuiltInStudyIsReadAndListed() {
    chifit("validate --list").exits(0).prints("cs-process");
  }

  @Test
  void aDephasedGateHasTheFidelityAndOverlapOfItsFormulas() throws IOException {
    JsonNode result = chifit("validate --json", study("", "")).exits(0).json();
    assertTrue(result.get("passed").asBoolean());
    assertTrue(result.at("/studies/0/simulated").asBoolean());
    JsonNode row = result.at("/studies/0/tables/full/rows/3");
    assertEquals("ls-pb", row.get("method").asText());
    assertEquals(0.97, row.get("publishedOverlap").asDouble());
    double overlap = 0.9 / Math.hypot(0.9, 0.1);
    assertEquals(0.9, row.get("trueFidelity").asDouble(), 1e-12);
    assertEquals(overlap, row.get("trueOverlap").asDouble(), 1e-12);
    assertEquals(0.9, row.get("fidelity").asDouble(), 1e-4);
    assertEquals(overlap, row.get("overlap").asDouble(), 1e-4);
    assertTrue(result.at("/studies/0/tables/full/rows/0/publishedOverlap").isNull());
  }

  @Test
  void theTextSaysSimulatedAndThePlotKeepsANameAsText() throws IOException {
    Path plot = folder.resolve("t.svg");
    chifit("validate --quick", study("", ""), "--plot", plot)
        .exits(0)
        .prints("SIMULATED. All of it.")
        .prints("over 2 random subsets")
        .prints("0.9500  0.0100");
    assertTrue(Files.readString(plot).contains(">T &lt;&amp;&gt;<"));
  }

  @Test
  void resultsDependOnTheSeedAlone() throws IOException {
    Path file = study("", "");
    Run one = chifit("validate --json --threads 1", file);
    assertEquals(one.out(), chifit("validate --json --threads 3", file).out());
    assertNotEquals(
        one.json().get("studies"), chifit("validate --json --seed 2", file).json().get("studies"));
  }

  @ParameterizedTest
  @CsvSource({
    "nonZero: 4, nonZero: 2, non-zero entries",
    "rows: 8, rows: 9, rows and",
    "dephasing: 0.1, dephasing: 0.5, at the published size"
  })
  void aClaimThatFailsIsNamedAndEndsWithStatus5(String from, String to, String claim)
      throws IOException {
    Run run = chifit("validate", study(from, to)).exits(5).prints("FAILS");
    assertTrue(run.err().contains(claim) && run.err().contains("not T <&>"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reduced-process | other | line 2: unknown kind of study; choose",
        "simulation: All of it. | '' | add the key simulation",
        "nonZero | nonZeros | line 20: unknown key \"nonZeros\"; did you mean nonZero?",
        "[3, 8] | [3, 9] | line 9: a subset has 1 to 8 rows, not 9",
        "[3, 8] | [] | line 9: give at least one size",
        "trials: 6 | trials: 1 | line 8: give a number from 2",
        "gate: t | gate: bell | line 15: gate must be a unitary",
        "nmr-1 | nmr-2 | line 16",
        "dephasing: 0.1 | dephasing: [0.1, 0.2] | line 17",
        "[7, 0.95, 0.01] | [7] | line 21: give three numbers",
        "tolerance: 1e-6 | tolerance: -1 | line 12"
      })
  void aFaultInAFileIsRefusedAtItsLine(String from, String to, String message) throws IOException {
    Run run = chifit("validate", study(from, to)).exits(2);
    assertTrue(run.err().contains(message), run.err());
    assertEquals("", run.out());
  }

  @Test
  void outputsAreCheckedBeforeAnyWork() throws IOException {
    Path file = study("", "");
    assertEquals("", chifit("validate", file, "--plot", folder.resolve("a.pdf")).exits(2).out());
    chifit("validate", file, "--out", file).exits(2);
    chifit("validate cs-process", file, "--plot", folder.resolve("a.svg")).exits(2);
    assertTrue(chifit("validate cs-proces").exits(2).err().contains("cs-process"));
  }

  @Test
  void anInterruptedStudyDoesNotPass() {
    StringWriter out = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(out), new PrintWriter(new StringWriter()), false);
    terminal.requestStop();
    int status = Main.run(new String[] {"validate", "cs-process", "--json"}, terminal);
    JsonNode result = new Run(status, out.toString(), "").exits(3).json();
    assertFalse(result.get("passed").asBoolean());
    assertFalse(result.at("/studies/0/complete").asBoolean());
  }
}
