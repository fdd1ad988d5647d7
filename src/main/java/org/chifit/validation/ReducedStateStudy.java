package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Text;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.StabiliserView;
import org.chifit.assess.Support;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.io.NoiseModels;
import org.chifit.io.ReadoutSets;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;
import org.chifit.operator.States;
import org.chifit.report.plot.Axis;
import org.chifit.report.plot.Chart;
import org.chifit.report.plot.Figure;
import org.chifit.report.plot.Series;
import org.chifit.report.plot.Style;
import org.chifit.simulate.Design;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.solver.Status;

/**
 * Trace minimisation, least squares and spectral thresholding on a simulated stabiliser state, from
 * few bases and few shots.
 */
final class ReducedStateStudy implements Study {
  private static final double NONE = Double.NaN;

  /** An eigenvalue below this is 0 to the solvers' accuracy. */
  private static final double ZERO = 1e-6;

  /** The figure's logarithmic axis ends here. */
  private static final double SMALLEST_DRAWN = 1e-4;

  private record Published(
      double leastEpsilon,
      double largeEpsilon,
      double traceMin,
      double leastSquares,
      double truncated,
      double rank) {}

  private final State target;
  private final Stabilisers stabilisers;
  private final int bases;
  private final NoiseModel noise;
  private final Counted resamples;
  private final Published published;
  private final RankTrials ranks;

  ReducedStateStudy(ConfigNode settings) {
    settings.allowOnly(
        "target", "bases", "noise", "resamples", "quickResamples", "published", "support");
    ConfigNode name = settings.get("target");
    String wanted = "name a stabiliser state, such as steane-0 or ghz";
    target = States.find(name.text(), 0).orElseThrow(() -> name.refusal(wanted));
    stabilisers = Stabilisers.of(target).orElseThrow(() -> name.refusal(wanted));
    bases = Counted.from(settings.get("bases"), 1, (int) Math.pow(3, target.qubits()));
    noise = NoiseModels.of(settings.get("noise"));
    settings.get("noise").check(() -> noise.truth(target, 0));
    resamples = Counted.of(settings, "resamples", 2, 100_000);
    ConfigNode paper = settings.get("published");
    published =
        new Published(
            paper.get("leastSquaredEpsilon").number(),
            paper.get("largeSquaredEpsilon").number(),
            paper.get("traceMinFidelity").number(),
            paper.get("leastSquaresFidelity").number(),
            paper.get("truncatedFidelity").number(),
            paper.get("truncatedRank").integer());
    ranks = new RankTrials(settings.get("support"));
  }

  @Override
  public void run(Session session, Findings findings) {
    Design design =
        Design.of(0, ReadoutSets.read("counts", target.qubits()))
            .sampleSettings(bases, session.seed());
    Simulation simulation = Simulation.run(target, design, noise, session.seed());
    Dataset data = simulation.data();
    Estimator plain = Estimator.leastSquares().trace(TraceCondition.FREE);
    Estimator sparing = Estimator.traceMinimisation();
    List<Estimator> estimators =
        List.of(
            plain,
            Estimator.of(Method.GRAD),
            sparing.leastEpsilon(),
            sparing.epsilon(Math.sqrt(published.leastEpsilon)),
            sparing.epsilon(Math.sqrt(published.largeEpsilon)));
    List<Fit<State>> fits =
        session.map("fits", estimators.size(), k -> estimators.get(k).fitState(data));
    Fit<State> ls = fits.get(0);
    int count = resamples.in(session);
    Bootstrap bootstrap = Bootstrap.of(plain, ls, count, session.seed()).withSupport();
    Support parametric = session.support("parametric resamples", bootstrap);
    Support other =
        session.support("non-parametric resamples", bootstrap.kind(Bootstrap.Kind.NON_PARAMETRIC));

    State truth = simulation.truth().state();
    FindingsTable table =
        findings
            .table("estimates", "The estimates")
            .remark(
                "The paper's ε bounds residual². Where no estimate meets it, the closest is shown.");
    row(table, "the truth", truth, NONE, NONE, NONE, NONE);
    row(table, "ls", ls, NONE, published.leastSquares);
    row(table, "grad", fits.get(1), NONE, published.leastSquares);
    row(table, "trace-min, least ε", fits.get(2), published.leastEpsilon, published.traceMin);
    row(table, "trace-min, the paper's least ε", fits.get(3), published.leastEpsilon, NONE);
    row(table, "trace-min, large ε", fits.get(4), published.largeEpsilon, NONE);
    truncated(table, "ls, overlap rule", parametric, parametric.overlapRank(), true);
    truncated(table, "ls, overlap rule, non-parametric", other, other.overlapRank(), true);
    truncated(table, "ls, noise rule", parametric, parametric.noiseRank(), false);
    check(findings, fits, parametric);
    findings.draw(figure(truth, fits, parametric, other));
    ranks.run(session, findings);
  }

