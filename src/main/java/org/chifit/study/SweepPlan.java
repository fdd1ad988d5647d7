package org.chifit.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * What a sweep will fit, without the data: enough to number its fits and to sum them up. Fits are
 * numbered by trial, then size, then slot, so that any stretch of them covers every size.
 *
 * @param available the number of units in the data
 * @param sizes ascending
 * @param noise the σ from which ε is taken, or NaN if none is used
 * @param noiseSource {@code given}, {@code residual}, {@code cross-validation} or {@code none}
 * @param trueFidelity that of the true process to the target, or NaN
 * @param inputs digests of the data, target and truth, and chifit's version, by name
 * @param warnings those of the data
 * @param notes how the data were read, and whether they are simulated
 */
@Internal
public record SweepPlan(
    List<Series> series,
    SweepUnit unit,
    int available,
    List<Integer> sizes,
    int trials,
    long seed,
    double noise,
    String noiseSource,
    double trueFidelity,
    Map<String, String> inputs,
    List<String> warnings,
    List<String> notes)
    implements Serializable {

  /** The results of this many fits take about 250 MB. */
  private static final int MOST_FITS = 2_000_000;

  /**
   * One method on one solver.
   *
   * @param slot which of a subset's fits it reports; series that pose one problem share a slot
   * @param settings the estimator's settings as text. Stored journals hold it, so a later release
   *     must word the same settings in the same way
   */
  public record Series(String method, String solver, int slot, String settings)
      implements Serializable {}

  /** Checks the sizes and the number of fits. */
  public SweepPlan {
    series = List.copyOf(series);
    sizes = sizes.stream().distinct().sorted().toList();
    inputs = Collections.unmodifiableMap(new LinkedHashMap<>(inputs));
    warnings = List.copyOf(warnings);
    notes = List.copyOf(notes);
    if (series.isEmpty() || sizes.isEmpty()) {
      throw new BadInputException("a sweep needs at least one method and one size");
    }
    if (trials < 1) {
      throw new BadInputException("a sweep needs at least 1 trial, not " + trials);
    }
    for (int size : sizes) {
      if (size < 1 || size > available) {
        throw new BadInputException(
            "there is no subset of "
                + (size + " " + unit.label() + ": the data have " + available)
                + ("; give sizes from 1 to " + available));
      }
    }
    for (Series each : series) {
      if (each.slot() < 0 || each.slot() >= series.size()) {
        throw new BadInputException("the slot of " + each.method() + " is out of range");
      }
    }
    if ((double) trials * sizes.size() * series.size() > MOST_FITS) {
      throw new BadInputException(
          "a sweep has at most " + MOST_FITS + " fits; use fewer trials, sizes or methods");
    }
  }

  /** The release of chifit that made this plan. */
  public String release() {
    return inputs.getOrDefault("version", "");
  }

  /** This plan, with a warning if more than one release made its fits. */
  public SweepPlan fittedBy(Set<String> releases) {
    if (releases.size() < 2) {
      return this;
    }
    List<String> all = new ArrayList<>(warnings);
    all.add(
        "The fits come from different releases of chifit ("
            + String.join(", ", new TreeSet<>(releases))
            + "), so the figures may differ slightly from those of a single release.");
    return new SweepPlan(
        series,
        unit,
        available,
        sizes,
        trials,
        seed,
        noise,
        noiseSource,
        trueFidelity,
        inputs,
        all,
        notes);
  }

  /** The number of distinct fits of each subset. */
  public int slots() {
    int slots = 0;
    for (Series each : series) {
      slots = Math.max(slots, each.slot() + 1);
    }
    return slots;
  }

  /** The number of a fit. All the data are one subset, so there every trial is the first. */
  public int index(int size, int trial, int slot) {
    int place = Collections.binarySearch(sizes, size);
    return ((size == available ? 0 : trial) * sizes.size() + place) * slots() + slot;
  }

  /** The size of the fit with this number. */
  public int size(int index) {
    return sizes.get(index / slots() % sizes.size());
  }

  /** The trial of the fit with this number, counted from 0. */
  public int trial(int index) {
    return index / slots() / sizes.size();
  }

  /** The slot of the fit with this number. */
  public int slot(int index) {
    return index % slots();
  }

  /** The numbers of all distinct fits, ascending. */
  public int[] indices() {
    return IntStream.range(0, trials * sizes.size() * slots())
        .filter(index -> size(index) < available || trial(index) == 0)
        .toArray();
  }
}
