package org.chifit.io.interop;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chifit.BadInputException;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;

/**
 * The user's gate in OpenQASM 2 or 3, split into what a circuit declares and what it does. Only the
 * registers are understood; every other statement is passed on as it was written.
 */
public final class QasmGate {
  private static final String NAME = "([\\p{L}_][\\p{L}\\w]*+)";
  private static final String SIZE = "\\[\\s*+(\\d{1,9})\\s*+]";
  private static final Pattern FIRST_WORD = Pattern.compile("[\\p{L}\\w]*+");
  private static final Pattern QREG =
      Pattern.compile("qreg\\s++" + NAME + "\\s*+(?:" + SIZE + ")?\\s*+;");
  private static final Pattern QUBIT =
      Pattern.compile("qubit\\s*+(?:" + SIZE + ")?\\s*+" + NAME + "\\s*+;");
  private static final Pattern ELEMENT =
      Pattern.compile("(?<![\\p{L}\\w])" + NAME + "\\s*+" + SIZE);
  private static final Pattern NOT_A_GATE = Pattern.compile("\\bmeasure\\b|\\$\\d");

  private final int width;
  private final Set<String> includes = new LinkedHashSet<>();
  private final List<String> definitions = new ArrayList<>();
  private final List<String> registers = new ArrayList<>();
  private final Map<String, Integer> sizes = new LinkedHashMap<>();
  private final List<String> qubits = new ArrayList<>();
  private final List<String> body = new ArrayList<>();
  private final String bits;
  private boolean version3;

  /** Reads a program, or bare statements on the register {@code q}, of this many qubits. */
  QasmGate(String text, int width) {
    this.width = width;
    for (String statement : statements(text)) {
      sort(statement);
    }
    version3 |= includes.contains("include \"stdgates.inc\";");
    if (registers.isEmpty()) {
      declare(version3 ? "qubit[" + width + "] q;" : "qreg q[" + width + "];");
    }
    if (qubits.size() < width) {
      throw wrongWidth();
    }
    body.forEach(this::requireKnownQubits);
    includes.add(version3 ? "include \"stdgates.inc\";" : "include \"qelib1.inc\";");
    String free = "c";
    while (Pattern.compile("\\b" + free + "\\b").matcher(text).find()) {
      free += "c";
    }
    bits = free;
  }

  /** The gate in this file, or else in these statements. */
  static QasmGate read(String fileOrStatements, int width) {
    if (InputFile.exists(fileOrStatements)) {
      return InputFile.read(
          Path.of(fileOrStatements), Limits.CONFIG_BYTES, file -> parse(file, width));
    }
    if (!fileOrStatements.contains("[")) {
      throw new BadInputException(
          "the gate "
              + Messages.quote(fileOrStatements)
              + " is neither a file nor OpenQASM statements, such as 'cx q[0],q[1];'");
    }
    return BadInputException.within("the gate", () -> new QasmGate(fileOrStatements + ";", width));
  }

  public static QasmGate parse(InputFile file, int width) throws IOException {
    file.requireText();
    StringWriter text = new StringWriter();
    file.text().transferTo(text);
    return BadInputException.within(file.name(), () -> new QasmGate(text.toString(), width));
  }

  /** The outermost statements, each with its semicolon or closing brace, and without comments. */
  private static List<String> statements(String text) {
    List<String> all = new ArrayList<>();
    StringBuilder current = new StringBuilder();
    int depth = 0;
    for (int at = 0; at < text.length() && depth >= 0; at++) {
      char sign = text.charAt(at);
      if (text.startsWith("//", at) || text.startsWith("/*", at)) {
        boolean line = text.charAt(at + 1) == '/';
        int end = text.indexOf(line ? "\n" : "*/", at + 2);
        at = end < 0 ? text.length() : end + (line ? 0 : 1);
        current.append(line ? '\n' : ' ');
      } else if (sign == '"' && text.indexOf('"', at + 1) > 0) {
        int end = text.indexOf('"', at + 1);
        current.append(text, at, end + 1);
        at = end;
      } else if (sign != '\r') {
        current.append(sign);
        depth += "{[(".indexOf(sign) >= 0 ? 1 : "}])".indexOf(sign) >= 0 ? -1 : 0;
        if (depth == 0 && (sign == ';' || sign == '}')) {
          all.add(current.toString().strip());
          current.setLength(0);
        }
      }
    }
    if (!current.toString().isBlank()) {
      throw new BadInputException(
          Messages.quote(current.toString().strip())
              + " is not a whole OpenQASM statement; check its brackets and its semicolon");
    }
    all.removeIf(";"::equals);
    return all;
  }

