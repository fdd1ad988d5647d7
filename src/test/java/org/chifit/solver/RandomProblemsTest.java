package org.chifit.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.DataKind;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.linalg.Vectors;
import org.chifit.operator.Gates;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Design;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.ReadoutSet;
import org.chifit.simulate.Simulation;
import org.junit.jupiter.api.Test;

/**
 * Simulated problems of one and two qubits, from four rows to complete and from exact to noisy. The
 * whole study is {@code mvn test -Dtest=RandomProblemsTest -Dproblems=2000}.
 */
class RandomProblemsTest {
  private static final Settings LIMITS = Settings.DEFAULT.withMaxIterations(3000);
  private static final double[] NOISE = {0, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.1};

  /** ε over the least residual. */
  private static final double[] ROOM = {0.9, 1, 1.001, 1.001, 1.01, 1.1, 1.5, 3};

  private record Case(String name, Estimator estimator, Dataset data) {}

  /** Gives every solve of a fit to both back ends, and notes where they fall short or differ. */
  private record Both(Settings settings, List<String> failures, String name) implements Solver {
    @Override
    public Solver with(Settings other) {
      return new Both(other, failures, name);
    }

    @Override
    public Optional<String> refusal(Problem problem) {
      return Optional.empty();
    }

    @Override
    public Solution solve(Problem problem, ProgressListener listener) {
      Solution one = solve("splitting", problem);
      Solution other = solve("ojalgo", problem);
      boolean agree = one.status() == other.status();
      if (one.status() == Status.INFEASIBLE) {
        Problem fit = problem.minimising(new Objective.Residual(), Double.POSITIVE_INFINITY);
        agree &= Math.abs(one.residual() - other.residual()) <= 1e-6 * fit.gapScale(one.residual());
      } else {
        double margin = 2e-6 * problem.gapScale(one.objective());
        agree &= one.status() == Status.OPTIMAL;
        agree &= Math.abs(one.objective() - other.objective()) <= margin;
      }
      if (!agree) {
        failures.add(name + ": " + describe(one) + ", but " + describe(other));
      }
      return one;
    }

    private static Solution solve(String backEnd, Problem problem) {
      return StoppingRule.solveWithOvertime(
          Solvers.named(backEnd).with(LIMITS), problem, ProgressListener.NONE);
    }

    private static String describe(Solution answer) {
      return String.format(
          "%s %.9g (gap %.1e) after %d",
          answer.status().label(), answer.objective(), answer.gap(), answer.iterations());
    }
  }

  @Test
  void everyProblemIsSettledAndBothBackEndsAgree() {
    int first = Integer.getInteger("first", 0);
    List<String> failures = new CopyOnWriteArrayList<>();
    IntStream.range(first, first + Integer.getInteger("problems", 20))
        .parallel()
        .mapToObj(RandomProblemsTest::draw)
        .forEach(
            drawn ->
                drawn.estimator.solver(new Both(LIMITS, failures, drawn.name)).fit(drawn.data));
    assertEquals("", String.join("\n", failures));
  }

  private static Case draw(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int qubits = random.nextInt(3) == 0 ? 1 : 2;
    boolean gate = random.nextInt(5) > 0;
    Method method =
        pick(
            random,
            Method.LEAST_SQUARES,
            Method.COMPRESSED_SENSING,
            Method.COMPRESSED_SENSING,
            Method.COMPRESSED_SENSING,
            Method.TRACE_MINIMISATION,
            Method.MAXIMUM_LIKELIHOOD,
            Method.WEIGHTED_LEAST_SQUARES);
    Unitary named =
        qubits == 1
            ? pick(random, Gates.T, Gates.H, Gates.SX)
            : pick(random, Gates.CNOT, Gates.ISWAP, Gates.crx(Math.PI / 3));
    Unitary unitary = random.nextBoolean() ? named : Simulation.randomGate(qubits, seed);
    double noise = NOISE[random.nextInt(NOISE.length)];
    Dataset data =
        simulate(gate ? unitary : Simulation.randomState(qubits, seed), method, noise, random);
    Estimator estimator = Estimator.of(method);
    if (gate && random.nextBoolean()) {
      estimator = estimator.basis(OperatorBasis.pauliError(unitary));
    }
    if (method != Method.TRACE_MINIMISATION && random.nextInt(4) == 0) {
      estimator = estimator.trace(pick(random, TraceCondition.values()));
    }
    double room = ROOM[random.nextInt(ROOM.length)];
    if (method.takesEpsilon()) {
      Estimator least = Estimator.leastSquares().trace(estimator.trace());
      double stated = noise * Math.sqrt(data.equations());
      double epsilon = random.nextInt(4) == 0 ? stated : room * least.fit(data).residual();
      // Within a larger ε lies the zero matrix, which is no estimate.
      estimator = estimator.epsilon(Math.min(epsilon, 0.9 * Vectors.norm(data.values())));
    }
    String name = "seed " + seed + ", " + data + ", noise " + noise + ", " + estimator;
    return new Case(name, estimator, data);
  }

  private static Dataset simulate(
      Target ideal, Method method, double noise, SplittableRandom random) {
    boolean counted =
        method == Method.MAXIMUM_LIKELIHOOD || method == Method.WEIGHTED_LEAST_SQUARES;
    DataKind kind =
        counted
            ? DataKind.COUNTS
            : pick(random, DataKind.PEAKS, DataKind.PEAKS, DataKind.EXPECTATIONS, DataKind.COUNTS);
    Design design = Design.of(ideal.inputQubits(), ReadoutSet.all(kind, ideal.outputQubits()));
    long most = kind == DataKind.COUNTS ? design.settings() : design.rows();
    int size =
        (int) Math.min(most, Math.round(4 * Math.pow(most / 4.0, 1.1 * random.nextDouble())));
    long seed = random.nextLong();
    design =
        kind == DataKind.COUNTS ? design.sampleSettings(size, seed) : design.sampleRows(size, seed);
    NoiseModel model = NoiseModel.NONE;
    if (random.nextBoolean()) {
      model = model.with(Effect.RANDOM_COHERENT, 0.2).with(Effect.DEPHASING, 0.02);
    }
    if (kind == DataKind.COUNTS && (counted || noise > 0)) {
      model = model.withShots((int) Math.min(1e9, 1 / (noise * noise)));
    } else {
      model = noise > 0 ? model.with(Effect.GAUSSIAN, noise) : model.exact();
    }
    return Simulation.run(ideal, design, model, seed).data();
  }

  @SafeVarargs
  private static <T> T pick(SplittableRandom random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
