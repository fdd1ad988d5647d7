package org.chifit.assess;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.rng.UniformRandomProvider;
import org.chifit.BadInputException;
import org.chifit.assess.FidelityInterval.Noise;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.Measurement;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.Datasets;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Kraus;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.ProgressListener;
import org.junit.jupiter.api.Test;

class FidelityIntervalTest {
  private static final Estimator LINEAR = Estimator.linear();
  private static final State ZERO = State.of(ProductState.parse("0"));

  /** The pure state with the Bloch vector (0.48, 0.6, 0.64). */
  private static final State TILTED =
      Channel.ofCoordinates(0, 1, new double[] {1, 0.48, 0.6, 0.64}).state();

  private static FidelityInterval interval(Estimator estimator, Dataset data, Target target) {
    return FidelityInterval.of(estimator.fit(data), target, 0.95);
  }

  private static Dataset values(Object... pairs) {
    List<Measurement> all = new ArrayList<>();
    for (int k = 0; k < pairs.length; k += 2) {
      all.add(new Expectation(ProductState.NONE, (String) pairs[k], (Double) pairs[k + 1]));
    }
    return Dataset.of(all);
  }

  private static Counts counts(String basis, double... counts) {
    return new Counts(ProductState.NONE, basis, counts);
  }

  private static void assertEnds(double lower, double upper, FidelityInterval it, double delta) {
    assertEquals(lower, it.lower(), delta, it::toString);
    assertEquals(upper, it.upper(), delta, it::toString);
  }

  private static void assertHolds(double fidelity, FidelityInterval it) {
    assertTrue(it.lower() <= fidelity && fidelity <= it.upper(), fidelity + " is not in " + it);
    assertEquals(List.of(), it.obstacles());
  }

  @Test
  void aQubitsCompleteDataGiveTheTextbookGaussianInterval() {
    // F = (1 + n·r)/2 with a unit vector n, so its deviation is σ/2.
    double fidelity = (1 + 0.48 * 0.4 + 0.6 * 0.5 + 0.64 * 0.6) / 2;
    Fit<Channel> fit = LINEAR.noise(0.01).fit(values("X", 0.4, "Y", 0.5, "Z", 0.6));
    assertEnds(fidelity - 0.0098, fidelity + 0.0098, FidelityInterval.of(fit, TILTED, 0.95), 1e-4);
    assertEnds(
        fidelity - 0.01288, fidelity + 0.01288, FidelityInterval.of(fit, TILTED, 0.99), 1e-4);
  }

  @Test
  void anUnseenDirectionIsBoundedByPositivityAlone() {
    // The reference has the Bloch vector 0.9n, which leaves |y| ≤ √(1 − 0.81·0.64) unmeasured.
    double y = Math.sqrt(1 - 0.81 * 0.64);
    FidelityInterval it = interval(LINEAR.noise(0), values("X", 0.432, "Z", 0.576), TILTED);
    assertEquals((1 + 0.9 * 0.64 - 0.6 * y) / 2, it.lower(), 1e-4);
    assertTrue(it.upper() >= (1 + 0.9 * 0.64 + 0.6 * y) / 2);
    assertFalse(it.isConclusive());
  }

  @Test
  void aSigmaColumnWeighsRepeatsByTheirInverseVariance() {
    Dataset data =
        Dataset.of(
            List.of(
                new Expectation(ProductState.NONE, "Z", 0.8, 0.03),
                new Expectation(ProductState.NONE, "Z", 0.7, 0.04)));
    // The mean is 0.764 with a deviation of 0.024.
    assertEnds(0.882 - 0.02352, 0.882 + 0.02352, interval(LINEAR, data, ZERO), 1e-4);
  }

  @Test
  void repeatsWithoutAStatedNoiseGiveStudentsInterval() {
    // s = 0.02 and t = 4.3027 for two degrees of freedom. The listed trace is not one more.
    Dataset data = values("I", 1.0, "Z", 0.78, "Z", 0.80, "Z", 0.82);
    double margin = 4.3027 * 0.02 / Math.sqrt(3) / 2;
    FidelityInterval it = interval(LINEAR, data, ZERO);
    assertEnds(0.9 - margin, 0.9 + margin, it, 1e-4);
    assertEquals(Noise.ESTIMATED, it.noise());
    FidelityInterval understated = interval(LINEAR.noise(0.001), data, ZERO);
    assertEnds(it.lower(), it.upper(), understated, 1e-12);
    assertEquals(Noise.ABOVE_GIVEN, understated.noise());
  }

