package org.chifit.solver;

import java.util.Arrays;
import org.chifit.Internal;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.linalg.Dense;
import org.chifit.linalg.PositiveCone;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Frame;
import org.chifit.operator.Paulis;

/**
 * Turns a nearly physical iterate into one that is physical to rounding. With T = Λ†(I), the map ρ
 * ↦ Λ(KρK) for K = T^(−1/2) preserves the trace, and keeps Λ's positivity and rank. A workspace for
 * one thread.
 */
@Internal
public final class Repair {
  /** Below this share of its mean eigenvalue, T is too near singular to invert accurately. */
  private static final double SINGULAR = 1e-3;

  private final Frame frame;
  private final TraceCondition trace;
  private final int inputPaulis;
  private final PositiveCone cone;

  /** A repair of estimates of the frame's widths. */
  public Repair(Frame frame, TraceCondition trace) {
    this(frame, new PositiveCone(frame.size()), trace);
  }

  /** The same, borrowing the cone's workspace during each call. */
  public Repair(Frame frame, PositiveCone cone, TraceCondition trace) {
    this.cone = cone;
    this.frame = frame;
    this.trace = trace;
    inputPaulis = 1 << (2 * frame.inputQubits());
  }

  /** A physical estimate near any x, as a new array. */
  public double[] physical(double[] x) {
    return repair(x, false);
  }

  /**
   * The projected estimate: as {@link #physical}, but by way of the nearest positive matrix of x's
   * trace, which drops the small eigenvalues that noise has raised.
   */
  public double[] projected(double[] x) {
    return repair(x, x[0] > 0);
  }

  private double[] repair(double[] x, boolean keepTrace) {
    double[] packed = new double[x.length];
    double[] positive = new double[x.length];
    if (Double.isFinite(Vectors.dot(x, x))) {
      frame.toMatrix(x, packed);
      if (keepTrace) {
        cone.projectWithTrace(packed, x[0], positive);
      } else {
        cone.project(packed, positive);
      }
      frame.toPauli(positive, positive);
    }
    return fromPositive(positive);
  }

  /** A physical estimate near an x whose matrix is positive. It may overwrite and return x. */
  public double[] fromPositive(double[] x) {
    if (trace == TraceCondition.FREE || (trace == TraceCondition.AT_MOST && x[0] <= 0)) {
      return x;
    }
    double level = trace == TraceCondition.PROPORTIONAL ? x[0] : 1;
    if (!(x[0] > 0)) {
      Arrays.fill(x, 0);
      x[0] = Math.max(level, 0);
      return x;
    }
    if (inputPaulis == 1) {
      double factor = trace == TraceCondition.AT_MOST ? Math.min(1, 1 / x[0]) : level / x[0];
      for (int k = 0; k < x.length; k++) {
        x[k] *= factor;
      }
      return exact(x, level);
    }
    double[] spectrum = survival(x).eigenvalues();
    if (trace == TraceCondition.AT_MOST) {
      return spectrum[spectrum.length - 1] <= 1
          ? x
          : sandwich(x, survival(x).mapEigenvalues(t -> 1 / Math.sqrt(Math.max(t, 1))));
    }
    if (spectrum[0] < SINGULAR * x[0]) {
      // Adds a little of the map that depolarises everything.
      x[0] *= 1 + SINGULAR;
    }
    return exact(sandwich(x, survival(x).mapEigenvalues(t -> Math.sqrt(level / t))), level);
  }

  /** T = Σ xᵢPᵢ over the first row. */
  private ComplexMatrix survival(double[] x) {
    return Paulis.fromExpectations(Arrays.copyOf(x, inputPaulis)).scale(1 << frame.inputQubits());
  }

  /** Removes the rounding from the coordinates that the condition fixes. */
  private double[] exact(double[] x, double level) {
    if (trace != TraceCondition.AT_MOST) {
      Arrays.fill(x, 0, inputPaulis, 0);
      x[0] = level;
    }
    return x;
  }

  /** The coordinates of ρ ↦ Λ(KρK): those of Λ times the transfer matrix of K. */
  private double[] sandwich(double[] x, ComplexMatrix k) {
    int qubits = frame.inputQubits();
    int d = 1 << qubits;
    double[] re = k.realParts();
    double[] im = k.imaginaryParts();
    // The Choi matrix of K over d is |K⟩⟩⟨⟨K|/d, with entry (input, output) of |K⟩⟩ being
    // K[output][input].
    double[] transfer = new double[inputPaulis * inputPaulis];
    for (int a = 0; a < inputPaulis; a++) {
      double sum = (re[a] - im[a]) / d;
      double difference = (re[a] + im[a]) / d;
      for (int b = 0; b < inputPaulis; b++) {
        transfer[a * inputPaulis + b] = sum * re[b] + difference * im[b];
      }
    }
    Frame.choi(qubits, qubits).toPauli(transfer, transfer);
    double[] product = new double[x.length];
    Dense.multiply(x.length / inputPaulis, inputPaulis, inputPaulis, x, transfer, product);
    return product;
  }
}
