package org.chifit.report;

import static org.chifit.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.DiamondDistance;
import org.chifit.assess.Figures;
import org.chifit.assess.GateBudget;
import org.chifit.assess.LinearEstimate;
import org.chifit.assess.LinearEstimate.Figure;
import org.chifit.assess.StateBudget;
import org.chifit.assess.budget.GateFindings;
import org.chifit.assess.budget.GateFindings.Total;
import org.chifit.assess.budget.StateNoise;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.jspecify.annotations.Nullable;

/** A fit's error budget, with whichever parts its kind and target allow. */
public final class BudgetSummary {
  /** Beyond this many qubits in and out together, even the plain diamond bounds take minutes. */
  private static final int DIAMOND_QUBITS = 10;

  private final Fit<?> fit;
  private final @Nullable Target target;
  private final @Nullable GateBudget gate;
  private final @Nullable GateFindings findings;
  private final @Nullable DiamondDistance diamond;
  private final @Nullable StateBudget state;
  private final @Nullable StateNoise stateNoise;
  private final double traceDistance;
  private final List<Section> sections;

  /** Computes the budget. */
  public BudgetSummary(Fit<?> fit, @Nullable Target target) {
    this(fit, target, () -> new LinearEstimate(fit));
  }

  /** The same, with a gate's unbiased figures from this source. */
  public BudgetSummary(Fit<?> fit, @Nullable Target target, Supplier<Figures> unbiased) {
    this.fit = fit;
    this.target = target;
    Channel channel = fit.channel();
    int in = channel.inputQubits();
    int out = channel.outputQubits();
    if (in == out) {
      Unitary reference = target == null ? Gates.identity(in) : GateBudget.unitaryOf(target);
      gate = GateBudget.of(channel, reference);
      findings = new GateFindings(gate, reference, unbiased.get());
    } else {
      gate = null;
      findings = null;
    }
    diamond =
        target != null && in > 0 && in + out <= DIAMOND_QUBITS
            ? DiamondDistance.between(channel, target)
            : null;
    state = in == 0 ? StateBudget.of(channel.state()) : null;
    stateNoise =
        in == 0 && out <= StateNoise.MOST_QUBITS
            ? StateNoise.of(new LinearEstimate(fit), out).orElse(null)
            : null;
    traceDistance =
        state != null && target != null
            ? state.traceDistance(target.channel().state())
            : Double.NaN;
    sections = tables();
  }

  /** The part for a process with as many output as input qubits. */
  public Optional<FindingsSummary> gate() {
    return gate == null || findings == null
        ? Optional.empty()
        : Optional.of(new FindingsSummary(gate, findings));
  }

  /** The totals, and for a gate the findings; the same objects each time. */
  public List<Section> sections() {
    return sections;
  }

  private List<Section> tables() {
    TextTable table = new TextTable("llrl");
    if (stateNoise != null || unbiased(Total.STOCHASTIC).or(this::unbiasedInfidelity).isPresent()) {
      table.header("", "estimate", "unbiased", "");
    }
    List<String> remarks = new ArrayList<>();
    if (gate != null) {
      gateRows(gate, table, remarks);
    }
    if (diamond != null) {
      diamondRows(diamond, table, remarks);
    }
    if (state != null) {
      stateRows(state, table, remarks);
    }
    if (table.rows().isEmpty()) {
      remarks.add("A map between unequal widths has only a diamond distance, to a --target.");
    } else {
      remarks.add(0, caveat(table.hasHeader()));
    }
    Section totals = new Section("Error budget", table, remarks);
    return gate()
        .map(terms -> List.of(totals, terms.section(conventions())))
        .orElse(List.of(totals));
  }

  private Optional<Figure> unbiased(Total total) {
    boolean needsTarget = total == Total.INFIDELITY || total == Total.COHERENT;
    return findings == null || (needsTarget && target == null)
        ? Optional.empty()
        : findings.total(total);
  }

  private Optional<Figure> unbiasedInfidelity() {
    return unbiased(Total.INFIDELITY);
  }

  private void gateRows(GateBudget budget, TextTable table, List<String> remarks) {
    if (target != null) {
      double total = budget.coherent() + budget.stochastic() + budget.loss();
      row(table, "infidelity", total, unbiasedInfidelity(), "1 − process fidelity");
      row(
          table,
          "  coherent",
          budget.coherent(),
          unbiased(Total.COHERENT),
          "a rotation, which a correction could undo");
    }
    String indent = target == null ? "" : "  ";
    row(
        table,
        indent + "stochastic",
        budget.stochastic(),
        unbiased(Total.STOCHASTIC),
        "left after the best correction");
    if (Math.abs(budget.loss()) >= Text.SMALLEST) {
      row(
          table,
          indent + "loss",
          budget.loss(),
          unbiased(Total.LOSS),
          "the mean chance of no output");
    }
    row(table, "unitarity", budget.unitarity(), "1 if every error is coherent");
    row(table, "non-unital part", budget.nonUnitalNorm(), "how far a fully mixed input moves");
    if (target == null) {
      remarks.add("Without --target, the rotation is that of the whole gate.");
    } else if (!(target instanceof Unitary)) {
      remarks.add("Infidelity and rotation are against the unitary nearest to the target.");
    }
  }

  private void diamondRows(DiamondDistance distance, TextTable table, List<String> remarks) {
    table.row(
        "diamond distance", range(distance, 1), "", "½‖Λ − target‖⋄: the worst input's error");
    table.row("diamond norm", range(distance, 2), "", "‖Λ − target‖⋄, twice that");
    if (findings != null && findings.diamondFromNoise() >= Text.SMALLEST) {
      remarks.add(
          "Noise alone would give a perfect gate a diamond distance of the order of "
              + Text.significant(findings.diamondFromNoise(), 2)
              + ".");
    }
    if (!distance.isTight()) {
      remarks.add("The diamond figures are bounds; the SDP is solved for up to three qubits.");
    }
  }

