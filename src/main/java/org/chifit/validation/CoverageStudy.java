package org.chifit.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.chifit.batch.Seeds;
import org.chifit.design.FidelityDesign;
import org.chifit.experiment.Dataset;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Channel;
import org.chifit.report.Text;
import org.chifit.simulate.Design;
import org.chifit.witness.IntervalRule;
import org.chifit.witness.IntervalRule.Bounds;

/** How often the fidelity interval holds the truth, and what designed rows certify. */
final class CoverageStudy implements Study {
  private final double confidence;
  private final double leastCoverage;
  private final double[] fidelities;
  private final int repeats;
  private final int quickRepeats;
  private final int draws;
  private final int quickDraws;
  private final List<CoverageCase> experiments = new ArrayList<>();
  private final List<CoverageCase> designs = new ArrayList<>();

  CoverageStudy(ConfigNode settings) {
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
    repeats = Apparatus.repeats(settings.get("repeats"));
    quickRepeats = Apparatus.repeats(settings.get("quickRepeats"));
    draws = Apparatus.repeats(settings.get("draws"));
    quickDraws = Apparatus.repeats(settings.get("quickDraws"));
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
    int count = session.quick() ? quickRepeats : repeats;
    FindingsTable table =
        findings
            .table("coverage", "Coverage over " + count + " repeats of each experiment")
            .words("experiment")
            .numbers("size", "size", 0)
            .numbers("fidelity", "fidelity", 3)
            .numbers("coverage", "coverage", 3)
            .numbers("medianLower", "median lower", 4)
            .numbers("medianUpper", "upper", 4);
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
          double upper = median(found.stream().mapToDouble(Bounds::upper).toArray());
          table.row(bench.name(), size, truth, coverage, medianLower(found), upper);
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
    List<Bounds> found = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      found.add(experiment.run(truth, Seeds.derive(seed, k)));
    }
    return found;
  }

  private void design(Session session, Findings findings) {
    int count = session.quick() ? quickDraws : draws;
    double fidelity = FidelityDesign.referenceFidelity();
    FindingsTable table =
        findings
            .table("designs", "The lower end at a true fidelity of " + fidelity)
            .words("design")
            .numbers("size", "size", 0)
            .numbers("expected", "designed: expected", 3)
            .numbers("designed", "median", 3)
            .numbers("random", "random: median", 3)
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
        double median = medianLower(designed);
        double expected = planner.expected(plan, fidelity).lower();
        table.row(bench.name(), size, expected, median, medianLower(random));
        Double claimed = bench.certifies().get(size);
        if (claimed != null) {
          String claim = size + " designed rows of " + bench.name() + " certify " + claimed;
          findings.check(claim, median >= claimed, "a median of " + Text.fixed(median, 3));
        }
      }
    }
  }

  private static double medianLower(List<Bounds> all) {
    return median(all.stream().mapToDouble(Bounds::lower).toArray());
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
