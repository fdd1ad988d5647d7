package org.chifit.experiment.phi;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.chifit.experiment.Misreading;
import org.chifit.experiment.Povm;
import org.chifit.linalg.Vectors;

/**
 * Every outcome of a {@link Povm}, whose rows are Kronecker products and are applied block by
 * block.
 */
final class Effects implements Readout {
  private final int[] support;
  private final int rows;

  /** By block and outcome, the coefficients on that block's own support. */
  private final double[][][] blocks;

  private final int widest;
  private double squaredNorm = 1;
  private boolean isotropic = true;

  /**
   * A qubit that is read by itself with two outcomes is misread; other blocks are taken as given.
   */
  Effects(Povm povm, Misreading misreading, UnaryOperator<int[]> shared) {
    rows = povm.slots();
    blocks = new double[povm.blocks().size()][][];
    int[] paulis = {0};
    int qubit = 0;
    int most = 1;
    for (int b = 0; b < blocks.length; b++) {
      Povm.Block block = povm.blocks().get(b);
      double[][] effects = block.effects();
      if (block.qubits() == 1
          && effects.length == 2
          && qubit < povm.qubits() - povm.registerQubits()) {
        double[] zero = Vectors.times(misreading.contrast(qubit), effects[0]);
        zero[0] += (1 + misreading.bias(qubit) - misreading.contrast(qubit)) / 2;
        effects = new double[][] {zero, Vectors.plus(new double[] {1, 0, 0, 0}, -1, zero)};
      }
      qubit += block.qubits();
      int[] own = supportOf(effects);
      blocks[b] = new double[effects.length][own.length];
      for (int k = 0; k < effects.length * own.length; k++) {
        blocks[b][k / own.length][k % own.length] = effects[k / own.length][own[k % own.length]];
      }
      int[] longer = new int[paulis.length * own.length];
      for (int k = 0; k < longer.length; k++) {
        longer[k] = paulis[k / own.length] * effects[0].length + own[k % own.length];
      }
      paulis = longer;
      most *= Math.max(effects.length, own.length);
      measure(blocks[b]);
    }
    support = shared.apply(paulis);
    widest = most;
  }

  private static int[] supportOf(double[][] effects) {
    double[] sizes = new double[effects[0].length];
    for (double[] effect : effects) {
      Arrays.setAll(sizes, k -> sizes[k] + Math.abs(effect[k]));
    }
    return SparseVector.of(sizes).indices;
  }

  /** Gershgorin's bound on the products of the rows is exact for projectors of one rank. */
  private void measure(double[][] block) {
    double bound = 0;
    for (double[] row : block) {
      double sum = 0;
      for (double[] other : block) {
        sum += Math.abs(Vectors.dot(row, other));
      }
      bound = Math.max(bound, sum);
    }
    double trace = 0;
    for (double[] row : block) {
      trace += Vectors.squaredNorm(row);
    }
    squaredNorm *= bound;
    // Eigenvalues that are at most the bound, and have it as their mean, all equal it.
    isotropic &= trace >= (1 - 1e-14) * bound * block[0].length;
  }

  @Override
  public int[] support() {
    return support;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int workspace() {
    return Math.max(rows, 2 * widest);
  }

  @Override
  public double[] row(int k) {
    double[] row = {1};
    int rest = k;
    for (int b = blocks.length - 1; b >= 0; b--) {
      row = Vectors.kron(blocks[b][rest % blocks[b].length], row);
      rest /= blocks[b].length;
    }
    return rest == 0 ? row : new double[support.length];
  }

  @Override
  public double squaredNorm() {
    return squaredNorm;
  }

  @Override
  public boolean isotropic() {
    return isotropic;
  }

  @Override
  public void apply(double[] expectations, double[] y, int offset, double[] work) {
    for (int m = 0; m < support.length; m++) {
      work[m] = expectations[support[m]];
    }
    int outcomes = multiply(false, support.length, work);
    System.arraycopy(work, 0, y, offset, outcomes);
    Arrays.fill(y, offset + outcomes, offset + rows, 0);
  }

  @Override
  public void addAdjoint(double[] y, double[] expectations, double[] work) {
    int outcomes = 1;
    for (double[][] block : blocks) {
      outcomes *= block.length;
    }
    System.arraycopy(y, 0, work, 0, outcomes);
    multiply(true, outcomes, work);
    for (int m = 0; m < support.length; m++) {
      expectations[support[m]] += work[m];
    }
  }

  /**
   * Each step contracts the slowest index, and its result becomes the fastest. Returns the length.
   */
  private int multiply(boolean transposed, int given, double[] work) {
    int length = given;
    for (double[][] block : blocks) {
      int from = transposed ? block.length : block[0].length;
      int to = transposed ? block[0].length : block.length;
      int rest = length / from;
      for (int r = 0; r < rest; r++) {
        for (int t = 0; t < to; t++) {
          double sum = 0;
          for (int f = 0; f < from; f++) {
            sum += (transposed ? block[f][t] : block[t][f]) * work[f * rest + r];
          }
          work[widest + r * to + t] = sum;
        }
      }
      length = rest * to;
      System.arraycopy(work, widest, work, 0, length);
    }
    return length;
  }
}
