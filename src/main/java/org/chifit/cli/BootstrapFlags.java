package org.chifit.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.chifit.BadInputException;
import org.chifit.assess.Bootstrap;
import org.chifit.assess.Spreads;
import org.chifit.assess.Support;
import org.chifit.batch.Runner;
import org.chifit.operator.State;
import org.chifit.operator.Target;
import org.chifit.report.BootstrapSummary;
import org.chifit.report.LargestEntries;
import org.chifit.solver.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --bootstrap} and {@code --support}. */
final class BootstrapFlags implements FitExtension {
  private static final int SUPPORT_RESAMPLES = 100;

  @Option(
      names = "--bootstrap",
      paramLabel = "N",
      description = "Fit N resamples, and show their spreads. These miss the estimator's bias.")
  @Nullable Integer resamples;

  @Option(
      names = "--resample",
      paramLabel = "KIND",
      description =
          "parametric (default) draws around the estimate, non-parametric around the measured"
              + " values.")
  @Nullable String kind;

  @Option(
      names = "--support",
      description = "Find the rank that a state's data support. Implies --bootstrap 100.")
  boolean support;

  @Option(names = "--seed", paramLabel = "S", description = "Decides the resamples. Default: 1.")
  long seed = 1;

  @Mixin RunnerFlags runners = new RunnerFlags();

  /** How many resamples to fit; 0 for no bootstrap. */
  private int count() {
    return resamples != null ? resamples : support ? SUPPORT_RESAMPLES : 0;
  }

  @Override
  public void check(FitRequest request) {
    if (count() == 0) {
      if (kind != null || support || runners.spark) {
        throw new BadInputException(
            "--resample, --support and --spark need resamples; give --bootstrap 100, say");
      }
      return;
    }
    Bootstrap.requireResamples(count());
    if (kind != null) {
      Bootstrap.Kind.parse(kind);
    }
    if (support && request.data().inputQubits() > 0) {
      throw new BadInputException("--support is for states, but these data have inputs; drop it");
    }
    if (!runners.spark || runners.threads != null) {
      // Threads cost nothing to open, and a faulty number is then refused before the fit.
      runners.open().close();
    }
  }

  @Override
  public void assess(FitOutcome outcome, Terminal terminal) {
    if (count() == 0) {
      return;
    }
    Status status = outcome.fit().status();
    if (status != Status.OPTIMAL) {
      throw new BadInputException("no bootstrap of a fit whose status is " + status.label());
    }
    Target target = outcome.request().target();
    Bootstrap bootstrap = Bootstrap.of(outcome.request().estimator(), outcome.fit(), count(), seed);
    bootstrap = kind == null ? bootstrap : bootstrap.kind(Bootstrap.Kind.parse(kind));
    bootstrap = target == null ? bootstrap : bootstrap.target(target);
    Spreads spreads = run(support ? bootstrap.withSupport() : bootstrap, terminal);
    spreads.warnings().forEach(outcome::warn);
    outcome.put("bootstrap", json(spreads));
    outcome.addVerdict(BootstrapSummary.figures(spreads, outcome.fit()));
    outcome.addDetail(LargestEntries.spreads(outcome.fit(), spreads.matrixSd()));
    Support found = spreads.support().orElse(null);
    if (found != null) {
      outcome.put("support", json(found, target));
      outcome.addDetail(BootstrapSummary.spectrum(found));
      outcome.addDetail(BootstrapSummary.support(found, target));
    }
  }

  private Spreads run(Bootstrap bootstrap, Terminal terminal) {
    try (Runner runner = runners.open();
        Progress progress = new Progress(terminal, "bootstrap")) {
      return bootstrap.run(
          runner,
          new Bootstrap.Progress() {
            @Override
            public void update(int done, int all) {
              progress.show((double) done / all, done + " of " + all + " resamples");
            }

            @Override
            public boolean stopRequested() {
              return terminal.stopRequested();
            }
          });
    }
  }

  private Map<String, Object> json(Spreads spreads) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("kind", spreads.kind().label());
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

  private static void put(Map<String, Object> object, String name, Spreads.Spread spread) {
    object.put(name + "Mean", spread.mean());
    object.put(name + "Sd", spread.sd());
  }

  private static Map<String, Object> json(Support support, @Nullable Target target) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("rank", support.noiseRank());
    object.put("eigenvalues", support.eigenvalues());
    object.put("overlaps", support.overlaps());
    object.put("noiseRule", rule(support, support.noiseThreshold(), support.noiseRank(), target));
    object.put(
        "overlapRule", rule(support, support.overlapThreshold(), support.overlapRank(), target));
    return object;
  }

  private static Map<String, Object> rule(
      Support support, double threshold, int rank, @Nullable Target target) {
    Map<String, Object> object = new LinkedHashMap<>();
    object.put("threshold", threshold);
    object.put("rank", rank);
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
