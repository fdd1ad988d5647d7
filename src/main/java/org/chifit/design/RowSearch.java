package org.chifit.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Target;
import org.chifit.solver.ProgressListener;
import org.chifit.witness.End;
import org.chifit.witness.Witnesses;
import org.jspecify.annotations.Nullable;

/**
 * A local search for the rows whose lower bound on the fidelity is greatest.
 *
 * <p>Each set of rows has a worst process that it cannot tell from the reference. How far that
 * moves a row's value says, to first order, what the bound loses without the row or gains with it.
 * Starts alternate between thinning all the candidates and growing a few, since neither wins at
 * every size, and each ends with exchanges. The work is counted, not timed, so a seed fixes the
 * result.
 */
final class RowSearch implements ProgressListener {
  /** The work in iterations is this over D², and at most the next figure. */
  private static final double WORK = 6e7;

  private static final double MOST_WORK = 40_000;

  /** A start ends after this many exchanges without a gain. */
  private static final int PATIENCE = 8;

  /** The search ends after this many starts that gain less than the next figure. */
  private static final int IDLE_STARTS = 3;

  private static final double WORTH_A_START = 1e-3;

  /** Less than this is the solver's tolerance. */
  private static final double GAIN = 1e-4;

  /** A symmetric target makes many rows tie, and this much jitter decides among them. */
  private static final double JITTER = 0.02;

  /** Some rows, with their bound and the worth to them of every candidate. */
  private record Choice(List<Integer> rows, double bound, List<Integer> ranking) {}

  private final Dataset candidates;
  private final CoefficientMatrix phi;
  private final Target target;
  private final double radius;
  private final int size;
  private final UniformRandomProvider random;
  private final FidelityDesign.Watcher watcher;
  private final double[] reference;
  private final double budget;
  private @Nullable Witnesses last;
  private double spent;

  RowSearch(
      Dataset candidates,
      Target target,
      double radius,
      int size,
      UniformRandomProvider random,
      FidelityDesign.Watcher watcher) {
    this.candidates = candidates;
    this.target = target;
    this.radius = radius;
    this.size = size;
    this.random = random;
    this.watcher = watcher;
    phi = CoefficientMatrix.on(candidates, null);
    reference = phi.apply(Witnesses.depolarised(target, End.LOWER.reference()));
    budget = Math.min(MOST_WORK, WORK / phi.coordinates());
  }

  /** The indices of the best rows found, ascending. */
  int[] run() {
    if (size == candidates.size()) {
      return IntStream.range(0, size).toArray();
    }
    Choice all = evaluate(IntStream.range(0, candidates.size()).boxed().toList());
    Choice best = exchange(thin(all));
    int gained = 0;
    for (int start = 1; start <= gained + IDLE_STARTS && goesOn(); start++) {
      Choice other = exchange(thin(start % 2 == 0 ? all : grow(all)));
      gained = other.bound() > best.bound() + WORTH_A_START ? start : gained;
      best = other.bound() > best.bound() + GAIN ? other : best;
    }
    return indices(best.rows());
  }

  private boolean goesOn() {
    return spent < budget && !stopRequested();
  }

  private Choice thin(Choice from) {
    Choice choice = from;
    while (choice.rows().size() > size) {
      int excess = choice.rows().size() - size;
      choice = change(choice, stopRequested() ? -excess : -Math.max(1, excess / 4));
    }
    return choice;
  }

  private Choice grow(Choice all) {
    int most = Math.min(candidates.size(), 2 * size);
    Choice choice = change(all, Math.max(1, size / 4) - candidates.size());
    while (choice.rows().size() < most) {
      int room = most - choice.rows().size();
      int step = stopRequested() ? room : Math.max(1, choice.rows().size() / 8);
      choice = change(choice, Math.min(room, step));
    }
    return choice;
  }

  /** Walks on through worse sets too, and returns the best. */
  private Choice exchange(Choice from) {
    Choice best = from;
    Choice choice = from;
    int step = Math.max(1, size / 16);
    for (int idle = 0; idle < PATIENCE && goesOn(); idle++) {
      int steps = 1 + random.nextInt(3);
      boolean canAdd = size + steps * step <= candidates.size();
      boolean canDrop = size > steps * step;
      if (!canAdd && !canDrop) {
        continue;
      }
      int first = canAdd && (!canDrop || random.nextBoolean()) ? step : -step;
      for (int k = 0; k < 2 * steps; k++) {
        choice = change(choice, k < steps ? first : -first);
      }
      if (choice.bound() > best.bound() + GAIN && !stopRequested()) {
        best = choice;
        idle = -1;
      }
    }
    return best;
  }

  /** Adds this many of the rows of most worth, or drops those of least if it is negative. */
  private Choice change(Choice from, int count) {
    boolean[] member = new boolean[candidates.size()];
    from.rows().forEach(row -> member[row] = true);
    int keep = from.rows().size() + Math.min(count, 0);
    int add = Math.max(count, 0);
    List<Integer> rows = new ArrayList<>();
    for (int row : from.ranking()) {
      if (member[row] ? keep-- > 0 : add-- > 0) {
        rows.add(row);
      }
    }
    return stopRequested() ? new Choice(rows, 0, from.ranking()) : evaluate(rows);
  }

  private Choice evaluate(List<Integer> rows) {
    CoefficientMatrix part =
        rows.size() == candidates.size()
            ? phi
            : CoefficientMatrix.on(candidates.subset(indices(rows)), null);
    Witnesses witnesses = new Witnesses(part, target, TraceCondition.FIXED, radius, this);
    if (last != null) {
      witnesses.startFrom(last);
    }
    last = witnesses;
    Witnesses.Tuning tuning = witnesses.tune(End.LOWER, End.LOWER.reference());
    // Factoring and ranking cost about this many iterations.
    spent += 10 + Math.min(part.equations(), 1000) / 4.0;
    double[] values = phi.apply(tuning.worst());
    double[] worth = new double[candidates.size()];
    int each = values.length / worth.length;
    for (int k = 0; k < values.length; k++) {
      worth[k / each] += (values[k] - reference[k]) * (values[k] - reference[k]);
    }
    for (int row = 0; row < worth.length; row++) {
      worth[row] *= 1 + JITTER * random.nextDouble();
    }
    List<Integer> ranking =
        IntStream.range(0, worth.length)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> -worth[row]))
            .toList();
    return new Choice(rows, stopRequested() ? 0 : tuning.bound(), ranking);
  }

  private static int[] indices(List<Integer> rows) {
    return rows.stream().mapToInt(Integer::intValue).sorted().toArray();
  }

  @Override
  public void update(int iterations, double relativeGap) {
    watcher.update(Math.min(1, ++spent / budget));
  }

  @Override
  public boolean stopRequested() {
    return watcher.stopRequested() || Thread.currentThread().isInterrupted();
  }
}
