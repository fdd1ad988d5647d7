package org.chifit.validation;

import static java.util.Objects.requireNonNull;
import static org.chifit.validation.PublishedProcess.CS_PEB;
import static org.chifit.validation.PublishedProcess.LS_PB;
import static org.chifit.validation.PublishedProcess.LS_PEB;
import static org.chifit.validation.PublishedProcess.METHODS;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chifit.estimate.Fit;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
import org.chifit.report.Text;
import org.chifit.solver.Solver;
import org.chifit.solver.Solvers;
import org.chifit.solver.Status;
import org.chifit.study.SweepPoint;
import org.chifit.study.SweepResult.Curve;
import org.chifit.validation.PublishedProcess.Least;

/**
 * Compressed sensing against least squares, in the Pauli and Pauli-error bases, on all and on few
 * of the rows of simulated experiments.
 */
final class ReducedProcessStudy implements Study {
  /** Rounding leaves about 1e-17 where an entry of χ is zero. */
  private static final double ZERO = 1e-12;

  /** Two estimates this close agree to the four decimals that are published. */
  private static final double SAME = 5e-5;

  private final double threshold;
  private final int trials;
  private final int quickTrials;
  private final Solver solver;
  private final List<PublishedProcess> processes = new ArrayList<>();

  ReducedProcessStudy(ConfigNode settings) {
    settings.allowOnly(
        "threshold", "trials", "quickTrials", "sizes", "quickSizes", "tolerance", "processes");
    threshold = settings.get("threshold").number();
    if (!(threshold > 0 && threshold <= 1)) {
      throw settings.get("threshold").refusal("threshold must be above 0 and at most 1");
    }
    trials = Counted.from(settings.get("trials"), 2, 100_000);
    quickTrials = Counted.from(settings.get("quickTrials"), 2, 100_000);
    ConfigNode tolerance = settings.get("tolerance");
    Solver plain = Solvers.named(Solvers.names().get(0));
    solver = plain.with(tolerance.check(() -> plain.settings().withTolerance(tolerance.number())));
    ConfigNode listed = settings.get("processes");
    listed
        .entries()
        .forEach((name, node) -> processes.add(PublishedProcess.of(name, node, settings)));
    if (processes.isEmpty()) {
      throw listed.refusal("list at least one process");
    }
  }

  @Override
  public void run(Session session, Findings findings) {
    compareCounts(findings);
    int count = session.quick() ? quickTrials : trials;
    FindingsTable reduced = reducedTable(findings, count);
    FindingsTable least = leastTable(findings);
    FindingsTable full = fullTable(findings);
    FindingsTable curves = curvesTable(findings);
    List<ProcessTrials> all = new ArrayList<>();
    // Rows go in process by process, so an interrupted study shows those that it finished.
    for (PublishedProcess process : processes) {
      ProcessTrials run = new ProcessTrials(process, count, solver, session);
      all.add(run);
      for (String method : METHODS) {
        addReduced(reduced, run, method);
        addLeast(least, run, method);
        addFull(full, run, method);
        addCurve(curves, run, method);
      }
    }
    checkClaims(findings, all, session.quick());
    List<ProcessTrials> plotted = all.stream().filter(run -> run.process().plotted()).toList();
    if (!plotted.isEmpty()) {
      findings.draw(ProcessFigure.of(plotted, count, threshold));
    }
  }

  private void compareCounts(Findings findings) {
    FindingsTable table =
        findings
            .table("counts", "Rows of the full data, and non-zero entries of the ideal χ")
            .words("process")
            .numbers("publishedRows", "paper: rows", 0)
            .numbers("publishedPauli", "pb", 0)
            .numbers("publishedPauliError", "peb", 0)
            .numbers("rows", "chifit: rows", 0)
            .numbers("pauli", "pb", 0)
            .numbers("pauliError", "peb", 0);
    List<String> wrong = new ArrayList<>();
    for (PublishedProcess process : processes) {
      long rows = process.design().rows();
      int pauli = nonZero(process, OperatorBasis.pauli());
      int error = nonZero(process, OperatorBasis.pauliError(process.gate()));
      table.row(process.name(), process.rows(), process.nonZero(), 1, rows, pauli, error);
      if (rows != process.rows() || pauli != process.nonZero() || error != 1) {
        wrong.add(process.name());
      }
    }
    findings.check("rows and non-zero entries are as published", processes.size(), wrong);
  }

  private static int nonZero(PublishedProcess process, OperatorBasis basis) {
    ComplexMatrix chi = process.gate().channel().chi(basis).matrix();
    double[] re = chi.realParts();
    double[] im = chi.imaginaryParts();
    return (int) IntStream.range(0, re.length).filter(k -> Math.hypot(re[k], im[k]) > ZERO).count();
  }

  private static FindingsTable reducedTable(Findings findings, int count) {
    return findings
        .table("reduced", "At the published sizes, over " + count + " random subsets")
        .words("process")
        .words("method")
        .numbers("size", "rows", 0)
        .numbers("publishedOverlapMean", "paper", 4)
        .numbers("publishedOverlapSd", "sd", 4)
        .numbers("overlapMean", "overlap", 4)
        .numbers("overlapSd", "sd", 4)
        .numbers("fidelityMean", "fidelity", 4)
        .numbers("fidelitySd", "sd", 4)
        .numbers("trueFidelity", "true", 4)
        .numbers("flatShare", "flat", 2)
        .remark(
            "The paper's \"fidelity\" is the overlap. Under fidelity is the estimates' process"
                + " fidelity, under true that of the simulated gate, and under flat the share of"
                + " subsets that a diagonal χ fits.");
  }

