package org.chifit.io.qasm;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chifit.BadInputException;
import org.chifit.experiment.Dataset;
import org.chifit.io.file.InputFile;
import org.chifit.io.file.Limits;
import org.chifit.io.file.Messages;
import org.chifit.operator.State;
import org.chifit.operator.Unitary;

/**
 * The user's gate in OpenQASM 2 or 3, split into what a circuit declares and what it does. An
 * export passes its statements on as they were written, so it takes more of the language than a
 * target.
 */
public final class QasmGate {
  /** Words that begin a statement with the shape of a gate's call. */
  static final Set<String> KEYWORDS =
      Set.of(
          ("barrier reset delay nop box for while if else switch case default break continue end"
                  + " return let const input output extern pragma gate opaque def int uint float"
                  + " angle bool bit complex duration stretch array measure")
              .split(" "));

  private static final String NAME = Syntax.NAME;
  private static final String SIZE = "\\[\\s*+(\\d{1,9})\\s*+]";
  private static final Pattern FIRST_WORD = Pattern.compile("[\\p{L}\\w]*+");
  private static final Pattern QREG =
      Pattern.compile("qreg\\s++" + NAME + "\\s*+(?:" + SIZE + ")?\\s*+;");
  private static final Pattern QUBIT =
      Pattern.compile("qubit\\s*+(?:" + SIZE + ")?\\s*+" + NAME + "\\s*+;");
  private static final Pattern ELEMENT =
      Pattern.compile("(?<![\\p{L}\\w])" + NAME + "\\s*+" + SIZE);
  private static final Pattern NOT_A_GATE = Pattern.compile("\\bmeasure\\b|\\$\\d");
  private static final Pattern DECLARED =
      Pattern.compile("(?:gate|opaque|def|defcal|extern)\\s++" + NAME);
  private static final Pattern BARRIER = Pattern.compile("\\bbarrier\\b[^;]*+;");
  private static final Pattern PROGRAM =
      Pattern.compile(
          "(?m)^[ \\t]*+(OPENQASM\\s++\\d|include\\s*+\"|(qreg \\w++|qubit) ?\\[\\d++][ \\w]*+;)");
  private static final Set<String> STANDARD_INCLUDES =
      Set.of("include \"qelib1.inc\";", "include \"stdgates.inc\";");

  private final int width;
  private final Set<String> includes = new LinkedHashSet<>();
  private final List<String> definitions = new ArrayList<>();
  private final List<String> registers = new ArrayList<>();
  private final Map<String, Integer> sizes = new LinkedHashMap<>();
  private final List<String> qubits = new ArrayList<>();
  private final List<String> body = new ArrayList<>();
  private final List<String> supplied;
  private final String bits;
  private boolean version3;

  /**
   * Reads a program, or bare statements on the register {@code q}.
   *
   * @param width the number of qubits that it must have, or 0 for any
   * @param asVersion3 whether OpenQASM 3 is required; otherwise the program's own version is kept
   */
  private QasmGate(String text, int width, boolean asVersion3) {
    this.width = width;
    version3 = asVersion3;
    for (String statement : Syntax.statements(text)) {
      sort(statement);
    }
    if (asVersion3 && (!version3 || includes.contains("include \"qelib1.inc\";"))) {
      throw new BadInputException(
          "the program is in OpenQASM 2, and its circuits keep that version; give --to qasm");
    }
    version3 |= includes.contains("include \"stdgates.inc\";");
    if (registers.isEmpty() && width > 0) {
      declare(version3 ? "qubit[" + width + "] q;" : "qreg q[" + width + "];");
    }
    if (qubits.size() < Math.max(width, 1)) {
      throw wrongWidth();
    }
    body.forEach(this::requireKnownQubits);
    includes.add(version3 ? "include \"stdgates.inc\";" : "include \"qelib1.inc\";");
    // Another include file may define anything.
    supplied = STANDARD_INCLUDES.containsAll(includes) ? missingDefinitions() : List.of();
    String free = "c";
    while (Pattern.compile("\\b" + free + "\\b").matcher(text).find()) {
      free += "c";
    }
    bits = free;
  }

  /** The gate in this file, or else in these statements. */
  public static QasmGate read(String fileOrStatements, int width, boolean version3) {
    if (InputFile.exists(fileOrStatements)) {
      return InputFile.read(
          Path.of(fileOrStatements), Limits.CONFIG_BYTES, file -> parse(file, width, version3));
    }
    if (!fileOrStatements.contains("[")) {
      throw new BadInputException(
          "the gate "
              + Messages.quote(fileOrStatements)
              + " is neither a file nor OpenQASM statements, such as 'cx q[0],q[1];'; give a"
              + " gate's name with --target");
    }
    return BadInputException.within(
        "the gate", () -> new QasmGate(fileOrStatements + ";", width, version3));
  }

  /** The gate in this file; empty if it holds no OpenQASM. */
  public static Optional<QasmGate> readIfProgram(String path, int width, boolean version3) {
    return InputFile.read(
        Path.of(path),
        Limits.FILE_BYTES,
        file -> isProgram(file) ? Optional.of(parse(file, width, version3)) : Optional.empty());
  }

