package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.batch.Seeds;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.io.NoiseModels;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.State;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.study.Sweep;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult;
import org.chifit.study.SweepUnit;

/** FP-ADMM against least squares, on random groups or Pauli operators of simulated NMR states. */
final class NmrStateStudy implements Study {
  private static final Estimator FP_ADMM = Estimator.of(Method.FP_ADMM);

  /** The published cases, and least squares with positivity, which the paper does not have. */
  private enum Case {
    A("A: fp-admm, groups", "fp-admm", SweepUnit.GROUPS),
    B("B: linear, groups", "linear", SweepUnit.GROUPS),
    C("C: fp-admm, Paulis", "fp-admm", SweepUnit.PAULIS),
    POSITIVE("ls, groups", "ls", SweepUnit.GROUPS);

    final String label;
    final String method;
    final SweepUnit unit;

    Case(String label, String method, SweepUnit unit) {
      this.label = label;
      this.method = method;
      this.unit = unit;
    }
  }

  /** One state's simulated experiment, with its sweeps. */
  private record Trials(
      PublishedState state, Simulation simulation, SweepResult groups, SweepResult paulis) {
    SweepResult sweep(Case of) {
      return of.unit == SweepUnit.GROUPS ? groups : paulis;
    }

    List<SweepPoint> points(Case of) {
      return sweep(of).curve(of.method).points();
    }

    /** The point at the published sampling rate. */
    SweepPoint published(Case of) {
      double rate = (double) state.groups() / state.allGroups();
      return sweep(of).point(of.method, size(state, of.unit, rate));
    }

    double rate(Case of, SweepPoint point) {
      return (double) point.size() / size(state, of.unit, 1);
    }
  }

  private final double threshold;
  private final Counted trials;
  private final NoiseModel noise;
  private final List<PublishedState> states = new ArrayList<>();

  NmrStateStudy(ConfigNode settings) {
    settings.allowOnly("threshold", "trials", "quickTrials", "noise", "states");
    threshold = settings.get("threshold").number();
    trials = Counted.of(settings, "trials", 2, 100_000);
    ConfigNode model = settings.get("noise");
    noise =
        model.isMapping()
            ? NoiseModels.of(model)
            : model.check(() -> NoiseModels.read(model.text()));
    ConfigNode listed = settings.get("states");
    listed.entries().forEach((name, node) -> states.add(PublishedState.of(name, node, noise)));
    if (states.isEmpty()) {
      throw listed.refusal("list at least one state");
    }
  }

  private static int size(PublishedState state, SweepUnit unit, double rate) {
    int paulis = (1 << (2 * state.state().qubits())) - 1;
    return (int) Math.round(rate * (unit == SweepUnit.GROUPS ? state.allGroups() : paulis));
  }

  @Override
  public void run(Session session, Findings findings) {
    int count = trials.in(session);
    FindingsTable reduced =
        findings
            .table("reduced", "Overlap at the published sampling rates")
            .remark(
                count + " random subsets. Success is an overlap of at least " + threshold + ".");
    FindingsTable single =
        findings
            .table("tableOne", "Table I: overlap from all groups, and from the published number")
            .remark("The last column is the sparse term's share of all groups at the paper's λ.");
    FindingsTable curves = findings.table("curves", "Every point of the figure").jsonOnly();
    List<Trials> all = new ArrayList<>();
    for (PublishedState state : states) {
      Trials run = trials(state, count, session);
      all.add(run);
      addSingle(single, run);
      for (Case each : Case.values()) {
        Function<String, Double> paper = key -> each == Case.A ? state.published(key) : Double.NaN;
        row(reduced, run, each, run.published(each))
            .number("publishedMean", "paper: mean", 2, paper.apply("mean"))
            .number("publishedSd", "sd", 2, paper.apply("deviation"))
            .number("publishedSuccess", "success", 2, paper.apply("success"));
        run.points(each).forEach(point -> row(curves, run, each, point));
      }
    }
    check(findings, all, session.quick());
    findings.draw(figure(all, count));
  }

  private Trials trials(PublishedState state, int count, Session session) {
    long seed = Seeds.derive(session.seed(), state.name().hashCode());
    Simulation simulation = Simulation.run(state.state(), state.design(), noise, seed);
    int all = state.allGroups();
    double rate = (double) state.groups() / all;
    IntStream groups =
        IntStream.rangeClosed(1, session.quick() ? 0 : all / state.step())
            .map(k -> k * state.step());
    IntStream paulis =
        IntStream.rangeClosed(1, session.quick() ? 0 : 10)
            .map(tenths -> size(state, SweepUnit.PAULIS, tenths / 10.0));
    Sweep sweep = Sweep.of(simulation.data(), state.state(), seed).trials(count);
    return new Trials(
        state,
        simulation,
        session.sweep(
            state.name() + " by groups",
            sweep
                .by(SweepUnit.GROUPS)
                .methods("fp-admm", "linear", "ls")
                .sizes(with(groups, state.groups()))),
        session.sweep(
            state.name() + " by Paulis",
            sweep
                .by(SweepUnit.PAULIS)
                .methods("fp-admm")
                .sizes(with(paulis, size(state, SweepUnit.PAULIS, rate)))));
  }

