package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.experiment.Dataset;
import org.chifit.experiment.TraceCondition;
import org.chifit.operator.Channel;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;

/** The sections that every fit's summary has. */
public final class FitSummary {

  private FitSummary() {}

  /** The figures of merit, against the target of this name if there is one. */
  public static Section quality(Fit<?> fit, @Nullable Target target, String targetName) {
    Channel channel = fit.channel();
    boolean state = channel.inputQubits() == 0;
    TextTable table = new TextTable("lll");
    if (target != null) {
      figure(
          table,
          "fidelity",
          channel.fidelity(target),
          state ? "state fidelity" : "process fidelity");
      figure(
          table, "overlap", channel.overlap(target), "NMR's \"fidelity\"; barely sees decoherence");
    }
    if (target instanceof Unitary gate) {
      figure(table, "average gate fidelity", channel.averageGateFidelity(gate), "");
    }
    figure(table, "purity", channel.purity(), state ? "1 for a pure state" : "1 for a unitary");
    if (fit.method() == Method.LINEAR) {
      figure(table, "least eigenvalue", channel.leastEigenvalue(), "unphysical if negative");
    }
    if (fit.trace() == TraceCondition.AT_MOST) {
      figure(table, "trace", channel.trace(), "the mean chance of an output; loss lowers fidelity");
    }
    return new Section(
        "Estimate of "
            + channel
            + (target == null ? "" : ", against " + targetName)
            + caveat(fit.status()),
        table,
        target == null ? List.of("Give --target to see the fidelity.") : List.of());
  }

  /** Standard error may be out of sight, so the title too says when the figures are provisional. */
  private static String caveat(Status status) {
    return switch (status) {
      case OPTIMAL -> "";
      case INFEASIBLE -> " (nothing fits within ε; this is the closest)";
      default -> " (not converged: " + status.label() + ")";
    };
  }

  private static void figure(TextTable table, String name, double value, String meaning) {
    table.row(name, Text.fixed(value), meaning);
  }

  /** What was measured, how much of the estimate that determines, and how the files were read. */
  public static Section data(Dataset data, Fit<?> fit) {
    List<String> remarks = new ArrayList<>();
    remarks.add(coverage(data, fit.rank(), fit.rankIsExact(), fit.parameters()));
    remarks.addAll(data.notes());
    return new Section("Data", remarks);
  }

  static String coverage(Dataset data, int rank, boolean exact, int parameters) {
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
