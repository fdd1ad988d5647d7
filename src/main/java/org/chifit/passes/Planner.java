package org.chifit.passes;

import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Text;
import org.chifit.simulate.Design;

/**
 * Chooses the passes and the rows of a joint fit. Every number of passes gets the same rows.
 *
 * @param candidates the rows to choose from, without passes
 * @param size how many of them to measure
 * @param shots the trials of each setting, given the number of rows in the whole design
 */
public record Planner(Assumption assumed, Design candidates, long size, LongToIntFunction shots) {
  /**
   * Longer steps would do for counting the turns, but would leave no run at a useful length if the
   * gate is much worse than assumed.
   */
  private static final int LARGEST_FACTOR = 4;

  private static final int MOST_QUBITS_TO_THIN = 2;
  private static final int MOST_ROWS_TO_THIN = 1000;

  public Planner {
    if (candidates.inputQubits() > PassData.MOST_QUBITS) {
      throw new BadInputException(
          "a repeated gate may have at most " + Text.count(PassData.MOST_QUBITS, "qubit"));
    }
    if (size < 1 || size > candidates.rows()) {
      throw new BadInputException(
          "--size must be from 1 to the " + candidates.rows() + " candidates, not " + size);
    }
    if (size < candidates.rows()
        && (candidates.inputQubits() > MOST_QUBITS_TO_THIN
            || candidates.rows() > MOST_ROWS_TO_THIN)) {
      throw new BadInputException(
          "with passes, --size chooses among up to "
              + MOST_ROWS_TO_THIN
              + " candidates for one or two qubits; leave it out");
    }
  }

  /**
   * Chooses the passes too: 0, 1, and then the longest steps that leave no angle ambiguous, up to
   * where half of the signal is left or to this limit.
   */
  public Forecast upTo(int limit) {
    int longest = (int) Math.max(2, Math.min(limit, rounded(Math.log(2) / assumed.infidelity())));
    Forecast forecast = with(ladder(longest, LARGEST_FACTOR));
    for (int factor = LARGEST_FACTOR - 1; factor > 1 && forecast.gap().isPresent(); factor--) {
      forecast = with(ladder(longest, factor));
    }
    // Where even doubling is too fast, only shorter runs help.
    while (forecast.gap().isPresent() && forecast.gap().get().from() > 1) {
      forecast = with(ladder(forecast.gap().get().from(), 2));
    }
    return forecast;
  }

  /** To one digit, since the infidelity is a guess. */
  private static double rounded(double passes) {
    double unit = Math.pow(10, Math.floor(Math.log10(passes)));
    return Double.isFinite(passes) ? unit * Math.rint(passes / unit) : passes;
  }

  /** 0, and the fewest equal factors, none above this one, that lead from 1 to the longest. */
  private static List<Integer> ladder(int longest, int factor) {
    int steps = (int) Math.ceil(Math.log(longest) / Math.log(factor) - 1e-9);
    return IntStream.rangeClosed(-1, steps)
        .mapToObj(k -> k < 0 ? 0 : (int) Math.round(Math.pow(longest, (double) k / steps)))
        .distinct()
        .toList();
  }

  /** Keeps these passes, which ascend. */
  public Forecast with(List<Integer> passes) {
    int[] numbers = passes.stream().mapToInt(Integer::intValue).toArray();
    int each = shots.applyAsInt(size * numbers.length);
    Design design = candidates.withPasses(numbers);
    if (size < candidates.rows()) {
      int[] kept =
          new Thinning(assumed.of(design, each), (int) candidates.rows(), assumed.target())
              .keep((int) size, LARGEST_FACTOR);
      design = Design.of(candidates.configurations().subset(kept)).withPasses(numbers);
    }
    return new Forecast(assumed, design, each);
  }
}
