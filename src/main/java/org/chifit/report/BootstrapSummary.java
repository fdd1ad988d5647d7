package org.chifit.report;

import static org.chifit.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.Spreads;
import org.chifit.assess.Support;
import org.chifit.estimate.Fit;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.jspecify.annotations.Nullable;

/** A bootstrap as sections and as JSON. */
public final class BootstrapSummary {
  private static final int MOST_EIGENVALUES = 24;

  private BootstrapSummary() {}

  /** The spreads of the figures of merit. */
  public static Section figures(Spreads spreads, Fit<?> fit) {
    TextTable table = new TextTable("lrrr").header("", "estimate", "spread", "resamples' mean");
    spreads.fidelity().ifPresent(spread -> row(table, "fidelity", spread));
    spreads.overlap().ifPresent(spread -> row(table, "overlap", spread));
    row(table, "purity", spreads.purity());
    List<String> remarks = new ArrayList<>(List.of(Spreads.CAVEAT));
    if (!Double.isNaN(spreads.sigma())) {
      String size = Text.significant(spreads.sigma(), 3);
      remarks.add(
          "The resamples have Gaussian noise of "
              + (fit.data().hasSigma() ? size + " times the sigma column" : "σ = " + size)
              + (spreads.sigma() == (fit.data().hasSigma() ? 1 : fit.sigma())
                  ? "."
                  : ", as the residual suggests."));
    }
    String around = spreads.kind() == Bootstrap.Kind.PARAMETRIC ? "estimate" : "measured values";
    return new Section(
        "Bootstrap: standard deviations over "
            + spreads.resamples()
            + " resamples around the "
            + around,
        table,
        remarks);
  }

  private static void row(TextTable table, String name, Spreads.Spread spread) {
    // A fixed number of decimals would print a small spread as 0.
    String sd = spread.sd() < 1e-4 ? Text.significant(spread.sd(), 1) : fixed(spread.sd());
    table.row(name, fixed(spread.estimate()), "± " + sd, fixed(spread.mean()));
  }

  /** The leading eigenvalues, and which of them each rule keeps. */
  public static Section spectrum(Support support) {
    double[] values = support.eigenvalues();
    double[] overlaps = support.overlaps();
    int kept = Math.max(support.noiseRank(), support.overlapRank());
    TextTable table = new TextTable("rrrl").header("j", "eigenvalue", "mean overlap", "kept by");
    for (int j = 0; j < Math.min(Math.min(kept + 2, MOST_EIGENVALUES), values.length); j++) {
      boolean noise = j < support.noiseRank();
      boolean overlap = j < support.overlapRank();
      String rules = noise && overlap ? "both" : noise ? "noise" : overlap ? "overlap" : "";
      table.row(Integer.toString(j + 1), fixed(values[j]), fixed(overlaps[j]), rules);
    }
    return new Section("Leading eigenvalues, and their eigenvectors' overlap in resamples", table);
  }

  /** Each rule's rank, with the figures of the state truncated to it. */
  public static Section support(Support support, @Nullable Target target) {
    TextTable table =
        new TextTable("lrrrr")
            .header("rule", "threshold", "rank", "purity", target == null ? "" : "fidelity");
    rule(table, "noise", support.noiseThreshold(), support.noiseRank(), support, target);
    rule(table, "overlap", support.overlapThreshold(), support.overlapRank(), support, target);
    return new Section(
        "Support, and the state truncated to it",
        table,
        List.of(
            "The noise rule keeps the eigenvalues that noise cannot explain; the true rank may be"
                + " higher. The overlap rule is the published one, and also keeps some that are"
                + " noise. Truncating inflates purity and, usually, fidelity."));
  }

  private static void rule(
      TextTable table,
      String name,
      double threshold,
      int rank,
      Support support,
      @Nullable Target target) {
    State state = rank == 0 ? null : support.truncated(rank);
    table.row(
        name,
        fixed(threshold),
        Integer.toString(rank),
        state == null ? "" : fixed(state.purity()),
        state == null || target == null ? "" : fixed(state.fidelity(target)));
  }

  /** The JSON object {@code bootstrap}. */
  public static Json json(Spreads spreads, long seed) {
    Json object = Json.of("kind", spreads.kind().label());
    object.put("resamples", spreads.resamples());
    object.put("failed", spreads.failed());
    object.put("seed", seed);
    if (!Double.isNaN(spreads.sigma())) {
      object.put("noise", spreads.sigma());
    }
    spreads.fidelity().ifPresent(spread -> put(object, "fidelity", spread));
    spreads.overlap().ifPresent(spread -> put(object, "overlap", spread));
    put(object, "purity", spreads.purity());
    object.put("note", Spreads.CAVEAT);
    object.put("matrixSd", spreads.matrixSd());
    return object;
  }

  private static void put(Json object, String name, Spreads.Spread spread) {
    object.put(name + "Mean", spread.mean());
    object.put(name + "Sd", spread.sd());
  }

  /** The JSON object {@code support}. */
  public static Json json(Support support, @Nullable Target target) {
    return Json.of("rank", support.noiseRank())
        .with("eigenvalues", support.eigenvalues())
        .with("overlaps", support.overlaps())
        .with("noiseRule", rule(support, support.noiseThreshold(), support.noiseRank(), target))
        .with(
            "overlapRule",
            rule(support, support.overlapThreshold(), support.overlapRank(), target));
  }

  private static Json rule(Support support, double threshold, int rank, @Nullable Target target) {
    Json object = Json.of("threshold", threshold).with("rank", rank);
    if (rank > 0) {
      State truncated = support.truncated(rank);
      if (target != null) {
        object.put("fidelity", truncated.fidelity(target));
        object.put("overlap", truncated.overlap(target));
      }
      object.put("purity", truncated.purity());
      object.put("matrix", truncated.matrix());
    }
    return object;
  }
}
