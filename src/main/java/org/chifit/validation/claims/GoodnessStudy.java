package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.chifit.assess.GoodnessOfFit;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Dataset;
import org.chifit.io.NoiseModels;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Target;
import org.chifit.simulate.NoiseModel;
import org.chifit.validation.Counted;
import org.chifit.validation.Findings;
import org.chifit.validation.FindingsTable;
import org.chifit.validation.Session;
import org.chifit.validation.Study;
import org.jspecify.annotations.Nullable;

/** How often the goodness of fit raises an alarm: on sound data, and on data with a fault. */
public final class GoodnessStudy implements Study {
  /** The chance that one experiment fails its check although the test keeps its level. */
  private static final double RISK = 1e-4;

  /**
   * An experiment with at most two faults.
   *
   * @param drift the noise model of the second half of the rows
   * @param assumed the model whose device the fit is given
   */
  private record Case(Apparatus bench, @Nullable NoiseModel drift, @Nullable NoiseModel assumed) {}

  private final Counted repeats;
  private final List<Case> cases = new ArrayList<>();

  public GoodnessStudy(ConfigNode settings) {
    settings.allowOnly("repeats", "quickRepeats", "experiments");
    repeats = Counted.of(settings, "repeats", 2, 1_000_000);
    settings
        .get("experiments")
        .entries()
        .forEach(
            (name, node) ->
                cases.add(
                    new Case(
                        Apparatus.of(name, node, "drift", "assumed"),
                        node.find("drift").map(NoiseModels::of).orElse(null),
                        node.find("assumed").map(NoiseModels::of).orElse(null))));
  }

  @Override
  public void run(Session session, Findings findings) {
    int count = repeats.in(session);
    FindingsTable table =
        findings
            .table("alarms", "The share of " + count + " repeats with an alarm")
            .remark(
                "The textbook test holds the estimate's Pearson sum against chi-squared with the"
                    + " redundant values as its degrees of freedom, at the 1% level.");
    int allowed =
        BinomialDistribution.of(count, GoodnessOfFit.LEVEL).inverseSurvivalProbability(RISK);
    List<String> exceptions = new ArrayList<>();
    int sound = 0;
    for (Case each : cases) {
      String name = each.bench().name();
      if (session.quick() && !each.bench().quick()) {
        continue;
      }
      List<boolean[]> alarms =
          session.map(
              name, count, k -> alarms(each, Seeds.derive(session.seed(), name.hashCode(), k)));
      double poor = share(alarms, alarm -> alarm[0]);
      boolean counted = each.bench().noise().shots().isPresent();
      double textbook = counted ? share(alarms, alarm -> alarm[2]) : Double.NaN;
      table
          .row()
          .word("experiment", name)
          .number("poor", "poor fit", 3, poor)
          .number("fivePercent", "p < 0.05", 3, share(alarms, alarm -> alarm[1]))
          .number("pearson", "textbook test", 3, textbook);
      if (each.drift() == null && each.assumed() == null) {
        sound++;
        if (Math.round(poor * count) > allowed) {
          exceptions.add(name);
        }
      }
    }
    findings.check("false alarms are within chance of 1%, or fewer", sound, exceptions);
  }

  private static double share(List<boolean[]> alarms, Predicate<boolean[]> raised) {
    return (double) alarms.stream().filter(raised).count() / alarms.size();
  }

  /** Whether the fit is poor, whether p is below 0.05, and whether the textbook test fails. */
  private static boolean[] alarms(Case each, long seed) {
    GoodnessOfFit goodness = GoodnessOfFit.of(each.bench().estimator().fit(data(each, seed)));
    ChiSquaredDistribution textbook = ChiSquaredDistribution.of(Math.max(1, goodness.redundant()));
    return new boolean[] {
      goodness.isPoor(),
      goodness.chiSquared().filter(test -> test.pValue() < 0.05).isPresent(),
      goodness
          .statistics()
          .filter(sums -> textbook.survivalProbability(sums.pearson()) < GoodnessOfFit.LEVEL)
          .isPresent()
    };
  }

  private static Dataset data(Case each, long seed) {
    Apparatus bench = each.bench();
    Dataset data = bench.run(bench.noise(), seed).data();
    NoiseModel drift = each.drift();
    int half = data.size() / 2;
    if (drift != null && half > 0) {
      Dataset later = bench.run(drift, seed).data();
      data =
          Dataset.merge(
              List.of(
                  data.subset(IntStream.range(0, half).toArray()),
                  later.subset(IntStream.range(half, data.size()).toArray())));
    }
    NoiseModel assumed = each.assumed();
    Target target = bench.target();
    return assumed == null
        ? data
        : data.withDevice(assumed.device(target.inputQubits(), target.outputQubits()));
  }
}