  private static void addReduced(FindingsTable table, ProcessTrials run, String method) {
    Least published = run.process().reduced().get(method);
    if (published != null) {
      SweepPoint point = run.point(method, published.size());
      table.row(
          run.process().name(),
          method,
          published.size(),
          published.mean(),
          published.sd(),
          point.overlap().mean(),
          point.overlap().sd(),
          point.fidelity().mean(),
          point.fidelity().sd(),
          trueFidelity(run),
          point.flatShare());
    }
  }

  private FindingsTable leastTable(Findings findings) {
    return findings
        .table("least", "The fewest rows whose mean passes " + Text.significant(threshold, 6))
        .words("process")
        .words("method")
        .numbers("publishedByOverlap", "paper", 0)
        .numbers("byOverlap", "by overlap", 0)
        .numbers("byFidelity", "by fidelity", 0)
        .words("tried")
        .remark("A dash means that no size tried passes.");
  }

  private void addLeast(FindingsTable table, ProcessTrials run, String method) {
    Least published = run.process().reduced().get(method);
    Curve curve = run.curve(method);
    table.row(
        run.process().name(),
        method,
        cell(published == null ? OptionalInt.empty() : OptionalInt.of(published.size())),
        cell(curve.leastSizeByOverlap(threshold)),
        cell(curve.leastSizeByFidelity(threshold)),
        String.join(" ", curve.points().stream().map(point -> "" + point.size()).toList()));
  }

  private static Object cell(OptionalInt size) {
    return size.isPresent() ? (Object) size.getAsInt() : (Object) Double.NaN;
  }

  private static FindingsTable fullTable(Findings findings) {
    return findings
        .table("full", "On all rows")
        .words("process")
        .words("method")
        .numbers("publishedOverlap", "paper", 4)
        .numbers("overlap", "overlap", 4)
        .numbers("trueOverlap", "true", 4)
        .numbers("fidelity", "fidelity", 4)
        .numbers("trueFidelity", "true", 4);
  }

  private static void addFull(FindingsTable table, ProcessTrials run, String method) {
    PublishedProcess process = run.process();
    Channel estimate = run.full(method).channel();
    table.row(
        process.name(),
        method,
        process.full().getOrDefault(method, Double.NaN),
        estimate.overlap(process.gate()),
        run.truth().overlap(process.gate()),
        estimate.fidelity(process.gate()),
        trueFidelity(run));
  }

  private static FindingsTable curvesTable(Findings findings) {
    return findings
        .table("curves", "Every size")
        .jsonOnly()
        .words("process")
        .words("method")
        .numbers("size", "", 0)
        .numbers("overlapMean", "", 4)
        .numbers("overlapSd", "", 4)
        .numbers("fidelityMean", "", 4)
        .numbers("fidelitySd", "", 4)
        .numbers("trueErrorMean", "", 4)
        .numbers("flatShare", "", 2)
        .numbers("failed", "", 0);
  }

  private static void addCurve(FindingsTable table, ProcessTrials run, String method) {
    for (SweepPoint point : run.curve(method).points()) {
      table.row(
          run.process().name(),
          method,
          point.size(),
          point.overlap().mean(),
          point.overlap().sd(),
          point.fidelity().mean(),
          point.fidelity().sd(),
          point.trueError().mean(),
          point.flatShare(),
          point.failed());
    }
  }

  private static double trueFidelity(ProcessTrials run) {
    return run.truth().fidelity(run.process().gate());
  }

  private void checkClaims(Findings findings, List<ProcessTrials> all, boolean quick) {
    String bar = Text.significant(threshold, 6);
    check(
        findings,
        "cs-peb's mean overlap passes "
            + bar
            + " at the published size"
            + (quick ? ", within 2 standard errors" : ""),
        all.stream().filter(run -> run.process().reduced().containsKey(CS_PEB)).toList(),
        run -> passesAtPublishedSize(run, quick ? 2 : 0));
    check(
        findings,
        "no method's mean overlap passes " + bar + " with fewer rows than cs-peb's",
        all,
        run -> METHODS.stream().allMatch(other -> fewest(run, CS_PEB) <= fewest(run, other)));
    check(
        findings,
        "ls-peb and ls-pb, fitted apart to all rows, give one estimate",
        all,
        run -> run.full(LS_PEB).channel().distance(run.full(LS_PB).channel()) <= SAME);
    check(
        findings,
        "every fit is solved to its tolerance",
        all,
        run ->
            run.points().stream().allMatch(point -> point.failed() == 0)
                && METHODS.stream()
                    .map(run::full)
                    .map(Fit::status)
                    .allMatch(Status.OPTIMAL::equals));
  }

  private boolean passesAtPublishedSize(ProcessTrials run, double standardErrors) {
    SweepPoint point =
        run.point(CS_PEB, requireNonNull(run.process().reduced().get(CS_PEB)).size());
    double allowance = standardErrors * point.overlap().sd() / Math.sqrt(point.trials());
    return point.overlap().mean() + allowance > threshold;
  }

  private int fewest(ProcessTrials run, String method) {
    return run.curve(method).leastSizeByOverlap(threshold).orElse(Integer.MAX_VALUE);
  }

  private static void check(
      Findings findings, String claim, List<ProcessTrials> runs, Predicate<ProcessTrials> holds) {
    findings.check(
        claim,
        runs.size(),
        runs.stream().filter(holds.negate()).map(run -> run.process().name()).toList());
  }
}
