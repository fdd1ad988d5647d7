package org.chifit.assess;

import org.chifit.BadInputException;
import org.chifit.Internal;

/**
 * How far counts n lie from their means μ. An outcome that was never seen has its full share; one
 * that was seen although μ = 0 makes both figures infinite.
 *
 * @param pearson Σ (n − μ)²/μ
 * @param deviance 2 Σ (n·ln(n/μ) − n + μ), whose last two terms cancel where the totals agree
 */
public record CountStatistics(double pearson, double deviance) {
  /** The statistics of these counts; a negative mean is taken as 0. */
  @Internal
  public static CountStatistics of(double[] counts, double[] means) {
    if (counts.length != means.length) {
      throw new BadInputException(
          counts.length + " counts need as many means, not " + means.length);
    }
    double pearson = 0;
    double deviance = 0;
    for (int k = 0; k < counts.length; k++) {
      double n = counts[k];
      double mean = Math.max(0, means[k]);
      // Pure states make n = μ = 0 routine, and 0/0 and 0·ln 0 would be NaN.
      pearson += n == 0 ? mean : (n - mean) * (n - mean) / mean;
      deviance += 2 * (n == 0 ? mean : n * Math.log(n / mean) - n + mean);
    }
    return new CountStatistics(pearson, Math.max(0, deviance));
  }
}
