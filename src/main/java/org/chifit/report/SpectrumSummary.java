package org.chifit.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.chifit.Json;
import org.chifit.Text;
import org.chifit.nmr.AssignedLine;
import org.chifit.nmr.Assignment;
import org.chifit.nmr.Integral;
import org.chifit.nmr.Molecule;
import org.chifit.nmr.NmrSpectrum;
import org.jspecify.annotations.Nullable;

/** The windows of one spectrum, as a table and as JSON. */
public record SpectrumSummary(
    NmrSpectrum spectrum, List<Integral> integrals, @Nullable Assignment assignment, double unit) {
  /** Windows without a molecule, whose real areas are also given as multiples of {@code unit}. */
  public static SpectrumSummary of(NmrSpectrum spectrum, List<Integral> integrals, double unit) {
    return new SpectrumSummary(spectrum, integrals, null, unit);
  }

  /** A molecule's lines. */
  public static SpectrumSummary of(NmrSpectrum spectrum, Assignment assignment) {
    List<Integral> integrals = assignment.lines().stream().map(AssignedLine::integral).toList();
    return new SpectrumSummary(spectrum, integrals, assignment, Double.NaN);
  }

  /** The tables. */
  public List<Section> sections() {
    String title =
        Text.count(integrals.size(), "window")
            + " in a spectrum of "
            + spectrum.size()
            + " points at "
            + Text.significant(spectrum.mhz(), 9)
            + " MHz";
    if (assignment == null) {
      return List.of(new Section(title, unassigned()));
    }
    TextTable table = new TextTable("llrrrrrrr");
    table.header("spin", "element", "from", "to", "peak ppm", "area re", "im", "value re", "im");
    for (AssignedLine each : assignment.lines()) {
      List<String> cells = new ArrayList<>();
      cells.add(assignment.molecule().spin(each.line().spin()).name());
      cells.add(each.line().label());
      cells.addAll(cells(each.integral()));
      cells.addAll(List.of(Text.fixed(each.re()), Text.fixed(each.im())));
      table.row(cells.toArray(String[]::new));
    }
    TextTable couplings = new TextTable("lrr").header("spins", "measured", "molecule");
    for (Coupling each : couplings(assignment)) {
      couplings.row(each.spins, Text.fixed(each.measured, 2), Text.fixed(each.stated, 2));
    }
    return List.of(new Section(title, table), new Section("Couplings in Hz", couplings));
  }

  private TextTable unassigned() {
    TextTable table = new TextTable("rrrrrrr");
    table.header("from", "to", "peak ppm", "area re", "im", "relative", "Hz from the last");
    for (int k = 0; k < integrals.size(); k++) {
      List<String> cells = new ArrayList<>(cells(integrals.get(k)));
      cells.addAll(List.of(Text.fixed(integrals.get(k).re() / unit), Text.fixed(spacing(k), 2)));
      table.row(cells.toArray(String[]::new));
    }
    return table;
  }

  private List<String> cells(Integral window) {
    return List.of(
        Text.fixed(window.from() / spectrum.mhz()),
        Text.fixed(window.to() / spectrum.mhz()),
        Text.fixed(window.peak() / spectrum.mhz()),
        Text.significant(window.re(), 5),
        Text.significant(window.im(), 5));
  }

  private double spacing(int k) {
    return k == 0 ? Double.NaN : Math.abs(integrals.get(k).peak() - integrals.get(k - 1).peak());
  }

  /**
   * The keys {@code mhz}, {@code points}, {@code lines} and, with a molecule, {@code couplings}.
   */
  public Json json() {
    Json json = Json.of("mhz", spectrum.mhz()).with("points", spectrum.size());
    json.put("lines", IntStream.range(0, integrals.size()).mapToObj(this::json).toList());
    if (assignment != null) {
      json.put("couplings", couplings(assignment).stream().map(Coupling::json).toList());
    }
    return json;
  }

  private Json json(int k) {
    Integral window = integrals.get(k);
    Json json = Json.of("fromPpm", window.from() / spectrum.mhz());
    json.put("toPpm", window.to() / spectrum.mhz());
    json.put("ppm", window.peak() / spectrum.mhz());
    json.put("hz", window.peak());
    json.put("areaRe", window.re());
    json.put("areaIm", window.im());
    if (assignment == null) {
      json.put("relative", window.re() / unit);
      json.put("spacing", spacing(k));
    } else {
      AssignedLine each = assignment.lines().get(k);
      json.put("spin", each.line().spin());
      json.put("row", each.line().row());
      json.put("col", each.line().col());
      json.put("re", each.re());
      json.put("im", each.im());
    }
    return json;
  }

  private record Coupling(String spins, double measured, double stated) {
    Json json() {
      return Json.of("spins", spins).with("measured", measured).with("molecule", stated);
    }
  }

  private static List<Coupling> couplings(Assignment assignment) {
    Molecule molecule = assignment.molecule();
    List<Coupling> couplings = new ArrayList<>();
    for (int spin : assignment.spins()) {
      for (int partner = 1; partner <= molecule.size(); partner++) {
        if (molecule.coupling(spin, partner) != 0) {
          couplings.add(
              new Coupling(
                  molecule.spin(spin).name() + "-" + molecule.spin(partner).name(),
                  assignment.splitting(spin, partner),
                  molecule.coupling(spin, partner)));
        }
      }
    }
    return couplings;
  }
}
