package org.chifit.io.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.Messages;
import org.chifit.operator.Bloch;
import org.chifit.operator.ProductState;

/**
 * Reads pulses, one for each qubit: Xθ is exp(−iθX/2). They act on |0⟩, or come before reading Z.
 */
final class Pulses {
  private static final Pattern SEPARATOR = Pattern.compile("[ ,;:|⊗]+");
  private static final Pattern PULSE =
      Pattern.compile(
          "([+m-]?)[rg]?([xy])_?\\(?([+m-]?)(\\d{2,3}(?:\\.\\d{1,9})?|(?:pi|π)?[/_]?2|pi|π|)\\)?([pm]?)");
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "i", "x00", "id", "x00", "idle", "x00", "gi", "x00", "sx", "x90", "sxdg", "-x90", "sqrtx",
          "x90", "sqrty", "y90");

  private final Map<String, ReadOut> readOuts = new HashMap<>();
  private boolean namesQuarterTurn;

  /** A bare X is a turn by 180° only in a file that has another name for one by 90°. */
  void learnFrom(String cell) {
    for (String name : names(cell)) {
      Matcher pulse = PULSE.matcher(name);
      namesQuarterTurn |= pulse.matches() && degrees(pulse.group(4)) == 90;
    }
  }

  static boolean areNamedBy(String cell) {
    return names(cell).stream().allMatch(name -> PULSE.matcher(name).matches());
  }

  private static List<String> names(String cell) {
    String text = cell.toLowerCase(Locale.ROOT).replaceAll("^[(\\[](.*)[)\\]]$", "$1");
    List<String> names = new ArrayList<>();
    for (String name : SEPARATOR.split(text.replace("'", "").strip(), Dataset.MAX_QUBITS + 1)) {
      names.add(SPELLINGS.getOrDefault(name, name));
    }
    return names;
  }

  private static double degrees(String angle) {
    if (angle.matches("\\d\\d.*")) {
      return Double.parseDouble(angle);
    }
    return angle.endsWith("2") ? 90 : 180;
  }

  /** The state that the pulses make of |0…0⟩. */
  ProductState prepared(String cell) {
    return ProductState.of(turned(Column.PREPARE, cell, 1));
  }

  /** What reading Z after the pulses R measures: R†ZR. */
  ReadOut measured(String cell) {
    ReadOut known = readOuts.get(cell);
    if (known != null) {
      return known;
    }
    StringBuilder basis = new StringBuilder();
    int inverted = 0;
    for (Bloch axis : turned(Column.MEASURE, cell, -1)) {
      int pauli = axis.x() != 0 ? 1 : axis.y() != 0 ? 2 : 3;
      if (Math.abs(axis.expectation(pauli)) != 1) {
        throw new BadInputException(
            "measure "
                + Messages.quote(cell)
                + " reads no Pauli basis; the angles must be multiples of 90");
      }
      basis.append("IXYZ".charAt(pauli));
      inverted = 2 * inverted + (axis.expectation(pauli) < 0 ? 1 : 0);
    }
    ReadOut readOut = new ReadOut(basis.toString(), inverted);
    readOuts.put(cell, readOut);
    return readOut;
  }

  /** Roughly the bytes held. */
  long bytes() {
    return 300L * readOuts.size();
  }

  /** Where each pulse, or for the sense −1 its inverse, takes the Z axis. */
  private List<Bloch> turned(Column column, String cell, int sense) {
    List<Bloch> axes = new ArrayList<>();
    for (String name : names(cell)) {
      if (name.equals("h")) {
        axes.add(new Bloch(1, 0, 0));
        continue;
      }
      Matcher pulse = PULSE.matcher(name);
      boolean bare = pulse.matches() && pulse.group(4).isEmpty();
      String signs = pulse.matches() ? pulse.group(1) + pulse.group(3) + pulse.group(5) : "";
      if (!pulse.matches() || signs.length() > 1 || (bare && !namesQuarterTurn)) {
        throw new BadInputException(
            column.title()
                + " "
                + Messages.quote(cell)
                + (bare ? " does not say the pulse's angle" : " is not a list of pulses")
                + "; write one such as I, X90, -Y90 or X180 for each qubit, with spaces between."
                + (column == Column.PREPARE
                    ? " If the column holds states, give --columns input=prepare"
                    : " If the column holds Pauli bases, give --columns basis=measure"));
      }
      double degrees = sense * degrees(pulse.group(4)) * (signs.matches("[m-]") ? -1 : 1);
      double sin = Math.sin(Math.toRadians(degrees));
      double cos = Math.cos(Math.toRadians(degrees));
      if (degrees % 90 == 0) {
        sin = Math.rint(sin) + 0.0;
        cos = Math.rint(cos) + 0.0;
      }
      axes.add(pulse.group(2).equals("x") ? new Bloch(0, 0 - sin, cos) : new Bloch(sin, 0, cos));
    }
    return axes;
  }
}
