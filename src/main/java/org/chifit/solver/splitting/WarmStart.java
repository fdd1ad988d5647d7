package org.chifit.solver.splitting;

import java.io.Serializable;
import java.util.List;
import org.chifit.linalg.Vectors;
import org.chifit.solver.Problem;
import org.chifit.solver.Solution;
import org.jspecify.annotations.Nullable;

/** Where a solve's iterations ended, for a like problem to start from. */
final class WarmStart implements Solution.Iterate {
  private static final long serialVersionUID = 1L;

  /** The states and penalties of one phase. */
  static final class Phase implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Class<?> objective;
    private final double[][] states;
    private final double[] penalties;
    private final double @Nullable [] rowWeights;

    Phase(Problem problem, Splitting splitting) {
      objective = problem.objective().getClass();
      rowWeights = splitting.metric == null ? null : splitting.metric.rowWeights;
      List<ProximalTerm> terms = splitting.terms;
      states = new double[terms.size()][];
      penalties = new double[terms.size()];
      for (int k = 0; k < states.length; k++) {
        states[k] = terms.get(k).s;
        penalties[k] = terms.get(k).penalty;
      }
    }

    /** The {@link Metric} in which the states are kept, if there is one. */
    double @Nullable [] rowWeights() {
      return rowWeights;
    }

    /** Sets the terms, if they are as many and of the same sizes. */
    boolean restore(List<ProximalTerm> terms) {
      boolean alike = terms.size() == states.length;
      for (int k = 0; alike && k < states.length; k++) {
        alike = terms.get(k).s.length == states[k].length;
      }
      for (int k = 0; alike && k < states.length; k++) {
        Vectors.copy(states[k], terms.get(k).s);
        terms.get(k).penalty = penalties[k];
      }
      return alike;
    }
  }

  private final List<Phase> phases;
  private final double[] multipliers;

  WarmStart(List<Phase> phases, double[] multipliers) {
    this.phases = phases;
    this.multipliers = multipliers;
  }

  /** The phase of the hint that had this kind of objective, if there was one. */
  static @Nullable Phase like(@Nullable Solution hint, Problem problem) {
    if (hint != null && hint.iterate() instanceof WarmStart memory) {
      for (Phase phase : memory.phases) {
        if (phase.objective == problem.objective().getClass()) {
          return phase;
        }
      }
    }
    return null;
  }

  @Override
  public double[] dataMultipliers() {
    return multipliers;
  }
}