  /** The gate of these statements on the register {@code q}. */
  public static QasmGate of(List<String> statements, int width, boolean version3) {
    return new QasmGate(String.join("\n", statements), width, version3);
  }

  public static boolean isProgram(InputFile file) {
    return file.name().endsWith(".qasm") || PROGRAM.matcher(file.head()).find();
  }

  /** The program in this file, which must have this many qubits unless that is 0. */
  public static QasmGate parse(InputFile file, int width) throws IOException {
    return parse(file, width, false);
  }

  private static QasmGate parse(InputFile file, int width, boolean version3) throws IOException {
    file.requireText();
    StringBuilder text = new StringBuilder();
    Reader reader = file.text();
    for (int sign = reader.read(); sign >= 0; sign = reader.read()) {
      if (text.append((char) sign).length() > Limits.CONFIG_BYTES) {
        throw Limits.tooLarge(Limits.CONFIG_BYTES).at(file.name());
      }
    }
    return BadInputException.within(
        file.name(), () -> new QasmGate(text.toString(), width, version3));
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
                  + " circuit before measurements and layout are added, or delete them");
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
    if (qubits.size() + size
        > (width == 0 ? Dataset.MAX_QUBITS : Math.min(width, Dataset.MAX_QUBITS))) {
      throw wrongWidth();
    }
    if (size == 0 || sizes.containsKey(name)) {
      throw new BadInputException(
          Messages.quote(statement)
              + ": a register needs a name of its own and at least one qubit");
    }
    for (int k = 0; k < size; k++) {
      qubits.add(digits == null ? name : name + "[" + k + "]");
    }
    version3 |= !old;
    sizes.put(name, size);
    registers.add(statement);
  }

  private BadInputException wrongWidth() {
    if (width == 0 || width > Dataset.MAX_QUBITS) {
      return new BadInputException(
          "a circuit has 1 to " + Dataset.MAX_QUBITS + " qubits, declared as in qreg q[2];");
    }
    return new BadInputException(
        "the experiment needs registers of exactly "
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

  /** The standard gates that the program calls, and neither it nor its include file defines. */
  private List<String> missingDefinitions() {
    List<String> all = new ArrayList<>(definitions);
    all.addAll(body);
    Set<String> own = new HashSet<>();
    Set<String> called = new LinkedHashSet<>();
    for (String statement : all) {
      Matcher declared = DECLARED.matcher(statement);
      if (declared.lookingAt()) {
        own.add(declared.group(1));
      }
      // A calibration is in another language.
      if (!statement.matches("(?s)(def)?cal(grammar)?\\b.*")) {
        for (String piece : statement.split("[;{}]", -1)) {
          Call.parse(piece)
              .filter(call -> !call.operands().isEmpty() && !KEYWORDS.contains(call.name()))
              .ifPresent(call -> called.add(call.name()));
        }
      }
    }
    called.removeAll(own);
    own.addAll(sizes.keySet());
    return StandardGates.definitions(called, own, version3);
  }

  /** The number of qubits. */
  public int width() {
    return qubits.size();
  }

  /** The program's matrix, in which the first qubit declared is qubit 1. */
  public Unitary unitary() {
    if (2 * width() > Dataset.MAX_QUBITS) {
      throw new BadInputException(
          "a gate has at most " + Dataset.MAX_QUBITS / 2 + " qubits, not " + width());
    }
    return Unitary.of(Evaluation.columns(this, 1 << width()));
  }

  /** The state that the program prepares from |0…0⟩. */
  public State state() {
    return State.ofKet(Evaluation.columns(this, 1));
  }

  List<String> definitions() {
    return definitions;
  }

  /** The bit of a basis state's index for a qubit, or for each qubit of a register. */
  List<Integer> bits(String operand) {
    String name = operand.replaceAll("\\s*+([\\[\\]])\\s*+", "$1");
    List<Integer> found =
        IntStream.range(0, width())
            .filter(k -> qubit(k).equals(name) || qubit(k).startsWith(name + "["))
            .mapToObj(k -> 1 << (width() - 1 - k))
            .toList();
    if (found.isEmpty()) {
      throw new BadInputException(
          Messages.quote(operand) + " is none of the qubits " + String.join(", ", qubits));
    }
    return found;
  }

  /** The name of a qubit, counted from 0 through the registers in their order. */
  public String qubit(int index) {
    return qubits.get(index);
  }

  /** The statements that apply the gate once. */
  public List<String> body() {
    return List.copyOf(body);
  }

  /** A barrier on all qubits, which keeps a compiler from merging the gate with its neighbours. */
  public String barrier() {
    return "barrier " + String.join(",", qubits) + ";";
  }

  /** A program's text without any barrier, be it the user's own. */
  public static String withoutBarriers(String program) {
    return BARRIER.matcher(program).replaceAll("").replaceAll("\n\n+", "\n");
  }

  /** A program that runs these statements, and then measures qubit k into bit k. */
  public String program(String comment, List<String> statements, int measured) {
    List<String> lines = new ArrayList<>(List.of(version3 ? "OPENQASM 3.0;" : "OPENQASM 2.0;"));
    lines.addAll(includes);
    lines.add("// " + comment);
    lines.addAll(supplied);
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
