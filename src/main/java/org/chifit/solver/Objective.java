package org.chifit.solver;

import org.chifit.Internal;

/** What a {@link Problem} minimises. The arrays are shared, and nobody changes them. */
@Internal
public sealed interface Objective {
  /** ‖b − Φx‖₂. */
  record Residual() implements Objective {}

  /** Σ|Mₘₙ| over the matrix in the problem's frame. */
  record L1() implements Objective {}

  /** ⟨c, x⟩ in Pauli coordinates; c = (1, 0, 0, …) gives the trace. */
  final class Linear implements Objective {
    private final double[] cost;

    /** The objective with these coefficients. */
    public Linear(double[] cost) {
      this.cost = cost;
    }

    /** The coefficients c. */
    public double[] cost() {
      return cost;
    }
  }

  /**
   * Σ (exposure·p − count·ln p) with p = offset + Φx, one term per equation. Multinomial counts
   * have no exposure; Poisson counts have one; an offset of 1 on a negated row stands for lost
   * trials.
   */
  final class Likelihood implements Objective {
    private final double[] counts;
    private final double[] exposure;
    private final double[] offset;

    /** The objective with these terms. */
    public Likelihood(double[] counts, double[] exposure, double[] offset) {
      this.counts = counts;
      this.exposure = exposure;
      this.offset = offset;
    }

    /** How often each outcome was seen. */
    public double[] counts() {
      return counts;
    }

    /** The count to expect at p = 1, or zeros. */
    public double[] exposure() {
      return exposure;
    }

    /** What is added to Φx. */
    public double[] offset() {
      return offset;
    }

    /** The value at these predictions Φx; infinite if something seen has p ≤ 0. */
    public double at(double[] predicted) {
      double sum = 0;
      for (int k = 0; k < counts.length; k++) {
        double p = offset[k] + predicted[k];
        sum += exposure[k] * p;
        if (counts[k] > 0) {
          sum -= counts[k] * Math.log(Math.max(p, 0));
        }
      }
      return sum;
    }
  }
}
