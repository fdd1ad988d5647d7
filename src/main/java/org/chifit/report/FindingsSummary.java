package org.chifit.report;

import static org.chifit.Text.fixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.GateBudget;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.assess.budget.GateFindings;
import org.chifit.assess.budget.GateFindings.Kind;
import org.chifit.assess.budget.GateFindings.Total;
import org.chifit.assess.budget.Term;

/** The terms of a gate's budget that stand out from the noise, and a sentence on the others. */
public final class FindingsSummary {
  private static final int SHOWN = 6;

  private final GateBudget budget;
  private final GateFindings findings;

  FindingsSummary(GateBudget budget, GateFindings findings) {
    this.budget = budget;
    this.findings = findings;
  }

  /** A value and its standard deviation, with up to seven decimals if the latter needs them. */
  public static String withSd(double value, double sd) {
    int decimals = sd > 0 ? (int) Math.max(4, Math.min(7, -Math.floor(Math.log10(sd / 3)))) : 4;
    return fixed(value, decimals) + " ± " + fixed(sd, decimals);
  }

  /** Whether the data determine terms, but nothing tells the size of their noise. */
  public boolean isUntested() {
    return Arrays.stream(Kind.values())
        .flatMap(kind -> findings.terms(kind).stream())
        .anyMatch(term -> Double.isNaN(term.sd()));
  }

  /** The heading of the table and of the chart. */
  public String title() {
    return isUntested()
        ? "Largest terms after the gate, not tested against noise"
        : "Errors that stand out from the noise, as acting after the gate";
  }

  /** The findings of a kind or, if {@link #isUntested}, all terms that are not zero. */
  public List<Term> shown(Kind kind) {
    return isUntested()
        ? findings.terms(kind).stream().filter(it -> Math.abs(it.value()) >= Text.SMALLEST).toList()
        : findings.findings(kind);
  }

  /** The table, with these remarks after its own if it has rows. */
  Section section(List<String> conventions) {
    TextTable table = new TextTable("llrll");
    List<String> remarks = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<Term> shown = shown(kind);
      for (Term term : shown.subList(0, Math.min(SHOWN, shown.size()))) {
        table.row(
            noun(kind),
            term.pauli(),
            isUntested() ? fixed(term.value()) : withSd(term.value(), term.sd()),
            kind == Kind.ROTATION ? fixed(Math.toDegrees(term.value()), 2) + "°" : "",
            term.restsOnFrame() ? "rests on the frame" : "");
      }
      if (shown.size() > SHOWN) {
        table.row(noun(kind), "…", shown.size() - SHOWN + " more", "in the JSON");
      }
    }
    if (budget.nearestUnitary().qubits() > GateFindings.MOST_QUBITS) {
      remarks.add("The gate is too wide for the test, so none of these is a finding.");
    } else if (isUntested()) {
      remarks.add(
          "The size of the noise is unknown, so none of these is a finding. Give it with --noise"
              + " (0 for exact data).");
    } else if (determined() > 0) {
      remarks.add(rest(table.rows().isEmpty()));
      findings.total(Total.OTHER_RATES).map(this::otherRates).ifPresent(remarks::add);
      if (findings.judged() < budget.rotations().size()) {
        remarks.add("Only the estimate's " + findings.judged() + " largest of a kind are tested.");
      }
    }
    undetermined().ifPresent(remarks::add);
    frame().ifPresent(remarks::add);
    if (!table.rows().isEmpty()) {
      remarks.addAll(conventions);
    }
    return new Section(title(), table, remarks);
  }

  /** A sentence on the terms that the data fix, if others rest on the frame. */
  private Optional<String> frame() {
    if (!restsOnFrame()) {
      return Optional.empty();
    }
    List<String> fixed = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      List<String> labels = labels(kind, false);
      if (!labels.isEmpty()) {
        fixed.add(
            labels.size() > 2 * SHOWN
                ? labels.size() + " of the " + noun(kind) + "s"
                : "the "
                    + noun(kind)
                    + (labels.size() > 1 ? "s " : " ")
                    + String.join(", ", labels));
      }
    }
    String which =
        fixed.isEmpty()
            ? "Each single term rests on the frame."
            : "The data fix " + String.join("; ", fixed) + ". Each other term rests on the frame.";
    return Optional.of(
        which
            + " Such a term could as well be an error of the apparatus, and its ± leaves that out.");
  }

  private boolean restsOnFrame() {
    return Arrays.stream(Kind.values()).anyMatch(kind -> !labels(kind, true).isEmpty());
  }

  private List<String> labels(Kind kind, boolean onFrame) {
    return findings.terms(kind).stream()
        .filter(term -> term.restsOnFrame() == onFrame)
        .map(Term::pauli)
        .sorted()
        .toList();
  }

  private int determined() {
    return Arrays.stream(Kind.values()).mapToInt(kind -> findings.terms(kind).size()).sum();
  }

  /** A sentence on the terms that the data leave open, if there are any. */
  public Optional<String> undetermined() {
    int judged = Kind.values().length * findings.judged();
    return determined() == judged
        ? Optional.empty()
        : Optional.of(
            "These data do not determine "
                + (determined() == 0 ? "any" : String.valueOf(judged - determined()))
                + " of the "
                + judged
                + " angles, rates and shifts looked at, so an error there can be neither found nor"
                + " ruled out. That takes complete data.");
  }

  private String rest(boolean none) {
    List<String> sizes = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      findings.terms(kind).stream()
          .filter(term -> !term.finding())
          .mapToDouble(term -> Math.max(findings.threshold() * term.sd(), findings.resolution()))
          .max()
          .ifPresent(size -> sizes.add(Text.significant(size, 2) + " for a " + noun(kind)));
    }
    return (none ? "Nothing" : "Nothing else")
        + " stands out by "
        + fixed(findings.threshold(), 1)
        + " standard deviations"
        + (sizes.isEmpty() ? "" : ". An error could hide up to about " + String.join(", ", sizes))
        + ".";
  }

  private String otherRates(Figure sum) {
    int found = findings.findings(Kind.RATE).size();
    return (found == 0 ? "The Pauli rates" : "The other Pauli rates")
        + " add up to "
        + withSd(sum.value(), sum.sd())
        + ". A rate is listed only if it is above their mean, which depolarising raises.";
  }

  private static String noun(Kind kind) {
    return switch (kind) {
      case ROTATION -> "rotation";
      case RATE -> "Pauli rate";
      case SHIFT -> "non-unital shift";
    };
  }

  private static String key(Kind kind) {
    return switch (kind) {
      case ROTATION -> "rotations";
      case RATE -> "pauliRates";
      case SHIFT -> "nonUnital";
    };
  }

  /** A figure in JSON. An unknown sd is written as null. */
  static Json json(double value, double sd) {
    return Json.of("value", value).with("sd", sd);
  }

  /** The keys that {@code unbiased} has for the terms. */
  Map<String, Object> terms() {
    Json json = new Json();
    boolean framed = restsOnFrame();
    for (Kind kind : Kind.values()) {
      Json terms = new Json();
      findings
          .terms(kind)
          .forEach(
              it ->
                  terms.put(
                      it.pauli(),
                      json(it.value(), it.sd())
                          .with(framed ? Map.of("restsOnFrame", it.restsOnFrame()) : Map.of())));
      json.put(key(kind), terms);
    }
    return json;
  }

  /** The object under {@code findings}. */
  Json labels() {
    Json json = Json.of("threshold", findings.threshold());
    for (Kind kind : Kind.values()) {
      json.put(key(kind), findings.findings(kind).stream().map(Term::pauli).toList());
    }
    return json;
  }
}
