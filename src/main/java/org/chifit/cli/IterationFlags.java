package org.chifit.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chifit.estimate.Estimator;
import org.chifit.estimate.Method;
import org.chifit.estimate.SparseTerm;
import org.chifit.experiment.Dataset;
import org.chifit.report.LargestEntries;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of {@code grad} and {@code fp-admm}, and what those methods add to a result. */
final class IterationFlags implements FitExtension {
  @Option(
      names = "--rank",
      paramLabel = "R",
      description = "The largest rank that grad may give its estimate. Default: full.")
  @Nullable Integer rank;

  @Option(
      names = {"--sparse-weight", "--lambda"},
      paramLabel = "L",
      description =
          "The weight of fp-admm's sparse term, which takes up interference. Default: 1, at which"
              + " it stays empty.")
  @Nullable Double sparseWeight;

  @Override
  public Estimator configure(Estimator estimator, Dataset data) {
    Estimator ranked = rank == null ? estimator : estimator.maxRank(rank);
    return sparseWeight == null ? ranked : ranked.sparseWeight(sparseWeight);
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (rank != null && outcome.fit().method() == Method.GRAD) {
      outcome.put("maxRank", rank);
    }
    SparseTerm term = outcome.fit().sparseTerm().orElse(null);
    if (term != null) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("weight", term.weight());
      object.put("share", term.share());
      object.put("entries", term.entries());
      object.put("matrix", term.matrix());
      outcome.put("sparseTerm", object);
      outcome.addDetail(LargestEntries.of(term, outcome.fit().channel()));
    }
  }
}
