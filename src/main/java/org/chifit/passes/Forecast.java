package org.chifit.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chifit.Heap;
import org.chifit.simulate.Design;
import org.jspecify.annotations.Nullable;

/**
 * What a joint fit of a design will say, from the expected information at an assumed gate. It costs
 * about as much as one step of that fit for each number of passes.
 */
public final class Forecast {
  /**
   * The share of the variance that may rest on a prior. The verdict allows more, which leaves room
   * for a gate that is not quite the assumed one.
   */
  private static final double ASSUMED = 0.1;

  /** An angle's standard deviation gets such room too. */
  static final double SAFE_ANGLE = Stages.SAFE_ANGLE / 2;

  private final Design design;
  private final int shots;
  private final List<Integer> passes;
  private final Uncertainty.Spectral figure;
  private JointFit.@Nullable Gap gap;

  /** For this design, with these shots in each setting if it counts. */
  public Forecast(Assumption assumed, Design design, int shots) {
    this.design = design;
    this.shots = shots;
    Prediction all = assumed.of(design, shots);
    long bytes = 24L * all.z.length * all.z.length;
    if (bytes > Heap.size()) {
      throw Heap.shortage(bytes, "this forecast needs", Heap.ENLARGE);
    }
    passes = Arrays.stream(all.data.passes).boxed().toList();
    int first = passes.get(0) == 0 ? 2 : 1;
    for (int runs = first; runs < passes.size() && gap == null; runs++) {
      Prediction stage = new Prediction(all.data, all.unknowns, runs, all.z);
      if (uncertainty(stage, Stages.GATE_RANGE).angleAfter(passes.get(runs)) > SAFE_ANGLE) {
        gap = new JointFit.Gap(passes.get(runs - 1), passes.get(runs));
      }
    }
    figure = uncertainty(all, JointFit.WHOLE_RANGE).frameFree(assumed.target());
  }

  private static Uncertainty uncertainty(Prediction at, double gateRange) {
    double[] information = at.new Slopes().information(at.data.weights(at.means), () -> false);
    return new Uncertainty(at, at, information, gateRange);
  }

  public Design design() {
    return design;
  }

  /** The trials of each setting, if the design counts. */
  public int shots() {
    return shots;
  }

  /** The numbers of passes, ascending. */
  public List<Integer> passes() {
    return passes;
  }

  /** The frame-free fidelity of the assumed gate. */
  public double fidelity() {
    return Math.min(1, figure.value());
  }

  /** The standard deviation with which the fit will give it. */
  public double sd() {
    return Math.sqrt(figure.variance().total());
  }

  /** Whether the data will fix that figure, and not the priors on the apparatus and the gate. */
  public boolean isDetermined() {
    return passes.size() > 1
        && figure.variance().noise() > (1 - ASSUMED) * figure.variance().total();
  }

  /** The first step in the passes that may leave an angle ambiguous. */
  public Optional<JointFit.Gap> gap() {
    return Optional.ofNullable(gap);
  }
}
