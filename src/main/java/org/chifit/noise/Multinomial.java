package org.chifit.noise;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Measurement;

/** Independent trials, each of which gives one of its setting's outcomes or is lost. */
public final class Multinomial extends Counting {
  private static final long serialVersionUID = 1L;

  Multinomial(Dataset data) {
    super(data);
  }

  /**
   * With C = diag p − ppᵀ the covariance of one trial's outcome e, N trials give a mean of Tr C / N
   * and a variance of (2(N − 1) Tr C² + Var ‖e − p‖²) / N³.
   */
  @Override
  public SquaredResidual squaredResidual() {
    double mean = 0;
    double variance = 0;
    int freedom = 0;
    for (Measurement row : data.measurements()) {
      int categories = row.outcomes() + (row.lost() > 0 ? 1 : 0);
      double shots = row.precision();
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int outcome = 0; outcome < row.outcomes(); outcome++) {
        // One imagined trial, spread evenly: counts of 100 and 0 do not prove that p is 1 and 0.
        double p = (row.reading(outcome) + 1.0 / categories) / (shots + 1);
        s1 += p;
        s2 += p * p;
        s3 += p * p * p;
      }
      // Tr C from frequencies is too small by a factor (N − 1)/N.
      double others = Math.max(shots - 1, 1);
      mean += (s1 - s2) / others;
      double squaredCovariance = s2 - 2 * s3 + s2 * s2;
      double oneTrial = s1 - 4 * s2 + 4 * s3 - (s1 - 2 * s2) * (s1 - 2 * s2);
      variance += Math.max(0, 2 * others * squaredCovariance + oneTrial) / (shots * shots * shots);
      freedom += categories - 1;
    }
    return new SquaredResidual(mean, variance, freedom);
  }

  @Override
  public NoiseFactor factor(CoefficientMatrix phi, double hedge) {
    return NoiseFactor.multinomial(data, phi.weights(), losesTrials(), hedge);
  }

  /** On the arcsine scale, which stays finite where a pure estimate predicts no count. */
  @Override
  public double residual(int equation, double value, double mean) {
    double trials = rowOf(equation).precision();
    return 2 * Math.sqrt(trials + 0.5) * (angle(value, trials) - angle(Math.max(0, mean), trials));
  }

  private static double angle(double share, double trials) {
    return Math.asin(Math.sqrt((trials * Math.min(1, share) + OFFSET) / (trials + 2 * OFFSET)));
  }

  @Override
  public double variance(double meanCount, double trials) {
    return meanCount * Math.max(0, 1 - meanCount / trials);
  }

  @Override
  public Multinomial detected() {
    return losesTrials() ? new Multinomial(remeasured(data, 0)) : this;
  }

  @Override
  public String assumption() {
    return isWhole(0) ? "independent trials" : "independent trials, one for each count";
  }

  @Override
  public double[] sample(double[] chances, double trials, UniformRandomProvider random) {
    return Arrays.copyOf(Sampling.multinomial((long) trials, chances, random), chances.length - 1);
  }

  @Override
  Measurement repeat(Measurement row, double[] means, boolean lossy, UniformRandomProvider random) {
    double[] chances = Arrays.copyOf(means, each + 1);
    double seen = Arrays.stream(means).sum();
    chances[each] = lossy || seen == 0 ? Math.max(0, 1 - seen) : 0;
    double trials = (double) Math.max(1, Math.round(row.precision()));
    return row.with(sample(chances, trials, random), trials);
  }
}
