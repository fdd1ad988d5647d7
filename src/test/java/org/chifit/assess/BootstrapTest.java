package org.chifit.assess;

import static org.chifit.operator.ProductState.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.chifit.BadInputException;
import org.chifit.batch.Listener;
import org.chifit.batch.Runner;
import org.chifit.batch.Seeds;
import org.chifit.batch.Task;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Counts;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.Expectation;
import org.chifit.experiment.ProjectorCount;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.ProductState;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A deviation from N resamples is good to 1/√(2N); the tolerances are three or four times that. */
class BootstrapTest {
  private static final State ZERO = State.of(ProductState.parse("0"));
  private static final Runner RUNNER = Runner.threads(2);
  private static final Estimator LS = Estimator.leastSquares();

  private static Bootstrap bootstrap(Estimator estimator, Dataset data, int resamples) {
    return Bootstrap.of(estimator, estimator.fit(data), resamples, 7);
  }

  private static Dataset counts(double times, double shots) {
    return Dataset.of(
        List.of(
            new Counts(NONE, "X", new double[] {50 * times, 50 * times}, shots),
            new Counts(NONE, "Y", new double[] {50 * times, 50 * times}, shots),
            new Counts(NONE, "Z", new double[] {80 * times, 20 * times}, shots)));
  }

  @ParameterizedTest
  @EnumSource
  void errorBarsShrinkWithTheRootOfTheCounts(Bootstrap.Kind kind) {
    for (int times : new int[] {1, 100}) {
      Spreads spreads =
          bootstrap(Estimator.maximumLikelihood(), counts(times, 100 * times), 600)
              .kind(kind)
              .target(ZERO)
              .run(RUNNER);
      double root = Math.sqrt(times);
      Spreads.Spread fidelity = spreads.fidelity().orElseThrow();
      assertEquals(0.8, fidelity.estimate(), 1e-4);
      assertEquals(0.8, fidelity.mean(), 0.006 / root);
      assertEquals(0.04, fidelity.sd() * root, 0.004);
      assertEquals(0.05, spreads.matrixSd().im(0, 1) * root, 0.005);
      assertEquals(List.of(), spreads.warnings());
    }
  }

  @Test
  void lostTrialsAreResampledToo() {
    // ρ₀₀ is (4f₀ − 2f₁ + s + t)/6, for Z's frequencies f and the seen shares s and t of X and Y.
    Estimator lossy = LS.trace(TraceCondition.AT_MOST);
    Spreads.Spread half =
        bootstrap(lossy, counts(1, 200), 600).target(ZERO).run(RUNNER).fidelity().orElseThrow();
    assertEquals(0.4, half.mean(), 0.005);
    double variance = 16 * 0.4 + 4 * 0.1 - 1.4 * 1.4 + 2 * 0.25;
    assertEquals(Math.sqrt(variance / 200) / 6, half.sd(), 0.003);
  }