  private void sort(String statement) {
    Matcher word = FIRST_WORD.matcher(statement);
    switch (word.lookingAt() ? word.group() : "") {
      case "OPENQASM" -> version3 = statement.substring(8).stripLeading().startsWith("3");
      case "include" -> includes.add("include " + statement.substring(7).stripLeading());
      case "const", "input", "gate", "opaque", "def", "defcal", "defcalgrammar", "cal" ->
          definitions.add(statement);
      case "qreg", "qubit" -> declare(statement);
      // Another classical register would widen the outcomes.
      case "creg", "bit" -> {}
      default -> {
        if (statement.matches("(?s)if\\b.*") || NOT_A_GATE.matcher(statement).find()) {
          throw new BadInputException(
              Messages.quote(statement)
                  + ": the gate may not measure, branch or name physical qubits; export the"
                  + " circuit before measurements and layout are added");
        }
        body.add(statement);
      }
    }
  }

  private void declare(String statement) {
    boolean old = statement.startsWith("qreg");
    Matcher register = (old ? QREG : QUBIT).matcher(statement);
    if (!register.matches()) {
      throw new BadInputException(
          Messages.quote(statement) + ": give the register's size in digits, as in qreg q[2];");
    }
    String name = register.group(old ? 1 : 2);
    String digits = register.group(old ? 2 : 1);
    int size = digits == null ? 1 : Integer.parseInt(digits);
    if (qubits.size() + size > width) {
      throw wrongWidth();
    }
    for (int k = 0; k < size; k++) {
      qubits.add(digits == null ? name : name + "[" + k + "]");
    }
    version3 |= !old;
    sizes.put(name, size);
    registers.add(statement);
  }

  private BadInputException wrongWidth() {
    return new BadInputException(
        "the design needs registers of exactly "
            + width
            + (width == 1 ? " qubit" : " qubits")
            + "; declare that many, and place the circuits on the device afterwards");
  }

  private void requireKnownQubits(String statement) {
    for (Matcher element = ELEMENT.matcher(statement); element.find(); ) {
      Integer size = sizes.get(element.group(1));
      // OpenQASM 3 also has types and arrays with an index.
      if (size == null ? !version3 : Integer.parseInt(element.group(2)) >= size) {
        throw new BadInputException(
            Messages.quote(statement)
                + " acts on "
                + Messages.quote(element.group())
                + ", but the qubits are "
                + String.join(", ", qubits));
      }
    }
  }

  /** The name of a qubit, counted from 0 through the registers in their order. */
  String qubit(int index) {
    return qubits.get(index);
  }

  /** The gate between barriers, which keep a compiler from merging it with its neighbours. */
  List<String> fenced() {
    String barrier = "barrier " + String.join(",", qubits) + ";";
    List<String> lines = new ArrayList<>(List.of(barrier));
    lines.addAll(body);
    lines.add(barrier);
    return lines;
  }

  /** A program that runs these statements, and then measures qubit k into bit k. */
  String program(String comment, List<String> statements, int measured) {
    List<String> lines = new ArrayList<>(List.of(version3 ? "OPENQASM 3.0;" : "OPENQASM 2.0;"));
    lines.addAll(includes);
    lines.add("// " + comment);
    lines.addAll(definitions);
    lines.addAll(registers);
    lines.add(
        version3 ? "bit[" + measured + "] " + bits + ";" : "creg " + bits + "[" + measured + "];");
    lines.addAll(statements);
    for (int k = 0; k < measured; k++) {
      String bit = bits + "[" + k + "]";
      lines.add(
          version3
              ? bit + " = measure " + qubit(k) + ";"
              : "measure " + qubit(k) + " -> " + bit + ";");
    }
    return String.join("\n", lines) + "\n";
  }
}
