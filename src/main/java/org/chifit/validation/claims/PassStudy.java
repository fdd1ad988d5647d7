package org.chifit.validation.claims;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.chifit.analysis.Options;
import org.chifit.batch.Seeds;
import org.chifit.io.config.ConfigNode;
import org.chifit.solver.Status;
import org.chifit.validation.Counted;
import org.chifit.validation.Findings;
import org.chifit.validation.FindingsTable;
import org.chifit.validation.Session;
import org.chifit.validation.Study;
import org.chifit.validation.claims.PassCase.Repeat;

/** Whether the joint fit of a repeated gate finds its optimum, and its interval holds the truth. */
public final class PassStudy implements Study {
  /** The chance that a quick run of one experiment fails although the interval keeps its level. */
  private static final double RISK = 1e-4;

  /** The repeats of one experiment. */
  private record Row(PassCase bench, List<Repeat> repeats) {
    long count(Predicate<Repeat> which) {
      return repeats.stream().filter(which).count();
    }

    /** A figure of each repeat that has it, in per cent of the infidelity. */
    DoubleStream percent(ToDoubleFunction<Repeat> figure) {
      return repeats.stream()
          .mapToDouble(figure)
          .filter(Double::isFinite)
          .map(value -> 100 * value / bench.infidelity);
    }

    double rootMeanSquare(ToDoubleFunction<Repeat> figure) {
      return Math.sqrt(percent(figure).map(value -> value * value).average().orElse(Double.NaN));
    }
  }

  private final Counted repeats;
  private final double leastCoverage;
  private final List<PassCase> cases = new ArrayList<>();

  public PassStudy(ConfigNode settings) {
    settings.allowOnly("repeats", "quickRepeats", "leastCoverage", "noise", "experiments");
    repeats = Counted.of(settings, "repeats", 2, 1_000_000);
    leastCoverage = settings.get("leastCoverage").number();
    settings
        .get("experiments")
        .entries()
        .forEach((name, node) -> cases.add(new PassCase(name, node, settings.get("noise"))));
  }

  @Override
  public void run(Session session, Findings findings) {
    int count = repeats.in(session);
    FindingsTable coverage =
        findings
            .table("coverage", "The 95% interval and the verdicts in " + count + " repeats")
            .remark("The coverage counts every repeat, whatever its verdict.")
            .remark(
                "A fit is astray if the true gate and apparatus are more likely than its estimate,"
                    + " or its figure is over "
                    + PassCase.FAR
                    + " standard deviations off; and unnoticed if it is not suspect.");
    FindingsTable errors =
        findings
            .table("errors", "The frame-free fidelity, in per cent of the true infidelity")
            .remark("The bias, error and stated sd are of the estimate; the last two are rms.")
            .remark("The excess is the true frame-free fidelity less the true process fidelity.");
    FindingsTable each = findings.table("repeats", "Every repeat").jsonOnly();
    List<Row> rows = new ArrayList<>();
    for (PassCase bench : cases) {
      if (bench.quick || !session.quick()) {
        long seed = Seeds.derive(session.seed(), bench.name.hashCode());
        Row row =
            new Row(
                bench, session.map(bench.name, count, k -> bench.repeat(k, Seeds.derive(seed, k))));
        addCoverage(coverage, row);
        addErrors(errors, row);
        row.repeats.forEach(repeat -> addRepeat(each, bench, repeat));
        rows.add(row);
      }
    }
    double least =
        session.quick()
            ? BinomialDistribution.of(count, Options.DEFAULT_CONFIDENCE)
                    .inverseCumulativeProbability(RISK)
                / (double) count
            : leastCoverage;
    findings.check(
        "the coverage is " + (session.quick() ? "within chance of 0.95" : "at least " + least),
        rows,
        row -> row.bench.name,
        row -> row.count(Repeat::covers) / (double) count >= least);
    findings.check(
        "no fit goes astray unnoticed", rows, row -> row.bench.name, row -> unnoticed(row) == 0);
  }

  private static long unnoticed(Row row) {
    return row.count(repeat -> repeat.isAstray() && !repeat.isSuspect());
  }

  private static void addCoverage(FindingsTable table, Row row) {
    table
        .row()
        .word("experiment", row.bench.name)
        .number("coverage", "coverage", 3, row.count(Repeat::covers) / (double) row.repeats.size())
        .number("suspect", "suspect", 0, row.count(Repeat::isSuspect))
        .number("unconverged", "not converged", 0, row.count(it -> it.status() != Status.OPTIMAL))
        .number("astray", "astray", 0, row.count(Repeat::isAstray))
        .number("unnoticed", "unnoticed", 0, unnoticed(row));
  }

  private static void addErrors(FindingsTable table, Row row) {
    double[] excess = row.percent(it -> it.truth() - 1 + row.bench.infidelity).sorted().toArray();
    int last = excess.length - 1;
    table
        .row()
        .word("experiment", row.bench.name)
        .number("bias", "bias", 2, row.percent(Repeat::error).average().orElse(Double.NaN))
        .number("error", "error", 2, row.rootMeanSquare(Repeat::error))
        .number("sd", "stated sd", 2, row.rootMeanSquare(Repeat::sd))
        .number("leastExcess", "least excess", 1, excess[0])
        .number("medianExcess", "median", 1, (excess[last / 2] + excess[(last + 1) / 2]) / 2)
        .number("largestExcess", "largest", 1, excess[last]);
  }

  private static void addRepeat(FindingsTable table, PassCase bench, Repeat repeat) {
    table
        .row()
        .word("experiment", bench.name)
        .word("gate", repeat.gate())
        .word("verdict", repeat.verdict().label())
        .word("status", repeat.status().label())
        .number("truth", "true frame-free fidelity", 7, repeat.truth())
        .number("error", "error", 7, repeat.error())
        .number("sd", "sd", 7, repeat.sd())
        .number("gain", "log-likelihood above the truth's", 1, repeat.gain());
  }
}
