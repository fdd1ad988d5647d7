package org.chifit.noise;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;

/** Independent Poisson counts at one unknown flux. */
public final class Poisson extends Counting {
  private static final long serialVersionUID = 1L;

  /** Above this mean a count is drawn as a Gaussian one, whose skew is off by 3e-5. */
  private static final double LARGEST_MEAN = 1e9;

  Poisson(Dataset data) {
    super(data);
  }

  /** A count of mean μ has E(n − μ)² = μ and Var (n − μ)² = μ + 2μ². */
  @Override
  public SquaredResidual squaredResidual() {
    double mean = 0;
    double variance = 0;
    for (Measurement row : data.measurements()) {
      double expected = row.reading(0) + 0.5;
      double squaredTime = row.precision() * row.precision();
      mean += expected / squaredTime;
      variance += (expected + 2 * expected * expected) / (squaredTime * squaredTime);
    }
    return new SquaredResidual(mean, variance, data.size());
  }

  /** Each count has half the imagined trials. */
  @Override
  public NoiseFactor factor(CoefficientMatrix phi, double hedge) {
    double[] deviations = phi.weights();
    Arrays.setAll(
        deviations,
        k -> deviations[k] * Math.sqrt(rowOf(k).reading(0) + hedge / 2) / rowOf(k).precision());
    return NoiseFactor.independent(deviations);
  }

  /** On the scale 2√(n + ⅜), which stays finite where a pure estimate predicts no count. */
  @Override
  public double residual(int equation, double value, double mean) {
    double time = rowOf(equation).precision();
    double offset = rowOf(equation).background() + OFFSET;
    return 2 * (Math.sqrt(time * value + offset) - Math.sqrt(time * Math.max(0, mean) + offset));
  }

  @Override
  public double variance(double meanCount, double time) {
    return meanCount;
  }

  @Override
  public Poisson detected() {
    return this;
  }

  @Override
  public String assumption() {
    boolean none = data.measurements().stream().allMatch(row -> row.background() == 0);
    return "independent Poisson counts at one steady flux, with "
        + (none ? "no background" : "exactly the background given");
  }

  @Override
  public double[] sample(double[] rates, double time, UniformRandomProvider random) {
    double mean = rates[0] * time;
    if (mean > LARGEST_MEAN) {
      double normal = ZigguratSampler.NormalizedGaussian.of(random).sample();
      return new double[] {Math.rint(mean + Math.sqrt(mean) * normal)};
    }
    return new double[] {Sampling.poisson(mean, random)};
  }

  @Override
  Measurement repeat(Measurement row, double[] means, boolean lossy, UniformRandomProvider random) {
    double[] rates = {Math.max(0, means[0] + row.background() / row.precision())};
    return row.with(sample(rates, row.precision(), random), row.precision());
  }
}
