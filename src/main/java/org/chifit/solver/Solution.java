package org.chifit.solver;

import java.io.Serializable;
import org.chifit.Internal;
import org.jspecify.annotations.Nullable;

/** A back end's answer. The arrays are shared, and nobody changes them. */
@Internal
public final class Solution implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What a back end keeps for itself to resume from, and to give multipliers from. */
  public interface Iterate extends Serializable {
    /**
     * The multipliers w of the ε-ball, one per equation: at the optimum, x also minimises objective
     * − wᵀΦx over the physical set.
     */
    double[] dataMultipliers();
  }

  private final double[] coordinates;
  private final Status status;
  private final double objective;
  private final double lowerBound;
  private final double residual;
  private final int iterations;
  private final @Nullable Iterate iterate;

  /** An answer with every figure given. */
  public Solution(
      double[] coordinates,
      Status status,
      double objective,
      double lowerBound,
      double residual,
      int iterations,
      @Nullable Iterate iterate) {
    this.coordinates = coordinates;
    this.status = status;
    this.objective = objective;
    this.lowerBound = lowerBound;
    this.residual = residual;
    this.iterations = iterations;
    this.iterate = iterate;
  }

  /** An answer whose objective and residual are computed from x. */
  public static Solution at(
      Problem problem, double[] x, Status status, double lowerBound, int iterations) {
    return new Solution(
        x, status, problem.objectiveAt(x), lowerBound, problem.residualAt(x), iterations, null);
  }

  Solution with(Status other) {
    return new Solution(coordinates, other, objective, lowerBound, residual, iterations, iterate);
  }

  /**
   * The same, but with another answer's estimate if that has the lesser objective, or the lesser
   * residual unless both are within ε.
   */
  public Solution orBetter(Solution other, Problem problem) {
    boolean within = Math.max(residual, other.residual) <= problem.residualLimit();
    return (within ? other.objective < objective : other.residual < residual)
        ? new Solution(
            other.coordinates,
            status,
            other.objective,
            lowerBound,
            other.residual,
            iterations,
            iterate)
        : this;
  }

  /** The estimate's Pauli coordinates, not rescaled. */
  public double[] coordinates() {
    return coordinates;
  }

  /** How the solve ended. */
  public Status status() {
    return status;
  }

  /** The objective at the estimate. */
  public double objective() {
    return objective;
  }

  /** A certified lower bound on the optimum; −∞ if there is none. */
  public double lowerBound() {
    return lowerBound;
  }

  /** A bound on the objective's distance from the optimum; infinite if there is none. */
  public double gap() {
    return Math.abs(objective - lowerBound);
  }

  /** ‖b − Φx‖₂. If the problem is infeasible, this is the least ε that would do. */
  public double residual() {
    return residual;
  }

  /** The iterations of all phases. */
  public int iterations() {
    return iterations;
  }

  /** The back end's last iterate, if it keeps one. */
  public @Nullable Iterate iterate() {
    return iterate;
  }
}
