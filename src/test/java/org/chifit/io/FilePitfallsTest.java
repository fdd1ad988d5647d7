package org.chifit.io;

import static org.chifit.io.Inputs.assertRefused;
import static org.chifit.io.Inputs.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;
import org.chifit.operator.State;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults that users of other tools have met on the way from a file to a matrix. */
class FilePitfallsTest {
  private static final String COUNTS = "basis,outcome,count\n";
  private static final double CLOSE = 1e-5;

  /** Exact counts of 1,000 trials in every basis; the state may have lost part of its trace. */
  private static String rows(String input, ComplexMatrix density) {
    int qubits = Integer.numberOfTrailingZeros(density.rows());
    StringBuilder rows = new StringBuilder();
    for (int k = 0; k < (qubits == 1 ? 6 : 36); k++) {
      String basis = "";
      String outcome = "";
      ComplexMatrix projector = ComplexMatrix.identity(1);
      for (int factor : qubits == 1 ? List.of(k) : List.of(k / 6, k % 6)) {
        String axis = String.valueOf("XYZ".charAt(factor / 2));
        ComplexMatrix signed = Paulis.matrix(axis).scale(1 - 2 * (factor % 2));
        projector = projector.kron(ComplexMatrix.identity(2).plus(signed).scale(0.5));
        basis += axis;
        outcome += factor % 2;
      }
      long count = Math.round(1000 * projector.dot(density));
      rows.append(input + basis + "," + outcome + "," + count + ",1000\n");
    }
    return rows.toString();
  }

  private static String state(String label) {
    return "basis,outcome,count,shots\n" + rows("", ProductState.parse(label).density());
  }

  private static String process(ComplexMatrix kraus) {
    StringBuilder file = new StringBuilder("input,basis,outcome,count,shots\n");
    for (int k = 0; k < kraus.cols() * kraus.cols(); k++) {
      String input = (kraus.cols() == 2 ? "" : "" + "01+r".charAt(k / 4)) + "01+r".charAt(k % 4);
      ComplexMatrix density = ProductState.parse(input).density();
      file.append(rows(input + ",", kraus.times(density).times(kraus.adjoint())));
    }
    return file.toString();
  }

  private static Fit<State> fitState(String file) {
    return Estimator.leastSquares().fitState(read(file));
  }

  @Test
  void qubitOneIsTheLeftmostInOutcomesAndBases() {
    assertEquals(1, fitState(state("01")).matrix().re(1, 1), CLOSE);
    State state = fitState(state("+r")).estimate();
    assertEquals(1, state.expectation("XY"), CLOSE);
    assertEquals(0, state.expectation("YX"), CLOSE);
  }

  @Test
  void qubitOneIsTheLeftmostInInputs() {
    Fit<Channel> fit = Estimator.leastSquares().fitProcess(read(process(Gates.CNOT.matrix())));
    for (int pauli : new int[] {0, 1, 12, 13}) {
      assertEquals(0.25, fit.matrix().re(pauli, pauli), CLOSE);
    }
    assertEquals(
        0.0625, fit.estimate().fidelity(Gates.SWAP.andThen(Gates.CNOT).andThen(Gates.SWAP)), CLOSE);
  }

  @Test
  void outcomeZeroOfYIsTheStateWithPlusI() {
    String file = COUNTS + "X,0,500\nX,1,500\nY,0,1000\nY,1,0\nZ,0,500\nZ,1,500";
    assertEquals(-0.5, fitState(file).matrix().im(0, 1), CLOSE);
  }

  @Test
  void lostTrialsAreNotRescaled() {
    String file = process(ComplexMatrix.ofReal(2, 2, 1, 0, 0, 0.8));
    Estimator lossy = Estimator.leastSquares().trace(TraceCondition.AT_MOST);
    ComplexMatrix choi = lossy.fitProcess(read(file)).channel().choi().matrix();
    assertEquals(1, choi.re(0, 0) + choi.re(1, 1), CLOSE);
    assertEquals(0.64, choi.re(2, 2) + choi.re(3, 3), CLOSE);
  }

  @Test
  void rowsOfZeroCountsChangeNothing() {
    String full = state("0r");
    String sparse = full.replaceAll("(?m)^.*,0,1000\n", "");
    assertTrue(sparse.length() < full.length());
    assertEquals(
        0, fitState(full).matrix().minus(fitState(sparse).matrix()).largestModulus(), 1e-9);
  }

  @Test
  void anEmptySettingIsNamedAndLeavesNoNaN() {
    String file = COUNTS + "X,0,50\nX,1,50\nY,0,0\nY,1,0\nZ,0,100\nZ,1,0";
    assertTrue(read(file).warnings().get(0).contains("basis Y"));
    assertEquals(1, fitState(file).matrix().re(0, 0), CLOSE);
  }

  @Test
  void runsInSeveralFilesAreWeightedByTheirShots(@TempDir Path folder) throws IOException {
    Path first = Files.writeString(folder.resolve("a.csv"), COUNTS + "Z,0,90\nZ,1,10");
    Path second = Files.writeString(folder.resolve("b.csv"), COUNTS + "Z,0,500\nZ,1,400");
    State state = Estimator.leastSquares().fitState(Datasets.read(first, second)).estimate();
    assertEquals(0.18, state.expectation("Z"), CLOSE);
  }

  @Test
  void outcomesWiderThanTheirBasisAreRefused() {
    assertRefused(() -> read(COUNTS + "Z,00,30\nZ,01,50\nZ,10,15\nZ,11,5"), "line 2", "width 2");
  }

  @Test
  void oneQubitInAndTwoOutGivesOnesAtTheCorners() {
    String file = process(ComplexMatrix.ofReal(4, 2, 1, 0, 0, 0, 0, 0, 0, 1));
    ComplexMatrix choi = Estimator.leastSquares().fitProcess(read(file)).channel().choi().matrix();
    ComplexMatrix ends = ComplexMatrix.ofReal(8, 1, 1, 0, 0, 0, 0, 0, 0, 1);
    assertEquals(0, choi.minus(ends.times(ends.adjoint())).largestModulus(), CLOSE);
  }
}
