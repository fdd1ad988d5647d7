package org.chifit.design;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.integer.IntegerStrategy;

/** min Σ xₖ over x in {0, 1}, with Σ xₖ ≥ 1 over those that see each string, on ojAlgo. */
final class CoverProgram {
  /** On more read-outs it proves nothing, and one relaxation can outlast the time limit. */
  private static final int MOST_VARIABLES = 324;

  private CoverProgram() {}

  /** A smallest cover, ascending; empty if the solver did not finish in time. */
  static Optional<int[]> solve(Cover cover, Duration limit) {
    if (cover.sees.length > MOST_VARIABLES || limit.toMillis() < 1) {
      return Optional.empty();
    }
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.time_abort = limit.toMillis();
    model.options.time_suffice = limit.toMillis();
    model.options.integer(IntegerStrategy.newConfigurable().withParallelism(() -> 1));
    for (int k = 0; k < cover.sees.length; k++) {
      model.addVariable().binary().weight(1);
    }
    model.getVariable(0).level(1);
    for (int[] watchers : cover.seenBy) {
      Expression seen = model.addExpression().lower(1);
      for (int k : watchers) {
        seen.set(k, 1);
      }
    }
    long start = System.nanoTime();
    Optimisation.Result result = model.minimise();
    // A relaxation that the limit cut short may have been taken for an empty branch.
    boolean inTime = (System.nanoTime() - start) / 1_000_000 < limit.toMillis();
    if (!inTime || !result.getState().isOptimal()) {
      return Optional.empty();
    }
    int[] chosen =
        IntStream.range(0, cover.sees.length).filter(k -> result.doubleValue(k) > 0.5).toArray();
    return Optional.of(chosen).filter(cover::isCoveredBy);
  }
}
