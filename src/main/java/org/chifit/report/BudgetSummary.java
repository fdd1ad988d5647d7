package org.chifit.report;

import static org.chifit.report.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chifit.Json;
import org.chifit.assess.DiamondDistance;
import org.chifit.assess.GateBudget;
import org.chifit.assess.StateBudget;
import org.chifit.estimate.Fit;
import org.chifit.estimate.Method;
import org.chifit.operator.Channel;
import org.chifit.operator.Gates;
import org.chifit.operator.Target;
import org.chifit.operator.Unitary;
import org.jspecify.annotations.Nullable;

/** A fit's error budget, with whichever parts its kind and target allow. */
public final class BudgetSummary {
  private static final int SHOWN = 6;

  /** Beyond this many qubits in and out together, even the plain diamond bounds take minutes. */
  private static final int DIAMOND_QUBITS = 10;

  private final Fit<?> fit;
  private final @Nullable Target target;
  private final @Nullable GateBudget gate;
  private final @Nullable DiamondDistance diamond;
  private final @Nullable StateBudget state;
  private final double traceDistance;
  private final List<Section> sections;

  /** Computes the budget. */
  public BudgetSummary(Fit<?> fit, @Nullable Target target) {
    this.fit = fit;
    this.target = target;
    Channel channel = fit.channel();
    int in = channel.inputQubits();
    int out = channel.outputQubits();
    gate = in == out ? GateBudget.of(channel, reference(target, in)) : null;
    diamond =
        target != null && in > 0 && in + out <= DIAMOND_QUBITS
            ? DiamondDistance.between(channel, target)
            : null;
    state = in == 0 ? StateBudget.of(channel.state()) : null;
    traceDistance =
        state != null && target != null
            ? state.traceDistance(target.channel().state())
            : Double.NaN;
    sections = tables();
  }

  private static Unitary reference(@Nullable Target target, int qubits) {
    if (target == null) {
      return Gates.identity(qubits);
    }
    return target instanceof Unitary unitary
        ? unitary
        : GateBudget.of(target.channel(), Gates.identity(qubits)).nearestUnitary();
  }

  /** The part for a process with as many output as input qubits. */
  public Optional<GateBudget> gate() {
    return Optional.ofNullable(gate);
  }

  /** The totals, and for a gate the largest terms; the same objects each time. */
  public List<Section> sections() {
    return sections;
  }

  private List<Section> tables() {
    TextTable table = new TextTable("lll");
    List<String> remarks = new ArrayList<>();
    if (gate != null) {
      gateRows(gate, table, remarks);
    }
    if (diamond != null) {
      diamondRows(diamond, table, remarks);
    }
    if (state != null) {
      stateRows(state, table);
    }
    if (table.rows().isEmpty()) {
      remarks.add("A map between unequal widths has only a diamond distance, to a --target.");
    } else {
      remarks.add(caveat());
    }
    Section totals = new Section("Error budget", table, remarks);
    return gate == null ? List.of(totals) : List.of(totals, terms(gate));
  }

  private void gateRows(GateBudget budget, TextTable table, List<String> remarks) {
    if (target != null) {
      double total = budget.coherent() + budget.stochastic() + budget.loss();
      row(table, "infidelity", total, "1 − process fidelity");
      row(table, "  coherent", budget.coherent(), "a rotation, which a correction could undo");
    }
    String indent = target == null ? "" : "  ";
    row(table, indent + "stochastic", budget.stochastic(), "left after the best correction");
    if (Math.abs(budget.loss()) >= Text.SMALLEST) {
      row(table, indent + "loss", budget.loss(), "the mean chance of no output");
    }
    row(table, "unitarity", budget.unitarity(), "1 if every error is coherent");
    row(table, "non-unital part", budget.nonUnitalNorm(), "how far a fully mixed input moves");
    if (target == null) {
      remarks.add("Without --target, the rotation is that of the whole gate.");
    } else if (!(target instanceof Unitary)) {
      remarks.add("Infidelity and rotation are against the unitary nearest to the target.");
    }
  }

  private static void diamondRows(DiamondDistance distance, TextTable table, List<String> remarks) {
    table.row("diamond distance", range(distance, 1), "½‖Λ − target‖⋄: the worst input's error");
    table.row("diamond norm", range(distance, 2), "‖Λ − target‖⋄, twice that");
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

  private void stateRows(StateBudget budget, TextTable table) {
    if (target != null) {
      row(table, "trace distance", traceDistance, "½‖ρ − target‖₁");
    }
    row(table, "purity", budget.purity(), "1 for a pure state");
    int qubits = fit.channel().outputQubits();
    row(table, "entropy", budget.entropy(), "in bits, from 0 to " + qubits);
    row(
        table,
        "largest eigenvalue",
        budget.largestEigenvalue(),
        "the fidelity to a pure target after the best unitary correction");
    budget.concurrence().ifPresent(c -> row(table, "concurrence", c, "above 0 if entangled"));
  }

  private String caveat() {
    String text = "These figures describe the estimate, so noise in the data shows as error too.";
    if (fit.flat()) {
      text += " The fit is flat, so estimates with other budgets are as good.";
    } else if (fit.rank() < fit.parameters()) {
      text += " The data are incomplete, so the method has filled in part of it.";
    }
    return fit.method() == Method.LINEAR ? text + " A linear estimate may be unphysical." : text;
  }

  private Section terms(GateBudget budget) {
    List<String> rotations = largest(budget.rotations());
    List<String> rates = largest(budget.pauliRates());
    List<String> shifts = largest(budget.nonUnital());
    int count = Math.max(rotations.size(), Math.max(rates.size(), shifts.size()));
    String title = "Largest errors, as acting after the gate";
    if (count == 0) {
      return new Section(title, List.of("There are none."));
    }
    TextTable table =
        new TextTable("lrrlrlr")
            .header("rotation", "radians", "degrees", "Pauli error", "rate", "non-unital", "shift");
    for (int k = 0; k < count; k++) {
      String axis = k < rotations.size() ? rotations.get(k) : "";
      String error = k < rates.size() ? rates.get(k) : "";
      String shift = k < shifts.size() ? shifts.get(k) : "";
      Double angle = budget.rotations().get(axis);
      table.row(
          axis,
          cell(angle),
          angle == null ? "" : fixed(Math.toDegrees(angle), 2),
          error,
          cell(budget.pauliRates().get(error)),
          shift,
          cell(budget.nonUnital().get(shift)));
    }
    List<String> remarks = new ArrayList<>();
    remarks.add(
        "The nearest unitary is "
            + (target == null ? "" : "the target and then ")
            + "exp(−i Σ θP/2) with these angles θ.");
    if (fit.basis().gate().isPresent()) {
      remarks.add(
          "The Pauli-error basis has the errors before the gate, so its labels may differ.");
    }
    return new Section(title, table, remarks);
  }

  private static List<String> largest(Map<String, Double> values) {
    return values.entrySet().stream()
        .limit(SHOWN)
        .filter(entry -> Math.abs(entry.getValue()) >= Text.SMALLEST)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String cell(@Nullable Double value) {
    return value == null ? "" : fixed(value);
  }

  private static void row(TextTable table, String name, double value, String meaning) {
    table.row(name, fixed(value), meaning);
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
    return json;
  }

  private static Json json(DiamondDistance distance, double factor) {
    return Json.of("lower", factor * distance.lower()).with("upper", factor * distance.upper());
  }
}
