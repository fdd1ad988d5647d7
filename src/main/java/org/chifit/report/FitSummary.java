package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Text;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.solver.Status;

/** The sections that every fit's summary has. */
public final class FitSummary {

  private FitSummary() {}

  /** What was measured, how much of the estimate that determines, and how the files were read. */
  public static Section data(Dataset data, Fit<?> fit) {
    List<String> remarks = new ArrayList<>();
    remarks.add(coverage(data, fit.rank(), fit.rankIsExact(), fit.parameters()));
    remarks.addAll(data.notes());
    return new Section("Data", remarks);
  }

  static String coverage(Dataset data, int rank, boolean exact, int parameters) {
    if (data.hasPasses()) {
      List<Integer> passes = List.copyOf(data.byPasses().keySet());
      return Text.count(data.size(), data.kind().rowNoun())
          + " at "
          + (passes.size() > 1 ? passes.get(0) + " to " : "")
          + passes.get(passes.size() - 1)
          + " passes see "
          + (rank == parameters ? "all" : "about " + rank + " of the")
          + " "
          + parameters
          + " free parameters of the gate, up to a change of frame.";
    }
    return Text.count(data.size(), data.kind().rowNoun())
        + (data.size() == 1 ? " sees " : " see ")
        + (exact ? "" : "at most ")
        + (exact && rank == parameters ? "all " : rank + " of the ")
        + parameters
        + " free parameters.";
  }

  /** The problem that was solved, and how the solve ended. */
  public static Section solve(Fit<?> fit) {
    TextTable table = new TextTable("ll");
    table.row("method", method(fit));
    if (fit.epsilonSource().isPresent()) {
      table.row(
          "ε",
          Text.significant(fit.epsilon().orElseThrow(), 5)
              + " ("
              + fit.epsilonSource().get().description()
              + ")");
    }
    table.row("residual", Text.significant(fit.residual(), 5));
    if (fit.objective() != fit.residual()) {
      table.row("objective", Text.significant(fit.objective(), 8) + objectiveMeaning(fit));
    }
    String gap = ", no certified gap";
    if (fit.method() == Method.PROJECTED || fit.method() == Method.LINEAR) {
      gap = ", gap " + Text.significant(fit.gap(), 2);
    } else if (Double.isFinite(fit.gap())) {
      boolean excused = fit.status() == Status.OPTIMAL && fit.relativeGap() > fit.tolerance();
      gap =
          ", relative gap "
              + Text.significant(fit.relativeGap(), 2)
              + " (tolerance "
              + Text.significant(fit.tolerance(), 2)
              + (!excused
                  ? ""
                  : fit.method() == Method.GRAD ? "; at rest" : "; the rest is rounding")
              + ")";
    }
    table.row(
        "status",
        (fit.method() == Method.PROJECTED ? "closed form" : fit.status().label())
            + gap
            + (fit.flat() ? "; flat, so other estimates are as good" : ""));
    table.row(
        "solver",
        fit.solver()
            + (fit.iterations() == 0 ? "" : ", " + Text.count(fit.iterations(), "iteration"))
            + ", "
            + Text.duration(fit.seconds()));
    return new Section("Fit", table);
  }

  private static String objectiveMeaning(Fit<?> fit) {
    return switch (fit.method()) {
      case COMPRESSED_SENSING -> " (the sum of the entries' moduli)";
      case MAXIMUM_LIKELIHOOD -> " (the negative log-likelihood)";
      case WEIGHTED_LEAST_SQUARES -> " (the weighted residual)";
      case TRACE_MINIMISATION -> " (the trace before scaling)";
      default -> "";
    };
  }

  /** The method with its basis and trace condition: {@code cs, pauli basis, trace fixed}. */
  public static String method(Fit<?> fit) {
    boolean chi = fit.channel().inputQubits() == fit.channel().outputQubits();
    return fit.method().label()
        + (chi ? ", " + fit.basis().name() + " basis" : "")
        + ", trace "
        + fit.trace().label();
  }
}
