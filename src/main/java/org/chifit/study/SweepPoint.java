package org.chifit.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.chifit.solver.Status;

/** One method on one solver at one size. Its samples hold the solved fits only. Immutable. */
public final class SweepPoint {
  private final SweepPlan.Series series;
  private final int size;
  private final List<SweepFit> fits;

  SweepPoint(SweepPlan.Series series, int size, List<SweepFit> fits) {
    this.series = series;
    this.size = size;
    this.fits = List.copyOf(fits);
  }

  /** The method's name. */
  public String method() {
    return series.method();
  }

  /** The solver's name. */
  public String solver() {
    return series.solver();
  }

  /** The number of units in each subset. */
  public int size() {
    return size;
  }

  /** The trials that were run: fewer than planned only in an unfinished sweep. */
  public int trials() {
    return fits.size();
  }

  /** The trials that reached a limit, met no ε or gave no estimate. */
  public int failed() {
    return (int) fits.stream().filter(fit -> !fit.solved()).count();
  }

  /** The failed trials in which nothing physical fitted within the given ε. */
  public int infeasible() {
    return (int)
        fits.stream().filter(fit -> fit.status().equals(Status.INFEASIBLE.label())).count();
  }

  /** The overlaps with the target. */
  public Sample overlap() {
    return sample(SweepFit::overlap);
  }

  /** The fidelities to the target. */
  public Sample fidelity() {
    return sample(SweepFit::fidelity);
  }

  /** The errors ‖χ − χ_true‖ in the Frobenius norm; empty if the truth was not given. */
  public Sample trueError() {
    return sample(SweepFit::trueError);
  }

  /** The fidelities to the true process or state; empty if it was not given. */
  public Sample fidelityToTruth() {
    return sample(SweepFit::fidelityToTruth);
  }

  /** The solver's iterations. */
  public Sample iterations() {
    return sample(SweepFit::iterations);
  }

  /** The times of the fits, which alone differ from run to run. The first of a subset factors Φ. */
  public Sample seconds() {
    return sample(SweepFit::seconds);
  }

  /** The share of the trials whose optimum was flat. */
  public double flatShare() {
    return (double) fits.stream().filter(fit -> fit.solved() && fit.flat()).count() / trials();
  }

  /** The share of the trials that were solved with at least this overlap. */
  public double overlapSuccess(double threshold) {
    return (double) overlap().atLeast(threshold) / trials();
  }

  /** The share of the trials that were solved with at least this fidelity. */
  public double fidelitySuccess(double threshold) {
    return (double) fidelity().atLeast(threshold) / trials();
  }

  /** Whether the mean reaches the threshold even if each failed fit counts as 0. */
  boolean passes(Sample sample, double threshold) {
    return sample.mean() * ((double) (trials() - failed()) / trials()) >= threshold;
  }

  List<SweepFit> fits() {
    return fits;
  }

  private Sample sample(ToDoubleFunction<SweepFit> figure) {
    double[] values = fits.stream().filter(SweepFit::solved).mapToDouble(figure).toArray();
    return new Sample(Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray());
  }

  @Override
  public String toString() {
    return method() + " at " + size + ": overlap " + overlap() + ", fidelity " + fidelity();
  }
}
