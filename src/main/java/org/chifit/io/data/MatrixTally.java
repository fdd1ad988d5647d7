package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.io.table.Table;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Paulis;
import org.chifit.operator.ProductState;

/**
 * Gathers the elements of output density matrices, and turns each matrix into its Pauli expectation
 * values. The Paulis are orthogonal, so least squares on those is least squares on the elements.
 */
final class MatrixTally {
  private static final int LARGEST = 1 << Dataset.MAX_QUBITS;

  /** A trace this near to 1 was made 1, and then rounded with the elements. */
  private static final double ROUNDING = 2e-3;

  /** For the elements on and above the diagonal: the sums of re and im, and their number. */
  private record Matrix(long line, Map<Integer, double[]> sums) {}

  private record Run(int passes, ProductState input) {}

  private final Map<Run, Matrix> matrices = new LinkedHashMap<>();
  private int least = 1;
  private int most;
  private long bytes;

  void add(int passes, ProductState input, int row, int col, double re, double im, long line) {
    if (Math.min(row, col) < 0 || Math.max(row, col) > LARGEST) {
      throw new BadInputException(
          "row and col must be from 1 to the size of the matrix, at most " + LARGEST);
    }
    least = Math.min(least, Math.min(row, col));
    most = Math.max(most, Math.max(row, col));
    double[] sum =
        matrices
            .computeIfAbsent(new Run(passes, input), unused -> new Matrix(line, new HashMap<>()))
            .sums
            .computeIfAbsent(key(row, col), unused -> new double[3]);
    bytes += sum[2] == 0 ? 400 : 0;
    sum[0] += re;
    sum[1] += row == col ? 0 : row < col ? im : -im;
    sum[2]++;
  }

  private static int key(int row, int col) {
    return Math.min(row, col) * (LARGEST + 1) + Math.max(row, col);
  }

  /** Roughly the bytes held, with those of the values to come. */
  long bytes() {
    return bytes;
  }

  Map<Integer, List<Measurement>> finish(Table table, Remarks remarks) {
    int size = most - least + 1;
    remarks.note(
        "density matrices, with row and col counted from "
            + least
            + ", were read as their Pauli expectation values.");
    Map<Integer, List<Measurement>> runs = new TreeMap<>();
    matrices.forEach(
        (run, matrix) -> {
          List<Measurement> rows = runs.computeIfAbsent(run.passes, unused -> new ArrayList<>());
          double[] values =
              BadInputException.within(
                  table.place(matrix.line), () -> Paulis.expectations(whole(matrix, size)));
          values[0] = Math.abs(values[0] - 1) < ROUNDING ? 1 : values[0];
          for (int k = 0; k < values.length; k++) {
            rows.add(
                new Expectation(
                    run.input, Paulis.label(k, Integer.numberOfTrailingZeros(size)), values[k]));
          }
        });
    return runs;
  }

  private ComplexMatrix whole(Matrix matrix, int size) {
    if (size < 2 || Integer.bitCount(size) != 1) {
      throw new BadInputException(
          "row and col run from "
              + least
              + " to "
              + most
              + ", but a density matrix has 2, 4, 8, … rows");
    }
    for (int row = least; row <= most; row++) {
      for (int col = row; col <= most; col++) {
        if (!matrix.sums.containsKey(key(row, col))) {
          throw new BadInputException(
              "the density matrix that starts here lacks the element ("
                  + row
                  + ", "
                  + col
                  + "); list the diagonal and at least one side of it, zeros too. NMR peaks need a rotation column");
        }
      }
    }
    double[] re = new double[size * size];
    double[] im = new double[size * size];
    matrix.sums.forEach(
        (key, sum) -> {
          int row = key / (LARGEST + 1) - least;
          int col = key % (LARGEST + 1) - least;
          re[row * size + col] = sum[0] / sum[2];
          re[col * size + row] = sum[0] / sum[2];
          im[col * size + row] = -sum[1] / sum[2];
          im[row * size + col] = sum[1] / sum[2];
        });
    return ComplexMatrix.of(size, size, re, im);
  }
}
