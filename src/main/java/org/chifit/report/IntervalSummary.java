package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.assess.FidelityInterval;
import org.chifit.estimate.Fit;
import org.chifit.operator.Target;

/** A fidelity interval in figures and words. */
public final class IntervalSummary {
  private static final double SCALE = 1e4;

  private IntervalSummary() {}

  /** The interval, the verdict, and the assumptions. */
  public static Section of(FidelityInterval interval, Fit<?> fit, Target target) {
    TextTable table = new TextTable("ll");
    table.row(
        percent(interval.confidence()) + " interval", range(interval.lower(), interval.upper()));
    List<String> remarks = new ArrayList<>();
    remarks.add(verdict(interval, target));
    remarks.addAll(interval.obstacles());
    double estimate = fit.channel().fidelity(target);
    if (estimate < interval.lower() - 1 / SCALE || estimate > interval.upper() + 1 / SCALE) {
      remarks.add("The estimate's fidelity lies outside the interval. Methods can be biased.");
    }
    if (!interval.assumptions().isEmpty()) {
      remarks.add("Assumes " + String.join("; ", interval.assumptions()) + ".");
    }
    return new Section("True fidelity, whatever the method", table, remarks);
  }

  /** One sentence on what the data show of the gate or state. */
  public static String verdict(FidelityInterval interval, Target target) {
    if (interval.isConclusive()) {
      String most = interval.upper() < 1 ? " and at most " + up(interval.upper()) : "";
      return "These data certify a fidelity of at least " + down(interval.lower()) + most + ".";
    }
    String cannot =
        "These data cannot certify the " + (target.inputQubits() == 0 ? "state" : "gate");
    return interval.obstacles().isEmpty()
        ? cannot
            + ": its fidelity may be as low as "
            + down(interval.lower())
            + " or as high as "
            + up(interval.upper())
            + "."
        : cannot + ".";
  }

  /** {@code 0.9159 to 0.9603}, rounded outwards. */
  public static String range(double lower, double upper) {
    return down(lower) + " to " + up(upper);
  }

  /** A confidence level, such as {@code 95%}. */
  public static String percent(double confidence) {
    return Text.significant(100 * confidence, 10) + "%";
  }

  private static String down(double value) {
    return Text.fixed(Math.floor(value * SCALE) / SCALE);
  }

  private static String up(double value) {
    return Text.fixed(Math.ceil(value * SCALE) / SCALE);
  }

  /** The JSON object {@code fidelityInterval}. */
  public static Json json(FidelityInterval interval, Target target) {
    return Json.of("lower", interval.lower())
        .with("upper", interval.upper())
        .with("confidence", interval.confidence())
        .with("conclusive", interval.isConclusive())
        .with("verdict", verdict(interval, target))
        .with("noise", interval.noise().label())
        .with("sigma", interval.sigma().orElse(Double.NaN))
        .with("assumptions", interval.assumptions())
        .with("obstacles", interval.obstacles());
  }
}
