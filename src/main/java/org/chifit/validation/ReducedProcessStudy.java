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
import org.chifit.Text;
import org.chifit.estimate.Fit;
import org.chifit.io.config.ConfigNode;
import org.chifit.linalg.ComplexMatrix;
import org.chifit.operator.Channel;
import org.chifit.operator.OperatorBasis;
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
  private final Counted trials;
  private final Solver solver;
  private final List<PublishedProcess> processes = new ArrayList<>();

  ReducedProcessStudy(ConfigNode settings) {
    settings.allowOnly(
        "threshold", "trials", "quickTrials", "sizes", "quickSizes", "tolerance", "processes");
    threshold = settings.get("threshold").number();
    if (!(threshold > 0 && threshold <= 1)) {
      throw settings.get("threshold").refusal("threshold must be above 0 and at most 1");
    }
    trials = Counted.of(settings, "trials", 2, 100_000);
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
    int count = trials.in(session);
    FindingsTable reduced =
        findings
            .table("reduced", "At the published sizes, over " + count + " random subsets")
            .remark(
                "The paper's \"fidelity\" is the overlap. Under fidelity is the estimates' process"
                    + " fidelity, under true that of the simulated gate, and under flat the share of"
                    + " subsets that a diagonal χ fits.");
    FindingsTable least =
        findings
            .table("least", "The fewest rows whose mean passes " + Text.significant(threshold, 6))
            .remark("A dash means that no size tried passes.");
    FindingsTable full = findings.table("full", "On all rows");
    FindingsTable curves = findings.table("curves", "Every size").jsonOnly();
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
        findings.table("counts", "Rows of the full data, and non-zero entries of the ideal χ");
    List<String> wrong = new ArrayList<>();
    for (PublishedProcess process : processes) {
      long rows = process.design().rows();
      int pauli = nonZero(process, OperatorBasis.pauli());
      int error = nonZero(process, OperatorBasis.pauliError(process.gate()));
      table
          .row()
          .word("process", process.name())
          .number("publishedRows", "paper: rows", 0, process.rows())
          .number("publishedPauli", "pb", 0, process.nonZero())
          .number("publishedPauliError", "peb", 0, 1)
          .number("rows", "chifit: rows", 0, rows)
          .number("pauli", "pb", 0, pauli)
          .number("pauliError", "peb", 0, error);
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

  private static void addReduced(FindingsTable table, ProcessTrials run, String method) {
    Least published = run.process().reduced().get(method);
    if (published != null) {
      SweepPoint point = run.point(method, published.size());
      table
          .row()
          .word("process", run.process().name())
          .word("method", method)
          .number("size", "rows", 0, published.size())
          .number("publishedOverlapMean", "paper", 4, published.mean())
          .number("publishedOverlapSd", "sd", 4, published.sd())
          .number("overlapMean", "overlap", 4, point.overlap().mean())
          .number("overlapSd", "sd", 4, point.overlap().sd())
          .number("fidelityMean", "fidelity", 4, point.fidelity().mean())
          .number("fidelitySd", "sd", 4, point.fidelity().sd())
          .number("trueFidelity", "true", 4, trueFidelity(run))
          .number("flatShare", "flat", 2, point.flatShare());
    }
  }

  private void addLeast(FindingsTable table, ProcessTrials run, String method) {
    Least published = run.process().reduced().get(method);
    Curve curve = run.curve(method);
    table
        .row()
        .word("process", run.process().name())
        .word("method", method)
        .number(
            "publishedByOverlap",
            "paper",
            0,
            cell(published == null ? OptionalInt.empty() : OptionalInt.of(published.size())))
        .number("byOverlap", "by overlap", 0, cell(curve.leastSizeByOverlap(threshold)))
        .number("byFidelity", "by fidelity", 0, cell(curve.leastSizeByFidelity(threshold)))
        .word(
            "tried",
            String.join(" ", curve.points().stream().map(point -> "" + point.size()).toList()));
  }

  private static Number cell(OptionalInt size) {
    return size.isPresent() ? (Number) size.getAsInt() : (Number) Double.NaN;
  }

  private static void addFull(FindingsTable table, ProcessTrials run, String method) {
    PublishedProcess process = run.process();
    Channel estimate = run.full(method).channel();
    table
        .row()
        .word("process", process.name())
        .word("method", method)
        .number("publishedOverlap", "paper", 4, process.full().getOrDefault(method, Double.NaN))
        .number("overlap", "overlap", 4, estimate.overlap(process.gate()))
        .number("trueOverlap", "true", 4, run.truth().overlap(process.gate()))
        .number("fidelity", "fidelity", 4, estimate.fidelity(process.gate()))
        .number("trueFidelity", "true", 4, trueFidelity(run));
  }

  private static void addCurve(FindingsTable table, ProcessTrials run, String method) {
    for (SweepPoint point : run.curve(method).points()) {
      table
          .row()
          .word("process", run.process().name())
          .word("method", method)
          .number("size", "", 0, point.size())
          .number("overlapMean", "", 4, point.overlap().mean())
          .number("overlapSd", "", 4, point.overlap().sd())
          .number("fidelityMean", "", 4, point.fidelity().mean())
          .number("fidelitySd", "", 4, point.fidelity().sd())
          .number("trueErrorMean", "", 4, point.trueError().mean())
          .number("flatShare", "", 2, point.flatShare())
          .number("failed", "", 0, point.failed());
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
    findings.check(claim, runs, run -> run.process().name(), holds);
  }
}