  private void row(
      FindingsTable table, String name, Fit<State> fit, double epsilon, double fidelity) {
    row(table, name, fit.estimate(), fit.residual() * fit.residual(), epsilon, NONE, fidelity);
  }

  private void truncated(
      FindingsTable table, String name, Support support, int rank, boolean inPaper) {
    if (rank > 0) {
      double fidelity = inPaper ? published.truncated : NONE;
      double kept = inPaper ? published.rank : NONE;
      row(table, name, support.truncated(rank), NONE, NONE, kept, fidelity);
    }
  }

  private void row(
      FindingsTable table,
      String name,
      State state,
      double squaredResidual,
      double epsilon,
      double rank,
      double fidelity) {
    table
        .row()
        .word("estimate", name)
        .number("squaredResidual", "residual²", 3, squaredResidual)
        .number(
            "rank",
            "rank",
            0,
            (int) Arrays.stream(state.matrix().eigenvalues()).filter(value -> value > ZERO).count())
        .number("purity", "purity", 3, state.purity())
        .number(
            "coherentShare", "coherent", 3, StabiliserView.of(state, stabilisers).coherentShare())
        .number("fidelity", "fidelity", 3, state.fidelity(target))
        .number("publishedSquaredEpsilon", "paper: ε", 1, epsilon)
        .number("publishedRank", "rank", 0, rank)
        .number("publishedFidelity", "fidelity", 2, fidelity);
  }

  private void check(Findings findings, List<Fit<State>> fits, Support support) {
    Fit<State> ls = fits.get(0);
    Fit<State> grad = fits.get(1);
    List<Fit<State>> rising = List.of(ls, fits.get(2), fits.get(4));
    findings.check(
        "ls, grad and trace-min at the least and the large ε are solved",
        grad.status() == Status.OPTIMAL
            && rising.stream().allMatch(fit -> fit.status() == Status.OPTIMAL),
        "to a relative gap of 1e-6");
    double apart = Math.abs(grad.objective() - ls.objective());
    findings.check(
        "grad reaches the optimum of ls",
        apart <= grad.gap() + ls.gap(),
        Text.significant(apart, 2) + " apart");
    double[] fidelity = rising.stream().mapToDouble(f -> f.estimate().fidelity(target)).toArray();
    double[] purity = rising.stream().mapToDouble(fit -> fit.estimate().purity()).toArray();
    checkRise(findings, "fidelity rises from ls to trace-min, and with ε", fidelity);
    checkRise(findings, "so does purity", purity);
    double leading = support.truncated(1).fidelity(target);
    findings.check(
        "the leading eigenvector is mostly the target",
        leading > 0.5,
        "fidelity " + Text.fixed(leading, 3));
  }

  private static void checkRise(Findings findings, String claim, double[] values) {
    List<String> found = Arrays.stream(values).mapToObj(value -> Text.fixed(value, 3)).toList();
    findings.check(claim, values[0] < values[1] && values[1] < values[2], String.join(", ", found));
  }

  private Figure figure(State truth, List<Fit<State>> fits, Support parametric, Support other) {
    List<Series> diagonals = new ArrayList<>();
    add(diagonals, "the truth", diagonal(truth));
    add(diagonals, "ls", diagonal(fits.get(0).estimate()));
    add(diagonals, "trace-min, least ε", diagonal(fits.get(2).estimate()));
    add(diagonals, "trace-min, large ε", diagonal(fits.get(4).estimate()));
    List<Series> overlaps = new ArrayList<>();
    overlaps.add(series("parametric", Style.curve(4), parametric.overlaps()));
    overlaps.add(series("non-parametric", Style.curve(5), other.overlaps()));
    double[] level = new double[other.overlaps().length];
    Arrays.fill(level, other.overlapThreshold());
    overlaps.add(series("threshold", Style.guide(), level));
    return new Figure(
        "A simulated stabiliser state, from " + bases + " bases",
        "Values below " + Text.significant(SMALLEST_DRAWN, 1) + " are left out.",
        2,
        List.of(
            new Chart(
                "Diagonal in the stabiliser basis",
                Axis.of("place, from the largest").logarithmic(),
                Axis.of("probability").logarithmic(),
                diagonals),
            new Chart(
                "Eigenvectors of ls, between resamples",
                Axis.of("eigenvector").logarithmic(),
                Axis.of("mean overlap").logarithmic(),
                overlaps)));
  }

  private double[] diagonal(State state) {
    return StabiliserView.of(state, stabilisers).diagonal().stream()
        .mapToDouble(StabiliserView.Entry::re)
        .toArray();
  }

  private static void add(List<Series> all, String name, double[] values) {
    all.add(series(name, Style.curve(all.size()), values));
  }

  private static Series series(String name, Style style, double[] values) {
    int[] drawn =
        IntStream.range(0, values.length).filter(k -> values[k] > SMALLEST_DRAWN).toArray();
    return new Series(
        name,
        style,
        Arrays.stream(drawn).mapToDouble(k -> k + 1).toArray(),
        Arrays.stream(drawn).mapToDouble(k -> values[k]).toArray());
  }
}
