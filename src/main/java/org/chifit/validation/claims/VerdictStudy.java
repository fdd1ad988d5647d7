package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.chifit.analysis.Analysis;
import org.chifit.analysis.Flag;
import org.chifit.analysis.Options;
import org.chifit.batch.Seeds;
import org.chifit.experiment.Dataset;
import org.chifit.io.config.ConfigNode;
import org.chifit.operator.Target;
import org.chifit.simulate.Effect;
import org.chifit.simulate.NoiseModel;
import org.chifit.simulate.Simulation;
import org.chifit.validation.Counted;
import org.chifit.validation.Findings;
import org.chifit.validation.FindingsTable;
import org.chifit.validation.Session;
import org.chifit.validation.Study;
import org.chifit.verdict.Diagnosis;
import org.chifit.verdict.Ranges;
import org.chifit.verdict.Verdict;

/** How often the verdict is right: on sound data, on planted mistakes and on a faulty apparatus. */
public final class VerdictStudy implements Study {
  /** A mistake counts where it moves the fidelity by more than this. */
  private static final double MATTERS = 0.02;

  private final Counted sound;
  private final Counted planted;
  private final Counted faulty;
  private final double leastShots;
  private final double mostShots;
  private final List<Apparatus> experiments = new ArrayList<>();

  /** One simulated experiment, and how its user would have it fitted. */
  private record Trial(Apparatus bench, Simulation run, Options options, long seed) {
    Analysis analysed(Dataset data) {
      return Analysis.of(data, options);
    }

    double fidelity(Analysis analysis) {
      return analysis.fit().channel().fidelity(bench.target());
    }
  }

  public VerdictStudy(ConfigNode settings) {
    settings.allowOnly(
        "sound",
        "quickSound",
        "planted",
        "quickPlanted",
        "faulty",
        "quickFaulty",
        "leastShots",
        "mostShots",
        "experiments");
    sound = Counted.of(settings, "sound", 1, 1_000_000);
    planted = Counted.of(settings, "planted", 1, 1_000_000);
    faulty = Counted.of(settings, "faulty", 1, 1_000_000);
    leastShots = Counted.from(settings.get("leastShots"), 1, 1_000_000_000);
    mostShots = Counted.from(settings.get("mostShots"), 1, 1_000_000_000);
    settings
        .get("experiments")
        .entries()
        .forEach((name, node) -> experiments.add(Apparatus.of(name, node)));
    if (experiments.isEmpty()) {
      throw settings.get("experiments").refusal("give at least one experiment");
    }
  }

  /**
   * The experiments take turns. The shots are random on a logarithmic scale, and σ is 0.5/√shots.
   */
  private Trial trial(Session session, String part, int index) {
    Apparatus bench = experiments.get(index % experiments.size());
    long seed = Seeds.derive(session.seed(), part.hashCode(), index);
    UniformRandomProvider random = Seeds.random(seed, 0);
    double shots = leastShots * Math.pow(mostShots / leastShots, random.nextDouble());
    double sigma = 0.5 / Math.sqrt(shots);
    boolean counted = bench.design().kind().isCounted();
    Options options = Options.DEFAULT.withTarget(bench.target(), bench.name());
    NoiseModel noise =
        counted ? bench.noise().withShots((int) shots) : bench.noise().with(Effect.GAUSSIAN, sigma);
    // Half of all users state their noise.
    return new Trial(
        bench,
        bench.run(noise, seed),
        !counted && random.nextBoolean() ? options.with(Flag.NOISE, sigma) : options,
        seed);
  }

  @Override
  public void run(Session session, Findings findings) {
    falseAlarms(session, findings);
    mistakes(session, findings);
    FindingsTable table =
        findings.table("faults", "The range of a suspect verdict, where a fault shows");
    fault("drift", session, table, findings);
    fault("wrong pulse angles", session, table, findings);
  }

  private void falseAlarms(Session session, Findings findings) {
    List<Verdict> verdicts =
        session.map(
            "sound",
            sound.in(session),
            k -> {
              Trial trial = trial(session, "sound", k);
              return trial.analysed(trial.run.data()).verdict();
            });
    long alarms =
        verdicts.stream()
            .filter(it -> it.kind() == Verdict.Kind.SUSPECT || !it.diagnoses().isEmpty())
            .count();
    FindingsTable table =
        findings.table("sound", "The verdicts on " + verdicts.size() + " sound experiments").row();
    for (Verdict.Kind kind : Verdict.Kind.values()) {
      table.number(
          kind.label(), kind.label(), 0, verdicts.stream().filter(it -> it.kind() == kind).count());
    }
    table.number(
        "diagnosed",
        "with a diagnosis",
        0,
        verdicts.stream().filter(it -> !it.diagnoses().isEmpty()).count());
    check(
        session,
        findings,
        "sound data get no diagnosis and are not suspect",
        verdicts.size() - alarms,
        verdicts.size(),
        0.98);
  }

