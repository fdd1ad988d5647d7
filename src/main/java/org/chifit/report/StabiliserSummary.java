package org.chifit.report;

import static org.chifit.Text.fixed;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.assess.Correlator;
import org.chifit.assess.StabiliserView;
import org.chifit.assess.StabiliserView.Entry;
import org.chifit.operator.Stabilisers;
import org.chifit.operator.State;

/** A state's syndromes and correlators, as sections and as JSON. */
public final class StabiliserSummary {
  private static final int SYNDROMES = 10;
  private static final int COHERENCES = 5;
  private static final int STORED_COHERENCES = 20;

  private StabiliserSummary() {}

  /** The likeliest syndromes, each with its lightest error. */
  public static Section syndromes(StabiliserView view) {
    Stabilisers stabilisers = view.stabilisers();
    TextTable table = new TextTable("llr").header("syndrome", "lightest error", "probability");
    double rest = 0;
    int shown = 0;
    for (Entry entry : view.diagonal()) {
      if (shown++ < SYNDROMES && entry.re() > Text.SMALLEST) {
        table.row(view.bits(entry.row()), stabilisers.error(entry.row()), fixed(entry.re()));
      } else {
        rest += entry.re();
      }
    }
    if (rest > Text.SMALLEST) {
      table.row("others", "", fixed(rest));
    }
    String generators = String.join(", ", stabilisers.generators());
    return new Section(
        "Diagonal of ρ in the stabiliser basis",
        table,
        List.of("A syndrome has a 1 for each generator that is violated: " + generators + "."));
  }

  /** The largest entries off the diagonal, and how much of the error is coherent. */
  public static Section coherences(StabiliserView view) {
    Stabilisers stabilisers = view.stabilisers();
    TextTable table = new TextTable("llllrr").header("row", "error", "col", "error", "re", "im");
    for (Entry entry : view.coherences(COHERENCES)) {
      if (entry.modulus() > Text.SMALLEST) {
        table.row(
            view.bits(entry.row()),
            stabilisers.error(entry.row()),
            view.bits(entry.col()),
            stabilisers.error(entry.col()),
            fixed(entry.re()),
            fixed(entry.im()));
      }
    }
    List<String> remarks = new ArrayList<>();
    if (table.rows().size() == 1) {
      table = new TextTable("");
      remarks.add("There are none.");
    } else if (!Double.isNaN(view.coherentShare())) {
      remarks.add(
          "The coherent share of the error is "
              + fixed(view.coherentShare(), 2)
              + ": 1 for a pure state, 0 for random Pauli errors. Noise and an estimator that favours"
              + " a low rank both raise it.");
    }
    return new Section("Largest coherences in the stabiliser basis", table, remarks);
  }

  /** Measured correlators beside the estimate's. */
  public static Section correlators(List<Correlator> correlators, State estimate) {
    TextTable table =
        new TextTable("lrrrr").header("Pauli", "measured", "standard error", "shots", "estimate");
    boolean unseen = false;
    for (Correlator each : correlators) {
      unseen |= each.shots() == 0;
      table.row(
          each.pauli(),
          fixed(each.value()),
          fixed(each.standardError()),
          fixed(each.shots(), 0),
          fixed(estimate.expectation(each.pauli())));
    }
    return new Section(
        "Pauli correlators, straight from the counts",
        table,
        unseen ? List.of("No setting measures a string that has 0 shots.") : List.of());
  }

  /** The JSON object {@code stabiliserView}. */
  public static Json json(StabiliserView view) {
    List<Object> diagonal = new ArrayList<>();
    for (Entry entry : view.diagonal()) {
      diagonal.add(
          Json.of("syndrome", view.bits(entry.row()))
              .with("error", view.stabilisers().error(entry.row()))
              .with("probability", entry.re()));
    }
    List<Object> coherences = new ArrayList<>();
    for (Entry entry : view.coherences(STORED_COHERENCES)) {
      coherences.add(
          Json.of("row", view.bits(entry.row()))
              .with("col", view.bits(entry.col()))
              .with("re", entry.re())
              .with("im", entry.im()));
    }
    return Json.of("generators", view.stabilisers().generators())
        .with("coherentShare", view.coherentShare())
        .with("diagonal", diagonal)
        .with("coherences", coherences)
        .with("matrix", view.matrix());
  }

  /** One entry of the JSON list "correlators". */
  public static Json json(Correlator correlator, State estimate) {
    return Json.of("pauli", correlator.pauli())
        .with("value", correlator.value())
        .with("standardError", correlator.standardError())
        .with("shots", correlator.shots())
        .with("estimate", estimate.expectation(correlator.pauli()));
  }
}