  private static int[] with(IntStream sizes, int published) {
    return IntStream.concat(sizes, IntStream.of(published))
        .filter(size -> size > 0)
        .distinct()
        .sorted()
        .toArray();
  }

  private FindingsTable row(FindingsTable table, Trials run, Case of, SweepPoint point) {
    return table
        .row()
        .word("state", run.state.name())
        .word("case", of.label)
        .number("size", "size", 0, point.size())
        .number("rate", "rate", 2, run.rate(of, point))
        .number("overlapMean", "mean", 4, point.overlap().mean())
        .number("overlapSd", "sd", 4, point.overlap().sd())
        .number("success", "success", 2, point.overlapSuccess(threshold))
        .number("fidelityMean", "fidelity", 4, point.fidelity().mean())
        .number("failed", "failed", 0, point.failed());
  }

  private static void addSingle(FindingsTable table, Trials run) {
    PublishedState state = run.state;
    State ideal = state.state();
    double[] overlaps = run.published(Case.A).overlap().values();
    Arrays.sort(overlaps);
    table
        .row()
        .word("state", state.name())
        .number("publishedTomography", "paper: QST", 4, state.published("tomography"))
        .number("publishedSingle", "FP-ADMM", 4, state.published("single"))
        .number("publishedLeastSquares", "LS", 2, state.published("leastSquares"))
        .number(
            "tomography",
            "chifit: linear",
            4,
            Estimator.linear().fit(run.simulation.data()).channel().overlap(ideal))
        .number(
            "median",
            "fp-admm, median",
            4,
            overlaps.length == 0 ? Double.NaN : overlaps[overlaps.length / 2])
        .number("trueOverlap", "truth", 4, run.simulation.truth().overlap(ideal))
        .number("trueFidelity", "true fidelity", 4, run.simulation.truth().fidelity(ideal))
        .number("sparseShare", "S at λ = 1/√d", 2, sparseShare(run.simulation.data()));
  }

  private static double sparseShare(Dataset data) {
    double published = 1 / Math.sqrt(1 << data.outputQubits());
    try {
      return FP_ADMM.sparseWeight(published).fit(data).sparseTerm().orElseThrow().share();
    } catch (BadInputException takesEverything) {
      return 1;
    }
  }

  private void check(Findings findings, List<Trials> all, boolean quick) {
    Function<Trials, String> name = run -> run.state.name();
    findings.check(
        "fp-admm's mean passes " + threshold + " at the published rate",
        all,
        name,
        run -> passes(run.published(Case.A), quick));
    findings.check(
        "there it is above plain least squares",
        all,
        name,
        run -> run.published(Case.A).overlap().mean() > run.published(Case.B).overlap().mean());
    findings.check(
        "there every fit is solved",
        all,
        name,
        run -> Arrays.stream(Case.values()).allMatch(each -> run.published(each).failed() == 0));
  }

  private boolean passes(SweepPoint point, boolean quick) {
    double slack = quick ? 2 * point.overlap().sd() / Math.sqrt(point.trials()) : 0;
    return point.overlap().mean() + slack >= threshold;
  }

  private Figure figure(List<Trials> all, int count) {
    List<Chart> charts = new ArrayList<>();
    for (Trials run : all) {
      charts.add(chart(run, run.state.name(), "mean overlap", point -> point.overlap().mean()));
    }
    for (Trials run : all) {
      charts.add(chart(run, "", "success", point -> point.overlapSuccess(threshold)));
    }
    return new Figure(
        "Simulated NMR states, fitted from a share of the data",
        count
            + " random subsets of each size. Success is an overlap of at least "
            + threshold
            + ".",
        all.size(),
        charts);
  }

  private static Chart chart(
      Trials run, String title, String merit, ToDoubleFunction<SweepPoint> value) {
    List<Series> series = new ArrayList<>();
    for (Case each : Case.values()) {
      List<SweepPoint> points = run.points(each);
      series.add(
          new Series(
              each.label,
              Style.marked(series.size()),
              points.stream().mapToDouble(point -> run.rate(each, point)).toArray(),
              points.stream().mapToDouble(value).toArray()));
    }
    return new Chart(
        title, Axis.of("sampling rate").including(0, 1), Axis.of(merit).including(1), series);
  }
}
