package org.chifit.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.solver.Status;

/** One data set fitted on several back ends, one after another. Immutable. */
public final class SolverComparison {
  /**
   * One back end's fastest fit, with its defects recomputed from the estimate.
   *
   * @param name what the caller called it
   * @param fit the fit
   * @param leastEigenvalue χ's least eigenvalue, negative if the estimate is unphysical
   * @param traceDefect by how much the trace condition is missed, in the spectral norm
   * @param epsilonExcess by how much the residual exceeds ε; 0 if it does not, or there is no ε
   */
  public record Run(
      String name,
      Fit<Channel> fit,
      double leastEigenvalue,
      double traceDefect,
      double epsilonExcess) {
    /** ‖χ − χ_other‖ in the Frobenius norm. */
    public double distanceTo(Run other) {
      return fit.channel().distance(other.fit.channel());
    }
  }

  private final List<Run> runs;
  private final Map<String, String> refusals;
  private final boolean interrupted;

  private SolverComparison(List<Run> runs, Map<String, String> refusals, boolean interrupted) {
    this.runs = List.copyOf(runs);
    this.refusals = Collections.unmodifiableMap(refusals);
    this.interrupted = interrupted;
  }

  /**
   * Fits the data with each named estimator, in the map's order. Every repeat starts from nothing:
   * Φ and its factorisations are made again. An interrupted fit ends the comparison.
   */
  public static SolverComparison run(Dataset data, Map<String, Estimator> estimators, int repeats) {
    if (repeats < 1) {
      throw new BadInputException("the number of repeats must be at least 1, not " + repeats);
    }
    List<Run> runs = new ArrayList<>();
    Map<String, String> refusals = new LinkedHashMap<>();
    for (Map.Entry<String, Estimator> entry : estimators.entrySet()) {
      try {
        Fit<Channel> latest = entry.getValue().fit(data);
        Fit<Channel> best = latest;
        for (int done = 1; done < repeats && latest.status() != Status.INTERRUPTED; done++) {
          latest = entry.getValue().fit(data);
          best = isBetter(latest, best) ? latest : best;
        }
        runs.add(measure(entry.getKey(), best));
        if (latest.status() == Status.INTERRUPTED) {
          return new SolverComparison(runs, refusals, true);
        }
      } catch (BadInputException refusal) {
        refusals.put(entry.getKey(), String.valueOf(refusal.getMessage()));
      }
    }
    return new SolverComparison(runs, refusals, false);
  }

  /** A fit that was cut short is quick for the wrong reason. */
  private static boolean isBetter(Fit<?> fit, Fit<?> best) {
    return fit.status() == best.status()
        ? fit.seconds() < best.seconds()
        : fit.status() == Status.OPTIMAL;
  }

  private static Run measure(String name, Fit<Channel> fit) {
    Channel channel = fit.channel();
    double traceDefect =
        switch (fit.trace()) {
          case FIXED, PROPORTIONAL -> channel.traceDefect();
          case AT_MOST -> {
            double[] survival = channel.survival().eigenvalues();
            yield Math.max(0, survival[survival.length - 1] - 1);
          }
          case FREE -> 0;
        };
    double excess = fit.residual() - fit.epsilon().orElse(Double.POSITIVE_INFINITY);
    return new Run(name, fit, channel.leastEigenvalue(), traceDefect, Math.max(0, excess));
  }

  /** The runs of the back ends that took the problem. */
  public List<Run> runs() {
    return runs;
  }

  /** The reason of each back end that did not, by name. */
  public Map<String, String> refusals() {
    return refusals;
  }

  /** Whether the comparison was stopped, so that back ends or repeats may be missing. */
  public boolean interrupted() {
    return interrupted;
  }
}