  @Test
  void withoutNoiseOrScatterTheIntervalIsEverythingAndSaysWhatIsMissing() {
    for (Dataset data : List.of(values("I", 1.0, "Z", 0.8), values("Z", 0.8, "Z", 0.8))) {
      FidelityInterval it = interval(LINEAR, data, ZERO);
      assertEnds(0, 1, it, 0);
      assertTrue(it.obstacles().get(0).contains("noise is unknown"));
    }
  }

  @Test
  void valuesBeyondEveryStateNeitherShrinkTheIntervalNorCertify() {
    assertEnds(1 - 0.0196, 1, interval(LINEAR.noise(0.02), values("Z", 1.05), ZERO), 1e-4);
    FidelityInterval doubled = interval(LINEAR.noise(0.02), values("Z", 1.9), ZERO);
    assertEnds(0, 1, doubled, 0);
    assertTrue(doubled.obstacles().get(0).contains("Nothing physical"));
  }

  @Test
  void aSignalOfUnknownSizeCertifiesNothing() {
    Estimator scaled = LINEAR.noise(0.01).trace(TraceCondition.PROPORTIONAL);
    assertEnds(0, 1, interval(scaled, values("I", 0.5, "Z", 0.45), ZERO), 0);
  }

  @Test
  void oneBinomialCountGivesClopperPearsonAndHasWidthAtTheBoundary() {
    FidelityInterval edge = interval(LINEAR, Dataset.of(List.of(counts("Z", 100, 0))), ZERO);
    assertEnds(Math.pow(0.025, 0.01), 1, edge, 1e-6);
    assertTrue(edge.lower() <= 0.9705);
    Dataset data =
        Dataset.of(List.of(counts("X", 50, 50), counts("Y", 50, 50), counts("Z", 80, 20)));
    assertEnds(0.70816, 0.87334, interval(LINEAR, data, ZERO), 1e-5);
    // So few trials that the usual tuning of the upper end would ignore them.
    FidelityInterval few = interval(LINEAR, Dataset.of(List.of(counts("Z", 0, 10))), ZERO);
    double exact = 1 - Math.pow(0.025, 0.1);
    assertTrue(few.upper() >= exact && few.upper() < 1.01 * exact, few::toString);
  }

  @Test
  void projectorCountsAreBinomialGivenTheirTotalWhateverTheTimes() {
    Dataset data =
        Dataset.of(
            List.of(
                new ProjectorCount(ProductState.NONE, ProductState.parse("0"), 80, 1),
                new ProjectorCount(ProductState.NONE, ProductState.parse("1"), 20, 3)));
    // The share of the first row is q = F/(F + 3(1 − F)), and F = 3q/(1 + 2q).
    assertEnds(
        3 * 0.70816 / (1 + 2 * 0.70816),
        3 * 0.87334 / (1 + 2 * 0.87334),
        interval(Estimator.maximumLikelihood(), data, ZERO),
        1e-4);
  }

  @Test
  void lostTrialsCountAgainstALossyGateAndAreIgnoredForALosslessOne() {
    ComplexMatrix filter = ComplexMatrix.of(2, 2, new double[] {1, 0, 0, 0.8}, new double[4]);
    Channel lossy = Kraus.of(List.of(filter)).channel().andThen(Gates.T);
    Design design = Design.of(1, ReadoutSet.all(DataKind.COUNTS, 1));
    NoiseModel exact = NoiseModel.NONE.withShots(100_000).exact();
    Dataset data = Simulation.measure(lossy, design, exact, 1).data();
    FidelityInterval it =
        interval(Estimator.leastSquares().trace(TraceCondition.AT_MOST), data, Gates.T);
    // F = |Tr K|²/4.
    assertHolds(0.81, it);
    assertTrue(it.upper() - it.lower() < 0.01, it::toString);
    Dataset dim =
        Dataset.of(List.of(new Counts(ProductState.NONE, "Z", new double[] {80, 20}, 900)));
    assertEnds(0.70816, 0.87334, interval(LINEAR, dim, ZERO), 1e-5);
  }

