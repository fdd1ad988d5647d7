package org.chifit.experiment.phi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a gate that acts on some qubits while the others stand by. With the input ρ and the
 * effect E on all qubits, the entry of the Paulis (o, i) is Σₐ E[o, a]·ρ[i, a] over the bystanders'
 * Paulis a. That is no product, so the rows are stored one by one.
 */
public final class AncillaRows extends Rows {
  private final SparseVector[] rows;

  /**
   * From the rows of the map on all qubits.
   *
   * @param gateOn counted from 0, in the gate's order; outputs beyond the inputs are the gate's too
   */
  public AncillaRows(Layout whole, List<Integer> gateOn) {
    super(gateOn.size(), gateOn.size() + whole.outputQubits - whole.inputQubits);
    int width = whole.inputQubits;
    List<Integer> others = new ArrayList<>();
    List<Integer> outputs = new ArrayList<>(gateOn);
    for (int q = 0; q < whole.outputQubits; q++) {
      if (!gateOn.contains(q)) {
        (q < width ? others : outputs).add(q);
      }
    }
    rows = new SparseVector[whole.equations];
    double[] dense = new double[inputPaulis * outputPaulis];
    long entries = 0;
    for (int j = 0; j < whole.inputs.size(); j++) {
      double[][] byBystander = new double[1 << (2 * others.size())][inputPaulis];
      SparseVector state = whole.inputs.get(j);
      for (int k = 0; k < state.indices.length; k++) {
        byBystander[digits(state.indices[k], others, width)][
                digits(state.indices[k], gateOn, width)] =
            state.values[k];
      }
      List<SparseVector> slices = Arrays.stream(byBystander).map(SparseVector::of).toList();
      for (Layout.Band band : whole.bandsByInput.get(j)) {
        int[] support = band.readout().support();
        for (int k = 0; k < band.readout().rows(); k++) {
          double[] effect = band.readout().row(k);
          for (int m = 0; m < support.length; m++) {
            slices
                .get(digits(support[m], others, whole.outputQubits))
                .addTo(
                    effect[m],
                    dense,
                    digits(support[m], outputs, whole.outputQubits) * inputPaulis);
          }
          rows[band.offset() + k] = SparseVector.of(dense);
          entries += rows[band.offset() + k].indices.length;
          Arrays.fill(dense, 0);
        }
        if (24 * entries > Runtime.getRuntime().maxMemory()) {
          throw new BadInputException(
              "the rows of this gate and its bystanders do not fit in memory; use fewer settings, or give Java more with -Xmx");
        }
      }
    }
  }

  /** The Pauli index of these qubits alone. */
  private static int digits(int pauli, List<Integer> qubits, int width) {
    int index = 0;
    for (int qubit : qubits) {
      index = 4 * index + ((pauli >> (2 * (width - 1 - qubit))) & 3);
    }
    return index;
  }

  @Override
  public int equations() {
    return rows.length;
  }

  @Override
  public void addRow(int equation, double factor, double[] dense) {
    rows[equation].addTo(factor, dense, 0);
  }

  @Override
  public boolean[] seen() {
    boolean[] seen = new boolean[inputPaulis * outputPaulis];
    for (SparseVector row : rows) {
      for (int index : row.indices) {
        seen[index] = true;
      }
    }
    return seen;
  }

  @Override
  public Multiplier multiplier(double @Nullable [] weights) {
    return new Multiplier() {
      @Override
      public void apply(double[] x, double[] y) {
        for (int k = 0; k < rows.length; k++) {
          y[k] = weight(weights, k) * rows[k].dot(x, 0);
        }
      }

      @Override
      public void adjoint(double[] y, double[] x) {
        Arrays.fill(x, 0);
        for (int k = 0; k < rows.length; k++) {
          rows[k].addTo(weight(weights, k) * y[k], x, 0);
        }
      }
    };
  }

  private static double weight(double @Nullable [] weights, int row) {
    return weights == null ? 1 : weights[row];
  }

  @Override
  public GramFactors factors(double @Nullable [] weights, TraceCondition trace) {
    int[] free =
        IntStream.range(0, inputPaulis * outputPaulis)
            .filter(k -> !trace.fixes(k, inputPaulis))
            .toArray();
    List<SparseVector> weighted = new ArrayList<>();
    for (int k = 0; k < rows.length; k++) {
      weighted.add(rows[k].on(free).times(weight(weights, k)));
    }
    if (Math.min(rows.length, free.length) <= GramFactoriser.LARGEST) {
      GramFactors.Block block =
          new GramFactors.Block(Eigenbasis.of(weighted, free.length), free, 1);
      return new GramFactors(new int[0], new double[0], List.of(block), true, rows.length);
    }
    return diagonalBound(weighted, free);
  }

  /**
   * Gershgorin's bound, which is ΦᵀΦ itself for a maximally entangled input and whole Pauli bases.
   */
  private GramFactors diagonalBound(List<SparseVector> weighted, int[] free) {
    List<List<SparseVector>> byColumn = new ArrayList<>();
    Arrays.stream(free).forEach(unused -> byColumn.add(new ArrayList<>()));
    weighted.forEach(
        row -> Arrays.stream(row.indices).forEach(column -> byColumn.get(column).add(row)));
    double[] bound = new double[free.length];
    double[] gram = new double[free.length];
    boolean exact = true;
    for (int column = 0; column < free.length; column++) {
      Arrays.fill(gram, 0);
      for (SparseVector row : byColumn.get(column)) {
        row.addTo(row.values[Arrays.binarySearch(row.indices, column)], gram, 0);
      }
      for (double entry : gram) {
        bound[column] += Math.abs(entry);
      }
      exact &= bound[column] <= gram[column] * (1 + 1e-12);
    }
    int[] seen = IntStream.range(0, free.length).filter(k -> bound[k] > 0).toArray();
    return new GramFactors(
        Arrays.stream(seen).map(k -> free[k]).toArray(),
        Arrays.stream(seen).mapToDouble(k -> bound[k]).toArray(),
        List.of(),
        exact,
        rows.length);
  }

  @Override
  public double[] columnGram(double @Nullable [] weights, double[] x) {
    double[] gram = new double[inputPaulis * inputPaulis];
    double[] parts = new double[inputPaulis];
    for (int k = 0; k < rows.length; k++) {
      Arrays.fill(parts, 0);
      for (int m = 0; m < rows[k].indices.length; m++) {
        parts[rows[k].indices[m] % inputPaulis] +=
            weight(weights, k) * rows[k].values[m] * x[rows[k].indices[m]];
      }
      for (int i = 0; i < inputPaulis; i++) {
        Dense.axpy(parts[i], parts, 0, gram, i * inputPaulis, inputPaulis);
      }
    }
    return gram;
  }
}
