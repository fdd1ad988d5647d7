package org.chifit.validation;

import static org.chifit.validation.PublishedProcess.METHODS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.experiment.Dataset;
import org.chifit.operator.Channel;
import org.chifit.operator.Unitary;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Solver;
import org.chifit.study.Sweep;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult.Curve;

/** One simulated experiment on a published process, with the fits to all of it and to subsets. */
final class ProcessTrials {
  private final PublishedProcess process;
  private final Channel truth;
  private final String solver;
  private final Map<String, List<Integer>> sizes;
  private final List<Fit<Channel>> full;
  private final Map<Key, SweepPoint> points = new HashMap<>();

  private record Key(String method, int size) {}

  /** Runs them. The subsets of a size are the same for every method, and are fitted by solver. */
  ProcessTrials(PublishedProcess process, int trials, Solver solver, Session session) {
    this.process = process;
    this.solver = solver.name();
    sizes = session.quick() ? process.quickSizes() : process.sizes();
    // By name, so that a process keeps its numbers when others are added or left out.
    long seed = Seeds.derive(session.seed(), process.name().hashCode());
    Unitary gate = process.gate();
    Simulation simulation = Simulation.run(gate, process.design(), process.noise(), seed);
    truth = simulation.truth();
    Dataset data = simulation.data();
    double sigma = process.sigma();
    // Not a sweep, which would fit ls-peb and ls-pb once for both and so prove nothing of them.
    full =
        session.map(
            process.name() + " on all rows",
            METHODS.size(),
            index -> estimator(METHODS.get(index), gate, sigma).fit(data));
    methodsBySize()
        .forEach(
            (size, methods) -> {
              Sweep sweep = Sweep.of(data, gate, seed).sizes(size).trials(trials).truth(truth);
              for (String method : methods) {
                sweep = sweep.method(method, estimator(method, gate, sigma).solver(solver));
              }
              session
                  .sweep(process.name() + " on " + size + " rows", sweep)
                  .points()
                  .forEach(point -> points.put(new Key(point.method(), size), point));
            });
  }

  private static Estimator estimator(String method, Unitary gate, double sigma) {
    Estimator estimator = Sweep.estimator(method, gate);
    return Double.isNaN(sigma) ? estimator : estimator.noise(sigma);
  }

  private Map<Integer, Set<String>> methodsBySize() {
    Map<Integer, Set<String>> methods = new TreeMap<>();
    List<Key> wanted = new ArrayList<>();
    sizes.forEach((method, list) -> list.forEach(size -> wanted.add(new Key(method, size))));
    process.reduced().forEach((method, least) -> wanted.add(new Key(method, least.size())));
    wanted.forEach(key -> methods.computeIfAbsent(key.size, s -> new TreeSet<>()).add(key.method));
    return methods;
  }

  PublishedProcess process() {
    return process;
  }

  Channel truth() {
    return truth;
  }

  /** The fit to all rows, by the default solver. */
  Fit<Channel> full(String method) {
    return full.get(METHODS.indexOf(method));
  }

  /** The trials at one of the method's sizes, or at its published size. */
  SweepPoint point(String method, int size) {
    return Objects.requireNonNull(points.get(new Key(method, size)));
  }

  /** The method's sweep, without its published size: that would favour one grid over another. */
  Curve curve(String method) {
    List<Integer> own = Objects.requireNonNull(sizes.get(method));
    return new Curve(method, solver, own.stream().map(size -> point(method, size)).toList());
  }

  List<SweepPoint> points() {
    return List.copyOf(points.values());
  }
}
