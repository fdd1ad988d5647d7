package org.chifit.io.interop;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.Messages;
import org.chifit.io.file.Numbers;
import org.jspecify.annotations.Nullable;

/** The ideal meaning of a one-qubit gate of pyGSTi: a rotation of one Bloch vector. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PygstiGate(String qubit, double[] axis, double angle) {
  private static final Pattern TURN = Pattern.compile("G([xyz])(?:(m?)pi([24]?))?");

  /** The older two-qubit names, in which Gix turns the second qubit. */
  private static final Pattern PAIR = Pattern.compile("G(?:[xyz]i|i[xyz])");

  private static final double[] Z = {0, 0, 1};

  /** The gate with this label; null if it is unknown or acts on more than one qubit. */
  static @Nullable PygstiGate of(String label) {
    String[] parts = label.split(":", -1);
    String name = parts[0];
    String qubit = parts.length == 2 ? parts[1] : "";
    if (List.of(PygstiCircuit.IDLE, "Gi", "Gii", "Gidle").contains(name)) {
      return new PygstiGate("", Z, 0);
    }
    if (parts.length > 2) {
      return null;
    }
    if (parts.length == 1 && PAIR.matcher(name).matches()) {
      return of(name.replace("i", "") + (name.endsWith("i") ? ":#0" : ":#1"));
    }
    Matcher turn = TURN.matcher(name);
    if (turn.matches()) {
      double[] axis = new double[3];
      axis[turn.group(1).charAt(0) - 'x'] = "m".equals(turn.group(2)) ? -1 : 1;
      String part = turn.group(3) == null ? "2" : turn.group(3);
      return new PygstiGate(qubit, axis, Math.PI / (part.isEmpty() ? 1 : Integer.parseInt(part)));
    }
    if (name.startsWith("Gzr;")) {
      return new PygstiGate(qubit, Z, Numbers.real("the angle of Gzr", name.substring(4)));
    }
    return switch (name) {
      case "Gh" -> new PygstiGate(qubit, new double[] {Math.sqrt(0.5), 0, Math.sqrt(0.5)}, Math.PI);
      case "Gp" -> new PygstiGate(qubit, Z, Math.PI / 2);
      case "Gpdag" -> new PygstiGate(qubit, Z, -Math.PI / 2);
      case "Gt" -> new PygstiGate(qubit, Z, Math.PI / 4);
      case "Gtdag" -> new PygstiGate(qubit, Z, -Math.PI / 4);
      default -> null;
    };
  }

  /** Whether it turns about X or Y by π/2 or π, as the usual preparations and read-outs do. */
  boolean isPulse() {
    return axis[2] == 0 && angle > Math.PI / 3;
  }

  /** The place of its qubit among a circuit's named qubits, or else among 0 to width − 1. */
  int place(List<String> names, int width) {
    int place = names.indexOf(qubit);
    if (angle == 0 || (width == 1 && (qubit.isEmpty() || names.isEmpty()))) {
      place = 0;
    } else if (qubit.startsWith("#") || (names.isEmpty() && qubit.matches("Q?\\d{1,9}"))) {
      place = Integer.parseInt(qubit.replaceFirst("[#Q]", ""));
    }
    if (place < 0 || place >= width) {
      throw new BadInputException(
          "a gate acts on qubit "
              + Messages.quote(qubit)
              + ", which is not one of the measured; write circuits like Gxpi2:0@(0,1)");
    }
    return place;
  }

  /** The vector turned by the gate (sense 1) or by its inverse (−1), by Rodrigues' formula. */
  double[] turn(double[] vector, int sense) {
    double cos = Math.cos(angle);
    double sin = sense * Math.sin(angle);
    double along = axis[0] * vector[0] + axis[1] * vector[1] + axis[2] * vector[2];
    double[] turned = new double[3];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      double cross = axis[j] * vector[k] - axis[k] * vector[j];
      turned[i] = Numbers.snap(vector[i] * cos + cross * sin + axis[i] * along * (1 - cos));
    }
    return turned;
  }
}
