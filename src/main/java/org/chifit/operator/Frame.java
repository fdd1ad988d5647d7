package org.chifit.operator;

import org.chifit.Internal;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Halves;
import org.chifit.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The map between a channel's Pauli coordinates x and the packed D × D Hermitian matrix (Re + Im)
 * that is positive when the channel is completely positive: χ in some basis, or the Choi matrix
 * over the input dimension. D = d_in·d_out, the trace is x[0], and ‖x‖² = D‖packed‖².
 *
 * <p>Either direction costs O(D² log D) and allocates nothing; the Pauli-error basis of a gate that
 * is not Clifford adds D operations per nonzero entry of its transfer matrix. A frame is a
 * workspace for one thread. Input and output may be the same array, and may be longer than D².
 */
@Internal
public final class Frame {
  private final int in;
  private final int out;
  private final int size;
  private final FrameTables tables;
  private final @Nullable GateRotation rotation;
  private final double[] work;
  private final double[] unrotated;

  Frame(int in, int out, FrameTables tables, @Nullable GateRotation rotation) {
    this.in = in;
    this.out = out;
    this.size = 1 << (in + out);
    this.tables = tables;
    this.rotation = rotation;
    this.work = new double[size * size];
    this.unrotated = new double[rotation == null ? 0 : size * size];
  }

  /** The frame of J/d_in, which is ρ when there are no input qubits. */
  public static Frame choi(int in, int out) {
    Checks.widths(in, out);
    return new Frame(in, out, FrameTables.choi(in, out), null);
  }

  /** The same map with a workspace of its own, for another thread. */
  public Frame copy() {
    return new Frame(in, out, tables, rotation);
  }

  /** D, the side of the matrix. */
  public int size() {
    return size;
  }

  /** The number of input qubits. */
  public int inputQubits() {
    return in;
  }

  /** The number of output qubits. */
  public int outputQubits() {
    return out;
  }

  /** Writes the Pauli coordinates of a packed matrix to x. */
  public void toPauli(double[] packed, double[] x) {
    gather(tables.entryOfSlot(), packed, work);
    Dense.walshRows(work, size, size);
    if (rotation == null) {
      gather(tables.slotOfCoordinate(), work, x);
    } else {
      gather(tables.slotOfCoordinate(), work, unrotated);
      rotation.apply(/* inverse= */ false, unrotated, x);
    }
  }

  /** Writes the matrix of Pauli coordinates x to packed: the inverse of {@link #toPauli}. */
  public void toMatrix(double[] x, double[] packed) {
    if (rotation != null) {
      rotation.apply(/* inverse= */ true, x, unrotated);
    }
    scatter(tables.slotOfCoordinate(), 1.0 / size, rotation == null ? x : unrotated, work);
    Dense.walshRows(work, size, size);
    scatter(tables.entryOfSlot(), 1, work, packed);
  }

  /** The packed matrix of x, as a new array. */
  public double[] matrixOf(double[] x) {
    double[] packed = new double[size * size];
    toMatrix(x, packed);
    return packed;
  }

  /** The transpose of {@link #matrixOf}: the gradient of ⟨G, M(x)⟩ in x, for a packed G. */
  public double[] slopeOf(double[] packed) {
    double[] slope = new double[size * size];
    toPauli(packed, slope);
    Vectors.scale(1.0 / size, slope);
    return slope;
  }

  private void gather(int[] table, double[] from, double[] to) {
    int middle = table.length / 2;
    if (size < Halves.WORTHWHILE) {
      gather(table, 0, table.length, from, to);
    } else {
      Halves.run(true, half -> gather(table, half * middle, (half + 1) * middle, from, to));
    }
  }

  private static void gather(int[] table, int first, int end, double[] from, double[] to) {
    for (int k = first; k < end; k++) {
      int entry = table[k];
      to[k] = withSign(entry, from[entry & FrameTables.INDEX]);
    }
  }

  private void scatter(int[] table, double factor, double[] from, double[] to) {
    int middle = table.length / 2;
    if (size < Halves.WORTHWHILE) {
      scatter(table, 0, table.length, factor, from, to);
    } else {
      Halves.run(
          true, half -> scatter(table, half * middle, (half + 1) * middle, factor, from, to));
    }
  }

  private static void scatter(
      int[] table, int first, int end, double factor, double[] from, double[] to) {
    for (int k = first; k < end; k++) {
      int entry = table[k];
      to[entry & FrameTables.INDEX] = withSign(entry, factor * from[k]);
    }
  }

  /**
   * The signs follow no pattern that a branch predictor learns; adding 0 keeps −0 out of results.
   */
  private static double withSign(int entry, double value) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) ^ (entry & Long.MIN_VALUE))
        + 0.0;
  }
}
