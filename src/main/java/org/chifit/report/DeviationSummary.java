package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.nmr.Deviation;
import org.jspecify.annotations.Nullable;

/** The turns of a preparation and their sum, beside a target if there is one. */
public record DeviationSummary(List<Deviation> turns, @Nullable Deviation target) {
  /** The populations, and how near the sum is to the target. */
  public List<Section> sections() {
    Deviation sum = Deviation.sum(turns);
    List<String> titles = new ArrayList<>(List.of("state"));
    List<double[]> columns = new ArrayList<>();
    for (int k = 0; k < turns.size() && turns.size() > 1; k++) {
      titles.add("turn " + (k + 1));
      columns.add(turns.get(k).populations());
    }
    titles.add(turns.size() > 1 ? "sum" : "population");
    columns.add(sum.populations());
    TextTable table = new TextTable("l" + "r".repeat(columns.size()));
    table.header(titles.toArray(String[]::new));
    for (int state = 0; state < 1 << sum.spins(); state++) {
      List<String> cells = new ArrayList<>(List.of(Text.bits(state, sum.spins())));
      for (double[] column : columns) {
        cells.add(Text.fixed(column[state]));
      }
      table.row(cells.toArray(String[]::new));
    }
    TextTable figures = new TextTable("lrl");
    if (target != null) {
      figures.row(
          "signal", Text.fixed(sum.signal(target), 6), "the nearest multiple of the target");
      figures.row(
          "relative error", Text.fixed(sum.error(target), 6), "the rest, over that multiple");
      figures.row("overlap", Text.fixed(sum.overlap(target), 6), "the NMR papers' fidelity");
    }
    figures.row("largest coherence", Text.fixed(sum.largestCoherence(), 6));
    return List.of(
        new Section("Diagonal of the deviation matrix", table), new Section("Quality", figures));
  }

  /** The sum as {@code matrix}, and its figures. */
  public Json json() {
    Deviation sum = Deviation.sum(turns);
    Json json = Json.of("spins", sum.spins());
    if (target != null) {
      json.put("signal", sum.signal(target));
      json.put("relativeError", sum.error(target));
      json.put("overlap", sum.overlap(target));
    }
    json.put("largestCoherence", sum.largestCoherence());
    json.put("populations", sum.populations());
    json.put("turnPopulations", turns.stream().map(Deviation::populations).toList());
    json.put("matrix", sum.matrix());
    return json;
  }
}
