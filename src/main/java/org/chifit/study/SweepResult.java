package org.chifit.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.Internal;

/** What a sweep found. Sums run in trial order, so they do not depend on who fitted what. */
public final class SweepResult {
  /** An ε at the 95% quantile is missed by at most one fit in 20 if the noise is as stated. */
  private static final double MOST_WIDENED = 0.1;

  /**
   * One method on one solver.
   *
   * @param points by ascending size
   */
  public record Curve(String method, String solver, List<SweepPoint> points) {
    /** Copies the points. */
    public Curve {
      points = List.copyOf(points);
    }

    /** The least size whose mean overlap reaches the threshold, a failed fit counting as 0. */
    public OptionalInt leastSizeByOverlap(double threshold) {
      return leastSize(SweepPoint::overlap, threshold);
    }

    /** The least size whose mean fidelity reaches the threshold, a failed fit counting as 0. */
    public OptionalInt leastSizeByFidelity(double threshold) {
      return leastSize(SweepPoint::fidelity, threshold);
    }

    private OptionalInt leastSize(Function<SweepPoint, Sample> figure, double threshold) {
      return points.stream()
          .filter(point -> point.passes(figure.apply(point), threshold))
          .mapToInt(SweepPoint::size)
          .min();
    }
  }

  private final SweepPlan plan;
  private final List<Curve> curves;
  private final int missing;

  private SweepResult(SweepPlan plan, List<Curve> curves, int missing) {
    this.plan = plan;
    this.curves = List.copyOf(curves);
    this.missing = missing;
  }

  /** Sums up the fits that there are, given by their numbers in the plan. */
  @Internal
  public static SweepResult of(SweepPlan plan, Map<Integer, SweepFit> fits) {
    List<Curve> curves = new ArrayList<>();
    for (SweepPlan.Series series : plan.series()) {
      List<SweepPoint> points = new ArrayList<>();
      for (int size : plan.sizes()) {
        List<SweepFit> own =
            IntStream.range(0, plan.trials())
                .mapToObj(trial -> fits.get(plan.index(size, trial, series.slot())))
                .filter(Objects::nonNull)
                .toList();
        points.add(new SweepPoint(series, size, own));
      }
      curves.add(new Curve(series.method(), series.solver(), points));
    }
    long missing = Arrays.stream(plan.indices()).filter(index -> !fits.containsKey(index)).count();
    return new SweepResult(plan, curves, (int) missing);
  }

  /** The settings. */
  @Internal
  public SweepPlan plan() {
    return plan;
  }

  /** What the sizes count. */
  public SweepUnit unit() {
    return plan.unit();
  }

  /** The σ, given or estimated, from which ε was taken; empty if no single σ was used. */
  public OptionalDouble noise() {
    return present(plan.noise());
  }

  /** The fidelity of the truth to the target, if the truth was given. */
  public OptionalDouble trueFidelity() {
    return present(plan.trueFidelity());
  }

  private static OptionalDouble present(double value) {
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The curves, by method and then by solver, in the order in which those were added. */
  public List<Curve> curves() {
    return curves;
  }

  /** The points of all curves. */
  public List<SweepPoint> points() {
    return curves.stream().flatMap(curve -> curve.points().stream()).toList();
  }

  /** This method's curve, on the first solver. */
  public Curve curve(String method) {
    return curves.stream()
        .filter(curve -> curve.method().equals(method))
        .findFirst()
        .orElseThrow(() -> new BadInputException("the sweep has no method " + method));
  }

  /** This method's point at this size, on the first solver. */
  public SweepPoint point(String method, int size) {
    return curve(method).points().stream()
        .filter(point -> point.size() == size)
        .findFirst()
        .orElseThrow(() -> new BadInputException("the sweep has no size " + size));
  }

  /** The number of distinct fits that have not been run; 0 for a finished sweep. */
  public int missing() {
    return missing;
  }

  /** Whether the sweep ran on more than one solver. */
  @Internal
  public boolean hasSeveralSolvers() {
    return curves.stream().map(Curve::solver).distinct().count() > 1;
  }

  /** What the user should know before trusting the figures, in plain words. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(plan.warnings());
    boolean flat = false;
    for (Curve curve : curves) {
      String name = curve.method() + (hasSeveralSolvers() ? " on " + curve.solver() : "");
      List<SweepFit> fits = curve.points().stream().flatMap(each -> each.fits().stream()).toList();
      String ofAll = " of " + fits.size() + " fits";
      failures(fits)
          .forEach(
              (reason, count) ->
                  warnings.add(
                      name
                          + ": "
                          + count
                          + ofAll
                          + " failed and are not in the means ("
                          + reason
                          + ")."));
      long widened = fits.stream().filter(SweepFit::widened).count();
      if (widened > MOST_WIDENED * fits.size()) {
        warnings.add(
            name
                + (": ε had to be widened in " + widened + ofAll)
                + ", since the data fit worse than their noise explains.");
      }
      flat |= fits.stream().anyMatch(SweepFit::flat);
    }
    if (flat) {
      warnings.add(
          "Where the optimum is flat, a diagonal matrix fitted the subset. Those figures reflect"
              + " the basis as much as the data, and are no proof that there is no coherent error.");
    }
    return List.copyOf(warnings);
  }

  /** Counts by status. Refusals quote their subset's numbers, so the first stands for all. */
  private static Map<String, Integer> failures(List<SweepFit> fits) {
    Map<String, String> firstOfKind = new LinkedHashMap<>();
    Map<String, Integer> counts = new LinkedHashMap<>();
    for (SweepFit fit : fits) {
      if (!fit.solved()) {
        String kind = fit.status().split(":", 2)[0];
        counts.merge(firstOfKind.computeIfAbsent(kind, unused -> fit.status()), 1, Integer::sum);
      }
    }
    return counts;
  }
}
