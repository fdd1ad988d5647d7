package org.chifit.witness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.chifit.assess.FidelityInterval;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.CoefficientMatrix;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Device;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.linalg.Vectors;
import org.chifit.noise.Multinomial;
import org.chifit.noise.NoiseLaw;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.States;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.ReadoutSet;
import org.chifit.solver.ProgressListener;
import org.junit.jupiter.api.Test;

/** The e-value bounds, on simulated data. */
class GoodGateTest {
  private static final double ALPHA = 0.025;

  @Test
  void aCzOfFidelity0999IsCertifiedAbove0994() {
    Dataset data = Datasets.read(Path.of("src/test/resources/lab/good-clifford.csv"));
    FidelityInterval it = FidelityInterval.of(Estimator.linear().fit(data), Gates.CZ, 0.95);
    assertTrue(it.lower() >= 0.994 && it.lower() <= 0.999 && it.upper() >= 0.999, it::toString);
  }

  @Test
  void noDistributionOfUnequalLossySettingsMissesMoreOftenThanAlpha() {
    int n = 40;
    int m = 15;
    double[] w = {0.5, -0.4, 0.3, 0.3};
    Cells cells = new Cells(new double[] {n, m}, w.length, /* lossy= */ true);
    List<double[]> guesses =
        List.of(new double[] {0.97, 0.02, 0.5, 0.49}, new double[] {0.8, 0.1, 0.5, 0.4});
    EValue bets = new EValue(w, cells, guesses, ALPHA);
    double[][][] bounds = new double[n + 1][n + 1][m + 1];
    for (int a = 0; a <= n; a++) {
      for (int b = 0; a + b <= n; b++) {
        for (int c = 0; c <= m; c++) {
          double[] f = {1.0 * a / n, 1.0 * b / n, 1.0 * c / m, 0};
          bounds[a][b][c] = Vectors.dot(w, f) - bets.margin(f);
        }
      }
    }
    double worst = 0;
    double[] grid = {0, 0.3, 0.6, 0.8, 0.85, 0.89, 0.95, 1};
    for (double p : grid) {
      for (double q : grid) {
        for (double r : grid) {
          double mean = Vectors.dot(w, new double[] {p, (1 - p) * q, r, 0});
          double[] third = chances(m, r);
          double[] first = chances(n, p);
          double miss = 0;
          for (int a = 0; a <= n; a++) {
            double[] second = chances(n - a, q);
            for (int b = 0; a + b <= n; b++) {
              for (int c = 0; c <= m; c++) {
                miss += bounds[a][b][c] > mean ? first[a] * second[b] * third[c] : 0;
              }
            }
          }
          worst = Math.max(worst, miss);
        }
      }
    }
    assertTrue(worst <= ALPHA, "misses " + worst);
    assertTrue(worst > ALPHA / 10, "needlessly wide: misses only " + worst);
  }

  private static double[] chances(int n, double p) {
    double[] chances = new double[n + 1];
    Arrays.setAll(chances, BinomialDistribution.of(n, p)::probability);
    return chances;
  }

  /** The margin is left out, so this holds the weights and the offset alone. */
  @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF)
  void theValueAtAGoodChannelsMeansIsBelowItsFidelityHoweverRoughTheSolves(
      @ForAll long seed,
      @ForAll @IntRange(min = 0, max = 1) int in,
      @ForAll boolean lossy,
      @ForAll boolean misread,
      @ForAll boolean stopped) {
    UniformRandomProvider random = Seeds.random(seed);
    Target target = in == 0 ? States.bell() : Gates.H;
    int out = target.outputQubits();
    double error = Math.pow(10, -2.5 - 2 * random.nextDouble());
    double[] x = Vectors.times(1 - error, target.channel().coordinates());
    double kept = lossy ? random.nextDouble() : 1;
    Vectors.add(kept * error, RandomOperators.channel(in, out, 1, random).coordinates(), x);
    Design all = Design.of(in, ReadoutSet.all(DataKind.COUNTS, out));
    Dataset rows = all.sampleRows((int) all.rows() - random.nextInt(3), seed).configurations();
    rows = misread ? rows.withDevice(Device.ideal(in, out).withMisread(0, 0.01, 0.03)) : rows;
    List<Measurement> unequal = new ArrayList<>();
    for (Measurement row : rows.measurements()) {
      unequal.add(row.with(new double[row.equations()], 100 + random.nextInt(10_000)));
    }
    Dataset data = rows.remeasured(unequal);
    CoefficientMatrix phi = CoefficientMatrix.of(data);
    Reading reading =
        new GoodGateBounds(
                (Multinomial) NoiseLaw.of(data),
                phi,
                target,
                lossy ? TraceCondition.AT_MOST : TraceCondition.FIXED,
                ALPHA,
                stopped ? new Impatient() : ProgressListener.NONE)
            .read(phi.apply(x))
            .orElseThrow();
    double fidelity = Channel.ofCoordinates(in, out, x).overlap(target);
    assertTrue(reading.value() <= fidelity, reading.value() + " is above " + fidelity);
    assertTrue(reading.margin() >= 0);
  }

  /** Stops each solve after five iterations. */
  private static final class Impatient implements ProgressListener {
    private int done;

    @Override
    public void update(int iterations, double relativeGap) {
      done = iterations;
    }

    @Override
    public boolean stopRequested() {
      return done >= 5;
    }
  }

  @Test
  void anOrdinaryGatePaysForNoFurtherBoundAndALossyGoodOneGainsByIt() {
    Dataset rows = Design.of(1, ReadoutSet.all(DataKind.COUNTS, 1)).configurations();
    CoefficientMatrix phi = CoefficientMatrix.of(rows);
    for (TraceCondition trace : List.of(TraceCondition.FIXED, TraceCondition.AT_MOST)) {
      IntervalRule rule =
          IntervalRule.of(
              NoiseLaw.planned(rows, 1000, 0), phi, Gates.H, trace, 0.95, ProgressListener.NONE);
      assertEquals(1, rule.read(End.LOWER, means(phi, trace, 0.95)).size());
      double[] good = means(phi, trace, 0.9999);
      Reading ordinary = rule.read(End.LOWER, good).get(0);
      double lower = rule.apply(good).lower();
      assertTrue(1 - lower < 0.6 * (1 - ordinary.value() + ordinary.margin()), trace + " " + lower);
      // A calibration's error may carry the values to where another bound would be chosen.
      IntervalRule.Bounds moved = rule.read(good, List.of(means(phi, trace, 0.97))).bounds();
      assertTrue(moved.consistent() && moved.lower() < 0.9999 - 1.96 * 0.0299, moved::toString);
    }
  }

  private static double[] means(CoefficientMatrix phi, TraceCondition trace, double fidelity) {
    return phi.apply(Witnesses.reference(Gates.H, trace, fidelity));
  }
}
