package org.chifit.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.chifit.BadInputException;
import org.chifit.assess.Figures;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.batch.Seeds;
import org.chifit.linalg.Cholesky;
import org.chifit.linalg.Dense;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Unitary;

/**
 * The scatter of a joint fit without constraints, from the observed information. It is asymptotic.
 */
public final class Uncertainty implements Figures {

  /** Up to this many unknowns a trace is summed exactly, and beyond it from random vectors. */
  private static final int EXACT_TRACE = 2000;

  private static final int PROBES = 128;

  /**
   * A change of frame moves every error by a few per cent of the others. Up to this much in an
   * entry, that does not count.
   */
  private static final double SECOND_ORDER = 0.01;

  private static final double RESOLUTION = 1e-6;

  /**
   * Where a figure's variance comes from.
   *
   * @param noise the data's noise
   * @param frame the prior on the apparatus, which the data leave open as far as the frame goes
   * @param unseen the part of the gate that the data do not see
   */
  public record Variance(double noise, double frame, double unseen) {
    public double total() {
      return noise + frame + unseen;
    }
  }

  private final Grid gate;

  /**
   * Where the information was taken. A gradient from elsewhere would seem to change with the frame.
   */
  private final Prediction estimate;

  private final double[] prior;
  private final Cholesky factor;

  /** NaN until it is asked for, as that of a stage or a forecast never is. */
  private volatile double costOfNoise = Double.NaN;

  /**
   * Around this estimate, where the data have this information and the gate's entries a prior of
   * this width.
   */
  Uncertainty(Prediction found, Prediction estimate, double[] information, double gateRange) {
    gate = found.gate();
    this.estimate = estimate;
    prior = estimate.unknowns.prior(gateRange, JointFit.APPARATUS_RANGE);
    Cholesky own = new Quadratic(information, prior).factor();
    if (own == null) {
      throw new BadInputException(
          "the passes and the precision of these data are too large for a fit in 16 digits; leave the longest runs out");
    }
    factor = own;
  }

  /** The variance of cᵀx. */
  Variance variance(double[] c) {
    double[] gradient = estimate.unknowns.ofGate(c);
    double[] response = factor.solve(gradient);
    double[] shares = new double[2];
    for (int k = 0; k < response.length; k++) {
      shares[k < estimate.unknowns.inputsFrom ? 0 : 1] += prior[k] * response[k] * response[k];
    }
    return new Variance(
        Math.max(0, Vectors.dot(gradient, response) - shares[0] - shares[1]), shares[1], shares[0]);
  }

  /**
   * The standard deviation is that within the estimate's frame. It allows for what noise in the
   * angles does to every entry in the second order.
   */
  @Override
  public Optional<Figure> of(double[] c) {
    Variance variance = variance(c);
    double cost = costOfNoise();
    double turned = cost * cost * gate.rows() * Vectors.squaredNorm(c);
    return variance.unseen > variance.total() / 2
        ? Optional.empty()
        : Optional.of(
            new Figure(Vectors.dot(c, gate.entries()), Math.sqrt(variance.noise + turned)));
  }

  @Override
  public double deviations(double chance) {
    return NormalDistribution.of(0, 1).inverseSurvivalProbability(chance);
  }

  @Override
  public boolean restsOnFrame(double[] c) {
    Variance variance = variance(c);
    return variance.frame
        > Math.max(variance.noise / 4, SECOND_ORDER * SECOND_ORDER * Vectors.squaredNorm(c));
  }

  @Override
  public double resolution() {
    return RESOLUTION;
  }

  /** How many unknowns each run pays for: the sum of its equations' leverages. */
  double[] leverages() {
    PassData data = estimate.data;
    Prediction.Slopes slopes = estimate.new Slopes();
    double[] weights = data.curvatures(estimate.means);
    double[] sums = new double[estimate.runs];
    for (double[] probe : probes()) {
      double[] change = slopes.times(factor.solveFactor(probe));
      for (int run = 0; run < sums.length; run++) {
        for (int k = data.starts[run]; k < data.starts[run + 1]; k++) {
          sums[run] += weights[k] * change[k] * change[k];
        }
      }
    }
    return sums;
  }

  /**
   * About how many directions of the gate the data do not see: those in which only the prior acts.
   */
  int unseen() {
    int entries = estimate.unknowns.inputsFrom;
    double sum = 0;
    for (double[] probe : probes()) {
      Arrays.fill(probe, entries, probe.length, 0);
      double[] response = factor.solve(probe);
      sum += prior[0] * prior[0] * Dense.dot(response, 0, response, 0, entries);
    }
    return (int) Math.min(entries, Math.round(sum));
  }

  /** Vectors whose outer products add up to the identity, or do so on average. */
  private List<double[]> probes() {
    int n = prior.length;
    if (n <= EXACT_TRACE) {
      return IntStream.range(0, n).mapToObj(k -> Vectors.unit(n, k)).toList();
    }
    UniformRandomProvider random = Seeds.random(Arrays.hashCode(estimate.data.values));
    return Stream.generate(
            () ->
                DoubleStream.generate(() -> (random.nextBoolean() ? 1 : -1) / Math.sqrt(PROBES))
                    .limit(n)
                    .toArray())
        .limit(PROBES)
        .toList();
  }

  /**
   * The largest standard deviation, in radians, of a rotation after so many passes. Unless it is
   * well below π, a run of that length could be explained by another number of turns. The decay is
   * left out, since few passes may overrate it.
   */
  double angleAfter(int passes) {
    return Math.sqrt(
        angles(FrameFree.undamped(estimate.gate()), passes).stream()
            .mapToDouble(Variance::total)
            .max()
            .orElseThrow());
  }

  /** About how much process fidelity the estimate loses because noise has turned it. */
  public double costOfNoise() {
    if (Double.isNaN(costOfNoise)) {
      costOfNoise = angles(estimate.gate(), 1).stream().mapToDouble(Variance::noise).sum() / 4;
    }
    return costOfNoise;
  }

  /** The variance of the rotation about each Pauli string after so many passes. */
  private List<Variance> angles(Grid around, int passes) {
    return Turns.angles(around, estimate.unknowns.qubits, passes).stream()
        .map(this::variance)
        .toList();
  }

  /** The figure of {@link FrameFree} with its variance. Noise may carry it above 1. */
  public record Spectral(double value, Variance variance) {}

  /** The frame-free fidelity to this target. */
  public Spectral frameFree(Unitary target) {
    return new Spectral(
        Vectors.dot(FrameFree.gradient(gate, target), gate.entries()),
        variance(FrameFree.gradient(estimate.gate(), target)));
  }
}