  @ParameterizedTest
  @EnumSource
  void eachExpectationScattersByItsOwnSigma(Bootstrap.Kind kind) {
    Dataset data =
        Dataset.of(
            List.of(
                new Expectation(NONE, "X", 0.1, 0.02),
                new Expectation(NONE, "Y", -0.3, 0.08),
                new Expectation(NONE, "Z", 0.2, 0.04)));
    ComplexMatrix sd = bootstrap(LS, data, 600).kind(kind).run(RUNNER).matrixSd();
    assertEquals(0.01, sd.re(0, 1), 0.001);
    assertEquals(0.04, sd.im(0, 1), 0.004);
    assertEquals(0.02, sd.re(1, 1), 0.002);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e8})
  void projectorCountsScatterAsPoissonCountsInAnyUnitOfTime(double times) {
    List<ProjectorCount> rows = new ArrayList<>();
    double[] seen = {800, 200, 500, 500, 500, 500};
    for (int k = 0; k < seen.length; k++) {
      ProductState projector = ProductState.parse("HVDARL".substring(k, k + 1));
      rows.add(new ProjectorCount(NONE, projector, seen[k] * times, 0.01));
    }
    Spreads spreads =
        bootstrap(Estimator.maximumLikelihood(), Dataset.of(rows), 600).target(ZERO).run(RUNNER);
    double expected = Math.sqrt(0.8 * 0.2 / (1000 * times));
    assertEquals(1, spreads.fidelity().orElseThrow().sd() / expected, 0.1);
  }

  private static Simulation nmrGate(int rows, long seed) {
    NoiseModel noise = NoiseModel.NONE.with(Effect.DEPOLARISING, 0.05).with(Effect.GAUSSIAN, 0.02);
    Design design =
        Design.of(2, ReadoutSet.of(DataKind.PEAKS, List.of("II", "IX", "IY", "XX")))
            .sampleRows(rows, 1);
    return Simulation.run(Gates.CNOT, design, noise, seed);
  }

  @Test
  void aGatesSpreadIsThatOfRepeatedExperimentsEvenWhereTheNoiseIsNotGiven() {
    int repeats = 150;
    double sum = 0;
    double squares = 0;
    for (int seed = 0; seed < repeats; seed++) {
      double fidelity = LS.fit(nmrGate(256, seed).data()).channel().fidelity(Gates.CNOT);
      sum += fidelity;
      squares += fidelity * fidelity;
    }
    double repeated = Math.sqrt((squares - sum * sum / repeats) / (repeats - 1));
    Spreads spreads = bootstrap(LS, nmrGate(256, 0).data(), repeats).target(Gates.CNOT).run(RUNNER);
    assertEquals(0.02, spreads.sigma(), 0.003);
    assertEquals(1, spreads.fidelity().orElseThrow().sd() / repeated, 0.3);
  }

  @Test
  void withNoSpareEquationsTheNoiseComesFromPositivityOrIsAskedFor() {
    Dataset pure =
        Simulation.run(
                Simulation.randomState(4, 1),
                Design.of(0, ReadoutSet.all(DataKind.EXPECTATIONS, 4)),
                NoiseModel.NONE.with(Effect.GAUSSIAN, 0.03),
                1)
            .data();
    assertEquals(0.03, bootstrap(LS, pure, 2).run(RUNNER).sigma(), 0.005);
    Bootstrap blind = bootstrap(LS, Dataset.of(List.of(new Expectation(NONE, "X", 0.3))), 10);
    String message = assertThrows(BadInputException.class, () -> blind.run(RUNNER)).getMessage();
    assertTrue(message.contains("give --noise"), message);
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodGivesTheSameSpreadsOnAnyNumberOfThreads(Method method) {
    Channel truth = RandomOperators.channel(1, 2, Seeds.random(3));
    Design design = Design.of(1, ReadoutSet.all(DataKind.COUNTS, 1));
    Dataset data = Simulation.measure(truth, design, NoiseModel.NONE, 3).data();
    Bootstrap bootstrap = bootstrap(Estimator.of(method), data, 20).target(truth);
    Spreads spreads = bootstrap.run(Runner.threads(1));
    assertEquals(20, spreads.resamples());
    assertEquals(spreads, bootstrap.run(Runner.threads(3)));
  }

  @Test
  void theSpreadsSurviveTheSerialisationThatSparkDoes() {
    Runner remote =
        new Runner() {
          @Override
          public <R> void run(Task<R> task, int[] indices, Listener<R> listener) {
            for (int index : indices) {
              listener.finished(index, copy(copy(task).run(index)));
            }
          }
        };
    Bootstrap bootstrap = bootstrap(LS, counts(1, 100), 5).target(ZERO).withSupport();
    Spreads sent = bootstrap.run(remote);
    Spreads local = bootstrap.run(RUNNER);
    assertEquals(local.matrixSd(), sent.matrixSd());
    assertEquals(
        local.support().orElseThrow().overlaps()[0], sent.support().orElseThrow().overlaps()[0]);
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  @Test
  void resamplesThatWereNotSolvedGiveNoSpread() {
    Fit<Channel> fit = LS.fit(nmrGate(60, 1).data());
    Estimator hasty =
        LS.noise(0.02).solver(LS.solver().with(Settings.DEFAULT.withMaxIterations(1)));
    Bootstrap bootstrap = Bootstrap.of(hasty, fit, 5, 1);
    String message =
        assertThrows(BadInputException.class, () -> bootstrap.run(RUNNER)).getMessage();
    assertTrue(message.contains("iteration-limit"), message);
  }

  /** A four-qubit state with these eigenvalues, and random eigenvectors. */
  private static State withSpectrum(double... values) {
    double[] diagonal = new double[256];
    for (int k = 0; k < values.length; k++) {
      diagonal[17 * k] = values[k];
    }
    ComplexMatrix u = RandomOperators.unitary(4, Seeds.random(values.length)).matrix();
    return State.ofDensity(u.times(ComplexMatrix.ofReal(16, 16, diagonal)).times(u.adjoint()));
  }

  private static Support support(State truth, int shots) {
    Design design = Design.of(0, ReadoutSet.all(DataKind.COUNTS, 4));
    Dataset data = Simulation.measure(truth, design, NoiseModel.NONE.withShots(shots), 5).data();
    return bootstrap(LS, data, 40).withSupport().run(RUNNER).support().orElseThrow();
  }

  @Test
  void theNoiseRuleFindsRanksOneTwoAndFourEvenWithEqualEigenvalues() {
    for (double[] values : new double[][] {{1}, {0.7, 0.3}, {0.25, 0.25, 0.25, 0.25}}) {
      State truth = withSpectrum(values);
      Support support = support(truth, 1000);
      assertEquals(values.length, support.noiseRank());
      assertEquals(1, support.truncated(values.length).fidelity(truth), 0.01);
      assertTrue(support.overlapRank() >= values.length);
    }
  }

  @Test
  void anEigenvalueBelowTheNoiseIsKeptOnlyOnceThereAreEnoughShots() {
    State truth = withSpectrum(0.99, 0.01);
    assertEquals(1, support(truth, 100).noiseRank());
    Support enough = support(truth, 100_000);
    assertEquals(2, enough.noiseRank());
    assertEquals(1, enough.overlaps()[0], 1e-4);
    assertEquals(0.0625 + Math.sqrt(15.0 / 17) / 16, enough.overlapThreshold(), 1e-15);
  }
}