  private static String range(DiamondDistance distance, double factor) {
    double unit = 1e4;
    return distance.isTight()
        ? fixed(factor * distance.lower())
        : fixed(Math.floor(unit * factor * distance.lower()) / unit)
            + " to "
            + fixed(Math.ceil(unit * factor * distance.upper()) / unit);
  }

  private void stateRows(StateBudget budget, TextTable table, List<String> remarks) {
    if (target != null) {
      row(table, "trace distance", traceDistance, "½‖ρ − target‖₁");
    }
    Optional<Figure> purity = Optional.ofNullable(stateNoise).map(StateNoise::purity);
    row(table, "purity", budget.purity(), purity, "1 for a pure state");
    int qubits = fit.channel().outputQubits();
    row(table, "entropy", budget.entropy(), "in bits, from 0 to " + qubits);
    row(
        table,
        "largest eigenvalue",
        budget.largestEigenvalue(),
        "the fidelity to a pure target after the best unitary correction");
    budget.concurrence().ifPresent(c -> row(table, "concurrence", c, "above 0 if entangled"));
    String entangled = qubits == 2 ? ", and a product state some concurrence" : "";
    remarks.add("Noise gives a pure state some entropy" + entangled + ".");
    if (stateNoise != null && stateNoise.distance() >= Text.SMALLEST) {
      remarks.add(
          "Here it moves ρ by about "
              + Text.significant(stateNoise.distance(), 2)
              + " (Frobenius norm), so a trace distance"
              + (qubits == 2 ? " or a concurrence" : "")
              + " of up to twice that may be noise alone.");
    }
  }

  private String caveat(boolean withUnbiased) {
    String text =
        withUnbiased
            ? "Noise in the data shows as error in the estimate's figures. The unbiased ones are"
                + " free of that, and have one standard deviation after the ±."
            : "These figures describe the estimate, so noise in the data shows as error too.";
    if (fit.data().hasPasses()) {
      text +=
          " The coherent part, and with it the infidelity and the diamond distance, rest on the frame; the stochastic part does not.";
    } else if (fit.flat()) {
      text += " The fit is flat, so estimates with other budgets are as good.";
    } else if (fit.rank() < fit.parameters()) {
      text += " The data are incomplete, so the method has filled in part of it.";
    }
    return fit.method() == Method.LINEAR ? text + " A linear estimate may be unphysical." : text;
  }

  private List<String> conventions() {
    List<String> remarks = new ArrayList<>();
    remarks.add(
        "The nearest unitary is "
            + (target == null ? "" : "the target and then ")
            + "exp(−i Σ θP/2), with the rotations θ in radians.");
    if (!fit.data().hasPasses()) {
      remarks.add("An error of the preparations or read-outs shows here as one of the gate.");
    }
    if (fit.basis().gate().isPresent()) {
      remarks.add(
          "The Pauli-error basis has the errors before the gate, so its labels may differ.");
    }
    return remarks;
  }

  private void row(TextTable table, String name, double value, String meaning) {
    row(table, name, value, Optional.empty(), meaning);
  }

  private void row(
      TextTable table, String name, double value, Optional<Figure> unbiased, String meaning) {
    String cell = unbiased.map(it -> FindingsSummary.withSd(it.value(), it.sd())).orElse("");
    table.row(name, fixed(value, fit.data().hasPasses() ? 6 : 4), cell, meaning);
  }

  /** The object under {@code budget} in a result. */
  public Json json() {
    Json json = new Json();
    if (diamond != null) {
      json.put("diamondDistance", json(diamond, 1));
      json.put("diamondNorm", json(diamond, 2));
    }
    if (gate != null) {
      if (target != null) {
        json.put("coherent", gate.coherent());
      }
      json.put("stochastic", gate.stochastic());
      json.put("loss", gate.loss());
      json.put("unitarity", gate.unitarity());
      json.put("nonUnitalNorm", gate.nonUnitalNorm());
      json.put("rotations", gate.rotations());
      json.put("pauliRates", gate.pauliRates());
      json.put("nonUnital", gate.nonUnital());
      json.put("nearestFidelity", gate.nearestFidelity());
      json.put("nearestUnitary", gate.nearestUnitary().matrix());
    }
    if (state != null) {
      if (target != null) {
        json.put("traceDistance", traceDistance);
      }
      json.put("purity", state.purity());
      json.put("entropy", state.entropy());
      json.put("largestEigenvalue", state.largestEigenvalue());
      state.concurrence().ifPresent(value -> json.put("concurrence", value));
    }
    Json unbiased = new Json();
    for (Total total : Total.values()) {
      String key =
          total == Total.OTHER_RATES ? "otherRates" : total.name().toLowerCase(Locale.ROOT);
      unbiased(total).ifPresent(it -> unbiased.put(key, json(it)));
    }
    if (stateNoise != null) {
      unbiased.put("purity", json(stateNoise.purity()));
      json.put("distanceFromNoise", stateNoise.distance());
    }
    if (diamond != null && findings != null) {
      json.put("diamondFromNoise", findings.diamondFromNoise());
    }
    gate().ifPresent(terms -> json.put("findings", terms.labels()));
    gate().ifPresent(terms -> unbiased.putAll(terms.terms()));
    return json.with("unbiased", unbiased);
  }

  private static Json json(Figure figure) {
    return FindingsSummary.json(figure.value(), figure.sd());
  }

  private static Json json(DiamondDistance distance, double factor) {
    return Json.of("lower", factor * distance.lower()).with("upper", factor * distance.upper());
  }
}
