package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.Support;
import org.chifit.batch.Runner;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.ReadoutSets;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.RandomOperators;
import org.chifit.operator.State;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;

/** Both rules of support identification, on simulated states of known rank. */
final class RankTrials {

  private final int qubits;
  private final List<double[]> spectra = new ArrayList<>();
  private final List<Integer> shots;
  private final List<Integer> quickShots;
  private final Counted states;
  private final int resamples;

  RankTrials(ConfigNode settings) {
    settings.allowOnly(
        "qubits", "spectra", "shots", "quickShots", "states", "quickStates", "resamples");
    qubits = Counted.from(settings.get("qubits"), 1, 7);
    for (ConfigNode node : settings.get("spectra").list()) {
      double[] values = node.numbers();
      if (values.length > 1 << qubits || Arrays.stream(values).anyMatch(value -> value <= 0)) {
        throw node.refusal("give at most " + (1 << qubits) + " eigenvalues, all positive");
      }
      node.check(() -> state(qubits, values, 0));
      spectra.add(values);
    }
    shots = shots(settings.get("shots"));
    quickShots = shots(settings.get("quickShots"));
    states = Counted.of(settings, "states", 1, 100_000);
    resamples = Counted.from(settings.get("resamples"), 2, 100_000);
  }

  private static List<Integer> shots(ConfigNode list) {
    if (list.list().isEmpty()) {
      throw list.refusal("list at least one number of shots");
    }
    return list.list().stream().map(n -> Counted.from(n, 1, Integer.MAX_VALUE)).sorted().toList();
  }

  private static State state(int qubits, double[] spectrum, long seed) {
    int d = 1 << qubits;
    double[] diagonal = new double[d * d];
    for (int k = 0; k < spectrum.length; k++) {
      diagonal[k * d + k] = spectrum[k];
    }
    ComplexMatrix u = RandomOperators.unitary(qubits, Seeds.random(seed)).matrix();
    return State.ofDensity(u.times(ComplexMatrix.ofReal(d, d, diagonal)).times(u.adjoint()));
  }

  void run(Session session, Findings findings) {
    int count = states.in(session);
    List<Integer> sizes = session.quick() ? quickShots : shots;
    FindingsTable table =
        findings
            .table("ranks", "Mean rank found for " + count + " random states of known rank")
            .remark(
                "The last two columns are the overlap rule on non-parametric resamples, and on"
                    + " independent experiments, which share no noise.");
    List<String> missed = new ArrayList<>();
    List<String> tooHigh = new ArrayList<>();
    for (double[] spectrum : spectra) {
      int rank = spectrum.length;
      for (int size : sizes) {
        String name = "rank " + rank + " at " + size + " shots";
        long seed = Seeds.derive(session.seed(), Arrays.hashCode(spectrum), size);
        List<int[]> found =
            session.map(name, count, k -> ranks(spectrum, size, Seeds.derive(seed, k)));
        IntToDoubleFunction mean =
            rule -> found.stream().mapToInt(each -> each[rule]).average().orElseThrow();
        table
            .row()
            .number("rank", "true rank", 0, rank)
            .number("shots", "shots", 0, size)
            .number("noise", "noise rule", 2, mean.applyAsDouble(0))
            .number("overlap", "overlap rule", 2, mean.applyAsDouble(1))
            .number("overlapNonParametric", "non-parametric", 2, mean.applyAsDouble(2))
            .number("overlapIndependent", "independent", 2, mean.applyAsDouble(3));
        if (found.stream().anyMatch(each -> each[0] > rank)) {
          tooHigh.add(name);
        }
        if (size == sizes.get(sizes.size() - 1) && found.stream().anyMatch(e -> e[0] != rank)) {
          missed.add(name);
        }
      }
    }
    findings.check("with the most shots the noise rule finds every rank", spectra.size(), missed);
    findings.check("it never finds too high a rank", spectra.size() * sizes.size(), tooHigh);
  }

  /** The rank by each of the rules, in the order of the table. */
  private int[] ranks(double[] spectrum, int size, long seed) {
    State truth = state(qubits, spectrum, seed);
    Design design = Design.of(0, ReadoutSets.read("counts", qubits));
    NoiseModel noise = NoiseModel.NONE.withShots(size);
    Dataset data = Simulation.measure(truth, design, noise, seed).data();
    // Exact data give the truth back, so resamples around their fit are independent experiments.
    Dataset exact = Simulation.measure(truth, design, noise.exact(), seed).data();
    Support parametric = support(data, Bootstrap.Kind.PARAMETRIC, seed);
    return new int[] {
      parametric.noiseRank(),
      parametric.overlapRank(),
      support(data, Bootstrap.Kind.NON_PARAMETRIC, seed).overlapRank(),
      support(exact, Bootstrap.Kind.PARAMETRIC, seed).overlapRank()
    };
  }

  private Support support(Dataset data, Bootstrap.Kind kind, long seed) {
    Estimator estimator = Estimator.leastSquares().trace(TraceCondition.FREE);
    return Bootstrap.of(estimator, estimator.fit(data), resamples, seed)
        .kind(kind)
        .withSupport()
        .run(Runner.threads(1))
        .support()
        .orElseThrow();
  }
}
