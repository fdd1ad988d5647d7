package org.chifit.study;

import java.util.List;
import org.chifit.BadInputException;
import org.chifit.Internal;
import org.chifit.batch.Task;
import org.chifit.estimate.EpsilonSource;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.jspecify.annotations.Nullable;

/** The fits of a sweep, numbered by its plan. A group is the fits of one subset, which share Φ. */
@Internal
public final class SweepTask implements Task<SweepFit> {
  private static final long serialVersionUID = 1L;

  private final SweepPlan plan;
  private final Pool pool;
  private final List<Estimator> estimators;
  private final Target target;
  private final @Nullable Target truth;

  private record Subset(int group, Dataset data, CoefficientMatrix phi) {}

  private transient @Nullable Subset last;

  SweepTask(
      SweepPlan plan, Pool pool, List<Estimator> bySlot, Target target, @Nullable Target truth) {
    this.plan = plan;
    this.pool = pool;
    this.estimators = List.copyOf(bySlot);
    this.target = target;
    this.truth = truth;
  }

  /** What will be fitted. */
  public SweepPlan plan() {
    return plan;
  }

  @Override
  public int group(int index) {
    return index / estimators.size();
  }

  @Override
  public Task<SweepFit> forGroup() {
    return new SweepTask(plan, pool, estimators, target, truth);
  }

  @Override
  public SweepFit run(int index) {
    Subset subset = last;
    if (subset == null || subset.group() != group(index)) {
      subset = subset(index);
      last = subset;
    }
    Fit<Channel> fit;
    try {
      fit = estimators.get(plan.slot(index)).fit(subset.data(), subset.phi());
    } catch (BadInputException refusal) {
      // Such as a subset so small that the zero matrix fits it.
      double none = Double.NaN;
      return new SweepFit(
          "refused: " + refusal.getMessage(), none, none, none, none, false, false, 0, 0);
    }
    Channel estimate = fit.channel();
    return new SweepFit(
        fit.status().label(),
        estimate.overlap(target),
        estimate.fidelity(target),
        truth == null ? Double.NaN : estimate.distance(truth),
        truth == null ? Double.NaN : estimate.fidelity(truth),
        fit.flat(),
        fit.epsilonSource().orElse(null) == EpsilonSource.WIDENED,
        fit.iterations(),
        fit.seconds());
  }

  private Subset subset(int index) {
    Dataset data = pool.draw(plan.size(index), plan.trial(index), plan.seed());
    return new Subset(group(index), data, CoefficientMatrix.of(data));
  }

  /**
   * Starts each method on a subset of the largest size and stops it at once. A method or solver
   * that cannot take these data is thus one refusal, and not a sweep of failed fits.
   */
  void requireAccepted() {
    Subset subset = subset(plan.index(plan.sizes().get(plan.sizes().size() - 1), 0, 0));
    ProgressListener stop =
        new ProgressListener() {
          @Override
          public void update(int iterations, double relativeGap) {}

          @Override
          public boolean stopRequested() {
            return true;
          }
        };
    for (Estimator estimator : estimators) {
      try {
        estimator.listener(stop).fit(subset.data(), subset.phi());
      } catch (BadInputException refusal) {
        // The fault may be this subset's alone, so all the data decide.
        estimator.listener(stop).fit(pool.draw(plan.available(), 0, plan.seed()));
      }
    }
  }
}
