package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags of the bootstrap, the stabiliser view and the published iterations. */
class StateFlagsTest {
  private Path qubit;

  @BeforeEach
  void writeCounts(@TempDir Path folder) throws IOException {
    qubit = folder.resolve("qubit.csv");
    Files.writeString(
        qubit, "basis,outcome,count\nX,0,500\nX,1,500\nY,0,600\nY,1,400\nZ,0,800\nZ,1,200\n");
  }

  private JsonNode bootstrap(String flags) {
    return chifit("fit", qubit, "--target 0 --json --bootstrap 200 " + flags)
        .exits(0)
        .json()
        .get("bootstrap");
  }

  @Test
  void theSeedAloneDecidesTheSpreadsWhichAreLabelledAsSuch() {
    JsonNode spreads = bootstrap("--seed 3 --threads 1");
    assertEquals(Math.sqrt(0.16 / 1000), spreads.get("fidelitySd").asDouble(), 0.002);
    assertEquals(Math.sqrt(0.24 / 1000), spreads.at("/matrixSd/im/0/1").asDouble(), 0.003);
    assertEquals(spreads, bootstrap("--seed 3 --threads 2"));
    assertNotEquals(spreads.get("fidelitySd"), bootstrap("--seed 4").get("fidelitySd"));
    assertEquals("non-parametric", bootstrap("--resample non-parametric").get("kind").asText());
    chifit("fit", qubit, "--bootstrap 5").exits(0).prints("miss the estimator's bias");
  }

  @Test
  void supportGivesBothRulesWithTheirTruncatedStates() {
    JsonNode support = chifit("fit", qubit, "--support --json").exits(0).json().get("support");
    assertEquals(2, support.get("rank").asInt());
    assertEquals((1 - Math.sqrt(0.4)) / 2, support.at("/eigenvalues/1").asDouble(), 1e-4);
    assertEquals(-0.1, support.at("/overlapRule/matrix/im/0/1").asDouble(), 1e-4);
    chifit("fit", qubit, "--support --target 0").exits(0).prints("2 0.7000 0.8000");
  }

  @Test
  void aNegativeGeneratorAndTheCorrelatorsAreShown() {
    Run run = chifit("fit", qubit, "--stabilisers -Y --correlators settings --json").exits(0);
    assertEquals("1", run.json().at("/stabiliserView/diagonal/0/syndrome").asText());
    assertEquals(0.6, run.json().at("/stabiliserView/diagonal/0/probability").asDouble(), 1e-4);
    assertEquals(0.6, run.json().at("/correlators/2/value").asDouble(), 1e-15);
    chifit("fit", qubit, "--target 0 --stabilisers target").exits(0).prints("1 X 0.2000");
  }

  @Test
  void theSparseTermAndTheRankAreReported() {
    JsonNode term = chifit("fit", qubit, "--method fp-admm --json").json().get("sparseTerm");
    assertEquals(0, term.get("entries").asInt());
    JsonNode pure = chifit("fit", qubit, "--method grad --rank 1 --json").exits(0).json();
    assertEquals(1, pure.get("purity").asDouble(), 1e-12);
    assertTrue(pure.get("warnings").toString().contains("local minimum"));
  }

  @Test
  void aFitThatStoppedIsKeptWithoutABootstrap() {
    Run run = chifit("fit examples/w4-counts.csv --max-iterations 1 --bootstrap 9 --json").exits(3);
    assertTrue(run.json().get("warnings").toString().contains("no bootstrap"));
  }

  @ParameterizedTest
  @CsvSource({
    "--bootstrap 1, from 2 to",
    "--bootstrap 9 --resample wild, choose parametric",
    "--resample parametric, give --bootstrap",
    "--bootstrap 9 --threads 0, at least 1",
    "--stabilisers target, not a stabiliser state",
    "--stabilisers ZZ --target 0, not a Pauli string of 1 qubit",
    "--correlators XX, for each qubit",
    "--method fp-admm --lambda 0.1, takes everything"
  })
  void faultyFlagsAreRefusedWithTheRemedy(String flags, String cause) {
    chifit("fit", qubit, flags).isRefusedWith(cause);
  }

  @Test
  void viewsOfStatesAreRefusedForAGate() {
    for (String flag : new String[] {"--support", "--stabilisers Z", "--correlators Z"}) {
      chifit("fit examples/t-counts.csv", flag).isRefusedWith("state");
    }
  }
}
