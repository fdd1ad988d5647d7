package org.chifit.study;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.operator.OperatorBasis;
import org.chifit.operator.Target;
import org.chifit.solver.Solver;
import org.chifit.study.SweepPlan.Series;

/** Turns a sweep's settings into its task: the units, the noise, and the distinct fits. */
final class SweepSetup {
  /** A change of basis is a unitary on χ, which leaves these methods' problems as they are. */
  private static final Set<Method> SAME_IN_EVERY_BASIS =
      EnumSet.of(
          Method.LEAST_SQUARES,
          Method.WEIGHTED_LEAST_SQUARES,
          Method.MAXIMUM_LIKELIHOOD,
          Method.TRACE_MINIMISATION,
          Method.LINEAR,
          Method.PROJECTED);

  private static final int DEFAULT_SIZES = 12;
  private static final double DEFAULT_SPAN = 64;

  private SweepSetup() {}

  static Dataset drawn(Dataset data, SweepUnit unit) {
    return PauliValues.areNeeded(data, unit) ? PauliValues.of(data, Double.NaN).data() : data;
  }

  static SweepTask task(Dataset data, Target target, long seed, Sweep.Options options) {
    Dataset drawn = drawn(data, options.unit);
    Pool pool = new Pool(drawn, options.unit);
    NoiseLevel noise = noise(data, options);
    double sigma =
        PauliValues.areNeeded(data, options.unit)
            ? PauliValues.of(data, noise.sigma()).noise()
            : noise.sigma();

    List<Series> series = new ArrayList<>();
    List<Estimator> slots = new ArrayList<>();
    for (Map.Entry<String, Estimator> method : options.methods.entrySet()) {
      Estimator plain = method.getValue();
      if (SAME_IN_EVERY_BASIS.contains(plain.method())) {
        plain = plain.basis(OperatorBasis.pauli());
      }
      if (plain.method().takesEpsilon()
          && !Double.isNaN(sigma)
          && (plain.needsNoise(drawn) || !Double.isNaN(options.noise))) {
        plain = plain.noise(sigma);
      }
      Map<String, Solver> solvers =
          options.solvers.isEmpty()
              ? Map.of(plain.solver().name(), plain.solver())
              : options.solvers;
      for (Map.Entry<String, Solver> solver : solvers.entrySet()) {
        Estimator estimator = plain.solver(solver.getValue());
        series.add(
            new Series(method.getKey(), solver.getKey(), slot(estimator, slots), text(estimator)));
      }
    }

    Target truth = options.truth;
    Map<String, String> inputs = new LinkedHashMap<>();
    inputs.put("data", Digests.of(data));
    inputs.put("target", Digests.of(target));
    inputs.put("truth", truth == null ? "none" : Digests.of(truth));
    String version = Sweep.class.getPackage().getImplementationVersion();
    inputs.put("version", Objects.requireNonNullElse(version, "unpackaged"));
    SweepPlan plan =
        new SweepPlan(
            series,
            options.unit,
            pool.size(),
            options.sizes.isEmpty() ? defaultSizes(pool.size()) : options.sizes,
            options.trials,
            seed,
            noise.sigma(),
            noise.source(),
            truth == null ? Double.NaN : truth.channel().fidelity(target),
            inputs,
            data.warnings(),
            data.notes());
    SweepTask task = new SweepTask(plan, pool, slots, target, truth);
    task.requireAccepted();
    return task;
  }

  /** The noise of the data as they were read; NaN if no method needs one number for it. */
  private static NoiseLevel noise(Dataset data, Sweep.Options options) {
    if (options.methods.values().stream().noneMatch(each -> each.method().takesEpsilon())) {
      return new NoiseLevel(Double.NaN, "none");
    }
    if (!Double.isNaN(options.noise) && !data.hasSigma()) {
      return new NoiseLevel(options.noise, "given");
    }
    for (Estimator estimator : options.methods.values()) {
      if (estimator.needsNoise(data)) {
        NoiseLevel level =
            options.estimated != null ? options.estimated : NoiseLevel.fromResidual(data);
        return level != null ? level : NoiseLevel.byCrossValidation(data, estimator);
      }
    }
    return new NoiseLevel(Double.NaN, "none");
  }

  private static int slot(Estimator estimator, List<Estimator> slots) {
    for (int slot = 0; slot < slots.size(); slot++) {
      Estimator other = slots.get(slot);
      if (other.toString().equals(estimator.toString())
          && other.basis().equals(estimator.basis())) {
        return slot;
      }
    }
    slots.add(estimator);
    return slots.size() - 1;
  }

  private static String text(Estimator estimator) {
    return estimator + estimator.basis().gate().map(gate -> " gate=" + Digests.of(gate)).orElse("");
  }

  /** Evenly spaced in the logarithm, from a 64th of the data to all of it. */
  private static List<Integer> defaultSizes(int available) {
    if (available <= DEFAULT_SIZES) {
      return IntStream.rangeClosed(1, available).boxed().toList();
    }
    double span = Math.min(DEFAULT_SPAN, available);
    return IntStream.range(0, DEFAULT_SIZES)
        .mapToObj(
            k -> (int) Math.round(available / StrictMath.pow(span, k / (DEFAULT_SIZES - 1.0))))
        .toList();
  }
}
