package org.chifit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.chifit.cli.Run.chifit;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.chifit.estimate.Method;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Gates;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Faults that users have reported against other tomography tools, each through the command line.
 */
class PitfallsTest {
  private static final double CLOSE = 1e-5;
  private static final double HALF = Math.sqrt(0.5);

  @TempDir Path folder;
  private int files;

  private Path file(String text) {
    try {
      return Files.writeString(folder.resolve("file" + files++), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Run fit(String data, Object... flags) {
    Object[] words = Arrays.copyOf(new Object[] {"fit --json", file(data)}, 2 + flags.length);
    System.arraycopy(flags, 0, words, 2, flags.length);
    return chifit(words);
  }

  private Path stored(String data, Object... flags) {
    return file(fit(data, flags).exits(0).out());
  }

  private static ComplexMatrix matrix(JsonNode parts) {
    int rows = parts.get("re").size();
    int cols = parts.get("re").get(0).size();
    double[] re = new double[rows * cols];
    double[] im = new double[rows * cols];
    Arrays.setAll(re, k -> parts.get("re").get(k / cols).get(k % cols).asDouble());
    Arrays.setAll(im, k -> parts.get("im").get(k / cols).get(k % cols).asDouble());
    return ComplexMatrix.of(rows, cols, re, im);
  }

  private static ComplexMatrix matrix(Run run) {
    return matrix(run.exits(0).json().get("matrix"));
  }

  private static ComplexMatrix as(String form, Path result) {
    return matrix(chifit("convert", result, "--to", form));
  }

  private static double number(Run run, String pointer) {
    JsonNode node = run.exits(0).json().at(pointer);
    assertTrue(node.isNumber(), pointer);
    return node.asDouble();
  }

  private static void assertDiagonal(ComplexMatrix matrix, double... expected) {
    for (int k = 0; k < matrix.rows(); k++) {
      assertEquals(expected[k], matrix.re(k, k), CLOSE);
    }
  }

  @Test
  void qubitOneIsLeftmost() {
    assertDiagonal(matrix(fit(Exact.counts(ComplexMatrix.ofReal(4, 1, 0, 1, 0, 0)))), 0, 1, 0, 0);
    ComplexMatrix plusR =
        ComplexMatrix.of(4, 1, new double[] {0.5, 0, 0.5, 0}, new double[] {0, 0.5, 0, 0.5});
    ComplexMatrix paulis = as("ptm", stored(Exact.counts(plusR)));
    assertEquals(1, paulis.re(6, 0), CLOSE);
    assertEquals(0, paulis.re(9, 0), CLOSE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "ls"})
  void anExactCnotHasItsControlFirstAndNoNegativeEigenvalue(String method) {
    Path opposite = file("1,0,0,0\n0,0,0,1\n0,0,1,0\n0,1,0,0");
    Run run =
        fit(
            Exact.counts(Gates.CNOT.matrix()),
            "--no-interval --method",
            method,
            "--target",
            opposite);
    assertDiagonal(matrix(run), 0.25, 0.25, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.25, 0.25, 0, 0);
    assertEquals(0.0625, number(run, "/fidelity"), CLOSE);
    assertTrue(matrix(run).eigenvalues()[0] >= -1e-12);
  }

  @ParameterizedTest
  @EnumSource
  void everyEstimatorHasTheSignOfY(Method method) {
    boolean ball = method == Method.COMPRESSED_SENSING || method.label().equals("trace-min");
    String flags = "--method " + method.label() + (ball ? " --epsilon 0" : "");
    assertEquals(
        -0.5, matrix(fit(Exact.qubit("X 500/500, Y 1000/0, Z 500/500"), flags)).im(0, 1), CLOSE);
  }

  @Test
  void chiHasTraceOneAndTheSignOfItsDefinition() {
    ComplexMatrix chi =
        matrix(fit(Exact.counts(ComplexMatrix.ofReal(2, 2, HALF, -HALF, HALF, HALF))));
    assertDiagonal(chi, 0.5, 0, 0.5, 0);
    assertEquals(0.5, chi.im(0, 2), CLOSE);
  }

  @Test
  void amplitudeDampingConvertsToItsKnownMatrices() {
    Path result =
        stored(
            Exact.counts(
                ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8),
                ComplexMatrix.ofReal(2, 2, 0, 0.6, 0, 0)));
    assertDiagonal(as("choi", result), 1, 0, 0.36, 0.64);
    assertEquals(0.8, as("choi", result).re(0, 3), CLOSE);
    assertDiagonal(as("ptm", result), 1, 0.8, 0.8, 0.64);
    assertEquals(0.36, as("ptm", result).re(3, 0), CLOSE);
    assertDiagonal(as("chi", result), 0.81, 0.09, 0.09, 0.01);
    assertEquals(-0.09, as("chi", result).im(1, 2), CLOSE);
  }

  @Test
  void equalChoiEigenvaluesGiveKrausOperatorsThatRebuildIt() {
    Path result = stored(Exact.pauliChannel(0.85, 0.05, 0.05, 0.05), "--method linear");
    JsonNode operators = chifit("convert", result, "--to kraus").json().get("operators");
    ComplexMatrix rest = as("choi", result);
    for (JsonNode operator : operators) {
      ComplexMatrix k = matrix(operator).transpose();
      ComplexMatrix stacked = ComplexMatrix.of(4, 1, k.realParts(), k.imaginaryParts());
      rest = rest.minus(stacked.times(stacked.adjoint()));
    }
    assertEquals(4, operators.size());
    assertEquals(0, rest.largestModulus(), 1e-12);
  }

  @Test
  void theTraceConditionHoldsInItsImaginaryPartToo() {
    // J = I/2 + 0.1·Y⊗I gives the outputs (1 − 0.2⟨Y⟩)·I/2.
    StringBuilder data = new StringBuilder("input,observable,value\n");
    for (String input : List.of("0,I,1", "1,I,1", "+,I,1", "-,I,1", "r,I,0.8", "l,I,1.2")) {
      data.append(input + "\n" + "_,X,0\n_,Y,0\n_,Z,0\n".replace('_', input.charAt(0)));
    }
    ComplexMatrix half = ComplexMatrix.identity(4).scale(0.5);
    assertEquals(-0.1, as("choi", stored("" + data, "--trace free")).im(0, 2), CLOSE);
    assertEquals(0, as("choi", stored("" + data)).minus(half).largestModulus(), CLOSE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"splitting", "ojalgo", "joptimizer"})
  void aLimitIsNotCalledSuccess(String solver) {
    Run run = chifit("fit examples/t-counts.csv --json --max-iterations 1 --solver", solver);
    assertEquals("iteration-limit", run.exits(3).json().get("status").asText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"cs", "trace-min"})
  void exactDataAreFeasibleWithNoEpsilon(String method) {
    ComplexMatrix rho =
        matrix(fit("observable,value\nX,0.48\nY,0.6\nZ,0.64", "--epsilon 0 --method", method));
    assertDiagonal(rho, 0.82, 0.18);
    assertEquals(0.24, rho.re(0, 1), CLOSE);
    assertEquals(-0.3, rho.im(0, 1), CLOSE);
  }

  @Test
  void aMatrixThatIsNotWhatItClaimsIsRefusedWithItsDefect() {
    fit(Exact.pauliChannel(1, 0, 0, 0), "--target", file("1,0\n0,0.9"))
        .isRefusedWith("not unitary", "0.19");
    String bell = Exact.counts(ComplexMatrix.ofReal(4, 1, HALF, 0, 0, HALF));
    fit(bell, "--target", file("0.5,0,0,0.5\n0,0,0,0\n0,0,0,0\n0.45,0,0,0.5"))
        .isRefusedWith("not Hermitian", "0.05");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "ls"})
  void lossIsKeptOrElseWarnedOf(String method) {
    String data = Exact.counts(ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8));
    assertDiagonal(as("choi", stored(data, "--trace at-most --method", method)), 1, 0, 0, 0.64);
    assertTrue(fit(data, "--method", method).err().contains("at-most"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "ls", "cs", "wls"})
  void omittedZerosChangeNothing(String method) {
    String full = Exact.counts(ComplexMatrix.ofReal(4, 1, 0.6, 0, 0, 0.8));
    String sparse = full.replaceAll("(?m)^.*,0.0,1000\n", "");
    assertTrue(sparse.length() < full.length());
    assertEquals(matrix(fit(full, "--method", method)), matrix(fit(sparse, "--method", method)));
  }

  @Test
  void anEmptySettingIsNamedAndLeavesNoNaN() {
    Run run = fit(Exact.qubit("X 50/50, Y 0/0, Z 100/0"), "--target 0");
    assertTrue(run.err().contains("basis Y"), run.err());
    assertDiagonal(matrix(run), 1, 0);
    assertFalse(chifit("fit", folder.resolve("file0"), "--target 0").out().contains("NaN"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mle", "ls"})
  void severalRunsAreWeightedByTheirShots(String method) {
    Run run = fit(Exact.qubit("Z 90/10"), file(Exact.qubit("Z 500/400")), "--method", method);
    assertDiagonal(matrix(run), 0.59, 0.41);
  }

  @Test
  void extraBitsAreSummedOverOnlyOnRequest() {
    String data = "basis,outcome,count\nZZ,00,30\nZZ,01,50\nZZ,10,15\nZZ,11,5";
    assertDiagonal(matrix(fit(data, "--keep 1")), 0.8, 0.2);
    assertDiagonal(matrix(fit(data, "--keep 2")), 0.45, 0.55);
    fit(data.replace("ZZ", "Z")).isRefusedWith("line 2", "width 2");
  }

  @Test
  void anIncompleteDesignNamesWhatItCannotSee() {
    String rows = "HH HV VH VV HA HL DH AH DA AL DD AA DV AV VA VL ".replace(" ", ",250\n");
    assertTrue(fit("projector,count\n" + rows).exits(0).err().contains("YI, YX, YY, YZ"));
  }

  @Test
  void aTracePenaltyUnderAFixedTraceIsExplained() {
    fit(Exact.qubit("Z 90/10"), "--method trace-min --trace fixed")
        .isRefusedWith("nothing to minimise");
  }

  @Test
  void oneQubitInAndTwoOutHasOnesAtTheCorners() {
    ComplexMatrix choi =
        matrix(fit(Exact.counts(ComplexMatrix.ofReal(4, 2, 1, 0, 0, 0, 0, 0, 0, 1))));
    ComplexMatrix ends = ComplexMatrix.ofReal(8, 1, 1, 0, 0, 0, 0, 0, 0, 1);
    assertEquals(0, choi.minus(ends.times(ends.adjoint())).largestModulus(), CLOSE);
  }

  @Test
  @Tag("slow")
  void halfAGigabyteHoldsAToffoliAndRefusesSixQubitsBeforehand()
      throws IOException, InterruptedException {
    assertEquals(0.5625, matrix(inOwnJava(Exact.counts(Gates.TOFFOLI.matrix()))).re(0, 0), CLOSE);
    inOwnJava("input,observable,value\n000000,ZZZZZZ,1").isRefusedWith("needs about", "MB", "-Xmx");
  }

  private Run inOwnJava(String data) throws IOException, InterruptedException {
    Process java = Run.java(Main.class.getName(), "fit --json --quiet", file(data)).start();
    String out = new String(java.getInputStream().readAllBytes(), UTF_8);
    return new Run(java.waitFor(), out, new String(java.getErrorStream().readAllBytes(), UTF_8));
  }

  @Test
  void aCalibrationTakesReadOutErrorsOut() {
    String data = Exact.qubit("X 525/475, Y 525/475, Z 900/100");
    Path calibration =
        file("input,basis,outcome,count\n0,Z,0,900\n0,Z,1,100\n1,Z,0,150\n1,Z,1,850");
    assertEquals(0.9, number(fit(data, "--target 0"), "/fidelity"), CLOSE);
    assertEquals(1, number(fit(data, "--target 0 --calibration", calibration), "/fidelity"), CLOSE);
  }

  @Test
  void aMixedTargetGivesOneFidelityEitherWayRound() {
    String a = Exact.pauliChannel(0.85, 0.05, 0.05, 0.05);
    String b = Exact.pauliChannel(0.7, 0.1, 0.1, 0.1);
    assertEquals(0.967261, number(fit(a, "--target", stored(b)), "/fidelity"), CLOSE);
    assertEquals(0.967261, number(fit(b, "--target", stored(a)), "/fidelity"), CLOSE);
  }

  @Test
  void theDiamondNormIsTwiceTheDistance() {
    Path other = stored(Exact.pauliChannel(0.5, 0.4, 0.05, 0.05));
    Run run = fit(Exact.pauliChannel(0.2, 0.3, 0.2, 0.3), "--budget --target", other);
    assertEquals(0.8, number(run, "/budget/diamondNorm/upper"), CLOSE);
    assertEquals(0.4, number(run, "/budget/diamondDistance/lower"), CLOSE);
  }

  @Test
  @Tag("slow")
  void aStateOfNineQubitsHasFidelityOneWithItselfAndNoMore() {
    StringBuilder data = new StringBuilder("observable,value\n");
    for (int k = 512; k < 1024; k++) {
      data.append(
          Integer.toBinaryString(k).substring(1).replace('0', 'I').replace('1', 'Y') + ",1\n");
    }
    double fidelity = number(fit("" + data, "--method projected --target rrrrrrrrr"), "/fidelity");
    assertTrue(fidelity >= 1 - 1e-12 && fidelity <= 1, "" + fidelity);
  }

  @Test
  void errorBarsShrinkWithTheRootOfTheCounts() {
    String flags = "--target 0 --no-interval --bootstrap 400";
    // The spread of 400 resamples is itself uncertain by 3.5%.
    Run few = fit(Exact.qubit("X 50/50, Y 50/50, Z 80/20"), flags);
    assertEquals(0.8, number(few, "/fidelity"), CLOSE);
    assertEquals(0.04, number(few, "/bootstrap/fidelitySd"), 0.004);
    Run many = fit(Exact.qubit("X 5000/5000, Y 5000/5000, Z 8000/2000"), flags);
    assertEquals(0.004, number(many, "/bootstrap/fidelitySd"), 0.0004);
  }

  @Test
  void aCountOfZeroEntersTheStatistics() {
    // With a tenth of the zeros misread, the best that any state predicts is (0.9, 0.1).
    Run run = fit(Exact.qubit("Z 100/0"), "--device", file("misread0: 0.1"));
    assertEquals(11.111, number(run, "/goodnessOfFit/pearson"), 1e-3);
    assertEquals(21.072, number(run, "/goodnessOfFit/deviance"), 1e-3);
  }

  @Test
  void aFitWithNoDegreesOfFreedomIsNotTestable() {
    chifit("fit", file(Exact.qubit("X 80/20, Y 50/50, Z 70/30")), "--details")
        .exits(0)
        .prints("not testable");
  }

  @Test
  void theIntervalHasWidthAtTheBoundary() {
    assertTrue(
        number(fit(Exact.qubit("Z 100/0"), "--target 0"), "/fidelityInterval/lower") <= 0.9705);
  }
}
