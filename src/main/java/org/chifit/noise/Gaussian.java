package org.chifit.noise;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Channel;

/** Independent Gaussian noise: of one size, or of that many times each row's own sigma. */
public final class Gaussian extends NoiseLaw {
  private static final long serialVersionUID = 1L;

  private final double sigma;
  private final int freedom;

  Gaussian(Dataset data, double sigma, int freedom) {
    super(data);
    this.sigma = sigma;
    this.freedom = freedom;
  }

  /**
   * The same with a σ that was estimated with these degrees of freedom; 0 stands for a known one.
   */
  public Gaussian withSigma(double other, int degrees) {
    return new Gaussian(data, other, degrees);
  }

  @Override
  public double sigma() {
    return sigma;
  }

  /** The degrees of freedom with which σ was estimated; 0 if it was stated. */
  public int freedom() {
    return freedom;
  }

  @Override
  public boolean isKnown() {
    return !Double.isNaN(sigma);
  }

  @Override
  public SquaredResidual squaredResidual() {
    int equations = data.equations();
    double square = sigma * sigma;
    return new SquaredResidual(equations * square, 2 * square * square * equations, equations);
  }

  @Override
  public NoiseFactor factor(CoefficientMatrix phi, double hedge) {
    double[] deviations = phi.weights();
    Arrays.setAll(deviations, k -> deviations[k] * deviation(rowOf(k)));
    return NoiseFactor.independent(deviations);
  }

  @Override
  public double[] roughVariances(double[] means) {
    double[] variances = new double[means.length];
    Arrays.setAll(variances, k -> data.hasSigma() ? Math.pow(rowOf(k).precision(), 2) : 1);
    return variances;
  }

  @Override
  public double residual(int equation, double value, double mean) {
    return (value - mean) / (isKnown() ? deviation(rowOf(equation)) : 1);
  }

  private double deviation(Measurement row) {
    return data.hasSigma() ? sigma * row.precision() : sigma;
  }

  @Override
  public double[] means(Channel estimate, CoefficientMatrix phi, TraceCondition trace) {
    double[] means = phi.unweighted().predict(estimate);
    if (trace == TraceCondition.FREE || trace == TraceCondition.PROPORTIONAL) {
      // Not the fit's own scale, which a method with an ε makes as small as it may.
      double[] weighted = phi.weigh(means);
      double square = Vectors.dot(weighted, weighted);
      Vectors.scale(
          square > 0 ? Vectors.dot(weighted, phi.weigh(data.values())) / square : 1, means);
    }
    return means;
  }

  @Override
  public double[] sample(double[] means, double deviation, UniformRandomProvider random) {
    ContinuousSampler gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    double[] values = new double[means.length];
    Arrays.setAll(values, k -> means[k] + deviation * gaussian.sample());
    return values;
  }

  @Override
  Measurement repeat(Measurement row, double[] means, boolean lossy, UniformRandomProvider random) {
    return isGiven(row) ? row : row.with(sample(means, deviation(row), random), row.precision());
  }
}