  private void mistakes(Session session, Findings findings) {
    FindingsTable table =
        findings
            .table("mistakes", "Planted mistakes that move the fidelity by more than " + MATTERS)
            .remark("Probabilities leave the fidelity as it is, so all their runs count.");
    for (Diagnosis.Kind kind : Diagnosis.Kind.values()) {
      List<Integer> places =
          session.map(
              kind.label(),
              planted.in(session),
              k -> place(kind, trial(session, kind.label(), k)).orElse(-2));
      long runs = places.stream().filter(place -> place > -2).count();
      long first = places.stream().filter(place -> place == 0).count();
      table
          .row()
          .word("mistake", kind.label())
          .number("runs", "runs", 0, runs)
          .number("first", "named first", 0, first)
          .number("later", "named later", 0, places.stream().filter(place -> place > 0).count());
      check(session, findings, kind.label() + " is named first", first, runs, 0.95);
    }
  }

  /** The mistake's place among the diagnoses, or −1; nothing if it does not apply or matter. */
  private static OptionalInt place(Diagnosis.Kind kind, Trial trial) {
    Dataset data = Mistakes.planted(kind, trial.run, trial.seed);
    if (data == null) {
      return OptionalInt.empty();
    }
    Analysis wrong = trial.analysed(data);
    double right =
        trial.bench.estimator().fit(trial.run.data()).channel().fidelity(trial.bench.target());
    boolean matters =
        kind == Diagnosis.Kind.PROBABILITIES || Math.abs(trial.fidelity(wrong) - right) > MATTERS;
    List<Diagnosis.Kind> named = wrong.verdict().diagnoses().stream().map(Diagnosis::kind).toList();
    return matters ? OptionalInt.of(named.indexOf(kind)) : OptionalInt.empty();
  }

  private void fault(String name, Session session, FindingsTable table, Findings findings) {
    List<double[]> ranges =
        new ArrayList<>(
            session.map(
                name,
                faulty.in(session),
                k -> range(name.equals("drift"), trial(session, name, k))));
    ranges.removeIf(range -> range.length == 0);
    long held =
        ranges.stream().filter(range -> range[0] <= range[1] && range[1] <= range[2]).count();
    double width =
        ranges.stream()
            .mapToDouble(range -> range[2] - range[0])
            .sorted()
            .skip(ranges.size() / 2)
            .findFirst()
            .orElse(Double.NaN);
    table
        .row()
        .word("fault", name)
        .number("suspect", "suspect", 0, ranges.size())
        .number("held", "holds the truth", 0, held)
        .number("medianWidth", "median width", 3, width);
    check(
        session,
        findings,
        "with " + name + ", the range holds the true fidelity",
        held,
        ranges.size(),
        0.9);
  }

  /** The lower end, the truth and the upper end if the verdict is suspect; a missing end is NaN. */
  private static double[] range(boolean drift, Trial trial) {
    if (!drift && trial.bench.design().kind().hasUnknownFlux()) {
      return new double[0];
    }
    Target target = trial.bench.target();
    Mistakes.Faulty run =
        drift
            ? Mistakes.drifting(trial.run, target, trial.seed)
            : Mistakes.overRotated(trial.run, target, trial.seed);
    Verdict verdict = trial.analysed(run.data()).verdict();
    return verdict.kind() != Verdict.Kind.SUSPECT
        ? new double[0]
        : new double[] {
          verdict.lower().orElse(Double.NaN), run.fidelity(), verdict.upper().orElse(Double.NaN)
        };
  }

  /** A quick run is too small to show a share, so it only has to be within chance of it. */
  private static void check(
      Session session, Findings findings, String claim, long good, long runs, double share) {
    double least =
        session.quick()
            ? BinomialDistribution.of((int) runs, share).inverseCumulativeProbability(1e-3)
            : share * (double) runs;
    findings.check(
        claim + " in " + Ranges.percent(share) + " of runs",
        (double) good >= least,
        good + " of " + runs);
  }
}
