package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chifit.Text;
import org.chifit.batch.Seeds;
import org.chifit.design.FidelityDesign;
import org.chifit.experiment.Dataset;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Channel;
import org.chifit.simulate.Design;
import org.chifit.validation.Counted;
import org.chifit.validation.Findings;
import org.chifit.validation.FindingsTable;
import org.chifit.validation.Session;
import org.chifit.validation.Study;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.IntervalRule.Bounds;

/** How often the fidelity interval holds the truth, and what designed rows certify. */
public final class CoverageStudy implements Study {
  private final double confidence;
  private final double leastCoverage;
  private final double[] fidelities;
  private final Counted repeats;
  private final Counted draws;
  private final List<CoverageCase> experiments = new ArrayList<>();
  private final List<CoverageCase> designs = new ArrayList<>();

  public CoverageStudy(ConfigNode settings) {
    settings.allowOnly(
        "confidence",
        "leastCoverage",
        "fidelities",
        "errors",
        "repeats",
        "quickRepeats",
        "draws",
        "quickDraws",
        "experiments",
        "designs");
    ConfigNode level = settings.get("confidence");
    confidence = level.check(() -> IntervalRule.requireConfidence(level.number()));
    leastCoverage = settings.get("leastCoverage").number();
    fidelities = settings.get("fidelities").numbers();
    repeats = Counted.of(settings, "repeats", 2, 1_000_000);
    draws = Counted.of(settings, "draws", 2, 1_000_000);
    if (!Arrays.stream(fidelities).allMatch(value -> value >= 0.6 && value <= 1)) {
      throw settings.get("fidelities").refusal("each fidelity must be from 0.6 to 1");
    }
    ConfigNode errors = settings.get("errors");
    settings
        .get("experiments")
        .entries()
        .forEach((name, node) -> experiments.add(new CoverageCase(name, node, errors, false)));
    settings
        .get("designs")
        .entries()
        .forEach((name, node) -> designs.add(new CoverageCase(name, node, errors, true)));
  }

  @Override
  public void run(Session session, Findings findings) {
    cover(session, findings);
    design(session, findings);
  }

  private static List<CoverageCase> chosen(List<CoverageCase> all, Session session) {
    return all.stream().filter(bench -> !bench.sizes(session.quick()).isEmpty()).toList();
  }

  private void cover(Session session, Findings findings) {
    int count = repeats.in(session);
    FindingsTable table =
        findings.table("coverage", "Coverage over " + count + " repeats of each experiment");
    List<String> exceptions = new ArrayList<>();
    int cases = 0;
    for (CoverageCase bench : chosen(experiments, session)) {
      for (int size : bench.sizes(session.quick())) {
        long seed = Seeds.derive(session.seed(), bench.name().hashCode(), size);
        Design design = bench.candidates().sampleRows(size, seed);
        List<List<Bounds>> all =
            session.map(
                bench.name(),
                fidelities.length,
                k -> repeat(bench, design, fidelities[k], count, Seeds.derive(seed, k)));
        for (int k = 0; k < fidelities.length; k++, cases++) {
          double truth = fidelities[k];
          List<Bounds> found = all.get(k);
          // An interval that was given up for [0, 1] counts as a miss.
          long covering =
              found.stream()
                  .filter(it -> it.consistent() && it.lower() <= truth && truth <= it.upper())
                  .count();
          double coverage = (double) covering / count;
          table
              .row()
              .word("experiment", bench.name())
              .number("size", "size", 0, size)
              .number("fidelity", "fidelity", 4, truth)
              .number("coverage", "coverage", 3, coverage)
              .number("medianLower", "median lower", 4, median(found, Bounds::lower))
              .number("medianUpper", "upper", 4, median(found, Bounds::upper));
          if (coverage < leastCoverage) {
            exceptions.add(bench.name() + " " + size + " at " + truth);
          }
        }
      }
    }
    findings.check("the coverage is at least " + leastCoverage, cases, exceptions);
  }

  private List<Bounds> repeat(
      CoverageCase bench, Design design, double fidelity, int count, long seed) {
    Channel truth = bench.truth(fidelity, seed);
    CoverageCase.Experiment experiment = bench.experiment(design, confidence);
    return IntStream.range(0, count)
        .mapToObj(k -> experiment.run(truth, Seeds.derive(seed, k)))
        .toList();
  }

  private void design(Session session, Findings findings) {
    int count = draws.in(session);
    double fidelity = FidelityDesign.referenceFidelity();
    FindingsTable table =
        findings
            .table("designs", "The lower end at a true fidelity of " + fidelity)
            .remark("Each of " + count + " draws has its own error, noise and random rows.");
    for (CoverageCase bench : chosen(designs, session)) {
      long seed = Seeds.derive(session.seed(), bench.name().hashCode());
      List<Channel> truths =
          session.map(bench.name(), count, k -> bench.truth(fidelity, Seeds.derive(seed, k)));
      FidelityDesign planner = bench.planner().confidence(confidence);
      List<Integer> sizes = bench.sizes(session.quick());
      List<Dataset> plans =
          session.map(
              bench.name() + " search",
              sizes.size(),
              k -> planner.choose(bench.candidates(), sizes.get(k), session.seed()));
      for (Dataset plan : plans) {
        int size = plan.size();
        CoverageCase.Experiment planned = bench.experiment(Design.of(plan), confidence);
        List<Bounds> designed = new ArrayList<>();
        for (int k = 0; k < count; k++) {
          designed.add(planned.run(truths.get(k), Seeds.derive(seed, k, size)));
        }
        List<Bounds> random =
            session.map(
                bench.name() + " " + size,
                count,
                k -> {
                  long own = Seeds.derive(seed, k, size);
                  Design rows = bench.candidates().sampleRows(size, own);
                  return bench.experiment(rows, confidence).run(truths.get(k), own);
                });
        double median = median(designed, Bounds::lower);
        double expected = planner.expected(plan, fidelity).lower();
        table
            .row()
            .word("design", bench.name())
            .number("size", "size", 0, size)
            .number("expected", "designed: expected", 3, expected)
            .number("designed", "median", 3, median)
            .number("random", "random: median", 3, median(random, Bounds::lower));
        Double claimed = bench.certifies().get(size);
        if (claimed != null) {
          String claim = size + " designed rows of " + bench.name() + " certify " + claimed;
          findings.check(claim, median >= claimed, "a median of " + Text.fixed(median, 3));
        }
      }
    }
  }

  private static double median(List<Bounds> all, ToDoubleFunction<Bounds> end) {
    double[] values = all.stream().mapToDouble(end).sorted().toArray();
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