  @Test
  void everyMethodHasTheSameInterval() {
    Design design = Design.of(1, ReadoutSet.all(DataKind.COUNTS, 1)).sampleSettings(9, 3);
    NoiseModel noise = NoiseModel.NONE.with(Effect.DAMPING, 0.1).withCoherent("Y", 0.2);
    Dataset data = Simulation.run(Gates.T, design, noise, 5).data();
    FidelityInterval first = interval(LINEAR, data, Gates.T);
    for (String method : List.of("ls", "cs", "mle", "trace-min")) {
      FidelityInterval other = interval(Estimator.of(Method.parse(method)), data, Gates.T);
      assertEnds(first.lower(), first.upper(), other, 1e-12);
    }
  }

  @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
  void exactDataOfAnyChannelLieInsideHoweverFewAndHoweverRoughTheSolves(
      @ForAll long seed,
      @ForAll DataKind kind,
      @ForAll @IntRange(min = 0, max = 2) int shape,
      @ForAll boolean stopped) {
    int in = shape == 0 ? 0 : 1;
    int out = shape == 1 ? 1 : 2;
    UniformRandomProvider random = Seeds.random(seed);
    Channel target = RandomOperators.channel(in, out, 1, random);
    double[] x = RandomOperators.channel(in, out, 1 + random.nextInt(2), random).coordinates();
    double share = random.nextDouble();
    double[] ideal = target.coordinates();
    for (int k = 0; k < x.length; k++) {
      x[k] = share * x[k] + (1 - share) * ideal[k];
    }
    Channel truth = Channel.ofCoordinates(in, out, x);
    Design all = Design.of(in, ReadoutSet.all(kind, out));
    Design design = all.sampleRows(1 + random.nextInt((int) all.rows()), seed);
    NoiseModel exact = NoiseModel.NONE.withShots(10_000_000).exact();
    Dataset data = Simulation.measure(truth, design, exact, seed).data();
    boolean gaussian = kind == DataKind.PEAKS || kind == DataKind.EXPECTATIONS;
    Estimator estimator = gaussian ? LINEAR.noise(0) : Estimator.leastSquares();
    ProgressListener listener = stopped ? new Impatient() : ProgressListener.NONE;
    assertHolds(
        truth.fidelity(target), FidelityInterval.of(estimator.fit(data), target, 0.95, listener));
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
  void aMixedTargetOtherWidthsAndAWrongLevelAreRefused() {
    Fit<Channel> fit = LINEAR.noise(0.01).fit(values("Z", 0.6));
    Channel mixed = Channel.ofCoordinates(0, 1, new double[] {1, 0, 0.5, 0});
    assertThrows(BadInputException.class, () -> FidelityInterval.of(fit, mixed, 0.95));
    assertThrows(BadInputException.class, () -> FidelityInterval.of(fit, Gates.T, 0.95));
    assertThrows(BadInputException.class, () -> FidelityInterval.of(fit, ZERO, 95));
  }

  @Test
  void allPeaksOfTheReferenceCnotPinItDownAndThirtyOfCnnDoNot() {
    Path cases = Path.of("benchmarks/cases");
    for (Estimator estimator : List.of(LINEAR, LINEAR.noise(0.02))) {
      FidelityInterval full =
          interval(estimator, Datasets.read(cases.resolve("cnot-nmr-full.csv")), Gates.CNOT);
      assertHolds(0.952178, full);
      assertTrue(full.upper() - full.lower() <= 0.06, full::toString);
    }
    FidelityInterval few =
        interval(LINEAR.noise(0.02), Datasets.read(cases.resolve("cnn-nmr-30.csv")), Gates.CNN);
    assertHolds(0.945112, few);
    assertTrue(few.upper() - few.lower() > 0.5);
  }
}
