package org.chifit.cli;

import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.estimate.Estimator;
import org.chifit.io.Datasets;
import org.chifit.io.SdpaFile;
import org.chifit.operator.OperatorBasis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdpaOutputTest {
  @TempDir Path folder;

  /** The optima are those of SCS and CVXOPT. */
  @ParameterizedTest
  @CsvSource({
    "t-counts.csv --method ls, 0.018231717",
    "t-counts.csv --target t --method cs --epsilon 0.06, 1.1666035",
    "w4-counts.csv --method trace-min --epsilon 0.2, 0.90994616"
  })
  void theSavedFileHasTheFitsOptimum(String flags, double optimum) throws Exception {
    Path file = folder.resolve("fit.dat-s");
    chifit("fit examples/" + flags + " --sdpa", file).exits(0);
    double[] y = solveOutside(file);
    double[] cost = numbers(content(file).get(3));
    assertEquals(
        optimum,
        IntStream.range(0, y.length).mapToDouble(i -> cost[i] * y[i]).sum(),
        3e-6 * optimum);
  }

  /** Minimise t over the Bloch ball, with ‖(0.4, −0.6, 1.2) − (x, y, z)‖ ≤ t. */
  @Test
  void theFirstVariablesAreThePauliCoordinates() throws Exception {
    Path data =
        Files.writeString(folder.resolve("q.csv"), "observable,value\nX,0.4\nY,-0.6\nZ,1.2\n");
    Path file = folder.resolve("q.dat-s");
    SdpaFile.write(Estimator.leastSquares(), Datasets.read(data), file);
    double[] y = solveOutside(file);
    assertEquals(0.4 / 1.4, y[0], 1e-4);
    assertEquals(-0.6 / 1.4, y[1], 1e-4);
    assertEquals(1.2 / 1.4, y[2], 1e-4);
  }

  @Test
  void theFlagAndTheLibrarySaveTheSameChosenEpsilon() throws IOException {
    Path byFlag = folder.resolve("flag.dat-s");
    Path byCall = folder.resolve("call.dat-s");
    chifit("fit examples/t-counts.csv --method cs --sdpa", byFlag).exits(0);
    SdpaFile.write(
        Estimator.compressedSensing(OperatorBasis.pauli()),
        Datasets.read(Path.of("examples/t-counts.csv")),
        byCall);
    assertEquals(Files.readString(byFlag), Files.readString(byCall));
  }

  @Test
  void aLikelihoodIsRefusedBeforeTheFit() {
    Path file = folder.resolve("mle.dat-s");
    chifit("fit examples/t-counts.csv --sdpa", file).isRefusedWith("mle", "ls, cs or trace-min");
    assertFalse(Files.exists(file));
  }

  /** The variables that CSDP finds with its own defaults; skips the test where it is absent. */
  private double[] solveOutside(Path file) throws IOException, InterruptedException {
    Path solution = folder.resolve("solution");
    Process process;
    try {
      process =
          new ProcessBuilder("csdp", file.toString(), solution.toString())
              .directory(folder.toFile())
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException notInstalled) {
      return abort("csdp is not installed");
    }
    assertEquals(0, process.waitFor());
    return numbers(content(solution).get(0));
  }

  private static List<String> content(Path file) throws IOException {
    return Files.readAllLines(file).stream().filter(line -> !line.startsWith("\"")).toList();
  }

  private static double[] numbers(String line) {
    return Arrays.stream(line.strip().split(" +", -1)).mapToDouble(Double::parseDouble).toArray();
  }
}
